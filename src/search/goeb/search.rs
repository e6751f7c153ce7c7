//! The search for the largest type: cyclic types first, then one climb from a cyclic solution.

use std::collections::{BTreeMap, BTreeSet};

use super::systems::{Chart, Substitution};
use crate::algebra::field::ExtElem;
use crate::algebra::integer::prime_divisors;
use crate::algebra::multivariate::{Basis, Groebner, Monomial, System, find_point};
use crate::algebra::{Ext, Field, FiniteField, PrimeField, Tower};
use crate::curve::{Form, Mobius};
use crate::kinds::{Kind, NormalForm};
use crate::{Error, Result};

/// A normal form that the curve has, with the ideal of the changes of variable that reach it.
struct Success<K: FiniteField> {
    form: NormalForm,
    chart: Chart,
    variables: Vec<String>,
    basis: Basis<K>,
}

/// The largest type of a curve.
pub struct Largest<P: PrimeField> {
    pub kind: Kind,
    witness: Option<Witness<P>>,
}

/// x = start(chart(t)) reaches the normal form.
struct Witness<P: PrimeField> {
    start: Mobius<Ext<P>>,
    rest: Option<(Success<Ext<P>>, Ext<P>)>,
}

impl<P: PrimeField> Largest<P> {
    /// Solves for a point, and carries the normal form's generators back to the curve.
    pub fn generators(&self, tower: &mut Tower<P>, solver: &impl Groebner) -> Result<Vec<Mobius<Ext<P>>>> {
        let Some(Witness { start, rest }) = &self.witness else { return Ok(Vec::new()) };
        let (chart, point) = match rest {
            Some((success, k)) => (success.chart, success.point(k, tower, solver)?),
            None => (Chart::FIXED, vec![tower.top().one()]),
        };
        let (step, additive) =
            (chart.matrix_at(&point, tower.top()), self.kind.additive_polynomial(&point, tower.top()));
        let standard = self.kind.generators(&additive, tower)?;
        let k = tower.top();
        let frame = start.lifted(tower, k).compose(&step.lifted(tower, k), k);
        Ok(standard.iter().map(|m| m.lifted(tower, k).conjugate_by(&frame, k)).collect())
    }
}

impl<K: FiniteField> Success<K> {
    fn point(&self, k: &K, tower: &mut Tower<K::Prime>, solver: &impl Groebner) -> Result<Vec<ExtElem<K::Prime>>> {
        find_point(&self.basis, &self.variables, k, tower, solver)
    }

    fn frame(&self, k: &K, tower: &mut Tower<K::Prime>, solver: &impl Groebner) -> Result<Mobius<Ext<K::Prime>>> {
        Ok(self.chart.matrix_at(&self.point(k, tower, solver)?, tower.top()))
    }
}

/// `k` is the base of `tower`.
pub fn largest_type<K: FiniteField>(
    curve: &Form<K>,
    k: &K,
    tower: &mut Tower<K::Prime>,
    solver: &impl Groebner,
) -> Result<Largest<K::Prime>> {
    if 2 * curve.degree > Monomial::MAX_DEGREE {
        return Err(Error::backend("the genus is too large for Gröbner bases; use the direct backend"));
    }
    let forms = NormalForm::all(curve.degree, k.small_characteristic());
    let cyclic = cyclic_types(curve, &forms, k, solver)?;
    if cyclic.is_empty() {
        return Ok(Largest { kind: Kind::Cyclic(1), witness: None });
    }
    // The largest group has elements of exactly the orders that passed.
    let orders: BTreeSet<_> = cyclic.keys().copied().collect();
    let candidates: Vec<_> = forms.iter().filter(|form| form.kind.element_orders() == orders).collect();
    let mut starts = BTreeMap::new();
    for form in &candidates {
        let (order, _) = climb_from(form.kind);
        if let std::collections::btree_map::Entry::Vacant(slot) = starts.entry(order) {
            slot.insert(cyclic[&order].frame(k, tower, solver)?);
        }
    }
    let needs_root = candidates.iter().any(|form| form.kind == Kind::Tetrahedral);
    let constant = if needs_root { tower.adjoin_sqrt(&tower.top().integer(-3))? } else { tower.top().zero() };

    let top = tower.top();
    let (curve, mut attempts) = (curve.lifted(tower, k), Vec::new());
    for form in candidates.iter().filter(|form| !matches!(form.kind, Kind::Cyclic(_))) {
        let (order, chart) = climb_from(form.kind);
        let substitution = Substitution::new(&curve.substitute(&starts[&order].lifted(tower, top), top), chart, top);
        let mut system = substitution.has_form(form, &constant, top)?;
        system.label += &format!(" after a solution for C{order}");
        attempts.push((*form, chart, system));
    }
    let best = run(attempts, top, solver)?.into_iter().max_by_key(|success| success.form.kind.order());
    let kind = match &best {
        Some(success) => Some(success.form.kind),
        None => candidates.iter().map(|form| form.kind).find(|kind| matches!(kind, Kind::Cyclic(_))),
    };
    let kind = kind.ok_or_else(|| Error::check("the cyclic types that passed belong to no type that passed"))?;
    let start = starts[&climb_from(kind).0].clone();
    Ok(Largest { kind, witness: Some(Witness { start, rest: best.map(|success| (success, top.clone())) }) })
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
fn cyclic_types<K: FiniteField>(
    curve: &Form<K>,
    forms: &[NormalForm],
    k: &K,
    solver: &impl Groebner,
) -> Result<BTreeMap<usize, Success<K>>> {
    // The unknowns are the fixed points, which divides out the normaliser.
    let [axis, shift, pole, fixed] =
        [Chart::AXIS, Chart::SHIFT, Chart::POLE, Chart::FIXED].map(|chart| (chart, Substitution::new(curve, chart, k)));
    let mut passed = BTreeMap::new();
    for prime_round in [true, false] {
        let mut attempts = Vec::new();
        for form in forms {
            let Kind::Cyclic(order) = form.kind.abstract_group() else { continue };
            let primes = prime_divisors(order as u64);
            let is_prime = primes == [order as u64];
            if is_prime == prime_round && (is_prime || primes.iter().all(|l| passed.contains_key(&(*l as usize)))) {
                let charts =
                    if form.kind.wild_prime().is_some() { &[&fixed, &pole][..] } else { &[&shift, &pole, &axis] };
                for (chart, substitution) in charts {
                    attempts.push((form, *chart, substitution.has_form(form, &k.zero(), k)?));
                }
            }
        }
        let mut successes = run(attempts, k, solver)?;
        successes.sort_by_key(|success| std::cmp::Reverse(success.form.branched.clone()));
        for success in successes {
            passed.entry(success.form.kind.order() as usize).or_insert(success);
        }
    }
    Ok(passed)
}

/// Solves all the systems in one call, and keeps the solvable ones.
fn run<K: FiniteField>(
    attempts: Vec<(&NormalForm, Chart, System<K>)>,
    k: &K,
    solver: &impl Groebner,
) -> Result<Vec<Success<K>>> {
    let (goals, systems): (Vec<_>, Vec<_>) =
        attempts.into_iter().map(|(form, chart, system)| ((form, chart), system)).unzip();
    let outcomes = goals.into_iter().zip(&systems).zip(solver.bases(&systems, k)?);
    let solvable = outcomes.filter(|(_, basis)| basis.is_solvable());
    Ok(solvable
        .map(|(((form, chart), system), basis)| Success {
            form: form.clone(),
            chart,
            variables: system.variables.clone(),
            basis,
        })
        .collect())
}
