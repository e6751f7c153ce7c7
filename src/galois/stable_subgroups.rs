//! The subgroups of a reduced group that Galois maps to themselves, up to conjugacy by rational maps.
//!
//! Such a subgroup is a union of orbits of Galois, so it is reached from the trivial one by adding an orbit at a
//! time. A subgroup of one with a quotient of positive genus has such a quotient too, so no other is enlarged.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::definition::Geometric;
use super::subgroup::Subgroup;
use crate::algebra::finite::radicals::sqrt;
use crate::algebra::{Field, Gf, Poly, Ring};
use crate::curve::{Chain, Form, LinePoint, Mobius, NumberedGroup, homogeneous, orbit};
use crate::error::{Error, Result};
use crate::groups::{closure, closure_within};
use crate::kinds::{Kind, kind_of};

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
    /// The subgroup that these members generate, in increasing order. `None` if it is larger than wanted, or has a
    /// member that is not allowed.
    pub fn generated(&self, generators: &[usize], is_allowed: impl Fn(&usize) -> bool) -> Option<Vec<usize>> {
        let product = |g: &usize, h: &usize| self.group.product(*h, *g);
        let mut found = Vec::from_iter(closure_within(0, generators, product, self.largest, is_allowed)?);
        found.sort_unstable();
        Some(found)
    }

    /// Shows `visit` one subgroup of each class, but for the trivial one.
    pub fn visit_subgroups(&self, visit: &mut Visitor<'_>) -> Result<()> {
        let (group, k) = (&self.group, &self.group.k);
        let conjugations =
            Vec::from_iter(self.conjugators.iter().map(|matrix| group.conjugation(&|point| matrix.apply(point, k))));
        let mut is_allowed = vec![false; group.order()];
        self.orbits.iter().flatten().for_each(|i| is_allowed[*i] = true);
        let mut verdicts = HashMap::new();
        // Generators, and members.
        let mut pending = vec![(Vec::new(), vec![0])];
        while let Some((generators, members)) = pending.pop() {
            let mut is_tried = vec![false; group.order()];
            members.iter().for_each(|h| is_tried[*h] = true);
            for orbit in &self.orbits {
                if !is_allowed[orbit[0]] || orbit.iter().any(|g| is_tried[*g]) {
                    continue;
                }
                // The whole coset gives the same group.
                members.iter().for_each(|h| is_tried[group.product(orbit[0], *h)] = true);
                let more = [&generators[..], orbit].concat();
                let larger = self.generated(&more, |i| is_allowed[*i] || members.binary_search(i).is_ok());
                if let Some(larger) = larger.as_ref().filter(|larger| !verdicts.contains_key(*larger)) {
                    let matrices: Vec<_> = more.iter().map(|g| group.matrix(*g)).collect();
                    let is_useful =
                        visit(larger, kind_of(&Subgroup::on_short_orbit(Chain::of_matrices(&matrices, k))))?;
                    let conjugates = closure(larger.clone(), &conjugations, |conjugation, subgroup| {
                        let mut image: Vec<_> = subgroup.iter().map(|g| conjugation[*g]).collect();
                        image.sort_unstable();
                        image
                    });
                    verdicts.extend(conjugates.into_iter().map(|conjugate| (conjugate, is_useful)));
                    pending.extend(is_useful.then(|| (more, larger.clone())));
                }
                if generators.is_empty() && !larger.is_some_and(|larger| verdicts[&larger]) {
                    orbit.iter().for_each(|i| is_allowed[*i] = false);
                }
            }
        }
        Ok(())
    }

    /// Two orbits of a subgroup, as forms over a field above `k`. Their quotient generates its invariants.
    pub fn two_orbits(&self, subgroup: &[usize]) -> Result<([Form<Gf>; 2], Gf)> {
        let mut k = self.group.k.clone();
        let orbit = |point: &LinePoint<Gf>, k: &Gf| {
            let images = subgroup.iter().map(|i| self.group.matrix(*i).apply_to_vector(&homogeneous(point, k), k));
            Form::new(
                images.fold(Poly::one(k), |product, [x, z]| product.mul(&Poly::new(vec![k.neg(&x), z], k), k)),
                subgroup.len(),
            )
        };
        let first = orbit(&None, &k);
        loop {
            match (0..).map_while(|i| k.small_element(i)).find(|x| !k.is_zero(&first.poly.evaluate(x, &k))) {
                Some(x) => return Ok(([orbit(&Some(x), &k), first], k)),
                None => k.extend(2)?,
            }
        }
    }
}

impl Geometric {
    /// For maps over a field of the given one's own tower.
    pub fn galois_action(&self) -> Result<GaloisGroupAction> {
        let (k, chain) = (self.field(), &self.group.chain);
        if chain.reduced_order() > SEARCH_LIMIT {
            let (order, limit) = (chain.order(), 2 * SEARCH_LIMIT);
            return Err(Error::limit(format!(
                "the group has {order} elements; the limit for finding its subgroups is {limit}"
            )));
        }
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
