//! The automorphisms that Frobenius fixes, found without going through a large group.

use indexmap::IndexSet;

use super::{Geometric, Subgroup};
use crate::Result;
use crate::algebra::{Ext, PrimeField};
use crate::curve::{Lift, LinePoint};

/// Below this reduced order, trying every element beats choosing a base.
const SEARCH_ALL_BELOW: u64 = 128;

impl<P: PrimeField> Geometric<P> {
    pub(super) fn is_defined_over(&self, map: &Lift<Ext<P>>, degree: usize) -> bool {
        map.entries().all(|a| self.tower.conjugate(a, degree) == *a)
    }

    pub(super) fn matrices_are_defined_over(&self, degree: usize) -> bool {
        self.group.generators.iter().all(|map| self.conjugate(map, degree).matrix == map.matrix)
    }

    /// The group over the extension of the given degree, with its maps still over the top.
    pub fn over(&self, degree: usize) -> Result<Subgroup<P>> {
        let (k, chain, generators) = (self.tower.top(), &self.group.chain, &self.group.generators);
        let Some(moved) = generators.iter().find(|map| !self.is_defined_over(map, degree)) else {
            return Ok(self.group.clone());
        };
        let fixed = if self.matrices_are_defined_over(degree) {
            // The kernel of the sign that Frobenius puts on e, by Schreier's lemma.
            let back = moved.inverse(k);
            let pairs = generators.iter().map(|map| match self.is_defined_over(map, degree) {
                true => [map.clone(), moved.compose(map, k).compose(&back, k)],
                false => [map.compose(&back, k), moved.compose(map, k)],
            });
            pairs.flatten().collect()
        } else {
            self.defined_in_coset(chain.identity(), degree)
        };
        Subgroup::new(chain.emptied().with_involution().with(&fixed), self.form.degree)
    }

    /// The normalised maps left∘g that are defined over the extension of this degree, up to sign.
    pub(super) fn defined_in_coset(&self, left: &Lift<Ext<P>>, degree: usize) -> Vec<Lift<Ext<P>>> {
        let (k, chain) = (self.tower.top(), &self.group.chain);
        let conjugate = |point: &LinePoint<Ext<P>>| point.as_ref().map(|x| self.tower.conjugate(x, degree));
        // Such a map commutes with Frobenius, so its image of a point gives those of the conjugates.
        let moved = chain.first_orbit().find(|point| conjugate(point) != **point);
        let rebased = moved.filter(|_| chain.reduced_order() >= SEARCH_ALL_BELOW).map(|point| {
            let conjugates = std::iter::successors(Some(point.clone()), |point| Some(conjugate(point))).take(3);
            chain.rebased(conjugates.chain(chain.base().cloned()).collect::<IndexSet<_>>())
        });
        let chain = rebased.as_ref().unwrap_or(chain);
        let base: Vec<_> = chain.base().collect();
        let follows = [false, *base[1] == conjugate(base[0]), *base[2] == conjugate(base[1])];
        let forced = |depth: usize, prefix: &Lift<Ext<P>>| {
            follows[depth].then(|| conjugate(&prefix.matrix.apply(base[depth - 1], k)))
        };
        chain
            .coset_where(left, forced)
            .map(|map| map.normalised(k))
            .filter(|map| self.is_defined_over(map, degree))
            .collect()
    }
}
