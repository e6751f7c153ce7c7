//! What stands around the code of a line: a prompt before it, and a comment after it.

use std::ops::Range;

/// The length of the prompt or result label of Sage, Python, Magma, GP, Julia or GAP that starts a line.
fn prompt_length(line: &str) -> usize {
    const PROMPTS: [&str; 11] = ["sage:", "....:", ">>>", "...:", "gp >", "gp>", "julia>", "gap>", "magma>", ">", "?"];
    let text = line.trim_start();
    let after_digits = |opening: &str, closing: &str| {
        let digits = text.strip_prefix(opening)?;
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit() || (c == ':' && opening == "("));
        rest.trim_start().strip_prefix(closing).filter(|_| rest.len() < digits.len())
    };
    let rest = PROMPTS
        .iter()
        .find_map(|prompt| text.strip_prefix(prompt))
        .or_else(|| after_digits("%", "="))
        .or_else(|| after_digits("(", ") gp >"))
        .or_else(|| after_digits("In [", "]:"))
        .or_else(|| after_digits("Out[", "]:"));
    rest.map_or(0, |rest| line.len() - rest.len())
}

/// Whether words follow, and not more of a formula.
fn starts_with_words(text: &str) -> bool {
    let word: String = text.trim_start().chars().take_while(|c| c.is_alphabetic()).collect();
    text.trim().is_empty() || (word.chars().count() > 1 && !["over", "mod", "xy", "ax"].contains(&word.as_str()))
}

/// Where the comment of a line starts.
///
/// `//` is also Python's division, and `\\` LaTeX's line break. So after a formula they start a
/// comment only if words follow.
fn comment_start(code: &str) -> Option<usize> {
    let mut is_quoted = false;
    code.bytes().enumerate().position(|(i, byte)| {
        is_quoted ^= byte == b'"';
        if is_quoted || !b"#%/\\".contains(&byte) {
            return false;
        }
        let (before, rest) = code.split_at(i);
        let starts_statement = || before.trim_end().is_empty() || before.trim_end().ends_with(';');
        match rest.as_bytes() {
            [b'#', ..] => true,
            [b'/', b'/', ..] | [b'\\', b'\\', ..] => starts_statement() || starts_with_words(&rest[2..]),
            [b'%', ..] => starts_statement() || (rest.starts_with("% ") && starts_with_words(&rest[1..])),
            _ => false,
        }
    })
}

/// The part of a line between its prompt and its comment.
pub fn code_range(line: &str) -> Range<usize> {
    let start = prompt_length(line);
    if line[start..].trim_start().starts_with("```") {
        return start..start;
    }
    start..comment_start(&line[start..]).map_or(line.len(), |length| start + length)
}

/// A line without its prompt, its comment and the space around what is left.
pub fn code_of(line: &str) -> &str {
    line[code_range(line)].trim_matches(|c: char| c.is_whitespace() || "\u{200b}\u{feff}\u{1a}".contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_prompts_and_comments_are_left_out() {
        for (line, code) in [
            ("sage: f = x^5 + 1  # a quintic", "f = x^5 + 1"),
            ("(12:34) gp > x^5 + 1 \\\\ a", "x^5 + 1 \\\\ a"),
            ("%12 = x^5 + 1 \\\\ the curve", "x^5 + 1"),
            ("> C := D; // x^2", "C := D;"),
            ("(x^7 - 1)//(x - 1)", "(x^7 - 1)//(x - 1)"),
            ("x^5 + 9 % 7", "x^5 + 9 % 7"),
            ("% 12 curves", ""),
            ("[\"#1\", x^5]", "[\"#1\", x^5]"),
        ] {
            assert_eq!(code_of(line), code);
        }
    }
}
