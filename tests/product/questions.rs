//! Plain questions that are easily made slow, or refused. The benchmark times them.

use std::collections::BTreeSet;

use hyperaut::{Backend, Field, NormalForm, RandomCurves, Solver};
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn each_question_of_the_corpus_gets_its_answer() {
    corpus("questions").iter().for_each(holds);
}

#[test]
fn answers_that_were_wrong_or_lacked_a_caveat_are_right() {
    corpus("wrong").iter().for_each(holds);
}

#[test]
fn the_text_is_what_a_referee_would_pass() {
    corpus("printed").iter().for_each(holds);
}

/// A case has patterns that the output `shows` and `lacks`, or values to `expect` in its last row, or must `refuse`.
fn holds(case: &Value) {
    let (mut command, args) = (command(""), Vec::from_iter(list(&case["args"]).iter().map(text)));
    command.arg(args[0]).args(case["expect"].is_object().then_some("--json")).args(&args[1..]);
    let outcome = run(&mut command, case["stdin"].as_str().unwrap_or_default());
    if case["refuse"] == true {
        return assert_eq!(outcome.status, Some(2), "{case}");
    }
    let outcome = outcome.success();
    for (key, is_wanted) in [("shows", true), ("lacks", false)] {
        for pattern in case[key].as_array().into_iter().flatten() {
            let is_there = regex::Regex::new(&format!("(?m){}", text(pattern)))
                .unwrap()
                .is_match(&(outcome.stdout.clone() + &outcome.stderr));
            assert_eq!(is_there, is_wanted, "{pattern} in {}", case["id"]);
        }
    }
    if let Some(expected) = case["expect"].as_object() {
        let answer = outcome.rows().pop().unwrap();
        for (path, wanted) in expected {
            let found = path.split('.').fold(&answer, |value, key| &value[key]);
            let holds = match wanted {
                Value::Object(bound) if bound.contains_key("count") => wanted["count"] == list(found).len(),
                Value::Object(_) => Some(text(found).len() as u64) <= wanted["longest"].as_u64(),
                _ if wanted == "present" => !found.is_null(),
                _ => found == wanted,
            };
            assert!(holds, "{path} of {} is {found}", case["id"]);
        }
    }
}

/// Every map and every normal form is checked on its way out, so it is enough that they come.
fn every_type_in_disguise(characteristics: &[u64]) {
    let solver = Solver::new().backend(Backend::Direct);
    for (p, genus) in characteristics.iter().flat_map(|p| (2..=30).map(move |genus| (p, genus))) {
        let fields = [1, 2, 4].map(|degree| Field::new(&format!("{p}^{degree}")).unwrap());
        for kind in BTreeSet::from_iter(fields[0].normal_forms(genus).unwrap().iter().map(NormalForm::reduced)) {
            let about = format!("{kind} in genus {genus} and characteristic {p}");
            let mut curves =
                fields.iter().find_map(|field| RandomCurves::with_subgroup(field, genus, &kind).ok()).expect(&about);
            let curve = curves.next().unwrap().unwrap();
            let whole = solver.automorphisms(&curve).expect(&about);
            assert!(whole.geometric().order().is_multiple_of(curves.subgroup_order()), "{about}");
            assert_eq!(whole.normal_model().expect(&about).is_some(), *p > 2, "{about}");
        }
    }
}

#[test]
fn every_type_up_to_genus_30_in_the_least_characteristics() {
    every_type_in_disguise(&[2, 3, 5, 7, 11]);
}

#[test]
fn every_type_up_to_genus_30_in_the_characteristics_up_to_31() {
    every_type_in_disguise(&[13, 17, 19, 23, 29, 31]);
}

#[test]
fn random_draws_each_type_that_occurs_in_characteristic_two() {
    for (field, genus) in [(2, 2), (2, 3), (2, 4), (2, 5), (2, 6), (4, 2), (4, 3)] {
        let family = format!("--field {field} --genus {genus}");
        let all = piped("screen --json", hyperaut(&format!("enumerate --json {family}"), &[]).success().stdout).rows();
        for kind in BTreeSet::from_iter(all.iter().map(|row| text(&row["reduced"]))) {
            let drawn = hyperaut(&format!("random {family} --type {kind}"), &[]).success().rows();
            assert_eq!(answers("screen", &drawn)[0]["reduced"], kind);
        }
    }
}

/// Twists that are found by counting are held against the numbers of points, which PARI/GP counts. Each comes with its
/// quadratic twist, so with the masses 1/#Aut the traces of Frobenius add up to 0.
#[test]
fn the_traces_of_counted_twists_cancel() {
    let claim = |(p, curve): (u64, &str)| {
        let answer = hyperaut(&format!("twists --json --backend direct --field {p}"), &[curve]).answer();
        let term = |twist: &Value| {
            format!(
                "[1, polcoef(hyperellcharpoly(Mod(1, {p}) * ({})), 2*{} - 1)] / {}",
                text(&twist["curve"]),
                answer["genus"],
                twist["order"]
            )
        };
        format!("print({} == [1, 0])", list(&answer["twists"]).iter().map(term).collect::<Vec<_>>().join(" + "))
    };
    let cases = [
        (7, "x^7 - x + 1"),
        (13, "x^13 + 2*x"),
        (5, "x^25 - x"),
        (3, "(x^9 - x)^4 + 1"),
        (31, "x^30 + 3"),
        (29, "x^15 + 1"),
    ];
    assert_in_gp(&cases.map(claim));
}

#[test]
fn fields_of_high_degree_show_their_roots_of_unity() {
    for (field, curve, order, rational_order) in [
        ("Q(zeta55)", "x^5 + 1", 10, 10),
        ("Q(zeta55)", "(x + a)^5*(x - 2) + (x - 2)^6", 10, 10),
        ("Q(zeta57)", "(x + a)^6 + 3*(x + a)^3 + 1", 12, 12),
        ("Q(zeta56)", "(x + a)^5 - (x + a)", 48, 48),
        ("Q(zeta43)", "(x + a)^6 + (x + a)^4 + 5*(x + a)^2 + 2", 4, 4),
    ] {
        let answer = hyperaut(&format!("screen --json --field {field}"), &[curve]).answer();
        assert_contains(&answer, &json!({"order": order, "rational_order": rational_order}), &curve.into());
    }
}

#[test]
fn a_twist_by_a_root_of_high_degree_gets_a_radical_in_any_coordinate() {
    let curves = ["(x + 2)^19*(2*x + 1) + 5*(2*x + 1)^20", "(x - 1)^19*(x + 1) + 7*(x + 1)^20"];
    let answer = hyperaut("iso --json", &curves).answer();
    let equation = text(&answer["short_map"]["where"][0]);
    assert!(equation.starts_with("r1^19 ") && equation.matches("r1").count() == 1, "{equation}");
}

/// The draws of a type often repeat a class or twist it, and `iso` finds its answer in another way.
#[test]
fn classify_and_iso_agree_on_polyhedral_curves() {
    for (field, genus, kind) in [(11, 2, "S4"), (13, 3, "S4"), (17, 5, "A4"), (29, 5, "A5"), (7, 2, "D2")] {
        let rows = hyperaut(&format!("random --field {field} --genus {genus} --subgroup {kind} --count 16"), &[])
            .success()
            .rows();
        let classes = answers("classify", &rows);
        let indices: Vec<_> = (0..rows.len()).flat_map(|i| (0..i).map(move |j| [i, j])).collect();
        let pairs = Vec::from_iter(
            indices
                .iter()
                .map(|[i, j]| json!({"field": field, "curve": rows[*i]["curve"], "other": rows[*j]["curve"]})),
        );
        for ([i, j], relation) in indices.into_iter().zip(answers("iso --backend direct", &pairs)) {
            assert_eq!(relation["rational"], classes[i]["class"] == classes[j]["class"], "{relation}");
            assert_eq!(
                relation["geometric"],
                classes[i]["geometric_class"] == classes[j]["geometric_class"],
                "{relation}"
            );
        }
    }
}
