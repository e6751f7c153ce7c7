//! A finite field, as a tower of simple extensions of a ground field.
//!
//! Each step is K[z]/(m) for a monic irreducible m over the field K below. A product is made in the
//! lowest field that holds both factors, so elements cost no more for being in a large field.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use smallvec::SmallVec;

use super::bits::{self, Bits};
use super::carryless::Multiplier;
use super::element::{GfElem, significant};
use super::frobenius::FrobeniusPower;
use super::ground::{Ground, Pair, PrimeGround};
use crate::algebra::field::{Field, FiniteField};
use crate::algebra::poly::Poly;
use crate::algebra::prime::{Packed, Wide128, Wide256, Wide2048, Word, random_integer};

/// A finite field. Clones share their data.
#[derive(Clone)]
pub struct Gf(Arc<Level>);

struct Level {
    ground: Arc<dyn Ground>,
    /// The prime field once more, if it fits a word: its elements then skip the indirect call.
    word: Option<Word>,
    /// The ground field once more, in characteristic 2; and GF(2), if that is not the ground field.
    bits: Option<Arc<Bits>>,
    two: Option<Gf>,
    characteristic: UBig,
    small_characteristic: usize,
    one: GfElem,
    /// The limbs of an element of the ground field, and of this field.
    width: usize,
    limbs: usize,
    /// An element has a multiple of this many limbs. Bits are cut limb by limb, so that 1 is the same in
    /// every binary field.
    grain: usize,
    /// Over the prime field.
    degree: usize,
    /// `None` for the ground field.
    step: Option<Step>,
    frobenius: OnceLock<FrobeniusPower>,
    /// The square root, for a ground field of characteristic 2.
    root_of_generator: OnceLock<GfElem>,
}

struct Step {
    below: Gf,
    modulus: Poly<Gf>,
    /// z^(deg m) as an element.
    overflow: GfElem,
}

/// From this many limbs on, vector instructions pay.
const LONG_VECTOR: usize = 8;

type Pairs<'a> = SmallVec<[Pair<'a>; 12]>;

impl Gf {
    /// GF(p), for a prime of at most 2048 bits.
    pub fn prime(p: &UBig) -> Self {
        if *p == 2u8.into() {
            return Self::binary(Bits::new(&[0b10], Multiplier::fastest()));
        }
        let word = u64::try_from(p).ok().map(Word::new);
        let ground: Arc<dyn Ground> = match (&word, p.bit_len()) {
            (Some(word), _) => Arc::new(PrimeGround(word.clone())),
            (_, ..=128) => Arc::new(PrimeGround(Wide128::new(p))),
            (_, ..=256) => Arc::new(PrimeGround(Wide256::new(p))),
            _ => Arc::new(PrimeGround(Wide2048::new(p))),
        };
        let width = ground.width();
        Self(Arc::new(Level {
            one: GfElem::build(width, width, |out| ground.reduce(&UBig::ONE, out)),
            ground,
            word,
            bits: None,
            two: None,
            grain: width,
            characteristic: p.clone(),
            small_characteristic: usize::try_from(p).unwrap_or(usize::MAX),
            width,
            limbs: width,
            degree: 1,
            step: None,
            frobenius: OnceLock::new(),
            root_of_generator: OnceLock::new(),
        }))
    }

    /// A ground field of characteristic 2.
    pub(super) fn binary(bits: Bits) -> Self {
        let (degree, width, bits) = (bits::length(bits.modulus()) - 1, bits.width(), Arc::new(bits));
        Self(Arc::new(Level {
            ground: bits.clone(),
            word: None,
            bits: Some(bits),
            two: (degree > 1).then(|| Self::prime(&2u8.into())),
            characteristic: 2u8.into(),
            small_characteristic: 2,
            one: GfElem::of_word(1),
            width,
            limbs: width,
            grain: 1,
            degree,
            step: None,
            frobenius: OnceLock::new(),
            root_of_generator: OnceLock::new(),
        }))
    }

    /// The ground field, in characteristic 2.
    pub fn bits(&self) -> Option<&Bits> {
        self.0.bits.as_deref()
    }

    /// self[z]/(modulus), for a monic polynomial of degree 2 or more. It is a field if that is irreducible.
    #[must_use]
    pub fn extended(&self, modulus: Poly<Self>) -> Self {
        let n = modulus.degree();
        assert!(n > 1 && modulus.leading(self) == self.one(), "a modulus is monic, and of degree 2 or more");
        if self.bits().is_some() && self.degree() == 1 {
            let packed =
                |block: &[GfElem]| block.iter().rev().fold(0, |limb, c| limb << 1 | u64::from(!self.is_zero(c)));
            return Self::binary(Bits::new(
                &modulus.coefficients().chunks(64).map(packed).collect::<Vec<_>>(),
                Multiplier::fastest(),
            ));
        }
        let overflow = self.neg(&self.join(&modulus.coefficients()[..n]));
        Self(Arc::new(Level {
            ground: self.0.ground.clone(),
            word: self.0.word.clone(),
            bits: self.0.bits.clone(),
            two: self.0.two.clone(),
            characteristic: self.0.characteristic.clone(),
            one: self.one(),
            limbs: self.0.limbs * n,
            degree: self.0.degree * n,
            step: Some(Step { below: self.clone(), modulus, overflow }),
            frobenius: OnceLock::new(),
            root_of_generator: OnceLock::new(),
            ..*self.0
        }))
    }

    /// The field that this one is a simple extension of.
    pub fn below(&self) -> Option<&Self> {
        self.0.step.as_ref().map(|step| &step.below)
    }

    /// This field, the one below it, and so on down to the ground field.
    pub fn levels(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |k| k.below())
    }

    pub fn ground_field(&self) -> &Self {
        self.levels().last().expect("a tower has a ground field")
    }

    pub fn prime_field(&self) -> &Self {
        self.0.two.as_ref().unwrap_or_else(|| self.ground_field())
    }

    /// The lowest field of the tower that holds elements of this many limbs.
    fn level_for(&self, limbs: usize) -> &Self {
        assert!(limbs <= self.0.limbs, "an element has met a field that it does not lie in");
        let mut level = self;
        while let Some(below) = level.below().filter(|below| below.0.limbs >= limbs) {
            level = below;
        }
        level
    }

    /// The lowest field of the tower that holds these elements.
    pub fn level_of<'a>(&self, elements: impl IntoIterator<Item = &'a GfElem>) -> &Self {
        self.level_for(elements.into_iter().map(|a| a.limbs().len()).max().unwrap_or(0))
    }

    /// The prime field in its own type, if it fits a word.
    pub fn word(&self) -> Option<&Word> {
        self.0.word.as_ref()
    }

    /// The minimal polynomial of [`Self::generator`] over the field below; x for a prime field.
    pub fn modulus(&self) -> Poly<Self> {
        match (&self.0.step, self.bits()) {
            (Some(step), _) => step.modulus.clone(),
            (None, Some(bits)) => Poly::new(
                (0..=self.degree()).map(|i| GfElem::of_word(bits.modulus()[i / 64] >> (i % 64) & 1)).collect(),
                self,
            ),
            (None, None) => Poly::x(self),
        }
    }

    /// The class of z; 0 for a prime field.
    pub fn generator(&self) -> GfElem {
        match self.below() {
            Some(below) => below.join(&[self.zero(), self.one()]),
            None => GfElem::of_word(if self.degree() > 1 { 0b10 } else { 0 }),
        }
    }

    /// Σ cᵢzⁱ, for elements cᵢ of this field and the generator z of the next one above it.
    pub fn join(&self, coefficients: &[GfElem]) -> GfElem {
        GfElem::build(self.0.limbs * coefficients.len(), self.0.grain, |out| {
            for (block, c) in out.chunks_mut(self.0.limbs).zip(coefficients) {
                block[..c.limbs().len()].copy_from_slice(c.limbs());
            }
        })
    }

    /// The inverse of [`Self::join`], without the zeros at the end.
    pub fn split(&self, a: &GfElem) -> Vec<GfElem> {
        a.limbs().chunks(self.0.limbs).map(|block| GfElem::new(block, self.0.grain)).collect()
    }

    /// The limbs of an element of the ground field.
    pub fn width(&self) -> usize {
        self.0.width
    }

    /// The element with these limbs.
    pub fn element(&self, limbs: &[u64]) -> GfElem {
        GfElem::new(limbs, self.0.grain)
    }

    pub(super) fn ground(&self) -> &dyn Ground {
        &*self.0.ground
    }

    /// The element of the ground field that `fill` writes.
    pub(super) fn ground_element(&self, fill: impl FnOnce(&mut [u64])) -> GfElem {
        GfElem::build(self.0.width, self.0.grain, fill)
    }

    /// The image of an integer.
    pub fn reduce(&self, n: &UBig) -> GfElem {
        self.ground_element(|out| self.0.ground.reduce(n, out))
    }

    /// The image of the integer that these ASCII digits spell.
    pub fn decimal(&self, digits: &[u8]) -> GfElem {
        self.ground_element(|out| self.0.ground.decimal(digits, out))
    }

    /// The element whose coordinates are the digits of `index` in base p.
    pub fn element_at(&self, index: usize) -> GfElem {
        let p = self.small_characteristic();
        let digits = std::iter::successors(Some(index), |rest| Some(rest / p)).take_while(|rest| *rest > 0);
        self.with_coordinates(
            &digits.take(self.degree()).map(|rest| self.natural((rest % p) as u64)).collect::<Vec<_>>(),
        )
    }

    /// The number of elements, or `usize::MAX` if there are more.
    pub fn small_order(&self) -> usize {
        self.small_characteristic().saturating_pow(self.degree() as u32)
    }

    /// a^q, for the order q of a subfield.
    pub fn frobenius_over(&self, subfield: &Self, a: &GfElem) -> GfElem {
        (0..subfield.degree()).fold(a.clone(), |image, _| self.frobenius(&image))
    }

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
    #[inline]
    fn words(&self, a: &GfElem, b: &GfElem) -> Option<(&Word, u64, u64)> {
        Some((self.word()?, a.as_word()?, b.as_word()?))
    }

    fn combine(&self, a: &GfElem, b: &GfElem, operation: impl FnOnce(&mut [u64], &[u64])) -> GfElem {
        GfElem::build(a.limbs().len().max(b.limbs().len()), self.0.grain, |out| {
            out[..a.limbs().len()].copy_from_slice(a.limbs());
            operation(out, b.limbs());
        })
    }
}

impl Field for Gf {
    type Elem = GfElem;

    const HAS_LONG_PRODUCT: bool = true;

    fn long_from(&self) -> usize {
        if self.bits().is_some() || self.below().is_some_and(|below| below.below().is_some()) {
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

    #[inline]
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

    #[inline]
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
            None => self.sum_of_products(&[(a.limbs(), b.limbs())]),
        }
    }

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

    fn small_element(&self, index: usize) -> Option<GfElem> {
        (index < self.small_order()).then(|| self.element_at(index))
    }

    fn pth_root(&self, a: &GfElem) -> GfElem {
        if self.is_zero(a) || *a == self.one() {
            return a.clone();
        }
        let level = self.level_of([a]);
        let by_powers = |a: &GfElem| (1..level.degree()).fold(a.clone(), |image, _| self.frobenius(&image));
        if level.bits().is_none() || level.below().is_some() {
            return by_powers(a);
        }
        // √(E(z²) + z·O(z²)) = E(z) + √z·O(z).
        let [even, odd] = bits::halves(a.limbs()).map(|half| GfElem::new(&half, 1));
        self.add(&even, &self.mul(&odd, level.0.root_of_generator.get_or_init(|| by_powers(&level.generator()))))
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
        if self.bits().is_some() {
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

/// The polynomial with these coefficients, which lie in the prime field `k`.
pub(super) fn to_words(coefficients: &[GfElem], k: &Word) -> Poly<Word> {
    Poly::new(coefficients.iter().map(|c| c.as_word().expect("the element lies in the prime field")).collect(), k)
}

/// Fields are equal when their characteristics and moduli are.
impl PartialEq for Gf {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || match (&self.0.step, &other.0.step) {
                (Some(own), Some(theirs)) => own.below == theirs.below && own.modulus == theirs.modulus,
                (None, None) => {
                    self.0.characteristic == other.0.characteristic
                        && self.bits().map(Bits::modulus) == other.bits().map(Bits::modulus)
                }
                _ => false,
            }
    }
}

impl Eq for Gf {}

impl Hash for Gf {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.0.characteristic, self.0.degree).hash(state);
    }
}

impl fmt::Debug for Gf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({}^{})", self.0.characteristic, self.0.degree)
    }
}
