//! The full group, a central extension of the reduced one by the hyperelliptic involution.
//!
//! In a coordinate t that a rotation of order n scales, y² = t·(…) at a fixed point that is a branch
//! point, so the lifts multiply y by a 2n-th root of unity. Elsewhere one lift fixes y. So the
//! extension is known from which short orbits are branched (Brandt and Stichtenoth, *Die
//! Automorphismengruppen hyperelliptischer Kurven*, Manuscripta Math. 55 (1986)).

use super::forms::NormalForm;
use super::kind::Kind;
use super::name::Name;
use super::orbits::Orbit;
use crate::algebra::integer::prime_divisors;

/// Written by `ci/small-groups.g`: the kind's label, its branched orbits as bits, the order, the number.
const SMALL_GROUPS: &str = include_str!("small_groups.tsv");

impl Kind {
    /// GAP's SmallGroup id, where the table has this group as a full one. C₂ₙ and D₂ₙ are those above Cₙ and Dₙ whose axis is
    /// branched.
    pub fn small_group_id(self) -> Option<[u64; 2]> {
        let is_prime = |n: usize| prime_divisors(n as u64) == [n as u64];
        match self.abstract_group() {
            Self::Cyclic(n) if n == 1 || n == 4 || is_prime(n) => Some([n as u64, 1]),
            Self::Cyclic(n) if n % 2 == 0 => look_up(SMALL_GROUPS, &Self::Cyclic(n / 2).label(), "11"),
            Self::Dihedral(2) => Some([4, 2]),
            Self::Dihedral(n) if is_prime(n) => Some([2 * n as u64, 1]),
            Self::Dihedral(n) if n % 2 == 0 => look_up(SMALL_GROUPS, &Self::Dihedral(n / 2).label(), "100"),
            Self::Tetrahedral => Some([12, 3]),
            Self::Octahedral => Some([24, 12]),
            Self::Icosahedral => Some([60, 5]),
            _ => None,
        }
    }
}

impl NormalForm {
    pub fn full_order(&self) -> u64 {
        2 * self.kind.order()
    }

    /// The largest order of an automorphism.
    pub fn largest_order(&self) -> u64 {
        let largest_lift = |(orbit, is_branched): (Orbit, bool)| {
            // Of the two lifts of a rotation of odd order, one is the other times the involution.
            let lifts_to_twice_its_order = is_branched || orbit.rotation % 2 == 1;
            if lifts_to_twice_its_order { 2 * orbit.rotation } else { orbit.rotation }
        };
        let tame = self.orbits().map(largest_lift);
        tame.chain(self.kind.wild_prime().map(|p| 2 * p)).fold(2, usize::max) as u64
    }

    /// GAP's SmallGroup id of the full group.
    pub fn small_group_id(&self) -> Option<[u64; 2]> {
        let bits: String = self.branched.iter().map(|branched| if *branched { '1' } else { '0' }).collect();
        look_up(SMALL_GROUPS, &self.kind.label(), &bits)
    }

    /// The name of the full group; `docs/commands.md` explains the notation.
    pub fn full_name(&self) -> Name {
        let reduced = self.kind.abstract_group();
        // For each class of involutions, whether it lifts to order 4.
        let lifts_to_four: Vec<_> =
            self.orbits().filter(|(orbit, _)| orbit.rotation % 2 == 0).map(|(_, branched)| branched).collect();
        let is_split = !lifts_to_four.contains(&true);
        match (reduced, self.kind) {
            (Kind::Cyclic(n), _) if n % 2 == 1 || !is_split => Name::cyclic(2 * n),
            (Kind::Dihedral(n), _) if n % 2 == 1 && is_split => Name::Indexed("D", 2 * n),
            (Kind::Dihedral(n), _) if n % 2 == 1 => dicyclic(n),
            (Kind::Dihedral(n), _) => {
                dihedral_extension(n, lifts_to_four[0], lifts_to_four[1..].iter().filter(|lifts| **lifts).count())
            }
            _ if is_split => Name::cyclic(2).times(reduced.name()),
            (Kind::Affine { n, p, m }, _) => Kind::Affine { n: 2 * n, p, m }.name(),
            (Kind::Tetrahedral, _) => Name::Linear("SL", 3),
            (Kind::Icosahedral, _) => Name::Linear("SL", 5),
            (_, Kind::Linear { general: false, p, m }) => Name::Linear("SL", p.pow(m)),
            (_, Kind::Linear { p, m, .. }) => {
                // The involutions of PSL2(r) fix rational points exactly when r ≡ 1 (mod 4).
                let inner = usize::from(p.pow(m) % 4 == 3);
                projective_extension(p, m, lifts_to_four[inner], lifts_to_four[1 - inner])
            }
            // S4 is PGL2(3).
            _ => projective_extension(3, 1, lifts_to_four[0], lifts_to_four[1]),
        }
    }
}

/// The id in the row of a table that starts with these two cells.
pub(super) fn look_up(table: &str, label: &str, extension: &str) -> Option<[u64; 2]> {
    let key = format!("\n{label}\t{extension}\t");
    let start = memchr::memmem::find(table.as_bytes(), key.as_bytes())? + key.len();
    let (order, number) = table[start..].lines().next()?.split_once('\t')?;
    Some([order, number].map(|digits| digits.parse().expect("the table holds numbers")))
}

/// The dicyclic group of order 4n.
fn dicyclic(n: usize) -> Name {
    if n.is_power_of_two() { Name::Indexed("Q", 4 * n) } else { Name::Indexed("Dic", n) }
}

/// For even n, by whether the half turn and how many classes of reflections lift to order 4.
fn dihedral_extension(n: usize, half_turn: bool, reflections: usize) -> Name {
    let (cyclic, dihedral) = (Name::cyclic, |n| Name::Indexed("D", n));
    match (half_turn, reflections) {
        (false, _) if n == 2 => cyclic(2).pow(3),
        (true, 1) if n == 2 => cyclic(2).times(cyclic(4)),
        (false, 0) => cyclic(2).times(dihedral(n)),
        (false, 1) if n % 4 == 2 => cyclic(n / 2).split_by(dihedral(4)),
        (false, 1) => cyclic(2).times(cyclic(n)).split_by(cyclic(2)),
        (false, _) if n % 4 == 2 => cyclic(2).times(dicyclic(n / 2)),
        (false, _) => cyclic(n).split_by(cyclic(4)),
        (true, 0) => dihedral(2 * n),
        (true, 1) if n % 4 == 2 => cyclic(4).times(dihedral(n / 2)),
        (true, 1) if n.is_power_of_two() => Name::Indexed("SD", 4 * n),
        (true, 1) => cyclic(2 * n).split_by(cyclic(2)),
        (true, _) => dicyclic(n),
    }
}

/// For PGL2(p^m), by whether the involutions inside and outside PSL2 lift to order 4.
fn projective_extension(p: usize, m: u32, inner: bool, outer: bool) -> Name {
    let r = p.pow(m);
    match (inner, outer) {
        (true, false) if r == 3 => Name::Linear("GL", 3),
        (true, false) => Name::Linear("SL", r).split_by(Name::cyclic(2)),
        (true, true) => Name::Linear("SL", r).extended_by(Name::cyclic(2)),
        (false, _) => Kind::Linear { general: false, p, m }.name().split_by(Name::cyclic(4)),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn names_and_ids_determine_each_other_up_to_genus_30() {
        let (mut ids, mut names) = (HashMap::new(), HashMap::new());
        for p in (3..=67).filter(|p| (2..*p).all(|d| p % d != 0)) {
            for form in (6..=62).step_by(2).flat_map(|degree| NormalForm::all(degree, p)) {
                let Some(id) = form.small_group_id() else {
                    assert!(form.full_order() > 2000, "{form:?} has no id");
                    continue;
                };
                assert_eq!(id[0], form.full_order());
                assert_eq!(*ids.entry(form.full_name().to_string()).or_insert(id), id, "{}", form.full_name());
                assert_eq!(*names.entry(id).or_insert_with(|| form.full_name()), form.full_name());
            }
        }
    }
}
