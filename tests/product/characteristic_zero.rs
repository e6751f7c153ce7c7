//! Curves over Q and number fields.

use hyperaut::{Curve, ErrorKind, Maps, Solver};
use serde_json::{Value, json};

use crate::certificates::{assert_certified, reduced_group_claim};
use crate::support::*;

/// Their fields of definition have degree 24 or more. PARI/GP needs minutes to multiply out such a group.
fn has_long_maps(row: &Value) -> bool {
    row["large_field"] == true || ["rationals-176", "number_fields-78", "number_fields-105"].contains(&text(&row["id"]))
}

#[test]
fn a_disguise_does_not_lengthen_the_field_of_definition() {
    // The curves are disguised by small numbers, by a high power of a unit, and by a prime of nine digits.
    for (id, length) in [("number_fields-7", 700), ("number_fields-85", 200), ("number_fields-115", 1200)] {
        let rows: Vec<_> = corpus("number_fields").into_iter().filter(|row| row["id"] == id).collect();
        assert!(text(&answers("aut", &rows)[0]["definition_field"]["modulus"]).len() < length, "{id}");
    }
}

#[test]
fn a_long_radical_is_the_generator() {
    let answer = hyperaut("aut --json", &["x^6 + 3*x^3 + 10^2000 + 267"]).answer();
    // It is z^12 + b·z^6 + c, where b and c have about 2000 and 4000 digits.
    assert!(text(&answer["definition_field"]["modulus"]).len() < 6100);
    assert_eq!(
        (&answer["definition_degree"], text(&answer["definition_field"]["modulus"]).matches('z').count()),
        (&json!(12), 2)
    );
}

#[test]
fn the_corpus_has_its_groups_with_true_generators() {
    let (long, short): (Vec<_>, Vec<_>) = corpus("rationals number_fields").into_iter().partition(has_long_maps);
    assert_certified("aut", &short);
    assert_certified("aut --no-maps", &long);
    let with_maps = answers("aut", &long).into_iter().filter(|answer| !answer["definition_field"].is_null());
    let claims: Vec<_> = with_maps.map(|answer| reduced_group_claim(&answer)).collect();
    assert!(claims.len() > 20);
    assert_in_gp(&claims);
}

#[test]
fn pairs_are_told_apart_with_a_map() {
    let rows = corpus("pairs_zero");
    assert_certified("iso", &rows);
    for (all, own) in answers("iso --all --no-maps", &rows).iter().zip(answers("aut --no-maps", &rows)) {
        let expected = if all["rational"] == true { own["rational"]["order"].as_u64().unwrap() } else { 0 };
        assert_eq!(list(&all["maps"]).len() as u64, expected);
    }
}

#[test]
fn fields_are_written_as_a_person_would() {
    for (curve, modulus, name) in [
        ("x^5 + 1", "z^4 + z^3 + z^2 + z + 1", "Q(zeta5)"),
        ("x^5 - x", "z^4 + 1", "Q(zeta8)"),
        ("x^6 + 1", "z^2 + 3", "Q(sqrt(-3))"),
        ("(3x + 7)^5*(x - 2) + (x - 2)^6", "z^4 + z^3 + z^2 + z + 1", "Q(zeta5)"),
        ("x^7 + 2x^3 + 5x", "z^2 + 1", "Q(i)"),
        ("x^6 + x^5 + 3x^3 + 144x + 1728", "z^2 - 3", "Q(sqrt(3))"),
        ("x^5 + x + 3", "z", "Over Q: the same\n"),
    ] {
        assert_eq!(hyperaut("aut --json", &[curve]).answer()["definition_field"]["modulus"], modulus, "{curve}");
        assert!(hyperaut("aut", &[curve]).success().stdout.contains(name), "{curve}");
    }
}

#[test]
fn above_degree_64_only_the_maps_over_one_field_are_left_out() {
    let answer = hyperaut("aut --json", &["x^202 + 3"]).answer();
    assert_eq!((&answer["geometric"]["order"], &answer["rational"]["order"]), (&json!(808), &json!(4)));
    assert!(
        ["definition_field", "normal_form"].iter().all(|key| answer[key].is_null())
            && answer["geometric"]["generators"].is_null()
    );
    assert!(hyperaut("aut --one-field", &["x^202 + 3"]).success().stdout.contains("left out"));
    assert_eq!(list(&answer["geometric"]["orbits"]).len(), 2);

    let curve: Curve = "x^202 + 3".parse().unwrap();
    assert_eq!(Solver::new().automorphisms(&curve).unwrap_err().kind(), ErrorKind::Input);
    assert!(Solver::new().maps(Maps::WherePossible).automorphisms(&curve).unwrap().definition_field().is_none());
}

#[test]
fn what_has_no_meaning_is_refused() {
    hyperaut("twists", &["x^5 + 1"]).assert_fails(2, "infinitely many twists");
    hyperaut("aut --over 2", &["x^5 + 1"]).assert_fails(2, "names no one extension");
    hyperaut("aut --field Q --modulus a^4+4", &["x^5 + a"]).assert_fails(2, "with the factor a^2");
    hyperaut("aut --field Q --modulus a^4-10*a^2+1", &["x^5 + a*x + 1"]).success();
    hyperaut("aut", &["(x - 10^300)^2*(x^4 + 1)"]).assert_fails(2, "repeated factor x - 1000");
}

#[test]
fn drawn_curves_have_their_type_and_singular_agrees_over_the_field_itself() {
    for (options, kind) in
        [("--genus 2", "D3"), ("--genus 3", "C2"), ("--genus 4", "A4"), ("--genus 3 --field Q(i)", "D2")]
    {
        let rows = hyperaut(&format!("random {options} --count 2 --type {kind}"), &[]).success().rows();
        assert!(answers("screen", &rows).iter().all(|answer| answer["reduced"] == kind && answer["field"] == "Q"));
        assert!(answers("verify", &rows[..1]).iter().all(|answer| answer["exact_systems"].as_u64() > Some(0)));
    }
}

#[test]
fn a_quotient_splits_the_jacobian_where_galois_allows() {
    for (curve, splits) in [
        ("x^6 + x^2 + 3", "field"),
        ("x^6 + x^5 + 3x^3 + 144x + 1728", "extension"),
        ("x^5 + 1", "no"),
        ("x^10 + x^4 + 2x", "field"),
    ] {
        assert_eq!(hyperaut("screen --json", &[curve]).answer()["splits"], splits, "{curve}");
    }
}
