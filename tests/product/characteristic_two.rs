//! Curves in characteristic 2.

use std::collections::BTreeMap;

use hyperaut::{Curve, Element, Field, Polynomial, Solver};
use serde_json::{Value, json};

use crate::certificates::assert_certified;
use crate::support::*;

fn is_over_small_field(row: &Value) -> bool {
    text(&row["field"]).len() <= 3
}

#[test]
fn the_corpus_has_its_groups_with_true_generators() {
    for answer in assert_certified("aut", &corpus("binary")) {
        let order = answer["geometric"]["order"].as_u64().unwrap();
        assert!(answer["geometric"]["id"][0] == order || order == 512 || order > 2000, "{answer}");
    }
}

/// Some pairs are a curve and its quadratic twist, and yet isomorphic over their field. PARI/GP checks those maps too.
#[test]
fn pairs_are_told_apart_with_a_map() {
    assert_certified("iso", &corpus("pairs_binary"));
}

#[test]
fn twists_are_distinct_and_their_masses_sum_to_one() {
    // The twists of this one need fields of thousands of bits.
    let rows: Vec<_> = corpus("binary").into_iter().filter(|row| row["id"] != "binary-208").collect();
    let mut pairs = Vec::new();
    for (row, answer) in rows.iter().zip(answers("twists", &rows)) {
        let (twists, order) = (list(&answer["twists"]), row["expect"]["geometric"]["order"].as_u64().unwrap());
        assert_eq!(
            twists.iter().map(|twist| order / twist["order"].as_u64().unwrap()).sum::<u64>(),
            order,
            "{}",
            row["id"]
        );
        let pair = |a: &Value, b: &Value| json!({"field": row["field"], "modulus": row["modulus"], "curve": a["curve"], "other": b["curve"]});
        // An isomorphism costs a pass through the group, so the large groups are left to the masses.
        if order <= if is_over_small_field(row) { 60 } else { 8 } {
            pairs.extend(twists.iter().enumerate().flat_map(|(i, a)| twists[i + 1..].iter().map(move |b| pair(a, b))));
        }
    }
    assert!(
        answers("iso --no-maps", &pairs)
            .iter()
            .all(|answer| answer["geometric"] == true && answer["rational"] == false)
    );
}

#[test]
fn groebner_bases_count_the_same_isomorphisms() {
    let is_quick = |row: &Value| row["expect"]["genus"].as_u64() <= Some(4) && is_over_small_field(row);
    let rows = every(6, corpus("binary").into_iter().filter(is_quick).collect());
    assert!(answers("verify --require singular --require native", &rows).iter().all(|answer| answer["systems"] == 2));
}

/// All the polynomials with these coefficients at the given exponents, and 1 at `leading`.
fn polynomials(field: &Field, elements: &[Element], exponents: &[usize], leading: Option<usize>) -> Vec<Polynomial> {
    let polynomial = |mut index: usize| {
        let mut coefficients = vec![field.integer(0); 9];
        leading.iter().for_each(|i| coefficients[*i] = field.integer(1));
        for i in exponents {
            coefficients[*i] = elements[index % elements.len()].clone();
            index /= elements.len();
        }
        Polynomial::new(field, &coefficients).unwrap()
    };
    (0..elements.len().pow(exponents.len() as u32)).map(polynomial).collect()
}

/// The classes over the closure, by the order of the group.
///
/// Scaling y makes h monic, of some degree d. The changes y ↦ y + c·xⁱ then remove the terms of f in x^(d+i)
/// for i < d, and in x²ⁱ for i > d, and a quadratic twist removes that in x²ᵈ. The masses 1/|Aut| of the
/// twists of a class sum to 1, so the class has |PGL₂(q)| of these equations.
fn census(k: u32, genus: usize) -> BTreeMap<u64, u64> {
    let (q, field, solver) = (1u64 << k, Field::new(&format!("2^{k}")).unwrap(), Solver::new());
    let element = |bits: u64| {
        field.element(
            &(1..k).filter(|i| bits >> i & 1 == 1).fold((bits & 1).to_string(), |sum, i| format!("{sum} + a^{i}")),
        )
    };
    let elements: Vec<_> = (0..q).map(|bits| element(bits).unwrap()).collect();
    let mut counts = BTreeMap::new();
    for d in 0..=genus + 1 {
        let free: Vec<_> = (0..d).chain((2 * d + 1..2 * genus + 2).step_by(2)).collect();
        let all_f = polynomials(&field, &elements, &free, None);
        for h in polynomials(&field, &elements, &(0..d).collect::<Vec<_>>(), Some(d)) {
            for curve in
                all_f.iter().filter_map(|f| Curve::from_polynomials(f, &h).ok()).filter(|curve| curve.genus() == genus)
            {
                *counts.entry(solver.order(&curve).unwrap()).or_insert(0) += 1;
            }
        }
    }
    assert!(counts.values().all(|count| count % (q * q * q - q) == 0));
    counts.into_iter().map(|(order, count)| (order, count / (q * q * q - q))).collect()
}

/// The counts are Lercier and Ritzenthaler's.
#[test]
fn all_curves_of_genus_two_and_three_fall_into_the_known_classes() {
    let nonzero =
        |counts: &[(u64, u64)]| counts.iter().copied().filter(|(_, count)| *count > 0).collect::<BTreeMap<_, _>>();
    for (k, q) in [(1, 2), (2, 4), (3, 8)] {
        assert_eq!(
            census(k, 2),
            nonzero(&[(2, q * q * q - q * q + q - 1), (4, (q - 1) * (q - 2)), (12, q - 1), (32, q - 1), (160, 1)])
        );
    }
    for (k, q) in [(1, 2), (2, 4)] {
        assert_eq!(
            census(k, 3),
            nonzero(&[(2, q * q * q * (q * q - 1)), (4, q * q * (q - 1)), (8, q * (q - 1)), (12, q - 1), (14, 1)])
        );
    }
}

#[test]
fn every_group_that_occurs_is_among_the_types_of_its_genus() {
    for answer in answers("aut --no-maps", &corpus("binary")).iter().filter(|answer| answer["geometric"]["order"] != 2)
    {
        let types = hyperaut(&format!("types --field 2 --json --genus {}", answer["genus"]), &[]).success().rows();
        let group = &answer["geometric"];
        assert!(types.iter().any(|row| row["structure"] == group["structure"] && row["id"] == group["id"]), "{answer}");
    }
}

#[test]
fn drawn_curves_have_their_type() {
    for (genus, kind) in [(2, "C2"), (2, "D3"), (2, "C2^4"), (3, "D2"), (3, "C7"), (3, "D3"), (5, "D5")] {
        let rows =
            hyperaut(&format!("random --field 16 --genus {genus} --count 3 --type {kind}"), &[]).success().rows();
        assert!(answers("screen", &rows).iter().all(|answer| answer["reduced"] == kind));
    }
}

#[test]
fn large_groups_and_fields_need_no_list() {
    assert_eq!(hyperaut("aut --field 2 --json", &["y^2 + y = x^257"]).answer()["geometric"]["order"], 2 * 257 * 65536);
    assert_eq!(hyperaut("screen --field 2^367 --json", &["y^2 + y = x^5 + x^3"]).answer()["order"], 32);
    assert_eq!(hyperaut("aut --field 2 --over 4 --json", &["y^2 + y = x^5"]).answer()["rational"]["order"], 160);
    assert_eq!(
        list(&hyperaut("aut --field 2 --elements --json", &["y^2 + y = x^5"]).answer()["geometric"]["elements"]).len(),
        160
    );
}

/// The groups are defined over GF(2^24), and 367 ≡ 7 (mod 24). So Frobenius acts on them alike over the two fields.
#[test]
fn quotients_and_factors_need_no_field_of_definition() {
    for (curve, has_quotients) in [("y^2 + y = x^5 + x^3", false), ("y^2 + y = x^9 + x^3", true)] {
        let [small, large] = ["2^7", "2^367"].map(|field| {
            let answer = hyperaut(&format!("quotients --json --field {field}"), &[curve]).answer();
            Vec::from_iter(list(&answer["quotients"]).iter().map(|quotient| quotient["genus"].clone()))
        });
        assert_eq!((!large.is_empty(), large), (has_quotients, small));
    }
    assert!(hyperaut("decompose --field 2^367", &["y^2 + y = x^5 + x^3"]).success().stdout.contains("J ~ E^2"));
}

#[test]
fn a_singular_model_is_refused_with_its_point() {
    hyperaut("aut --field 2", &["x^5 + 1"]).assert_fails(2, "singular at (0, 1)");
    hyperaut("aut --field 2", &["y^2 + x*y = x^9 + x^2"])
        .assert_fails(2, "(0, 0); a change of y gives the smooth model y^2 + y = x^7 + 1");
    hyperaut("aut --field 2", &["y^2 + y = x^10"])
        .assert_fails(2, "infinity; a change of y gives the smooth model y^2 + y = x^5");
}
