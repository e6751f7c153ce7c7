//! The search for the largest type: cyclic types first, then one climb from a cyclic solution.
//!
//! # Algorithm
//!
//! 1. Solve the cyclic types of prime order. Most curves have none, and end here.
//! 2. Solve those of composite order whose primes all passed. Now the orders of the elements of the
//!    reduced group G are known.
//! 3. Of the other types, only those with exactly these orders can be G. Each has a cyclic subgroup
//!    that is standard in its normal forms and unique up to conjugacy. So start from a solution for
//!    that subgroup, and search only its normaliser, which has one or two unknowns.
//! 4. G is the largest type that passes.

use std::cmp::Reverse;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::chart::Chart;
use super::systems::Substitution;
use crate::algebra::integer::prime_divisors;
use crate::algebra::multivariate::{Basis, Groebner, Monomial, System, find_point};
use crate::algebra::{Field, Fit as _, Gf, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::curves::kinds::{Constants, Kind, NormalForm};
use crate::error::{Error, Result};

/// The question whether a matrix of the chart gives the curve a normal form.
struct Attempt<K: Field> {
    form: NormalForm,
    chart: Chart,
    system: System<K>,
}

/// An attempt with a solution, and the basis of its ideal.
type Success<K> = (Attempt<K>, Basis<K>);

/// The largest type of a curve: x = start(chart(t)) reaches its normal form.
pub struct Largest {
    pub kind: Kind,
    start: Mobius<Gf>,
    /// `None` if `start` alone reaches it.
    climb: Option<Success<Gf>>,
}

impl Largest {
    /// Solves for a point, and carries the normal form's generators back to the curve.
    pub fn generators(&self, k: &mut Gf, solver: &dyn Groebner<Gf>) -> Result<Vec<Mobius<Gf>>> {
        let mut frame = self.start.clone();
        let mut additive = None;
        if let Some((attempt, basis)) = &self.climb {
            let point = find_point(&attempt.system, basis, k, solver)?;
            frame = frame.compose(&attempt.chart.matrix_at(&point, k), k);
            additive = self.kind.additive_polynomial(&point, k);
        }
        let standard = self.kind.generators(additive.as_ref(), k)?;
        Ok(standard.iter().map(|m| m.conjugate_by(&frame, k)).collect())
    }
}

/// `k` grows to hold the fixed points of some automorphisms.
pub fn largest_type(curve: &Form<Gf>, k: &mut Gf, solver: &dyn Groebner<Gf>) -> Result<Largest> {
    if 2 * curve.degree > Monomial::MAX_DEGREE {
        return Err(Error::backend("the genus is too large for Gröbner bases; use the direct backend"));
    }
    let forms = NormalForm::all(curve.degree, k.small_characteristic());
    let cyclic = cyclic_types(curve, &forms, k, solver)?;
    if cyclic.is_empty() {
        return Ok(Largest { kind: Kind::Cyclic(1), start: Mobius::identity(k), climb: None });
    }
    let orders: BTreeSet<_> = cyclic.keys().copied().collect();
    let candidates: Vec<_> = forms.iter().filter(|form| form.kind.element_orders() == orders).collect();

    let mut starts = BTreeMap::new();
    for form in &candidates {
        let (order, _) = climb_from(form.kind);
        if let Entry::Vacant(slot) = starts.entry(order) {
            let (attempt, basis) = &cyclic[&order];
            slot.insert(attempt.chart.matrix_at(&find_point(&attempt.system, basis, k, solver)?, k));
        }
    }
    let mut constants = Constants::default();
    if candidates.iter().any(|form| form.kind == Kind::Tetrahedral) {
        constants.root_of_minus_three = Some(k.adjoin_sqrt(&k.integer(-3))?);
    }

    let mut attempts = Vec::new();
    for form in candidates.iter().filter(|form| !matches!(form.kind, Kind::Cyclic(_))) {
        let (order, chart) = climb_from(form.kind);
        let mut system =
            Substitution::new(&curve.substitute(&starts[&order], k), chart, k).has_form(form, &constants, k)?;
        system.label += &format!(" after a solution for C{order}");
        attempts.push(Attempt { form: (*form).clone(), chart, system });
    }
    let climb = solvable(attempts, k, solver)?.into_iter().max_by_key(|(attempt, _)| attempt.form.kind.order());
    let kind = match &climb {
        Some((attempt, _)) => Some(attempt.form.kind),
        None => candidates.iter().map(|form| form.kind).find(|kind| matches!(kind, Kind::Cyclic(_))),
    };
    let kind = kind.ok_or_else(|| Error::refuted("the cyclic types that passed belong to no type that passed"))?;
    Ok(Largest { kind, start: starts[&climb_from(kind).0].clone(), climb })
}

/// The order of a cyclic subgroup that is standard in this group's normal forms, and the changes
/// of variable that keep it so. Such subgroups are conjugate, or for D2 all alike.
fn climb_from(kind: Kind) -> (usize, Chart) {
    match kind {
        Kind::Affine { n: 1, p, .. } => (p, Chart::FIXED),
        Kind::Affine { p, .. } => (p, Chart::SHIFT),
        Kind::Linear { p, .. } => (p, Chart::AFFINE),
        _ => (kind.short_orbits()[0].rotation, Chart::SCALING),
    }
}

/// For each order of an element of the reduced group, a solution with the most fixed branch points.
fn cyclic_types<K: Field>(
    curve: &Form<K>,
    forms: &[NormalForm],
    k: &K,
    solver: &dyn Groebner<K>,
) -> Result<BTreeMap<usize, Success<K>>> {
    // The unknowns are the fixed points, which divides out the normaliser. A tame rotation has two,
    // of which the second, the first or neither is infinity. A translation has one.
    let [shift, pole, axis, fixed] =
        [Chart::SHIFT, Chart::POLE, Chart::AXIS, Chart::FIXED].map(|chart| (chart, Substitution::new(curve, chart, k)));
    let (tame_charts, wild_charts) = ([&shift, &pole, &axis], [&fixed, &pole]);
    let mut passed = BTreeMap::new();
    for is_prime_round in [true, false] {
        let mut attempts = Vec::new();
        for form in forms {
            let Kind::Cyclic(order) = form.kind.abstract_group() else { continue };
            let primes = prime_divisors(order as u64);
            let is_prime = primes == [order as u64];
            let is_possible = is_prime || primes.iter().all(|l| passed.contains_key(&(*l).fit::<usize>()));
            if is_prime == is_prime_round && is_possible {
                for (chart, substitution) in
                    if form.kind.wild_prime().is_some() { &wild_charts[..] } else { &tame_charts }
                {
                    let system = substitution.has_form(form, &Constants::default(), k)?;
                    attempts.push(Attempt { form: form.clone(), chart: *chart, system });
                }
            }
        }
        let mut successes = solvable(attempts, k, solver)?;
        successes.sort_by_cached_key(|(attempt, _)| Reverse(attempt.form.branched.clone()));
        for success in successes {
            passed.entry(success.0.form.kind.order().fit()).or_insert(success);
        }
    }
    Ok(passed)
}

/// Solves all the systems in one call, and keeps the solvable ones.
fn solvable<K: Field>(attempts: Vec<Attempt<K>>, k: &K, solver: &dyn Groebner<K>) -> Result<Vec<Success<K>>> {
    let (goals, systems): (Vec<_>, Vec<_>) =
        attempts.into_iter().map(|Attempt { form, chart, system }| ((form, chart), system)).unzip();
    let bases = solver.bases(&systems, k)?;
    let attempts = goals.into_iter().zip(systems).map(|((form, chart), system)| Attempt { form, chart, system });
    Ok(attempts.zip(bases).filter(|(_, basis)| basis.is_solvable()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backends::native::Native;
    use crate::testing::*;

    #[test]
    fn the_largest_type_has_the_order_that_brute_force_finds() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut compared = 0;
        for k in &odd_fields() {
            for (degree, step) in [(6, 1), (6, 2), (6, 3), (6, 4), (6, 5), (8, 2), (8, 3), (8, 4), (10, 4)] {
                let Some(form) = symmetric_form(degree, step, k, &mut rng) else { continue };
                let Some(expected) = reduced_order_by_brute_force(&form, k) else { continue };
                assert_eq!(largest_type(&form, &mut k.clone(), &Native).unwrap().kind.order(), expected, "{form:?}");
                compared += 1;
            }
        }
        assert!(compared > 35);
    }
}
