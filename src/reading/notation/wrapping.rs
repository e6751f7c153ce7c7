//! Which lines belong to one statement, where no language says so.
//!
//! Systems and editors wrap a long formula at any space. Mostly the break shows: a bracket is open,
//! or an operator stands next to it. But a line may also start with a minus sign because its curve
//! does. A wrapped polynomial never repeats a power of its variable, and that tells most cases apart.

use std::collections::BTreeSet;

use super::language::is_among;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Continues,
    StartsAnother,
    /// Neither is sure, and one of the two would be a wrong curve.
    Unclear,
}

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
/// A line that ends with one of these words goes on.
const OPEN_WORDS: &str =
    "over by defined of size in with polynomial defining the Finite Number Rational Hyperelliptic mod and";
/// A line that starts with one of these goes on from the last.
const JOINING_WORDS: &str = "over mod modulo defined by with of size Field where";

/// The exponents of the terms of the last polynomial in some code, as they are written.
fn exponents(code: &str) -> BTreeSet<u32> {
    let mut found = BTreeSet::new();
    let mut term = String::new();
    let mut depth = 0;
    let mut close = |term: &mut String| {
        let power = term.rsplit(['x', 'X', 't']).next().filter(|after| after.len() < term.len());
        let digits = |text: &str| {
            text.trim_start_matches(['^', '*', '{', ' ']).chars().take_while(char::is_ascii_digit).collect::<String>()
        };
        if !term.trim().is_empty() {
            found.insert(power.map_or(0, |after| digits(after).parse().unwrap_or(1)));
        }
        term.clear();
    };
    let formula = code.rsplit('=').next().unwrap_or(code);
    for c in formula.split(" over").next().unwrap_or(formula).chars() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        if depth == 0 && is_sign(c) { close(&mut term) } else { term.push(c) }
    }
    close(&mut term);
    found
}

fn indentation(code: &str) -> usize {
    code.len() - code.trim_start().len()
}

pub fn is_sign(c: char) -> bool {
    c == '+' || MINUS_SIGNS.contains(&c)
}

/// Whether a line is sure to need a next one.
fn ends_open(code: &str) -> bool {
    let last_word = code.rsplit(' ').next().unwrap_or(code);
    (code.ends_with(['*', '/', '^', '=', '\\']) && !code.ends_with("\\\\"))
        || (is_among(last_word, OPEN_WORDS) && code.contains(['=', '^'])
            || code.starts_with("Hyperelliptic") && !code.contains(['=', '(']))
}

/// How the code of a line stands to that of the statement before it, which has so many open brackets. One of those may be
/// a slip, which must not cost the rows below.
pub fn relation(statement: &str, line: &str, depth: usize) -> Relation {
    let first_line = statement.lines().next().unwrap_or("");
    let before =
        statement.rsplit('\n').next().unwrap_or("").trim().trim_end_matches("\\\\").trim_end_matches(['&', ' ']);
    let code = line
        .trim()
        .trim_start_matches(['&', ' '])
        .trim_start_matches("\\qquad")
        .trim_start_matches("\\quad")
        .trim_start();
    let is_indented = indentation(line) > indentation(first_line) || line.trim_start().starts_with('&');
    let first_word = code.trim_start_matches('(').split([' ', '(']).next().unwrap_or(code);
    let is_inside = depth > 0
        && (is_indented
            || before.ends_with(|c| is_sign(c) || ",([<".contains(c))
            || code.starts_with(|c| is_sign(c) || ",>".contains(c)));
    let starts_joined = code.starts_with(['*', '^', '=', ')', ']'])
        || (is_among(first_word, JOINING_WORDS)
            && !code.contains(':')
            && (first_word != "over" || !code.contains("^2")));
    if code.is_empty() || before.is_empty() || before.ends_with(';') {
        return Relation::StartsAnother;
    } else if is_inside || ends_open(before) || starts_joined {
        return Relation::Continues;
    } else if !before.ends_with(is_sign) && !code.starts_with(is_sign) {
        return Relation::StartsAnother;
    }
    let earlier = exponents(statement);
    let later = exponents(code);
    let repeats = !earlier.is_disjoint(&later);
    let keeps_direction = later.last() < earlier.first() || later.first() > earlier.last();
    let is_spaced = |code: &str| code.strip_prefix(is_sign).is_some_and(|rest| rest.starts_with(' '));
    let is_list_item = is_spaced(first_line.trim()) && !is_indented;
    match () {
        () if before.ends_with(is_sign) && (is_indented || !repeats) => Relation::Continues,
        () if before.ends_with(is_sign) || code.contains('=') && !is_spaced(code) => Relation::StartsAnother,
        () if is_list_item => Relation::Unclear,
        () if is_spaced(code) && is_indented => Relation::Continues,
        () if repeats && is_spaced(code) => Relation::Unclear,
        () if repeats => Relation::StartsAnother,
        // No curve has so low a degree.
        () if code.starts_with('+') || is_indented || later.last() < Some(&5) && keeps_direction => Relation::Continues,
        () if is_spaced(code) && keeps_direction => Relation::Continues,
        () if is_spaced(code) => Relation::Unclear,
        () => Relation::StartsAnother,
    }
}

#[cfg(test)]
mod tests {
    use super::Relation::*;
    use super::*;

    #[test]
    fn a_sign_at_the_break_joins_only_what_must_be_one_polynomial() {
        for (statement, line, expected) in [
            ("y^2 = x^12 + 7*x^9 + x", "    + 4*x^7 + 1", Continues),
            ("x^9 + x^8 + x^7", "- 4*x^5 + 1", Continues),
            ("1 + x + x^5", "- x^6 + x^7", Continues),
            ("x^6 + x", "-3", Continues),
            ("x^7 +", "x^5 + 1", Continues),
            ("x^5 +", "x^5 + 1", StartsAnother),
            ("x^5 + 1", "-x^6 + 2", StartsAnother),
            ("-123*x^5 + 1", "  -2*x^5 + 1", StartsAnother),
            ("x^5 + x", "-x^6 + 1", StartsAnother),
            ("x^5 + 1", "- x^6 + 2", Unclear),
            ("- x^5 + 1", "- x^7 + x^6", Unclear),
            ("y^2 = x^5 + 1", "over GF(7)", Continues),
            ("y^2 = x^5 + 1 over", "GF(7)", Continues),
        ] {
            assert_eq!(relation(statement, line, 0), expected, "{statement} / {line}");
        }
    }
}
