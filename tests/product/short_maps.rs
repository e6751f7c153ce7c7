//! Short maps and short normal forms over Q and number fields, proved again in PARI/GP.

use hyperaut::{Curve, Maps, Solver};
use serde_json::{Value, json};

use crate::support::*;

fn base(answer: &Value) -> &str {
    answer["modulus"].as_str().unwrap_or("a")
}

fn pair(equation: &Value) -> String {
    let (left, f) = text(equation).split_once(" = ").unwrap();
    format!("[{f}, polcoef({left}, 1, 'y)]")
}

fn equations(short: &Value) -> String {
    format!("[{}]", list(&short["where"]).iter().map(text).collect::<Vec<_>>().join(", "))
}

fn matrix(short: &Value) -> String {
    let [a, b, c, d] = [0, 1, 2, 3].map(|i| text(&short["matrix"][i]));
    format!("[{a}, {b}; {c}, {d}]")
}

fn map(short: &Value) -> String {
    format!("[{}, {}, {}]", matrix(short), text(&short["e"]), text(&short["u"]))
}

fn weight(answer: &Value) -> u64 {
    answer["genus"].as_u64().unwrap() + 1
}

/// The orbits generate the group; and the short normal form is reached, as a map from y² = polynomial/scale.
fn claim(answer: &Value) -> String {
    let (group, n, base) = (&answer["geometric"], weight(answer), base(answer));
    let orbits = list(&group["orbits"]);
    let listed: Vec<_> = orbits.iter().map(|orbit| format!("[{}, {}]", equations(orbit), map(orbit))).collect();
    let orders: Vec<_> = orbits.iter().map(|orbit| orbit["order"].as_u64().unwrap()).collect();
    let (curve, order) = (pair(&answer["curve"]), &group["order"]);
    let mut claim = format!(
        "a = 'a; C = {curve}; holds = generates({base}, C, [{}], {orders:?}, {order}, {n}, lcm(concat(2, {orders:?})));",
        listed.join(", ")
    );
    assert_eq!(answer["short_normal_form"].is_null(), answer["definition_degree"] == 1);
    if let form @ Value::Object(_) = &answer["short_normal_form"] {
        claim += &format!(
            "where = {}; [p, value, solutions] = split_place({base}, [where], 2); \
             need(is_tower_of_fields({base}, where), \"reducible\"); foreach(solutions[1], s, \
             [F, M, G] = [at_solution(part, s, Mod(1, p)) | part <- [C[1] + C[2]^2/4, {}, ({}) * subst({}, 't, 'x)]]; \
             need(matdet(M) != 0 && substitute(F, 2*{n}, M) == G, \"no normal form\"));",
            equations(form),
            matrix(form),
            text(&form["scale"]),
            text(&form["polynomial"])
        );
    }
    claim + "print(holds)"
}

#[test]
fn the_orbits_of_the_corpus_generate_its_groups() {
    // The reference waits for a prime at which all equations split, and tests irreducibility by resultants.
    let is_quick = |row: &Value| row["large_field"].is_null() && text(&row["curve"]).len() < 200;
    let rows: Vec<_> = corpus("rationals number_fields").into_iter().filter(is_quick).collect();
    assert!(rows.len() > 80);
    assert_in_gp(&answers("aut", &rows).iter().map(claim).collect::<Vec<_>>());
}

/// Each family of a group, twisted by x ↦ x·c^(1/n), or moved to a conjugate pair of poles.
#[test]
fn twists_of_every_kind_of_group() {
    let mut curves: Vec<String> = Vec::new();
    for c in ["2", "-3", "-4", "64", "5/7"] {
        for n in [3, 4, 6, 8, 9] {
            curves.extend([format!("x^{} + 3*x^{n} + {c}", 2 * n), format!("x*(x^{} - x^{n} + {c})", 2 * n)]);
            curves.extend([format!("x^{} + {c}", n + 2), format!("y^2 + x*y = x^{} + {c}*x - x^2/4", n + 3)]);
        }
        curves.extend([
            format!("x^8 + 14*{c}*x^4 + ({c})^2"),
            format!("x^11 + 11*{c}*x^6 - ({c})^2*x"),
            format!("x^12 - 7*{c}*x^10 - 33*({c})^2*x^8 + 14*({c})^3*x^6 - 33*({c})^4*x^4 - 7*({c})^5*x^2 + ({c})^6"),
        ]);
    }
    // The real parts of (x + √−2)⁸ and of (1 + i)·(x + i)¹⁴, and a curve with one branched tetrahedron.
    curves.push("x^8 - 56*x^6 + 280*x^4 - 224*x^2 + 16".into());
    curves.push("((1 + a)*(x + a)^14 + (1 - a)*(x - a)^14)/2".into());
    let row = |curve: &String| match curve.contains('a') {
        true => {
            json!({"field": "Q", "curve": hyperaut("aut --json --order-only --modulus a^2+1", &[curve]).answer()["curve"]})
        }
        false => {
            json!({"field": "Q", "curve": curve.replace("*-3", "*(-3)").replace("*-4", "*(-4)").replace("+ -", "- ")})
        }
    };
    let mut rows: Vec<_> = curves.iter().map(row).collect();
    rows.push(json!({"field": "Q", "modulus": "a^2 + 3", "curve": "(x^5 - 4*x)*(x^4 + 4*a*x^2 + 4)"}));
    assert_in_gp(&answers("aut", &rows).iter().map(claim).collect::<Vec<_>>());
}

/// The groups D3, D2, S4, A4 and A5 with rational poles, and S4, D6 and D2 with conjugate ones.
#[test]
fn every_kind_of_group_over_a_field_of_high_degree() {
    let curves = [
        "x^6 + a*x^3 + 2",
        "x^5 + (a + 2)*x^3 + (a - 3)*x",
        "x^5 + a*x",
        "x^12 - 7*a*x^10 - 33*a^2*x^8 + 14*a^3*x^6 - 33*a^4*x^4 - 7*a^5*x^2 + a^6",
        "x^11 + 22*x^6 - 4*x",
        "x^30 + 522*x^25 - 10005*x^20 - 10005*x^10 - 522*x^5 + 1",
        "x^6 - 5*x^4 - 5*x^2 + 1",
        "x^6 - 15*x^4 + 15*x^2 - 1",
        "(x^2 + a)*(x^4 - 14*a*x^2 + a^2)",
    ];
    let rows = curves.map(|curve| json!({"field": "Q", "modulus": "a^33 - a - 1", "curve": curve}));
    assert_in_gp(&answers("aut", &rows).iter().map(claim).collect::<Vec<_>>());
}

#[test]
fn short_isomorphisms_take_the_one_curve_to_the_other() {
    let with_map = answers("iso", &corpus("pairs_zero")).into_iter().filter(|answer| !answer["map"].is_null());
    let claim = |answer: Value| {
        let (short, n) = (&answer["short_map"], weight(&answer));
        let ends = [&answer["curve"], &answer["other"]].map(pair).join(", ");
        format!(
            "a = 'a; where = {}; print(prod(i = 1, #where, poldegree(where[i], LETTERS[i + 1])) == {} && all_carry({}, {ends}, where, {}, {n}))",
            equations(short),
            answer["definition_degree"],
            base(&answer),
            map(short)
        )
    };
    assert_in_gp(&with_map.map(claim).collect::<Vec<_>>());
}

#[test]
fn the_reference_refuses_wrong_orbits() {
    let check = |orbits: &str, orders: &str| {
        format!("a = 'a; print(iferr(generates(a, [x^5 + 1, 0], {orbits}, {orders}, 10, 3, 10); 0, fault, 1))")
    };
    assert_in_gp(&[
        // Too few; no automorphism; and a reducible equation.
        check("[[[polcyclo(5, r1)], [[r1, 0; 0, 1], 1, 0]]]", "[5]"),
        check("[[[polcyclo(5, r1)], [[r1, 0; 0, 1], -r1, 0]]]", "[10]"),
        check("[[[r1^5 - 1], [[r1, 0; 0, 1], -1, 0]]]", "[10]"),
    ]);
}

#[test]
fn the_text_is_what_a_person_would_write() {
    for (options, curves, expected) in [
        ("aut", &["x^6 + 11*x^3 + 5"][..], "(r/x, s*y/x^3), of order 2, where r^3 = 5, s^2 = 5\n"),
        ("aut", &["x^6 + 11*x^3 + 5"], "defined over   Q(zeta3, 5^(1/6)), of degree 12 over Q\n"),
        ("aut --one-field", &["x^6 + 11*x^3 + 5"], "defined over   Q[z]/(z^12 "),
        ("aut", &["x^6 + 2"], "(-r*x, y), of order 6, where r^2 + r + 1 = 0\n"),
        (
            "aut",
            &["x^22 - 3"],
            "u^2 = 3*(t^22 - 1)\n                 by x = r*t, y = u\n                 where r^22 = 3\n",
        ),
        ("aut", &["x^6 + x"], "(r^2*x, -r*y), of order 10, where r^4 + r^3 + r^2 + r + 1 = 0\n"),
        ("aut", &["x^202 + 3"], "(-r*x, y), of order 202, where r is a primitive root of unity of order 101\n"),
        ("aut", &["x^1031 + 3"], "left out: a field of degree 1030 over Q is needed; the limit is 512\n"),
        ("aut --modulus r^2-2", &["x^6 + x^3 + r"], "(s^2/x, s^3*y/x^3), of order 2, where s^6 = r\n"),
        (
            "aut --format latex",
            &["x^6 + 11*x^3 + 5"],
            r"\frac{s y}{x^{3}}\right)$, of order 2, where $r^{3} = 5$, $s^{2} = 5$",
        ),
        ("iso", &["x^5 + 1", "x^5 + 2"], "(r*x, s*y), where r^5 = 2, s^2 = 2\n"),
        ("iso --json", &["x^5 + 1", "x^5 + 2"], r#""modulus":"z^10 - 2""#),
    ] {
        let printed = hyperaut(options, curves).success().stdout;
        assert!(printed.contains(expected), "{printed}");
    }
    let twists = hyperaut("twists --json --field 31", &["x^5 + 1"]).answer();
    let constant = |twist: &Value| text(&twist["curve"]).strip_prefix("x^5 + ")?.parse::<u8>().ok();
    assert_eq!(list(&twists["twists"]).iter().filter_map(constant).count(), 10);
}

#[test]
fn gp_and_gap_read_the_exported_orbits() {
    for (options, base, curve, order) in
        [("", "a", "x^6 + 11*x^3 + 5", 12), ("--modulus a^2+1", "a^2 + 1", "y^2 + a*x*y = x^6 + x^2/4 + 3*a", 24)]
    {
        let export = |format: &str| hyperaut(&format!("aut {options} --format {format}"), &[curve]).success().stdout;
        let orders = hyperaut(&format!("aut {options} --json"), &[curve]).answer()["geometric"]["orbits"].take();
        let orders: Vec<_> = list(&orders).iter().map(|orbit| orbit["order"].as_u64().unwrap()).collect();
        assert_in_gp(&[format!(
            "{}a = 'a; print(generates({base}, liftall(rational_curve), geometric_orbits, {orders:?}, {order}, 3, 12))",
            export("gp")
        )]);
        let script = export("gap")
            + "Print(ForAll(geometric_orbits, orbit -> ForAll(Flat(orbit), IsPolynomial)), Length(geometric_orbits));";
        assert_eq!(gap(&script), format!("true{}", orders.len()));
    }
}

#[test]
fn the_library_gives_the_maps_as_values() {
    let curve: Curve = "y^2 + x*y = x^6 - x^2/4 + 11*x^3 + 5".parse().unwrap();
    let group = Solver::new().automorphisms(&curve).unwrap();
    let maps = group.short_generators().unwrap().unwrap();
    for short in &maps {
        let map = short.to_map().unwrap();
        assert_eq!((map.order(), map.field().degree()), (short.order(), short.degree()));
    }
    let [one, five] = [1, -5].map(|n| curve.field().integer(n));
    assert_eq!(maps[1].roots().equations()[0].terms(), [(vec![3, 0, 0], one), (vec![0, 0, 0], five)]);

    let without = Solver::new().maps(Maps::RationalOnly).automorphisms(&curve).unwrap();
    assert!(without.short_generators().unwrap().is_none() && without.short_normal_model().unwrap().is_none());
    let large = Solver::new().maps(Maps::WherePossible).automorphisms(&"x^1031 + 3".parse().unwrap()).unwrap();
    assert!(large.short_generators().unwrap_err().is_limit());
    assert!(!"x^4 + 1".parse::<Curve>().unwrap_err().is_limit() && "x^99999".parse::<Curve>().unwrap_err().is_limit());
}
