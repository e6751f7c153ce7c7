//! Singular's output, read strictly: any line that was not asked for is a failure.

use std::sync::LazyLock;
use std::time::Duration;

use dashu_int::IBig;
use regex::Regex;

use super::render::Batch;
use crate::algebra::multivariate::{Basis, MPoly, Monomial};
use crate::algebra::{AnyElem, AnyField, Gf, Ring};
use crate::error::{Error, Result};

pub struct Output {
    pub version: String,
    pub bases: Vec<(Basis<Gf>, Duration)>,
}

static GREETING: LazyLock<Regex> = LazyLock::new(|| pattern("^hyperaut version ([0-9])([0-9])([0-9])([0-9]+)$"));
static HEADER: LazyLock<Regex> =
    LazyLock::new(|| pattern("^system ([0-9]+) characteristic ([0-9]+) minpoly ([!-~]+) size ([0-9]+)$"));
static FOOTER: LazyLock<Regex> = LazyLock::new(|| pattern("^end ([0-9]+) microseconds (-?[0-9]+)$"));

/// It is put after what a script has printed when its time runs out.
pub const OUT_OF_TIME: &str = "out of time";

/// The lines of the warning that a dynamic library is missing. Singular then works, but more slowly.
const MISSING_LIBRARY: [&str; 4] = [
    "Could not find dynamic library",
    "Error message from system",
    "Singular will work properly",
    "See the INSTALL section",
];

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is a constant")
}

/// The lines that are not blank, unless one is a complaint.
fn answer_lines(text: &str) -> Result<Vec<&str>> {
    let is_about_a_library =
        |line: &str| line.starts_with("// **") && MISSING_LIBRARY.iter().any(|words| line.contains(words));
    // In Singular 4.4, primdec.lib prints ZERO when a shortcut of its own does not apply.
    let is_idle = |line: &str| line.is_empty() || line == "ZERO" || is_about_a_library(line);
    let lines: Vec<_> = text.lines().map(str::trim).filter(|line| !is_idle(line)).collect();
    // Singular exits with 0 after an error, and goes on in another field after a warning.
    let complaints: Vec<_> =
        lines.iter().copied().filter(|line| line.starts_with('?') || line.starts_with("// **")).take(3).collect();
    if complaints.is_empty() {
        Ok(lines)
    } else {
        Err(Error::backend(format!("reported an error: {}", excerpt(&complaints.join(" ")))))
    }
}

/// The answers of a script that prints one line for each of this many systems.
fn line_for_each(text: &str, systems: usize) -> Result<Vec<&str>> {
    let lines = answer_lines(text)?;
    let [greeting, answers @ .., "done"] = &lines[..] else {
        return Err(Error::backend("stopped before its last answer"));
    };
    if GREETING.is_match(greeting) && answers.len() == systems {
        Ok(answers.to_vec())
    } else {
        Err(unexpected(greeting))
    }
}

/// The coefficients of polynomials that are not zero.
pub fn parse_eliminants(text: &str, systems: usize) -> Result<Vec<Vec<IBig>>> {
    let eliminant = |(line, number): (&str, usize)| {
        let list = line.strip_prefix(&format!("system {number} characteristic 0 eliminant "));
        let coefficients = list.and_then(|list| list.split(',').map(|c| c.parse().ok()).collect::<Option<Vec<IBig>>>());
        coefficients.filter(|list| list.iter().any(|c| !c.is_zero())).ok_or_else(|| unexpected(line))
    };
    line_for_each(text, systems)?.into_iter().zip(1..).map(eliminant).collect()
}

/// The output of a script in characteristic 0 that counts solutions.
pub fn parse_counts(text: &str, systems: usize, has_minpoly: bool) -> Result<Vec<usize>> {
    let count = |(line, number): (&&str, usize)| {
        let rest = line
            .strip_prefix(&format!("system {number} characteristic 0 minpoly "))
            .and_then(|rest| rest.split_once(" solutions "));
        rest.filter(|(minpoly, _)| (*minpoly != "0") == has_minpoly)
            .and_then(|(_, count)| count.parse().ok())
            .ok_or_else(|| unexpected(line))
    };
    line_for_each(text, systems)?.iter().zip(1..).map(count).collect()
}

/// What a [`decomposing_script`](super::decomposing_script) has printed.
pub struct Candidates {
    pub singular: Vec<Basis<AnyField>>,
    pub special: Vec<Basis<AnyField>>,
    pub is_complete: bool,
}

/// If time has run out after the singular primes, the others are those so far.
pub fn parse_candidates(text: &str, parameters: &[String], k: &AnyField) -> Result<Candidates> {
    let (lines, begun) = (answer_lines(text)?, format!("characteristic {}", k.characteristic()));
    let (Some(middle), [greeting, .., last @ ("done" | OUT_OF_TIME)]) =
        (lines.iter().position(|line| *line == begun), &lines[..])
    else {
        return Err(Error::backend("stopped before its last answer"));
    };
    GREETING.is_match(greeting).then_some(()).ok_or_else(|| unexpected(greeting))?;
    let prime = |line: &&str| {
        let members = line
            .strip_prefix("prime ")
            .and_then(|list| list.split(',').map(|f| polynomial(f, parameters, k)).collect());
        members
            .map(|own| Basis::new(own, k))
            .filter(|own| own.is_solvable() && !own.members().is_empty())
            .ok_or_else(|| unexpected(line))
    };
    let [singular, special] = [&lines[1..middle], &lines[middle + 1..lines.len() - 1]]
        .map(|part| part.iter().map(prime).collect::<Result<_>>());
    Ok(Candidates { singular: singular?, special: special?, is_complete: *last == "done" })
}

pub fn parse_output(text: &str, batch: &Batch) -> Result<Output> {
    let k = &AnyField::Finite(batch.coefficients.field.clone());
    let mut lines = answer_lines(text)?.into_iter();
    let mut next = || {
        lines.next().ok_or_else(|| {
            Error::backend(if text.trim().is_empty() { "printed nothing" } else { "stopped before its last answer" })
        })
    };
    let line = next()?;
    let (_, [major, minor, patch, _]) = GREETING.captures(line).ok_or_else(|| unexpected(line))?.extract();
    let mut bases = Vec::new();
    for (variables, expected) in batch.variables.iter().zip((1..).map(|n: usize| n.to_string())) {
        let line = next()?;
        let (_, [number, characteristic, minpoly, size]) =
            HEADER.captures(line).ok_or_else(|| unexpected(line))?.extract();
        let p = k.characteristic();
        if characteristic != p.to_string() {
            return Err(Error::backend(format!(
                "answered in characteristic {} instead of {p}",
                excerpt(characteristic)
            )));
        }
        if number != expected || !polynomial(minpoly, &[], k).is_some_and(|value| value.is_zero()) {
            return Err(unexpected(line));
        }
        let mut members = Vec::new();
        for _ in 0..size.parse::<usize>().map_err(|_| unexpected(line))? {
            let line = next()?;
            members.push(polynomial(line, variables, k).ok_or_else(|| unexpected(line))?);
        }
        let line = next()?;
        let (_, [number, microseconds]) = FOOTER.captures(line).ok_or_else(|| unexpected(line))?.extract();
        let basis = Basis::new(members, k);
        if number != expected || basis.members().is_empty() {
            return Err(unexpected(line));
        }
        // The clock of the machine may have been set back meanwhile.
        let microseconds = microseconds.parse::<i64>().map_err(|_| unexpected(line))?.max(0);
        bases.push((
            basis.map(|c| batch.coefficients.to_tower(c.finite())),
            Duration::from_micros(microseconds.unsigned_abs()),
        ));
    }
    match next()? {
        "done" => Ok(Output { version: format!("{major}.{minor}.{patch}"), bases }),
        line => Err(unexpected(line)),
    }
}

fn unexpected(line: &str) -> Error {
    Error::backend(format!("printed something unexpected: {}", excerpt(line)))
}

/// Splits at the separators outside brackets; each part but the first starts with its separator.
fn split_outside_brackets<'a>(text: &'a str, separators: &[u8]) -> Vec<&'a str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut inside = false;
    for (i, byte) in text.bytes().enumerate() {
        inside = (inside || byte == b'(') && byte != b')';
        if i > 0 && !inside && separators.contains(&byte) {
            parts.push(&text[start..i]);
            start = i;
        }
    }
    parts.push(&text[start..]);
    parts
}

/// For instance `u^2*v+(-a+1)*u-3`.
fn polynomial(text: &str, variables: &[String], k: &AnyField) -> Option<MPoly<AnyField>> {
    let mut terms = Vec::new();
    for term in split_outside_brackets(text, b"+-") {
        let mut monomial = Monomial::ONE;
        let mut coefficient = k.integer(if term.starts_with('-') { -1 } else { 1 });
        let unsigned = term.strip_prefix(['+', '-']).unwrap_or(term);
        for (i, factor) in split_outside_brackets(unsigned, b"*").into_iter().enumerate() {
            let factor = if i == 0 { factor } else { &factor[1..] };
            if let Some(value) = scalar(factor, k) {
                coefficient = k.mul(&coefficient, &value);
                continue;
            }
            let (name, exponent) = power(factor)?;
            let variable = variables.iter().position(|known| known == name)?;
            if monomial.degree() + exponent > Monomial::MAX_DEGREE / 2 {
                return None;
            }
            monomial = monomial.times(Monomial::power(variable, exponent));
        }
        terms.push((monomial, coefficient));
    }
    Some(MPoly::from_terms(terms, k))
}

fn power(text: &str) -> Option<(&str, usize)> {
    let (name, exponent) = text.split_once('^').unwrap_or((text, "1"));
    Some((name, exponent.parse::<u16>().ok()?.into()))
}

/// A number, a power of a, or a bracketed sum of their products.
fn scalar(text: &str, k: &AnyField) -> Option<AnyElem> {
    if let Some(inner) =
        text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|inner| !inner.contains('('))
    {
        return Some(polynomial(inner, &[], k)?.terms().first().map_or_else(|| k.zero(), |(_, c)| c.clone()));
    }
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(k.big_integer(&text.parse().ok()?));
    }
    let (_, exponent) = power(text).filter(|(name, _)| *name == "a" && k.degree() > 1)?;
    Some(k.pow(&k.generator(), exponent as u64))
}

/// The start of a program's own words, on one line and safe to print.
pub fn excerpt(words: &str) -> String {
    const LENGTH: usize = 300;
    let shown: String = words.chars().take(LENGTH).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if words.chars().nth(LENGTH).is_some() { shown + "…" } else { shown }
}
