//! The answers of `family` and `primes`.

use super::parts::{change_line, field, heading};
use crate::questions::{GroupName, SpecialPrimes, SpecialValues};
use crate::reading::{Family, Polynomial};
use crate::report::letters::Letters;

/// The first column is at least this wide. A label that is longer than `WIDEST` gets a line of its own.
const WIDTH: usize = 16;
const WIDEST: usize = 50;

/// A line with the equation and its field.
pub fn family(family: &Family) -> String {
    let [left, right] = family.formulas(Letters::of(family.field()).generator);
    format!(
        "{left} = {right} over {}, genus {}, with the parameter {}\n",
        field(family.field()),
        family.genus(),
        family.parameter()
    )
}

fn columns(indent: &str, rows: &[(String, String)]) -> String {
    let lengths = rows.iter().map(|(label, _)| label.chars().count());
    let width = lengths.filter(|length| *length <= WIDEST).fold(WIDTH, usize::max);
    let line = |(label, text): &(String, String)| match label.chars().count() > width {
        true => format!("{indent}{label}\n{indent}{:width$}  {text}\n", ""),
        false => format!("{indent}{label:<width$}  {text}\n"),
    };
    rows.iter().map(line).collect()
}

fn named(group: &GroupName) -> String {
    format!("{}, order {}", group.structure, group.order)
}

/// The answer of `family`, without the equation.
pub fn special_values(found: &SpecialValues) -> String {
    let generator = Letters::of(found.family.field()).generator;
    let condition = |polynomial: &Polynomial| {
        found.family.condition(polynomial, generator).map(|side| side.to_string()).join(" = ")
    };
    let special = found.special.iter().map(|(polynomial, group)| (condition(polynomial), named(group)));
    let singular =
        Some(Vec::from_iter(found.singular.iter().map(condition)).join(", ")).filter(|list| !list.is_empty());
    let general = ("in general".to_owned(), named(&found.generic));
    columns(
        "",
        &Vec::from_iter([general].into_iter().chain(special).chain(singular.map(|list| (list, "singular".into())))),
    )
}

/// The answer of `primes`.
pub fn special_primes(found: &SpecialPrimes) -> String {
    let special = found.special.iter().map(|(p, group)| (format!("p = {p}"), named(group)));
    let unfactored = found
        .unfactored
        .iter()
        .map(|n| ("not decided".into(), format!("the prime factors of {n}, which could not be factored in time")));
    let rows = [("in general".to_owned(), named(&found.generic))].into_iter().chain(special).chain(unfactored);
    let is_none = found.special.is_empty() && found.unfactored.is_empty();
    let none = if is_none { "  the group is the same at every prime of good reduction\n" } else { "" };
    format!("{}\n{}{}{none}", heading(&found.curve), change_line(&found.curve), columns("  ", &Vec::from_iter(rows)))
}
