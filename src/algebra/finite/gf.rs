//! A finite field, as a tower of simple extensions of a ground field.
//!
//! Each step is K[z]/(m) for a monic irreducible m over the field K below.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::bits::{self, Bits};
use super::carryless::Multiplier;
use super::element::GfElem;
use super::ground::{Ground, PrimeGround};
use crate::algebra::field::FiniteField;
use crate::algebra::integer::saturated;
use crate::algebra::poly::Poly;
use crate::algebra::prime::{Wide128, Wide256, Wide2048, Word};
use crate::algebra::{Coordinates, Fit, Ring};

/// A finite field. Clones share their data.
#[derive(Clone, derive_more::Debug)]
#[debug("GF({}^{})", _0.characteristic, _0.degree)]
pub struct Gf(pub(super) Arc<Level>);

pub(super) struct Level {
    pub ground: Arc<dyn Ground>,
    /// The prime field once more, if it fits a word: its elements then skip the indirect call.
    pub word: Option<Word>,
    /// The ground field once more, in characteristic 2; and GF(2), if that is not the ground field.
    pub bits: Option<Arc<Bits>>,
    pub two: Option<Gf>,
    pub characteristic: UBig,
    pub small_characteristic: usize,
    pub one: GfElem,
    /// The limbs of an element of the ground field, and of this field.
    pub width: usize,
    pub limbs: usize,
    /// An element has a multiple of this many limbs. Bits are cut limb by limb, so that 1 is the same in
    /// every binary field.
    pub grain: usize,
    /// Over the prime field.
    pub degree: usize,
    /// `None` for the ground field.
    pub step: Option<Step>,
    pub frobenius: OnceLock<FrobeniusPower>,
    /// The square root, in characteristic 2.
    pub root_of_generator: OnceLock<GfElem>,
}

pub(super) struct Step {
    pub below: Gf,
    pub modulus: Poly<Gf>,
    /// z^(deg m) as an element.
    pub overflow: GfElem,
}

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
            small_characteristic: saturated(p),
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

    pub fn has_characteristic_two(&self) -> bool {
        self.bits().is_some()
    }

    /// The ground field, in characteristic 2.
    pub fn bits(&self) -> Option<&Bits> {
        self.0.bits.as_deref()
    }

    /// self[z]/(modulus), for a monic polynomial of degree 2 or more. It is a field if that is irreducible.
    pub fn extended(&self, modulus: Poly<Self>) -> Self {
        let n = modulus.degree();
        assert!(n > 1 && modulus.leading(self) == self.one(), "a modulus is monic, and of degree 2 or more");
        if self.has_characteristic_two() && self.degree() == 1 {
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
    pub(super) fn level_for(&self, limbs: usize) -> &Self {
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

    /// The number of elements, or `usize::MAX` if there are more than 2³².
    pub fn small_order(&self) -> usize {
        saturated(self.small_characteristic().saturating_pow(self.degree().fit()))
    }

    /// a^q, for the order q of a subfield.
    pub fn frobenius_over(&self, subfield: &Self, a: &GfElem) -> GfElem {
        (0..subfield.degree()).fold(a.clone(), |image, _| self.frobenius(&image))
    }
}

/// An automorphism σ of a field, tabulated: σ(Σ cᵢzⁱ) = Σ σ(cᵢ)·σ(z)ⁱ at each step of the tower.
#[derive(Clone, Debug)]
pub struct FrobeniusPower {
    /// For each step from the top down, the powers of σ(z); `None` if σ fixes that field.
    powers: Vec<Option<Vec<GfElem>>>,
    /// How often σ squares an element of a binary ground field.
    squarings: usize,
}

impl FrobeniusPower {
    /// a ↦ a^(p^times) on `k`.
    pub fn new(k: &Gf, times: usize) -> Self {
        let image = |z: &GfElem| (0..times % k.level_of([z]).degree()).fold(z.clone(), |image, _| k.frobenius(&image));
        Self::with(k, times % k.ground_field().degree(), image)
    }

    pub(super) fn with(k: &Gf, squarings: usize, image: impl Fn(&GfElem) -> GfElem) -> Self {
        let mut levels: Vec<_> = k.levels().collect();
        levels.pop();
        let mut is_identity = squarings == 0;
        let table = |level: &&Gf| {
            let moved = image(&level.generator());
            is_identity &= moved == level.generator();
            (!is_identity).then(|| level.powers(&moved).take(level.modulus().degree()).collect())
        };
        let mut powers: Vec<_> = levels.iter().rev().map(table).collect();
        powers.reverse();
        Self { powers, squarings }
    }

    /// `k` is the field that this was made for.
    pub fn apply(&self, a: &GfElem, k: &Gf) -> GfElem {
        self.apply_from(&self.powers, a, k)
    }

    fn apply_from(&self, tables: &[Option<Vec<GfElem>>], a: &GfElem, k: &Gf) -> GfElem {
        let ([Some(powers), lower @ ..], Some(below)) = (tables, k.below()) else {
            return (0..self.squarings).fold(a.clone(), |image, _| k.square(&image));
        };
        let images: Vec<_> = below.split(a).iter().map(|c| self.apply_from(lower, c, below)).collect();
        k.dot(images.iter().zip(powers))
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
