//! Powers of Frobenius on a tower.

use super::element::GfElem;
use super::gf::Gf;
use crate::algebra::field::{Field, FiniteField};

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
