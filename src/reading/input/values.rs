//! Cutting values that are in an array or spread over lines: those of JSON, and the rows in a download from the LMFDB.

use std::collections::VecDeque;
use std::sync::Arc;

use super::batch::{Content, Entry};
use super::columns::{Choice, Columns};
use super::lines::Next;
use super::source::{Records, Source};
use super::table::Style;
use crate::error::Error;
use crate::limits;
use crate::reading::notation::too_many_bytes;

/// A value is found by its brackets and quotes alone, so that a bad one costs no other.
#[derive(Default)]
pub struct Values {
    in_array: bool,
    /// What is left of the last line that was taken, from its end.
    rest: Vec<char>,
    /// The value so far, and its first line.
    value: String,
    line: usize,
    depth: usize,
    in_string: bool,
}

impl Values {
    /// Takes the next line, or what it has from the bracket of a list on.
    fn take_line(&mut self, source: &mut Source, opens_list: bool) -> Next<()> {
        let Some(ahead) = source.peek(0, Default::default())? else { return Ok(None) };
        let line = source.take(ahead);
        line.fault.clone().map_or(Ok(()), Err)?;
        if line.code.is_empty() {
            source.read_aside(line);
        } else {
            let start = line.text.find('[').filter(|_| opens_list).unwrap_or(0);
            self.rest = line.text[start..].chars().chain(['\n']).rev().collect();
        }
        Ok(Some(()))
    }

    /// The next value; `None` at the end of an array or of the input.
    fn value(&mut self, source: &mut Source) -> Next<String> {
        loop {
            let Some(c) = self.rest.pop() else {
                match self.take_line(source, false)? {
                    Some(()) => continue,
                    None if self.in_array => {
                        return Err(Error::input("a list has no closing bracket, so the file may be cut short").into());
                    }
                    None => return Ok(Some(std::mem::take(&mut self.value)).filter(|value| !value.is_empty())),
                }
            };
            let (value, is_first_line) = (&mut self.value, self.line + 1 == source.lines.number);
            let is_outside = self.depth == 0 && !self.in_string;
            // One that ends its line as a whole one would has lost a bracket or a quote.
            let is_broken =
                (value.starts_with('[') && value.ends_with("]],")) || (self.in_string && value.ends_with("},"));
            let is_whole = match c {
                '[' if value.is_empty() && !self.in_array => std::mem::replace(&mut self.in_array, true),
                ']' if value.is_empty() => {
                    self.in_array = false;
                    return Ok(None);
                }
                _ if value.is_empty() && (c.is_whitespace() || ",\\\u{1a}".contains(c) || !c.is_ascii()) => false,
                ',' | ']' if is_outside => {
                    self.rest.push(c);
                    true
                }
                '\n' if is_first_line && is_broken => true,
                _ if value.len() > limits::LINE_BYTES => return Err(too_many_bytes("row", limits::LINE_BYTES).into()),
                _ => {
                    self.line = if value.is_empty() { source.lines.number - 1 } else { self.line };
                    value.push(if c == '\n' { ' ' } else { c });
                    match c {
                        '\\' => value.extend(self.rest.pop_if(|next| *next != '\n')),
                        '"' | '\n' => self.in_string = c == '"' && !self.in_string,
                        '{' | '[' if !self.in_string => self.depth += 1,
                        '}' | ']' if !self.in_string => self.depth = self.depth.saturating_sub(1),
                        _ => {}
                    }
                    "}]".contains(c) && self.depth == 0 && !self.in_string
                }
            };
            if is_whole {
                (self.depth, self.in_string) = (0, false);
                return Ok(Some(std::mem::take(value)));
            }
        }
    }
}

impl Records for Values {
    fn next(&mut self, source: &mut Source) -> Next<Entry> {
        loop {
            if let Some(value) = self.value(source)? {
                return Ok(Some(source.entry(self.line, &value, Content::Json)));
            } else if self.rest.is_empty() {
                return Ok(None);
            }
        }
    }
}

/// The members of the LMFDB's list `data`. What follows them is code for the download's own language.
pub struct Download {
    values: Option<Values>,
    pub columns: Arc<Columns>,
    /// Those that are left, if they have a list of their own.
    labels: Option<VecDeque<String>>,
}

impl Download {
    /// Reads the list `columns` or `labels`, and opens the list `data`.
    pub fn open(source: &mut Source, choices: &[Choice]) -> Next<Self> {
        let (mut names, mut labels) = (vec!["eqn".to_owned()], None);
        while let Some(ahead) = source.peek(0, Default::default())? {
            let (mut values, mut members, code) = (Values::default(), Vec::new(), ahead.line.code);
            values.take_line(source, true)?;
            if code.starts_with("data") {
                let columns = Arc::new(Columns::new(&names, choices, &[""; 0], true)?);
                return Ok(Some(Self { values: Some(values), columns, labels }));
            }
            while !code.is_empty()
                && let Some(member) = values.value(source)?
            {
                members.push(member.trim().trim_matches('"').to_owned());
            }
            if code.starts_with("labels") {
                (names, labels) = (vec!["label".into(), "eqn".into()], Some(members.into()));
            } else if code.starts_with("columns") {
                names = members;
            }
        }
        Err(Error::input("the download has no list `data`, so the file may be cut short").into())
    }
}

impl Records for Download {
    fn next(&mut self, source: &mut Source) -> Next<Entry> {
        let Some(values) = &mut self.values else { return Ok(None) };
        let (member, line) = (values.value(source)?, values.line);
        let row = match (self.labels.as_mut().map(VecDeque::pop_front), member) {
            (Some(Some(label)), Some(member)) => [label, member].into_iter().collect(),
            (None, Some(member)) if self.columns.names.len() == 1 => [member].into_iter().collect(),
            (None, Some(member)) => {
                Style::Nested(b',').cells(member.get(1..member.len() - 1).unwrap_or("").trim_matches('*'))
            }
            (None | Some(None), None) => {
                self.values = None;
                return Ok(None);
            }
            _ => {
                return Err(
                    Error::input("the lists `labels` and `data` differ in length, so the ids may be wrong").into()
                );
            }
        };
        Ok(Some(source.entry(line, "", Content::Cells(row, self.columns.clone()))))
    }
}
