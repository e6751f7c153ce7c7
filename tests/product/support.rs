//! Running the command and the other systems.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_hyperaut");

pub fn project_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn rows(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The one answer of a run that succeeded.
    #[track_caller]
    pub fn answer(self) -> Value {
        serde_json::from_str(&self.success().stdout).unwrap()
    }

    #[track_caller]
    pub fn success(self) -> Self {
        assert_eq!(
            self.status,
            Some(0),
            "{}\n{}",
            self.stderr,
            self.stdout.lines().find(|line| line.contains("error")).unwrap_or_default()
        );
        self
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, words: &str) {
        assert!(
            self.status == Some(status) && self.stderr.contains(words) && self.stdout.is_empty(),
            "expected {status} and {words:?}: {self:?}"
        );
    }
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child =
        spawned.unwrap_or_else(|fault| panic!("cannot run {command:?}: {fault}; ci/test installs what the tests need"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code(), stdout, stderr }
}

/// The command, with options that hold no spaces.
pub fn command(options: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(options.split_whitespace()).env_remove("HYPERAUT_SINGULAR");
    command
}

pub fn hyperaut(options: &str, curves: &[&str]) -> Run {
    run(command(options).args(curves), "")
}

pub fn piped(options: &str, input: impl AsRef<[u8]>) -> Run {
    run(command(options).args(["--input", "-"]), input)
}

pub fn lines(rows: &[Value]) -> String {
    rows.iter().map(|row| format!("{row}\n")).collect()
}

/// One JSON answer for each row.
#[track_caller]
pub fn answers(options: &str, rows: &[Value]) -> Vec<Value> {
    let answers = piped(&format!("{options} --json"), lines(rows)).success().rows();
    assert!(!rows.is_empty() && answers.len() == rows.len());
    answers
}

pub fn corpus(names: &str) -> Vec<Value> {
    let read = |name| std::fs::read_to_string(project_file(&format!("tests/corpus/{name}.jsonl"))).unwrap();
    names.split(' ').map(read).collect::<String>().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn every<T>(step: usize, rows: Vec<T>) -> Vec<T> {
    rows.into_iter().step_by(step).collect()
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no array"))
}

/// Asserts that each script, run in turn in PARI/GP, ends by printing 1.
#[track_caller]
pub fn assert_in_gp(claims: &[String]) {
    let prelude = [
        "branch_points.gp",
        "maps.gp",
        "certificate.gp",
        "quotients.gp",
        "short_maps.gp",
        "canonical_model.gp",
        "mestre.gp",
    ]
    .map(|name| format!("read({:?});\n", project_file("tests/reference").join(name)));
    let output = run(Command::new("gp").args(["-q", "-f", "-s", "500M"]), prelude.concat() + &claims.join("\n") + "\n");
    assert!(!claims.is_empty() && output.stdout.lines().count() == claims.len(), "{}", output.stderr);
    for (claim, verdict) in claims.iter().zip(output.stdout.lines()) {
        assert_eq!(verdict, "1", "{claim}");
    }
}

pub fn gap(script: &str) -> String {
    let output = run(
        Command::new("gap").args(["-q", "-r", "--quitonbreak"]),
        format!("SetPrintFormattingStatus(\"*stdout*\", false);\n{script}\nQUIT;\n"),
    );
    assert!(output.stderr.is_empty(), "{}", output.stderr);
    output.success().stdout
}

/// Asserts that the answer has every expected value.
pub fn assert_contains(answer: &Value, expected: &Value, id: &Value) {
    for (key, value) in expected.as_object().unwrap().iter().filter(|(key, _)| *key != "twists") {
        match value {
            // The reference searches do not give every value.
            Value::Null if key == "rational" => {}
            Value::Object(_) => assert_contains(&answer[key], value, id),
            _ => assert_eq!(&answer[key], value, "{key} of {id}"),
        }
    }
}
