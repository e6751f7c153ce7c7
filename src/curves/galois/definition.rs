//! The action on y, and the smallest field that holds the maps.
//!
//! A map is defined over a field when its normalised entries lie there. Products of such maps are
//! too, so the entries of any generators generate the field of definition.

use super::extension::Extension;
use super::subgroup::Subgroup;
use crate::algebra::Gf;
use crate::curves::curve::{Chain, Map, Mobius, Model};
use crate::curves::search::artin_schreier;
use crate::error::{Error, Result};
use crate::stop;

/// The automorphism group of a curve over the closure.
pub struct Geometric {
    /// From the given field to one that holds every map.
    pub extension: Extension,
    /// The equation that the maps act on, over that field.
    pub model: Model<Gf>,
    pub group: Subgroup,
}

/// Which field the maps end up over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MapField {
    /// The standard copy of the least field that holds them all.
    Standard,
    /// Whichever the computation reached, for results that print no map.
    Any,
}

/// A normalised map between two models with this matrix. `k` grows as it needs. Outside characteristic 2 the models have h = 0, and
/// target∘M = e²·source.
pub fn lift(matrix: &Mobius<Gf>, [source, target]: [&Model<Gf>; 2], k: &mut Gf) -> Result<Map<Gf>> {
    if k.has_characteristic_two() {
        return artin_schreier::lift(matrix, [source, target], k);
    }
    let matrix = matrix.normalised(k);
    let multiplier = target.f.multiplier(&matrix, &source.f, k);
    let e = k.adjoin_sqrt(&multiplier.ok_or_else(|| Error::check("a matrix does not preserve the branch points"))?)?;
    Ok(Map::diagonal(matrix, e, source.h.degree))
}

/// An automorphism above each matrix.
pub fn lifts(matrices: &[Mobius<Gf>], model: &Model<Gf>, k: &mut Gf) -> Result<Vec<Map<Gf>>> {
    matrices.iter().map(|matrix| lift(matrix, [model; 2], k)).collect()
}

impl MapField {
    /// Moves normalised maps to this field, from the one that was reached.
    pub(super) fn moved(self, reached: Extension, maps: Vec<Map<Gf>>) -> Result<(Extension, Vec<Map<Gf>>)> {
        if self == Self::Any {
            return Ok((reached, maps));
        }
        stop::step("writing the maps over their field of definition");
        let (standard, down) = reached.descend(reached.degree_of(maps.iter().flat_map(Map::entries)))?;
        let maps = maps.iter().map(|map| map.try_map(&standard.field, &down)).collect::<Result<_>>()?;
        Ok((standard, maps))
    }
}

impl Geometric {
    /// The group of a model over `base`. The matrices are over `k`, which has grown from it, and must generate a group of order
    /// `reduced_order`.
    pub fn new(
        model: &Model<Gf>,
        base: &Gf,
        (matrices, mut k): (Vec<Mobius<Gf>>, Gf),
        reduced_order: u64,
        field: MapField,
    ) -> Result<Self> {
        let maps = lifts(&matrices, model, &mut k)?;
        let (extension, maps) = field.moved(Extension::of_tower(base, &k), maps)?;
        Self::of_maps(model.map(&extension.field, |c| extension.raise(c)), &maps, reduced_order, extension)
    }

    /// The group of a model that is over the field of the maps.
    pub fn of_maps(model: Model<Gf>, maps: &[Map<Gf>], reduced_order: u64, extension: Extension) -> Result<Self> {
        let k = &extension.field;
        let chain = Chain::generated(maps, &model.h, k).with_involution();
        if chain.reduced_order() != reduced_order {
            let found = chain.order();
            return Err(Error::check(format!(
                "the generators give a group of order {found}, not {}",
                2 * reduced_order
            )));
        }
        Ok(Self { group: Subgroup::new(chain, model.f.degree)?, model, extension })
    }

    pub fn field(&self) -> &Gf {
        &self.extension.field
    }

    /// Frobenius over the given field, applied `times` times to a map.
    pub fn conjugate(&self, map: &Map<Gf>, times: usize) -> Map<Gf> {
        map.map(self.field(), |a| self.extension.conjugate(a, times))
    }
}
