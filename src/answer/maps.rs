//! Maps on the equations as they were given. None is made without substitution into those.

use std::sync::Arc;

use crate::algebra::number::Overfield;
use crate::algebra::{AnyElem, AnyField, Gf, Inclusion, Number, Ring};
use crate::curves::check::{Equation, PrintedMap, check_embedding, check_map};
use crate::curves::curve::{Map, Model};
use crate::curves::galois::Extension;
use crate::error::{Error, Result};

/// The source and the target of some maps, over the field of those maps.
#[derive(Debug)]
pub struct Ends {
    /// Of the curves' own field in that of the maps.
    pub inclusion: Inclusion,
    pub source: Arc<Model<AnyField>>,
    pub target: Arc<Model<AnyField>>,
}

/// A normalised map that has been substituted into its two equations.
#[derive(Clone, Debug)]
pub struct CheckedMap {
    ends: Arc<Ends>,
    map: Arc<Map<AnyField>>,
}

pub fn equation<K: Ring>(model: &Model<K>) -> Equation<'_, K> {
    Equation { f: model.f.poly.coefficients(), h: model.h.poly.coefficients(), genus: model.genus() }
}

pub fn maps_left_out() -> Error {
    Error::input("this needs the maps over the closure, which were left out")
}

pub fn inclusion_of(extension: &Extension) -> Inclusion {
    let [base, field] = [&extension.base, &extension.field].map(|k| AnyField::Finite(k.clone()));
    Inclusion::new(&base, &field, &extension.generator_image().into())
}

pub fn inclusion_of_overfield(over: &Overfield) -> Inclusion {
    let [base, field] = [&over.base, &over.field].map(|k| AnyField::Number(k.clone()));
    Inclusion::new(&base, &field, &over.image.clone().into())
}

impl Ends {
    /// The models are over the base of `inclusion`.
    pub fn new(inclusion: Inclusion, source: &Model<AnyField>, target: &Model<AnyField>) -> Result<Arc<Self>> {
        let k = &inclusion.field;
        if let Some(image) = inclusion.generator_image() {
            check_embedding(inclusion.base.modulus().coefficients(), image, k)?;
        }
        let raised = |model: &Model<AnyField>| Arc::new(model.map(k, |c| inclusion.raise(c)));
        let is_loop = std::ptr::eq(source, target);
        let source = raised(source);
        let target = if is_loop { source.clone() } else { raised(target) };
        Ok(Arc::new(Self { inclusion, source, target }))
    }

    /// For the automorphisms over the curve's own field.
    pub fn of_own_field(model: Model<AnyField>, k: &AnyField) -> Arc<Self> {
        let source = Arc::new(model);
        Arc::new(Self { inclusion: Inclusion::identity(k), target: source.clone(), source })
    }

    /// For a question that needs the maps over the closure.
    pub fn required(ends: &Option<Arc<Self>>) -> Result<Arc<Self>> {
        ends.clone().ok_or_else(maps_left_out)
    }

    pub fn field(&self) -> &AnyField {
        &self.inclusion.field
    }
}

/// The same map with an integral matrix, unless it has one. Substitution is then spared all gcds.
fn without_denominators(map: &Map<AnyField>, k: &AnyField) -> Option<Map<AnyField>> {
    let AnyField::Number(_) = k else { return None };
    let denominator =
        Some(Number::common_denominator(map.matrix.0.iter().map(AnyElem::number))).filter(|d| !d.is_one())?;
    let scale = Number::integer(denominator).into();
    let power = k.pow(&scale, map.weight() as u64);
    Some(Map { matrix: map.matrix.map(|c| k.mul(c, &scale)), e: k.mul(&map.e, &power), u: map.u.scale(&power, k) })
}

impl CheckedMap {
    pub fn new(ends: &Arc<Ends>, map: Map<AnyField>) -> Result<Self> {
        let k = ends.field();
        let map = Arc::new(if *map.matrix.pivot(k) == k.one() { map } else { map.normalised(k) });
        let integral = without_denominators(&map, k);
        let checked = integral.as_ref().unwrap_or(&map);
        let printed = PrintedMap { matrix: &checked.matrix.0, e: &checked.e, u: checked.u.poly.coefficients() };
        check_map(&printed, &equation(&ends.source), &equation(&ends.target), k)?;
        Ok(Self { ends: ends.clone(), map })
    }

    /// From a map between the equations Y² = f + h²/4.
    pub fn from_branch_forms(ends: &Arc<Ends>, map: Map<AnyField>) -> Result<Self> {
        Self::new(ends, ends.source.restore_h(map, &ends.target, ends.field()))
    }

    /// From a map that a search over a finite field has found.
    pub fn from_search(ends: &Arc<Ends>, map: &Map<Gf>) -> Result<Self> {
        let map = map.map(ends.field(), |c| c.clone().into());
        if ends.field().small_characteristic() == 2 { Self::new(ends, map) } else { Self::from_branch_forms(ends, map) }
    }

    pub fn ends(&self) -> &Ends {
        &self.ends
    }

    pub fn map(&self) -> &Map<AnyField> {
        &self.map
    }

    pub fn inverse(&self) -> Result<Self> {
        let Ends { inclusion, source, target } = &*self.ends;
        let ends = Arc::new(Ends { inclusion: inclusion.clone(), source: target.clone(), target: source.clone() });
        Self::new(&ends, self.map.inverse(ends.field()))
    }

    /// `self` after `first`. They must be over one field, or one of them over the curves' own.
    pub fn after(&self, first: &Self) -> Result<Self> {
        let mut inclusions = [&first.ends.inclusion, &self.ends.inclusion];
        inclusions.sort_by_cached_key(|inclusion| inclusion.degree());
        let [low, high] = inclusions;
        if low.base != high.base || (low.degree() > 1 && low != high) {
            return Err(Error::input("the two maps are over different fields"));
        }
        let k = &high.field;
        let raised = |part: &Self| {
            let raise = |c: &AnyElem| if part.ends.inclusion == *high { c.clone() } else { high.raise(c) };
            (part.ends.source.map(k, raise), part.map.map(k, raise), part.ends.target.map(k, raise))
        };
        let (source, inner, middle) = raised(first);
        let (same_middle, outer, target) = raised(self);
        if middle != same_middle {
            return Err(Error::input("the first map does not end on the equation where the second starts"));
        }
        Self::new(
            &Arc::new(Ends { inclusion: high.clone(), source: Arc::new(source), target: Arc::new(target) }),
            outer.compose(&inner, k),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Poly;
    use crate::curves::curve::Mobius;
    use crate::error::ErrorKind;

    #[test]
    fn a_map_without_its_u_is_withheld() {
        let k = &AnyField::prime(&11u8.into());
        let model = Model::new(Poly::monomial(k.one(), 5, k), Poly::one(k), "a", k).unwrap();
        let ends = Ends::new(Inclusion::identity(k), &model, &model).unwrap();
        let involution = Map::diagonal(Mobius::identity(k), k.integer(-1), 3);
        assert_eq!(
            CheckedMap::from_branch_forms(&ends, involution.clone()).unwrap().map.u.poly,
            Poly::constant(k.integer(-1), k)
        );
        assert_eq!(CheckedMap::new(&ends, involution).unwrap_err().kind(), ErrorKind::Check);
    }
}
