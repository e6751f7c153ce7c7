//! GF(2ᵏ) as vectors of bits, at the bottom of a tower. Bit i is the coefficient of zⁱ.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use smallvec::{SmallVec, smallvec};

use super::carryless::Multiplier;
use super::ground::{Ground, Pair};
use super::short_bits::{ShortBits, even_bits};
use crate::algebra::integer::low_word;
use crate::stop;

type Limbs = SmallVec<[u64; 8]>;

/// GF(2)[z]/(m). The last element of a vector may lack the limbs that are zero.
#[derive(Debug)]
pub struct Bits {
    degree: usize,
    width: usize,
    modulus: Limbs,
    /// ⌊z²ᵏ/m⌋.
    reciprocal: Limbs,
    multiplier: Multiplier,
    short: Option<ShortBits>,
}

/// The number of bits up to the last that is set.
pub fn length(a: &[u64]) -> usize {
    a.iter().rposition(|limb| *limb != 0).map_or(0, |top| 64 * top + a[top].ilog2() as usize + 1)
}

/// target += source·z^shift, as far as `target` goes.
fn add_shifted(target: &mut [u64], source: &[u64], shift: usize) {
    let mut carry = 0;
    for (place, limb) in target[shift / 64..].iter_mut().zip(source.iter().chain([&0])) {
        let wide = u128::from(*limb) << (shift % 64);
        *place ^= low_word(wide) | carry;
        carry = (wide >> 64) as u64;
    }
}

/// The first `count` limbs of ⌊a/z^shift⌋.
fn shifted_down(a: &[u64], shift: usize, count: usize) -> Limbs {
    let limb = |i: usize| u128::from(a.get(i).copied().unwrap_or(0));
    (shift / 64..).take(count).map(|i| low_word((limb(i) | limb(i + 1) << 64) >> (shift % 64))).collect()
}

/// E and O, for a = E(z²) + z·O(z²).
pub fn halves(a: &[u64]) -> [Limbs; 2] {
    let packed = |pair: &[u64], shift: u32| pair.iter().rev().fold(0, |limb, own| limb << 32 | even_bits(own >> shift));
    [0, 1].map(|shift| a.chunks(2).map(|pair| packed(pair, shift)).collect())
}

impl Bits {
    pub fn new(modulus: &[u64], multiplier: Multiplier) -> Self {
        let degree = length(modulus) - 1;
        let mut rest: Limbs = smallvec![0; 2 * degree / 64 + 1];
        let mut reciprocal: Limbs = smallvec![0; degree / 64 + 1];
        add_shifted(&mut rest, &[1], 2 * degree);
        while let Some(shift) = length(&rest).checked_sub(degree + 1) {
            add_shifted(&mut rest, modulus, shift);
            add_shifted(&mut reciprocal, &[1], shift);
        }
        let short = (degree < 64).then(|| ShortBits::new(modulus[0], reciprocal[0], multiplier));
        Self { degree, width: degree.div_ceil(64), modulus: modulus.into(), reciprocal, multiplier, short }
    }

    pub fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    /// The same field on bare words, if its modulus fits one.
    pub fn short(&self) -> Option<ShortBits> {
        self.short.clone()
    }

    /// `None` if a shares a factor with the modulus. This is Euclid's algorithm by shifts. Each pair (r, c) has r ≡ c·a.
    pub fn try_invert(&self, a: &[u64]) -> Option<Limbs> {
        let padded = |x: &[u64]| shifted_down(x, 0, self.width + 1);
        let (mut lower, mut upper) = ([padded(a), padded(&[1])], [padded(&self.modulus), padded(&[])]);
        while length(&lower[0]) > 1 {
            if length(&lower[0]) < length(&upper[0]) {
                std::mem::swap(&mut lower, &mut upper);
            }
            let shift = length(&lower[0]) - length(&upper[0]);
            lower.iter_mut().zip(&upper).for_each(|(own, other)| add_shifted(own, other, shift));
        }
        let [remainder, inverse] = lower;
        (length(&remainder) == 1).then_some(inverse)
    }

    fn empty_sum(&self) -> Limbs {
        smallvec![0; 2 * self.width + 2]
    }

    /// Barrett's reduction, which for polynomials is exact: the quotient is ⌊⌊s/zᵏ⌋·⌊z²ᵏ/m⌋/zᵏ⌋.
    fn finish(&self, mut sum: Limbs, out: &mut [u64]) {
        if length(&sum) > self.degree {
            let mut product = self.empty_sum();
            // A sparse modulus has a sparse reciprocal.
            self.multiplier.add_product(&mut product, &self.reciprocal, &shifted_down(&sum, self.degree, self.width));
            self.multiplier.add_product(&mut sum, &self.modulus, &shifted_down(&product, self.degree, self.width));
        }
        out.copy_from_slice(&sum[..out.len()]);
    }

    /// sum += the coefficient of tⁱ in a·b, for vectors that are read as polynomials in t.
    fn add_coefficient(&self, sum: &mut [u64], (a, b): Pair<'_>, i: usize) {
        if std::ptr::eq(a, b) {
            // In a square the mixed terms cancel.
            let limbs = a.chunks(self.width).nth(i / 2).filter(|_| i.is_multiple_of(2)).unwrap_or_default();
            for (places, limb) in sum.chunks_mut(2).zip(limbs) {
                self.multiplier.add_product(places, &[*limb], &[*limb]);
            }
            return;
        }
        let first = (i + 1).saturating_sub(b.len().div_ceil(self.width));
        for (j, left) in a.chunks(self.width).enumerate().take(i + 1).skip(first) {
            let start = (i - j) * self.width;
            self.multiplier.add_product(sum, left, &b[start..b.len().min(start + self.width)]);
        }
    }

    /// The coefficient of xⁱ in a product of one-word elements, before it is reduced.
    fn short_coefficient(&self, (a, b): Pair<'_>, i: usize) -> u128 {
        let places = (i + 1).saturating_sub(b.len())..a.len().min(i + 1);
        places.fold(0, |sum, j| sum ^ self.multiplier.product(a[j], b[i - j]))
    }
}

impl Ground for Bits {
    fn width(&self) -> usize {
        self.width
    }

    fn add(&self, target: &mut [u64], other: &[u64]) {
        target.iter_mut().zip(other).for_each(|(a, b)| *a ^= b);
    }

    fn sub(&self, target: &mut [u64], other: &[u64]) {
        self.add(target, other);
    }

    fn invert(&self, a: &[u64], out: &mut [u64]) {
        out.copy_from_slice(&self.try_invert(a).expect("the modulus is irreducible")[..self.width]);
    }

    fn reduce(&self, n: &UBig, out: &mut [u64]) {
        out[0] = n.bit(0).into();
    }

    fn decimal(&self, digits: &[u8], out: &mut [u64]) {
        out[0] = digits.last().map_or(0, |digit| u64::from(digit & 1));
    }

    fn make_plain(&self, _: &mut [u64]) {}

    fn sum_of_products(&self, pairs: &[Pair<'_>], length: usize, overflow: &[u64], out: &mut [u64]) {
        let (width, degree) = (self.width, out.len());
        stop::check();
        let mut high: SmallVec<[u64; 16]> = smallvec![0; length.saturating_sub(degree)];
        for i in (0..length / width).rev() {
            if let Some(short) = &self.short {
                let folded = self.short_coefficient((&high, overflow), i);
                let sum = pairs.iter().fold(folded, |sum, pair| sum ^ self.short_coefficient(*pair, i));
                let place = if i < degree { &mut out[i] } else { &mut high[i - degree] };
                *place = short.reduced(sum);
                continue;
            }
            let mut sum = self.empty_sum();
            pairs.iter().chain([&(&high[..], overflow)]).for_each(|pair| self.add_coefficient(&mut sum, *pair, i));
            let place = if i * width < degree { &mut out[i * width..] } else { &mut high[i * width - degree..] };
            self.finish(sum, &mut place[..width]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::assert_field;
    use crate::algebra::{Field, FiniteField, Gf, Ring};
    use crate::testing::field;

    #[test]
    fn both_multipliers_give_fields_and_towers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for degree in [1, 2, 8, 63, 64, 65, 128, 367] {
            for multiplier in [Multiplier::PORTABLE, Multiplier::fastest()] {
                let mut k = Gf::binary(Bits::new(field(2, degree).bits().unwrap().modulus(), multiplier));
                let low = k.random(&mut rng);
                k.extend(if degree < 100 { 3 } else { 1 }).unwrap();
                let values = [k.zero(), k.one(), low, k.generator(), k.random(&mut rng), k.random(&mut rng)];
                assert_field(&k, &values);
                assert!(values.iter().all(|a| k.square(a) == k.mul(a, &a.clone())));
                assert!(values.iter().all(|a| k.square(&k.pth_root(a)) == *a && k.frobenius(a) == k.square(a)));
            }
        }
    }
}
