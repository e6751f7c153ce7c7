//! `screen`, and the direct method where only it reaches.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn screening_agrees_with_the_full_answer_and_with_point_counts() {
    let rows = corpus("paper small special high_genus");
    let mut claims = Vec::new();
    for (row, answer) in rows.iter().zip(answers("screen", &rows)) {
        let expected = &row["expect"];
        assert_eq!(
            [&answer["order"], &answer["reduced"]],
            [&expected["geometric"]["order"], &expected["geometric"]["reduced"]]
        );
        assert_eq!(answer["extra_automorphisms"], answer["order"] != 2);
        assert!(answer["order"] == 2 || answer["rational_order"] == expected["rational"]["order"]);
        // A quotient over the field gives a factor of the characteristic polynomial of Frobenius.
        if answer["splits"] == "field" && text(&row["field"]).len() <= 2 && expected["genus"].as_u64() <= Some(5) {
            claims.push(format!(
                "print(!polisirreducible(hyperellcharpoly(Mod(1, {}) * ({}))))",
                text(&row["field"]),
                text(&row["curve"])
            ));
        }
    }
    assert_in_gp(&claims);
}

#[test]
fn the_largest_orders_are_those_of_the_elements() {
    let mut rows = corpus("small high_genus");
    rows.retain(|row| (3..1500).contains(&row["expect"]["geometric"]["order"].as_u64().unwrap()));
    for (screened, listed) in answers("screen", &rows).iter().zip(answers("aut --backend direct --elements", &rows)) {
        for (group, key) in [("geometric", "largest_order"), ("rational", "rational_largest_order")] {
            let elements = list(&listed[group]["elements"]);
            assert_eq!(listed[group]["order"], elements.len());
            assert_eq!(elements.last().unwrap()["order"], screened[key], "{}", screened["id"]);
        }
    }
}

#[test]
fn splitting_tells_the_field_from_an_extension() {
    for (field, curve, splits) in [
        ("11", "x^5 + 2", "no"),
        ("11", "x^6 + x^2 + 3", "field"),
        // x ↦ 2/x needs √2 on y.
        ("11", "x^5 + x^3 + 4*x", "field"),
        ("11", "x^5 + x^3 + 2*x", "extension"),
        // x ↦ ζ₃·x is not defined over GF(11), but the group that it generates is.
        ("11", "x^9 + x^3 + 3", "field"),
        ("7", "x^9 + x^5 + x^3 + 2*x", "no"),
    ] {
        assert_eq!(hyperaut(&format!("screen --json --field {field}"), &[curve]).answer()["splits"], splits, "{curve}");
    }
}

#[test]
fn the_text_gives_facts_and_no_verdict() {
    let line = hyperaut("screen --field 2^64*(2^63-27443)+1", &["x^5 + 17"]).success().stdout;
    assert!(line.contains("C10 = SmallGroup(10, 2)") && line.contains("3.16x") && !line.contains("secure"), "{line}");
}

#[test]
fn keep_passes_lines_through() {
    let input = "id;curve\na; x^5 + 1 \nb;x^5+x^2+3*x+1\nc;x^2\n";
    let [extra, trivial] = ["extra", "trivial"].map(|kind| piped(&format!("screen --field 101 --keep {kind}"), input));
    assert_eq!([extra.stdout, trivial.stdout], ["id;curve\na; x^5 + 1 \n", "id;curve\nb;x^5+x^2+3*x+1\n"]);
    assert!(
        extra.stderr.contains("line 4")
            && extra.stderr.ends_with("3 curves: 1 trivial, 1 with extra automorphisms, 1 failed\n")
    );
}

/// Forms x·A(x^p) + B(x^p) and x²·A(x^p) + x·B(x^p) + C(x^p), on which the low covariants vanish.
#[test]
fn forms_with_degenerate_covariants_agree_with_groebner_bases() {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut rows = Vec::new();
    for (p, r, low, degree) in [
        (3, 3, 1, 10),
        (3, 3, 1, 16),
        (3, 3, 2, 14),
        (3, 9, 2, 20),
        (5, 5, 1, 16),
        (5, 5, 2, 12),
        (7, 7, 1, 22),
        (3, 9, 0, 18),
    ] {
        for _ in 0..25 {
            let terms = (0..=degree)
                .filter(|i| i % r <= low || *i == 1)
                .map(|i| format!("{}*x^{i}", rng.u8(..p) * rng.u8(..3).min(1)));
            rows.push(json!({"field": p, "curve": terms.collect::<Vec<_>>().join(" + ")}));
        }
    }
    let [direct, native] = ["direct", "native"]
        .map(|backend| piped(&format!("aut --json --backend {backend}"), lines(&rows)).stdout.replace(backend, ""));
    assert!(direct.lines().filter(|line| line.contains("generators")).count() > 50 && !direct.contains("check"));
    assert_eq!(direct, native);
}

#[test]
fn high_genus_and_huge_groups() {
    let facts = |field: &str, curve: &str| -> Value {
        let answer = hyperaut(&format!("aut --json --field {field}"), &[curve]).answer();
        json!([answer["geometric"]["reduced"], answer["rational"]["reduced"]])
    };
    assert_eq!(facts("101", "x^101 - x"), json!(["PGL2(101)", "PSL2(101)"]));
    assert_eq!(facts("3", "x^243 - x"), json!(["PGL2(243)", "A4"]));
    assert_eq!(facts("809", "(2*x + 3)^202 - (x + 5)^202"), json!(["D202", "D202"]));
    assert_eq!(facts("3", "x^81 + x^9 - x")[0], "C3^4:C8");
    let relation = hyperaut("iso --json --field 7", &["x^49 - x", "x^50 + 1"]).answer();
    assert_eq!([&relation["rational"], &relation["geometric"]], [false, true]);
}
