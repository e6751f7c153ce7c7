//! A list with a curve in each member, spread over many lines, as the LMFDB's downloads have.
//!
//! It is cut member by member, so that it may be of any length and a bad member costs no other.

use super::cells::{outer_cells, unquoted};
use super::lines::Lines;
use super::source::Wait;
use crate::limits;
use crate::notation::code_of;

/// The name that a line assigns a list to, if any, and the length of all before the list's first member.
pub fn opening(line: &str) -> Option<(&str, usize)> {
    let (name, rest) = line.split_once('=').filter(|(name, _)| !name.contains('[')).unwrap_or(("", line));
    let name = name.trim_end_matches(':').trim();
    let inside = rest.trim_start().trim_start_matches('{').strip_prefix('[')?.trim_start_matches('*');
    name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_').then_some((name, line.len() - inside.len()))
}

/// Whether a list's first member is surely a row, and not a coefficient or one of f and h.
pub fn is_row(member: &str) -> bool {
    let inside = member.trim_start_matches(['[', '(', '<', '*', ' ']);
    let nests = member.starts_with(['[', '(', '<'])
        && (inside.starts_with('"')
            || inside.contains('x') && outer_cells(&member[1..], b',').len() > 1
            || member[1..].contains('['));
    nests || member.contains(['=', '"']) || member.contains("urve(")
}

/// The text inside the brackets of a member, with its cells.
pub fn inside(member: &str) -> &str {
    let opened = member.trim().strip_prefix(['[', '(', '<']).and_then(|rest| rest.strip_suffix([']', ')', '>']));
    opened.map_or(member, |inside| inside.trim_matches('*'))
}

/// Takes the members of a list whose opening bracket has been taken.
#[derive(Default)]
pub struct List {
    /// What is left of the current line, and where in it the next member starts.
    line: String,
    position: usize,
    line_number: usize,
    pub is_closed: bool,
}

impl List {
    /// The next member, and its line.
    pub fn next(&mut self, lines: &mut Lines) -> Option<(usize, String)> {
        let mut member = String::new();
        let mut first_line = 0;
        let mut depth = 0usize;
        while !self.is_closed {
            if self.position == self.line.len() {
                let line = lines.line_at(0, Wait::AsLongAsItTakes).line()?;
                (self.line, self.position) = (code_of(&lines.text(&line)).trim_end_matches('\\').to_owned(), 0);
                self.line_number = lines.number;
                lines.take(&line);
            }
            let rest = &self.line[self.position..];
            let mut is_quoted = false;
            let ends_member = |c: char| {
                is_quoted ^= c == '"';
                let is_end = depth == 0 && !is_quoted && ",]".contains(c);
                match c {
                    '(' | '[' | '<' if !is_quoted => depth += 1,
                    ')' | ']' | '>' if !is_quoted => depth = depth.saturating_sub(1),
                    _ => {}
                }
                is_end
            };
            let end = rest.find(ends_member);
            if member.trim().is_empty() {
                first_line = self.line_number;
            }
            if member.len() <= limits::LINE_BYTES {
                member.extend([&rest[..end.unwrap_or(rest.len())], " "]);
            }
            self.position += end.map_or(rest.len(), |end| end + 1);
            self.is_closed = end.is_some_and(|end| rest[end..].starts_with(']'));
            let text = member.trim().trim_end_matches('*');
            // A member that has lost a bracket ends with its line, if that ends as the others do.
            let is_broken = end.is_none() && depth > 0 && first_line == self.line_number && text.ends_with("]],");
            if (end.is_some() || is_broken) && !text.is_empty() {
                return Some((first_line, text.to_owned()));
            }
        }
        None
    }

    /// What follows the closing bracket on its line.
    pub fn rest(&self) -> &str {
        self.line[self.position..].trim_start_matches(['}', ';', ' '])
    }

    /// The members of a list of strings.
    pub fn strings(&mut self, lines: &mut Lines) -> Vec<String> {
        std::iter::from_fn(|| self.next(lines)).map(|(_, member)| unquoted(&member).to_owned()).collect()
    }
}
