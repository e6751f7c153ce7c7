//! The decomposition of the Jacobian, against the corpus and against L-polynomials.

use serde_json::{Value, json};

use crate::quotients::{binary_curves, pair_of_equation, setting};
use crate::support::*;

fn sizes(part: &Value) -> Value {
    list(&part["factors"]).iter().map(|factor| json!([factor["dimension"], factor["multiplicity"]])).collect()
}

#[test]
fn the_curves_of_the_corpus() {
    let rows = corpus("jacobians");
    for (row, answer) in rows.iter().zip(answers("decompose", &rows)) {
        let found = json!({"signature": answer["signature"], "geometric": sizes(&answer["geometric"]), "rational": sizes(&answer["rational"])});
        assert_contains(&found, &row["expect"], &row["id"]);
    }
}

#[test]
fn the_l_polynomials_of_the_factors_multiply_to_that_of_the_curve() {
    let is_small = |row: &Value| row["field"].to_string().trim_matches('"').parse::<u32>().is_ok_and(|q| q < 100);
    let rows: Vec<_> = corpus("paper small special").into_iter().filter(is_small).chain(binary_curves()).collect();
    let mut claims = Vec::new();
    for answer in answers("decompose", &rows).iter().filter(|answer| answer["genus"].as_u64() <= Some(8)) {
        let charpoly = |curve: &str, genus: &Value| match text(&answer["field"]).split('^').next() {
            Some("2") => format!("counted_charpoly({}, {genus}, a)", pair_of_equation(curve)),
            _ => format!("hyperellcharpoly({})", pair_of_equation(curve)),
        };
        let power = |factor: &Value| {
            Some(format!("{}^{}", charpoly(factor["curve"].as_str()?, &factor["dimension"]), factor["multiplicity"]))
        };
        let factors = list(&answer["rational"]["factors"]);
        if let Some(powers) =
            factors.iter().map(power).collect::<Option<Vec<_>>>().filter(|_| factors[0]["dimension"] != answer["genus"])
        {
            claims.push(format!(
                "{} print({} == {})",
                setting(answer),
                charpoly(text(&answer["curve"]), &answer["genus"]),
                powers.join(" * ")
            ));
        }
    }
    assert!(claims.len() > 100);
    assert_in_gp(&claims);
}

#[test]
fn the_schur_index_is_proved_for_every_tame_type() {
    let mut rows = Vec::new();
    for genus in (2..=16).chain([29, 30]) {
        let mut types = hyperaut(&format!("types --json --genus {genus} --field 55441"), &[]).success().rows();
        types.dedup_by_key(|row| row["type"].clone());
        for sort in types {
            let options = format!("random --count 4 --genus {genus} --field 55441 --subgroup {}", text(&sort["type"]));
            rows.extend(hyperaut(&options, &[]).success().rows());
        }
    }
    let found = answers("decompose", &rows);
    assert!(
        found.iter().flat_map(|answer| list(&answer["geometric"]["factors"])).any(|factor| factor["schur_index"] == 2)
    );
    for answer in found {
        assert!(answer["geometric"]["left_out"].is_null() && answer["rational"]["left_out"].is_null(), "{answer}");
    }
}

#[test]
fn a_wild_group_gives_what_can_be_proved() {
    let decomposed = |field: u8, curve: &str| hyperaut(&format!("decompose --json --field {field}"), &[curve]).answer();
    // The Jacobians of Roquette's curves, and of van der Geer and van der Vlugt's, are powers of a supersingular curve.
    for (field, curve, genus) in [(5, "x^5 - x", 2), (7, "x^7 - x", 3), (3, "x^9 - x", 4), (2, "y^2 + y = x^9", 4)] {
        assert_eq!(sizes(&decomposed(field, curve)["geometric"]), json!([[1, genus]]), "{curve}");
    }
    let large = decomposed(3, "x^27 - x");
    assert_eq!(sizes(&large["geometric"]), json!([[1, 13]]));
    assert!(text(&large["geometric"]["left_out"][0]).contains("39312 elements"));
    // The stabiliser of a branch point is found in any coordinate.
    let moved = decomposed(23, "x^24 - 5");
    assert_eq!(sizes(&moved["geometric"]), json!([[1, 11]]));
    // The field of these automorphisms has degree 66.
    let cyclic = hyperaut("decompose --json", &["x^67 + 1"]).answer();
    assert_eq!(cyclic["geometric"]["factors"][0]["field"], "Q(zeta67)");
}

#[test]
fn a_factor_over_the_closure_has_a_rational_equation_where_a_subgroup_gives_one() {
    for curve in ["x^11 + 11*x^6 - x", "x^60 + 3*x^30 + 1"] {
        let answer = hyperaut("decompose --json", &[curve]).answer();
        for factor in list(&answer["geometric"]["factors"]).iter().filter(|factor| factor["dimension"] == 1) {
            assert!(!text(&factor["curve"]).contains('r'), "{factor}");
        }
    }
}
