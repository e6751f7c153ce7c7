//! Texts of many statements, published lists, and equations that must be turned into a model.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::*;

const ORDER: &str = "aut --json --order-only --backend direct";

/// For each row its id, its equation without `y^2 = ` and its field unless that is Q; or `!` and the line of its error.
fn rows(run: &Run) -> Vec<String> {
    let row = |row: &Value| match row["curve"].as_str() {
        None => format!("!{}", row["line"]),
        Some(curve) => {
            let id = row["id"].as_str().map(|id| format!("{id}: ")).unwrap_or_default();
            let field = if row["field"] == "Q" { String::new() } else { format!(" over {}", text(&row["field"])) };
            format!("{id}{}{field}", curve.trim_start_matches("y^2 = "))
        }
    };
    run.rows().iter().map(row).collect()
}

#[track_caller]
fn assert_rows(options: &str, file: &str, expected: &[&str]) -> Run {
    let run = piped(&format!("{ORDER} {options}"), file);
    let has_error = expected.iter().any(|row| row.starts_with('!'));
    assert!(rows(&run) == expected && run.status == Some(has_error.into()), "{file}\n{run:?}");
    run
}

const SAGE: &str = "R.<x> = QQ[]\n";
const MAGMA: &str = "R<x> := PolynomialRing(Rationals());\n";

#[test]
fn what_follows_the_last_curve_is_passed_over_if_it_is_inert() {
    for (ring, statements) in [
        (SAGE, "import os\nf = x^5 + 1\nprint(f)"),
        (
            SAGE,
            "C = HyperellipticCurve(x^5 + 1)\nC\nfor p in primes(9):\n    print(p, C.count_points(n=1))\nJ = C.jacobian()",
        ),
        (MAGMA, "G := AutomorphismGroup(HyperellipticCurve(x^5 + 1)); #G;\nprintf \"%o; f := 1\\n\", G;"),
        (
            MAGMA,
            "> C := HyperellipticCurve(x^5 + 1);\n> C;\nHyperelliptic Curve defined by y^2 = x^5 + 1 over\nRational Field\n> Genus(C);\n2",
        ),
        ("", "? f = x^5 + 1\n%1 = x^5 + 1\n? hyperelldisc(f)\n%2 = 800000\n? genus2red(f)\n? poldisc(f)\n%4 = 3125"),
        (
            "",
            "sage: HyperellipticCurve(x^5 + 1)\nHyperelliptic Curve over Rational Field defined by y^2 = x^5 + 1\nsage: _.foo()\nx^6 + 49",
        ),
    ] {
        assert_rows("", &format!("{ring}{statements}\n"), &["x^5 + 1"]);
    }
}

#[test]
fn a_program_that_would_have_to_be_run_is_refused_as_a_whole() {
    for (ring, statements) in [
        (SAGE, "f = x^5 + 1\nf = f.reverse()"),
        (SAGE, "f = x^5 + 1\nf += x\nHyperellipticCurve(f)"),
        (SAGE, "f = x^5 + 1\nprint(f)\nHyperellipticCurve(f)"),
        (SAGE, "f = x^5 + 1\nh = foo()"),
        (SAGE, "g = x^6 + 1\nh = x"),
        (SAGE, "HyperellipticCurve(x^6 + 1)\nfor t in range(3):\n    C = HyperellipticCurve(x^5 + t)"),
        (SAGE, "HyperellipticCurve(x^6 + 1)\ndef make(f):\n    return HyperellipticCurve(f)"),
        (SAGE, "L = [x^5 + 1, x^5 + 2, x^5 + 3]\nL[0] = x^6 + 1"),
        (SAGE, "HyperellipticCurve(x^5 + 1).odd_degree_model()\nHyperellipticCurve(x^6 + 1)"),
        (SAGE, "f = x^8 + 1\n-x^5 + 2"),
        (SAGE, "from mine import *\nHyperellipticCurve(x^5 + 1)"),
        (MAGMA, "C := HyperellipticCurve(x^5 + 1);\nC := Foo(C, 3);"),
        (MAGMA, "C := HyperellipticCurve(x^5 + 1);\nD := QuadraticTwist(C, 3);"),
        (MAGMA, "L := [HyperellipticCurve(x^5 + t) : t in [1..3]];"),
    ] {
        piped(ORDER, format!("{ring}{statements}\n")).assert_fails(2, "print its curves");
    }
    for text in [
        "u = x^6 + 1\nv = x + 1\n",
        "x^6 + 1\nh = x\n",
        "h = x\nf = x^6 + 1\nf = x^5 + 1\n",
        "f = x^5 + 1\nf = f + x\nt = 1\n",
    ] {
        piped(ORDER, text).assert_fails(2, "nothing says what");
    }
}

#[test]
fn records_with_names_pass_nothing_on() {
    assert_rows("", &format!("{SAGE}h = x\nf = x^6 + 1\n"), &["y^2 + x*y = x^6 + 1"]);
    let list = "f = x^6 + 1\nh = 1\nf = x^5 + * 1\nx^6 + 2\nf = x^5 + 1; h = x\n";
    assert_rows("", list, &["y^2 + y = x^6 + 1", "!3", "x^6 + 2", "y^2 + x*y = x^5 + 1"]);
    assert_rows("", "x^5 + 1, p = 7\nx^5 + 1; p = 11\nx^5 + 1\n", &["x^5 + 1 over 7", "x^5 + 1 over 11", "!3"]);
}

#[test]
fn a_declaration_holds_for_the_rows_below_it() {
    for heading in ["p = 7", "q = 7", "over GF(7):", "# field 7", "mod 7", "GF(7)"] {
        let text = format!("{heading}\nx^5 + 1\nx^5 + 2\n{}\nx^5 + 3\n", heading.replace('7', "11"));
        assert_rows("", &text, &["x^5 + 1 over 7", "x^5 + 2 over 7", "x^5 + 3 over 11"]);
    }
    for heading in ["K = GF(7)", "R.<x> = GF(7)[]", "P<x> := PolynomialRing(GF(7));"] {
        assert_rows("", &format!("{heading}\nx^5 + 1;\nx^5 + 2;\n"), &["x^5 + 1 over 7", "x^5 + 2 over 7"]);
    }
    assert_rows("", "x^5 + 1\np = 7\nx^5 + 2\np = 11\n", &["!1", "!3"]);
    assert_rows("", "p = 7\nC = HyperellipticCurve(x^5 + 1)\n", &["!2"]);
}

#[test]
fn the_lists_that_the_systems_print() {
    let sage = |f: &str| format!("Hyperelliptic Curve over Finite Field of size 7 defined by y^2 = {f}");
    let magma = |f: &str| format!("    Hyperelliptic Curve defined by y^2 = {f} over\n    GF(7)");
    let polynomials = ["x^5 + 1", "x^5 + 2", "x^6 + 1"];
    for count in 1..=3 {
        let expected = Vec::from_iter(polynomials[..count].iter().map(|f| format!("{f} over 7")));
        let [sage, magma] = [&sage as &dyn Fn(&str) -> String, &magma]
            .map(|print| Vec::from_iter(polynomials[..count].iter().map(|f| print(f))));
        for text in [
            format!("[{}]", sage.join(", ")),
            format!("[{}]", sage.join(",\n ")),
            sage.join("\n"),
            format!("[\n{}\n]", magma.join(",\n")),
        ] {
            assert_eq!(rows(&piped(ORDER, &text).success()), expected, "{text}");
        }
    }
}

#[test]
fn a_text_with_just_two_curves_is_a_question_for_iso() {
    for text in ["x^5 + 1\nx^6 + x", "R.<x> = QQ[]\nC = HyperellipticCurve(x^5 + 1)\nD = HyperellipticCurve(x^6 + x)"] {
        for run in [hyperaut("iso --json", &[text]), piped("iso --json", text)] {
            let answer = run.answer();
            assert_eq!([&answer["other"], &answer["rational"]], [&json!("y^2 = x^6 + x"), &json!(true)]);
        }
    }
    hyperaut("iso", &["x^5 + 1"]).assert_fails(2, "no second curve");
    assert!(piped("iso --json", "x^5 + 1\nx^5 + 2\nx^5 + 3\n").rows().iter().all(|row| row["error"].is_string()));
}

#[test]
fn a_pair_with_a_second_reading_needs_its_order() {
    for text in ["[x^6 + 1, x^6 + 3*x^2 + 2]", "L := [x^10 + 1, x^5 + 2];", "curves = [\n  x^6 + 1,\n  x^5 + 1\n]"] {
        hyperaut("aut", &[text]).assert_fails(2, "two curves");
        assert_eq!(hyperaut(&format!("{ORDER} --pairs f,h"), &[text]).success().rows().len(), 1);
    }
    let file = "[x, x^5 + x^2 + 1]\n[[0, 1], [1, 0, 1, 0, 0, 1]]\n";
    assert_rows("--field 2", file, &["!1", "!2"]);
    assert_rows("--field 2 --pairs h,f", file, &["y^2 + x*y = x^5 + x^2 + 1 over 2"; 2]);
    assert_rows("--field 2 --pairs f,h", file, &["y^2 + (x^5 + x^2 + 1)*y = x over 2"; 2]);
    // Where f and h have names, there is no pair to turn round.
    for file in [
        "f,h\nx^5 + 1,x\n",
        "a0,a1,a2,a3,a4,a5,h0,h1\n1,0,0,0,0,1,0,1\n",
        "HyperellipticCurve(x^5 + 1, x)\n",
        r#"{"f": [1, 0, 0, 0, 0, 1], "h": [0, 1]}"#,
    ] {
        assert_rows("--pairs h,f", file, &["y^2 + x*y = x^5 + 1"]);
    }
}

#[test]
fn an_increment_is_not_read_as_two_signs() {
    for formula in ["x^5 + n++ - 4", "x^5 + n-- + 4", "x^5 + n + + - 4"] {
        piped(ORDER, format!("n = 3;\nhyperelldisc({formula})\n")).assert_fails(2, "`++` and `--`");
    }
}

#[test]
fn lists_of_records() {
    let expected = ["a: x^5 + 1", "b: y^2 + x*y = x^5 + 2"];
    for (ring, list) in [
        (SAGE, "L = [('a', x^5 + 1), ('b', x^5 + 2, x)]"),
        (MAGMA, "L := [* <\"a\", 11, x^5 + 1>, <\"b\", [[2, 0, 0, 0, 0, 1], [0, 1]], [1, 2]> *];"),
        ("R, x = polynomial_ring(QQ)\n", "L = [(\"a\", x^5 + 1), (\"b\", hyperelliptic_curve(x^5 + 2, x))]"),
    ] {
        assert_rows("", &format!("{ring}{list}\n"), &expected);
    }
    assert_rows(
        "",
        &format!("{SAGE}L = [\n('a', x^5 + 1, 1),\n('b', x^5 + * 2),\n('c', x^5 + 3)]\n"),
        &["!3", "!4", "c: x^5 + 3"],
    );
    assert_rows(
        "",
        "C := HyperellipticCurve(x^5 + 1); D := HyperellipticCurve(x^6 + 1);\nL := [C, D];\n",
        &["x^5 + 1", "x^6 + 1"],
    );
}

#[test]
fn a_long_list_is_read_like_a_short_one() {
    for count in [3, 1500] {
        let members = |member: &dyn Fn(usize) -> String| (1..=count).map(member).collect::<Vec<_>>().join(",\n");
        let ring = "R<x> := PolynomialRing(GF(10007));\n";
        let expected: Vec<_> = (1..=count).map(|i| format!("x^5 + {i} over 10007")).collect();
        for list in [
            format!("[R |\n{}]", members(&|i| format!("[{i}, 0, 0, 0, 0, 1]"))),
            format!("[\n{}\n]", members(&|i| format!("[* {i}, [2, 3], // note\n x^5 + {i}\n*]"))),
        ] {
            let run = piped(ORDER, format!("{ring}L := {list};\n")).success();
            assert_eq!(rows(&run), expected);
        }
    }
}

#[test]
fn a_radical_names_its_field() {
    for (curve, modulus, equation) in [
        ("x^6 + sqrt(5)*x^3 + √20", "a^2 - 5", "y^2 = x^6 + a*x^3 + 2*a"),
        (r"x^6 + \sqrt[3]{2} x + 2^(2/3)", "a^3 - 2", "y^2 = x^6 + a*x + a^2"),
        ("x^6 + sqrt(1/2)*x + sqrt(1/4)", "a^2 - 2", "y^2 = x^6 + 1/2*a*x + 1/2"),
        (r"x^6 + 5i\sqrt{2}x + \sqrt{8}i", "a^2 + 2", "y^2 = x^6 + 5*a*x + 2*a"),
        ("x^6 + zeta3*x + 1", "a^2 + a + 1", "y^2 = x^6 + a*x + 1"),
    ] {
        let answer = hyperaut(ORDER, &[curve]).answer();
        assert_eq!([&answer["modulus"], &answer["curve"]], [modulus, equation]);
    }
    hyperaut("aut", &["x^6 + sqrt(5)*x + a"]).assert_fails(2, "unknown symbol `a`");
    hyperaut("aut", &["x^6 + sqrt(5)*x + sqrt(3)"]).assert_fails(2, "root");
    hyperaut("aut --field 11", &["x^6 + sqrt(5)"]).assert_fails(2, "root");
}

#[test]
fn an_equation_is_turned_into_a_model_by_the_change_that_is_printed() {
    let mut claims = Vec::new();
    for (p, left, right) in [
        (0, "y^2 + y", "x^3 + 1/x"),
        (2, "y^2 + y", "x^3 + 1/x"),
        (2, "y^2 + y", "1/x^2 + 1/(x + 1)^3 + x^4"),
        (0, "x^2", "y^5 + 1"),
        (7, "y*x^2 + x", "y^5 + 3"),
        (0, "(x^2 + 1)*y^2 + x^3*y", "1 - x^4"),
        (0, "y^2", "(x^5 + 1)/x^2"),
        (5, "x^3*y^2 + 2*x*y", "x^4 + 2"),
        (0, "y + 1/y", "x^3 + x + 1/x"),
        (0, "(y^2 + 1)/(y + 1)", "x^3"),
    ] {
        let field = if p == 0 { "Q".into() } else { p.to_string() };
        let answer = hyperaut(&format!("{ORDER} --field {field}"), &[&format!("{left} = {right}")]).answer();
        let [new_x, new_y] = [0, 1].map(|i| answer["change_of_variables"][i].as_str().unwrap_or(["x", "y"][i]));
        let (model_left, model_right) = text(&answer["curve"]).split_once('=').unwrap();
        let one = if p == 0 { "1".into() } else { format!("Mod(1, {p})") };
        // In the old variables, the model has the two roots that the given equation has.
        let quadratic = if new_x == "x" { "y" } else { "x" };
        let in_one_variable =
            |formula: String| format!("numerator(substvec({one}*({formula}), [{quadratic}, {new_x}], [x, t]))");
        let model = in_one_variable(format!("substvec({model_left} - ({model_right}), [x, y], [{new_x}, {new_y}])"));
        let given = in_one_variable(format!("{left} - ({right})"));
        claims.push(format!("M = {model}; G = {given}; print(poldegree(M, x) == 2 && poldegree(G, x) == 2 && M*pollead(G, x) == G*pollead(M, x))"));
    }
    assert_in_gp(&claims);
    let sentence = "the model y^2 = x^5 + 1, whose (x, y) is (y, x)";
    assert!(hyperaut("aut", &["x^2 = y^5 + 1"]).success().stdout.contains(sentence));
    for options in ["screen", "aut --order-only", "aut --format gp", "aut --format csv", "classify"] {
        assert!(hyperaut(options, &["x^2 = y^5 + 1"]).success().stderr.contains(sentence), "{options}");
    }
    hyperaut("aut", &["x*y^2 = x^6 + x"]).assert_fails(2, "reducible");
}

#[test]
fn a_genus_that_falls_modulo_p_is_said() {
    let run = piped(
        "screen --json --field 7",
        "x^5 + 1\n14*x^8 + 7*x^7 + x^5 + 1\n[[1,0,0,0,0,1,0,7],[]]\n7*x^6 + x^5 + 1\n[[1,0,0,0,0,1,0,0],[]]\n",
    );
    let notes: Vec<_> =
        run.stderr.lines().filter(|line| line.contains("falls from 3 to 2")).map(|line| &line[..12]).collect();
    assert_eq!(notes, ["note: line 2", "note: line 3"]);
    assert!(run.rows().iter().all(|row| [&row["field"], &row["genus"]] == [&json!("7"), &json!(2)]));
    assert!(
        hyperaut("screen --field 101", &["x^7 + 3*x^2 + x + 1"]).stdout.starts_with("over GF(101), genus 3, no extra")
    );
}

#[test]
fn an_empty_field_is_lost_only_below_a_row_that_names_one() {
    let row = |field: &str| format!("{{\"field\": {field}, \"curve\": \"x^5 + 1\"}}\n");
    assert_rows("", &[row("null"), row("\"\"")].concat(), &["x^5 + 1"; 2]);
    assert_rows("", &[row("7"), row("\"\""), row("null")].concat(), &["x^5 + 1 over 7", "!2", "!3"]);
    assert_rows("--field 11", &[row("7"), row("null")].concat(), &["x^5 + 1 over 7", "x^5 + 1 over 11"]);
}

#[test]
fn coefficients_as_spreadsheets_save_them() {
    let table = ["-3.0", "1.2E+01", "(3)", "1.200", "2024-01-02", "1/2/2024", "1.2E+15", "\"1,200\""]
        .map(|cell| format!("{cell},0,0,0,0,1\n"));
    let expected = ["x^5 - 3", "x^5 + 12", "!4", "!5", "!6", "!7", "!8", "!9"];
    assert_rows("", &format!("a0,a1,a2,a3,a4,a5\n{}", table.concat()), &expected);
}

#[test]
fn a_line_past_the_limit_is_not_cut() {
    let long = format!("x^5 + {}", "1".repeat(17 << 20));
    for (file, expected) in [
        (format!("x^5 + 2\n{long}\nx^5 + 3\n"), &["x^5 + 2 over 7", "!2", "x^5 + 3 over 7"][..]),
        (format!("x^5 + 2\n\u{feff}{long}\nx^5 + 3\n"), &["x^5 + 2 over 7", "!2", "x^5 + 3 over 7"]),
    ] {
        let run = piped(&format!("{ORDER} --field 7"), file);
        assert!(rows(&run) == expected && run.stdout.contains("16 MiB"), "{run:?}");
    }
    piped(ORDER, format!("{SAGE}f = x^5 + 2\nf = {long}\nHyperellipticCurve(f)\n")).assert_fails(2, "16 MiB");
}

#[test]
#[cfg(unix)]
fn a_run_that_is_stopped_keeps_its_draft() {
    for signal in ["-INT", "-TERM"] {
        let folder = tempfile::tempdir().unwrap();
        let mut command = command("screen --field 7 --input - -o answers");
        let mut child =
            command.current_dir(folder.path()).stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.as_mut().unwrap().write_all(b"x^5 + 1\nx^5 + 1\n").unwrap();
        let draft = loop {
            let mut files = std::fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path());
            match files.find(|file| file.metadata().unwrap().len() > 0) {
                Some(draft) => break draft,
                None => std::thread::sleep(std::time::Duration::from_millis(10)),
            }
        };
        Command::new("kill").args([signal, &child.id().to_string()]).status().unwrap();
        let mut said = String::new();
        child.stderr.take().unwrap().read_to_string(&mut said).unwrap();
        assert!(
            !child.wait().unwrap().success() && said.contains(draft.file_name().unwrap().to_str().unwrap()),
            "{said}"
        );
        assert!(
            std::fs::read_to_string(draft).unwrap().contains("SmallGroup(10, 2)")
                && !folder.path().join("answers").exists()
        );
    }
}
