//! `types --strata`, against censuses, against the group of a member, and against `family`.

use std::collections::BTreeSet;

use hyperaut::{Backend, Curve, Enumeration, Family, Field, Part, Solver, Stratum};

use crate::support::*;

fn member(stratum: &Stratum, field: &Field, rng: &mut fastrand::Rng) -> Curve {
    let generator = if field.degree() > 1 { "a" } else { "3" };
    let mut value =
        || format!("({generator}^{} + {})", rng.u32(1..if field.is_finite() { 999_999 } else { 4 }), rng.u32(5..999));
    let equation =
        (1..=stratum.dimension).rev().fold(stratum.curve(), |own, i| own.replace(&format!("a{i}"), &value()));
    Curve::new(field, &equation).unwrap_or_else(|fault| panic!("{equation}: {fault}"))
}

#[test]
fn genus_two_and_three_over_the_rationals() {
    insta::assert_snapshot!(
        [2, 3].map(|genus| hyperaut(&format!("types --strata --genus {genus}"), &[]).success().stdout).join("\n")
    );
    hyperaut("types --strata --genus 2 --field 4", &[]).assert_fails(2, "characteristic 2");
}

#[test]
fn each_equation_has_its_group_in_general() {
    let (direct, rng) = (Solver::new().backend(Backend::Direct), &mut fastrand::Rng::with_seed(1));
    for (name, highest) in [("Q", 9), ("1000003", 32), ("3^13", 16), ("5^9", 16), ("7^8", 12), ("11^6", 7)] {
        let field = Field::new(name).unwrap();
        for (genus, stratum) in
            (2..=highest).flat_map(|genus| field.strata(genus).unwrap().into_iter().map(move |own| (genus, own)))
        {
            let curve = member(&stratum, &field, rng);
            let screening = direct.screen(&curve).unwrap();
            assert_eq!(
                (curve.genus(), &screening.groups()[0]),
                (genus, &stratum.group),
                "{} over {name}",
                stratum.curve()
            );
            assert!(!stratum.curve().contains(&format!("a{}", stratum.dimension + 1)));
            assert!(stratum.dimension == 0 || stratum.curve().contains(&format!("a{}", stratum.dimension)));
            if !field.is_finite() {
                // Riemann and Hurwitz.
                let ramification: u64 =
                    stratum.signature.iter().map(|e| stratum.group.order - stratum.group.order / e).sum();
                assert_eq!(
                    [ramification + 2, stratum.signature.len() as u64],
                    [2 * (genus as u64 + stratum.group.order), stratum.dimension as u64 + 3]
                );
            }
        }
    }
}

/// A stratum that has no curve over a small field is a family that loses its few members to larger groups.
#[test]
fn the_groups_are_those_of_a_census() {
    let direct = Solver::new().backend(Backend::Direct);
    for (q, genus, is_large_enough) in [
        (9, 2, true),
        (5, 2, true),
        (7, 2, true),
        (11, 2, true),
        (7, 3, true),
        (3, 3, false),
        (5, 3, false),
        (3, 4, false),
    ] {
        let field = Field::new(&q.to_string()).unwrap();
        let curves = Enumeration::new(&field, genus).unwrap().flat_map(Part::classes);
        let met =
            BTreeSet::from_iter(curves.map(|own| direct.screen(&own.curve).unwrap().groups()[0].structure.clone()));
        let listed = BTreeSet::from_iter(field.strata(genus).unwrap().into_iter().map(|own| own.group.structure));
        assert!(met.is_subset(&listed) && (met == listed || !is_large_enough), "{met:?} and {listed:?} over GF({q})");
    }
}

#[test]
fn the_strata_inside_one_are_the_groups_at_the_loci_of_its_equation() {
    let mut compared = 0;
    for (name, genera) in [("Q", 2..=5), ("101", 6..=15), ("3", 2..=9), ("5", 2..=9), ("7", 2..=7)] {
        let field = Field::new(name).unwrap();
        for (genus, strata) in genera.map(|genus| (genus, field.strata(genus).unwrap())) {
            for (place, stratum) in
                strata.iter().enumerate().filter(|(_, own)| own.dimension == 1 || own.dimension == 2 && genus <= 5)
            {
                let found = Solver::new().loci(&Family::new(&field, &stratum.curve(), None).unwrap()).unwrap();
                let met = BTreeSet::from_iter(found.special.iter().map(|(_, group)| &group.structure));
                let listed = BTreeSet::from_iter(
                    strata.iter().filter(|own| own.inside.contains(&place)).map(|own| &own.group.structure),
                );
                assert_eq!((&found.generic, met), (&stratum.group, listed), "{} over {name}", stratum.curve());
                compared += found.special.len();
            }
        }
    }
    assert!(compared > 300, "{compared}");
}
