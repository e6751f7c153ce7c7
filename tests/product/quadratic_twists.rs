//! `twists --by`, and the `quadratic_twist` of `iso`.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn the_twists_differ_over_the_field_and_agree_over_its_extension() {
    let curves =
        ["x^6 + x^2 + 3", "x^6 + 1", "x^5 - x", "x^6 + x + 1", "x^8 + 14*x^4 + 1", "x^7 + 2*x^4 - x", "x^10 + 5"];
    for (curve, d) in curves.into_iter().flat_map(|curve| [3, -1, -3, 2].map(|d| (curve, d))) {
        let answer = hyperaut(&format!("twists --json --by {d}"), &[curve]).answer();
        let twists = list(&answer["twists"]);
        let classes = |field: &str| answers(&format!("classify --field {field}"), twists);
        assert!(classes("Q").iter().zip(1..).all(|(row, number)| row["class"] == number), "{curve} by {d}");
        assert!(classes(&format!("Q(sqrt({d}))")).iter().all(|row| row["class"] == 1));
        for ((twist, group), model) in
            twists.iter().zip(answers("aut --no-maps", twists)).zip(answers("reduce", twists))
        {
            assert_eq!((&twist["order"], &model["given"]), (&group["rational"]["order"], &model["curve"]));
        }
    }
    assert_eq!(list(&hyperaut("twists --json --by 3", &["x^6 + x^2 + 3"]).answer()["twists"]).len(), 4);
    assert_eq!(list(&hyperaut("twists --json --by 9/4", &["x^6 + x^2 + 3"]).answer()["twists"]).len(), 1);
    assert_eq!(
        list(&hyperaut("twists --json --field Q(i) --by i+2", &["x^6 + i*x^2 + 3"]).answer()["twists"]).len(),
        4
    );
}

/// Modulo 11, where 2 is no square, the group of this curve is the same as over Q(√2). So the lists correspond.
#[test]
fn none_is_missing() {
    let curve = ["x^6 + 2*x^4 + 2*x^2 + 1"];
    let finite = hyperaut("twists --json --field 11", &curve).answer();
    let splitting =
        list(&finite["twists"]).iter().map(|twist| json!({"field": 121, "curve": curve[0], "other": twist["curve"]}));
    let expected = answers("iso", &Vec::from_iter(splitting)).iter().filter(|row| row["rational"] == true).count();
    let orders = ["--field 121", "--field Q(sqrt(2))"]
        .map(|field| hyperaut(&format!("aut --json {field}"), &curve).answer()["rational"]["order"].clone());
    assert_eq!(orders[0], orders[1]);
    assert_eq!(list(&hyperaut("twists --json --by 2", &curve).answer()["twists"]).len(), expected);
}

#[test]
fn an_extension_is_named_exactly_in_characteristic_zero() {
    hyperaut("twists", &["x^5 + 1"]).assert_fails(2, "use --by D");
    hyperaut("twists --field 7 --by 3", &["x^5 + 1"]).assert_fails(2, "over a finite field");
    hyperaut("twists --by 0", &["x^5 + 1"]).assert_fails(2, "no extension");
}

#[test]
fn a_quadratic_twist_is_named() {
    let twist = |field: &str, curves: [&str; 2]| {
        hyperaut(&format!("iso --json --field {field}"), &curves).answer()["quadratic_twist"].clone()
    };
    assert_eq!(twist("Q", ["[x^2 + x, x^3 + 1]", "-75/2*(4*(2*x + 1)^2 + 4*(2*x + 1) + ((2*x + 1)^3 + 1)^2)"]), "-6");
    assert_eq!(twist("Q", ["x^5 + 1", "x^6 + x"]), "1");
    assert_eq!(twist("Q", ["x^5 + 1", "x^5 + 7^5"]), "7");
    for (field, curves) in
        [("Q", ["x^6 + x^2 + 3", "x^6 + x^4 + 9"]), ("Q", ["x^5 + 1", "x^5 + x"]), ("2", ["[x^5, 1]"; 2])]
    {
        assert_eq!(twist(field, curves), Value::Null);
    }
    // The d that is named must give an isomorphic curve, and one must be named for each quadratic twist.
    for (field, d) in [("13", "2"), ("3^5", "-1"), ("2^127-1", "-1"), ("Q(sqrt(5))", "(a + 4)*(3*a + 1)^2")] {
        for f in ["x^6 + x + 2", "x^5 + 1", "x^8 + x^2 + 2", "x^28 + 2"] {
            let other = format!("({d})*({f})");
            assert_eq!(twist(field, [&format!("({})*({f})", text(&twist(field, [f, &other]))), &other]), "1");
        }
    }
}
