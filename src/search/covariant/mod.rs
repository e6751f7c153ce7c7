//! Isomorphisms of binary forms without Gröbner bases or normal forms.
//!
//! Lercier, Ritzenthaler and Sijsling, "Fast computation of isomorphisms of hyperelliptic curves
//! and explicit Galois descent" (arXiv 1203.5440), give the idea of using covariants.
//! `docs/method.md` has the whole argument. In each function `k` is the top of `tower`.

mod anchored;
mod frames;
mod moving_frame;
mod shortcut;
mod sieve;
mod stable_set;
mod subline;

pub use shortcut::{Shortcut, Verdict};

use frames::Matches;
use stable_set::Covariant;

use crate::Result;
use crate::algebra::{Ext, Field, FiniteField, PrimeField, Tower};
use crate::curve::{Chain, Form, Lift, Mobius};

/// Past this weight, relations between covariants cost more than a detour through a smaller form.
const CHEAP_WEIGHT: usize = 4;

/// All the maps M with target∘M proportional to source.
pub enum Solutions<P: PrimeField> {
    None,
    Framed(Box<Matches<P>>),
    /// Both forms are equivalent to x^r − x.
    Sublines([Form<Ext<P>>; 2]),
    /// One of them, and the group of the source.
    Coset(Mobius<Ext<P>>, Box<Chain<Ext<P>>>),
}

impl<P: PrimeField> Solutions<P> {
    pub fn count(&self) -> u64 {
        match self {
            Self::None => 0,
            Self::Framed(matches) => matches.count(),
            Self::Sublines([source, _]) => subline::group_order(source),
            Self::Coset(_, group) => group.reduced_order(),
        }
    }

    pub fn one(&self, tower: &mut Tower<P>) -> Result<Option<Mobius<Ext<P>>>> {
        match self {
            Self::None => Ok(None),
            Self::Framed(matches) => matches.one(tower),
            Self::Sublines([source, target]) => subline::isomorphism(source, target, tower).map(Some),
            Self::Coset(first, _) => Ok(Some(first.clone())),
        }
    }

    /// Generators of the group, when source and target are the same form.
    pub fn generators(&self, tower: &mut Tower<P>) -> Result<Vec<Mobius<Ext<P>>>> {
        match self {
            Self::None => Ok(Vec::new()),
            Self::Framed(matches) => matches.generators(tower),
            Self::Sublines([source, _]) => subline::generators(source, tower),
            Self::Coset(_, group) => Ok(group.matrices()),
        }
    }
}

/// For separable forms of one degree, at least 3.
pub fn solve<K: FiniteField>(
    source: &Form<K>,
    target: &Form<K>,
    k: &K,
    tower: &mut Tower<K::Prime>,
) -> Result<Solutions<K::Prime>> {
    let from = stable_set::smallest(source, k);
    let to = if source == target { from.clone() } else { stable_set::smallest(target, k) };
    let lifted = |forms: [&Form<K>; 2], tower: &Tower<K::Prime>| forms.map(|form| form.lifted(tower, k));
    let (from, to) = match (from, to) {
        (Covariant::Subline, Covariant::Subline) => return Ok(Solutions::Sublines(lifted([source, target], tower))),
        (Covariant::Roots(label, from), Covariant::Roots(other, to)) if label == other && from.degree == to.degree => {
            (from, to)
        }
        _ => return Ok(Solutions::None),
    };
    if from.degree <= 2 {
        return anchored::solve(lifted([source, target], tower), lifted([&from, &to], tower), tower);
    }
    let patience = if from.degree < source.degree { CHEAP_WEIGHT } else { source.degree };
    match moving_frame::solve(source, target, patience, k, tower)? {
        Some(matches) => Ok(Solutions::Framed(Box::new(matches))),
        None => through_smaller_forms(lifted([source, target], tower), lifted([&from, &to], tower), tower),
    }
}

/// Finds the maps between two stable sets, and keeps those that carry the forms too.
fn through_smaller_forms<P: PrimeField>(
    forms: [Form<Ext<P>>; 2],
    [from, to]: [Form<Ext<P>>; 2],
    tower: &mut Tower<P>,
) -> Result<Solutions<P>> {
    let k = tower.top().clone();
    let Some(first) = solve(&from, &to, &k, tower)?.one(tower)? else { return Ok(Solutions::None) };
    let k = tower.top().clone();
    let generators = solve(&from.lifted(tower, &k), &from.lifted(tower, &k), &k, tower)?.generators(tower)?;
    let k = tower.top();
    let larger = Chain::of_matrices(&generators.iter().map(|m| m.lifted(tower, k)).collect::<Vec<_>>(), k);
    let [source, target] = forms.map(|form| form.lifted(tower, k));
    let carries = |map: &Lift<Ext<P>>, target: &Form<Ext<P>>| {
        // Two values refute most maps before any substitution.
        let [u, v] = [[k.generator(), k.one()], [k.one(), k.add(&k.generator(), &k.one())]];
        let image = |vector| target.evaluate(&map.matrix.apply_to_vector(vector, k), k);
        k.is_zero(&k.cross(&image(&u), &source.evaluate(&v, k), &image(&v), &source.evaluate(&u, k)))
            && target.multiplier(&map.matrix, &source, k).is_some()
    };
    let mut coset = larger.coset_where(&Lift::bare(first.lifted(tower, k), k), |_, _| None);
    let Some(first) = coset.find(|map| carries(map, &target)) else { return Ok(Solutions::None) };
    let mut group = larger.emptied();
    for map in larger.generators().iter().cloned().chain(larger.reduced_elements()) {
        if group.reduced_order() == larger.reduced_order() {
            break;
        }
        if !group.contains_matrix_of(&map) && carries(&map, &source) {
            group.insert(&map);
        }
    }
    Ok(Solutions::Coset(first.matrix, Box::new(group)))
}
