//! The full group, a central extension of the reduced one by the hyperelliptic involution.
//! The extension is fixed by which involutions lift to order 4.

use crate::kinds::{Kind, NormalForm};

/// Written by `ci/small-groups.g`: the kind's label, its branched orbits as bits, the order, the number.
const SMALL_GROUPS: &str = include_str!("small_groups.tsv");

impl NormalForm {
    pub fn full_order(&self) -> u64 {
        2 * self.kind.order()
    }

    /// The largest order of an automorphism.
    pub fn largest_order(&self) -> u64 {
        let tame =
            self.orbits().map(|(orbit, branched)| orbit.rotation << u8::from(branched || orbit.rotation % 2 == 1));
        tame.chain(self.kind.wild_prime().map(|p| 2 * p)).max().unwrap_or(2) as u64
    }

    /// GAP's SmallGroup id of the full group.
    pub fn small_group_id(&self) -> Option<[u64; 2]> {
        let bits: String = self.branched.iter().map(|branched| if *branched { '1' } else { '0' }).collect();
        let key = format!("\n{}\t{bits}\t", self.kind.label());
        let start = memchr::memmem::find(SMALL_GROUPS.as_bytes(), key.as_bytes())? + key.len();
        let (order, number) = SMALL_GROUPS[start..].lines().next()?.split_once('\t')?;
        Some([order.parse().ok()?, number.parse().ok()?])
    }

    /// The name of the full group; `docs/commands.md` explains the notation.
    pub fn full_name(&self) -> String {
        let reduced = self.kind.abstract_group();
        // Whether the orbits with a rotation of even order are branched.
        let even: Vec<_> =
            self.orbits().filter(|(orbit, _)| orbit.rotation % 2 == 0).map(|(_, branched)| branched).collect();
        let is_split = !even.contains(&true);
        match (reduced, self.kind) {
            (Kind::Cyclic(n), _) if n % 2 == 1 || !is_split => format!("C{}", 2 * n),
            (Kind::Dihedral(n), _) if n % 2 == 1 && is_split => format!("D{}", 2 * n),
            (Kind::Dihedral(n), _) if n % 2 == 1 => dicyclic(n),
            (Kind::Dihedral(n), _) => {
                dihedral_extension(n, even[0], even[1..].iter().filter(|branched| **branched).count())
            }
            (Kind::Affine { n: 2.., .. }, _) if is_split => format!("C2x({reduced})"),
            _ if is_split => format!("C2x{reduced}"),
            (Kind::Affine { n, p, m }, _) => Kind::Affine { n: 2 * n, p, m }.to_string(),
            (Kind::Tetrahedral, _) => "SL2(3)".into(),
            (Kind::Icosahedral, _) => "SL2(5)".into(),
            (_, Kind::Linear { general: false, p, m }) => format!("SL2({})", p.pow(m)),
            // The involutions of PSL2(r) fix rational points exactly when r ≡ 1 (mod 4).
            (_, Kind::Linear { p, m, .. }) if p.pow(m) % 4 == 1 => projective_extension(p.pow(m), even[0], even[1]),
            (_, Kind::Linear { p, m, .. }) => projective_extension(p.pow(m), even[1], even[0]),
            _ => projective_extension(3, even[0], even[1]),
        }
    }
}

/// The dicyclic group of order 4n.
fn dicyclic(n: usize) -> String {
    if n.is_power_of_two() { format!("Q{}", 4 * n) } else { format!("Dic{n}") }
}

/// For even n, by whether the half turn and how many classes of reflections lift to order 4.
fn dihedral_extension(n: usize, half_turn: bool, reflections: usize) -> String {
    match (half_turn, reflections) {
        (false, _) if n == 2 => "C2^3".into(),
        (true, 1) if n == 2 => "C2xC4".into(),
        (false, 0) => format!("C2xD{n}"),
        (false, 1) if n % 4 == 2 => format!("C{}:D4", n / 2),
        (false, 1) => format!("(C2xC{n}):C2"),
        (false, _) if n % 4 == 2 => format!("C2xDic{}", n / 2),
        (false, _) => format!("C{n}:C4"),
        (true, 0) => format!("D{}", 2 * n),
        (true, 1) if n % 4 == 2 => format!("C4xD{}", n / 2),
        (true, 1) if n.is_power_of_two() => format!("SD{}", 4 * n),
        (true, 1) => format!("C{}:C2", 2 * n),
        (true, _) => dicyclic(n),
    }
}

/// For PGL2(r), by whether the involutions inside and outside PSL2(r) lift to order 4.
fn projective_extension(r: usize, inner: bool, outer: bool) -> String {
    match (inner, outer) {
        (true, false) if r == 3 => "GL2(3)".into(),
        (true, false) => format!("SL2({r}):C2"),
        (true, true) => format!("SL2({r}).C2"),
        (false, _) => format!("{}:C4", Kind::Linear { general: false, p: r, m: 1 }),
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
                assert_eq!(*ids.entry(form.full_name()).or_insert(id), id, "{}", form.full_name());
                assert_eq!(*names.entry(id).or_insert_with(|| form.full_name()), form.full_name());
            }
        }
    }
}
