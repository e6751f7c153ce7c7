//! The automorphisms that a power σ of Frobenius fixes, found without going through a large group.

use indexmap::IndexSet;

use super::definition::Geometric;
use super::subgroup::Subgroup;
use crate::algebra::Gf;
use crate::curves::curve::{LinePoint, Map};
use crate::error::Result;

/// Below this reduced order, trying every element beats choosing a base.
const SEARCH_ALL_BELOW: u64 = 128;

impl Geometric {
    /// For a normalised map.
    pub(super) fn is_defined_over(&self, map: &Map<Gf>, degree: usize) -> bool {
        map.entries().all(|a| self.extension.conjugate(a, degree) == *a)
    }

    pub(super) fn matrices_are_defined_over(&self, degree: usize) -> bool {
        let matrices = self.group.chain.generators().iter().map(|map| map.matrix.normalised(self.field()));
        matrices.flat_map(|matrix| matrix.0).all(|a| self.extension.conjugate(&a, degree) == a)
    }

    /// The group over the extension of the given degree, with its maps still over the whole field.
    pub fn over(&self, degree: usize) -> Result<Subgroup> {
        let k = self.field();
        let chain = &self.group.chain;
        let generators: Vec<_> = chain.generators().iter().map(|map| map.normalised(k)).collect();
        let Some(moved) = generators.iter().find(|map| !self.is_defined_over(map, degree)) else {
            return Ok(self.group.clone());
        };
        let fixed = if self.matrices_are_defined_over(degree) {
            // Then σ(g) is g or its opposite, and which of the two is a homomorphism. Schreier's lemma
            // generates its kernel, from the coset representatives 1 and `moved`.
            let back = moved.inverse(k);
            let pairs = generators.iter().map(|map| match self.is_defined_over(map, degree) {
                true => [map.clone(), moved.compose(map, k).compose(&back, k)],
                false => [map.compose(&back, k), moved.compose(map, k)],
            });
            pairs.flatten().collect()
        } else {
            self.defined_in_coset(chain.identity(), degree)
        };
        Subgroup::new(chain.emptied().with_involution().with(&fixed), self.model.f.degree)
    }

    /// The normalised maps left∘g that are defined over the extension of this degree, one for each matrix.
    ///
    /// Such a map commutes with σ, so its image of a point P gives those of σ(P) and σ²(P). With
    /// these as the base of the chain, at most about |G|^(2/3) elements are tried.
    pub(super) fn defined_in_coset(&self, left: &Map<Gf>, degree: usize) -> Vec<Map<Gf>> {
        let (k, chain) = (self.field(), &self.group.chain);
        let conjugate = |point: &LinePoint<Gf>| point.as_ref().map(|x| self.extension.conjugate(x, degree));
        let moved = chain.first_orbit().find(|point| conjugate(point) != **point);
        let rebased = moved.filter(|_| chain.reduced_order() >= SEARCH_ALL_BELOW).map(|point| {
            let conjugates = std::iter::successors(Some(point.clone()), |point| Some(conjugate(point))).take(3);
            chain.rebased(conjugates.chain(chain.base().cloned()).collect::<IndexSet<_>>())
        });
        let chain = rebased.as_ref().unwrap_or(chain);
        let base: Vec<_> = chain.base().collect();
        let is_conjugate_of_previous = [false, *base[1] == conjugate(base[0]), *base[2] == conjugate(base[1])];
        let forced = |depth: usize, prefix: &Map<Gf>| {
            is_conjugate_of_previous[depth].then(|| conjugate(&prefix.matrix.apply(base[depth - 1], k)))
        };
        chain
            .coset_where(left, forced)
            .map(|map| map.normalised(k))
            .filter(|map| self.is_defined_over(map, degree))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer::divisors;

    #[test]
    fn the_subgroup_is_the_set_of_fixed_elements() {
        for whole in Geometric::samples() {
            let elements = whole.group.sorted_reduced_elements();
            for degree in divisors(whole.extension.degree()) {
                let fixed = elements.iter().filter(|map| whole.conjugate(map, degree) == **map).count();
                assert_eq!(whole.over(degree).unwrap().chain.reduced_order(), fixed as u64);
                assert_eq!(fixed == elements.len(), degree == whole.extension.degree());
            }
        }
    }
}
