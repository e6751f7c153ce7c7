//! Among all isomorphisms between two curves, one over the smallest field.

use super::Geometric;
use super::definition::{Target, complete, descend};
use crate::algebra::field::radicals::smaller_sign;
use crate::algebra::integer::divisors;
use crate::algebra::{Ext, PrimeField, Tower};
use crate::curve::{Form, Lift, Mobius, point_key};
use crate::{Error, Result};

/// The isomorphisms are `first` after the source's group, given by generators and reduced order.
pub fn simplest_isomorphism<P: PrimeField>(
    [source, target]: [&Form<Ext<P>>; 2],
    first: &Mobius<Ext<P>>,
    (generators, reduced_order): (&[Mobius<Ext<P>>], u64),
    tower: Tower<P>,
) -> Result<(Tower<P>, Lift<Ext<P>>)> {
    let matrices: Vec<_> = std::iter::once((first, target)).chain(generators.iter().map(|m| (m, source))).collect();
    let (tower, lifts) = complete(source, &matrices, tower, Target::Standard)?;
    let whole = Geometric::of_lifts(source, &lifts[1..], reduced_order, tower)?;
    let (k, chain) = (whole.tower.top(), &whole.group.chain);
    let least = chain.select(&lifts[0], |_| 0);
    for degree in divisors(whole.tower.height()) {
        let candidates = if whole.matrices_are_defined_over(degree) {
            // Then only the sign of e can move, and one generator is enough to mend it.
            let neighbours = whole.group.generators.iter().map(|map| least.compose(map, k)).chain([least.clone()]);
            neighbours.map(|map| map.normalised(k)).filter(|map| whole.is_defined_over(map, degree)).collect()
        } else {
            whole.defined_in_coset(&least, degree)
        };
        let images = |map: &&Lift<Ext<P>>| {
            chain.base().map(|point| point_key(&map.matrix.apply(point, k), k)).collect::<Vec<_>>()
        };
        if let Some(best) = candidates.iter().min_by_key(images) {
            let (tower, maps) = descend(&whole.tower, std::slice::from_ref(best), degree)?;
            let k = tower.top();
            let written = maps[0].with_monic_denominator(k);
            let map = Lift { e: smaller_sign(k, written.e), ..written }.normalised(k);
            if map.carries(&source.lifted(&tower, k), &target.lifted(&tower, k), k) {
                return Ok((tower, map));
            }
            break;
        }
    }
    Err(Error::check("the map does not carry one curve to the other"))
}
