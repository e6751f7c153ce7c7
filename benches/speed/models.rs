//! Canonical models, and curves from their invariants.

use crate::measure::*;

const BASELINE_CURVES: usize = 1000;
const RECONSTRUCTED: usize = 3000;

/// Each curve as y² = F over Z, after a random matrix with entries up to 9 and a random square factor.
fn disguised(curves: &[String]) -> Vec<String> {
    let setup = "setrand(1); disguise(C) = my(F = if (type(C) == \"t_VEC\", 4*C[1] + C[2]^2, C), M); \
                 until (matdet(M), M = matrix(2, 2, i, j, random(19) - 9)); (random(9) + 1)^2 * substitute(F, branch_count(F), M);";
    let lines = curves.iter().map(|curve| format!("print(disguise({curve}))"));
    gp(&Vec::from_iter(std::iter::once(setup.to_owned()).chain(lines))).lines().map(String::from).collect()
}

fn each(command: &str, rows: &[String]) -> f64 {
    process(3, hyperaut(&format!("{command} --json --jobs 1 --input")).arg(file_of(rows).path())) / rows.len() as f64
}

fn reconstruction_time(curves: &[String]) -> f64 {
    let invariants = hyperaut("invariants --json --input").arg(file_of(curves).path()).output().unwrap();
    let only_list = |line: &str| {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let key = if row["genus"] == 2 { "igusa_clebsch" } else { "shioda" };
        serde_json::json!({"field": row["field"], key: row[key]}).to_string()
    };
    each("reconstruct", &Vec::from_iter(String::from_utf8(invariants.stdout).unwrap().lines().map(only_list)))
}

pub fn models() {
    header(&[
        "curves",
        "`pari_model`",
        "`reduce --json`",
        "times as fast",
        "`reconstruct --json`",
        "against `pari_model`",
    ]);
    for (name, curves) in tables() {
        let curves = disguised(&curves);
        let sample = |count: usize| Vec::from_iter(curves.iter().step_by(curves.len().div_ceil(count)).cloned());
        let baseline = gp_time("", &sample(BASELINE_CURVES), "pari_model(C)");
        let back = reconstruction_time(&sample(RECONSTRUCTED));
        let reduce = each("reduce", &curves);
        println!(
            "| {name} | {} | {} | {:.0} | {} | {:.1} |",
            time(baseline),
            time(reduce),
            baseline / reduce,
            time(back),
            back / baseline
        );
    }
    let octics = random("10007", 3, "--count 3000");
    let rows =
        Vec::from_iter(octics.iter().map(|curve| serde_json::json!({"field": 10007, "curve": curve}).to_string()));
    println!("| genus 3 over GF(10007) | | | | {} | |", time(reconstruction_time(&rows)));
}
