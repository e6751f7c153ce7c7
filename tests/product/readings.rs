//! Input as people bring it is read as they meant it, or refused; and what is printed reads back.

use std::io::Write;

use hyperaut::input::{Reader, Settings};
use hyperaut::{Curve, Field, RandomCurves};
use serde_json::Value;

use crate::support::*;

const ORDER: &str = "aut --json --order-only --backend direct";

fn understood(run: &Run) -> Vec<[Value; 3]> {
    run.rows()
        .iter()
        .filter(|row| row["error"].is_null())
        .map(|row| ["field", "modulus", "curve"].map(|key| row[key].clone()))
        .collect()
}

fn file_of(case: &Value, name: &str) -> Vec<u8> {
    let content = case["file"].as_str().unwrap_or_default();
    let bytes = match case["encoding"].as_str() {
        None => content.into(),
        Some(label) => encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(content).0.into_owned(),
    };
    if !name.ends_with(".gz") {
        return bytes;
    }
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packed.write_all(&bytes).unwrap();
    packed.finish().unwrap()
}

#[test]
fn every_case_is_read_as_meant_or_refused_for_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    for case in corpus("readings") {
        let name = case["name"].as_str().unwrap_or("curves.txt");
        let path = folder.path().join(name);
        std::fs::write(&path, file_of(&case, name)).unwrap();
        let arguments =
            list(&case["args"]).iter().map(|word| if word == "FILE" { path.to_str().unwrap() } else { text(word) });
        let found = run(command(ORDER).args(arguments), case["stdin"].as_str().unwrap_or_default());
        let has_failed = matches!(found.status, Some(1 | 2));
        if let Some(cause) = case["refuse"].as_str() {
            let said = (found.stderr.clone() + &found.stdout).to_lowercase();
            assert!(
                has_failed
                    && understood(&found).is_empty()
                    && regex::Regex::new(&cause.to_lowercase()).unwrap().is_match(&said),
                "{case}: {found:?}"
            );
            continue;
        }
        let clean = understood(&piped(ORDER, lines(list(&case["same_as"]))).success());
        let is_fairly_refused =
            case["may_refuse"] == true && has_failed && understood(&found).iter().all(|row| clean.contains(row));
        assert!(is_fairly_refused || (found.status == Some(0) && understood(&found) == clean), "{case}: {found:?}");
        if let Some(ids) = case["ids"].as_array().filter(|_| !has_failed) {
            assert!(
                found
                    .rows()
                    .iter()
                    .zip(ids)
                    .all(|(row, id)| row["id"] == *id || row["id"].as_u64() == Some(text(id).parse().unwrap_or(0))),
                "{case}"
            );
        }
    }
}

const FIELDS: [&str; 12] = [
    "7",
    "3^5",
    "2",
    "2^8",
    "2^127",
    "2^127-1",
    "1000003^2",
    "GF(49, name='b', modulus=x^2 + 1)",
    "Q",
    "Q(i)",
    "Q(zeta5)",
    "Q[a]/(2*a^3 - a - 3)",
];

#[test]
fn a_printed_field_or_curve_reads_back_as_itself() {
    for field in FIELDS.map(|name| Field::new(name).unwrap()) {
        let field =
            field.modulus().map_or(field.clone(), |modulus| Field::with_modulus(&field.size(), &modulus).unwrap());
        assert_eq!(Field::new(&format!("{field:?}")).unwrap(), field);
        for curve in
            (2..5).flat_map(|genus| RandomCurves::new(&field, genus).unwrap().seed(1).take(5)).map(Result::unwrap)
        {
            let [f, h] = curve.polynomials();
            assert_eq!(format!("{curve:?}").parse::<Curve>().unwrap(), curve);
            // The brackets keep the last text from the quick reader, and so hold that against the grammar.
            for text in [curve.to_string(), format!("[{f}, {h}]"), format!("y^2 + (({h}))*y = (({f}))")] {
                assert_eq!(Curve::new(&field, &text).unwrap(), curve, "{text}");
            }
        }
    }
}

#[test]
fn a_printed_row_reads_back_as_itself() {
    for field in ["7", "49", "2^8", "1000003^2", "Q", "Q(i)"] {
        let draw =
            |more: &str| hyperaut(&format!("random --field {field} --genus 2 --count 4 {more}"), &[]).success().stdout;
        let expected = understood(&piped(ORDER, draw("")).success());
        let answered =
            |format: &str| piped(&format!("aut --backend direct --format {format}"), draw("")).success().stdout;
        for printed in [
            answered("json"),
            answered("csv"),
            piped("screen --keep trivial", draw("")).stdout + &piped("screen --keep extra", draw("")).stdout,
        ] {
            let found = understood(&piped(ORDER, &printed).success());
            assert!(found.len() == 4 && found.iter().all(|row| expected.contains(row)), "{printed}");
        }
        assert_eq!(understood(&piped(&format!("{ORDER} --field {field}"), draw("--plain")).success()), expected);
    }
}

#[test]
fn columns_are_named_and_can_be_chosen() {
    let table = "name,first,second\nc,x^5 + 1,x^6 + 1\n";
    piped("screen --field 7", table).assert_fails(2, "--column curve=NAME");
    let run = piped(&format!("{ORDER} --field 7 --column curve=second"), table).success();
    assert!(run.stderr.contains("`second` as the curve") && run.stderr.contains("ignored: `first`"), "{run:?}");
    assert_eq!(run.rows()[0]["curve"], "y^2 = x^6 + 1");
    let rows = Reader::from_bytes(table.as_bytes(), &Settings::new().column("curve", "2").unwrap()).unwrap().rows();
    assert_eq!(rows.map(|row| row.unwrap().curve.unwrap().to_string()).collect::<Vec<_>>(), ["y^2 = x^5 + 1"]);
}

#[test]
fn a_guessed_encoding_is_named() {
    for id in ["Göb", "Göb's café", "é", "für später", "Müller–Stoll", "año", "€5", "ø", "Ça", "n° 3", "naïve"]
    {
        let row = format!("id,curve\n{id},x^5 + 1\n");
        let run = piped("screen --json --field 7", encoding_rs::WINDOWS_1252.encode(&row).0).success();
        assert!(run.stderr.contains("windows-1252") && run.rows()[0]["id"] == id, "{run:?}");
    }
    let formula = encoding_rs::WINDOWS_1252.encode("y² = x^5 + 2·x³ – 1\n").0;
    assert_eq!(piped(ORDER, formula).success().rows()[0]["curve"], "y^2 = x^5 + 2*x^3 - 1");
}

#[test]
fn messages_name_the_remedy() {
    hyperaut("aut --field 7", &["curves.csv"]).assert_fails(2, "--input");
    hyperaut("aut --field 7", &["-"]).assert_fails(2, "--input -");
    hyperaut("aut --field 7 x^5 + 1", &[]).assert_fails(2, "quotes");
    hyperaut("random --field 7 --genus 2 --type X9", &[]).assert_fails(2, "unknown group");
    hyperaut("random --field 101 --genus 2 --type V4", &[]).success();
    let run = piped("screen --field 7", "[1,0,0,0,0,1]\n".repeat(50));
    assert!(
        run.stderr.matches("--coefficients ascending").count() == 1 && run.stderr.contains("49 more rows"),
        "{run:?}"
    );
}

#[test]
fn a_failed_run_leaves_the_earlier_file() {
    let folder = tempfile::tempdir().unwrap();
    let write = |curve: &str| {
        run(command("aut --field 7 --order-only -o answer.txt").arg(curve).current_dir(folder.path()), "")
    };
    let content = || std::fs::read_to_string(folder.path().join("answer.txt")).unwrap();
    assert!(write("x^5 + 1").success().stdout.is_empty() && content().starts_with("10 "));
    write("x^5 +").assert_fails(2, "syntax");
    assert!(content().starts_with("10 ") && std::fs::read_dir(folder.path()).unwrap().count() == 1);
}

#[test]
fn a_batch_export_keeps_every_row() {
    let script =
        piped("aut --field 7 --over 2 --format gp", "id,curve\nfirst,x^5 + 1\nsecond,x^6 + 1\n").success().stdout;
    let claim = "print(curve_id == \"first\" && curve_id_2 == \"second\" && curve_line_2 == 3 && rational_over == 2 && rational_curve != rational_curve_2)";
    assert_in_gp(&[script + claim]);
}

#[test]
fn an_empty_input_leaves_the_earlier_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("answers"), "earlier").unwrap();
    for format in ["text", "csv"] {
        run(command(&format!("aut --format {format} --input - -o answers")).current_dir(folder.path()), "# nothing\n");
        assert_eq!(std::fs::read_to_string(folder.path().join("answers")).unwrap(), "earlier");
    }
}

#[test]
fn an_export_defines_the_extension_that_it_names() {
    for (field, degree, curve) in [(2, 2, "y^2 + y = x^5"), (7, 2, "x^5 + 1"), (3, 3, "x^5 + x + 1 + x^2")] {
        let script = hyperaut(&format!("aut --field {field} --over {degree} --format gp"), &[curve]).success().stdout;
        assert_in_gp(&[script + &format!("print(poldegree(rational_field.mod) == {degree})")]);
    }
}

#[test]
fn a_field_that_an_entry_names_counts() {
    let field = |options: &str, entry: &str| hyperaut(options, &[&format!("[{entry}, 5, 9]")]);
    for entry in ["Mod(2, 17)", "GF(17)(2)", "GF(17)!2"] {
        assert_eq!(field("reconstruct --json --g2", entry).answer()["field"], "17");
        assert_eq!(field("reconstruct --json --field 17^2 --g2", "Mod(2, 17)").answer()["field"], "17^2");
        field("reconstruct --field 19 --g2", entry).assert_fails(2, "contradicts");
        field("reconstruct --field Q --g2", entry).assert_fails(2, "contradicts");
        assert!(Field::rationals().element(entry).is_err());
    }
    assert_eq!(piped("reconstruct --json", r#"{"g2": ["Mod(2, 17)", "5", "9"]}"#).answer()["field"], "17");
}
