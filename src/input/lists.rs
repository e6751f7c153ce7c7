//! A list that is too long to be one statement, such as an LMFDB download. It is cut member by member, so that it
//! may be of any length and a bad member costs no other.

use std::collections::VecDeque;

use super::cells::outer_cells;
use crate::limits;

/// The name that some code assigns a list to, if any, and the code from the list's first member on.
pub fn opening(code: &str) -> Option<(&str, &str)> {
    let (name, rest) = code.split_once('=').filter(|(name, _)| !name.contains('[')).unwrap_or(("", code));
    let name = name.trim_end_matches(':').trim();
    let inside = rest.trim_start().trim_start_matches('{').strip_prefix('[')?.trim_start_matches('*');
    name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_').then_some((name, inside))
}

/// Whether some code opens a list whose first member is a row, and not a coefficient.
pub fn has_rows(code: &str) -> bool {
    let is_row = |member: &str| member.contains(['[', '<', '"', '=', 'x', 'X']);
    opening(code).is_some_and(|(_, inside)| is_row(outer_cells(inside, b',')[0]))
}

/// The text inside the brackets of a member, with its cells.
pub fn inside(member: &str) -> &str {
    let opened = member.trim().strip_prefix(['[', '(', '<']).and_then(|rest| rest.strip_suffix([']', ')', '>']));
    opened.map_or(member, |inside| inside.trim_matches('*'))
}

/// Cuts the members of a list whose opening bracket has been taken.
#[derive(Default)]
pub struct List {
    pub name: String,
    /// What Magma's `[R | …]` puts every member in.
    pub universe: Option<String>,
    /// The members that are whole, each with its line.
    pub members: VecDeque<(usize, String)>,
    /// What follows the closing bracket on its line, once that has come.
    pub rest: Option<String>,
    member: String,
    first_line: usize,
    depth: usize,
}

impl List {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    /// Takes the code of one more line.
    pub fn feed(&mut self, code: &str, line: usize) {
        let code = code.trim_end_matches('\\');
        let mut start = 0;
        let mut is_quoted = false;
        for (i, byte) in code.bytes().enumerate() {
            is_quoted ^= byte == b'"';
            match byte {
                _ if is_quoted => {}
                b',' | b']' | b'|' if self.depth == 0 => {
                    self.extend(&code[std::mem::replace(&mut start, i + 1)..i], line);
                    if byte == b'|' {
                        self.universe = Some(std::mem::take(&mut self.member));
                    }
                    self.end_member();
                    if byte == b']' {
                        self.rest = Some(code[start..].trim_start_matches(['}', ' ']).to_owned());
                        return;
                    }
                }
                b'(' | b'[' | b'<' | b'{' => self.depth += 1,
                b')' | b']' | b'>' | b'}' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
        self.extend(&code[start..], line);
        // A member that has lost a bracket ends with its line, if that ends as the others do.
        if self.depth > 0 && self.first_line == line && code.ends_with("]],") && self.member.contains("[[") {
            self.depth = 0;
            self.end_member();
        }
    }

    fn extend(&mut self, code: &str, line: usize) {
        if self.member.trim().is_empty() {
            self.member.clear();
            self.first_line = line;
        }
        if self.member.len() <= limits::LINE_BYTES {
            self.member.extend([code, " "]);
        }
    }

    fn end_member(&mut self) {
        let member = std::mem::take(&mut self.member);
        let member = if member.len() > limits::LINE_BYTES { &member } else { member.trim().trim_end_matches('*') };
        self.members.extend((!member.is_empty()).then(|| (self.first_line, member.to_owned())));
    }
}
