//! One generator z of the field of definition over Q, from several over the curve's field.
//!
//! A sum reads best. But if the conjugates of z have h bits, then the coordinates of a map on the powers of z have
//! about n²·h bits, in degree n. If z is a radical, whose minimal polynomial is one in zˢ, they have an s-th of that.
//! A radical stays one when it is multiplied by the other generators, so that is done where the answer would be long.

use dashu_int::UBig;

use super::search::{LONG, PrimitiveElementSearch};
use crate::algebra::Ring;
use crate::curves::lifting::definition::AlgebraicInteger;
use crate::curves::search::covariant::rotations;

/// Up to this value of n²·h, a sum is kept.
const SHORT_ENOUGH: usize = 1 << 10;

/// A product that does not generate the field within this many shifts is passed over.
const FIRST_TRIES: usize = 10;

/// The candidates factor·(sum + j·A + i), for the integral generator A of the curve's field.
#[derive(Clone)]
struct Candidates<'a> {
    factor: Option<AlgebraicInteger<'a>>,
    sum: AlgebraicInteger<'a>,
}

impl<'a> PrimitiveElementSearch<'a> {
    /// Σ nᵢ·xᵢ, with the least nᵢ for which it has the field of all the xᵢ.
    fn primitive_sum(&self, terms: &[AlgebraicInteger<'a>]) -> Option<AlgebraicInteger<'a>> {
        let Some((last, others)) = terms.split_last() else { return Some(self.integer(0, |_, _| UBig::ZERO)) };
        others.iter().rev().try_fold(last.clone(), |sum, x| {
            let degree = self.degree(&[sum.clone(), x.clone()]);
            let mut sums = (1..self.galois.members.len().pow(2)).map(|n| sum.clone().plus_multiple(n, x.clone()));
            sums.find(|z| self.degree(std::slice::from_ref(z)) == degree)
        })
    }

    /// The candidates that generate the field over the curve's, the smallest first. All but few generate it over Q too.
    fn members(
        self,
        Candidates { factor, sum }: Candidates<'a>,
        tries: usize,
    ) -> impl Iterator<Item = AlgebraicInteger<'a>> {
        let (order, k) = (self.galois.members.len(), self.descent.conjugates.k);
        let is_product = factor.is_some();
        let pairs = (0..).flat_map(move |total| (0..=if is_product { total } else { 0 }).map(move |i| (total - i, i)));
        let member = move |(j, i): (usize, usize)| {
            let shift = k.add(&k.times(j, &k.integral_generator()), &k.natural(i as u64));
            let size = if k.is_zero(&shift) { sum.size } else { sum.size.max(k.size(&shift)) + 1 };
            let shifted = sum.clone().affine(k.one(), shift, size);
            factor.iter().cloned().fold(shifted, AlgebraicInteger::times)
        };
        let members = pairs.take(tries).map(member);
        members.filter(move |z| self.degree(std::slice::from_ref(z)) == Some(order))
    }

    /// The largest s for which the conjugates of z are the roots of a polynomial in zˢ.
    fn radical_order(&self, z: &AlgebraicInteger<'a>) -> Option<usize> {
        let digits = self.descent.conjugates.few_digits();
        Some(rotations(&z.polynomial_at(&digits)?, &digits.completion.ring))
    }

    /// With the generators whose bits are set in `subset` as the factor, and the others as the sum.
    fn candidates(&self, generators: &[AlgebraicInteger<'a>], subset: usize) -> Option<Candidates<'a>> {
        let with_bit = |bit| generators.iter().enumerate().filter(move |(i, _)| subset >> i & 1 == bit);
        let sum = self.primitive_sum(&with_bit(0).map(|(_, x)| x.clone()).collect::<Vec<_>>())?;
        // Two radicals of one long number, as c^(1/2) and c^(1/3), have a product that can be made shorter.
        let product = |a: AlgebraicInteger<'a>, b: AlgebraicInteger<'a>| {
            let (are_long, product) = (a.size.min(b.size) >= LONG, a.times(b));
            let tidied = are_long.then(|| self.tidied_integer(product.clone())).flatten();
            tidied.filter(|tidied| tidied.size < product.size).unwrap_or(product)
        };
        Some(Candidates { factor: with_bit(1).map(|(_, x)| x.clone()).reduce(product), sum })
    }

    /// About the bits of an element on the powers of z; and candidates for z, in the order in which they are to be tried.
    pub fn primitive_elements(
        &self,
        generators: &[AlgebraicInteger<'a>],
    ) -> Option<(usize, impl Iterator<Item = AlgebraicInteger<'a>> + use<'a>)> {
        let n = self.galois.members.len() * self.descent.conjugates.k.degree();
        let with_length = |subset: usize| {
            let candidates = self.candidates(generators, subset)?;
            let z = self.members(candidates.clone(), FIRST_TRIES).next()?;
            Some((n * n * z.size / self.radical_order(&z)?, candidates))
        };
        let largest = generators.iter().map(|x| x.size).max()?;
        let subsets = if (n * n).saturating_mul(largest) <= SHORT_ENOUGH { 0..1 } else { 0..1 << generators.len() };
        // Of two that tie, the product has the shorter modulus.
        let (length, best) = subsets.rev().filter_map(with_length).min_by_key(|(length, _)| *length)?;
        Some((n * length, self.members(best, FIRST_TRIES + n * n)))
    }
}
