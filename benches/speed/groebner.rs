//! Göb's method, through Singular and natively.

use std::process::Command;
use std::time::Duration;

use hyperaut::{Backend, Solver};
use serde_json::Value;

use crate::measure::{corpus as rows, *};

/// The median over the rows of the time of one process for one curve.
fn median_process(rows: &[Value], runs: usize, arguments: &str) -> f64 {
    median(
        rows.iter()
            .map(|row| {
                process(runs, hyperaut(&format!("{arguments} --json --input")).arg(file_of(&[row.to_string()]).path()))
            })
            .collect(),
    )
}

fn compare(name: &str, first: f64, second: f64) {
    println!("| {name} | {} | {} | {:.2} |", time(first), time(second), first / second);
}

pub fn corpus() {
    header(&["whole process, median: A, B", "A", "B", "ratio"]);
    let start_up =
        process(21, Command::new("Singular").args(["-q", "--no-rc", "--no-tty", "--no-shell", "-c", "quit;"]));
    let [singular, native] =
        ["singular", "native"].map(|backend| median_process(&rows("paper"), 3, &format!("aut --backend {backend}")));
    compare("paper corpus: singular, starting Singular and quitting", singular, start_up);
    compare("paper corpus: native, singular", native, singular);
    let genus_two = |field: &str| {
        let rows: Vec<_> = random(field, 2, "--count 21")
            .iter()
            .map(|curve| serde_json::json!({"field": field, "curve": curve}))
            .collect();
        median_process(&rows, 3, "aut --backend native")
    };
    compare("genus 2, native: 255 bits, 14 bits", genus_two("2^255-19"), genus_two("10007"));
    for backend in ["singular", "native", "direct"] {
        let [full, order] = ["aut", "aut --order-only"]
            .map(|command| median_process(&rows("small"), 1, &format!("{command} --backend {backend}")));
        compare(&format!("small corpus, {backend}: the full answer, the order alone"), full, order);
    }
    println!();
    header(&["backend", "genus 10, random", "genus 10, D2", "peak memory on the corpus up to genus 5"]);
    for backend in ["singular", "native"] {
        let genus_ten = ["", "--type D2"].map(|kind| {
            time(process(
                3,
                hyperaut(&format!("aut --field 10007 --backend {backend}")).arg(&random("10007", 10, kind)[0]),
            ))
        });
        let mut all: Vec<_> = ["paper", "small", "large", "extension"].into_iter().flat_map(rows).collect();
        all.retain(|row| backend == "native" || !row["field"].as_str().unwrap().contains("2^"));
        let file = file_of(&all.iter().map(ToString::to_string).collect::<Vec<_>>());
        let memory = peak_memory(&format!("aut --json --backend {backend} --input -"), file.reopen().unwrap().into());
        println!("| {backend} | {} | {memory:.0} MB |", genus_ten.join(" | "));
    }
}

/// Where the Gröbner route passes a second, which is where `auto` turns to the direct method.
pub fn crossover() {
    header(&["question", "genus", "singular, 14 bits", "native, 14 bits", "native, 255 bits"]);
    for (question, genera) in [("aut", &[10, 15, 20, 25][..]), ("iso", &[4, 6, 8, 10])] {
        for &genus in genera {
            let cells = [(Backend::Singular, "10007"), (Backend::Native, "10007"), (Backend::Native, "2^255-19")].map(
                |(backend, field)| {
                    let solver = Solver::new().backend(backend).timeout(Duration::from_secs(20));
                    let f = random(field, genus, "").remove(0);
                    let curves = parsed(field, &[f.replace('x', "(2*x + 3)"), f]);
                    let mut finished = false;
                    let taken = seconds(1, || {
                        finished = if question == "aut" {
                            solver.automorphisms(&curves[1]).is_ok()
                        } else {
                            solver.isomorphism(&curves[0], &curves[1]).is_ok()
                        };
                    });
                    if finished { time(taken) } else { "over 20 s".into() }
                },
            );
            println!("| `{question}` | {genus} | {} |", cells.join(" | "));
        }
    }
}

/// In CPU time, that of Singular included.
pub fn pool() {
    const RUNS: usize = 300;
    header(&["starting Singular and quitting", "`aut`, for each of a stream", "curves in one start"]);
    let starts =
        format!("for i in $(seq {RUNS}); do Singular -q --no-rc --no-tty --no-shell --no-stdlib -c 'quit;'; done");
    let file = file_of(&random("10007", 2, &format!("--count {RUNS}")));
    let stream = [
        BINARY,
        "aut",
        "--json",
        "--backend",
        "singular",
        "--field",
        "10007",
        "--input",
        file.path().to_str().unwrap(),
    ];
    let [start, each] = [&["sh", "-c", &starts][..], &stream].map(|words| usage(words).0 / RUNS as f64);
    println!("| {} | {} | {:.1} |", time(start), time(each), start / each);
}

pub fn automatic_stream() {
    header(&["field", "`auto`", "`direct`", "ratio"]);
    for field in ["10007", "2^127-1"] {
        let file = file_of(&random(field, 2, "--count 50000"));
        let [auto, direct] = ["auto", "direct"].map(|backend| {
            process(
                3,
                hyperaut(&format!("aut --json --jobs 1 --backend {backend} --field {field} --input")).arg(file.path()),
            )
        });
        println!("| {field} | {} | {} | {:.1} |", time(auto), time(direct), auto / direct);
    }
}
