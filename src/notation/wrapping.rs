//! Which lines belong to one statement.
//!
//! Systems and editors wrap a long formula at any space. Mostly the break shows: a bracket is open,
//! or an operator stands next to it. But a line may also start with a minus sign because its curve
//! does. A wrapped polynomial never repeats a power of its variable, and that tells most cases apart.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::margins::{code_of, code_range};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Continues,
    StartsAnother,
    /// Neither is sure, and one of the two would be a wrong curve.
    Unclear,
}

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
/// A line that ends with one of these words goes on.
const OPEN_WORDS: [&str; 16] = [
    "over",
    "by",
    "defined",
    "of",
    "size",
    "in",
    "with",
    "polynomial",
    "defining",
    "the",
    "Finite",
    "Number",
    "Rational",
    "Hyperelliptic",
    "mod",
    "and",
];
/// A line that starts with one of these goes on from the last.
const JOINING_WORDS: [&str; 9] = ["over", "mod", "defined", "by", "with", "of", "size", "Field", "where"];

/// How many more brackets a line's code opens than it closes.
pub fn depth_change(code: &str) -> isize {
    let mut is_quoted = false;
    let change = |byte| {
        is_quoted ^= byte == b'"';
        if is_quoted { 0 } else { isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte)) }
    };
    code.bytes().map(change).sum()
}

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
        if depth == 0 && (c == '+' || MINUS_SIGNS.contains(&c)) { close(&mut term) } else { term.push(c) }
    }
    close(&mut term);
    found
}

fn indentation(line: &str) -> usize {
    let code = &line[code_range(line)];
    code.len() - code.trim_start().len()
}

/// Whether a line is sure to need a next one.
fn ends_open(code: &str) -> bool {
    let last_word = code.rsplit(' ').next().unwrap_or(code);
    (code.ends_with(['*', '/', '^', '=', '\\']) && !code.ends_with("*/") && !code.ends_with("\\\\"))
        || (OPEN_WORDS.contains(&last_word) && code.contains(['=', '^'])
            || code.starts_with("Hyperelliptic") && !code.contains(['=', '(']))
}

/// How `line` stands to the statement before it, whose brackets are all closed.
pub fn relation(statement: &str, line: &str) -> Relation {
    let (first_line, last_line) = (statement.lines().next().unwrap_or(""), statement.lines().last().unwrap_or(""));
    let (before, code) =
        (code_of(last_line).trim_end_matches(['&', ' ']), code_of(line).trim_start_matches(['&', ' ']));
    let is_indented = indentation(line) > indentation(first_line) || line.trim_start().starts_with("....:");
    let first_word = code.split([' ', '(']).next().unwrap_or(code);
    let starts_joined = code.starts_with(['*', '^', '=', ')', ']'])
        || (JOINING_WORDS.contains(&first_word)
            && !code.contains(':')
            && (first_word != "over" || !code.contains("^2")));
    if code.is_empty() || before.is_empty() || before.ends_with(';') {
        return Relation::StartsAnother;
    } else if ends_open(before) || starts_joined {
        return Relation::Continues;
    }
    let is_sign = |c: char| c == '+' || MINUS_SIGNS.contains(&c);
    if !before.ends_with(is_sign) && !code.starts_with(is_sign) {
        return Relation::StartsAnother;
    }
    let earlier = exponents(&statement.lines().map(code_of).collect::<Vec<_>>().join(" "));
    let later = exponents(code);
    let repeats = !earlier.is_disjoint(&later);
    let keeps_direction = later.last() < earlier.first() || later.first() > earlier.last();
    let is_spaced = |code: &str| code.strip_prefix(is_sign).is_some_and(|rest| rest.starts_with(' '));
    let is_list_item = is_spaced(code_of(first_line)) && !is_indented;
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

/// The statements of a text that is meant to hold one curve, each with its first line from 1.
pub fn statements(text: &str) -> Vec<(usize, String)> {
    let mut statements: Vec<(usize, String)> = Vec::new();
    let mut depth = 0;
    for (i, line) in text.lines().enumerate() {
        let code = code_of(line);
        let has_sign = |before: &str| {
            code.starts_with(['+', '-', '−'])
                || code_of(before.lines().last().unwrap_or("")).ends_with(['+', '-', '−', ','])
        };
        match statements.last_mut() {
            Some((_, statement))
                if depth > 0 || has_sign(statement) || relation(last_lines(statement), line) == Relation::Continues =>
            {
                statement.extend(["\n", line]);
            }
            _ if code.is_empty() && !line.trim_start().starts_with('#') => {}
            _ => {
                depth = 0;
                statements.push((i + 1, line.to_owned()));
            }
        }
        depth += depth_change(code);
    }
    statements
}

/// Enough of the end of a statement to tell whether it is open.
fn last_lines(statement: &str) -> &str {
    &statement[statement.rfind('\n').map_or(0, |end| end + 1)..]
}

/// Joins the lines that a backslash continues. Magma breaks long numbers that way.
pub fn without_backslashes(text: &str) -> Cow<'_, str> {
    if !text.contains("\\\n") {
        return text.into();
    }
    let mut joined = String::new();
    let mut is_continued = false;
    for line in text.lines() {
        let line = if is_continued { line[code_range(line).start..].trim_start_matches(' ') } else { line };
        is_continued = line.ends_with('\\') && !line.ends_with("\\\\");
        joined.extend(if is_continued { [&line[..line.len() - 1], ""] } else { [line, "\n"] });
    }
    joined.into()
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
            assert_eq!(relation(statement, line), expected, "{statement} / {line}");
        }
    }
}
