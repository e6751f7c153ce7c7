//! `family` and `primes`, against the corpus and against `aut` on each member.

use std::collections::BTreeMap;

use hyperaut::Field;
use serde_json::{Value, json};

use crate::support::*;

/// The order at each listed polynomial; 0 where the curve is singular.
fn orders(answer: &Value) -> BTreeMap<&str, u64> {
    let special = list(&answer["special"]).iter().map(|own| (text(&own["where"]), own["order"].as_u64().unwrap()));
    special.chain(list(&answer["singular"]).iter().map(|polynomial| (text(polynomial), 0))).collect()
}

#[test]
fn the_families_of_the_corpus_with_and_without_singular() {
    let rows = corpus("families");
    // Singular takes another way for a long system.
    let dense = ["(x^2 + t)*(x^2 + 3*x + t^2)*(x^2 - 5*t*x + 1)"];
    let [theirs, ours] =
        ["singular", "native"].map(|backend| hyperaut(&format!("family --json --backend {backend}"), &dense).answer());
    assert!(orders(&theirs) == orders(&ours) && !list(&ours["special"]).is_empty());
    for backend in ["singular", "native"] {
        for (row, answer) in rows.iter().zip(answers(&format!("family --backend {backend}"), &rows)) {
            let expected = &row["expect"];
            let special = expected["special"]
                .as_object()
                .unwrap()
                .iter()
                .map(|(key, order)| (key.as_str(), order.as_u64().unwrap()));
            let all = special.chain(list(&expected["singular"]).iter().map(|polynomial| (text(polynomial), 0)));
            assert_eq!(orders(&answer), all.collect(), "{}", row["id"]);
            assert_eq!([&answer["generic"]["order"], &answer["backend"]], [&expected["generic"], &json!(backend)]);
        }
    }
}

#[test]
fn over_a_small_field_each_member_has_the_order_that_is_listed() {
    let families = [
        "x^5 + t*x^3 + x",
        "x^6 + t*x^3 + x + 1",
        "t*x^6 + x^5 - x + t^2",
        "x^5 - x + t*x^2",
        "x^6 + x^4/(t + 1) + t*x^2 + 1",
        "[x^5 + t*x, x^3 + t]",
        "x^7 - x + t*x^3",
        "x^8 + t*x^4 + 1",
        "x^9 + t*x^3 - x",
    ];
    let mut wild = 0;
    for (q, family) in [3, 5, 7, 9, 11].into_iter().flat_map(|q| families.map(|family| (q, family))) {
        let answer = hyperaut(&format!("family --json --field {q}"), &[family]).answer();
        let (size, listed) = ((q * q).to_string(), orders(&answer));
        let (larger, values) =
            (Field::new(&size).unwrap(), Vec::from_iter((1..q * q).map(|i| format!("(a^{i})")).chain(["0".into()])));
        let members = Vec::from_iter(values.iter().map(|t| json!({"field": size, "curve": family.replace('t', t)})));
        let found = piped("aut --order-only --json --backend direct", lines(&members)).rows();
        for (t, member) in values.iter().zip(found) {
            // Conway's generators are compatible.
            let vanishes = |polynomial: &str| {
                larger.element(&polynomial.replace('a', &format!("(a^{})", q + 1)).replace('t', t)).unwrap().is_zero()
            };
            let expected = listed.iter().find(|(polynomial, _)| vanishes(polynomial)).map(|(_, order)| *order);
            let order =
                if member["genus"] == answer["genus"] { member["geometric"]["order"].as_u64() } else { Some(0) };
            assert_eq!(order, expected.or(answer["generic"]["order"].as_u64()), "{family} over GF({q}) at {t}");
        }
        wild += listed.values().filter(|order| q < 9 && **order > 0 && **order % q == 0).count();
    }
    assert!(wild > 5, "{wild}");
}

#[test]
fn a_family_is_read_as_a_curve_is() {
    let orders_of = |options: &str, curve: &str| {
        format!("{:?}", orders(&hyperaut(&format!("family --json {options}"), &[curve]).answer()))
    };
    let expected = orders_of("", "x^6 + t*x^3 + 1");
    for curve in [
        "y^2 = x^6 + t x^3 + 1",
        "[[1, 0, 0, t, 0, 0, 1], []]",
        "y^2 + t*y = x^6 + t*x^3 + 1 - t^2/4",
        "R.<x> = QQ[]; (x^3 + t/2)^2 + 1 - t^2/4",
    ] {
        assert_eq!(orders_of("--parameter t", curve), expected, "{curve}");
    }
    assert_eq!(orders_of("", "x^6 + a*x^3 + 1").replace('a', "t"), expected);
    for (options, curve, name) in [
        ("", "x^6 + lambda*x^3 + 1", "lambda"),
        ("", "x^6 + \\mu x^3 + 1", "μ"),
        ("--parameter c_3", "x^6 + c_3*x^3 + 1", "c_3"),
        ("--field Q(s)", "x^6 + s*x^3 + 1", "s"),
    ] {
        assert_eq!(orders_of(options, curve).replace(name, "t"), expected, "{curve}");
    }
    assert_eq!(orders_of("", "t*y^2 = x^6 + t*x^3 + 1"), expected.replace("\"t\": 24", "\"t\": 0"));
    assert_eq!(
        orders_of("--field Q(i)", "x^6 + t*x^3 + i"),
        r#"{"t": 24, "t + 5*i - 5": 48, "t - 5*i + 5": 48, "t^2 - 4*i": 0}"#.replace('i', "a")
    );
    for (options, curve, words) in [
        ("family", "x^6 + a*x^4 + b*x^3 + c*x^2 + d*x + e", "5 parameters"),
        ("family --parameter t", "x^6 + t*x + s", "unknown symbol `s`"),
        ("family --field 4", "[x^5 + t*x^3, 1]", "characteristic 2"),
        ("family", "(x + t)^2*(x^4 + 1)", "singular for every value of t"),
        ("family", "x^4 + t", "below 2"),
        ("family", "x^6 + 1", "no parameter"),
        ("family", "x^6 + i*x + 1", "unknown symbol `i`"),
        ("family --parameter s", "x^6 + t", "does not occur"),
        ("family", "x^5 + t^1000000000*x + 1", "limit"),
        ("family", "x^50 + t*x + 1", "limit"),
        ("aut", "x^6 + t*x^3 + 1", "hyperaut family"),
        ("aut", "x^6 + a*x^3 + 1", "hyperaut family"),
        ("aut", "x^6 + lambda*x^3 + 1", "hyperaut family"),
        ("aut --field Q(t)", "x^6 + t*x^3 + 1", "`family`"),
        ("aut --field GF(7)(t)", "x^6 + t*x^3 + 1", "hyperaut family"),
        ("primes --field 7", "x^6 + 1", "over Q"),
    ] {
        hyperaut(options, &[curve]).assert_fails(2, words);
    }
}

#[test]
fn each_value_and_each_prime_has_a_line_of_csv() {
    let lines_of = |options: &str, curve: &str| hyperaut(&format!("{options} --format csv"), &[curve]).success().stdout;
    assert_eq!(
        lines_of("family", "x^6 + t*x^3 + 1").replace("y^2 = x^6 + t*x^3 + 1", "C"),
        "id,field,modulus,curve,kind,where,order,reduced,structure,small_group,error,line\n\
         ,Q,,C,generic,,12,D3,D6,\"[12, 4]\",,\n\
         ,Q,,C,special,t,24,D6,C3:D4,\"[24, 8]\",,\n\
         ,Q,,C,special,t^2 + 50,48,S4,GL2(3),\"[48, 29]\",,\n\
         ,Q,,C,singular,t - 2,,,,,,\n\
         ,Q,,C,singular,t + 2,,,,,,\n"
    );
    assert!(
        lines_of("primes", "x^6 + 1").ends_with(",y^2 = x^6 + 1,special,5,240,PGL2(5),SL2(5):C2,\"[240, 90]\",,\n")
    );
    let over_extension = hyperaut("family", &["x^6 + t*x^3 + sqrt(2)"]).success().stdout;
    assert!(over_extension.contains("Q[a]/(a^2 - 2)") && over_extension.contains("t^2 + 50*a = 0"), "{over_extension}");
}

#[test]
fn the_invariants_of_a_family_are_those_of_its_members() {
    for (field, family) in [
        ("Q", "[x^5 + t*x + 1, x/t]"),
        ("9", "x^6 + t*x^2 + x/t + 1"),
        ("25", "t*x^5 + x^2 + 1"),
        ("121", "x^8 + t*x^3 + x^2 + 1"),
    ] {
        let (k, t) = (Field::new(field).unwrap(), if field == "Q" { "(3/2)" } else { "(a + 1)" });
        let [general, own] = [family, &family.replace('t', t)]
            .map(|curve| hyperaut(&format!("invariants --json --field {field}"), &[curve]).answer());
        let lists = own.as_object().unwrap().iter().filter(|(_, values)| values.is_array());
        assert!(lists.clone().count() >= 2);
        for (key, values) in lists {
            let evaluated = |values: &Value| {
                Vec::from_iter(list(values).iter().map(|x| k.element(&text(x).replace('t', t)).unwrap()))
            };
            assert_eq!(evaluated(&general[key]), evaluated(values), "{key} of {family}");
        }
    }
}

fn special_primes(answer: &Value) -> Value {
    Value::Object(
        list(&answer["special"]).iter().map(|own| (text(&own["p"]).to_owned(), own["order"].clone())).collect(),
    )
}

#[test]
fn the_primes_of_the_corpus() {
    let rows = corpus("primes");
    for (row, answer) in rows.iter().zip(answers("primes", &rows)) {
        let (expected, mut found) = (&row["expect"], special_primes(&answer));
        let is_known =
            |p: &str| expected["below"].as_u64().is_none_or(|bound| p.parse::<u64>().is_ok_and(|p| p < bound));
        found.as_object_mut().unwrap().retain(|p, _| is_known(p));
        assert_eq!(
            [&found, &answer["generic"]["order"], &answer["unfactored"]],
            [&expected["special"], &expected["generic"], &json!([])]
        );
    }
    // X0(37), on an equation that is singular modulo 7.
    let modular =
        hyperaut("primes --json", &["(7*x)^6 + 8*(7*x)^5 - 20*(7*x)^4 + 28*(7*x)^3 - 24*(7*x)^2 + 12*(7*x) - 4"])
            .answer();
    assert_eq!(special_primes(&modular), json!({"2": 160, "7": 12, "29": 8, "31": 12, "61": 8}));
}

#[test]
fn a_planted_prime_is_found_or_its_number_is_named() {
    for symmetric in ["x^8 + 3*x^6 - x^2 + 5", "x^9 + 2*x^3 + 7", "x^11 + 3*x^5 + x", "x^13 + x^7 + 5*x", "x^7 + 2"] {
        let answer = hyperaut("primes --json", &[&format!("{symmetric} + (2^61 - 1)*(x^4 + x^3 - x)")]).answer();
        assert!(special_primes(&answer).get("2305843009213693951").is_some(), "{answer}");
    }
    let hard = hyperaut("primes --json", &["x^8 + 3*x^6 - x^2 + 5 + (2^521 - 1)*(2^607 - 1)*(x^3 - x)"]).answer();
    assert_eq!(text(&hard["unfactored"][0]).len(), 340);
}

/// Each special value is named by a reduction, or by a system in a power of u. `aut` over its own field must agree.
#[test]
fn the_group_at_a_value_is_that_over_its_own_field() {
    let mut compared = 0;
    for family in [
        "x^6 + t*x^5 + 2*x^4 - x^3 + 3*x + 1",
        "x^5 + t*x^2 + x + 1",
        "x^12 + t*x^6 + x^3 + 2",
        "x^10 + t*x^5 + 3",
        "x^9 + t*x^5 + x",
    ] {
        for special in list(&hyperaut("family --json --backend native", &[family]).answer()["special"]) {
            let modulus = text(&special["where"]).replace('t', "a");
            let row = match modulus.contains('^') {
                true => json!({"field": "Q", "modulus": modulus, "curve": family.replace('t', "a")}),
                false => {
                    let [at_zero, at_one] = ["0", "1"].map(|value| modulus.replace('a', value));
                    json!({"curve": family.replace('t', &format!("(({at_zero})/(({at_zero}) - ({at_one})))"))})
                }
            };
            let found = answers("aut --no-maps", &[row]).remove(0);
            assert_eq!(
                [&found["geometric"]["order"], &found["geometric"]["id"]],
                [&special["order"], &special["id"]],
                "{family}"
            );
            compared += 1;
        }
    }
    assert!(compared >= 4, "{compared}");
}
