//! The field of a script. Singular takes one generator over the prime field, and a tower has several.

use crate::algebra::finite::Embedding;
use crate::algebra::{FiniteField, Gf, GfElem, LabelledSpan};

/// A simple extension of the prime field that is isomorphic to a field of a tower.
pub struct ScriptField {
    pub field: Gf,
    /// To the tower and back, unless `field` is itself a field of the tower.
    maps: Option<(Embedding, LabelledSpan<Gf>)>,
}

impl ScriptField {
    /// For the lowest field of the tower `k` that holds the coefficients.
    pub fn new<'a>(coefficients: impl Iterator<Item = &'a GfElem>, k: &Gf) -> Self {
        let level = k.level_of(coefficients);
        if level.below().is_none_or(|below| below.degree() == 1) {
            return Self { field: level.clone(), maps: None };
        }
        let (field, embedding) = Embedding::flattening(level);
        let retraction = embedding.lowering();
        Self { field, maps: Some((embedding, retraction)) }
    }

    pub fn to_script(&self, a: &GfElem) -> GfElem {
        let Some((_, retraction)) = &self.maps else { return a.clone() };
        retraction.preimage(a).expect("an isomorphism of fields is onto")
    }

    pub fn to_tower(&self, a: &GfElem) -> GfElem {
        self.maps.as_ref().map_or_else(|| a.clone(), |(embedding, _)| embedding.raise(a))
    }
}
