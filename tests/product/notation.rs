//! Fields and curves as people write them, and the refusals.

use hyperaut::{Curve, ErrorKind, Field};

use crate::support::*;

fn read(field: &str, text: &str) -> String {
    Curve::new(&Field::new(field).unwrap(), text).unwrap_or_else(|fault| panic!("{text}: {fault}")).to_string()
}

#[test]
fn an_element_may_start_and_end_with_brackets_that_are_no_pair() {
    let field = Field::new("7").unwrap();
    for (text, value) in [("(2)^2 + (1)", "5"), ("(1 + 2)*(3 + 1)", "5"), ("((1) + (2))", "3"), ("(1/2)", "4")] {
        assert_eq!(field.element(text).unwrap().to_string(), value, "{text}");
    }
    assert!(field.element("(1), (2)").unwrap_err().to_string().contains("a list"));
}

#[test]
fn names_of_fields() {
    let seven = [
        "7",
        " 7 ",
        "7.0",
        "0x7",
        "2^3-1",
        "2**3 - 1",
        "GF(7)",
        "gf(7)",
        "F7",
        "F_7",
        "F_{7}",
        "𝔽₇",
        r"$\mathbb{F}_7$",
        "Z/7Z",
        "p = 7",
        "FiniteField(7)",
    ];
    let forty_nine = [
        "49",
        "7^2",
        "7²",
        "(2^3-1)^2",
        "GF(7^2)",
        "GF(7, 2)",
        "GF(49, 'a')",
        "GF(49, name='b')",
        r"\mathbb{F}_{7^{2}}",
        "Finite Field in a of size 7^2",
    ];
    for (names, expected) in [(&seven[..], "GF(7)"), (&forty_nine, "GF(7^2)")] {
        for name in names {
            assert_eq!(Field::new(name).unwrap_or_else(|fault| panic!("{fault}")).to_string(), expected, "{name}");
        }
    }
}

#[test]
fn sizes_as_spreadsheets_write_them() {
    for name in ["11,003", "11.003", "11 003", "11003.00", "1.1003E+04", "1.100300e4"] {
        assert_eq!(Field::new(name).unwrap().to_string(), "GF(11003)", "{name}");
    }
    assert!(["7,2", "7.5", "1.1E+04"].iter().all(|name| Field::new(name).is_err()));
}

#[test]
fn spellings_of_a_curve() {
    for text in [
        "x^5 + 3x^3 - 2",
        "y^2 = f(x) = x^5 + 3*x^3 - 2",
        "f = x**5 + 3*x**3 - 2",
        "f(x) = x^5 + 3x^3 - 2.",
        "C: y^2 = x^5 + 3x^3 - 2,",
        "𝑦² = 𝑥⁵ + 3·𝑥³ − 2",
        r"\[ C_1 \colon y^{2} = x^{5} + \frac{6}{2} \cdot x^3 - \left(1 + 1\right) \]",
        r"$y^2 \,=\, x^5 + 3x^3 - 2$ over $\mathbb{F}_{11}$.",
        r"\begin{equation} y^2 &= x^5 + 3x^3 - 2 \pmod{11} \end{equation}",
        r"y^2 = x^5 + \frac62 x^3 - 2 % the curve",
        ">>> x**5 + 3*x**3 - 2",
        "from sage.all import *\nx = polygen(QQ)\nHyperellipticCurve(x**5 + 3*x**3 - 2)",
        "v^2 = u^5 + 3u^3 - 2",
        "x^2 = y^5 + 3y^3 - 2",
        "2y^2 + 4 = 2x^5 + 6x^3",
        "y^2 = x^5*z + 3*x^3*z^3 - 2*z^6",
        "y^2*z^3 = x^5 + 3*x^3*z^2 - 2*z^5",
        "x^5 + 3*x^3 - 6^-1",
        "Pol([1, 0, 3, 0, 0, -2])",
        "%12 = Polrev([-2, 0, 0, 3, 0, 1])",
        "[[-2, 0, 0, 3, 0, 1], []]",
        "[x^5 + 3*x^3 - 2, 0]",
        "\"x^5 + 3x^3 - 2\"",
        "sage: HyperellipticCurve(x^5 + 3*x^3 - 2)",
        "R.<x> = GF(11)[]; f = x^5 + 3*x^3 - 2; C = HyperellipticCurve(f)",
        "P<t> := PolynomialRing(GF(11)); C := HyperellipticCurve(t^5 + 3*t^3 - 2);",
    ] {
        assert_eq!(read("11", text), "y^2 = x^5 + 3*x^3 + 9", "{text}");
    }
}

#[test]
fn spellings_of_a_model_with_h() {
    for text in [
        "y^2 + x^3y + xy + y = x^5 + x^4",
        "y(y + x^3 + x + 1) = x^4(x + 1)",
        "y^2 + (x^3 + xz^2 + z^3)y = x^5z + x^4z^2",
        "HyperellipticCurve(x^5 + x^4, x^3 + x + 1)",
        "R.<x> = PolynomialRing(QQ); C = HyperellipticCurve(R([0, 0, 0, 0, 1, 1]), R([1, 1, 0, 1]));",
        "R<x> := PolynomialRing(Rationals()); C := HyperellipticCurve(R![0, 0, 0, 0, 1, 1], R![1, 1, 0, 1]);",
        "Hyperelliptic Curve over Rational Field defined by y^2 + (x^3 + x + 1)*y = x^5 + x^4",
    ] {
        assert_eq!(read("101", text), "y^2 + (x^3 + x + 1)*y = x^5 + x^4", "{text}");
    }
}

#[test]
fn a_pasted_line_names_its_field_and_generator() {
    for text in [
        "Hyperelliptic Curve over Finite Field in z2 of size 7^2 defined by y^2 = x^5 + z2*x + 1",
        "Hyperelliptic Curve over Finite Field in b of size 7^2 defined by y^2 = x^5 + b*x + 1",
        "Hyperelliptic Curve defined by y^2 = x^5 + $.1*x + 1 over GF(7^2)",
        "F<w> := GF(7, 2); P<x> := PolynomialRing(F); HyperellipticCurve(x^5 + w*x + 1);",
        "K.<g> = GF(49, modulus=x^2 + 6*x + 3); R.<x> = K[]; HyperellipticCurve(x^5 + g*x + 1)",
        r"y^2 = x^5 + \alpha x + 1 \text{ over } \mathbb{F}_{49}",
    ] {
        let curve: Curve = text.parse().unwrap_or_else(|fault| panic!("{text}: {fault}"));
        assert_eq!(format!("{curve:?}"), "y^2 = x^5 + a*x + 1 over GF(7^2)");
    }
    assert_eq!(read("49", "x^5 + z2*x + 1"), "y^2 = x^5 + a*x + 1");
    for text in ["Mod(1, 7)*x^5 + Mod(1, 7)", "y^2 = x^5 + 1 (mod 7)", "x^5 + 1 over F_7"] {
        assert_eq!(hyperaut("aut --json", &[text]).answer()["field"], "7");
        hyperaut("aut --field 11", &[text]).assert_fails(2, "contradicts");
    }
}

#[test]
fn a_bare_list_needs_its_order() {
    hyperaut("aut --field 7", &["[0, 1, 0, 2, 0, 3]"]).assert_fails(2, "--coefficients");
    let curve = |order| {
        hyperaut(&format!("aut --field 7 --json --coefficients {order}"), &["[1, 1, 0, 2, 0, 3]"]).answer()["curve"]
            .take()
    };
    assert_eq!(curve("ascending"), "y^2 = 3*x^5 + 2*x^3 + x + 1");
    assert_eq!(curve("descending"), "y^2 = x^5 + x^4 + 2*x^2 + 3");
}

#[test]
fn a_curve_may_start_with_a_minus_sign() {
    assert_eq!(hyperaut("aut --field 101", &["-x^6 + 2*x^3 + 5", "--json"]).answer()["geometric"]["order"], 12);
    assert_eq!(hyperaut("iso --json --field 101", &["-x^5 + 1", "-2x^5 + 2"]).answer()["geometric"], true);
}

#[test]
fn refusals_name_their_cause() {
    let nested = "(".repeat(50_000);
    for (options, curve, words) in [
        ("--field 15", "x^5 + 1", "composite"),
        ("--field 8", "x^5 + 1", "inseparable"),
        ("--field 1", "x^5 + 1", "at least 2"),
        ("--field 9^9^9^9", "x^5 + 1", "limit"),
        ("--field 2^2203-1", "x^5 + 1", "limit is 2048"),
        ("--field 7", "(x + 1)^2*(x^3 + 2)", "repeated factor x + 1"),
        ("", "(x + 2)^2*(x^5 + 1)", "its smooth model is y^2 = x^5 + 1, with y/(x + 2) for y"),
        ("--field 5", "x^5 + 1", "repeated factor x + 1"),
        ("--field 7", "x^4 + 1", "genus is 1"),
        ("--field 7", "7*x^5 + x^2 + 1", "genus is 0"),
        ("--field 7", "x^5 + * 1", "column 7\n  x^5 + * 1\n        ^"),
        ("--field 7", "x^5 + (1", "expected `)`"),
        ("--field 7", "x^5 + 1/14", "denominator"),
        ("--field 7", "[x^5 + 1/x, 1]", "no polynomial"),
        ("--field 7", "x^5 + b*x + 1", "unknown symbol `b`"),
        ("--field 7", "x^5 + b^2", "unknown symbol `b`"),
        ("--field 7", "y^2 = x^5 + z", "unknown symbol `z`"),
        ("--field 7", "x^5 + a", "unknown symbol `a`"),
        ("--field 7", "y2 = x5 + 1", "needs its ^"),
        ("--field 7", "x^5 + 1.5", "decimal"),
        ("--field 7", "y^3 = x^5 + 1", "degree 2 in y"),
        ("--field 7", "x*y^2 = x + 1", "genus is 0"),
        ("--field 7", "x^5 + 1\nx^5 + 2", "one curve"),
        ("--field 49 --modulus a^2-1", "x^5 + a", "reducible"),
        ("--field 49 --modulus a^3+2", "x^5 + a", "degree 3"),
        ("--field (2^61-1)^2", "x^5 + a", "--modulus"),
        ("--field 7", "x^99999999999", "limit"),
        ("--field 7", "((x+1)^9999)^9999", "limit"),
        ("--field 7", "(R![1,1]^9999)^9999", "limit"),
        ("--field 7", "x^5 + 2^2^2^2^2^2^2", "limit"),
        ("--field 7", &nested, "nesting"),
    ] {
        hyperaut(&format!("aut {options}"), &[curve]).assert_fails(2, words);
    }
    assert_eq!(Field::new("6").unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn conway_polynomials_are_gaps_for_every_field_up_to_a_million_elements() {
    let table = gap(r#"for p in Filtered([3 .. 1024], IsPrime) do for n in [2 .. LogInt(2^20, p)] do
        Print(p, "^", n, " ", JoinStringsWithSeparator(IntVecFFE(CoefficientsOfUnivariatePolynomial(ConwayPolynomial(p, n))), ","), "\n");
    od; od;"#);
    assert!(table.lines().count() > 200);
    for (size, coefficients) in table.lines().map(|line| line.split_once(' ').unwrap()) {
        assert_eq!(
            Field::new(size).unwrap(),
            Field::with_modulus(size, &format!("Polrev([{coefficients}])")).unwrap(),
            "{size}"
        );
    }
}

#[test]
fn a_prime_of_1024_bits() {
    let answer = hyperaut("verify --json --field 2^1024-105", &["x^6 + 5*x^3 + 7"]).answer();
    assert_eq!(answer["order"], 12);
}
