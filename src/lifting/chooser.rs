//! Integers of the field of definition that come from the maps, and ways to make them smaller.

use std::rc::Rc;

use dashu_int::UBig;

use super::automorphisms::{Automorphism, Subgroup};
use super::conjugates::Digits;
use super::descent::Descent;
use super::integer::{Integer, degree};
use crate::algebra::number::{NumberPoly, Tidy};
use crate::algebra::{Field, Poly};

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

    /// Over the curve's field, for an x that may have a denominator.
    fn minimal_polynomial(&self, x: &Integer<'a>) -> Option<NumberPoly> {
        const DOUBLINGS: usize = 12;
        let conjugates = self.descent.conjugates;
        let attempt = |digits: &Digits| {
            let (ring, roots): (_, indexmap::IndexSet<_>) =
                (&digits.completion.ring, (x.values)(digits)?.into_iter().collect());
            let product =
                roots.iter().fold(Poly::one(ring), |product, root| product.mul(&Poly::linear(root, ring), ring));
            let coefficients = product.coefficients().iter().map(|c| digits.completion.guess(c, &conjugates.place));
            Some(Poly::new(coefficients.collect::<Option<_>>()?, conjugates.k))
        };
        let finer = |digits: &Rc<Digits>| Some(conjugates.digits(2 * digits.completion.size + 64));
        let mut digits = conjugates.few_digits();
        (0..DOUBLINGS).find_map(|_| {
            attempt(&digits).or_else(|| {
                digits = finer(&digits)?;
                None
            })
        })
    }

    /// x as an integer without needless factors. A `sibling` that differs from it by a rational factor shows those.
    pub(super) fn tidied(&self, x: Integer<'a>, sibling: Option<Integer<'a>>) -> Option<Integer<'a>> {
        let k = self.descent.conjugates.k;
        let hints: Vec<_> = sibling
            .and_then(|sibling| self.minimal_polynomial(&sibling))
            .map(|f| f.coefficient(0, k))
            .into_iter()
            .chain([self.descent.conjugates.equations.disguise.clone()])
            .collect();
        let Tidy { shift, scale, polynomial } =
            Tidy::new(&self.minimal_polynomial(&x).filter(|f| f.degree() > 1)?, &hints, k);
        Some(x.affine(scale.clone(), k.neg(&k.mul(&scale, &shift)), k.root_size(&polynomial)))
    }

    /// A smaller integer with the same field, if one is found.
    pub(super) fn shortened(&self, x: &Integer<'a>) -> Option<Integer<'a>> {
        const SMALL_ENOUGH: usize = 4;
        let (k, f) = (self.descent.conjugates.k, self.minimal_polynomial(x).filter(|_| x.size > SMALL_ENOUGH)?);
        let small = k.small_integers(&f, std::slice::from_ref(&self.descent.conjugates.equations.disguise));
        let sums = small.iter().enumerate().flat_map(|(i, a)| small[..i].iter().map(move |b| a.add(b, k)));
        let values = small.iter().cloned().chain(sums).map(|g| x.clone().put_into(g));
        let generators = values.filter(|y| self.degree(std::slice::from_ref(y)) == Some(f.degree()));
        generators.take(2).filter_map(|y| self.tidied(y, None)).min_by_key(|y| y.size).filter(|y| y.size < x.size)
    }

    /// One map of each orbit of Galois.
    pub(super) fn leaders(&self) -> Vec<usize> {
        let group = self.descent.group;
        (0..group.table.len())
            .filter(|g| self.galois.members.iter().all(|alpha| group.apply(*alpha, *g) >= *g))
            .collect()
    }
}
