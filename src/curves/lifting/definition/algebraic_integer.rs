//! An algebraic integer of the field of definition, known by the p-adic digits of its conjugates.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use dashu_int::UBig;

use super::conjugates::Digits;
use crate::algebra::number::{NumberPoly, Recognition, Residues};
use crate::algebra::{Fit as _, Number, Poly, Ring};

type Evaluation<'a> = dyn Fn(&Digits) -> Option<Vec<UBig>> + 'a;

#[derive(Clone)]
pub struct AlgebraicInteger<'a> {
    /// Its conjugates, in the order of the Galois group; `None` if p divides a denominator on the way.
    pub values: Rc<Evaluation<'a>>,
    /// They are at most 2^size.
    pub size: usize,
    /// The minimal one over the curve's field, once it has been tidied. For a root of unity, that over Q.
    pub polynomial: Option<Rc<NumberPoly>>,
}

/// The number of distinct conjugates of the list: the degree of the field that it generates.
pub fn degree(integers: &[AlgebraicInteger<'_>], digits: &Digits) -> Option<usize> {
    let values = integers.iter().map(|x| (x.values)(digits)).collect::<Option<Vec<_>>>()?;
    let conjugate = |i: usize| values.iter().map(|list| &list[i]).collect::<Vec<_>>();
    Some((0..values.first().map_or(1, Vec::len)).map(conjugate).collect::<HashSet<_>>().len())
}

impl<'a> AlgebraicInteger<'a> {
    pub fn new(size: usize, values: impl Fn(&Digits) -> Option<Vec<UBig>> + 'a) -> Self {
        // Each is asked again by all that are built on it.
        let known = RefCell::new(HashMap::new());
        let remembering = move |digits: &Digits| {
            known.borrow_mut().entry(digits.completion.ring.digits).or_insert_with(|| values(digits)).clone()
        };
        Self { values: Rc::new(remembering), size, polynomial: None }
    }

    /// The digits of its minimal polynomial over the curve's field.
    pub fn polynomial_at(&self, digits: &Digits) -> Option<Poly<Residues>> {
        let ring = &digits.completion.ring;
        let roots: HashSet<_> = (self.values)(digits)?.into_iter().collect();
        Some(roots.iter().fold(Poly::one(ring), |product, root| product.mul(&Poly::linear(root, ring), ring)))
    }

    /// scale·self + shift, which must be an integer within `size`.
    pub fn affine(self, scale: Number, shift: Number, size: usize) -> Self {
        Self::new(size, move |digits| {
            let (ring, scale, shift) =
                (&digits.completion.ring, digits.completion.embed(&scale)?, digits.completion.embed(&shift)?);
            Some((self.values)(digits)?.iter().map(|x| ring.add(&ring.mul(x, &scale), &shift)).collect())
        })
    }

    /// g(self), whose size is not known until it is tidied.
    pub fn put_into(self, g: NumberPoly) -> Self {
        Self::new(0, move |digits| {
            let g = digits.completion.polynomial(&g)?;
            Some((self.values)(digits)?.iter().map(|x| g.evaluate(x, &digits.completion.ring)).collect())
        })
    }

    /// Its size is not known until it is tidied.
    pub fn reciprocal(self) -> Self {
        Self::new(0, move |digits| {
            let ring = &digits.completion.ring;
            (self.values)(digits)?.iter().map(|x| ring.try_div(&ring.one(), x)).collect()
        })
    }

    pub fn power(self, exponent: u64) -> Self {
        Self::new(self.size * exponent.fit::<usize>(), move |digits| {
            Some((self.values)(digits)?.iter().map(|x| digits.completion.ring.pow(x, exponent)).collect())
        })
    }

    fn combined(self, other: Self, size: usize, operation: impl Fn(&Residues, &UBig, &UBig) -> UBig + 'a) -> Self {
        Self::new(size, move |digits| {
            let (left, right) = ((self.values)(digits)?, (other.values)(digits)?);
            Some(left.iter().zip(&right).map(|(a, b)| operation(&digits.completion.ring, a, b)).collect())
        })
    }

    pub fn plus_multiple(self, n: usize, other: Self) -> Self {
        let size = self.size.max(other.size + n.ilog2() as usize + 1) + 1;
        self.combined(other, size, move |ring, a, b| ring.add(a, &ring.times(n, b)))
    }

    pub fn times(self, other: Self) -> Self {
        let size = self.size + other.size;
        self.combined(other, size, Residues::mul)
    }
}
