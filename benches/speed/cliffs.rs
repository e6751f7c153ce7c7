//! Single questions that are hard for their field, genus or group, with the default backend.

use crate::measure::*;

/// A question is given up after this long.
const SECONDS: &str = "10";

/// The CPU time, the peak memory and the exit status.
fn cost(options: &str, curves: &[String]) -> (f64, f64, i32) {
    let file = file_of(curves);
    let input = ["--input", file.path().to_str().unwrap()];
    let curves: Vec<_> = if !options.starts_with("iso") && !curves.is_empty() {
        input.into()
    } else {
        curves.iter().map(String::as_str).collect()
    };
    usage(&[&["timeout", SECONDS, BINARY][..], &options.split(' ').collect::<Vec<_>>(), &curves].concat())
}

/// What PARI/GP takes for 1000 curves of genus 2 over GF(10007).
fn unit() -> f64 {
    let lines = random("10007", 2, "--count 1000");
    let unit = 1000.0 * baseline(lines.iter().map(|f| ("10007", f.as_str())));
    println!("PARI/GP takes {} for 1000 curves.\n", time(unit));
    unit
}

pub fn known() {
    let unit = unit();
    header(&["question", "curves", "CPU time", "against that", "peak memory"]);
    let typed = |options: &'static str, curves: &'static str| {
        (options, format!("`{curves}`"), curves.split(' ').map(String::from).collect())
    };
    let drawn = |options: &'static str, genus: usize, count: usize| {
        let mut curves = random(options.rsplit(' ').next().unwrap(), genus, &format!("--count {count}"));
        curves.retain(|line| !line.starts_with('#'));
        (options, format!("random, genus {genus}"), curves)
    };
    let modulus = "iso --modulus a^2+1 --field (2^127-1)^2";
    for (options, name, curves) in [
        drawn("iso --field 2^521-1", 8, 2),
        drawn(modulus, 8, 2),
        typed("iso --field 7", "3x^8+6x^7+3x+3 3x^8+4x^7+2x+3"),
        typed("iso --field 1013", "x^97+5x x^97+687x"),
        typed("screen --field 3^89", "x^5+1"),
        typed("aut --field 3^89", "x^5+1"),
        typed("screen --field 2^2048-1557", "x^5-3x"),
        typed("aut --field 10007", "(2x+3)^202-(x+5)^202"),
        drawn("aut --field 10007", 5010, 1),
        ("random --field 2^61-1 --genus 10000", String::new(), Vec::new()),
        typed("twists --field 61", "x^61-x"),
        typed("aut --elements --field 10009", "x^10009-x"),
    ] {
        let mut runs = [(); 3].map(|()| cost(options, &curves));
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        // GNU time counts hundredths.
        let (seconds, memory, status) = (runs[1].0.max(0.01), runs[1].1, runs[1].2);
        // A row that is refused gives status 1.
        assert_eq!(status, i32::from(options.contains("--elements")), "{options}");
        println!("| `{options}` | {name} | {} | {:.2} | {memory:.0} MB |", time(seconds), seconds / unit);
    }
}

/// The rows of `family` and `primes` in the corpus, and dense families of growing genus and degree.
pub fn families() {
    let unit = unit();
    let units = |options: &str, curve: &str| match cost(options, &[curve.to_owned()]) {
        (seconds, _, 0) => seconds / unit,
        _ => f64::INFINITY,
    };
    header(&["question", "the slowest row, in units"]);
    for (options, name) in
        [("family --backend singular", "families"), ("family --backend native", "families"), ("primes", "primes")]
    {
        let rows =
            std::fs::read_to_string(format!("{}/tests/corpus/{name}.jsonl", env!("CARGO_MANIFEST_DIR"))).unwrap();
        println!(
            "| `{options}`, on the corpus | {:.2} |",
            rows.lines().map(|row| units(options, row)).fold(0.0, f64::max)
        );
    }
    for options in ["family --backend singular", "family --backend native"] {
        println!(
            "| `{options}`, on (x² + t)(x² + 3x + t)(x² − 5) | {:.2} |",
            units(options, "(x^2+t)*(x^2+3*x+t)*(x^2-5)")
        );
    }
    let dense = |genus: usize, degree: usize, rng: &mut fastrand::Rng| {
        let mut coefficient = || Vec::from_iter((0..=degree).map(|j| format!("{}*t^{j}", rng.u8(1..10)))).join(" + ");
        Vec::from_iter((0..=2 * genus + 2).map(|i| format!("({})*x^{i}", coefficient()))).join(" + ")
    };
    let sizes = [(2, 1), (2, 2), (2, 4), (2, 8), (3, 1), (3, 2), (3, 4), (4, 1), (6, 1), (10, 1)];
    let questions = ["Q --backend native", "Q --backend singular", "10007 --backend native", "5 --backend native"];
    println!();
    header(&[
        "genus",
        "degree in t",
        "over Q, native",
        "with Singular",
        "over GF(10007), native",
        "over GF(5), native",
    ]);
    for (genus, degree) in sizes {
        let family = dense(genus, degree, &mut fastrand::Rng::with_seed(1));
        let cell =
            |options| Some(units(&format!("family --field {options}"), &family)).filter(|units| units.is_finite());
        let cells =
            questions.map(|options| cell(options).map_or(format!("over {SECONDS} s"), |units| format!("{units:.2}")));
        println!("| {genus} | {degree} | {} |", cells.join(" | "));
    }
}

/// Names the seed of the draws in [`search`].
const SEED: &str = "HYPERAUT_BENCH_SEED";

const FIELDS_AND_GENERA: [(&str, &[usize]); 13] = [
    ("3", &[2, 5, 13]),
    ("7", &[3, 9]),
    ("3^20", &[2, 4]),
    ("10007", &[2, 9, 30]),
    ("2^127-1", &[2, 9]),
    ("2^521-1", &[3]),
    ("2", &[4, 16]),
    ("2^8", &[2, 8]),
    ("2^163", &[2, 4]),
    ("Q", &[2, 3, 5, 9]),
    ("Q(sqrt(5))", &[2, 3]),
    ("Q(zeta7)", &[2]),
    ("Q(zeta41)", &[2]),
];

/// The strings under one key in some JSON.
fn values_of(key: &str, command: &mut std::process::Command) -> Vec<String> {
    let rows = String::from_utf8(command.output().unwrap().stdout).unwrap();
    rows.split(&format!("\"{key}\":\"")).skip(1).map(|rest| rest.split('"').next().unwrap().to_owned()).collect()
}

/// For a curve and another of its type, both in disguise: each command, with its curves.
fn questions(field: &str, [curve, other]: [String; 2]) -> Vec<(&'static str, Vec<String>)> {
    let twists = match field.starts_with('Q') {
        true => vec![curve.replace("y^2 = ", "3*(") + ")"],
        false => values_of(
            "curve",
            hyperaut(&format!("twists --json --backend direct --timeout {SECONDS} --field {field}")).arg(&curve),
        ),
    };
    let with_twist = vec![curve.clone(), twists.last().unwrap_or(&curve).clone()];
    let mut questions = vec![("iso", with_twist), ("iso", vec![curve.clone(), other.clone()])];
    questions.push(("classify", [curve.clone(), other].into_iter().chain(twists.into_iter().take(8)).collect()));
    questions.extend(["screen", "aut", "quotients", "twists"].map(|command| (command, vec![curve.clone()])));
    questions
}

/// Every type of some genera over some fields, under every command.
pub fn search() {
    let (unit, seed) = (unit(), std::env::var(SEED).unwrap_or_else(|_| "0".into()));
    let mut cases = Vec::new();
    for (field, genus) in
        FIELDS_AND_GENERA.iter().flat_map(|(field, genera)| genera.iter().map(move |genus| (field, genus)))
    {
        let family = format!("--field {field} --genus {genus}");
        let mut kinds = values_of("type", &mut hyperaut(&format!("types --json {family}")));
        kinds.dedup();
        for kind in kinds {
            let drawn = values_of(
                "curve",
                &mut hyperaut(&format!("random {family} --subgroup {kind} --count 2 --seed {seed}")),
            );
            for (command, curves) in drawn.try_into().map_or(Vec::new(), |pair| questions(field, pair)) {
                let (seconds, ..) = cost(&format!("{command} --json --field {field}"), &curves);
                cases.push((
                    seconds,
                    *field,
                    format!("| `{command}` | {field} | {genus} | {kind} | {} | {:.1} |", time(seconds), seconds / unit),
                ));
            }
        }
    }
    cases.sort_by(|a, b| b.0.total_cmp(&a.0));
    println!(
        "Of {} questions, half take {} or less. Those over four units, by field:\n",
        cases.len(),
        time(cases[cases.len() / 2].0.max(0.01))
    );
    header(&["field", "questions", "over four units", "slowest"]);
    for (field, _) in FIELDS_AND_GENERA {
        let own: Vec<_> = cases.iter().filter(|(_, own, _)| *own == field).map(|(seconds, ..)| *seconds).collect();
        println!(
            "| {field} | {} | {} | {} |",
            own.len(),
            own.iter().filter(|seconds| **seconds > 4.0 * unit).count(),
            time(own[0])
        );
    }
    println!("\nThe slowest ten that end within {SECONDS} s:\n");
    header(&["command", "field", "genus", "type", "CPU time", "units"]);
    let limit = 0.95 * SECONDS.parse::<f64>().unwrap();
    cases.iter().filter(|(seconds, ..)| *seconds < limit).take(10).for_each(|(.., row)| println!("{row}"));
    println!("\nThose that do not:\n");
    cases.iter().take_while(|(seconds, ..)| *seconds >= limit).for_each(|(.., row)| println!("{row}"));
}
