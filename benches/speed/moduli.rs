//! Enumeration and classes.

use std::hint::black_box;

use hyperaut::InvariantList;

use crate::measure::*;

pub fn enumeration() {
    header(&["field", "classes of genus 2", "CPU time of a class", "against `screen`", "peak memory"]);
    let screening = screening_time("10007", &random("10007", 2, "--count 200000"));
    for q in [31u32, 61, 101, 127] {
        let (seconds, memory, status) = usage(&[BINARY, "enumerate", "--genus", "2", "--field", &q.to_string()]);
        assert_eq!(status, 0);
        let extra = 2 * u32::from(q % 3 == 1) + 8 * u32::from(q % 5 == 1) + 2 * u32::from([1, 3].contains(&(q % 8)));
        let classes = 2 * q.pow(3) + q * q + 2 * q - 2 + extra;
        let each = seconds / f64::from(classes);
        println!("| GF({q}) | {classes} | {} | {:.1} | {memory:.0} MB |", time(each), each / screening);
    }
}

pub fn classes() {
    header(&["curves", "a row, of 2000", "of 20,000", "ratio"]);
    let twists: Vec<_> = (1..=20_000).map(|d| format!("{d}*(x^6 + x^2 + 3*x + 1)")).collect();
    // The members over Q are irreducible by Eisenstein's criterion, and so smooth.
    let sparse = |member: &dyn Fn(usize) -> String| Vec::from_iter((1..=20_000).map(member));
    let drawn = |field, genus| random(field, genus, "--count 20000");
    for (name, field, lines) in [
        ("genus 2 over Q", "Q", drawn("Q", 2)),
        ("twists of one curve over Q", "Q", twists),
        ("an involution, over Q", "Q", random("Q", 2, "--count 20000 --type C2")),
        (
            "x^6 + a·x^4 + b·x^2 + c over Q",
            "Q",
            sparse(&|i| format!("x^6 + {}*x^4 + {}*x^2 - {}", 2 * (i % 27), 2 * (i / 27 % 27), 2 + 4 * (i / 729))),
        ),
        ("x^10 + a·x^5 + x^2 + 1 over GF(5^7)", "5^7", sparse(&|i| format!("x^10 + a^{i}*x^5 + x^2 + 1"))),
        ("y^2 + y = x^9 + a·x^3 over GF(2^20)", "2^20", sparse(&|i| format!("y^2 + y = x^9 + a^{i}*x^3"))),
        ("genus 6 over GF(3)", "3", drawn("3", 6)),
        ("genus 4 over GF(2^8)", "2^8", drawn("2^8", 4)),
    ] {
        let [few, many] = [2000, 20_000].map(|count| {
            process(
                1,
                hyperaut(&format!("classify --json --field {field} --input")).arg(file_of(&lines[..count]).path()),
            ) / count as f64
        });
        println!("| {name} | {} | {} | {:.2} |", time(few), time(many), many / few);
    }
}

/// `genus2igusa` came with PARI/GP 2.17.
pub fn igusa() {
    if gp(&["print(lex(version(), [2, 17]) >= 0)".into()]).trim() != "1" {
        return println!("This needs PARI/GP 2.17.");
    }
    header(&["curves", "`genus2igusa`", "`Curve::invariant_list`", "ratio"]);
    let (name, lines) = tables().remove(0);
    let (theirs, curves) = (gp_time("", &lines, "genus2igusa(C)"), parsed("Q", &lines));
    let all = || curves.iter().for_each(|curve| drop(black_box(curve.invariant_list(InvariantList::Igusa))));
    let ours = seconds(5, all) / curves.len() as f64;
    println!("| {name} | {} | {} | {:.1} |", time(theirs), time(ours), theirs / ours);
}
