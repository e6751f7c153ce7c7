//! Quotients, against PARI/GP and against `screen`.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::*;

/// GP statements that set `a`, `one` and the curve `C`.
fn setting(answer: &Value) -> String {
    let modulus = answer["modulus"].as_str().unwrap_or("a").replace('a', "'w");
    let root = match text(&answer["field"]).split('^').next().unwrap() {
        "Q" if modulus == "'w" => "1".into(),
        "Q" => format!("Mod('w, {modulus})"),
        p if modulus == "'w" => format!("Mod(1, {p})"),
        p => format!("ffgen(Mod(1, {p}) * ({modulus}), 'w)"),
    };
    let (left, f) = text(&answer["curve"]).split_once(" = ").unwrap();
    format!("a = {root}; one = a^0; C = as_pair([{f}, polcoef({left}, 1, 'y)], one);")
}

fn pair(quotient: &Value) -> String {
    format!("as_pair([{}, {}], one)", text(&quotient["f"]), text(&quotient["h"]))
}

#[test]
fn each_is_covered_and_there_is_one_exactly_when_the_jacobian_splits() {
    let rows = [
        corpus("paper small extension special large"),
        every(2, corpus("high_genus")),
        every(3, corpus("rationals number_fields")),
    ]
    .concat();
    let mut claims = Vec::new();
    for (answer, screening) in answers("quotients", &rows).iter().zip(answers("screen", &rows)) {
        let quotients = list(&answer["quotients"]);
        assert_eq!(!quotients.is_empty(), screening["splits"] == "field", "{answer}");
        let claim = |q: &Value| {
            let (x, y) = (text(&q["x"]), text(&q["y"]));
            format!("is_quotient(C, {}, one*({x}), one*({y}), {}, {}, one)", pair(q), q["genus"], q["order"])
        };
        let is_quick = answer["field"] != "Q" || answer["modulus"].is_null();
        claims
            .extend(quotients.iter().filter(|_| is_quick).map(|q| format!("{} print({})", setting(answer), claim(q))));
    }
    assert!(claims.len() > 2000);
    assert_in_gp(&claims);
}

#[test]
fn their_l_polynomials_divide_that_of_the_curve() {
    let mut claims = Vec::new();
    for answer in answers("quotients", &corpus("paper small special")) {
        let curves: Vec<_> = list(&answer["quotients"]).iter().map(pair).collect();
        let is_small =
            text(&answer["field"]).parse::<u32>().is_ok_and(|p| p < 100) && answer["genus"].as_u64() <= Some(8);
        if is_small && !curves.is_empty() {
            claims.push(format!("{} print(have_factors_of_jacobian(C, [{}]))", setting(&answer), curves.join(", ")));
        }
    }
    assert!(claims.len() > 100);
    assert_in_gp(&claims);
}

fn names(options: &str, curve: &str) -> Vec<String> {
    let answer = hyperaut(&format!("quotients --json {options}"), &[curve]).answer();
    list(&answer["quotients"]).iter().map(|q| format!("{} {}", text(&q["structure"]), q["genus"])).collect()
}

#[test]
fn conjugate_subgroups_count_once_and_those_that_galois_moves_not_at_all() {
    // The group is C2³. Its six extra involutions and four of its four-groups lack the hyperelliptic one, and one of those
    // has a quotient of genus 0.
    assert_eq!(
        names("", "x^8 + 3*x^6 + 7*x^4 + 3*x^2 + 1"),
        ["C2 2", "C2 2", "C2 2", "C2 1", "C2 1", "C2 1", "D2 1", "D2 1", "D2 1"]
    );
    // The six extra involutions of D6 fall into two classes. For the second curve they need a cube root of 2.
    assert_eq!(names("--field 7", "x^6 + x^3 + 1"), ["C2 1", "C2 1"]);
    assert_eq!(names("", "2*x^6 + x^3 + 1"), [""; 0]);
    // Galois inverts the rotation of order 3, and so keeps its group.
    assert_eq!(names("", "x^10 + x^4 + 2x"), ["C3 1"]);
    for backend in ["singular", "native"] {
        let [theirs, ours] = [backend, "direct"]
            .map(|name| hyperaut(&format!("quotients --json --field 13 --backend {name}"), &["x^5 - x"]).answer());
        assert_eq!((&theirs["quotients"], &theirs["backend"]), (&ours["quotients"], &json!(backend)));
    }
    hyperaut("quotients --field 2", &["y^2 + y = x^5"]).assert_fails(2, "characteristic 2");
}

#[test]
fn graphviz_draws_the_diagram() {
    let diagram = hyperaut("quotients --format dot", &["x^8 + 3*x^6 + 7*x^4 + 3*x^2 + 1"]).success().stdout;
    let drawing = run(Command::new("dot").arg("-Tsvg"), &diagram).success();
    // The curve covers the six quotients by involutions, and each four-group holds three of those.
    let counts = ["class=\"node\"", "class=\"edge\""].map(|mark| drawing.stdout.matches(mark).count());
    assert_eq!((counts, drawing.stderr.as_str()), ([10, 15], ""));
}
