//! The action on y, and the smallest field that holds the maps.
//!
//! A map is defined over a field when its normalised entries lie there. Products of such maps are
//! too, so the entries of any generators generate the field of definition.

use super::extension::Extension;
use super::subgroup::Subgroup;
use crate::algebra::Gf;
use crate::curves::curve::{Chain, Form, Map, Mobius, Model};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stop;

/// The automorphism group of a curve over the closure.
#[derive(Clone, Debug)]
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

/// The normalised map from y² = source to y² = target with this matrix: target∘M = e²·source.
pub fn lift(matrix: &Mobius<Gf>, source: &Form<Gf>, target: &Form<Gf>, k: &mut Gf) -> Result<Map<Gf>> {
    let matrix = matrix.normalised(k);
    let multiplier = target.multiplier(&matrix, source, k);
    let e = k.adjoin_sqrt(&multiplier.ok_or_else(|| Error::check("a matrix does not preserve the branch points"))?)?;
    Ok(Map::diagonal(matrix, e, source.degree / 2))
}

/// Moves normalised maps to the standard copy of the least field that holds them.
pub fn descend(extension: &Extension, maps: &[Map<Gf>]) -> Result<(Extension, Vec<Map<Gf>>)> {
    stop::report(Progress::Step("writing the maps over their field of definition"));
    let (standard, down) = extension.descend(extension.degree_of(maps.iter().flat_map(Map::entries)))?;
    let maps = maps.iter().map(|map| map.try_map(&standard.field, &down)).collect::<Result<_>>()?;
    Ok((standard, maps))
}

impl Geometric {
    /// The group of y² = form, which is over `base`. The matrices are over `k`, which has grown from
    /// it, and must generate a group of order `reduced_order`.
    pub fn new(
        form: &Form<Gf>,
        base: &Gf,
        (matrices, mut k): (Vec<Mobius<Gf>>, Gf),
        reduced_order: u64,
        field: MapField,
    ) -> Result<Self> {
        let maps = matrices.iter().map(|matrix| lift(matrix, form, form, &mut k)).collect::<Result<Vec<_>>>()?;
        Self::of_lifts(&Model::of_form(form.clone()), base, (maps, k), reduced_order, field)
    }

    /// The group that normalised maps on any model generate.
    pub fn of_lifts(
        model: &Model<Gf>,
        base: &Gf,
        (maps, k): (Vec<Map<Gf>>, Gf),
        reduced_order: u64,
        field: MapField,
    ) -> Result<Self> {
        let reached = Extension::of_tower(base, &k);
        let (extension, maps) = if field == MapField::Standard { descend(&reached, &maps)? } else { (reached, maps) };
        Self::of_maps(model, &maps, reduced_order, extension)
    }

    /// The model is over the base of `extension`, and the maps over its field.
    pub fn of_maps(model: &Model<Gf>, maps: &[Map<Gf>], reduced_order: u64, extension: Extension) -> Result<Self> {
        Self::over_own_field(model.map(&extension.field, |c| extension.raise(c)), maps, reduced_order, extension)
    }

    /// The group of a model that is over the field of the maps.
    pub fn over_own_field(
        model: Model<Gf>,
        maps: &[Map<Gf>],
        reduced_order: u64,
        extension: Extension,
    ) -> Result<Self> {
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

    /// The group of y² = form by the direct method, for the tests beside each algorithm.
    #[cfg(test)]
    pub fn by_covariants(form: &Form<Gf>, base: &Gf) -> Self {
        let mut k = base.clone();
        let solutions = crate::curves::search::covariant::solve(form, form, &mut k).unwrap();
        let generators = solutions.generators(&mut k).unwrap();
        Self::new(form, base, (generators, k), solutions.count(), MapField::Standard).unwrap()
    }

    /// The groups of some symmetric curves over small fields.
    #[cfg(test)]
    pub fn samples() -> Vec<Self> {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut samples = Vec::new();
        for k in &crate::testing::odd_fields()[..5] {
            for (degree, step) in [(6, 2), (6, 3), (6, 4), (6, 5), (6, 6), (8, 2), (8, 4), (8, 6), (10, 8), (12, 4)] {
                samples.extend(
                    crate::testing::symmetric_form(degree, step, k, &mut rng).map(|f| Self::by_covariants(&f, k)),
                );
            }
        }
        samples
    }
}
