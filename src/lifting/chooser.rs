//! Integers of the field of definition that come from the maps, and ways to make them smaller.

use std::rc::Rc;

use dashu_int::UBig;

use super::automorphisms::{Automorphism, Subgroup};
use super::conjugates::{Conjugates, Digits};
use super::descent::Descent;
use super::integer::{Integer, degree};
use crate::algebra::number::{NumberPoly, Tidy};
use crate::algebra::{Field, Number, Poly};

/// From this size on, it pays to seek a shorter form of a radical.
pub const LONG: usize = 256;

pub struct Chooser<'a> {
    pub descent: &'a Descent<'a>,
    pub galois: &'a Subgroup,
}

impl<'a> Chooser<'a> {
    pub(super) fn integer(&self, size: usize, value: impl Fn(Automorphism, &Digits) -> UBig + 'a) -> Integer<'a> {
        let galois = self.galois;
        Integer::new(size, move |digits| Some(galois.members.iter().map(|alpha| value(*alpha, digits)).collect()))
    }

    /// Y (0) or Z (1) of a map.
    pub fn value_of_map(&self, g: usize, which: usize) -> Integer<'a> {
        let group = self.descent.group;
        self.integer(self.descent.conjugates.equations.size, move |alpha, digits| {
            digits.values[group.apply(alpha, g)][which].clone()
        })
    }

    /// That of the field which the list generates.
    pub(super) fn degree(&self, integers: &[Integer<'a>]) -> Option<usize> {
        degree(integers, &self.descent.conjugates.few_digits())
    }

    /// A matrix coefficient of a map. It is no integer until it is tidied.
    pub(super) fn coefficient_of_map(&self, g: usize, which: usize) -> Integer<'a> {
        let group = self.descent.group;
        self.integer(0, move |alpha, digits| digits.coefficients[group.apply(alpha, g)][which].clone())
    }

    /// The minimal polynomial over the curve's field, if `recognise` gives each of its coefficients.
    fn polynomial_by(
        &self,
        x: &Integer<'a>,
        digits: &Digits,
        recognise: &dyn Fn(&UBig) -> Option<Number>,
    ) -> Option<NumberPoly> {
        let product = x.polynomial_at(digits)?;
        Some(Poly::new(product.coefficients().iter().map(recognise).collect::<Option<_>>()?, self.descent.conjugates.k))
    }

    /// For an x that may have a denominator.
    pub(super) fn minimal_polynomial(&self, x: &Integer<'a>) -> Option<NumberPoly> {
        const DOUBLINGS: usize = 12;
        let conjugates = self.descent.conjugates;
        let attempt =
            |digits: &Digits| self.polynomial_by(x, digits, &|c| digits.completion.guess(c, &conjugates.place));
        let finer = |digits: &Rc<Digits>| Some(conjugates.digits(2 * digits.completion.size + 64));
        let mut digits = conjugates.few_digits();
        (0..DOUBLINGS).find_map(|_| {
            attempt(&digits).or_else(|| {
                digits = finer(&digits)?;
                None
            })
        })
    }

    /// How many of so many candidates are tidied. Over a larger field each costs more, and the choice matters less.
    pub(super) fn tries(&self, wanted: usize) -> usize {
        if self.descent.conjugates.k.degree() > 2 { wanted.div_ceil(4) } else { wanted }
    }

    /// x or 1/x as an integer without needless factors. If x = c^(−1/n), that is c^(1 − 1/n) or c^(1/n).
    pub(super) fn tidied(&self, x: Integer<'a>) -> Option<Integer<'a>> {
        self.tidied_or_reciprocal(x.clone(), self.minimal_polynomial(&x)?)
    }

    /// The same for an integer whose size is known, which is quicker.
    pub(super) fn tidied_integer(&self, x: Integer<'a>) -> Option<Integer<'a>> {
        let digits = self.descent.conjugates.digits(self.degree(std::slice::from_ref(&x))? * (x.size + 1));
        self.tidied_or_reciprocal(x.clone(), self.polynomial_by(&x, &digits, &|c| digits.completion.recognise(c))?)
    }

    fn tidied_or_reciprocal(&self, x: Integer<'a>, f: NumberPoly) -> Option<Integer<'a>> {
        let (k, f) = (self.descent.conjugates.k, Some(f).filter(|f| f.degree() > 1)?);
        let tidied = self.tidied_root(x.clone(), &f, &[]);
        if tidied.size < LONG || self.degree(&[x.clone().reciprocal()]).is_none() {
            return Some(tidied);
        }
        let reversed = Poly::new(f.coefficients().iter().rev().cloned().collect(), k).monic(k);
        Some(std::cmp::min_by_key(tidied, self.tidied_root(x.reciprocal(), &reversed, &[]), |x| x.size))
    }

    /// The same for a root of f. The `hints` may share those factors.
    pub(super) fn tidied_root(&self, x: Integer<'a>, f: &NumberPoly, hints: &[Number]) -> Integer<'a> {
        let Conjugates { k, equations, .. } = self.descent.conjugates;
        let hints = [hints, std::slice::from_ref(&equations.disguise)].concat();
        let Tidy { shift, scale, polynomial } = Tidy::new(f, &hints, k);
        let mut tidied = x.affine(scale.clone(), k.neg(&k.mul(&scale, &shift)), k.root_size(&polynomial));
        tidied.polynomial = Some(Rc::new(polynomial));
        tidied
    }

    /// A smaller integer with the same field, if one is found.
    pub(super) fn shortened(&self, x: &Integer<'a>) -> Option<Integer<'a>> {
        const SMALL_ENOUGH: usize = 4;
        let (k, f) = (self.descent.conjugates.k, x.polynomial.clone().filter(|_| x.size > SMALL_ENOUGH)?);
        let small = k.small_integers(&f, std::slice::from_ref(&self.descent.conjugates.equations.disguise));
        let sums = small.iter().enumerate().flat_map(|(i, a)| small[..i].iter().map(move |b| a.add(b, k)));
        let values = small.iter().cloned().chain(sums).map(|g| x.clone().put_into(g));
        let generators = values.filter(|y| self.degree(std::slice::from_ref(y)) == Some(f.degree()));
        generators.take(2).filter_map(|y| self.tidied(y)).min_by_key(|y| y.size).filter(|y| y.size < x.size)
    }

    /// One map of each orbit of Galois.
    pub(super) fn leaders(&self) -> Vec<usize> {
        let group = self.descent.group;
        (0..group.table.len())
            .filter(|g| self.galois.members.iter().all(|alpha| group.apply(*alpha, *g) >= *g))
            .collect()
    }
}
