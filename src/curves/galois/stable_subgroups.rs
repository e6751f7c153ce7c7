//! The subgroups of a reduced group that Galois maps to themselves, up to conjugacy by rational maps.

use indexmap::IndexSet;

use super::definition::Geometric;
use super::subgroup::Subgroup;
use crate::algebra::finite::radicals::sqrt;
use crate::algebra::groups::{StableSubgroups, closure_within, few_generators};
use crate::algebra::{Gf, Ring};
use crate::curves::curve::{Chain, Mobius, NumberedGroup, orbit};
use crate::curves::kinds::{Kind, kind_of};
use crate::error::Result;
use crate::limits;

/// The largest reduced order for which subgroups are sought.
pub const SEARCH_LIMIT: u64 = 1 << 18;

/// A reduced group, or a faithful reduction of one, with the action of Galois.
pub struct GaloisGroupAction {
    pub group: NumberedGroup,
    /// The orbits of Galois on the members. Those of more than `largest` may be missing.
    pub orbits: Vec<Vec<usize>>,
    /// They generate the matrices of the rational automorphisms.
    pub conjugators: Vec<Mobius<Gf>>,
    /// No larger subgroup is wanted.
    pub largest: usize,
}

/// Takes a subgroup by its members and its kind, and tells whether larger ones are still of interest.
pub type Visitor<'a> = dyn FnMut(&[usize], Kind) -> Result<bool> + 'a;

/// By Riemann–Hurwitz, 2g − 2 ≥ |H|/2 if C/H has positive genus. `degree` is 2g + 2.
pub fn largest_useful_order(degree: usize) -> usize {
    2 * (degree - 4)
}

impl GaloisGroupAction {
    /// The order of the subgroup that some orbits generate, unless it is larger than wanted.
    pub fn order_of(&self, orbits: &[usize]) -> Option<usize> {
        let members: Vec<_> = orbits.iter().flat_map(|i| self.orbits[*i].iter().copied()).collect();
        Some(closure_within(0, &members, |g, h| self.group.product(*h, *g), self.largest, |_| true)?.len())
    }

    /// Shows `visit` one subgroup of each class, but for the trivial one.
    pub fn visit_subgroups(&self, visit: &mut Visitor<'_>) -> Result<()> {
        let (group, k) = (&self.group, &self.group.k);
        let search = StableSubgroups {
            order: group.order(),
            product: &|g, h| group.product(g, h),
            orbits: &self.orbits,
            conjugations: self
                .conjugators
                .iter()
                .map(|matrix| group.conjugation(&|point| matrix.apply(point, k)))
                .collect(),
            largest: self.largest,
        };
        search.visit(&mut |conjugates, generators| {
            let matrices: Vec<_> = generators.iter().map(|g| group.matrix(*g)).collect();
            visit(&conjugates[0], kind_of(&Subgroup::on_short_orbit(Chain::of_matrices(&matrices, k))))
        })
    }

    /// Few orbits that generate a subgroup, the small ones first.
    pub fn generating_orbits(&self, subgroup: &[usize]) -> Vec<usize> {
        let mut inside: Vec<_> =
            (0..self.orbits.len()).filter(|i| subgroup.binary_search(&self.orbits[*i][0]).is_ok()).collect();
        let order_of = |orbits: &[usize]| self.order_of(orbits).expect("they lie in the subgroup");
        inside.sort_by_cached_key(|i| (self.orbits[*i].len(), std::cmp::Reverse(order_of(&[*i]))));
        few_generators(inside, subgroup.len(), order_of)
    }
}

impl Geometric {
    /// For maps over a field of the given one's own tower.
    pub fn galois_action(&self) -> Result<GaloisGroupAction> {
        let (k, chain) = (self.field(), &self.group.chain);
        limits::ensure_within(
            chain.order(),
            2 * SEARCH_LIMIT,
            "the group has {} elements, too many to find its subgroups",
        )?;
        // With rotations and translations, the centres are a far shorter orbit than that of 0.
        let is_affine = matches!(self.group.normal_form().kind, Kind::Affine { .. });
        let rotation = chain.matrices().into_iter().find(|matrix| is_affine && !k.is_zero(&matrix.discriminant(k)));
        let axis = rotation.and_then(|matrix| Some(matrix.fixed_points(&sqrt(k, &matrix.discriminant(k))?, k)));
        let centres = axis.into_iter().flatten().flat_map(|point| orbit(point, &chain.matrices(), k));
        let base: IndexSet<_> = chain.base().take(1).cloned().chain(centres).chain(chain.base().cloned()).collect();
        let group = NumberedGroup::new(&chain.rebased(base));
        let frobenius = group.conjugation(&|point| point.as_ref().map(|x| self.extension.conjugate(x, 1)));
        let conjugate = |g: &usize| Some(frobenius[*g]);
        let mut is_placed = vec![false; group.order()];
        let orbit = |first: usize| {
            let orbit: Vec<_> = std::iter::successors(Some(first), conjugate)
                .take_while(|i| !std::mem::replace(&mut is_placed[*i], true))
                .collect();
            Some(orbit).filter(|orbit| !orbit.is_empty())
        };
        let orbits = (0..group.order()).filter_map(orbit).collect();
        let conjugators = self.over(1)?.chain.matrices();
        Ok(GaloisGroupAction { group, orbits, conjugators, largest: largest_useful_order(self.model.f.degree) })
    }
}
