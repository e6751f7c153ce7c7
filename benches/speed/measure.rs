//! Timing the command, the library and the baseline.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use hyperaut::{Curve, Field};
use serde_json::Value;
use tempfile::NamedTempFile;

pub const BINARY: &str = env!("CARGO_BIN_EXE_hyperaut");

pub fn project_file(name: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

pub fn hyperaut(arguments: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments.split(' '));
    command
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median time of `work` in seconds.
pub fn seconds(runs: usize, mut work: impl FnMut()) -> f64 {
    let mut once = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    median((0..runs).map(&mut once).collect())
}

/// The median time of a whole process, whose output goes to a file.
pub fn process(runs: usize, command: &mut Command) -> f64 {
    seconds(runs, || {
        let status = command.stdout(tempfile::tempfile().unwrap()).stderr(Stdio::null()).status().unwrap();
        assert!(status.success(), "{command:?} failed");
    })
}

/// The CPU seconds of a run and of all its children, its peak memory in MB, and its exit status.
pub fn usage(words: &[&str]) -> (f64, f64, i32) {
    let output = Command::new("time")
        .args(["-f", "%U %S %M"])
        .args(words)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&output.stderr);
    let values: Vec<f64> = text.lines().last().unwrap().split(' ').map(|value| value.parse().unwrap()).collect();
    (values[0] + values[1], values[2] / 1000.0, output.status.code().unwrap_or(-1))
}

/// The time of `screen --json` for each of these curves, on one core.
pub fn screening_time(field: &str, lines: &[String]) -> f64 {
    let file = file_of(lines);
    process(7, hyperaut(&format!("screen --json --jobs 1 --field {field} --input")).arg(file.path()))
        / lines.len() as f64
}

/// Names tables of curves over Q, with a curve first on each line below a header.
const TABLES: &str = "HYPERAUT_BENCH_TABLES";

/// Those tables with their names; or else drawn ones, in which one curve in 25 has an involution, about as in the LMFDB.
pub fn tables() -> Vec<(String, Vec<String>)> {
    let read = |path: std::path::PathBuf| {
        let text = std::fs::read_to_string(&path).unwrap();
        let curves = text.lines().skip(1).map(|line| line.split('\t').next().unwrap().to_owned()).collect();
        (path.file_name().unwrap().to_string_lossy().into_owned(), curves)
    };
    let drawn = |genus| [random("Q", genus, "--count 19200"), random("Q", genus, "--count 800 --type C2")].concat();
    match std::env::var_os(TABLES) {
        Some(paths) => std::env::split_paths(&paths).map(read).collect(),
        None => [2, 3].map(|genus| (format!("drawn, genus {genus}"), drawn(genus))).into(),
    }
}

/// The peak resident memory in MB of the largest process of a run.
pub fn peak_memory(arguments: &str, input: Stdio) -> f64 {
    let mut command = Command::new("time");
    let output = command
        .args(["-f", "%M", BINARY])
        .args(arguments.split(' '))
        .stdin(input)
        .stdout(Stdio::null())
        .output()
        .unwrap();
    assert!(output.status.success());
    String::from_utf8_lossy(&output.stderr).lines().last().unwrap().parse::<f64>().unwrap() / 1000.0
}

/// Equations from `hyperaut random`.
pub fn random(field: &str, genus: usize, more: &str) -> Vec<String> {
    let output = hyperaut(format!("random --plain --field {field} --genus {genus} {more}").trim()).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap().lines().map(|line| line.replace("y^2 = ", "")).collect()
}

pub fn file_of(lines: &[String]) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all((lines.join("\n") + "\n").as_bytes()).unwrap();
    file
}

pub fn parsed(field: &str, lines: &[String]) -> Vec<Curve> {
    let field = Field::new(field).unwrap();
    lines.iter().map(|line| Curve::new(&field, line).unwrap()).collect()
}

pub fn corpus(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(project_file(&format!("tests/corpus/{name}.jsonl"))).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// PARI/GP's mean time in seconds for `geometric_order` on (prime, f), with reading left out.
pub fn baseline<'a>(curves: impl Iterator<Item = (&'a str, &'a str)>) -> f64 {
    let curves: Vec<_> = curves.map(|(p, f)| format!("ffgen({p}, 'w)^0 * ({f})")).collect();
    gp_time("", &curves, "geometric_order(C)")
}

/// The same for any `work` on each curve `C`, after the statements `setup`.
pub fn gp_time(setup: &str, curves: &[String], work: &str) -> f64 {
    let script = [
        format!("{setup} curves = [{}];", curves.join(", ")),
        format!("start = getabstime(); foreach(curves, C, {work}); print(getabstime() - start)"),
    ];
    gp(&script).trim().parse::<f64>().unwrap() / 1e3 / curves.len() as f64
}

/// What PARI/GP prints for these lines, with the references loaded.
pub fn gp(lines: &[String]) -> String {
    let read = |name| format!("read({:?});", project_file(&format!("tests/reference/{name}.gp")));
    let references = ["branch_points", "characteristic_zero", "characteristic_two", "canonical_model"].map(read);
    let script = file_of(&[&references, lines, &["quit".into()]].concat());
    let output = Command::new("gp")
        .args(["-q", "-f", "-s", "1G", "-D", "nbthreads=1"])
        .arg(script.path())
        .stdin(Stdio::null())
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap()
}

/// A time with three digits and its unit.
pub fn time(seconds: f64) -> String {
    let (value, unit) = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")]
        .into_iter()
        .find(|(size, _)| seconds >= *size)
        .map_or((seconds * 1e6, "µs"), |(size, unit)| (seconds / size, unit));
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

pub fn header(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
