//! GF(p) for odd p < 2⁶⁴, in Montgomery form with R = 2⁶⁴.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::kronecker::Product;
use super::limbs::{WORD_DIGITS, decimal_word, long_decimal, negated_word_inverse, random_integer};
use super::narrow::{add_product, narrow_product};
use super::packed::Packed;
use crate::algebra::field::{Field, FiniteField};
use crate::algebra::integer::{low_word, saturated};
use crate::algebra::{Fit, Ring};

/// Below this, 2²⁴ products add up in one word, more than any dot product here has.
const NARROW: u64 = 1 << 20;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    p: u64,
    /// 1/p modulo R.
    p_inverse: u64,
    r: u64,
    r_squared: u64,
    /// The element 2³² or 2⁶⁴, as the limbs of long integers have.
    limb_base: u64,
    characteristic: UBig,
}

impl Word {
    pub fn new(p: u64) -> Self {
        let r = (1u128 << 64) % u128::from(p);
        Self {
            p,
            p_inverse: negated_word_inverse(p).wrapping_neg(),
            r: r.fit(),
            r_squared: (r * r % u128::from(p)).fit(),
            limb_base: ((r << dashu_int::Word::BITS) % u128::from(p)).fit(),
            characteristic: p.into(),
        }
    }

    pub fn prime(&self) -> u64 {
        self.p
    }

    /// (high·R + low)/R modulo p, for high < p.
    fn redc(&self, high: u64, low: u64) -> u64 {
        let multiple = u128::from(low.wrapping_mul(self.p_inverse)) * u128::from(self.p);
        self.sub(&high, &((multiple >> 64) as u64))
    }

    /// The image of the integer with these limbs, the lowest first. Horner's rule takes a block at a time, so
    /// that few products wait for each other.
    pub fn of_limbs(&self, limbs: &[dashu_int::Word]) -> u64 {
        const BLOCK: usize = 16;
        // A product with a bare limb loses a factor R, so the weights start from the element R.
        let (mut weights, mut weight) = ([0; BLOCK + 1], self.r_squared);
        for slot in weights.iter_mut().take(limbs.len() + 1) {
            (*slot, weight) = (weight, self.mul(&weight, &self.limb_base));
        }
        let block_base = self.redc(0, weights[BLOCK]);
        limbs.chunks(BLOCK).rev().fold(0, |value, block| {
            let mut sum = self.empty_sum();
            block.iter().zip(&weights).for_each(|(limb, weight)| self.accumulate(&mut sum, &(*limb).fit(), weight));
            self.add(&self.mul(&value, &block_base), &self.finish(&sum))
        })
    }

    /// As `Ground::sum_of_products`, on sums that fit a word. False unless p is below [`NARROW`].
    pub fn narrow_products(
        &self,
        pairs: &[(&[u64], &[u64])],
        length: usize,
        overflow: &[u64],
        out: &mut [u64],
    ) -> bool {
        if self.p >= NARROW {
            return false;
        }
        crate::stop::check();
        let mut sums = vec![0; length];
        for (a, b) in pairs {
            add_product(&mut sums, a, b);
        }
        for top in (out.len()..length).rev() {
            let c = self.redc(0, sums[top]);
            add_product(&mut sums[top - out.len()..], &[c], overflow);
        }
        out.iter_mut().zip(sums).for_each(|(c, sum)| *c = self.redc(0, sum));
        true
    }

    /// The sum of the products as an integer, for p below [`NARROW`]. The compiler vectorises it.
    fn narrow_dot<'a>(pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        pairs.map(|(a, b)| narrow_product(*a, *b)).fold(0, u64::wrapping_add)
    }
}

impl Ring for Word {
    type Elem = u64;

    const HAS_LONG_PRODUCT: bool = true;

    fn long_from(&self) -> usize {
        if self.p < NARROW { 512 } else { 1024 }
    }

    fn long_product(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        let product = Product::new([a, b], 1, self.characteristic.bit_len());
        let coefficient = |i| {
            let (own, mut bytes) = (product.coefficient(i), [0; 24]);
            bytes[..own.len()].copy_from_slice(own);
            let [low, high, carries] = [0, 1, 2].map(|j| u64::from_le_bytes(bytes.as_chunks().0[j]));
            self.finish(&(u128::from(high) << 64 | u128::from(low), carries))
        };
        Some((0..a.len() + b.len() - 1).map(coefficient).collect())
    }

    fn small_characteristic(&self) -> usize {
        saturated(self.p)
    }

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        self.r
    }

    fn natural(&self, n: u64) -> u64 {
        self.mul(&n, &self.r_squared)
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &self.p.wrapping_sub(*b))
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(*b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let product = u128::from(*a) * u128::from(*b);
        self.redc((product >> 64) as u64, low_word(product))
    }

    // Euclid's inner loop is a dot product of three pairs, which costs less than a call.
    #[inline(always)]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        if self.p < NARROW {
            return self.redc(0, Self::narrow_dot(pairs));
        }
        let mut sum = self.empty_sum();
        pairs.for_each(|(a, b)| self.accumulate(&mut sum, a, b));
        self.finish(&sum)
    }

    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.div_unless_zero(a, b)
    }
}

impl Field for Word {
    fn inv(&self, a: &u64) -> u64 {
        assert!(*a != 0, "zero has no inverse");
        // Euclid's cofactors alternate in sign, so only their sizes are kept.
        let (mut upper, mut lower) = (self.p, self.redc(0, *a));
        let (mut previous, mut cofactor) = (0, 1);
        let mut negative = false;
        while lower > 1 {
            (previous, cofactor) = (cofactor, previous + upper / lower * cofactor);
            (upper, lower) = (lower, upper % lower);
            negative = !negative;
        }
        self.natural(if negative { self.p - cofactor } else { cofactor })
    }
}

impl FiniteField for Word {
    fn characteristic(&self) -> &UBig {
        &self.characteristic
    }

    fn degree(&self) -> usize {
        1
    }

    fn frobenius(&self, a: &u64) -> u64 {
        *a
    }

    fn random_scalar(&self, rng: &mut fastrand::Rng) -> u64 {
        self.reduce(&random_integer(self.characteristic.bit_len(), rng))
    }

    fn random(&self, rng: &mut fastrand::Rng) -> u64 {
        self.random_scalar(rng)
    }
}

impl Packed for Word {
    /// With the count of carries out of it.
    type Sum = (u128, u64);

    fn width(&self) -> usize {
        1
    }

    fn load(&self, limbs: &[u64]) -> u64 {
        limbs[0]
    }

    fn store(&self, a: &u64, limbs: &mut [u64]) {
        limbs[0] = *a;
    }

    fn empty_sum(&self) -> Self::Sum {
        (0, 0)
    }

    fn accumulate(&self, (sum, carries): &mut Self::Sum, a: &u64, b: &u64) {
        let carry;
        (*sum, carry) = sum.overflowing_add(u128::from(*a) * u128::from(*b));
        *carries = carries.wrapping_add(u64::from(carry));
    }

    fn accumulate_reversed(&self, sum: &mut Self::Sum, a: &[u64], b: &[u64]) {
        /// Below this length, vector instructions cost more than they save.
        const LONG: usize = 8;
        let pairs = a.iter().zip(b.iter().rev());
        if a.len() >= LONG && self.p < NARROW {
            self.accumulate(sum, &Self::narrow_dot(pairs), &1);
        } else {
            pairs.for_each(|(a, b)| self.accumulate(sum, a, b));
        }
    }

    fn finish(&self, &(sum, carries): &Self::Sum) -> u64 {
        let mut high = (sum >> 64) as u64;
        if carries != 0 || high >= self.p {
            high = self.natural(self.redc(carries, high));
        }
        self.redc(high, low_word(sum))
    }

    fn plain(&self, a: &u64) -> u64 {
        self.redc(0, *a)
    }

    fn reduce(&self, n: &UBig) -> u64 {
        self.of_limbs(n.as_words())
    }

    #[inline(always)]
    fn decimal(&self, digits: &[u8]) -> u64 {
        if digits.len() <= WORD_DIGITS { self.natural(decimal_word(digits)) } else { long_decimal(self, digits) }
    }
}
