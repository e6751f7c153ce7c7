//! The groups of one genus in characteristic 2, by the poles of R in w² + w = R.
//!
//! A pole of odd order d is a root of H of multiplicity (d + 1)/2, and those add up to g + 1. Where the
//! stabiliser of a pole is V:Cn, with |V| = 2^m, n divides d, and R is x·S(x) + ρ(L(x)) nearby. Here L is
//! the additive polynomial of V, and S is additive of degree 2ʲ. Its term has d = 2ʲ + 1, and a group
//! 2^(1+2j) of minus type, in which the lifts of V must lie. A pole of ρ of odd order e gives
//! d = (e − 1)·2^m + 1, which hides S if e ≥ 3 (Lehr and Matignon, Compositio Math. 141, 2005).

use std::collections::BTreeMap;
use std::fmt;

use super::binary::BinaryGroup;
use super::kind::Kind;
use super::square_form::{Class, SquareForm};
use crate::algebra::Fit as _;

/// A family of curves of one genus that a group acts on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BinaryFamily {
    pub group: BinaryGroup,
    /// For each short orbit: its length, and the order of the poles there, which may be 0.
    pub short_orbits: Vec<[usize; 2]>,
    /// The number of orbits of simple poles that are as long as the group is large.
    pub long_orbits: usize,
    pub dimension: usize,
}

/// The multiplicity in H at a short orbit, and the number of parameters of the pole there.
#[derive(Clone, Copy)]
struct Pole {
    multiplicity: usize,
    parameters: usize,
}

/// The order of 2 modulo an odd n.
fn order_of_two(n: usize) -> u32 {
    1 + std::iter::successors(Some(2 % n), |power| Some(2 * power % n))
        .take_while(|power| *power != 1 % n)
        .count()
        .fit::<u32>()
}

/// The forms in dimension m that Cn keeps. For n > 1 they are traces of Hermitian forms over GF(2)(ζₙ).
fn forms(m: u32, n: usize) -> Vec<SquareForm> {
    let f = order_of_two(n);
    if n == 1 {
        let all = (0..=m / 2)
            .flat_map(|planes| [Class::Plus, Class::Minus, Class::Odd].map(|class| SquareForm { planes, class }));
        return all.filter(|form| form.rank() <= m && (form.planes, form.class) != (0, Class::Minus)).collect();
    }
    let ranks = if f.is_multiple_of(2) && ((1 << (f / 2)) + 1usize).is_multiple_of(n) { m / f } else { 0 };
    (0..=ranks)
        .map(|rank| SquareForm { planes: rank * f / 2, class: if rank % 2 == 0 { Class::Plus } else { Class::Minus } })
        .collect()
}

/// Whether a form in dimension m is the restriction of that of minus type in dimension 2j. Each
/// dimension of the radical needs a partner, and what is left over must have the right Arf invariant.
fn embeds(form: SquareForm, m: u32, j: u32) -> bool {
    let needed = m - form.planes;
    needed < j || (needed == j && form.class != Class::Plus)
}

/// The possible poles at the fixed point of V:Cn, with multiplicity up to `most`. The parameters include those of V.
fn poles(m: u32, n: usize, form: SquareForm, most: usize) -> Vec<Pole> {
    let of_space = (m / order_of_two(n)) as usize;
    let is_split = form == SquareForm::ZERO;
    let mut found: Vec<_> = is_split.then_some(Pole { multiplicity: 0, parameters: of_space }).into_iter().collect();
    // ρ has the terms of odd order up to e that n divides.
    let of_rho = (n..)
        .step_by(2 * n)
        .map(|e| Pole { multiplicity: ((e - 1) << m) / 2 + 1, parameters: of_space + (e / n).div_ceil(2) });
    found.extend(of_rho.take_while(|pole| pole.multiplicity <= most).filter(|pole| is_split || pole.multiplicity > 1));
    let allowed = |j: &u32| ((1 << j) + 1usize).is_multiple_of(n);
    for j in (1..=m).filter(allowed).filter(|j| embeds(form, m, *j)) {
        found.push(Pole {
            multiplicity: (1 << (j - 1)) + 1,
            parameters: (1..=j).filter(allowed).count() + usize::from(n == 1),
        });
    }
    found
}

/// Each short orbit has a length and the choices for its poles. `normaliser` is the dimension of that group.
fn families(group: BinaryGroup, orbits: &[(usize, Vec<Pole>)], normaliser: usize, weight: usize) -> Vec<BinaryFamily> {
    let mut choices: Vec<Vec<Pole>> = vec![Vec::new()];
    for (_, poles) in orbits {
        // A pole that is higher by a whole long orbit has fewer parameters than that orbit.
        choices = choices
            .iter()
            .flat_map(|chosen| poles.iter().take(LOW_POLES).map(move |pole| [&chosen[..], &[*pole]].concat()))
            .collect();
    }
    let family = |chosen: &Vec<Pole>| {
        let pairs = || orbits.iter().map(|(length, _)| *length).zip(chosen);
        let rest =
            pairs().try_fold(weight, |rest, (size, pole)| rest.checked_sub(size.checked_mul(pole.multiplicity)?))?;
        let long_orbits = group.kind.long_orbits(rest)?;
        let dimension =
            (2 * long_orbits + chosen.iter().map(|pole| pole.parameters).sum::<usize>()).checked_sub(normaliser)?;
        let short_orbits = pairs().map(|(length, pole)| [length, (2 * pole.multiplicity).saturating_sub(1)]).collect();
        Some(BinaryFamily { group, short_orbits, long_orbits, dimension })
    };
    choices.iter().filter_map(family).collect()
}

/// The lowest so many poles include every one that can give the largest family.
const LOW_POLES: usize = 64;

impl BinaryFamily {
    /// The largest for each non-trivial group that acts on a curve with g + 1 = `weight`.
    pub fn all(weight: usize) -> Vec<Self> {
        let largest = |families: Vec<Self>| families.into_iter().max_by_key(|family| family.dimension);
        Self::by_group(weight).into_values().filter_map(largest).collect()
    }

    /// The smaller ones too, whose poles are fewer and higher, for the groups of these kinds.
    pub fn of_kinds(kinds: &[Kind], weight: usize) -> Vec<Self> {
        Self::by_group(weight).into_values().flatten().filter(|family| kinds.contains(&family.group.kind)).collect()
    }

    fn by_group(weight: usize) -> BTreeMap<(Kind, BinaryGroup), Vec<Self>> {
        let local = |m, n, form| {
            let mut poles = poles(m, n, form, weight);
            poles.sort_by_cached_key(|pole| pole.multiplicity);
            poles
        };
        let tame = |n| local(0, n, SquareForm::ZERO);
        // At an orbit whose V is fixed by the group, V has no parameter.
        let rigid = |m, n, form| {
            local(m, n, form).into_iter().map(|pole| Pole { parameters: pole.parameters - 1, ..pole }).collect()
        };
        let mut found = BTreeMap::new();
        let mut add = |group: BinaryGroup, orbits: &[(usize, Vec<Pole>)], normaliser| {
            let own = families(group, orbits, normaliser, weight);
            found.extend((!own.is_empty()).then(|| ((group.kind.abstract_group(), group), own)));
        };
        for n in (1..2 * weight).step_by(2) {
            let step = order_of_two(n);
            for m in (step..=2 * (2 * weight).ilog2()).step_by(step as usize) {
                for form in forms(m, n) {
                    let orbits = [(1, local(m, n, form)), (1 << m, tame(n))];
                    add(
                        BinaryGroup::affine(m, n, form),
                        &orbits[..if n == 1 { 1 } else { 2 }],
                        if n == 1 { 2 } else { 1 },
                    );
                }
            }
            if n > 1 {
                add(BinaryGroup::affine(0, n, SquareForm::ZERO), &[(1, tame(n)), (1, tame(n))], 1);
                forms(1, 1).into_iter().for_each(|form| {
                    add(BinaryGroup { kind: Kind::Dihedral(n), form }, &[(2, tame(n)), (n, rigid(1, 1, form))], 0)
                });
            }
        }
        for m in 2..=weight.ilog2() {
            let (r, kind) = (1 << m, Kind::Linear { general: true, p: 2, m });
            forms(m, r - 1).into_iter().for_each(|form| {
                add(BinaryGroup { kind, form }, &[(r + 1, rigid(m, r - 1, form)), (r * (r - 1), tame(r + 1))], 0)
            });
        }
        found
    }
}

/// For instance `R with poles: 1 of order 3, 4 of order 1`.
impl fmt::Display for BinaryFamily {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut counts = BTreeMap::new();
        for [length, order] in self.short_orbits.iter().copied().chain([[self.group.kind.points(self.long_orbits), 1]])
        {
            *counts.entry(order).or_insert(0) += length;
        }
        let poles = counts
            .iter()
            .rev()
            .filter(|(order, count)| **order > 0 && **count > 0)
            .map(|(order, count)| format!("{count} of order {order}"));
        write!(f, "R with poles: {}", poles.collect::<Vec<_>>().join(", "))
    }
}
