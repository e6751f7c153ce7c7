//! Files of curves, in every format and as other programs save them.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::*;

const SCREEN: &str = "screen --json --field 7";
const TEXT: &str = "x^5 + x^3 + x\nx^5 + 1\n";
const TABLE: &str = "id,curve,field\nfirst,x^5 + x^3 + x,7\nsecond,\"[x^5 + 1, 0]\",11\n";
const JSON_LINES: &str = "{\"id\": 1, \"curve\": \"x^5 + x^3 + x\"}\n{\"curve\": \"x^5 + 1\", \"field\": 170141183460469231731687303715884105727, \"note\": []}\n";
const JSON_ARRAY: &str = "[\n  {\n    \"curve\": \"x^5 + x^3 + x\"\n  },\n  \"x^5 + 1\"\n]\n";

fn column(run: &Run, key: &str) -> Value {
    run.rows().iter().map(|row| row[key].clone()).collect()
}

/// The answers, apart from where they stood in the file.
fn without_lines(run: Run) -> Vec<Value> {
    let mut rows = run.success().rows();
    rows.iter_mut().for_each(|row| drop(row["line"].take()));
    rows
}

#[test]
fn every_format_survives_every_way_of_saving_it() {
    for sample in [TEXT, TABLE, JSON_LINES, JSON_ARRAY] {
        let expected = piped(SCREEN, sample).success();
        assert_eq!(column(&expected, "order"), json!([24, 10]));
        let expected = without_lines(expected);
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let marked = format!("\u{feff}{sample}");
        let mut variants = vec![utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes)];
        piped(SCREEN, utf16(sample, u16::to_le_bytes)).assert_fails(2, "byte-order mark");
        let texts = [
            marked,
            format!("Curves of table 1\n\n{sample}"),
            format!("```\n{sample}```\n"),
            sample.replace('\n', "\r\n"),
            sample.replace('\n', "\r"),
            sample.replace('\n', "\n \n"),
            format!("\n# note\n{}", sample.trim()),
        ];
        variants.extend(texts.map(String::into_bytes));
        for variant in variants {
            assert_eq!(without_lines(piped(SCREEN, &variant)), expected, "{:?}", String::from_utf8_lossy(&variant));
        }
    }
}

#[test]
fn tables_may_differ_in_title_delimiter_and_case() {
    let expected = without_lines(piped(SCREEN, TABLE));
    for variant in [
        format!("Curves y^2 = f(x) of table 1,,\n,,\n{TABLE},,\n"),
        "ID;Curve;FIELD\nfirst;x^5 + x^3 + x;7\nsecond;[x^5 + 1, 0];11\n".into(),
        "field\tnote\t curve \tid\n7\t\tx^5 + x^3 + x\tfirst\n11.0\t\"two\nlines\"\tx^5 + 1\tsecond\n".into(),
    ] {
        assert_eq!(without_lines(piped(SCREEN, variant)), expected);
    }
}

#[test]
fn a_bad_row_costs_only_itself() {
    let endless = [b"x^5 + 1\n", &b"1".repeat(17 << 20)[..], b"\nx^5 + 1\n"].concat();
    for (input, line) in [
        (&b"x^5 + 1\n\nx^5 +\nx^5 + 1\n"[..], 3),
        (b"x^5 + 1\nx^5 \xb7 2\nx^5 + 1\n", 2),
        (b"{\"curve\": \"x^5 + 1\"}\n{\"curve\": \"x^5\n{\"curve\": \"x^5 + 1\"}\n", 2),
        (b"{\"curve\": \"x^5 + 1\"}\n{\"curve\": \"x^5 + 1\", \"field\": 15}\n{\"curve\": \"x^5 + 1\"}\n", 2),
        (b"[{\"curve\": \"x^5 + 1\"},\n{\"curve\": nonsense},\n{\"curve\": \"x^5 + 1\"}]", 2),
        (b"[{\"curve\": \"x^5 + 1\"},\n{\"curve\": \"x^5},\n{\"curve\": \"x^5 + 1\"}]", 2),
        (b"id,curve\n1,x^5 + 1\n\"2,x^5\n3,\"x^5 + 1\"\n", 3),
        (b"curve,id\nx^5 + 1,1\nx^5 + 1,\"2\nx^5 + 1,3\n", 3),
        (b"curve,id\nx^5 + 1,1\nx^5 + 1,\"2\nx^5 + 1,\"3\"\n", 3),
        (b"id,curve\n1,x^5 + 1\n2,[x^5 + 1, x]\n3,x^5 + 1\n", 3),
        (&endless, 2),
    ] {
        let run = piped(SCREEN, input);
        assert_eq!(
            (run.status, column(&run, "order"), column(&run, "line")[1].clone()),
            (Some(1), json!([10, null, 10]), json!(line)),
            "{run:?}"
        );
    }
    assert_eq!(piped(SCREEN, "{\"id\": \"kept\", \"curve\": \"x\"}").rows()[0]["id"], "kept");
}

#[test]
fn answers_keep_their_order_with_any_number_of_workers() {
    let curves = hyperaut("random --field 31 --genus 2 --count 5000", &[]).success().stdout;
    let alone = piped("screen --json --jobs 1", &curves).success();
    assert_eq!(column(&alone, "id"), (1..=5000).collect::<Value>());
    assert_eq!(piped("screen --json --jobs 7", &curves).success().stdout, alone.stdout);
}

#[test]
fn shards_run_by_gnu_parallel_merge_to_one_run() {
    let folder = tempfile::tempdir().unwrap();
    let curves = hyperaut("random --field 13 --genus 2 --count 100", &[]).success().stdout + "# a comment\nbad row\n";
    std::fs::write(folder.path().join("curves"), &curves).unwrap();
    let script = r#"parallel --will-cite -q sh -c '"$0" aut --json --backend direct --input curves --shard $1/4 > part$1' "$0" ::: 1 2 3 4
        paste -d '\n' part1 part2 part3 part4 | grep ."#;
    let merged = run(
        Command::new("sh").args(["-c", script, BINARY]).current_dir(folder.path()).env("PARALLEL_HOME", folder.path()),
        "",
    )
    .success();
    assert_eq!(merged.stdout, piped("aut --json --backend direct", curves).stdout);
    assert_eq!(merged.rows().len(), 101);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = command("screen --field 7 --input -")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"x^5 + 1\nx^5 + 1\n").unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    while stdin.write_all(b"x^5 + 1\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let output = command("aut --field 7 x^5+1").stdout(std::fs::File::create("/dev/full").unwrap()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("No space left"));
}

#[test]
fn a_missing_file_is_named() {
    hyperaut("aut --field 7 --input /no/such/file", &[]).assert_fails(2, "/no/such/file");
}
