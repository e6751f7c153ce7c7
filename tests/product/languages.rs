//! Magma and Oscar cannot be run here, so what is read of them is held against the rules in their manuals.
//! `python/tests/test_languages.py` runs Sage, GP and GAP themselves.

use hyperaut::Curve;

use crate::support::*;

/// Statements that end with a curve, and that curve; or the words of a refusal, after `!`.
type Case = (&'static str, &'static str);

const MAGMA_RING: &str = "R<x> := PolynomialRing(Rationals());\n";
const MAGMA: &[Case] = &[
    // Appendix A, "Precedence", from the top: `!`, `^` to the right, unary `-`, `* /`, `+ -`.
    ("F := GF(7); P<t> := PolynomialRing(F); HyperellipticCurve(t^5 + F!2^3);", "x^5 + 1 over GF(7)"),
    ("HyperellipticCurve(x^5 + 2^3^2);", "x^5 + 512"),
    ("HyperellipticCurve(x^5 + -2^2);", "x^5 - 4"),
    // A statement ends at its semicolon, and a backslash continues a line.
    ("f := x^6 + 1 // - x\n\n-x^5 /* ; \n */ + 1\\\n0;\nHyperellipticCurve(f);", "x^6 - x^5 + 11"),
    ("f := x^5 + 1; f +:= x; f *:= 2; HyperellipticCurve(f);", "!print its curves"),
    ("f := x^5 + 1; f = x^6 + 1; HyperellipticCurve(f);", "!line 2"),
    ("f := x^5 + 1; HyperellipticCurve(f : Check := false);", "x^5 + 1"),
    ("HyperellipticCurve(x^5 + 2e3);", "!decimal"),
    // A finite field has Conway's polynomial, and a sequence in it starts with the constant term.
    ("F<w> := GF(7, 2); P<t> := PolynomialRing(F); HyperellipticCurve(t^5 + F![1, 2]);", "x^5 + 2*a + 1 over GF(49)"),
    ("F := FiniteField(49); P := PolynomialAlgebra(F); HyperellipticCurve(P.1^5 + F.1);", "x^5 + a over GF(49)"),
    ("HyperellipticCurve(Polynomial(GaloisField(7), [1, 2, 0, 0, 0, 1]));", "x^5 + 2*x + 1 over GF(7)"),
    ("HyperellipticCurve(Polynomial(Integers(7), [8, 0, 0, 0, 0, 1]));", "x^5 + 1 over GF(7)"),
    ("HyperellipticCurve(Polynomial(ResidueClassRing(7), [8, 0, 0, 0, 0, 1]));", "x^5 + 1 over GF(7)"),
    (
        "P<t> := PolynomialRing(IntegerRing()); HyperellipticCurve(t^5 + NextPrime(7)*t + PreviousPrime(7));",
        "x^5 + 11*x + 5",
    ),
    ("P<t> := PolynomialRing(RationalField()); HyperellipticCurve(t^5 + Integers()!(GF(7)!10));", "!does not map"),
    // The generator of QuadraticField(m) is a root of the squarefree kernel of m.
    ("K<s> := QuadraticField(-12); P<t> := PolynomialRing(K); HyperellipticCurve(t^5 + s);", "x^5 + sqrt(-3)"),
    ("K<s> := QuadraticField(5); P<t> := PolynomialRing(K); HyperellipticCurve(t^5 + Sqrt(20));", "x^5 + 2*sqrt(5)"),
    ("K<s> := NumberField(x^3 - 2); P<t> := PolynomialRing(K); HyperellipticCurve(t^5 + s);", "x^5 + 2^(1/3)"),
    ("K<s> := CyclotomicField(5); P<t> := PolynomialRing(K); HyperellipticCurve(t^5 + s);", "x^5 + zeta5"),
    ("HyperellipticCurve(x^6 + 2, R![0, 1]);", "[x^6 + 2, x]"),
    ("L := [PowerSequence(R) | [[1, 0, 0, 0, 0, 1], 1]];", "[x^5 + 1, 1]"),
    ("HyperellipticCurveOfGenus(2, x^5 + 1, x);", "[x^5 + 1, x]"),
    ("HyperellipticCurveOfGenus(3, x^5 + 1);", "!genus 3"),
    ("ChangeRing(HyperellipticCurve(x^5 + 8), GF(7));", "x^5 + 1 over GF(7)"),
    ("BaseChange(HyperellipticCurve(x^5 + 8), GF(7));", "x^5 + 1 over GF(7)"),
    ("C := HyperellipticCurve(x^5 + 8); D := BaseExtend(C, GF(7));", "!has 2"),
];

const OSCAR_RING: &str = "R, x = polynomial_ring(QQ, \"x\")\n";
const OSCAR: &[Case] = &[
    // "Operator Precedence and Associativity", from the top: `^` to the right, unary `-`, `//`, `* /`, `+ -`.
    ("hyperelliptic_curve(x^5 + 2^3^2*x + -2^2)", "x^5 + 512*x - 4"),
    ("hyperelliptic_curve(x^5 + x//2 + 1//2*3)", "x^5 + x/2 + 3/2"),
    ("hyperelliptic_curve(x^5 + x/2//3)", "!differ on `//`"),
    // "Numeric Literal Coefficients": 2x^3 is 2*(x^3), but 2^3n is 2^(3n), and 1//2x is 1//(2x).
    ("hyperelliptic_curve(x^5 + 2x^3 + 3(1 + x^4))", "x^5 + 3*x^4 + 2*x^3 + 3"),
    ("n = 2\nhyperelliptic_curve(x^5 + 2^3n)", "!exponent"),
    ("hyperelliptic_curve(x^6 + 1//2x)", "!denominator"),
    ("f0 = 3\nhyperelliptic_curve(x^5 + 2f0)", "!decimal"),
    // There, too: an expression before brackets is called.
    ("hyperelliptic_curve((x^5 + 3)(x + 1))", "!substitution"),
    ("hyperelliptic_curve(x^5 + big(10)^19 + 10^18)", "x^5 + 11*10^18"),
    // A line that ends with an operator goes on.
    ("f = x^6 + #= 1 +\n =# 2 - # 3\n\n  x^5\nhyperelliptic_curve(f; check = false)", "x^6 - x^5 + 2"),
    ("\"\"\"\nx = 3\n\"\"\"\nhyperelliptic_curve(x^5 + 1)", "x^5 + 1"),
    // Constructors give the field or the ring, and then its generator.
    ("K, o = finite_field(7, 2, \"o\")\nS, t = K[:t]\nhyperelliptic_curve(t^5 + o)", "x^5 + a over GF(49)"),
    (
        "K, o = FiniteField(7, 2, \"o\")\nS, t = PolynomialRing(K, \"t\")\nHyperellipticCurve(t^5 + gen(K))",
        "x^5 + a over GF(49)",
    ),
    ("hyperelliptic_curve(polynomial(GF(next_prime(7)), [1, 2, 0, 0, 0, 1]))", "x^5 + 2*x + 1 over GF(11)"),
    ("S, (u, v) = polynomial_ring(rational_field(), [\"u\", \"v\"])\nHypellCrv(u^5 + 1, 1)", "[x^5 + 1, 1]"),
    ("K, s = quadratic_field(-12)\nS, t = K[:t]\nhyperelliptic_curve(t^5 + s + sqrt(4))", "x^5 + sqrt(-12) + 2"),
    ("K, s = number_field(x^3 - 2, \"s\")\nS, t = K[:t]\nhyperelliptic_curve(t^5 + s)", "x^5 + 2^(1/3)"),
    ("K, s = NumberField(x^3 - 2, \"s\")\nS, t = K[:t]\nhyperelliptic_curve(t^5 + s)", "x^5 + 2^(1/3)"),
    ("K, s = cyclotomic_field(5)\nS, t = K[:t]\nhyperelliptic_curve(t^5 + s)", "x^5 + zeta5"),
    ("K, s = CyclotomicField(5)\nS, t = K[:t]\nhyperelliptic_curve(t^5 + s)", "x^5 + zeta5"),
    ("base_change(GF(7), hyperelliptic_curve(x^5 + 8))", "x^5 + 1 over GF(7)"),
];

fn assert_rules_hold(ring: &str, cases: &[Case]) {
    let faults = cases.iter().filter_map(|(statements, expected)| {
        let found = format!("{ring}{statements}").parse::<Curve>();
        let is_right = match (expected.strip_prefix('!'), &found) {
            (Some(words), Err(fault)) => fault.to_string().contains(words),
            (None, Ok(curve)) => *curve == expected.parse().unwrap(),
            _ => false,
        };
        (!is_right).then(|| format!("{statements}\n    {found:?}"))
    });
    assert_eq!(faults.collect::<Vec<_>>().join("\n"), "");
}

#[test]
fn magma_follows_its_handbook() {
    assert_rules_hold(MAGMA_RING, MAGMA);
}

#[test]
fn oscar_follows_its_manuals() {
    assert_rules_hold(OSCAR_RING, OSCAR);
}

#[test]
fn a_token_on_which_the_languages_differ_is_refused() {
    for (text, words) in [
        ("x^6 + 7 // 2", "differ on `//`"),
        ("den = 2\nf = x^6 + 18 // den", "differ on `//`"),
        ("x^6 + 7 % 4", "differ on `%`"),
        ("x^6 + 7\\2", "differ on `\\`"),
        ("x^6 + 7 ÷ 2", "differ on `÷`"),
        ("x^6 + ~3", "differ on `~`"),
        ("c = 10 mod 7; f = x^5 + c", "differ on `mod`"),
        ("HyperellipticCurve(x^5 + 10 mod 7)", "differ on `mod`"),
        ("x^5 + mod(10, 7)", "unknown symbol `mod`"),
        ("x^5 + x/2a over GF(49)", "denominator"),
        ("x^5 + 1/2sqrt(5)", "denominator"),
        ("y^2 = x^5 + 1/x(x + 1)", "denominator"),
        ("n = 2; f = x^5 + 2^3n", "exponent"),
        ("HyperellipticCurve((x^5 + 3)(x + 1))", "substitution"),
        ("HyperellipticCurve(x^5 + 3, R([1]*3))", "a list"),
        ("c = [1, 2]; f = x^5 + c[1]", "a list"),
        ("x^5 + a over QuadraticField(-8)", "in Magma"),
    ] {
        hyperaut("aut", &[text]).assert_fails(2, words);
    }
}
