//! Every question in every format, and the formulas of the text read back.

use std::process::Command;

use serde_json::json;

use crate::support::*;

/// Each command that answers a question, with arguments.
const QUESTIONS: &[(&str, &[&str])] = &[
    ("aut", &["x^6 + x^3 + 2"]),
    ("aut", &["[[0,0,0,0,1,1],[1,1,0,1]]"]),
    ("aut", &["x^22 - 3"]),
    ("aut --one-field", &["x^6 + 11*x^3 + 5"]),
    ("aut --field 49 --modulus alpha^2+1 --over 3", &["x^6 + alpha*x^3 + 1"]),
    ("aut --field 4", &["y^2 + y = x^3 + a/x"]),
    ("aut --field Q(zeta3) --no-maps", &["x^6 + zeta3*x^3 + 2"]),
    ("aut --order-only", &["x^5 - x"]),
    ("iso --all", &["x^6 + 1", "64*x^6 + 1"]),
    ("iso", &["x^5 + 1", "3*x^5 + 2"]),
    ("iso --field 7", &["x^5 + 1", "3*x^5 + 3"]),
    ("screen --field 2^127-1", &["x^5 + 17"]),
    ("twists --field 47", &["x^6 + 1"]),
    ("twists --by -1", &["x^8 + 3*x^4 + 2"]),
    ("quotients", &["x^8 + 14*x^4 + 1"]),
    ("quotients --closure", &["x^13 + x"]),
    ("decompose", &["x^9 + x^3 + 1"]),
    ("decompose --field 2", &["y^2 + y = x^257"]),
    ("family", &["x^6 + λ*x^3 + 1"]),
    ("family --field 25 --parameter t_1", &["x^5 + t_1*x^3 + a*x"]),
    ("family", &["x^6 + a*x^4 + b*x^2 + 1"]),
    ("invariants", &["x^6 + a_1*x^3 + 1/(λ + 1)"]),
    ("reconstruct --shioda 0,0,0,0,0,1,0,0,0", &[]),
    ("types --strata --genus 5 --field 3", &[]),
    ("primes", &["x^6 + x^2 + 3"]),
    ("reduce --twist", &["7*x^6 - 28*x^2 + 448"]),
    ("invariants", &["x^6 + 10^40*x + 1"]),
    ("invariants --field 11", &["x^7 + t*x^3 + 1"]),
    ("reconstruct --igusa-clebsch 14,16,-30,-28", &[]),
    ("classify", &["x^5 + 1"]),
    ("verify --field 2^61-1", &["x^5 + 1"]),
    ("verify", &["x^6 + t*x^3 + 1"]),
    ("types --genus 3", &[]),
    ("types --genus 4 --field 3", &[]),
    ("types --genus 3 --field 2", &[]),
];

const COMMANDS_ON_FILES: [&str; 7] =
    ["aut", "aut --tally", "aut --order-only", "screen", "classify", "quotients", "invariants"];

fn awkward_rows() -> String {
    lines(&[
        json!({"id": "=a_b & \\input{c} 100% é $", "field": "Q", "curve": "x^6 + 1"}),
        json!({"field": 9, "curve": "x^6 + a*x^2 + 1"}),
        json!({"field": 2, "curve": "[x^5, 1]"}),
    ])
}

fn every_answer_in(format: &str) -> Vec<String> {
    let single = QUESTIONS.iter().map(|(options, curves)| hyperaut(&format!("{options} --format {format}"), curves));
    let of_files = COMMANDS_ON_FILES.map(|command| piped(&format!("{command} --format {format}"), awkward_rows()));
    single.chain(of_files).map(|run| run.success().stdout).collect()
}

#[test]
fn the_latex_of_every_answer_compiles() {
    let (folder, answers) = (tempfile::tempdir().unwrap(), every_answer_in("latex"));
    assert!(answers.iter().all(|answer| answer.starts_with("\\noindent") && answer.is_ascii()), "{answers:?}");
    let document = format!(
        "\\documentclass{{article}}\\usepackage{{amsmath,amssymb}}\\begin{{document}}\n{}\\end{{document}}\n",
        answers.join("\\clearpage\n")
    );
    std::fs::write(folder.path().join("answers.tex"), document).unwrap();
    let mut latex = Command::new("latex");
    run(latex.args(["-halt-on-error", "-interaction=nonstopmode", "answers.tex"]).current_dir(folder.path()), "")
        .success();
}

#[test]
fn the_csv_of_every_answer_is_a_table_without_formulas() {
    for answer in every_answer_in("csv") {
        let records =
            csv::Reader::from_reader(answer.as_bytes()).records().collect::<Result<Vec<_>, _>>().expect(&answer);
        let is_filled = |record: &csv::StringRecord| record.iter().filter(|cell| !cell.is_empty()).count() >= 3;
        assert!(!records.is_empty() && records.iter().all(is_filled), "{answer}");
        assert!(records.iter().flatten().all(|cell| !cell.starts_with(['=', '+', '@'])), "{answer}");
    }
}

#[test]
fn a_column_that_is_the_same_in_every_row_is_said_once() {
    let table = piped("aut --format latex", "x^5 + 1\nx^6 + 1\nx^5 + x + 3\n").success().stdout;
    assert_eq!(table.matches("\\mathbb{Q}").count(), 1, "{table}");
    assert!(["(10, 2)", "(24, 8)", "(2, 1)"].iter().all(|id| table.contains(id)), "{table}");
    let twists = hyperaut("twists --field 7", &["x^6 + x^2 + 3"]).success().stdout;
    assert!(
        twists.ends_with("in every row: order 4; group C2xC2 = SmallGroup(4, 2)\n")
            && twists.matches("C2xC2").count() == 1
    );
}

/// `--by` evaluates a text and substitutes it into the curve. The order of the group that one map generates is its own.
#[test]
fn each_printed_generator_is_an_automorphism_of_its_order() {
    let (pattern, mut on_completed_square) = (regex::Regex::new(r"\(x, [yY]\) -> .*, of order (\d+).*").unwrap(), 0);
    for (field, curve) in [
        ("3", "y^2 + x*y = x^6 + x^4 + 1"),
        ("10007", "x^6 + 394*x^3 - 337"),
        ("101", "y^2 + (x^3 + x + 1)*y = x^5 + x^4"),
        ("49 --modulus i^2+1", "(x + i)^5*(x - 2) - (x + i)*(x - 2)^5"),
        ("2^61-1", "(2*x + 3)^6 - (x + 5)^6"),
        ("4", "y^2 + y = x^5 + x^3"),
        ("Q", "y^2 + (x^3 + x + 1)*y = x^5 + x^4"),
        ("Q", "x^5 - x"),
        ("Q(i)", "(x + i)^6 + 3*(2*x - 1)^6"),
    ] {
        let text = hyperaut(&format!("aut --backend direct --field {field}"), &[curve]).success().stdout;
        assert!(pattern.is_match(&text), "{text}");
        for found in pattern.captures_iter(&text) {
            let quotient = hyperaut(&format!("quotients --json --field {field} --by"), &[&found[0], curve]).answer();
            let (order, own) = (quotient["quotients"][0]["order"].as_u64().unwrap(), found[1].parse().unwrap());
            assert!(if found[0].contains("where") { order.is_multiple_of(own) } else { order == own }, "{}", &found[0]);
            on_completed_square += usize::from(found[0].contains('Y'));
        }
    }
    assert!(on_completed_square >= 2);
}

/// PARI/GP builds the splitting field of the named roots, and compares it with the field of the JSON.
#[test]
fn the_named_roots_generate_the_field_of_definition() {
    let (line, root) = (
        regex::Regex::new(r"defined over +Q\((.*)\), of degree \d+ over Q(?:, where (.*) = 0)?").unwrap(),
        regex::Regex::new(r"^(?:zeta(\d+)|sqrt\((.*)\)|\(?(-?\d+)\)?\^\(1/(\d+)\)|i|theta)$").unwrap(),
    );
    let claim = |curve: &str| {
        let printed = hyperaut("aut", &[curve]).success().stdout;
        let named = line.captures(&printed).expect(&printed);
        let polynomial = |name: &str| match root
            .captures(name)
            .expect(name)
            .iter()
            .skip(1)
            .map(|part| part.map(|own| own.as_str()))
            .collect::<Vec<_>>()[..]
        {
            [Some(n), ..] => format!("polcyclo({n})"),
            [_, Some(c), ..] => format!("x^2 - ({c})"),
            [_, _, Some(c), Some(n)] => format!("x^{n} - ({c})"),
            _ if name == "i" => "x^2 + 1".into(),
            _ => named[2].replace("theta", "x"),
        };
        let polynomials = Vec::from_iter(named[1].split(", ").map(polynomial)).join(", ");
        let modulus = text(&hyperaut("aut --json", &[curve]).answer()["definition_field"]["modulus"]).replace('z', "x");
        format!("L = x; foreach([{polynomials}], f, L = polcompositum(L, f)[1]); print(nfisisom(L, {modulus}) != 0)")
    };
    let curves = [
        "x^6 + x^3 + 2",
        "x^6 + x^3 - 2",
        "x^6 + x^3 + 12",
        "x^6 + 10*x^3 + 49",
        "2*(x + 1)^6 + (x - 2)^6",
        "x^5 + 2*x",
        "x^5 - 4*x",
        "x^5 + x^3 + 3*x",
        "x^8 + x^4 + 5",
        "x^8 + 3",
        "x^7 + 2*x",
        "x^12 + 5",
        "x^6 + x^5 + 3x^3 + 144x + 1728",
        "[[0,0,0,0,1,1],[1,1,0,1]]",
    ];
    assert_in_gp(&curves.map(claim));
}

#[test]
fn each_twist_has_the_group_that_aut_gives_it() {
    for (options, field, curve) in [("", "13", "x^5 - x"), ("", "4", "[x^5, 1]"), (" --by -3", "Q", "x^6 + 1")] {
        let answer = hyperaut(&format!("twists --json --field {field}{options}"), &[curve]).answer();
        let rows = Vec::from_iter(
            list(&answer["twists"]).iter().map(|twist| json!({"field": field, "curve": twist["curve"]})),
        );
        for (twist, groups) in list(&answer["twists"]).iter().zip(answers("aut --backend direct", &rows)) {
            assert!(
                ["order", "reduced", "structure", "id"].iter().all(|key| twist[key] == groups["rational"][key]),
                "{twist}"
            );
        }
        assert!(rows.len() > 3);
    }
}
