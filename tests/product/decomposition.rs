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
        // The corpus has the splitting by the rational automorphisms alone, which Galois may refine, or whose
        // factors it may show to be isogenous.
        let pieces = |sizes: &Value| list(sizes).iter().map(|size| size[1].as_u64().unwrap()).sum::<u64>();
        let (own, coarse) = (sizes(&answer["rational"]), &row["expect"]["rational"]);
        let rational =
            if coarse.is_array() && own != *coarse && pieces(&own) >= pieces(coarse) { coarse.clone() } else { own };
        let found =
            json!({"signature": answer["signature"], "geometric": sizes(&answer["geometric"]), "rational": rational});
        assert_contains(&found, &row["expect"], &row["id"]);
    }
}

/// The claim that the factors over the field make up the L-polynomial. `charpoly` gives that of an equation of some genus.
fn splits_as_printed(answer: &Value, charpoly: &dyn Fn(&str, &Value) -> String) -> String {
    let factor = |factor: &Value| {
        let known = factor["curve"].as_str().map_or("0".into(), |curve| charpoly(curve, &factor["dimension"]));
        format!("[{}, {}, {known}]", factor["dimension"], factor["multiplicity"])
    };
    let factors = Vec::from_iter(list(&answer["rational"]["factors"]).iter().map(factor)).join(", ");
    format!("is_product_of_powers({}, [{factors}])", charpoly(text(&answer["curve"]), &answer["genus"]))
}

fn is_split(answer: &Value) -> bool {
    answer["rational"]["factors"][0]["dimension"] != answer["genus"]
}

#[test]
fn the_l_polynomials_of_the_factors_multiply_to_that_of_the_curve() {
    let is_small = |row: &Value| row["field"].to_string().trim_matches('"').parse::<u32>().is_ok_and(|q| q < 100);
    let rows: Vec<_> = corpus("paper small special").into_iter().filter(is_small).chain(binary_curves()).collect();
    let claim = |answer: &Value| {
        let charpoly = |curve: &str, genus: &Value| match text(&answer["field"]).split('^').next() {
            Some("2") => format!("counted_charpoly({}, {genus}, a)", pair_of_equation(curve)),
            _ => format!("hyperellcharpoly({})", pair_of_equation(curve)),
        };
        format!("{} print({})", setting(answer), splits_as_printed(answer, &charpoly))
    };
    let found = answers("decompose", &rows);
    let claims = Vec::from_iter(
        found.iter().filter(|answer| answer["genus"].as_u64() <= Some(8) && is_split(answer)).map(claim),
    );
    assert!(claims.len() > 200);
    assert_in_gp(&claims);
}

/// Each quotient over Q must be made of the factors, also where no automorphism but the hyperelliptic one is rational.
#[test]
fn over_the_rationals_the_factors_hold_at_good_primes_and_make_up_every_quotient() {
    let sparse = [
        "x^9 + x^3 + 1",
        "x^14 + 3",
        "x^12 + 2*x^6 + 5",
        "x^10 + x^5 + 3",
        "x^9 + 2*x",
        "x^15 + 2",
        "x^12 + 3*x^3 + 2",
    ];
    let rows = Vec::from_iter(corpus("rationals").into_iter().chain(sparse.map(|f| json!({"field": "Q", "curve": f}))));
    let (mut claims, mut beyond_rational_maps) = (Vec::new(), 0);
    for (answer, covered) in answers("decompose", &rows).iter().zip(answers("quotients", &rows)) {
        let factors = list(&answer["rational"]["factors"]);
        let dimensions = factors.iter().fold(vec![0], |sums, factor| {
            let [dimension, multiplicity] = ["dimension", "multiplicity"].map(|key| factor[key].as_u64().unwrap());
            sums.iter().flat_map(|sum| (0..=multiplicity).map(move |times| sum + times * dimension)).collect()
        });
        for quotient in list(&covered["quotients"]) {
            assert!(dimensions.contains(&quotient["genus"].as_u64().unwrap()), "{answer}");
        }
        if is_split(answer) && answer["genus"].as_u64() <= Some(7) {
            beyond_rational_maps += usize::from(answer["rational"]["order"] == 2);
            let charpoly = |curve: &str, _: &Value| format!("hyperellcharpoly({})", pair_of_equation(curve));
            let claim = splits_as_printed(answer, &charpoly);
            claims.push(format!(
                "print(vecsum([iferr(my(one = Mod(1, p)); if ({claim}, 1, -9), E, 0) | p <- [37, 41, 43, 47]]) > 0)"
            ));
        }
    }
    assert!(claims.len() > 50 && beyond_rational_maps >= 5);
    assert_in_gp(&claims);
}

#[test]
fn a_huge_group_in_characteristic_two_is_stood_for_by_a_subgroup() {
    let answer = hyperaut("decompose --json --field 2", &["y^2 + y = x^1025"]).answer();
    assert!(text(&answer["geometric"]["left_out"][0]).contains("only a subgroup of order 128"));
    assert!(piped("decompose --field 2 --format csv", "y^2 + y = x^257").success().stdout.contains("only a subgroup"));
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
        assert!(answer["geometric"]["left_out"].is_null(), "{answer}");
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
