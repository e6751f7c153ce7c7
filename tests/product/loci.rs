//! `family` and `invariants` in several parameters, against the corpus and against single members.

use std::process::Command;

use hyperaut::{Backend, Curve, Element, Family, Field, Locus, Solver};
use serde_json::{Value, json};

use crate::support::*;

/// Each locus as a line, with the reduced basis that Singular gives its ideal.
fn canonical(parameters: &Value, answer: &Value) -> Vec<String> {
    let joined = |names: &Value| Vec::from_iter(list(names).iter().map(text)).join(", ");
    let line =
        |facts: String, ideal: &str| format!("print(\"{facts} \" + string(simplify(std(ideal({ideal})), 3)));\n");
    let special = list(&answer["special"])
        .iter()
        .map(|own| line(format!("{} {}", own["order"], own["dimension"]), &joined(&own["equations"])));
    let lines =
        String::from_iter(special.chain(list(&answer["singular"]).iter().map(|f| line("singular".into(), text(f)))));
    let script = format!("ring r = 0, ({}), dp; option(redSB);\n{lines}quit;\n", joined(parameters));
    let mut printed =
        Vec::from_iter(run(Command::new("Singular").arg("-q"), script).success().stdout.lines().map(String::from));
    printed.sort();
    printed
}

#[test]
fn the_loci_of_the_corpus() {
    let rows = corpus("loci");
    let questions = Vec::from_iter(rows.iter().map(|row| json!({"curve": row["curve"]})));
    for (row, answer) in rows.iter().zip(answers("family", &questions)) {
        let expected = &row["expect"];
        assert_eq!(
            [&answer["parameters"], &answer["generic"]["order"], &answer["complete"]],
            [&row["parameters"], &expected["generic"], &json!(true)]
        );
        assert_eq!(canonical(&row["parameters"], &answer), canonical(&row["parameters"], expected), "{}", row["id"]);
    }
}

#[test]
fn the_loci_of_shaska_and_voelklein_are_printed_and_drawn() {
    let family = ["x^6 + ax^4 + bx^2 + 1"];
    insta::assert_snapshot!(hyperaut("family", &family).success().stdout);
    let drawn = run(Command::new("dot").arg("-Tplain"), hyperaut("family --format dot", &family).success().stdout)
        .success()
        .stdout;
    assert_eq!(["node", "edge"].map(|word| drawn.lines().filter(|line| line.starts_with(word)).count()), [9, 13]);
    let reversed = hyperaut("family --json --field Q(b,a)", &family).answer();
    assert_eq!(
        [&reversed["parameters"], &reversed["special"][0]["equations"]],
        [&json!(["b", "a"]), &json!(["b - a"])]
    );
}

/// The order is the largest of the loci that the member lies on.
#[test]
fn over_a_small_field_each_member_has_the_order_of_its_locus() {
    let families = [
        "x^6 + b*x^4 + c*x^2 + 1",
        "x^5 + b*x^2 + c*x + 1",
        "x*(x^2 - 1)*(x - b)*(x - c)",
        "b*x^6 + x^5 + c*x^3 - x",
        "x^6 + x^4/b + c*x^2/(b - c) + 1",
        "x^7 + b*x^3 + c*x",
        "x^8 - x^7 + b*x^6 - x^5 + x^4 + x^3 + x^2 + c",
        "[x^8 + b*x^4 + 1, c*x^2]",
        "(x^2 + b)*y^2 = x^4 + c",
    ];
    let (direct, mut wild) = (Solver::new().backend(Backend::Direct), 0);
    for (q, text) in [3, 5, 7, 9, 11].into_iter().flat_map(|q| families.map(|family| (q, family))) {
        let found =
            Solver::new().loci(&Family::new(&Field::new(&q.to_string()).unwrap(), text, None).unwrap()).unwrap();
        let size = if q < 9 { q * q } else { q };
        let (larger, values) = (
            Field::new(&size.to_string()).unwrap(),
            Vec::from_iter((0..size).map(|i| {
                if size == 11 {
                    format!("({i})")
                } else if i == 0 {
                    "(0)".into()
                } else {
                    format!("(a^{i})")
                }
            })),
        );
        for [b, c] in values.iter().flat_map(|b| values.iter().map(move |c| [b, c])) {
            let at = |formula: &str| formula.replace('b', b).replace('c', c);
            let holds = |locus: &Locus| locus.equations().iter().all(|f| larger.element(&at(f)).unwrap().is_zero());
            let on = Vec::from_iter((0..found.special.len()).filter(|i| holds(&found.special[*i].0)));
            let order = on.iter().map(|i| found.special[*i].1.order).max().unwrap_or(found.generic.order);
            let expected = (!found.singular.iter().any(holds)).then_some(order);
            let member = Curve::new(&larger, &at(text)).ok().filter(|curve| curve.genus() == found.family.genus());
            assert_eq!(member.map(|curve| direct.order(&curve).unwrap()), expected, "{text} over GF({q}) at {b}, {c}");
            assert!(on.iter().all(|i| found.special[*i].0.inside.iter().all(|outer| on.contains(outer))));
        }
        wild += found.special.iter().filter(|(_, group)| q < 9 && group.order % q == 0).count();
    }
    assert!(wild > 10, "{wild}");
}

#[test]
fn what_cannot_be_answered_says_why() {
    let family = ["x^6 + a*x^4 + b*x^2 + 1"];
    run(command("family").arg(family[0]).env("PATH", ""), "")
        .assert_fails(3, "need Singular: Singular was not found on PATH; `hyperaut doctor`");
    hyperaut("family --backend native", &family).assert_fails(3, "need Singular");
    hyperaut("family --field 2^31-1", &family).assert_fails(3, "below 2^29");
    hyperaut("family", &["(x + a)^2*(x^4 + b)"]).assert_fails(2, "singular for every value of a, b");
    hyperaut("family", &["x^6 + (a + b + c + d)^60"]).assert_fails(2, "limit");
}

#[test]
fn a_polynomial_may_stand_before_y_squared() {
    let special = |curve: &str| hyperaut("family --json", &[curve]).answer()["special"].clone();
    assert_eq!(special("x*y^2 = x^4 + t*x^2 + 1"), special("x^5 + t*x^3 + x"));
    assert_eq!(special("x^3*(x + a)^2*y^2 = x^4 + a*x^2 + b"), special("x^5 + a*x^3 + b*x"));
    assert!(hyperaut("family", &["x*y^2 = x^4 + t*x^2 + 1"]).success().stderr.contains("whose y is x*y"));
}

#[test]
fn the_invariants_of_a_family_are_those_of_its_members() {
    let cases = [
        ("Q", "x*(x - 1)*(x - b)*(x - c)*(x - d)"),
        ("Q", "[x^6/(b + c) + d*x^2 + 1, c*x]"),
        ("101", "x^8 + b*x^5 + c*x^2/d + 1"),
        ("27", "x^5 + b*x^3 + c*x + d^2"),
    ];
    for (name, family) in cases {
        let (field, values) = (
            Field::new(name).unwrap(),
            if name == "27" { ["(a)", "(a^2)", "(a^5)"] } else { ["(5)", "(-7)", "(3/2)"] },
        );
        let at = |formula: &str| formula.replace('b', values[0]).replace('c', values[1]).replace('d', values[2]);
        // No Singular is needed.
        let [general, member] = [family.to_owned(), at(family)].map(|own| {
            run(command(&format!("invariants --json --field {name}")).arg(own).env("PATH", ""), "").answer()
        });
        let keys =
            ["igusa", "g2", "kohel", "shioda", "shioda_normalised"].into_iter().filter(|key| member[key].is_array());
        let pairs = Vec::from_iter(keys.flat_map(|key| list(&general[key]).iter().zip(list(&member[key]))));
        let value = |own: &Value| -> Element { field.element(&at(text(own))).unwrap() };
        assert!(pairs.len() >= 8 && pairs.iter().all(|(formula, own)| value(formula) == value(own)), "{family}");
    }
    let factored = hyperaut("invariants --json", &["x*(x - 1)*(x - a)*(x - b)*(x + 1)"]).answer();
    assert!(
        text(&factored["g2"][0]).ends_with("/(a^2*b^2*(a + 1)^2*(a - 1)^2*(a - b)^2*(b + 1)^2*(b - 1)^2)"),
        "{}",
        factored["g2"][0]
    );
}
