//! The operations of a tower. A product is made in the lowest field that holds both factors, so elements cost no more
//! for being in a large field.

use std::collections::HashMap;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use smallvec::SmallVec;

use super::bits;
use super::element::{GfElem, significant};
use super::gf::{FrobeniusPower, Gf, Step, to_words};
use super::ground::Pair;
use crate::algebra::field::{Field, FiniteField};
use crate::algebra::poly::Poly;
use crate::algebra::prime::{Packed, Word, random_integer};
use crate::algebra::ring::power_by_squares;
use crate::algebra::{Coordinates, Ring};

/// From this many limbs on, vector instructions pay.
const LONG_VECTOR: usize = 8;

type Pairs<'a> = SmallVec<[Pair<'a>; 12]>;

impl Gf {
    fn sum_of_products(&self, pairs: &[Pair<'_>]) -> GfElem {
        let width = self.0.width;
        if !pairs.is_empty() && pairs.iter().all(|(a, b)| a.len() <= width && b.len() <= width) {
            return self.ground_element(|out| self.0.ground.dot(pairs, out));
        }
        let (mut longest_factor, mut product_length) = (0, 0);
        let mut is_scaling = true;
        for (a, b) in pairs {
            longest_factor = longest_factor.max(a.len()).max(b.len());
            let whole = |x: &[u64]| if self.0.grain == width { x.len() } else { x.len().next_multiple_of(width) };
            product_length = product_length.max(whole(a) + whole(b) - width);
            is_scaling &= a.len() <= width || b.len() <= width;
        }
        let level = self.level_for(longest_factor);
        let overflow = match &level.0.step {
            Some(step) if !is_scaling && step.below.0.step.is_some() => return level.products_by_blocks(step, pairs),
            Some(step) => step.overflow.limbs(),
            None => &[],
        };
        GfElem::build(product_length.min(level.0.limbs), self.0.grain, |out| {
            let narrow = self.word().filter(|_| longest_factor >= LONG_VECTOR);
            if !narrow.is_some_and(|k| k.narrow_products(pairs, product_length, overflow, out)) {
                self.0.ground.sum_of_products(pairs, product_length, overflow, out);
            }
        })
    }

    /// As [`Ground::sum_of_products`], with coefficients in the field below.
    fn products_by_blocks(&self, step: &Step, pairs: &[Pair<'_>]) -> GfElem {
        let below = &step.below;
        let (size, width) = (below.0.limbs, self.0.grain);
        let degree = step.modulus.degree();
        let count = pairs.iter().map(|(a, b)| a.len().div_ceil(size) + b.len().div_ceil(size) - 1).max().unwrap_or(0);
        let mut sum: SmallVec<[u64; 32]> = smallvec::smallvec![0; count * size];
        for i in (0..count).rev() {
            let high = (sum.get(degree * size..).unwrap_or_default(), step.overflow.limbs());
            let mut terms = Pairs::new();
            for (a, b) in pairs.iter().chain([&high]) {
                let first = (i + 1).saturating_sub(b.len().div_ceil(size));
                for (j, left) in a.chunks(size).enumerate().take(i + 1).skip(first) {
                    let right = &b[(i - j) * size..b.len().min((i - j + 1) * size)];
                    let (left, right) = (significant(left, width), significant(right, width));
                    if !left.is_empty() && !right.is_empty() {
                        terms.push((left, right));
                    }
                }
            }
            let coefficient = below.sum_of_products(&terms);
            drop(terms);
            sum[i * size..][..coefficient.limbs().len()].copy_from_slice(coefficient.limbs());
        }
        GfElem::new(&sum[..sum.len().min(self.0.limbs)], width)
    }

    /// Both elements as words, if they lie in a prime field of one word.
    fn words(&self, a: &GfElem, b: &GfElem) -> Option<(&Word, u64, u64)> {
        Some((self.word()?, a.as_word()?, b.as_word()?))
    }

    /// In place, for the many sums of an elimination in a field of high degree.
    pub(super) fn add_to(&self, sum: &mut GfElem, term: &GfElem) {
        sum.change(term.limbs().len(), self.0.grain, |limbs| self.0.ground.add(limbs, term.limbs()));
    }

    fn combine(&self, a: &GfElem, b: &GfElem, operation: impl FnOnce(&mut [u64], &[u64])) -> GfElem {
        GfElem::build(a.limbs().len().max(b.limbs().len()), self.0.grain, |out| {
            out[..a.limbs().len()].copy_from_slice(a.limbs());
            operation(out, b.limbs());
        })
    }
}

impl Ring for Gf {
    type Elem = GfElem;

    const HAS_LONG_PRODUCT: bool = true;

    fn long_from(&self) -> usize {
        if self.has_characteristic_two() || self.below().is_some_and(|below| below.below().is_some()) {
            usize::MAX
        } else {
            128
        }
    }

    fn substitutes_by_sums_from(&self) -> usize {
        if self.0.limbs > 1 { 10 } else { 16 }
    }

    fn long_product(&self, a: &[GfElem], b: &[GfElem]) -> Option<Vec<GfElem>> {
        self.kronecker_product(a, b)
    }

    fn small_characteristic(&self) -> usize {
        self.0.small_characteristic
    }

    fn zero(&self) -> GfElem {
        GfElem::default()
    }

    #[inline(never)]
    fn one(&self) -> GfElem {
        self.0.one.clone()
    }

    #[inline(never)]
    fn natural(&self, n: u64) -> GfElem {
        match (self.word(), self.bits()) {
            (Some(k), _) => GfElem::of_word(k.natural(n)),
            (_, Some(_)) => GfElem::of_word(n & 1),
            _ => self.reduce(&n.into()),
        }
    }

    fn is_zero(&self, a: &GfElem) -> bool {
        a.limbs().is_empty()
    }

    #[inline(never)]
    fn add(&self, a: &GfElem, b: &GfElem) -> GfElem {
        match self.words(a, b) {
            Some((k, a, b)) => GfElem::of_word(k.add(&a, &b)),
            None => self.combine(a, b, |target, other| self.0.ground.add(target, other)),
        }
    }

    #[inline(never)]
    fn sub(&self, a: &GfElem, b: &GfElem) -> GfElem {
        match self.words(a, b) {
            Some((k, a, b)) => GfElem::of_word(k.sub(&a, &b)),
            None => self.combine(a, b, |target, other| self.0.ground.sub(target, other)),
        }
    }

    #[inline(never)]
    fn mul(&self, a: &GfElem, b: &GfElem) -> GfElem {
        match self.words(a, b) {
            Some((k, a, b)) => GfElem::of_word(k.mul(&a, &b)),
            None if self.is_zero(a) || self.is_zero(b) => self.zero(),
            // In characteristic 2, every scalar of linear algebra is 0 or 1.
            None if *a == self.0.one => b.clone(),
            None if *b == self.0.one => a.clone(),
            None => self.sum_of_products(&[(a.limbs(), b.limbs())]),
        }
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a GfElem, &'a GfElem)>) -> GfElem {
        let mut terms = Pairs::new();
        let mut words = self.word().map(|k| (k, k.empty_sum()));
        for (a, b) in pairs {
            match (a.limbs(), b.limbs(), &mut words) {
                ([], ..) | (_, [], _) => {}
                ([a], [b], Some((k, sum))) => k.accumulate(sum, a, b),
                (a, b, _) => terms.push((a, b)),
            }
        }
        let scalar = GfElem::of_word(words.map_or(0, |(k, sum)| k.finish(&sum)));
        match (terms.is_empty(), self.is_zero(&scalar)) {
            (true, _) => scalar,
            (false, true) => self.sum_of_products(&terms),
            (false, false) => self.add(&self.sum_of_products(&terms), &scalar),
        }
    }

    /// By Horner's rule on the digits of the exponent in base p. Those of (q − 1)/d take at most d + 1 values, so such a character
    /// costs a few powers with exponents below p.
    fn pow_big(&self, a: &GfElem, exponent: &UBig) -> GfElem {
        let p = self.characteristic();
        if self.has_characteristic_two() || self.level_of([a]).degree() == 1 || exponent <= p {
            return power_by_squares(a, exponent, self);
        }
        let quotients = std::iter::successors(Some(exponent.clone()), |rest| (rest >= p).then(|| rest / p));
        let mut powers = HashMap::new();
        Vec::from_iter(quotients.map(|rest| rest % p)).into_iter().rev().fold(self.one(), |power, digit| {
            let own = powers.entry(digit).or_insert_with_key(|digit| power_by_squares(a, digit, self));
            self.mul(&self.frobenius(&power), own)
        })
    }

    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.div_unless_zero(a, b)
    }
}

impl Field for Gf {
    fn inv(&self, a: &GfElem) -> GfElem {
        assert!(!self.is_zero(a), "zero has no inverse");
        let Some(Step { below: k, modulus, .. }) = &self.level_of([a]).0.step else {
            return self.ground_element(|out| self.0.ground.invert(a.limbs(), out));
        };
        let coefficients = k.split(a);
        if let ([a0, a1], [m0, m1, _]) = (&coefficients[..], modulus.coefficients()) {
            // The other root of m is −m₁ − z. So the conjugate is (a₀ − a₁m₁) − a₁z, and the norm
            // is a₀(a₀ − a₁m₁) + a₁²m₀.
            let constant = k.sub(a0, &k.mul(a1, m1));
            let norm = k.dot2(a0, &constant, &k.square(a1), m0);
            return self.mul(&k.join(&[constant, k.neg(a1)]), &k.inv(&norm));
        }
        if let Some(word) = k.word().filter(|_| k.degree() == 1) {
            let [a, modulus] = [&coefficients[..], modulus.coefficients()].map(|f| to_words(f, word));
            return GfElem::new(a.inverse_mod(&modulus, word).coefficients(), 1);
        }
        k.join(Poly::new(coefficients, k).inverse_mod(modulus, k).coefficients())
    }

    fn pth_root(&self, a: &GfElem) -> GfElem {
        if self.is_zero(a) || *a == self.one() {
            return a.clone();
        }
        let level = self.level_of([a]);
        let by_powers = |a: &GfElem| (1..level.degree()).fold(a.clone(), |image, _| self.frobenius(&image));
        let root_of_generator = || level.0.root_of_generator.get_or_init(|| by_powers(&level.generator()));
        match level.below() {
            _ if !level.has_characteristic_two() => by_powers(a),
            Some(below) => {
                let roots = below.split(a).iter().map(|c| below.pth_root(c)).collect();
                Poly::new(roots, level).evaluate(root_of_generator(), level)
            }
            None => {
                // √(E(z²) + z·O(z²)) = E(z) + √z·O(z).
                let [even, odd] = bits::halves(a.limbs()).map(|half| GfElem::new(&half, 1));
                self.add(&even, &self.mul(&odd, root_of_generator()))
            }
        }
    }

    fn small_element(&self, index: usize) -> Option<GfElem> {
        (index < self.small_order()).then(|| self.element_at(index))
    }
}

impl FiniteField for Gf {
    fn characteristic(&self) -> &UBig {
        &self.0.characteristic
    }

    fn degree(&self) -> usize {
        self.0.degree
    }

    fn frobenius(&self, a: &GfElem) -> GfElem {
        if self.has_characteristic_two() {
            return self.square(a);
        }
        let level = self.level_of([a]);
        let build = || FrobeniusPower::with(level, 0, |z| level.pow_big(z, self.characteristic()));
        level.0.frobenius.get_or_init(build).apply(a, level)
    }

    fn random_scalar(&self, rng: &mut fastrand::Rng) -> GfElem {
        self.reduce(&random_integer(self.characteristic().bit_len(), rng))
    }

    fn random(&self, rng: &mut fastrand::Rng) -> GfElem {
        let coordinates: Vec<_> = (0..self.degree()).map(|_| self.random_scalar(rng)).collect();
        self.with_coordinates(&coordinates)
    }
}
