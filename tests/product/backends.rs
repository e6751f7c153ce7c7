//! The choice of backend, and what can be kept of its work.

use std::process::Command;

use crate::support::*;

const CURVE: &str = "x^5 + x^3 + x";

#[test]
fn auto_follows_the_characteristic_the_genus_and_the_path() {
    let backend = |options, curve| hyperaut(options, &[curve]).answer()["backend"].take();
    assert_eq!(backend("aut --json --field 32003", CURVE), "singular");
    assert_eq!(backend("aut --json --field 32009", CURVE), "native");
    assert_eq!(backend("aut --json --field 32009", "x^31 + x + 1"), "native");
    assert_eq!(backend("aut --json --field 32003", "x^33 + x + 1"), "direct");
    assert_eq!(backend("screen --json --field 7", CURVE), "direct");
    let without = run(command("aut --json --field 7").arg(CURVE).env("PATH", ""), "");
    assert_eq!(without.stderr, "");
    assert_eq!(without.answer()["backend"], "native");
}

#[test]
fn a_named_backend_is_never_swapped() {
    run(command("aut --field 7 --backend singular").arg(CURVE).env("PATH", ""), "").assert_fails(3, "not found");
    hyperaut("aut --field 2^61-1 --backend singular", &[CURVE]).assert_fails(3, "below 2^31");
}

#[test]
fn singular_takes_extensions_of_its_largest_primes() {
    let answer =
        hyperaut("verify --json --require singular --field (2^31-1)^2 --modulus a^2+1", &["x^6 + a*x^3 + 2"]).answer();
    assert_eq!(answer["order"], 12);
    assert!(answer["systems"].as_u64() > Some(10));
}

#[test]
fn emitted_scripts_run_by_hand() {
    let folder = tempfile::Builder::new().prefix("with space").tempdir().unwrap();
    run(command("aut --field 7 --backend singular --emit-scripts").arg(folder.path()).arg(CURVE), "").success();
    let scripts: Vec<_> = std::fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(scripts.len() >= 2);
    for script in scripts {
        assert!(std::fs::read_to_string(&script).unwrap().starts_with("// y^2 = x^5 + x^3 + x over GF(7)"));
        let output = run(Command::new("Singular").arg("-q").arg(&script), "").success().stdout;
        assert!(output.ends_with("done\n") && !output.contains('?'), "{output}");
    }
}

#[test]
fn verbose_shows_each_form_with_its_verdict_and_time() {
    let log = hyperaut("aut -v --field 7 --backend native", &[CURVE]).success().stderr;
    assert!(log.lines().any(|line| line.starts_with("yes") && line.contains(" ms  D6: t^6 - 1")), "{log}");
    assert!(log.lines().any(|line| line.starts_with("no") && line.contains("C5")), "{log}");
}

#[test]
fn the_timeout_stops_every_backend() {
    for (backend, curve) in [
        ("singular", "x^81 + (x + 1)^40"),
        ("native", "(x + 2)^301 + (x^2 + 3)^70"),
        ("direct", "(2*x + 3)^2018 - (x + 5)^2018"),
    ] {
        hyperaut(&format!("aut --field 10007 --timeout 0.2 --backend {backend}"), &[curve])
            .assert_fails(3, "timed out");
    }
}

#[test]
fn verify_needs_two_backends() {
    let answer = hyperaut("verify --json --field 2^61-1", &[CURVE]).answer();
    assert_eq!(answer["backends"], serde_json::json!(["native", "direct"]));
    assert!(text(&answer["skipped"]["singular"]).contains("2^31"));
    hyperaut("verify --field 2^61-1 --require singular", &[CURVE]).assert_fails(3, "required");
    hyperaut("verify --field 10007", &["x^101 + x + 1"]).assert_fails(3, "fewer than two");
}

#[test]
fn doctor_reports_on_singular() {
    let report = hyperaut("doctor", &[]).success().stdout;
    assert!(report.contains("version:  4.") && report.contains("test:     ok"), "{report}");
    let missing = run(command("doctor").env("PATH", ""), "");
    assert!(missing.status == Some(3) && missing.stdout.contains("apt install singular-ui"), "{missing:?}");
}

#[test]
fn auto_answers_the_rows_after_the_first_hundred_directly() {
    let rows = hyperaut("random --field 32009 --genus 2 --count 103", &[]).success().rows();
    let backends = |options| Vec::from_iter(answers(options, &rows).iter().map(|row| text(&row["backend"]).to_owned()));
    assert_eq!(backends("aut --jobs 2"), [vec!["native"; 100], vec!["direct"; 3]].concat());
    assert_eq!(backends("aut --order-only --backend native"), ["native"; 103]);
}
