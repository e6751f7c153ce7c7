//! Single questions that are hard for their field, genus or group, with the default backend.

use crate::measure::*;

/// A question is given up after this long.
const SECONDS: &str = "10";

/// The CPU time, the peak memory and the exit status.
fn cost(options: &str, curves: &[String]) -> (f64, f64, i32) {
    let file = file_of(curves);
    let input = ["--input", file.path().to_str().unwrap()];
    let curves: Vec<_> = if curves.len() == 1 { input.into() } else { curves.iter().map(String::as_str).collect() };
    usage(&[&["timeout", SECONDS, BINARY][..], &options.split(' ').collect::<Vec<_>>(), &curves].concat())
}

pub fn known() {
    let lines = random("10007", 2, "--count 1000");
    let unit = 1000.0 * baseline(lines.iter().map(|f| ("10007", f.as_str())));
    println!("PARI/GP takes {} for 1000 curves.\n", time(unit));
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

/// Every type of some genera over some fields, under four commands.
pub fn search() {
    let mut cases = Vec::new();
    for (field, genera) in [
        ("3", &[2, 5, 13][..]),
        ("7", &[3, 9]),
        ("3^20", &[2, 4]),
        ("10007", &[2, 9, 30]),
        ("2^127-1", &[2, 9]),
        ("2^521-1", &[3]),
        ("2^8", &[2, 8]),
        ("Q", &[2, 5, 9]),
    ] {
        for genus in genera {
            let rows = hyperaut(&format!("types --json --field {field} --genus {genus}")).output().unwrap().stdout;
            let mut kinds: Vec<_> =
                String::from_utf8(rows).unwrap().lines().map(|row| row.split('"').nth(5).unwrap().to_owned()).collect();
            kinds.dedup();
            for kind in kinds {
                let options = format!("random --plain --field {field} --genus {genus} --subgroup {kind}");
                let drawn = String::from_utf8(hyperaut(&options).output().unwrap().stdout).unwrap();
                let Some(curve) = drawn.lines().rfind(|line| !line.starts_with('#')).map(String::from) else {
                    continue;
                };
                for (command, count) in [("screen", 1), ("aut", 1), ("iso", 2), ("quotients", 1)] {
                    let (seconds, ..) = cost(&format!("{command} --field {field}"), &vec![curve.clone(); count]);
                    cases.push((seconds, format!("| `{command}` | {field} | {genus} | {kind} | {} |", time(seconds))));
                }
            }
        }
    }
    cases.sort_by(|a, b| b.0.total_cmp(&a.0));
    println!(
        "Of {} questions, half take {} or less, and the slowest are:\n",
        cases.len(),
        time(cases[cases.len() / 2].0.max(0.01))
    );
    header(&["command", "field", "genus", "type", "CPU time"]);
    cases.iter().take(10).for_each(|(_, row)| println!("{row}"));
}
