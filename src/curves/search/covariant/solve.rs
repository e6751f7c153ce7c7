//! The choice of route, by the size of a stable set.

use super::matches::Matches;
use super::stable_set::{self, StableSet};
use super::{anchored, by_roots, moving_frame, subline};
use crate::algebra::{Gf, Ring};
use crate::curves::curve::{Chain, Form, Map, Mobius};
use crate::error::Result;

/// Past this weight, relations between covariants cost more than a detour through a smaller form.
const CHEAP_WEIGHT: usize = 4;
/// With fewer roots than this, all their triples can be tried.
const FEW_ROOTS: usize = 16;

/// All the matrices M with target∘M proportional to source.
pub enum Solutions {
    None,
    Framed(Box<Matches>),
    /// Both forms are equivalent to x^r − x.
    Sublines([Form<Gf>; 2]),
    /// One of them, and the group of the source.
    Coset(Box<(Mobius<Gf>, Chain)>),
}

impl Solutions {
    pub fn count(&self) -> u64 {
        match self {
            Self::None => 0,
            Self::Framed(matches) => matches.count(),
            Self::Sublines([source, _]) => subline::group_order(source),
            Self::Coset(coset) => coset.1.reduced_order(),
        }
    }

    pub fn one(&self, k: &mut Gf) -> Result<Option<Mobius<Gf>>> {
        match self {
            Self::None => Ok(None),
            Self::Framed(matches) => matches.one(k),
            Self::Sublines([source, target]) => subline::isomorphism(source, target, k).map(Some),
            Self::Coset(coset) => Ok(Some(coset.0.clone())),
        }
    }

    /// Generators of the group, when source and target are the same form.
    pub fn generators(&self, k: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
        match self {
            Self::None => Ok(Vec::new()),
            Self::Framed(matches)
                if k.width() > 1 && matches.target.degree < matches.parameters.degree().min(FEW_ROOTS) =>
            {
                by_roots::generators(&matches.target, matches.count(), k)
            }
            Self::Framed(matches) => matches.generators(k),
            Self::Sublines([source, _]) => subline::generators(source, source.degree - 1, k),
            Self::Coset(coset) => Ok(coset.1.matrices()),
        }
    }

    fn framed(matches: Option<Matches>) -> Self {
        matches.map_or(Self::None, |matches| Self::Framed(Box::new(matches)))
    }
}

/// For separable forms of one degree, at least 3.
pub fn solve(source: &Form<Gf>, target: &Form<Gf>, k: &mut Gf) -> Result<Solutions> {
    let from = stable_set::smallest_over(source, k);
    let to = if source == target { from.clone() } else { stable_set::smallest_over(target, k) };
    let (from, to) = match (from, to) {
        (None, None) => return Ok(Solutions::Sublines([source.clone(), target.clone()])),
        (Some(StableSet { multiplicity, points: from }), Some(to))
            if multiplicity == to.multiplicity && from.degree == to.points.degree =>
        {
            (from, to.points)
        }
        _ => return Ok(Solutions::None),
    };
    if from.degree <= 2 {
        return anchored::solve([source, target], [&from, &to], k).map(Solutions::framed);
    }
    let highest_weight = if from.degree < source.degree { CHEAP_WEIGHT } else { source.degree };
    match moving_frame::solve(source, target, highest_weight, k)? {
        Some(matches) => Ok(Solutions::framed(Some(matches))),
        None => through_smaller_forms([source, target], [&from, &to], k),
    }
}

/// Finds the maps between two stable sets, and keeps those that carry the forms too.
fn through_smaller_forms(
    [source, target]: [&Form<Gf>; 2],
    [from, to]: [&Form<Gf>; 2],
    k: &mut Gf,
) -> Result<Solutions> {
    assert!(from.degree < source.degree, "the moving frame decides a form that has no smaller stable set");
    let Some(first) = solve(from, to, k)?.one(k)? else { return Ok(Solutions::None) };
    let generators = solve(from, from, k)?.generators(k)?;
    let k = &*k;
    let larger = Chain::of_matrices(&generators, k);

    // The ratio of two values refutes most maps before any substitution.
    let [v, w] = [[k.generator(), k.one()], [k.one(), k.add(&k.generator(), &k.one())]];
    let (source_at_v, source_at_w) = (source.evaluate(&v, k), source.evaluate(&w, k));
    let carries = |map: &Map<Gf>, target: &Form<Gf>| {
        let image_at = |vector| target.evaluate(&map.matrix.apply_to_vector(vector, k), k);
        k.is_zero(&k.cross(&image_at(&v), &source_at_w, &image_at(&w), &source_at_v))
            && target.multiplier(&map.matrix, source, k).is_some()
    };
    let mut coset = larger.coset_where(&Map::of_the_line(first, k), |_, _| None);
    let Some(first) = coset.find(|map| carries(map, target)) else { return Ok(Solutions::None) };
    let mut group = larger.emptied();
    for map in larger.generators().iter().cloned().chain(larger.reduced_elements()) {
        if group.reduced_order() == larger.reduced_order() {
            break;
        }
        if !group.contains_matrix_of(&map) && carries(&map, source) {
            group.insert(&map);
        }
    }
    Ok(Solutions::Coset(Box::new((first.matrix, group))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn the_solutions_are_those_that_brute_force_finds() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut compared = 0;
        for base in &odd_fields() {
            for (degree, step) in (4..=10).flat_map(|degree| (1..degree).map(move |step| (degree, step))) {
                let Some(form) = symmetric_form(degree, step, base, &mut rng) else { continue };
                let Some(expected) = reduced_order_by_brute_force(&form, base) else { continue };
                let k = &mut base.clone();
                let generators = solve(&form, &form, k).unwrap().generators(k).unwrap();
                assert!(generators.iter().all(|m| form.multiplier(m, &form, k).is_some()));
                assert_eq!(Chain::of_matrices(&generators, k).reduced_order(), expected, "{form:?}");

                let k = &mut base.clone();
                let moved = form.substitute(&random_matrix(k, &mut rng), k);
                let solutions = solve(&moved, &form, k).unwrap();
                assert_eq!(solutions.count(), expected);
                assert!(form.multiplier(&solutions.one(k).unwrap().unwrap(), &moved, k).is_some());
                compared += 1;
            }
        }
        assert!(compared > 100);
    }
}
