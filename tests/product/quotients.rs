//! Quotients, against PARI/GP and against `screen`.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::*;

/// GP statements that set `a`, `one` and the curve `C`.
pub fn setting(answer: &Value) -> String {
    let modulus = answer["modulus"].as_str().unwrap_or("a").replace('a', "'w");
    let root = match text(&answer["field"]).split('^').next().unwrap() {
        "Q" if modulus == "'w" => "1".into(),
        "Q" => format!("Mod('w, {modulus})"),
        p if modulus == "'w" && p != "2" => format!("Mod(1, {p})"),
        p => format!("ffgen(Mod(1, {p}) * ({modulus}), 'w)"),
    };
    format!("a = {root}; one = a^0; C = {};", pair_of_equation(text(&answer["curve"])))
}

pub fn pair_of_equation(equation: &str) -> String {
    let (left, f) = equation.split_once(" = ").unwrap();
    format!("as_pair([{f}, polcoef({left}, 1, 'y)], one)")
}

fn joined(values: &Value) -> String {
    list(values).iter().map(text).collect::<Vec<_>>().join(", ")
}

/// All that is said of one quotient. Of its generators, those without further roots are tried.
fn claim(answer: &Value, q: &Value) -> String {
    let (images, curve) = (format!("one*({}), one*({})", text(&q["x"]), text(&q["y"])), pair(q));
    let mut parts = vec![format!("is_quotient(C, {curve}, {images}, {}, {}, one)", q["genus"], q["order"])];
    for map in list(&q["generators"]).iter().filter(|map| map["where"] == q["where"]) {
        let [a, b, c, d] = [0, 1, 2, 3].map(|i| text(&map["matrix"][i]));
        let entries = format!("one*[[{a}, {b}; {c}, {d}], {}, {}]", text(&map["e"]), text(&map["u"]));
        parts.push(format!("fixes({entries}, {}, {images})", answer["genus"]));
    }
    assert_eq!(q["genus"] == 1, q["j"].is_string());
    if let Some(j) = q["j"].as_str() {
        let is_rational = answer["field"] == "Q" && answer["modulus"].is_null() && list(&q["where"]).is_empty();
        let invariants = format!("one*[{}]", joined(&q["a_invariants"]));
        parts.push(format!("has_jacobian({curve}, {invariants}, one*({j}), {})", u8::from(is_rational)));
        assert!(answer["field"] == "Q" || q["to_weierstrass"].is_array());
        let map =
            q["to_weierstrass"].as_array().map(|map| [0, 1].map(|i| format!("one*({})", text(&map[i]))).join(", "));
        parts.extend(map.map(|map| format!("is_weierstrass_map({curve}, {invariants}, {map})")));
    }
    parts.join(" && ")
}

/// Over such small fields, many have extra automorphisms.
pub fn binary_curves() -> Vec<Value> {
    let census = |(field, genus, step)| {
        every(step, hyperaut(&format!("enumerate --json --field {field} --genus {genus}"), &[]).success().rows())
    };
    [(2, 2, 1), (2, 3, 1), (4, 2, 2), (2, 4, 2)].map(census).concat()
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
        binary_curves(),
    ]
    .concat();
    let mut claims = Vec::new();
    for (answer, screening) in answers("quotients", &rows).iter().zip(answers("screen", &rows)) {
        let quotients = list(&answer["quotients"]);
        assert_eq!(!quotients.is_empty(), screening["splits"] == "field", "{answer}");
        let is_quick = answer["field"] != "Q" || answer["modulus"].is_null();
        claims.extend(
            quotients.iter().filter(|_| is_quick).map(|q| format!("{} print({})", setting(answer), claim(answer, q))),
        );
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

#[test]
fn in_characteristic_two_counting_points_shows_the_same() {
    let mut claims = Vec::new();
    for answer in answers("quotients", &binary_curves()) {
        let charpoly = |curve: &str, genus: &Value| format!("counted_charpoly({curve}, {genus}, a)");
        let divides = |q: &Value| {
            format!(
                "{} print({} % {} == 0)",
                setting(&answer),
                charpoly("C", &answer["genus"]),
                charpoly(&pair(q), &q["genus"])
            )
        };
        claims.extend(list(&answer["quotients"]).iter().map(divides));
    }
    assert!(claims.len() > 50);
    assert_in_gp(&claims);
}

/// Those over a field that holds all automorphisms are found in another way.
#[test]
fn over_the_closure_they_are_covered_and_none_is_missing() {
    let finite = [every(4, corpus("paper small special")), every(3, binary_curves())].concat();
    let rows: Vec<_> =
        [finite, every(9, corpus("rationals"))].concat().into_iter().filter(|row| row["modulus"].is_null()).collect();
    let (mut claims, mut compared) = (Vec::new(), 0);
    for (row, group) in rows.iter().zip(answers("aut", &rows)) {
        if group["geometric"]["order"].as_u64() > Some(400) || group["definition_degree"].as_u64() > Some(12) {
            continue;
        }
        let answer = piped("quotients --json --closure", row.to_string()).answer();
        for q in list(&answer["quotients"]) {
            let modulus = list(&q["where"]).first().map(|equation| text(equation).replace("r1", "a"));
            let over = json!({"field": answer["field"], "modulus": modulus, "curve": answer["curve"]});
            claims.push(format!("{} r1 = a; print({})", setting(&over), claim(&answer, q)));
        }
        if answer["field"] != "Q" {
            let field = format!("--field {}^{}", text(&answer["field"]), group["definition_degree"]);
            let mut lists = [names(&field, text(&answer["curve"])), names_in(&answer)];
            lists.iter_mut().for_each(|names| names.sort());
            assert_eq!(lists[0], lists[1], "{row}");
            compared += 1;
        }
    }
    assert!(claims.len() > 100 && compared > 50);
    assert_in_gp(&claims);
}

#[test]
fn the_printed_generators_give_the_quotient_again() {
    for (options, curve) in [
        ("", "x^8 + 14*x^4 + 1"),
        ("", "[x^9 + 2, x^3]"),
        ("--field Q(i)", "x^12 + i*x^6 + 1"),
        ("--field 11", "x^12 + 3*x^6 + 2"),
        ("--field 9", "x^9 - x"),
        ("--field 2", "y^2 + y = x^9"),
        ("", "x^14 + 3"),
        ("--closure", "x^5 - x"),
        ("--closure", "x^8 + 14*x^4 + 1"),
        ("--closure --field 7", "x^9 + 3*x"),
        ("--closure --field 2", "y^2 + y = x^5"),
    ] {
        let (printed, answer) = (
            hyperaut(&format!("quotients {options}"), &[curve]).success().stdout,
            hyperaut(&format!("quotients --json {options}"), &[curve]).answer(),
        );
        assert!(!list(&answer["quotients"]).is_empty());
        for (entry, q) in printed.split("\n  by ").skip(1).zip(list(&answer["quotients"])) {
            let maps = entry
                .lines()
                .take_while(|line| !line.contains("genus"))
                .flat_map(|line| ["--by", &line[line.find("(x, y)").unwrap()..]]);
            let field = options.trim_start_matches("--closure");
            let again = &hyperaut(&format!("quotients --json {field}"), &Vec::from_iter(maps.chain([curve]))).answer()
                ["quotients"][0];
            let is_canonical = options.is_empty() && q["genus"] != 1;
            // With a root, the field may be written in another way.
            let exact = ["j", "where"].into_iter().filter(|_| q["chosen"].is_null());
            for key in ["order", "structure", "genus"]
                .into_iter()
                .chain(exact)
                .chain(["f", "h"].into_iter().filter(|_| is_canonical))
            {
                assert_eq!(again[key], q[key], "{key} of {entry}");
            }
        }
    }
    let by = |map: &str| hyperaut("quotients --json --by", &[map, "x^6 + 11*x^3 + 5"]);
    by("(x + 1, y)").assert_fails(2, "does not take the curve to itself");
    by("(x^2, y)").assert_fails(2, "not of the form");
    by("(t*x, y)").assert_fails(2, "no equation says");
    by("(r*x, y), where r^2 = 7").assert_fails(2, "does not take the curve to itself");
    by("(r*x, y), for one r with r^2 = 1").assert_fails(2, "reducible");
    by("(Mod(1, 7)*x, -y)").assert_fails(2, "contradicts");
    assert_eq!(by("(x, -(x^6 + 11*x^3 + 5)/y)").answer()["quotients"][0]["genus"], 0);
    let genus = |roots: &str| {
        let map = format!("(x, y) -> ((x + 1)/(x - 1), 2*r*y/(x - 1)^3), {roots} r^2 = 2");
        hyperaut("quotients --json --by", &[&map, "x^5 - x"]).answer()["quotients"][0]["genus"].take()
    };
    assert_eq!([genus("for one r with"), genus("where")], [1, 0]);
    assert_eq!(by("(x, -y)").answer()["quotients"][0]["genus"], 0);
}

#[test]
fn over_q_the_equations_are_those_of_the_tables() {
    let modular = hyperaut("quotients --json", &["x^6 + 8*x^5 - 20*x^4 + 28*x^3 - 24*x^2 + 12*x - 4"]).answer();
    let equations = list(&modular["quotients"]).iter().map(|q| [text(&q["f"]), text(&q["h"])]);
    assert_eq!(Vec::from_iter(equations), [["x^3 + x^2 - 23*x - 50", "1"], ["x^3 - x", "1"]]);
    let found = answers("quotients", &every(2, corpus("rationals")));
    let higher = found.iter().flat_map(|answer| list(&answer["quotients"])).filter(|q| q["genus"] != 1);
    let rows: Vec<_> = higher.map(|q| json!({"f": q["f"], "h": q["h"]})).collect();
    assert!(rows.len() > 20);
    for (row, model) in rows.iter().zip(answers("reduce", &rows)) {
        assert_eq!([&row["f"], &row["h"]], [&model["f"], &model["h"]]);
    }
}

#[test]
fn gp_and_gap_read_the_exports() {
    for (options, curve, count) in [
        ("", "x^8 + 14*x^4 + 1", 15),
        ("--field Q(i)", "x^9 + i*x^3 + 1", 1),
        ("--field 49", "x^6 + a*x^2 + 1", 2),
        ("--closure", "x^6 + 11*x^3 + 5", 2),
        ("--closure --field 49", "x^6 + 11*x^3 + a", 2),
    ] {
        let export =
            |format: &str| hyperaut(&format!("quotients --format {format} {options}"), &[curve]).success().stdout;
        let lands = "my(C = as_pair([F, 0], one), [X, Y] = quotient_maps[n]); is_quotient(C, quotient_curves[n], X, Y, G, O, one)";
        let last = hyperaut(&format!("quotients --json {options}"), &[curve]).answer()["quotients"][count - 1].clone();
        let lands =
            lands.replace('F', curve).replace('G', &last["genus"].to_string()).replace('O', &last["order"].to_string());
        // After a quotient over a field of its own, the script puts a back.
        let script = export("gp").replace("\nr1 = 'r1; a = ", "\nr1 = 'r1; base = ");
        assert_in_gp(&[format!("{script}n = #quotient_curves; i = a; print(n == {count} && (() -> {lands})())")]);
        assert_eq!(gap(&(export("gap") + "Print(Length(quotient_maps), \"\\n\");\n")), format!("{count}\n"));
    }
    let table = hyperaut("quotients --format csv", &["x^8 + 14*x^4 + 1"]).success().stdout;
    assert_eq!(table.lines().count(), 16);
}

fn names_in(answer: &Value) -> Vec<String> {
    list(&answer["quotients"]).iter().map(|q| format!("{} {}", text(&q["structure"]), q["genus"])).collect()
}

fn names(options: &str, curve: &str) -> Vec<String> {
    names_in(&hyperaut(&format!("quotients --json {options}"), &[curve]).answer())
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
}

#[test]
fn graphviz_draws_the_diagram() {
    let diagram = hyperaut("quotients --format dot", &["x^8 + 3*x^6 + 7*x^4 + 3*x^2 + 1"]).success().stdout;
    let drawing = run(Command::new("dot").arg("-Tsvg"), &diagram).success();
    // The curve covers the six quotients by involutions, and each four-group holds three of those.
    let counts = ["class=\"node\"", "class=\"edge\""].map(|mark| drawing.stdout.matches(mark).count());
    assert_eq!((counts, drawing.stderr.as_str()), ([10, 15], ""));
}
