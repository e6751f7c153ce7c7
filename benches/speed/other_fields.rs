//! Q and characteristic 2, against PARI/GP.

use crate::measure::*;

const BASELINE_CURVES: usize = 300;

pub fn rationals() {
    header(&["curves", "number", "PARI/GP", "`aut --json`", "ratio", "`--order-only`", "ratio"]);
    for (name, curves) in tables() {
        let sample: Vec<_> = curves.iter().step_by(curves.len().div_ceil(BASELINE_CURVES)).cloned().collect();
        let work = "my(f = if (type(C) == \"t_VEC\", 4*C[1] + C[2]^2, C)); isomorphism_counts(f, f, 'w, 38)";
        let (baseline, file) = (gp_time("", &sample, work), file_of(&curves));
        let cells = ["aut", "aut --order-only"].map(|command| {
            let each = process(3, hyperaut(&format!("{command} --json --jobs 1 --input")).arg(file.path()))
                / curves.len() as f64;
            format!("{} | {:.0}", time(each), baseline / each)
        });
        println!("| {name} | {} | {} | {} |", curves.len(), time(baseline), cells.join(" | "));
    }
    println!();
    header(&["reduced group, in disguise", "300 digits", "3000 digits", "ratio"]);
    for (name, [a, b, c]) in [("C2", [4, 2, 3]), ("D3", [3, 3, 1])] {
        let [short, long] = [50, 500].map(|digits| {
            let (x, z) = (format!("(7^{}*x + 3)", digits * 6 / 5), format!("(x + 10^{digits})"));
            let curve = format!("{x}^6 + {x}^{a}*{z}^{} + 5*{x}^{b}*{z}^{} + {c}*{z}^6", 6 - a, 6 - b);
            process(1, hyperaut("aut --json").arg(curve))
        });
        println!("| {name} | {} | {} | {:.0} |", time(short), time(long), long / short);
    }
}

pub fn quotients() {
    header(&["curves", "`aut --json`", "`quotients --json`", "ratio", "`decompose --json`", "ratio"]);
    for (name, curves) in tables() {
        let file = file_of(&curves);
        let [aut, others @ ..] = ["aut", "quotients", "decompose"].map(|command| {
            process(3, hyperaut(&format!("{command} --json --jobs 1 --input")).arg(file.path())) / curves.len() as f64
        });
        println!(
            "| {name} | {} | {} |",
            time(aut),
            others.map(|each| format!("{} | {:.1}", time(each), each / aut)).join(" | ")
        );
    }
}

pub fn binary() {
    const CURVES: usize = 20_000;
    header(&["field", "genus", "PARI/GP", "`screen --json`", "ratio"]);
    for (field, genus) in [("2^8", 2), ("2^8", 3), ("2^61", 2)] {
        let modulus = hyperaut::Field::new(field).unwrap().modulus().unwrap();
        let lines = random(field, genus, &format!("--count {CURVES}"));
        let pairs: Vec<_> = parsed(field, &lines[1..=BASELINE_CURVES])
            .iter()
            .map(|curve| format!("a^0 * [{}, {}]", curve.f(), curve.h()))
            .collect();
        let baseline = gp_time(&format!("a = ffgen(Mod(1, 2) * ({modulus}), 'a);"), &pairs, "isomorphism_count(C, C)");
        let each = process(
            5,
            hyperaut(&format!("screen --json --jobs 1 --field {field} --input")).arg(file_of(&lines).path()),
        ) / CURVES as f64;
        println!("| GF({field}) | {genus} | {} | {} | {:.0} |", time(baseline), time(each), baseline / each);
    }
    println!();
    header(&["curve over GF(2)", "`aut`"]);
    let slowest = random("2", 100, "--count 20")
        .iter()
        .map(|curve| process(1, hyperaut("aut --field 2 --json").arg(curve)))
        .fold(0.0, f64::max);
    println!("| y^2 + y = x^257 | {} |", time(process(3, hyperaut("aut --field 2 --json").arg("y^2 + y = x^257"))));
    println!("| the slowest of 20 random curves of genus 100 | {} |", time(slowest));
}
