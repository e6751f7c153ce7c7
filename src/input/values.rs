//! Cutting values that are in an array or spread over lines: those of JSON, and the rows in a download from the LMFDB.

use super::lines::Lines;
use super::scope::Asides;
use crate::error::{Error, Result};
use crate::limits;
use crate::notation::too_many_bytes;

#[derive(Default)]
pub struct Values {
    /// Whether an array has been opened and not closed.
    pub in_array: bool,
    /// What is left of the last line that was taken, from its end; and its number.
    rest: Vec<char>,
    line: usize,
}

impl Values {
    /// For an array that opens in this part of a line.
    pub fn starting_with(text: &str, line: usize) -> Self {
        Self { in_array: false, rest: text.chars().chain(['\n']).rev().collect(), line }
    }

    pub fn is_at_end_of_line(&self) -> bool {
        self.rest.iter().all(|c| c.is_whitespace() || *c == ',')
    }

    /// The next value with its first line; `None` at the end of an array or of the input. A value is found by its brackets and quotes
    /// alone, so that a bad one costs no other.
    pub fn next(&mut self, lines: &mut Lines, asides: &mut Asides) -> Result<Option<(usize, String)>> {
        let (mut value, mut first_line) = (String::new(), 0);
        let (mut depth, mut in_string, mut is_escaped) = (0usize, false, false);
        loop {
            let Some(c) = self.rest.pop() else {
                match lines.text_at(0) {
                    Some((span, text)) => {
                        *self = Self { in_array: self.in_array, ..Self::starting_with(&text?, lines.number) };
                        lines.take(&span);
                        continue;
                    }
                    None if self.in_array => {
                        return Err(Error::input("a list has no closing bracket, so the file may be cut short"));
                    }
                    None => return Ok((!value.is_empty()).then_some((first_line, value))),
                }
            };
            match c {
                '[' if value.is_empty() && !self.in_array => self.in_array = true,
                ']' if value.is_empty() => {
                    self.in_array = false;
                    return Ok(None);
                }
                '#' | '/' | '`' if value.is_empty() => {
                    let comment = String::from_iter(self.rest.drain(..).rev());
                    asides.read(self.line, comment.trim_start_matches('/'), true);
                }
                _ if value.is_empty() && (c.is_whitespace() || ",\\\u{1a}".contains(c) || !c.is_ascii()) => {}
                ',' | ']' if depth == 0 && !in_string => {
                    self.rest.push(c);
                    return Ok(Some((first_line, value)));
                }
                // One that ends its line as a whole one would has lost a quote or a bracket.
                '\n' if first_line == self.line
                    && ((value.starts_with('[') && value.ends_with("]],")) || (in_string && value.ends_with("},"))) =>
                {
                    return Ok(Some((first_line, value)));
                }
                _ if value.len() > limits::LINE_BYTES => return Err(too_many_bytes("row", limits::LINE_BYTES)),
                _ => {
                    first_line = if value.is_empty() { self.line } else { first_line };
                    value.push(if c == '\n' { ' ' } else { c });
                    match c {
                        '"' if !is_escaped => in_string = !in_string,
                        '\n' => in_string = false,
                        '{' | '[' if !in_string => depth += 1,
                        '}' | ']' if !in_string => depth = depth.saturating_sub(1),
                        _ => {}
                    }
                    is_escaped = in_string && c == '\\' && !is_escaped;
                    if "}]".contains(c) && depth == 0 && !in_string {
                        return Ok(Some((first_line, value)));
                    }
                }
            }
        }
    }
}
