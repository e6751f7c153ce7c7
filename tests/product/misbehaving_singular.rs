//! Stand-ins for Singular. None may lead to a wrong answer, a hang or a stray process.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use tempfile::TempDir;

use crate::support::*;

const CURVE: &str = "x^5 + x^3 + x";

struct StandIn {
    folder: TempDir,
}

impl StandIn {
    fn new(body: &str) -> Self {
        let stand_in = Self { folder: tempfile::Builder::new().prefix("a folder with spaces").tempdir().unwrap() };
        // A child writes the file: one that this process holds open, for any moment, cannot be run.
        let write = run(
            Command::new("sh").args(["-c", "cat > \"$0\" && chmod +x \"$0\""]).arg(stand_in.path()),
            format!("#!/bin/sh\n{body}\n"),
        );
        write.success();
        stand_in
    }

    fn path(&self) -> PathBuf {
        self.folder.path().join("not Singular")
    }

    fn command(&self, options: &str) -> Command {
        let mut command = command(options);
        command.arg("--singular").arg(self.path()).current_dir(self.folder.path()).env("TMPDIR", self.folder.path());
        command
    }
}

/// Named, it fails with these words. Under `auto` there is one warning, and native answers.
fn assert_is_caught(body: &str, words: &str) {
    let stand_in = StandIn::new(body);
    run(stand_in.command("aut --field 7 --timeout 3 --backend singular").arg(CURVE), "").assert_fails(3, words);
    let fallback =
        run(&mut stand_in.command("aut --field 7 --timeout 3 --json --input -"), format!("{CURVE}\n").repeat(3))
            .success();
    assert!(fallback.stderr.starts_with("warning") && fallback.stderr.lines().count() == 1, "{fallback:?}");
    assert!(fallback.rows().iter().all(|row| row["backend"] == "native" && row["geometric"]["order"] == 24));
    assert_eq!(run(&mut stand_in.command("doctor --timeout 1"), "").status, Some(3));
}

#[test]
fn missing() {
    hyperaut("aut --field 7 --backend singular --singular /no/such/file", &[CURVE]).assert_fails(3, "/no/such/file");
    let fallback = run(command("aut --field 7 --json").arg(CURVE).env("HYPERAUT_SINGULAR", "/no/such/file"), "");
    assert_eq!(fallback.stderr.lines().count(), 1);
    assert_eq!(fallback.answer()["backend"], "native");
}

#[test]
fn another_program() {
    assert_is_caught("echo 'Welcome to GAP'", "Welcome to GAP");
    assert_is_caught("cat", "unexpected");
    assert_is_caught("echo 'no licence' >&2; exit 7", "no licence");
}

#[test]
fn an_error_with_status_zero() {
    assert_is_caught("sed 's/^short = 0;/undefined_name;/' | Singular \"$@\"", "`undefined_name` is undefined");
}

#[test]
fn silence() {
    assert_is_caught("true", "printed nothing");
}

#[test]
fn half_an_answer() {
    assert_is_caught("Singular \"$@\" | head -n 7", "stopped before");
    assert_is_caught("Singular \"$@\" | grep -v '^done'", "stopped before");
}

#[test]
fn another_characteristic() {
    assert_is_caught("sed 's/= 7,/= 11,/' | Singular \"$@\"", "characteristic 11 instead of 7");
    assert_is_caught("sed 's/= 7,/= 9,/' | Singular \"$@\"", "32003");
}

#[test]
fn a_flood() {
    assert_is_caught("yes", "more than 16 MiB");
    assert_is_caught("yes >&2", "more than 16 MiB");
}

#[test]
fn a_hang() {
    assert_is_caught("sleep 600", "timed out");
}

#[test]
fn a_kill() {
    assert_is_caught("Singular \"$@\" | head -n 3; kill -KILL $$", "SIGKILL");
}

#[test]
fn a_wrapper_in_a_path_with_spaces_works() {
    let answer = run(StandIn::new("exec Singular \"$@\"").command("aut --field 7 --json").arg(CURVE), "").answer();
    assert_eq!(answer["backend"], "singular");
}

#[test]
fn verify_catches_a_well_formed_lie_and_saves_the_evidence() {
    let liar = StandIn::new("sed 's/std(equations)/ideal(1)/' | Singular \"$@\"");
    run(liar.command("verify --field 7").arg(CURVE), "").assert_fails(4, "disagree");
    let saved = |name| std::fs::read_to_string(liar.folder.path().join("hyperaut-disagreements/1").join(name)).unwrap();
    assert!(saved("curve.jsonl").contains(CURVE) && saved("script.sing").contains("std(equations)"));
    assert!(saved("basis-singular.txt").ends_with("\n1\n") && saved("basis-native.txt").contains('v'));
}

#[test]
fn bases_that_hide_automorphisms_are_refuted() {
    let body = "sed 's/std(equations)/ideal(1)/' | Singular \"$@\"";
    let liar = StandIn::new(body);
    for options in ["aut --field 7", "aut --field 7 --order-only", "screen --field 7", "aut --field Q"] {
        run(liar.command(&format!("{options} --backend singular")).arg(CURVE), "")
            .assert_fails(3, "the direct method finds");
    }
    run(liar.command("iso --field 7 --backend singular").args([CURVE, CURVE]), "")
        .assert_fails(3, "the direct method finds one");
    run(liar.command("aut --field 2 --backend singular").arg("y^2 + y = x^5"), "")
        .assert_fails(3, "the direct method finds 160");
    let fallback = run(liar.command("iso --field 7 --json").args([CURVE, CURVE]), "");
    assert!(fallback.stderr.starts_with("warning") && fallback.answer()["rational"] == true);
}

#[test]
fn bases_that_invent_automorphisms_or_points_are_refuted() {
    let inventor = StandIn::new("sed 's/std(equations)/maxideal(1)/' | Singular \"$@\"");
    run(inventor.command("aut --field 101 --order-only --backend singular").arg("x^5 + 3*x + 1"), "")
        .assert_fails(3, "singular backend");
    let mover = StandIn::new("sed 's/std(equations)/std(subst(equations, var(2), var(2) + 1))/' | Singular \"$@\"");
    run(mover.command("aut --field 101 --backend singular").arg("x^6 + x^2 + 3"), "")
        .assert_fails(3, "singular backend");
}

#[test]
fn verify_catches_a_lie_over_the_rationals_alone() {
    let liar = StandIn::new("sed 's/vdim(basis)/0/' | Singular \"$@\"");
    run(liar.command("verify").arg(CURVE), "").assert_fails(4, "over the curve's own field");
}

#[test]
fn a_warning_of_a_missing_library_is_no_failure() {
    let warning = "echo '// ** Could not find dynamic library: p_Procs_FieldIndep.so'; echo '// ** Singular will work properly, but much slower.'";
    let stand_in = StandIn::new(&format!("{warning}; exec Singular \"$@\""));
    assert_eq!(
        run(stand_in.command("aut --field 7 --json --backend singular").arg(CURVE), "").answer()["geometric"]["order"],
        24
    );
}

/// Waits until the condition holds; a minute without it is a failure.
fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    assert!((0..6000).any(|_| holds() || (std::thread::sleep(Duration::from_millis(10)), false).1), "{what}");
}

/// A zombie has ended; only its parent has not looked yet.
fn is_running(pid: &str) -> bool {
    let state = run(Command::new("ps").args(["-o", "stat=", "-p", pid]), "").stdout;
    !state.trim().is_empty() && !state.trim().starts_with('Z')
}

fn recorded_pids(folder: &Path) -> Vec<String> {
    std::fs::read_to_string(folder.join("pids")).unwrap_or_default().split_whitespace().map(String::from).collect()
}

#[test]
fn one_process_serves_a_stream_and_none_is_left() {
    let stand_in = StandIn::new("echo $$ >> pids; exec Singular \"$@\"");
    let rows = hyperaut("random --field 101 --genus 2 --count 60 --subgroup C2", &[]).success().stdout;
    let answers = run(&mut stand_in.command("aut --json --jobs 1 --backend singular --input -"), rows).success().rows();
    let pids = recorded_pids(stand_in.folder.path());
    // A busy machine may let a few processes run out of patience.
    assert!(answers.len() == 60 && pids.len() < 20, "{pids:?}");
    assert!(!pids.iter().any(|pid| is_running(pid)));
}

#[test]
fn a_process_that_fails_in_mid_stream_is_replaced() {
    // Each passes on one script, and then dies, or answers in another field.
    let first_script = "while IFS= read -r line; do echo \"$line\"; case $line in 'print(\"done'*) break;; esac; done";
    for then in ["read -r line; kill -KILL 0", "sed -u 's/= 101,/= 11,/'"] {
        let stand_in = StandIn::new(&format!("{{ {first_script}; {then}; }} | Singular \"$@\""));
        let rows = "x^5 + 3*x + 1\nx^6 + x^2 + 3\nx^5 + 1\n";
        let answers = run(&mut stand_in.command("aut --field 101 --json --jobs 1 --backend singular --input -"), rows)
            .success()
            .rows();
        assert_eq!(answers.iter().map(|answer| answer["geometric"]["order"].clone()).collect::<Vec<_>>(), [2, 4, 10]);
    }
}

#[test]
fn an_interruption_leaves_whole_rows_and_no_process_or_file() {
    for ending in ["INT", "TERM", "timeout"] {
        // It answers over GF(7), and hangs with a child of its own on anything else.
        let stand_in = StandIn::new(
            "s=$(cat); case $s in *'GF(7)'*) echo \"$s\" | Singular \"$@\";; *) sleep 600 & echo $$ $! > pids; wait;; esac",
        );
        let mut command = stand_in.command(&format!(
            "aut --json --backend singular --input - --timeout {}",
            if ending == "timeout" { 3 } else { 600 }
        ));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        write!(child.stdin.take().unwrap(), "{CURVE} over GF(7)\n{CURVE} over GF(11)\n").unwrap();
        let mut rows = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .map(|line| serde_json::from_str::<serde_json::Value>(&line.unwrap()).unwrap());
        assert_eq!(rows.next().unwrap()["geometric"]["order"], 24);
        eventually("the stand-in never hung", || recorded_pids(stand_in.folder.path()).len() == 2);
        if ending != "timeout" {
            run(Command::new("kill").args(["-s", ending, &child.id().to_string()]), "").success();
        }
        assert_eq!(rows.count(), usize::from(ending == "timeout"));
        assert_eq!(child.wait().unwrap().code(), (ending == "timeout").then_some(3));
        eventually("a process was left", || !recorded_pids(stand_in.folder.path()).iter().any(|pid| is_running(pid)));
        assert_eq!(std::fs::read_dir(stand_in.folder.path()).unwrap().count(), 2, "only the stand-in and its pids");
    }
}

#[test]
fn wrong_bases_lose_no_member_of_a_family() {
    let stand_in = StandIn::new("sed -u 's/std(equations)/std(ideal(1))/' | Singular \"$@\"");
    for field in ["Q", "5", "10007"] {
        let family = |backend: &str| {
            run(
                stand_in
                    .command(&format!("family --json --field {field} --backend {backend}"))
                    .arg("x^6 + t*x^4 + x^2 + x + 2"),
                "",
            )
        };
        family("singular").assert_fails(3, "lost a special value");
        let fallback = family("auto").success();
        assert!(fallback.stderr.starts_with("warning"));
        assert_eq!(fallback.rows(), family("native").success().rows());
    }
}

#[test]
fn wrong_primes_are_refuted_and_late_ones_leave_the_list_incomplete() {
    let loci = |filter: &str, field: &str| {
        let stand_in = StandIn::new(&format!("Singular \"$@\" | {filter}"));
        run(stand_in.command(&format!("family --json --timeout 4 --field {field}")).arg("x^6 + a*x^4 + b*x^2 + 1"), "")
    };
    for field in ["Q", "13"] {
        // A lost curve, a lost point, no singular members, smooth members that are called singular, nonsense, and death.
        loci("sed -u '/^prime t1-t2$/d'", field).assert_fails(3, "the singular backend failed");
        loci("sed -u '/^prime t2,t1$/d'", field).assert_fails(3, "a sweep by the direct method");
        loci("sed -u '2d'", field).assert_fails(3, "the singular backend failed");
        loci("sed -u '2a prime t1+t2'", field).assert_fails(3, "smooth members");
        loci("sed -u 's/^prime t2,t1$/prime t3/'", field).assert_fails(3, "unexpected");
        loci("sed -u '5q'", field).assert_fails(3, "stopped before");
        // A candidate too many does no harm.
        assert_eq!(loci("sed -u '3a prime t1-3'", field).answer(), loci("cat", field).answer());
    }
    loci("{ sed -u '1q'; sleep 60; }", "Q").assert_fails(3, "timed out");
    let late = loci("{ sed -u '/^prime t1-t2$/q'; sleep 60; }", "Q");
    let row = late.rows().remove(0);
    assert!(late.status == Some(3) && late.stderr.contains("incomplete") && row["complete"] == false, "{late:?}");
    assert!(list(&row["special"]).iter().any(|own| own["equations"][0] == "a - b" && own["order"] == 8));
}
