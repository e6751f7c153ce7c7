//! Families in several parameters, in units of the baseline's time for 1000 curves of genus 2 over GF(10007).

use crate::measure::*;

/// Rosenhain's, and some that show how the cost grows with the parameters, their degree and the genus.
const OTHERS: [&str; 7] = [
    "x*(x - 1)*(x - a)*(x - b)*(x - c)",
    "x^6 + a*x^4 + b*x^3 + c*x^2 + d",
    "x^6 + a^2*x^4 + b^2*x^2 + 1",
    "x^6 + a^8*x^4 + b^8*x^2 + 1",
    "x^18 + a*x^12 + b*x^6 + 1",
    "x^42 + a*x^28 + b*x^14 + 1",
    "x^10 + a*x^8 + b*x^6 + c*x^4 + d*x^2 + 1",
];

pub fn loci() {
    let curves = random("10007", 2, "--count 1000");
    let unit = 1000.0 * baseline(curves.iter().map(|curve| ("10007", curve.as_str())));
    header(&["family", "loci", "time", "units"]);
    let rows = corpus("loci");
    for curve in rows.iter().map(|row| row["curve"].as_str().unwrap()).chain(OTHERS) {
        let start = std::time::Instant::now();
        let output = hyperaut("family --json --timeout 120").arg(curve).output().unwrap();
        let (cost, answer) = (
            start.elapsed().as_secs_f64(),
            serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap_or_default(),
        );
        let count = answer["special"]
            .as_array()
            .filter(|_| output.status.success())
            .map_or("incomplete".into(), |own| own.len().to_string());
        println!("| {curve} | {count} | {} | {:.1} |", time(cost), cost / unit);
    }
}
