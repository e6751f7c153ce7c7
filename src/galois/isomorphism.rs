//! Among all isomorphisms between two curves, one over the smallest field.
//!
//! They are one of them after each automorphism of the source. So for each degree in turn, that
//! coset is searched for maps that the power of Frobenius fixes.

use super::definition::{Geometric, descend, lift};
use super::extension::Extension;
use super::subgroup::lift_key;
use crate::algebra::Gf;
use crate::algebra::finite::radicals::smaller_sign;
use crate::algebra::integer::divisors;
use crate::curve::{Form, Map, Mobius, Model, point_key};
use crate::error::Result;
use crate::progress::Progress;
use crate::stop;

/// A map from y² = source to y² = target, which are over `base`. `first` is the matrix of one, and
/// `generators` give the reduced group of the source; they are over `k`, which has grown from `base`.
pub fn simplest_isomorphism(
    [source, target]: [&Form<Gf>; 2],
    base: &Gf,
    first: &Mobius<Gf>,
    (generators, mut k): (Vec<Mobius<Gf>>, Gf),
    reduced_order: u64,
) -> Result<(Extension, Map<Gf>)> {
    let mut maps = vec![lift(first, source, target, &mut k)?];
    stop::report(Progress::Isomorphic(true));
    for matrix in &generators {
        maps.push(lift(matrix, source, source, &mut k)?);
    }
    let (extension, map) =
        simplest_among(&Model::of_form(source.clone()), &Extension::of_tower(base, &k), &maps, reduced_order)?;
    let k = &extension.field;
    let written = map.with_monic_denominator(k);
    let map = Map { e: smaller_sign(k, written.e), ..written }.normalised(k);
    Ok((extension, map))
}

/// The first of the normalised `maps` is an isomorphism from `source`, and the others generate its reduced group.
pub fn simplest_among(
    source: &Model<Gf>,
    reached: &Extension,
    maps: &[Map<Gf>],
    reduced_order: u64,
) -> Result<(Extension, Map<Gf>)> {
    let (extension, maps) = descend(reached, maps)?;
    stop::report(Progress::Step("looking for the map over the least field"));
    let whole = Geometric::of_maps(source, &maps[1..], reduced_order, extension)?;
    let (k, map) = (whole.field(), whole.simplest_in_coset(&maps[0]));
    let map = std::cmp::min_by_key(whole.group.chain.opposite(&map), map, |map| lift_key(map, k));
    descend(&whole.extension, &[map]).map(|(extension, mut maps)| (extension, maps.remove(0)))
}

impl Geometric {
    /// The normalised map first∘g over the least field that has the least images of the base points.
    fn simplest_in_coset(&self, first: &Map<Gf>) -> Map<Gf> {
        let (k, chain) = (self.field(), &self.group.chain);
        let least = chain.select(first, |_| 0);
        let defined_over = |degree| {
            if !self.matrices_are_defined_over(degree) {
                return self.defined_in_coset(&least, degree);
            }
            // Then only the sign of e can move, and one generator is enough to mend it.
            let neighbours = self.group.generators.iter().map(|map| least.compose(map, k)).chain([least.clone()]);
            neighbours.map(|map| map.normalised(k)).filter(|map| self.is_defined_over(map, degree)).collect()
        };
        let images =
            |map: &Map<Gf>| chain.base().map(|point| point_key(&map.matrix.apply(point, k), k)).collect::<Vec<_>>();
        let mut by_degree = divisors(self.extension.degree()).map(defined_over);
        by_degree
            .find_map(|maps| maps.into_iter().min_by_key(images))
            .expect("every map is defined over the whole field")
    }
}
