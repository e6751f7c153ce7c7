//! A finite group of maps as a stabiliser chain.
//!
//! A map of the line is known by the images of three points, so three levels suffice, and PGL₂(r)
//! takes about 3r stored maps for its r³ elements. The algorithm is Sims's, as in Knuth, *Efficient
//! representation of perm groups*, Combinatorica 11 (1991), algorithms A and B.

use indexmap::IndexMap;

use super::form::Form;
use super::map::Map;
use super::mobius::{LinePoint, Mobius, orbit, point_key};
use crate::algebra::{Gf, Poly, Ring};
use crate::stop;

#[derive(Clone, Debug)]
pub struct Chain {
    k: Gf,
    /// The h of the curve, which gives the hyperelliptic involution.
    h: Form<Gf>,
    levels: [Level; 3],
    has_involution: bool,
}

/// The subgroup that fixes the earlier levels' points.
#[derive(Clone, Debug)]
struct Level {
    point: LinePoint<Gf>,
    generators: Vec<Map<Gf>>,
    /// For each point of the orbit, a map that takes `point` there, and its inverse.
    orbit: IndexMap<LinePoint<Gf>, [Map<Gf>; 2]>,
}

impl Chain {
    /// The trivial group. Its base is the first three distinct points of `preferred`, ∞, 0, 1.
    pub fn trivial(preferred: impl IntoIterator<Item = LinePoint<Gf>>, h: &Form<Gf>, k: &Gf) -> Self {
        let points = preferred.into_iter().take(3).chain([None, Some(k.zero()), Some(k.one())]);
        let base: indexmap::IndexSet<_> = points.collect();
        let identity = Map::identity(h.degree, k);
        let levels = [0, 1, 2].map(|i| Level {
            point: base[i].clone(),
            generators: Vec::new(),
            orbit: IndexMap::from([(base[i].clone(), [identity.clone(), identity.clone()])]),
        });
        Self { k: k.clone(), h: h.clone(), levels, has_involution: false }
    }

    /// The group that maps of finite order generate.
    pub fn generated(generators: &[Map<Gf>], h: &Form<Gf>, k: &Gf) -> Self {
        // Wild groups are large, but the fixed points of their elements of order p are few.
        let matrices: Vec<_> = generators.iter().map(|g| g.matrix.clone()).collect();
        let short_orbit = matrices.iter().find_map(|m| m.parabolic_point(k)).map(|point| orbit(point, &matrices, k));
        Self::trivial(short_orbit.into_iter().flatten(), h, k).with(generators)
    }

    /// The group of maps of the line that the matrices generate.
    pub fn of_matrices(matrices: &[Mobius<Gf>], k: &Gf) -> Self {
        let maps: Vec<_> = matrices.iter().map(|m| Map::of_the_line(m.clone(), k)).collect();
        Self::generated(&maps, &Form::new(Poly::zero(), 0), k)
    }

    pub fn field(&self) -> &Gf {
        &self.k
    }

    pub fn h(&self) -> &Form<Gf> {
        &self.h
    }

    pub fn identity(&self) -> &Map<Gf> {
        &self.levels[0].orbit[0][0]
    }

    /// The product with the hyperelliptic involution.
    pub fn opposite(&self, map: &Map<Gf>) -> Map<Gf> {
        map.opposite(&self.h, &self.k)
    }

    /// The trivial subgroup, on the same base.
    pub fn emptied(&self) -> Self {
        Self::trivial(self.base().cloned(), &self.h, &self.k)
    }

    /// The same group on another base.
    pub fn rebased(&self, preferred: impl IntoIterator<Item = LinePoint<Gf>>) -> Self {
        let mut chain = Self::trivial(preferred, &self.h, &self.k);
        chain.has_involution = self.has_involution;
        if chain.base().eq(self.base()) { self.clone() } else { chain.with(self.generators()) }
    }

    pub fn with(mut self, generators: &[Map<Gf>]) -> Self {
        for generator in generators {
            self.insert(generator);
        }
        self
    }

    pub fn with_involution(mut self) -> Self {
        self.has_involution = true;
        self
    }

    /// Enlarges the group to contain `map`.
    pub fn insert(&mut self, map: &Map<Gf>) {
        self.insert_at(0, map);
    }

    fn insert_at(&mut self, depth: usize, map: &Map<Gf>) {
        let k = self.k.clone();
        if let Some(scalar) = self.sift(depth, map.clone()) {
            self.has_involution = self.has_involution || !scalar.is_identity(&k);
            return;
        }
        self.levels[depth].generators.push(map.clone());
        let mut pending: Vec<_> = self.levels[depth].orbit.values().map(|[to, _]| map.compose(to, &k)).collect();
        while let Some(product) = pending.pop() {
            stop::check();
            let level = &mut self.levels[depth];
            let image = product.matrix.apply(&level.point, &k);
            if let Some([_, back]) = level.orbit.get(&image) {
                let stabilising = back.compose(&product, &k);
                self.insert_at(depth + 1, &stabilising);
            } else {
                pending.extend(level.generators.iter().map(|g| g.compose(&product, &k)));
                let back = product.inverse(&k);
                level.orbit.insert(image, [product, back]);
            }
        }
    }

    /// Divides `map` by the group's element with the same matrix, if there is one.
    fn sift(&self, depth: usize, mut map: Map<Gf>) -> Option<Map<Gf>> {
        for level in &self.levels[depth..] {
            if map.matrix.is_identity(&self.k) {
                break;
            }
            let [_, back] = level.orbit.get(&map.matrix.apply(&level.point, &self.k))?;
            map = back.compose(&map, &self.k);
        }
        Some(map)
    }

    pub fn contains_matrix_of(&self, map: &Map<Gf>) -> bool {
        self.sift(0, map.clone()).is_some()
    }

    pub fn has_involution(&self) -> bool {
        self.has_involution
    }

    /// The order of the image in PGL₂.
    pub fn reduced_order(&self) -> u64 {
        self.levels.iter().map(|level| level.orbit.len() as u64).product()
    }

    pub fn order(&self) -> u64 {
        if self.has_involution { 2 * self.reduced_order() } else { self.reduced_order() }
    }

    /// Maps that generate the group modulo the hyperelliptic involution.
    pub fn generators(&self) -> &[Map<Gf>] {
        &self.levels[0].generators
    }

    pub fn matrices(&self) -> Vec<Mobius<Gf>> {
        self.generators().iter().map(|g| g.matrix.clone()).collect()
    }

    pub fn base(&self) -> impl Iterator<Item = &LinePoint<Gf>> {
        self.levels.iter().map(|level| &level.point)
    }

    /// For each level, the matrices that take its point to those of its orbit, the identity first.
    pub fn transversals(&self) -> [Vec<Mobius<Gf>>; 3] {
        self.levels.each_ref().map(|level| level.orbit.values().map(|[to, _]| to.matrix.clone()).collect())
    }

    /// The orbit of the first base point.
    pub fn first_orbit(&self) -> impl ExactSizeIterator<Item = &LinePoint<Gf>> {
        self.levels[0].orbit.keys()
    }

    /// One map for each element of the image in PGL₂.
    pub fn reduced_elements(&self) -> impl Iterator<Item = Map<Gf>> {
        self.coset_where(self.identity(), |_, _| None)
    }

    /// The maps left∘g, one for each matrix. `forced` may dictate the image of base point
    /// number `depth` from a map that already has the right images of the earlier ones.
    pub fn coset_where<'a>(
        &'a self,
        left: &Map<Gf>,
        forced: impl Fn(usize, &Map<Gf>) -> Option<LinePoint<Gf>> + Copy + 'a,
    ) -> Box<dyn Iterator<Item = Map<Gf>> + 'a> {
        let k = &self.k;
        let start: Box<dyn Iterator<Item = Map<Gf>>> = Box::new(std::iter::once(left.clone()));
        self.levels.iter().enumerate().fold(start, |prefixes, (depth, level)| {
            Box::new(prefixes.flat_map(move |prefix| {
                stop::check();
                let choices = match forced(depth, &prefix) {
                    Some(image) => {
                        let index = level.orbit.get_index_of(&prefix.matrix.inverse(k).apply(&image, k));
                        index.map_or(0..0, |i| i..i + 1)
                    }
                    None => 0..level.orbit.len(),
                };
                choices.map(move |i| prefix.compose(&level.orbit[i][0], k))
            }))
        })
    }

    /// The map left∘g whose image of each base point has the rank that `choose` picks from a
    /// count. Up to sign it depends on the coset and the base alone, not on the generators.
    pub fn select(&self, left: &Map<Gf>, mut choose: impl FnMut(usize) -> usize) -> Map<Gf> {
        let k = &self.k;
        self.levels.iter().fold(left.clone(), |prefix, level| {
            let mut options: Vec<_> = level.orbit.iter().collect();
            options.sort_by_cached_key(|(point, _)| point_key(&prefix.matrix.apply(point, k), k));
            let (_, [to, _]) = options[choose(options.len())];
            prefix.compose(to, k)
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::testing::*;

    #[test]
    fn a_chain_lists_the_closure_of_its_generators() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &odd_fields()[..4] {
            for _ in 0..12 {
                let generators = [(); 2].map(|()| random_matrix(k, &mut rng));
                let mut closure = indexmap::IndexSet::from([Mobius::identity(k)]);
                let mut next = 0;
                while let Some(m) = closure.get_index(next).cloned() {
                    closure.extend(generators.iter().map(|g| g.compose(&m, k).normalised(k)));
                    next += 1;
                }
                let chain = Chain::of_matrices(&generators, k);
                assert_eq!(chain.reduced_order(), closure.len() as u64);
                let listed: HashSet<_> = chain.reduced_elements().map(|map| map.matrix.normalised(k)).collect();
                assert_eq!(listed, closure.into_iter().collect());
            }
        }
    }
}
