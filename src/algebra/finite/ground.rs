//! The field at the bottom of a tower, behind operations on vectors of its elements.
//!
//! This is the unit of dispatch, as in FLINT's `gr` module: one indirect call does a whole sum of
//! products of polynomials, so only this file is compiled for each width.

use std::fmt::Debug;

use dashu_int::UBig;
use smallvec::{SmallVec, smallvec};

use crate::algebra::prime::Packed;
use crate::stop;

/// Two vectors, read as polynomials in z, that are to be multiplied. Neither is empty.
pub type Pair<'a> = (&'a [u64], &'a [u64]);

/// A vector is a slice of limbs, [`Ground::width`] to an element.
pub trait Ground: Debug + Send + Sync {
    fn width(&self) -> usize;
    /// target += other, which is no longer.
    fn add(&self, target: &mut [u64], other: &[u64]);
    /// target −= other, which is no longer.
    fn sub(&self, target: &mut [u64], other: &[u64]);
    fn invert(&self, a: &[u64], out: &mut [u64]);
    fn reduce(&self, n: &UBig, out: &mut [u64]);
    fn decimal(&self, digits: &[u8], out: &mut [u64]);
    /// Replaces each element by its least non-negative residue.
    fn make_plain(&self, vector: &mut [u64]);

    /// Σ a·b, for single elements.
    fn dot(&self, pairs: &[Pair<'_>], out: &mut [u64]) {
        self.sum_of_products(pairs, out.len(), &[], out);
    }

    /// Σ a·b modulo zᵈ − r(z), where `out` has d elements and r is `overflow`. The sum has `length`
    /// limbs before that reduction.
    fn sum_of_products(&self, pairs: &[Pair<'_>], length: usize, overflow: &[u64], out: &mut [u64]);
}

/// From this many limbs on, a product is slow enough to be worth a look at the clock.
const LONG: usize = 32;

/// sum += the coefficient of zⁱ in a·b, where `start` is the index of its first limb.
fn add_coefficient<P: Packed>(k: &P, sum: &mut P::Sum, (a, b): Pair<'_>, start: usize) {
    let end = start + k.width();
    let (low, high) = (end.saturating_sub(b.len()), a.len().min(end));
    if low < high {
        k.accumulate_reversed(sum, &a[low..high], &b[end - high..end - low]);
    }
}

fn combine<P: Packed>(k: &P, target: &mut [u64], other: &[u64], operation: impl Fn(&P::Elem, &P::Elem) -> P::Elem) {
    for (a, b) in target.chunks_exact_mut(k.width()).zip(other.chunks_exact(k.width())) {
        k.store(&operation(&k.load(a), &k.load(b)), a);
    }
}

/// A prime field as a ground field.
#[derive(Debug)]
pub struct PrimeGround<P>(pub P);

impl<P: Packed> Ground for PrimeGround<P> {
    fn width(&self) -> usize {
        self.0.width()
    }

    fn add(&self, target: &mut [u64], other: &[u64]) {
        combine(&self.0, target, other, |a, b| self.0.add(a, b));
    }

    fn sub(&self, target: &mut [u64], other: &[u64]) {
        combine(&self.0, target, other, |a, b| self.0.sub(a, b));
    }

    fn invert(&self, a: &[u64], out: &mut [u64]) {
        self.0.store(&self.0.inv(&self.0.load(a)), out);
    }

    fn reduce(&self, n: &UBig, out: &mut [u64]) {
        self.0.store(&self.0.reduce(n), out);
    }

    fn decimal(&self, digits: &[u8], out: &mut [u64]) {
        self.0.store(&self.0.decimal(digits), out);
    }

    fn make_plain(&self, vector: &mut [u64]) {
        let k = &self.0;
        vector.chunks_exact_mut(k.width()).for_each(|a| k.store(&k.plain(&k.load(a)), a));
    }

    fn dot(&self, pairs: &[Pair<'_>], out: &mut [u64]) {
        let k = &self.0;
        if let [(a, b)] = pairs {
            return k.store(&k.mul(&k.load(a), &k.load(b)), out);
        }
        let mut sum = k.empty_sum();
        pairs.iter().for_each(|(a, b)| k.accumulate_reversed(&mut sum, a, b));
        k.store(&k.finish(&sum), out);
    }

    /// With zᵈ = Σ rⱼzʲ, the coefficient cᵢ of the sum gains Σⱼ c₍d+j₎·r₍i−j₎. Only coefficients above
    /// cᵢ occur there, so from the top down each is reduced modulo p just once.
    fn sum_of_products(&self, pairs: &[Pair<'_>], length: usize, overflow: &[u64], out: &mut [u64]) {
        let k = &self.0;
        let width = k.width();
        let degree = out.len();
        if length >= LONG {
            stop::check();
        }
        let mut high: SmallVec<[u64; 16]> = smallvec![0; length.saturating_sub(degree)];
        let high = high.as_mut_slice();
        for start in (0..length / width).rev().map(|i| i * width) {
            let mut sum = k.empty_sum();
            for pair in pairs {
                add_coefficient(k, &mut sum, *pair, start);
            }
            add_coefficient(k, &mut sum, (high, overflow), start);
            let place = if start < degree { &mut out[start..] } else { &mut high[start - degree..] };
            k.store(&k.finish(&sum), &mut place[..width]);
        }
    }
}
