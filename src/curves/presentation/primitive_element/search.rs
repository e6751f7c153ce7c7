//! Integers of the field of definition that come from the maps, and ways to make them smaller.

use std::rc::Rc;

use dashu_int::UBig;

use crate::algebra::number::{NumberPoly, Recognition, Tidy};
use crate::algebra::{Number, Poly, Ring};
use crate::curves::lifting::definition::{AlgebraicInteger, Conjugates, Digits, GaloisExtension, MatrixCoefficient};

/// From this size on, it pays to seek a shorter form of a radical.
pub const LONG: usize = 256;

/// The field of definition, with the means to find short elements in it.
#[derive(Clone, Copy)]
pub struct PrimitiveElementSearch<'a>(pub GaloisExtension<'a>);

impl<'a> std::ops::Deref for PrimitiveElementSearch<'a> {
    type Target = GaloisExtension<'a>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a> PrimitiveElementSearch<'a> {
    /// A matrix coefficient of a map. It is no integer until it is tidied.
    pub(super) fn coefficient_of_map(&self, g: usize, which: MatrixCoefficient) -> AlgebraicInteger<'a> {
        let group = self.descent.group;
        self.integer(0, move |alpha, digits| digits.coefficients[group.apply(alpha, g)][which as usize].clone())
    }

    /// The minimal polynomial over the curve's field, if `recognise` gives each of its coefficients.
    fn polynomial_by(
        &self,
        x: &AlgebraicInteger<'a>,
        digits: &Digits,
        recognise: &dyn Fn(&UBig) -> Option<Number>,
    ) -> Option<NumberPoly> {
        let product = x.polynomial_at(digits)?;
        Some(Poly::new(product.coefficients().iter().map(recognise).collect::<Option<_>>()?, self.descent.conjugates.k))
    }

    /// For an x that may have a denominator.
    pub(super) fn minimal_polynomial(&self, x: &AlgebraicInteger<'a>) -> Option<NumberPoly> {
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
    pub(super) fn tidied(&self, x: AlgebraicInteger<'a>) -> Option<AlgebraicInteger<'a>> {
        self.tidied_or_reciprocal(x.clone(), self.minimal_polynomial(&x)?)
    }

    /// As [`Self::tidied`], for an integer whose size is known, which is quicker.
    pub(super) fn tidied_integer(&self, x: AlgebraicInteger<'a>) -> Option<AlgebraicInteger<'a>> {
        let digits = self.descent.conjugates.digits(self.degree(std::slice::from_ref(&x))? * (x.size + 1));
        self.tidied_or_reciprocal(x.clone(), self.polynomial_by(&x, &digits, &|c| digits.completion.recognise(c))?)
    }

    fn tidied_or_reciprocal(&self, x: AlgebraicInteger<'a>, f: NumberPoly) -> Option<AlgebraicInteger<'a>> {
        let (k, f) = (self.descent.conjugates.k, Some(f).filter(|f| f.degree() > 1)?);
        let tidied = self.tidied_root(x.clone(), &f, &[]);
        if tidied.size < LONG || self.degree(&[x.clone().reciprocal()]).is_none() {
            return Some(tidied);
        }
        let reversed = Poly::new(f.coefficients().iter().rev().cloned().collect(), k).monic(k);
        Some(std::cmp::min_by_key(tidied, self.tidied_root(x.reciprocal(), &reversed, &[]), |x| x.size))
    }

    /// A root x of f as an integer without needless factors. The `hints` may share those factors.
    pub(super) fn tidied_root(
        &self,
        x: AlgebraicInteger<'a>,
        f: &NumberPoly,
        hints: &[Number],
    ) -> AlgebraicInteger<'a> {
        let Conjugates { k, equations, .. } = self.descent.conjugates;
        let hints = [hints, std::slice::from_ref(&equations.spurious_primes)].concat();
        let Tidy { shift, scale, polynomial } = Tidy::new(f, &hints, k);
        let mut tidied = x.affine(scale.clone(), k.neg(&k.mul(&scale, &shift)), k.root_size(&polynomial));
        tidied.polynomial = Some(Rc::new(polynomial));
        tidied
    }

    /// A smaller integer with the same field, if one is found.
    pub(super) fn shortened(&self, x: &AlgebraicInteger<'a>) -> Option<AlgebraicInteger<'a>> {
        const SMALL_ENOUGH: usize = 4;
        let (k, f) = (self.descent.conjugates.k, x.polynomial.clone().filter(|_| x.size > SMALL_ENOUGH)?);
        let small = k.small_integers(&f, std::slice::from_ref(&self.descent.conjugates.equations.spurious_primes));
        let sums = small.iter().enumerate().flat_map(|(i, a)| small[..i].iter().map(move |b| a.add(b, k)));
        let values = small.iter().cloned().chain(sums).map(|g| x.clone().put_into(g));
        let generators = values.filter(|y| self.degree(std::slice::from_ref(y)) == Some(f.degree()));
        generators.take(2).filter_map(|y| self.tidied(y)).min_by_key(|y| y.size).filter(|y| y.size < x.size)
    }

    /// One map of each orbit of Galois.
    pub(super) fn orbit_representatives(&self) -> Vec<usize> {
        let group = self.descent.group;
        (0..group.table.len())
            .filter(|g| self.galois.members.iter().all(|alpha| group.apply(*alpha, *g) >= *g))
            .collect()
    }
}
