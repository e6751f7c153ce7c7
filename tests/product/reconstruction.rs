//! `reconstruct`.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn the_points_of_the_corpus() {
    let rows = corpus("moduli");
    let claim = |(row, answer): (&Value, Value)| {
        let (expected, model) = (&row["expect"], format!("[{}, {}]", text(&answer["f"]), text(&answer["h"])));
        let places =
            |row: &Value| std::collections::BTreeSet::from_iter(list(&row["obstruction"]).iter().map(Value::to_string));
        assert_eq!(places(&answer), places(expected), "{}", row["id"]);
        assert_eq!(answer.get("modulus").is_some(), !list(&expected["obstruction"]).is_empty());
        format!(
            "a = Mod('w, {}); C = as_pair({model}, 1); V = igusa_clebsch(4 * completed(C)); print(V[4] != 0 && same_point(V, [{}]) && C == {})",
            answer["modulus"].as_str().unwrap_or("a").replace('a', "w"),
            list(&row["igusa_clebsch"]).iter().map(text).collect::<Vec<_>>().join(", "),
            expected["model"].as_str().unwrap_or("C"),
        )
    };
    assert_in_gp(&Vec::from_iter(rows.iter().zip(answers("reconstruct", &rows)).map(claim)));
}

#[test]
fn every_triple_over_a_small_field_has_its_curve() {
    for q in [2, 3, 4, 5, 7, 8, 9, 11, 25, 31] {
        let is_prime = ![4, 8, 9, 25].contains(&q);
        let element = |i: usize| if is_prime || i == 0 { i.to_string() } else { format!("a^{i}") };
        let triple = |i: usize| json!({"field": q, "g2": ([i % q, i / q % q, i / q / q].map(element))});
        let found = answers("invariants", &answers("reconstruct", &Vec::from_iter((0..q * q * q).map(triple))));
        // The triples are all that there are, so distinct curves leave none out.
        assert_eq!(
            found.iter().map(|row| row["g2"].to_string()).collect::<std::collections::HashSet<_>>().len(),
            q * q * q
        );
        assert!(!is_prime || found.iter().enumerate().all(|(i, row)| row["g2"] == triple(i)["g2"]));
    }
}

/// `iso` does not use invariants.
#[test]
fn each_list_of_each_type_leads_to_a_twist_of_its_curve() {
    for field in ["Q", "Q(sqrt(5))", "2^31", "3^9", "5^6", "13", "2^127-1"] {
        let mut types = hyperaut(&format!("types --json --genus 2 --field {field}"), &[]).success().rows();
        types.dedup_by_key(|row| row["type"].clone());
        let options = types.iter().map(|row| format!("--subgroup {}", text(&row["type"]))).chain([String::new()]);
        let curves: Vec<_> = options
            .flat_map(|sort| hyperaut(&format!("random --count 2 --genus 2 --field {field} {sort}"), &[]).rows())
            .collect();
        let invariants = answers("invariants", &curves);
        let mut questions = invariants.clone();
        for (row, key) in invariants
            .iter()
            .flat_map(|row| ["igusa", "g2", "igusa_clebsch", "clebsch", "kohel", "wamelen"].map(|key| (row, key)))
        {
            let is_telling =
                |values: &Vec<Value>| ["igusa", "g2"].contains(&key) || field != "3^9" && !values.contains(&json!("0"));
            if row[key].as_array().is_some_and(is_telling) {
                questions.push(
                    json!({"field": row["field"], "modulus": row["modulus"], "curve": row["curve"], key: row[key]}),
                );
            }
        }
        let with_curve = |(question, mut answer): (&Value, Value)| {
            // Over an extension, the curve's generator has an image.
            let image = answer["generator_image"].as_str().map(|image| format!("({image})"));
            assert!(image.is_none() || field == "Q(sqrt(5))");
            answer["other"] = text(&question["curve"]).replace('a', image.as_deref().unwrap_or("a")).into();
            answer
        };
        let pairs: Vec<_> = questions.iter().zip(answers("reconstruct", &questions)).map(with_curve).collect();
        assert!(pairs.len() >= 3 * curves.len());
        assert!(
            answers("iso --no-maps --backend direct", &pairs).iter().all(|relation| relation["geometric"] == true),
            "{field}"
        );
    }
}

#[test]
fn the_invariants_of_no_curve_or_of_many_are_refused() {
    for (options, words) in [
        ("--igusa-clebsch 1,2,3,0", "the discriminant I10 is 0"),
        ("--igusa 1,2,3,4,5", "4*J8 is not"),
        ("--igusa 0,1,0,0,1 --field 2", "4*J8 is not"),
        ("--g2 1,2", "g1, g2, g3, but the list has 2"),
        ("--g2 1,2,x", "entry 3"),
        ("--wamelen 0,0,0", "many curves"),
        ("--kohel 0,1,1", "no curve"),
        ("--clebsch 1,2,3,4 --field 5", "characteristic 5 has no Clebsch"),
        ("--igusa-clebsch 1,1,2,1 --field 3", "do not depend on J6"),
        ("--igusa-clebsch 1,2,2,1 --field 3", "no curve"),
    ] {
        hyperaut(&format!("reconstruct {options}"), &[]).assert_fails(2, words);
    }
    let rows = [
        json!({"g2": [1, 2, 3], "igusa_clebsch": [1, 2, 3, 4]}),
        json!({"curve": "x^5 + 1"}),
        json!({"g2": [0, 0, 0]}),
    ];
    let found = piped("reconstruct --json", lines(&rows)).rows();
    assert!(
        text(&found[0]["error"]).contains("different curves") && text(&found[1]["error"]).contains("no invariants")
    );
    assert_eq!(found[2]["curve"], "y^2 + x^3*y = x");
    piped("reconstruct", "I2,I4,I6,I10\n1,2,3,4\n").assert_fails(1, "rows of JSON");
}

#[test]
fn an_obstruction_that_needs_too_much_factoring_is_left_open() {
    let answer = hyperaut("reconstruct --json --timeout 12 --igusa-clebsch 3^70,5^90+1,7^120,11^150+2", &[]).answer();
    assert!(answer["obstruction"].is_null() && text(&answer["modulus"]).starts_with("a^2"));
}

/// The modular curves X₁(13), X₁(16) and X₁(18) have the least discriminants in their classes, and an irrational axis.
#[test]
fn a_curve_with_a_dihedral_group_comes_back_as_its_least_twist() {
    for (curve, discriminant) in [
        ("x^6 - 2*x^5 + x^4 - 2*x^3 + 6*x^2 - 4*x + 1", "169"),
        ("x*(x^2 + 1)*(x^2 + 2*x - 1)", "512"),
        ("x^6 + 2*x^5 + 5*x^4 + 10*x^3 + 10*x^2 + 4*x + 1", "648"),
    ] {
        let point = json!({"g2": hyperaut("invariants --json", &[curve]).answer()["g2"]});
        let found = answers("reconstruct", &[point]).remove(0);
        let model = hyperaut("reduce --json", &[text(&found["curve"])]).answer();
        assert_eq!(text(&model["discriminant"]).trim_start_matches('-'), discriminant, "{found}");
    }
}

/// What `reconstruct` gives for one of the lists of each curve. Where that is over the same field, `iso` must find it a twist.
#[track_caller]
fn octics_come_back(curves: &[Value], key: &str) -> Vec<Value> {
    let point = |row: &Value| json!({"field": row["field"], "modulus": row["modulus"], key: row[key]});
    let found = answers("reconstruct", &Vec::from_iter(answers("invariants", curves).iter().map(point)));
    let pair = |(curve, mut answer): (&Value, Value)| {
        let image = answer["generator_image"].as_str().map_or("a".into(), |image| format!("({image})"));
        answer["other"] = text(&curve["curve"]).replace('a', &image).into();
        answer
    };
    let relations =
        answers("iso --no-maps --backend direct", &Vec::from_iter(curves.iter().zip(found.clone()).map(pair)));
    assert!(relations.iter().all(|relation| relation["geometric"] == true), "{relations:?}");
    found
}

fn are_unobstructed(found: &[Value]) -> bool {
    found.iter().all(|answer| answer["obstruction"] == json!([]))
}

#[test]
fn each_stratum_of_genus_three_comes_back_from_a_disguise() {
    for field in ["Q", "11", "13^3", "10007", "2^127-1", "Q(sqrt(5))"] {
        let mut types = hyperaut(&format!("types --strata --json --genus 3 --field {field}"), &[]).success().rows();
        assert_eq!(types.len(), 11);
        types.dedup_by_key(|row| row["reduced"].clone());
        let draw = |row: &Value| {
            let options = format!("random --count 4 --genus 3 --field {field} --type {}", text(&row["reduced"]));
            hyperaut(&options, &[]).success().rows()
        };
        let curves = Vec::from_iter(types.iter().flat_map(draw));
        for key in ["shioda", "shioda_normalised"] {
            assert!(are_unobstructed(&octics_come_back(&curves, key)) || field == "Q(sqrt(5))", "{field}");
        }
    }
}

/// The axes of the first three are irrational, and the tabulated conic of the next three is singular.
#[test]
fn an_octic_over_the_rationals_comes_back_as_its_least_twist() {
    let curves = [
        "(x^2 + 3)^4 + 2*(x^2 + 3)^2*(x^4 - 18*x^2 + 9) + 5*x*(x^6 - 21*x^4 + 63*x^2 - 27)",
        "(x^2 + 1)*(x^6 - 15*x^4 + 15*x^2 - 1 + 3*x*(x^2 + 1)^2)",
        "(x^4 + x - 1)^2 + 2*(x^4 + x - 1)*(-2*x^3 + 4*x^2 + 1/4) + 3*(-2*x^3 + 4*x^2 + 1/4)^2",
        "x^8 + x^5 + 1",
        "x^7 + x^2 + 1",
        "x^8 + 2*x^7 + 3",
        "(3^63 + 2)*x^8 - 7^35*x^7 + 11^29*x^6 + (2^99 + 1)*x^5 - 13^27*x^3 + 5^43*x^2 + 17^24*x - 19^23",
    ];
    let found = octics_come_back(&curves.map(|curve| json!({ "curve": curve })), "shioda");
    assert!(are_unobstructed(&found));
    for (answer, least) in found.iter().zip(answers("reduce --twist", &found)) {
        assert_eq!(answer["curve"], least["curve"]);
    }
}

/// Conjugation acts on each as x ↦ −1/x, or on u = x² as u ↦ N/u. The places are those of the symbol (−1, −1), or (−1, N).
#[test]
fn the_places_that_obstruct_an_octic_are_named() {
    let even = |n: i64| format!("(1 + 2*a)*x^8 + (3 + a)*x^6 + 5*x^4 + ({n})*(3 - a)*x^2 + ({n})^2*(1 - 2*a)");
    let odd = " + (3 + a)*x^7 + 2*a*x^5 + 2*a*x^3 - (3 - a)*x";
    for (curve, places) in [
        (even(1) + odd, json!(["2", "infinity"])),
        (even(-1), json!(["2", "infinity"])),
        (even(3), json!(["2", "3"])),
        (even(21), json!(["3", "7"])),
        (even(13), json!([])),
    ] {
        let invariants = hyperaut("invariants --json --modulus a^2+1", &[&curve]).answer();
        let answer = answers("reconstruct", &[json!({"shioda": invariants["shioda"]})]).remove(0);
        assert_eq!((&answer["obstruction"], answer["modulus"].is_null()), (&places, places == json!([])), "{curve}");
        assert_eq!(answers("invariants", &[answer])[0]["shioda_normalised"], invariants["shioda_normalised"]);
    }
}

/// Few terms and a small field meet every special case of the systems.
#[test]
fn the_sparse_octics_over_a_small_field_come_back() {
    let curves = (0..9usize.pow(2) * 11 * 2).map(|n| {
        let [i, j, c, top] = [n % 9, n / 9 % 9, n / 81 % 11, 7 + n / 891];
        json!({"field": 11, "curve": format!("x^{top} + x^{i} + {c}*x^{j} + {}", n % 2)})
    });
    let understood = piped("invariants --json", lines(&Vec::from_iter(curves))).rows();
    let smooth = Vec::from_iter(understood.into_iter().filter(|row| row["genus"] == 3));
    assert!(smooth.len() > 800 && are_unobstructed(&octics_come_back(&smooth, "shioda")));
}

#[test]
fn nine_numbers_of_no_curve_are_refused() {
    for (options, words) in [
        ("1,2,3,4,5,6,7,8,9", "Shioda's relations"),
        ("0,0,0,0,0,0,0,0,0", "discriminant is 0"),
        ("0,0,0,0,0,1,0,0,0 --field 7", "characteristic 7 has no Shioda"),
        ("1,2,3", "the list has 3"),
    ] {
        hyperaut(&format!("reconstruct --shioda {options}"), &[]).assert_fails(2, words);
    }
}
