//! The subgroups of a reduced group that Galois maps to themselves, up to conjugacy by rational maps.
//!
//! Such a subgroup is a union of orbits of Galois, so it is reached from the trivial one by adding an orbit at a
//! time. A subgroup of one with a quotient of positive genus has such a quotient too, so no other is enlarged.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::definition::Geometric;
use crate::algebra::{Field, Gf, Poly, Ring};
use crate::curve::{Chain, Form, LinePoint, Mobius, homogeneous};
use crate::error::{Error, Result};
use crate::groups::{closure, closure_within};
use crate::kinds::{Kind, kind_of};

/// The largest reduced order for which subgroups are sought.
pub const SEARCH_LIMIT: u64 = 1 << 18;

/// A reduced group, or a faithful reduction of one, with the action of Galois.
pub struct GaloisGroupAction {
    pub k: Gf,
    /// Normalised.
    pub members: IndexSet<Mobius<Gf>>,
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
    fn number_of(&self, matrix: &Mobius<Gf>) -> usize {
        self.members.get_index_of(&matrix.normalised(&self.k)).expect("a group has the products of its members")
    }

    /// The subgroup that these members generate, in increasing order. `None` if it is larger than wanted, or has a
    /// member that is not allowed.
    pub fn generated(&self, generators: &[usize], is_allowed: impl Fn(&usize) -> bool) -> Option<Vec<usize>> {
        let product = |g: &usize, h: &usize| self.number_of(&self.members[*h].compose(&self.members[*g], &self.k));
        let identity = self.number_of(&Mobius::identity(&self.k));
        let mut found = Vec::from_iter(closure_within(identity, generators, product, self.largest, is_allowed)?);
        found.sort_unstable();
        Some(found)
    }

    fn conjugates(&self, subgroup: Vec<usize>) -> IndexSet<Vec<usize>> {
        closure(subgroup, &self.conjugators, |conjugator, subgroup| {
            let conjugate = |i: &usize| self.number_of(&self.members[*i].conjugate_by(conjugator, &self.k));
            let mut image: Vec<_> = subgroup.iter().map(conjugate).collect();
            image.sort_unstable();
            image
        })
    }

    /// Shows `visit` one subgroup of each class, but for the trivial one.
    pub fn visit_subgroups(&self, visit: &mut Visitor<'_>) -> Result<()> {
        let mut is_allowed = vec![false; self.members.len()];
        self.orbits.iter().flatten().for_each(|i| is_allowed[*i] = true);
        let mut verdicts = HashMap::new();
        // Generators, and members.
        let mut pending = vec![(Vec::new(), vec![self.number_of(&Mobius::identity(&self.k))])];
        while let Some((generators, members)) = pending.pop() {
            for orbit in self.orbits.iter().filter(|orbit| !members.contains(&orbit[0])) {
                if !is_allowed[orbit[0]] {
                    continue;
                }
                let more = [&generators[..], orbit].concat();
                let larger = self.generated(&more, |i| is_allowed[*i] || members.contains(i));
                if let Some(larger) = larger.as_ref().filter(|larger| !verdicts.contains_key(*larger)) {
                    let matrices: Vec<_> = larger.iter().map(|i| self.members[*i].clone()).collect();
                    let is_useful = visit(larger, kind_of(&Chain::of_matrices(&matrices, &self.k)))?;
                    verdicts
                        .extend(self.conjugates(larger.clone()).into_iter().map(|conjugate| (conjugate, is_useful)));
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
        let mut k = self.k.clone();
        let orbit = |point: &LinePoint<Gf>, k: &Gf| {
            let images = subgroup.iter().map(|i| self.members[*i].apply_to_vector(&homogeneous(point, k), k));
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
        let members: IndexSet<_> = chain.reduced_elements().map(|map| map.matrix.normalised(k)).collect();
        let conjugate = |i: &usize| members.get_index_of(&members[*i].map::<Gf>(|a| self.extension.conjugate(a, 1)));
        let mut is_placed = vec![false; members.len()];
        let orbit = |first: usize| {
            let orbit: Vec<_> = std::iter::successors(Some(first), conjugate)
                .take_while(|i| !std::mem::replace(&mut is_placed[*i], true))
                .collect();
            Some(orbit).filter(|orbit| !orbit.is_empty())
        };
        let orbits = (0..members.len()).filter_map(orbit).collect();
        let conjugators = self.over(1)?.generators.into_iter().map(|map| map.matrix).collect();
        Ok(GaloisGroupAction {
            k: k.clone(),
            members,
            orbits,
            conjugators,
            largest: largest_useful_order(self.model.f.degree),
        })
    }
}
