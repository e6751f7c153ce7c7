//! `reduce`, and good reduction: against the corpus, and against the slow reference in PARI/GP.

use serde_json::{Value, json};

use crate::support::*;

/// Claims that the answer is this model, and that its map leads there from the curve.
fn claim(curve: &Value, answer: &Value, model: &str) -> String {
    let (found, map) = (format!("[{}, {}]", text(&answer["f"]), text(&answer["h"])), &answer["map"]);
    let entries: Vec<_> = list(&map["matrix"]).iter().map(text).collect();
    let source = match answer["twist"].as_str() {
        Some(d) => format!("[({d}) * completed(C), 0]"),
        None => "C".into(),
    };
    format!(
        "C = as_pair({}, 1); D = as_pair({found}, 1); F = 4 * completed(C); n = branch_count(F); \
         print(D == {model} && hyperelldisc(D) == {} && is_map({source}, D, [[{}; {}], {}, {}]))",
        text(curve),
        text(&answer["discriminant"]),
        entries[..2].join(", "),
        entries[2..].join(", "),
        text(&map["e"]),
        text(&map["u"]),
    )
}

#[test]
fn the_models_of_the_corpus() {
    let (rows, mut claims) = (corpus("models"), Vec::new());
    for (options, pointer) in [("reduce", "/expect"), ("reduce --twist", "/expect/twisted")] {
        for (row, answer) in rows.iter().zip(answers(options, &rows)) {
            let expected = row.pointer(pointer).unwrap();
            assert_eq!((&answer["discriminant"], &answer["proved"]), (&expected["discriminant"], &json!(true)));
            claims.push(claim(&row["curve"], &answer, text(&expected["model"])));
        }
    }
    assert_in_gp(&claims);
}

/// Symmetric curves have their centres on the edges of the domain. The others have several minimal models at a large prime.
#[test]
fn the_models_of_other_curves_are_those_of_the_reference() {
    let drawn = ["2 --type C2", "2 --type D3", "2 --type D2", "3 --type C2", "3 --type D4", "4 --type C3"];
    let mut rows =
        drawn.map(|sort| hyperaut(&format!("random --count 4 --genus {sort}"), &[]).success().rows()).concat();
    let clusters = ["(x^3 + 2*1009^3)*((x - 1)^3 + 3*1009^6)", "1009*(x^3 + 5*1009^3)*((x - 7)^3 + 1009^3)*(x^2 + 1)"];
    rows.extend(clusters.map(|curve| json!({ "curve": curve })));
    rows.iter_mut().for_each(|row| row["curve"] = text(&row["curve"]).replace("y^2 = ", "").into());
    let mut claims = Vec::new();
    for (options, twist) in [("reduce", 0), ("reduce --twist", 1)] {
        let model = format!("equation(canonical_form(F, {twist}), n)");
        claims.extend(
            rows.iter().zip(answers(options, &rows)).map(|(row, answer)| claim(&row["curve"], &answer, &model)),
        );
    }
    assert_in_gp(&claims);
}

#[test]
fn a_model_is_its_own_and_feeds_the_other_commands() {
    let models = answers("reduce", &every(9, corpus("models")));
    let again = piped("reduce --json", lines(&models)).success();
    assert_eq!(again.stderr, "");
    for (first, second) in models.iter().zip(again.rows()) {
        assert_eq!(second["curve"], first["curve"]);
        assert_eq!(second["map"], json!({"matrix": ["1", "0", "0", "1"], "e": "1", "u": "0"}));
    }
    let table = piped("reduce --format csv", "x^5 + 1/4\nx^3\n").stdout;
    assert!(
        table.contains("\n,y^2 + x^3*y = x,2,3125,,true,,y^2 = x^5 + 1/4,,1\n,,,,,,,,line 2: the curve is singular"),
        "{table}"
    );
}

#[test]
fn a_number_that_is_too_hard_is_reported() {
    let hard = "(2^521 - 1)*(2^607 - 1)";
    let answer = hyperaut("reduce --json --timeout 2", &[&format!("{hard}*(x^6 + x + 1)")]).answer();
    assert_eq!(answer["proved"], false);
    assert_in_gp(&[format!("print({} == {hard})", text(&answer["unfactored"]))]);
    // A square need not be factored.
    let answer = hyperaut("reduce --json", &[&format!("({hard})^2*(x^6 + x + 1)")]).answer();
    assert_eq!((&answer["proved"], &answer["discriminant"]), (&json!(true), &json!("-11143936")));
}

#[test]
fn other_fields_are_refused() {
    hyperaut("reduce --field 7", &["x^5 + 1"]).assert_fails(2, "over Q only: over GF(7)");
    hyperaut("reduce --field Q(i)", &["x^5 + 1"]).assert_fails(2, "over a number field");
}

#[test]
fn an_equation_of_bad_reduction_names_a_good_model() {
    for (field, curve, model) in [
        ("5", "x^6 + 5^6", "y^2 = x^6 + 1"),
        ("25", "5^6*x^6 + 1", "y^2 = x^6 + 1"),
        ("7", "x^5 + x/7^8", "y^2 = x^5 + x"),
        ("2", "x^6 + 4*x^5 + 6*x^4 + 2*x^3 + x^2 + 2*x + 1", "y^2 + (x^3 + x^2 + 1)*y = x^2 + x"),
    ] {
        hyperaut(&format!("aut --field {field}"), &[curve]).assert_fails(2, &format!("on its model {model}"));
    }
    for (field, curve) in [("5", "x^6 + 5^3"), ("5", "5*x^6 + 5"), ("2", "x^6 + 1")] {
        let run = hyperaut(&format!("aut --field {field}"), &[curve]);
        assert!(run.status == Some(2) && !run.stderr.contains("good reduction"), "{run:?}");
    }
}
