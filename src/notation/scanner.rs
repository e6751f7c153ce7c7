//! The code of a line: what is left without its prompt and its comments.
//!
//! Every string comes out in plain double quotes, with none inside. So nothing after this step needs to know
//! how a language writes its comments or strings.

use super::language::{Braces, Language, after_prompt, leading_word};

#[derive(Clone, Debug, Default)]
pub struct Code {
    /// With its indentation.
    pub text: String,
    pub prompt: Option<&'static str>,
    /// Whether the end of the line is inside a comment, a string or GP's braces, and so ends no statement.
    pub is_held_open: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Scanner {
    /// What ends the comment or the string that is open.
    closing: Option<&'static str>,
    in_braces: bool,
}

/// What follows `%12 =` or `Out[12]:`.
fn after_result_label(line: &str) -> Option<&str> {
    let (digits, closing) = match line.trim_start() {
        text if text.starts_with("Out[") => (&text[4..], "]:"),
        text => (text.strip_prefix('%')?, "="),
    };
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.trim_start().strip_prefix(closing).filter(|_| rest.len() < digits.len())
}

/// The content of the string that starts a text, and the length of all of it.
fn string<'a>(text: &'a str, opening: &str, closing: &str) -> Option<(&'a str, usize)> {
    let inside = text.strip_prefix(opening)?;
    let is_escaped = |end: usize| (end - inside[..end].trim_end_matches('\\').len()) % 2 == 1;
    let (end, _) = inside.match_indices(closing).find(|(end, _)| !is_escaped(*end))?;
    Some((&inside[..end], opening.len() + end + closing.len()))
}

/// A string in any quotes that people use. A single quote may also be GP's, or a prime as in C′, so it
/// must hold the whole line, or only names.
fn borrowed_string<'a>(before: &str, text: &'a str) -> Option<(&'a str, usize)> {
    let is_name = |part: &str| !part.trim().is_empty() && part.trim().chars().all(char::is_alphanumeric);
    let is_whole_line =
        |length: usize| before.trim().is_empty() && text[length..].trim_matches([' ', '.', ',', ';']).is_empty();
    string(text, "'", "'")
        .filter(|(content, length)| content.split(',').all(is_name) || is_whole_line(*length))
        .or_else(|| string(text, "“", "”"))
        .or_else(|| string(text, "‘", "’"))
        .or_else(|| string(text, "`", "`").filter(|(_, length)| is_whole_line(*length)))
}

impl Scanner {
    pub fn is_in_code(&self) -> bool {
        self.closing.is_none() && !self.in_braces
    }

    /// `is_assigned` tells the names that an operator could be followed by.
    pub fn code(&mut self, line: &str, language: Language, is_assigned: &dyn Fn(&str) -> bool) -> Code {
        let (prompt, rest) = after_prompt(line).map_or((None, line), |(prompt, rest)| (Some(prompt), rest));
        let mut rest = after_result_label(rest).unwrap_or(rest);
        if prompt.is_some() {
            rest = rest.strip_prefix(' ').unwrap_or(rest);
        }
        if rest.trim_start().starts_with("```") {
            rest = "";
        }
        let joins_lines = language.all(|table| table.braces == Braces::JoinLines);
        let mut text = String::with_capacity(rest.len());
        while !rest.is_empty() {
            if let Some(closing) = self.closing {
                let Some((_, after)) = rest.split_once(closing) else { break };
                (self.closing, rest) = (None, after);
                text.push(' ');
                continue;
            }
            let (plain, after) = rest.split_at(rest.find(|c| "#%/\\\"'`“‘{}".contains(c)).unwrap_or(rest.len()));
            text.push_str(plain);
            let Some(first) = after.chars().next() else { break };
            let length = if let Some((opening, closing)) = comment(&text, after, language, is_assigned) {
                self.closing = closing;
                closing.map_or(after.len(), |_| opening.len())
            } else if let Some(length) = self.quotation(&mut text, after, language) {
                length
            } else if joins_lines && "{}".contains(first) {
                self.in_braces = first == '{';
                text.push(' ');
                1
            } else {
                text.push(first);
                first.len_utf8()
            };
            rest = &after[length..];
        }
        text.truncate(text.trim_end_matches(is_blank).len());
        Code { text, prompt, is_held_open: !self.is_in_code() }
    }

    /// Appends the string that starts `rest`, and gives its length.
    fn quotation(&mut self, text: &mut String, rest: &str, language: Language) -> Option<usize> {
        let own = language.tables().flat_map(|table| table.quotes).find(|quote| {
            rest.starts_with(**quote) && (**quote != "'" || language.all(|table| table.quotes.contains(quote)))
        });
        let (content, length) = match own {
            // A long string that stands alone documents the text.
            Some(quote) if quote.len() == 3 => {
                if ["", "r"].contains(&text.trim()) {
                    text.clear()
                } else {
                    text.push_str("\"\"")
                }
                self.closing = Some(quote);
                return Some(quote.len());
            }
            Some(quote) => string(rest, quote, quote)?,
            None => borrowed_string(text, rest)?,
        };
        text.extend(["\"", &content.replace('"', "'"), "\""]);
        Some(length)
    }
}

/// The comment that starts `rest`, after the code `before`.
///
/// `#`, `//`, `\\` and `%` start a comment in one language, and are operators in another. Unless the language is
/// known, they start one only where no operator could stand: before a statement, or before words.
fn comment(
    before: &str,
    rest: &str,
    language: Language,
    is_assigned: &dyn Fn(&str) -> bool,
) -> Option<(&'static str, Option<&'static str>)> {
    let starts_statement = before.trim_end().is_empty() || before.trim_end().ends_with(';');
    // Lists of curves have such lines in any language, and the one that `random` writes names the field.
    if before.trim().is_empty() && rest.starts_with("# ") {
        return Some(("#", None));
    }
    let is_shared = |form: &&(&str, Option<&str>)| language.all(|table| table.comments.contains(form));
    let forms = language.tables().flat_map(|table| table.comments).filter(|(opening, _)| rest.starts_with(opening));
    let form = *forms.clone().find(is_shared).or(forms.clone().next())?;
    let after = &rest[form.0.len()..];
    let is_remark = || {
        leading_word(after).is_some_and(|word| word.is_empty() || !(is_assigned(word) || before.contains(word)))
            && (form.0 != "%" || after.starts_with(' '))
    };
    let is_sure = if language.is_program() { is_shared(&&form) } else { form.0 == "#" };
    let is_spaced_hash = form.0 == "#" && after.starts_with(' ');
    (is_sure || is_spaced_hash || form.0 == "/*" || starts_statement || is_remark()).then_some(form)
}

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || "\u{200b}\u{feff}\u{1a}".contains(c)
}

/// The code of a line of plain text, without the space around it.
pub fn code_of(line: &str) -> String {
    Scanner::default().code(line, Language::PRINT, &|_| false).text.trim_start_matches(is_blank).to_owned()
}

/// The bytes of some code that are outside its strings, with their places and the number of brackets around them.
/// A bracket counts as outside itself. `depth` is that number at the start, and afterwards at the end.
pub fn outside_strings<'a>(code: &'a str, depth: &'a mut usize) -> impl Iterator<Item = (usize, u8, usize)> + 'a {
    let mut is_quoted = false;
    code.bytes().enumerate().filter_map(move |(i, byte)| {
        is_quoted ^= byte == b'"';
        if is_quoted {
            return None;
        }
        *depth -= usize::from(matches!(byte, b')' | b']' | b'}') && *depth > 0);
        let around = *depth;
        *depth += usize::from(matches!(byte, b'(' | b'[' | b'{'));
        Some((i, byte, around))
    })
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
            ("(x^7 - 1) // gcd(x^7 - 1, x - 1)", "(x^7 - 1) // gcd(x^7 - 1, x - 1)"),
            ("den = 2; x^5 + 9 // den", "den = 2; x^5 + 9 // den"),
            ("x^5 + 9 % 7", "x^5 + 9 % 7"),
            ("% 12 curves", ""),
            ("[\"#1\", x^5]", "[\"#1\", x^5]"),
            ("GF(49, 'a')", "GF(49, \"a\")"),
        ] {
            assert_eq!(code_of(line), code);
        }
    }
}
