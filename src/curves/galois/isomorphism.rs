//! Among all isomorphisms between two curves, one over the smallest field.
//!
//! They are one of them after each automorphism of the source. So for each degree in turn, that
//! coset is searched for maps that the power of Frobenius fixes.

use super::definition::{Geometric, MapField};
use super::extension::Extension;
use super::subgroup::lift_key;
use crate::algebra::Gf;
use crate::algebra::finite::radicals::smaller_sign;
use crate::algebra::integer::divisors;
use crate::curves::curve::{Map, Model, point_key};
use crate::error::Result;
use crate::stop;

/// Above this degree over a prime field of one word, or the same cost for a longer prime, no standard copy is built of
/// a field that only helps to choose a map.
pub const SMALL_FIELD_DEGREE: usize = 16;

/// All the isomorphisms between two curves.
pub struct Coset {
    whole: Geometric,
    first: Map<Gf>,
}

/// The normalised one of the two maps above a matrix whose e prints shorter, outside characteristic 2.
pub fn with_smaller_sign(map: &Map<Gf>, k: &Gf) -> Map<Gf> {
    let written = map.with_monic_denominator(k);
    Map { e: smaller_sign(k, written.e), ..written }.normalised(k)
}

impl Coset {
    /// The first of the normalised `maps` is an isomorphism from `source`, and the others generate its reduced group.
    /// Over the standard field, the choice of a map does not depend on them.
    pub fn new(
        source: &Model<Gf>,
        reached: Extension,
        maps: Vec<Map<Gf>>,
        reduced_order: u64,
        field: MapField,
    ) -> Result<Self> {
        let (extension, mut maps) = field.moved(reached, maps)?;
        stop::step("looking for the map over the least field");
        let (first, source) = (maps.remove(0), source.map(&extension.field, |c| extension.raise(c)));
        Ok(Self { whole: Geometric::of_maps(source, &maps, reduced_order, extension)?, first })
    }

    /// One over a field of least degree, and that degree.
    pub fn simplest(&self) -> (Map<Gf>, usize) {
        let (whole, map) = (&self.whole, self.whole.simplest_in_coset(&self.first));
        let map = std::cmp::min_by_key(whole.group.chain.opposite(&map), map, |map| lift_key(map, whole.field()));
        let degree = whole.extension.degree_of(map.entries());
        (map, degree)
    }

    /// Such a map over the standard copy of its own field.
    pub fn written(&self, map: Map<Gf>) -> Result<(Extension, Map<Gf>)> {
        let (extension, mut maps) = MapField::Standard.moved(self.whole.extension.clone(), vec![map])?;
        let (k, map) = (&extension.field, maps.remove(0));
        let map = if k.has_characteristic_two() { map } else { with_smaller_sign(&map, k) };
        Ok((extension, map))
    }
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
            let neighbours = self.group.generators().iter().map(|map| least.compose(map, k)).chain([least.clone()]);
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
