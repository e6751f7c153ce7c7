//! A line as its prompt, its code and its comments.
//!
//! Every string comes out in plain double quotes, with none inside. So nothing after this step needs to know
//! how a language writes its comments or strings.

use super::language::{Language, after_prompt, is_among, is_name_letter};
use super::statement::assigned_name;
use crate::error::Error;

#[derive(Clone, Debug, Default)]
pub struct Line {
    pub number: usize,
    /// As it was written; or why it cannot be read.
    pub text: String,
    pub fault: Option<Error>,
    pub prompt: Option<&'static str>,
    /// With its indentation.
    pub code: String,
    pub comment: String,
}

#[derive(Clone, Debug, Default)]
pub struct Scanner {
    /// As far as the lines so far show it.
    language: Language,
    has_semicolon: bool,
    has_assignment: bool,
    /// What ends the comment that is open.
    pub closing: Option<&'static str>,
}

/// The comments that have an end. Python's long strings document a text.
const BLOCK_COMMENTS: [(&str, &str); 3] = [("/*", "*/"), ("#= ", "=#"), ("\"\"\"", "\"\"\"")];

/// The content of the string that starts `text`, and the length of all of it. A single quote may also be GP's, or a prime as in
/// C′, so such a string must be a whole member of something.
fn string<'a>(before: &str, text: &'a str) -> Option<(&'a str, usize)> {
    let opening = text.chars().next()?;
    let (_, closing) =
        [('"', '"'), ('\'', '\''), ('`', '`'), ('“', '”'), ('‘', '’')].into_iter().find(|own| own.0 == opening)?;
    let inside = &text[opening.len_utf8()..];
    let (end, _) = inside.match_indices(closing).find(|(end, _)| !inside[..*end].ends_with('\\'))?;
    let after = &inside[end + closing.len_utf8()..];
    let is_member = before.trim_end().chars().next_back().is_none_or(|c| "([,=".contains(c))
        && after.trim_start().chars().next().is_none_or(|c| ")],;.".contains(c));
    (opening == '"' || is_member).then(|| (&inside[..end], text.len() - after.len()))
}

/// Whether a text reads as words, and not as the rest of a formula.
fn is_prose(text: &str) -> bool {
    let text = text.trim_start();
    let rest = text.trim_start_matches(is_name_letter);
    let word = &text[..text.len() - rest.len()];
    let is_operand = rest.starts_with(['(', '['])
        || rest.strip_prefix('.').is_some_and(|member| member.starts_with(is_name_letter))
        || rest.trim_start().starts_with(['+', '*', '/', '^', '%', ')', ']', ';', '&'])
        || rest.starts_with(" -");
    word.chars().take_while(|c| c.is_alphabetic()).count() > 1 && !is_among(word, "over mod xy ax") && !is_operand
}

impl Scanner {
    /// Papers define things by `:=` too, but end nothing with a semicolon.
    pub fn language(&self) -> Language {
        if self.language == Language::Magma && !self.has_semicolon { Language::Print } else { self.language }
    }

    /// For a line that has nothing to do with those above it.
    pub fn afresh(&self) -> Self {
        Self { closing: self.closing, ..Self::default() }
    }

    pub fn line(&mut self, number: usize, text: &str) -> Line {
        let (mut line, mut rest) = (Line { number, text: text.to_owned(), ..Line::default() }, text);
        if let Some((prompt, language, after)) = after_prompt(text).filter(|_| self.closing.is_none()) {
            (line.prompt, self.language) = (Some(prompt), self.language.or(language));
            rest = after.strip_prefix(' ').unwrap_or(after);
        }
        self.has_assignment |= assigned_name(rest).is_some();
        // The fences of Markdown and the frames of LaTeX hold no code.
        let is_frame =
            ["\\begin{", "\\end{"].iter().any(|start| rest.trim().starts_with(start)) && !rest.contains(['=', '^']);
        if is_frame || rest.trim_start().starts_with("```") || is_among(rest.trim(), "$$ \\[ \\]") {
            rest = "";
        }
        while !rest.is_empty() {
            rest = match self.closing {
                Some(closing) => {
                    let (comment, after) =
                        rest.split_once(closing).inspect(|_| self.closing = None).unwrap_or((rest, ""));
                    line.comment.push_str(comment);
                    line.code.push(' ');
                    after
                }
                None => self.code(&mut line, rest),
            };
        }
        line.code.truncate(line.code.trim_end_matches(is_blank).len());
        line
    }

    /// Takes code up to the next sign that may start a comment or a string, and that. Gives what is left.
    fn code<'a>(&mut self, line: &mut Line, text: &'a str) -> &'a str {
        let (plain, rest) = text.split_at(text.find(|c| "#%/\\\"'`“‘".contains(c)).unwrap_or(text.len()));
        self.has_semicolon |= plain.contains(';');
        self.language = self.language.with_marks(plain);
        line.code.push_str(plain);
        let Some(first) = rest.chars().next() else { return rest };
        if let Some((opening, closing)) = BLOCK_COMMENTS.iter().find(|(opening, _)| rest.starts_with(opening)) {
            self.closing = Some(closing);
            if line.code.trim() == "r" {
                line.code.clear();
            }
            &rest[opening.len()..]
        } else if let Some(comment) = self.comment(&line.code, rest) {
            line.comment.push_str(comment);
            ""
        } else if let Some((content, length)) = string(&line.code, rest) {
            line.code.extend(["\"", &content.replace('"', "'"), "\""]);
            &rest[length..]
        } else {
            line.code.push(first);
            &rest[first.len_utf8()..]
        }
    }

    /// The comment that starts `rest`, after the code `before`. Each of their signs is an operator in some language, so it starts a
    /// comment only where that could not stand.
    fn comment<'a>(&self, before: &str, rest: &'a str) -> Option<&'a str> {
        let (sign, text) =
            ["#", "//", "\\\\", "%"].into_iter().find_map(|sign| Some((sign, rest.strip_prefix(sign)?)))?;
        let last = before.trim_end().chars().next_back();
        let has_no_operand = last.is_none_or(|c| ";,[".contains(c));
        let has_no_names = !self.has_assignment && !self.language.is_program();
        let is_comment = match sign {
            // Magma and GP count with it.
            "#" => {
                text.starts_with(' ')
                    || !(self.language == Language::Magma || last.is_some_and(|c| "+-*/^(=".contains(c)))
            }
            "//" if self.language == Language::Magma => true,
            "\\\\" => has_no_operand || is_prose(text),
            _ => has_no_operand || (has_no_names && is_prose(text) && (sign == "//" || text.starts_with(' '))),
        };
        is_comment.then_some(text)
    }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || "\u{200b}\u{feff}\u{1a}".contains(c)
}

/// The bytes of some code that are outside its strings, each with its place and the number of brackets that are open after it. Angle
/// brackets count where they start a member, as those of Magma's tuples do.
fn outside_strings(code: &str, mut depth: usize) -> impl Iterator<Item = (usize, u8, usize)> {
    let (mut is_quoted, mut angles, mut last) = (false, 0, b',');
    code.bytes().enumerate().filter_map(move |(i, byte)| {
        is_quoted ^= byte == b'"';
        match byte {
            _ if is_quoted => return None,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b'<' if b",[*".contains(&last) => angles += 1,
            b'>' if angles > 0 => angles -= 1,
            _ => {}
        }
        last = if byte.is_ascii_whitespace() { last } else { byte };
        Some((i, byte, depth + if byte == b',' { angles } else { 0 }))
    })
}

/// The number of open brackets after some code, from that before it.
pub fn depth_after(code: &str, depth: usize) -> usize {
    outside_strings(code, depth).filter(|(_, byte, _)| *byte != b',').last().map_or(depth, |(.., depth)| depth)
}

/// The parts between the separators that are outside all brackets and strings, of which `depth` brackets are open at the start.
/// LaTeX's `\,` and `\;` are spaces.
pub fn outer_parts<'a>(code: &'a str, separators: &[u8], depth: usize) -> Vec<&'a str> {
    let is_separator =
        |(i, byte, depth): &(usize, u8, usize)| *depth == 0 && separators.contains(byte) && !code[..*i].ends_with('\\');
    let ends = outside_strings(code, depth).filter(is_separator).map(|(i, ..)| i).chain([code.len()]);
    ends.scan(0, |start, end| Some(&code[std::mem::replace(start, end + 1)..end])).collect()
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
            ("n = #v", "n = #v"),
            ("% 12 curves", ""),
            ("[\"#1\", x^5]", "[\"#1\", x^5]"),
            ("GF(49, 'a')", "GF(49, \"a\")"),
        ] {
            assert_eq!(Scanner::default().line(1, line).code.trim(), code);
        }
    }

    #[test]
    fn brackets_and_strings_hide_a_separator() {
        let parts = ["f(1, 2)", " <[3], \"],\">", " 4\\,x", " R.<x> = 5", ""];
        assert_eq!(outer_parts(&parts.join(","), b",", 0), parts);
    }
}
