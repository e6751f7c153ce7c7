//! A group V:Cn of affine maps, over a field that holds them.

use super::affine::affine_matrix;
use crate::algebra::{Gf, GfElem, Ring};
use crate::curves::curve::Mobius;

/// The maps t ↦ t + v for v in V, and t ↦ centre + ζ·(t − centre), in the coordinate x = frame(t).
pub struct AffineGroup {
    pub frame: Mobius<Gf>,
    /// A basis of V.
    pub translations: Vec<GfElem>,
    /// The odd order of ζ.
    pub rotations: usize,
    pub zeta: GfElem,
    pub centre: GfElem,
}

impl AffineGroup {
    pub fn order(&self) -> u64 {
        (self.rotations as u64) << self.translations.len()
    }

    /// In the coordinate x.
    pub fn translation(&self, v: &GfElem, k: &Gf) -> Mobius<Gf> {
        Mobius::translation(v.clone(), k).conjugate_by(&self.frame, k)
    }

    /// The rotation, unless it is trivial, and a basis of V over GF(2)(ζ).
    pub fn generators(&self, k: &Gf) -> Vec<Mobius<Gf>> {
        let beta = k.mul(&self.centre, &k.add(&self.zeta, &k.one()));
        let rotation = (self.rotations > 1).then(|| affine_matrix(&self.zeta, &beta, k).conjugate_by(&self.frame, k));
        let (mut generators, mut reached): (Vec<_>, Vec<_>) = (rotation.into_iter().collect(), Vec::new());
        for v in &self.translations {
            if !k.is_zero(&k.modulo_span(v, &reached)) {
                generators.push(self.translation(v, k));
                reached.extend(k.powers(&self.zeta).take(self.translations.len()).map(|power| k.mul(&power, v)));
            }
        }
        generators
    }
}
