//! Large fields, groups and genera take paths of their own. Their speed is in the benchmark, and their values are here.

use std::sync::{Arc, Mutex};

use hyperaut::{Limit, Progress, Solver};
use serde_json::json;

use crate::certificates::assert_certified;
use crate::support::*;

#[test]
fn large_fields() {
    let row = |field: &str, curve: &str, order: u64| json!({"id": field, "field": field, "curve": curve, "expect": {"geometric": {"order": order}}});
    assert_certified(
        "aut --backend direct",
        &[row("2^521-1", "x^5 - 3*x", 48), row("2^127-1", "x^11 + 11*x^6 - x", 120)],
    );
    let answer = hyperaut("aut --json --field 3^89", &["x^5 + 1"]).answer();
    assert_eq!((&answer["geometric"]["order"], &answer["definition_degree"]), (&json!(10), &json!(4)));
}

#[test]
fn without_maps_no_field_of_definition_is_built() {
    // These roots of unity need a field past the limit.
    for command in ["aut --no-maps", "aut"] {
        let answer = hyperaut(&format!("{command} --json --field 10103"), &["x^5003 - 1"]).answer();
        assert_eq!((&answer["geometric"]["order"], &answer["rational"]["order"]), (&json!(10006), &json!(2)));
        assert_eq!((&answer["definition_field"], &answer["definition_degree"]), (&json!(null), &json!(5002)));
    }
    assert_certified("aut --no-maps --backend direct", &corpus("small extension special"));
}

#[test]
fn wild_groups_are_counted_without_their_fields() {
    // The order is that of PGL2(5003) twice. The roots are 0, infinity and those of x^5002 = 2, and 2 generates the
    // units. So they have degree 5002, and the rational matrices are the x -> cx. The square c alone have rational maps.
    // The second curve has the translations by the roots of x^5003 - 2x, and x -> -x.
    for (curve, order, rational) in
        [("x^5003 - 2*x", 2 * 5003 * (5003 * 5003 - 1u64), 5002), ("(x^5003 - 2*x)^2 + 1", 4 * 5003, 4)]
    {
        let answer = hyperaut("aut --no-maps --json --field 5003", &[curve]).answer();
        assert_eq!((&answer["geometric"]["order"], &answer["rational"]["order"]), (&json!(order), &json!(rational)));
        assert_eq!(answer["definition_degree"], 5002);
    }
    let answer = hyperaut("aut --no-maps --json --field 2", &["y^2 + y = x^1019"]).answer();
    assert_eq!((&answer["geometric"]["order"], &answer["definition_degree"]), (&json!(2038), &json!(1018)));
}

#[test]
fn a_high_genus_in_small_characteristic() {
    let rows = |more: &str| hyperaut(&format!("random --field 1009 --genus 1200 {more}"), &[]).success().rows();
    assert_eq!(answers("screen", &rows(""))[0]["order"], 2);
    assert_eq!(
        hyperaut("screen --json --field 1009", &["(x + 2)^2402 + 5*(x + 2)^2*(x - 7)^2400 + 3*(x - 7)^2402"]).answer()
            ["order"],
        4
    );
}

#[test]
fn the_twists_of_a_large_group_have_mass_one() {
    let answer = hyperaut("twists --json --field 23", &["x^23 - x"]).answer();
    let (order, twists) = (2 * 23 * (23 * 23 - 1), list(&answer["twists"]));
    assert_eq!(twists.iter().map(|twist| order / twist["order"].as_u64().unwrap()).sum::<u64>(), order);
    let rows: Vec<_> = twists.iter().step_by(5).map(|twist| json!({"field": "23", "curve": twist["curve"]})).collect();
    for (twist, screening) in twists.iter().step_by(5).zip(answers("screen", &rows)) {
        assert_eq!((&twist["order"], &json!(order)), (&screening["rational_order"], &screening["order"]));
    }
    hyperaut("aut --field 10009 --elements", &["x^10009 - x"]).assert_fails(2, "too many to go through");
}

#[test]
fn auto_leaves_groebner_bases_where_the_field_or_the_group_is_large() {
    let backend =
        |options: &str, curves: &[&str]| hyperaut(&format!("{options} --json"), curves).answer()["backend"].clone();
    let curves = ["3x^8 + 6x^7 + 3x + 3", "3x^8 + 4x^7 + 2x + 3"];
    assert_eq!(
        [backend("iso --field 7", &curves), backend("iso --field 11", &curves), backend("aut --field 7", &curves[..1])],
        ["direct", "singular", "singular"]
    );
    let curves = ["x^17 + x + 1", "x^17 + x + 2"];
    assert_eq!(
        [backend("iso --field 2^521-1", &curves), backend("aut --field 2^521-1", &curves[..1])],
        ["direct", "native"]
    );
}

#[test]
fn a_watcher_hears_the_order_before_the_maps() {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let list = heard.clone();
    let limit = Limit::new().watch(move |progress| list.lock().unwrap().push(progress));
    limit.run(|| Solver::new().automorphisms(&"x^5 + 1 over GF(7)".parse()?)).unwrap();
    let heard = heard.lock().unwrap();
    let place = |wanted: Progress| heard.iter().position(|progress| *progress == wanted).unwrap();
    assert!(place(Progress::Order(10)) < place(Progress::Step("finding generators")));
}

/// The stand-in for Singular takes its time, so that the question lasts over a second on any machine.
#[cfg(unix)]
#[test]
fn a_terminal_shows_what_is_known_so_far() {
    let script = r#"
import os, pty, sys, tempfile
with tempfile.TemporaryDirectory() as folder:
    with open(folder + "/slow", "w") as slow:
        slow.write('#!/bin/sh\nsleep 2\nexec Singular "$@"\n')
    os.chmod(slow.name, 0o755)
    pty.spawn([sys.argv[1], "aut", "--field", "7", "--order-only", "--singular", slow.name, "x^5 + 1"])
"#;
    let shown = run(std::process::Command::new("python3").args(["-c", script, BINARY]).env("TERM", "xterm"), "")
        .success()
        .stdout;
    assert!(shown.contains("10 automorphisms over the closure; solving the systems"), "{shown}");
}

#[test]
fn a_map_of_megabytes_is_left_out_and_its_short_form_remains() {
    let moved = |c: &str, [x, z]: [&str; 2]| format!("({x})^9*({z}) - ({c})*({x})*({z})^9");
    let curves = [moved("1", ["(31*a + 5)*x + 17", "x - 23*a^2"]), moved("a + 1", ["19*x + a", "(29*a^2 + 3)*x + 37"])];
    let row = json!({"field": "Q", "modulus": "a^3 - 3", "curve": curves[0], "other": curves[1]});
    let answer = answers("iso", &[row]).remove(0);
    assert_eq!(
        [&answer["geometric"], &answer["map"], &answer["definition_degree"]],
        [&json!(true), &json!(null), &json!(16)]
    );
    assert_eq!(list(&answer["short_map"]["where"]).len(), 2);
}

#[test]
fn the_factor_of_a_quadratic_twist_is_short_in_any_coordinates() {
    let moved = |[x, z]: [&str; 2]| format!("(({x})^6 + 2*({x})^5*({z}) + a*({x})^2*({z})^4 + 3*({z})^6)");
    let curves = [
        ["(3*a^7 + 9*a^2 + 5)*x + 7*a^9", "(8*a^11 - a)*x + 9*a^5 + 2"],
        ["7*a^3*x + 4*a^10 + 9", "(5*a^8 + 6)*x - 9*a^4"],
    ]
    .map(moved);
    let row =
        json!({"field": "Q", "modulus": "a^12 - a - 1", "curve": curves[0], "other": format!("(a + 2)*{}", curves[1])});
    let factor = answers("iso", &[row]).remove(0)["quadratic_twist"].take();
    assert!(text(&factor).len() < 200, "{factor}");
    let twist = json!({"field": "Q", "modulus": "a^12 - a - 1", "curve": format!("({})*{}", text(&factor), curves[0]), "other": format!("(a + 2)*{}", curves[1])});
    assert_eq!(answers("iso", &[twist])[0]["rational"], true);
}
