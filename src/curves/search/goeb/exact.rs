//! The types of a curve in characteristic 0, from the cyclic systems over its own field. No prime is used.
//!
//! The systems give the orders of the elements of the reduced group, and the degrees of those for C2
//! count its involutions. These two facts tell the groups Cn, Dn, A4, S4 and A5 apart.

use std::collections::BTreeMap;

use super::chart::Chart;
use super::systems::Substitution;
use crate::algebra::integer::prime_divisors;
use crate::algebra::multivariate::System;
use crate::algebra::{Fit as _, NumberField};
use crate::curves::curve::Form;
use crate::curves::kinds::{Constants, Kind, NormalForm};
use crate::error::{Error, Result};

/// The number of solutions of each system over the closure.
pub type Counter<'a> = &'a dyn Fn(&[System<NumberField>], &NumberField) -> Result<Vec<usize>>;

/// The reduced group, and the number of systems that it took.
pub fn exact_kind(curve: &Form<NumberField>, k: &NumberField, count: Counter<'_>) -> Result<(Kind, usize)> {
    let forms = NormalForm::all(curve.degree, usize::MAX);
    let charts = [Chart::SHIFT, Chart::POLE, Chart::AXIS].map(|chart| Substitution::new(curve, chart, k));
    // For each order, the number of ordered pairs of fixed points.
    let (mut pairs, mut total) = (BTreeMap::new(), 0);
    for is_prime_round in [true, false] {
        let (mut orders, mut systems) = (Vec::new(), Vec::new());
        for form in &forms {
            let Kind::Cyclic(order) = form.kind else { continue };
            let primes = prime_divisors(order as u64);
            let is_prime = primes == [order as u64];
            if is_prime == is_prime_round
                && (is_prime || primes.iter().all(|l| pairs.contains_key(&(*l).fit::<usize>())))
            {
                for chart in &charts {
                    systems.push(chart.has_form(form, &Constants::default(), k)?);
                    orders.push(order);
                }
            }
        }
        total += systems.len();
        for (order, solutions) in orders.into_iter().zip(count(&systems, k)?).filter(|(_, solutions)| *solutions > 0) {
            *pairs.entry(order).or_insert(0) += solutions;
        }
    }
    let involutions = |kind: Kind| -> usize {
        kind.short_orbits().iter().filter(|orbit| orbit.rotation % 2 == 0).map(|orbit| orbit.size).sum()
    };
    let fits = |kind: &Kind| {
        kind.element_orders().iter().eq(pairs.keys()) && involutions(*kind) == pairs.get(&2).copied().unwrap_or(0)
    };
    let kind = forms.iter().map(|form| form.kind).chain([Kind::Cyclic(1)]).find(fits);
    Ok((kind.ok_or_else(|| Error::refuted("its bases over the curve's own field fit no group"))?, total))
}
