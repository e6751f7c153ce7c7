//! The subgroups that are unions of given orbits, up to given conjugations.
//!
//! Such a subgroup is reached from the trivial one by adding an orbit at a time. The search is for a property that passes to
//! subgroups, so one without it is not enlarged.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::closure::{closure, closure_within};
use crate::error::Result;

/// A group on the numbers below `order`, whose identity is 0.
pub struct StableSubgroups<'a> {
    pub order: usize,
    pub product: &'a dyn Fn(usize, usize) -> usize,
    /// A member that is in none is in no subgroup.
    pub orbits: &'a [Vec<usize>],
    /// The images of all members under each.
    pub conjugations: Vec<Vec<usize>>,
    /// No larger subgroup is wanted.
    pub largest: usize,
}

/// Takes the conjugates of a subgroup, each in increasing order, and generators of the first. Tells whether it has the property.
pub type SubgroupVisitor<'a> = dyn FnMut(&IndexSet<Vec<usize>>, &[usize]) -> Result<bool> + 'a;

impl StableSubgroups<'_> {
    /// The subgroup that these members generate, in increasing order. `None` if it is larger than wanted, or has a
    /// member that is not allowed.
    pub fn generated(&self, generators: &[usize], is_allowed: impl Fn(&usize) -> bool) -> Option<Vec<usize>> {
        let product = |g: &usize, h: &usize| (self.product)(*h, *g);
        let mut found = Vec::from_iter(closure_within(0, generators, product, self.largest, is_allowed)?);
        found.sort_unstable();
        Some(found)
    }

    /// Shows `visit` each class, but for that of the trivial subgroup.
    pub fn visit(&self, visit: &mut SubgroupVisitor<'_>) -> Result<()> {
        let mut is_allowed = vec![false; self.order];
        self.orbits.iter().flatten().for_each(|i| is_allowed[*i] = true);
        let mut verdicts = HashMap::new();
        // Generators, and members.
        let mut pending = vec![(Vec::new(), vec![0])];
        while let Some((generators, members)) = pending.pop() {
            let mut is_tried = vec![false; self.order];
            members.iter().for_each(|h| is_tried[*h] = true);
            for orbit in self.orbits {
                if !is_allowed[orbit[0]] || orbit.iter().any(|g| is_tried[*g]) {
                    continue;
                }
                // The whole coset gives the same group.
                members.iter().for_each(|h| is_tried[(self.product)(orbit[0], *h)] = true);
                let more = [&generators[..], orbit].concat();
                let larger = self.generated(&more, |i| is_allowed[*i] || members.binary_search(i).is_ok());
                if let Some(larger) = larger.as_ref().filter(|larger| !verdicts.contains_key(*larger)) {
                    let conjugates = closure(larger.clone(), &self.conjugations, |conjugation, subgroup| {
                        let mut image: Vec<_> = subgroup.iter().map(|g| conjugation[*g]).collect();
                        image.sort_unstable();
                        image
                    });
                    let is_useful = visit(&conjugates, &more)?;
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
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::groups::Table;

    /// S4 has 30 subgroups in 11 classes, and 4 are normal.
    #[test]
    fn the_subgroups_of_s4_are_all_found() {
        let table = Table::symmetric(4);
        let count = |orbits: Vec<Vec<usize>>| {
            let conjugations = (0..24).map(|g| table.conjugation(g)).collect();
            let search = StableSubgroups {
                order: 24,
                product: &|g, h| table.product(g, h),
                orbits: &orbits,
                conjugations,
                largest: 24,
            };
            let mut counts = [1, 1];
            let mut visit = |conjugates: &IndexSet<_>, _: &[usize]| {
                counts = [counts[0] + conjugates.len(), counts[1] + 1];
                Ok(true)
            };
            search.visit(&mut visit).map(|()| counts).unwrap()
        };
        assert_eq!(count((0..24).map(|g| vec![g]).collect()), [30, 11]);
        assert_eq!(count((0..24).map(|g| (0..24).map(|by| table.conjugation(by)[g]).collect()).collect()), [4, 4]);
    }
}
