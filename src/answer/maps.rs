//! Maps on the equations as they were given. None is made without substitution into those.

use std::sync::Arc;

use crate::algebra::{FiniteField, Gf, GfElem};
use crate::check::{Equation, PrintedMap, check_embedding, check_map};
use crate::curve::{Map, Model};
use crate::error::{Error, Result};
use crate::galois::Extension;

/// The source and the target of some maps, over the field of those maps.
#[derive(Debug)]
pub struct Ends {
    pub extension: Extension,
    pub source: Model<Gf>,
    pub target: Model<Gf>,
}

/// A normalised map that has been substituted into its two equations.
#[derive(Clone, Debug)]
pub struct CheckedMap {
    ends: Arc<Ends>,
    map: Map<Gf>,
}

pub fn equation(model: &Model<Gf>) -> Equation<'_, Gf> {
    Equation { f: model.f.poly.coefficients(), h: model.h.poly.coefficients(), genus: model.genus() }
}

impl Ends {
    /// The models are over the base of `extension`.
    pub fn new(extension: Extension, source: &Model<Gf>, target: &Model<Gf>) -> Result<Arc<Self>> {
        let k = &extension.field;
        check_embedding(extension.base.modulus().coefficients(), &extension.generator_image(), k)?;
        let [source, target] = [source, target].map(|model| model.map(k, |c| extension.raise(c)));
        Ok(Arc::new(Self { extension, source, target }))
    }

    pub fn field(&self) -> &Gf {
        &self.extension.field
    }
}

impl CheckedMap {
    pub fn new(ends: &Arc<Ends>, map: &Map<Gf>) -> Result<Self> {
        let k = ends.field();
        let map = map.normalised(k);
        let printed = PrintedMap { matrix: &map.matrix.0, e: &map.e, u: map.u.poly.coefficients() };
        check_map(&printed, &equation(&ends.source), &equation(&ends.target), k)?;
        Ok(Self { ends: ends.clone(), map })
    }

    /// From a map between the equations Y² = f + h²/4.
    pub fn from_branch_forms(ends: &Arc<Ends>, map: &Map<Gf>) -> Result<Self> {
        Self::new(ends, &ends.source.restore_h(map, &ends.target, ends.field()))
    }

    pub fn ends(&self) -> &Ends {
        &self.ends
    }

    pub fn map(&self) -> &Map<Gf> {
        &self.map
    }

    pub fn inverse(&self) -> Result<Self> {
        let Ends { extension, source, target } = &*self.ends;
        let ends = Arc::new(Ends { extension: extension.clone(), source: target.clone(), target: source.clone() });
        Self::new(&ends, &self.map.inverse(ends.field()))
    }

    /// `self` after `first`. They must be over one field, or one of them over the curves' own.
    pub fn after(&self, first: &Self) -> Result<Self> {
        let [low, high] =
            if self.ends.extension.degree() < first.ends.extension.degree() { [self, first] } else { [first, self] }
                .map(|map| &map.ends.extension);
        let is_same_field = low.field == high.field && low.generator_image() == high.generator_image();
        if low.base != high.base || (low.degree() > 1 && !is_same_field) {
            return Err(Error::input("the two maps are over different fields"));
        }
        let k = &high.field;
        let raised = |part: &Self| {
            let raise = |c: &GfElem| if part.ends.field().degree() == k.degree() { c.clone() } else { high.raise(c) };
            (part.ends.source.map(k, raise), part.map.map(k, raise), part.ends.target.map(k, raise))
        };
        let (source, inner, middle) = raised(first);
        let (same_middle, outer, target) = raised(self);
        if middle != same_middle {
            return Err(Error::input("the first map does not end on the equation where the second starts"));
        }
        Self::new(&Arc::new(Ends { extension: high.clone(), source, target }), &outer.compose(&inner, k))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Poly};
    use crate::curve::Mobius;
    use crate::error::ErrorKind;
    use crate::testing::field;

    #[test]
    fn a_map_without_its_u_is_withheld() {
        let k = &field(11, 1);
        let model = Model::new(Poly::monomial(k.one(), 5, k), Poly::one(k), "a", k).unwrap();
        let ends = Ends::new(Extension::of_tower(k, k), &model, &model).unwrap();
        let involution = Map::diagonal(Mobius::identity(k), k.integer(-1), 3);
        assert_eq!(
            CheckedMap::from_branch_forms(&ends, &involution).unwrap().map.u.poly,
            Poly::constant(k.integer(-1), k)
        );
        assert_eq!(CheckedMap::new(&ends, &involution).unwrap_err().kind(), ErrorKind::Check);
    }
}
