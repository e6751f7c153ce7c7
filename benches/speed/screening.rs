//! The direct method against PARI/GP, and streams.

use std::hint::black_box;
use std::io::Write;

use hyperaut::{Backend, Curve, Field, Solver};

use crate::measure::*;

const CURVES: usize = 50_000;
const BASELINE_CURVES: usize = 500;

pub fn random_curves() {
    header(&["bits", "genus", "PARI/GP", "`screen --json`", "ratio", "library", "ratio"]);
    for (bits, field) in [(14, "10007"), (61, "2^61-1"), (127, "2^127-1"), (255, "2^255-19")] {
        for genus in [2, 3] {
            let lines = random(field, genus, &format!("--count {CURVES}"));
            let (file, curves, solver) = (file_of(&lines), parsed(field, &lines), Solver::new());
            let baseline = baseline(lines.iter().take(BASELINE_CURVES).map(|f| (field, f.as_str())));
            let whole =
                process(7, hyperaut(&format!("screen --json --jobs 1 --field {field} --input")).arg(file.path()))
                    / CURVES as f64;
            let library = seconds(7, || curves.iter().for_each(|curve| drop(black_box(solver.screen(curve).unwrap()))))
                / CURVES as f64;
            println!(
                "| {bits} | {genus} | {} | {} | {:.0} | {} | {:.0} |",
                time(baseline),
                time(whole),
                baseline / whole,
                time(library),
                baseline / library
            );
        }
    }
}

pub fn curves_with_extra_automorphisms() {
    header(&[
        "corpus",
        "curves",
        "PARI/GP",
        "`aut --order-only`",
        "ratio",
        "library",
        "ratio",
        "`screen --json`",
        "ratio",
    ]);
    for name in ["small", "large"] {
        let mut rows = corpus(name);
        rows.retain(|row| row["expect"]["geometric"]["order"] != 2);
        let texts = || rows.iter().map(|row| (row["field"].as_str().unwrap(), row["curve"].as_str().unwrap()));
        let curves: Vec<_> = texts().map(|(field, f)| Curve::new(&Field::new(field).unwrap(), f).unwrap()).collect();
        let (file, solver) = (
            file_of(&rows.iter().map(ToString::to_string).collect::<Vec<_>>()),
            Solver::new().backend(Backend::Direct),
        );
        let whole = |command: &str| {
            process(5, hyperaut(&format!("{command} --json --jobs 1 --backend direct --input")).arg(file.path()))
        };
        let library = seconds(5, || curves.iter().for_each(|curve| _ = black_box(solver.order(curve).unwrap())));
        let baseline = baseline(texts());
        let cells = [whole("aut --order-only"), library, whole("screen")].map(|total| total / rows.len() as f64);
        let cells = cells.map(|each| format!("{} | {:.0}", time(each), baseline / each));
        println!("| {name} | {} | {} | {} |", rows.len(), time(baseline), cells.join(" | "));
    }
}

pub fn workers_and_memory() {
    header(&["measure: A, B", "A", "B", "ratio"]);
    let lines = random("2^61-1", 2, "--count 1000000");
    let file = file_of(&lines);
    let [one, two] = [1, 2].map(|jobs| {
        process(7, hyperaut(&format!("screen --json --field 2^61-1 --jobs {jobs} --input")).arg(file.path()))
    });
    println!("| a million curves: one worker, two workers | {} | {} | {:.2} |", time(one), time(two), one / two);

    let alone = || process(1, hyperaut("screen --json --field 2^61-1 --jobs 1 --input").arg(file.path()));
    let together = seconds(7, || std::thread::scope(|scope| drop([(); 2].map(|()| scope.spawn(alone))))) / 2.0;
    println!(
        "| the machine's own limit: one process, two at once | {} | {} | {:.2} |",
        time(one),
        time(together),
        one / together
    );

    let block = std::fs::read(file.path()).unwrap();
    let [small, large] = [1, 10].map(|millions| {
        let (reader, mut writer) = std::io::pipe().unwrap();
        std::thread::scope(|scope| {
            let block = &block;
            scope.spawn(move || (0..millions).for_each(|_| writer.write_all(block).unwrap()));
            peak_memory("screen --json --field 2^61-1 --input -", reader.into())
        })
    });
    println!("| peak memory: one million, ten million | {small:.1} MB | {large:.1} MB | {:.2} |", large / small);
}

/// Fields of one degree, whose elements all fit the same words.
pub fn characteristics() {
    const PRIMES: [u32; 6] = [3, 5, 7, 11, 13, 17];
    header(&["degree of the field", "genus", "quickest", "slowest", "ratio"]);
    for (degree, genus) in [5, 12].into_iter().flat_map(|degree| [2, 3, 5, 8].map(|genus| (degree, genus))) {
        let mut times = PRIMES.map(|p| {
            let field = format!("{p}^{degree}");
            (screening_time(&field, &random(&field, genus, "--count 2000")), p)
        });
        times.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [quickest, .., slowest] = times;
        let cells = [quickest, slowest].map(|(each, p)| format!("{}, p = {p}", time(each)));
        println!("| {degree} | {genus} | {} | {:.1} |", cells.join(" | "), slowest.0 / quickest.0);
    }
}
