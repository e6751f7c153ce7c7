//! Cutting plain text into records: each a line with its continuations, or a row of JSON.
//!
//! A record waits for the next line of code, which may continue it or bear on it. At the first line that only a program has, the
//! record that waits and all the rest are read as one program.

use std::sync::Arc;

use super::batch::{Content, Cut};
use super::lines::{Ahead, Lines, Span, Wait};
use super::plain_rows::is_plain;
use super::scope::{Asides, Scope};
use crate::error::{Error, Result};
use crate::limits;
use crate::notation::wrapping::{Relation, relation, unclear_break};
use crate::notation::{
    Curves, Declaration, Environment, Found, Line, Scanner, depth_after, looks_like_curve, read_lines, starts_program,
    too_many_bytes,
};

/// The record that waits.
struct Open {
    /// As it was written, and its code.
    text: String,
    code: String,
    depth: usize,
    /// Its number of lines among those that are held, and whether something has ended it.
    length: usize,
    is_closed: bool,
    scope: Option<Arc<Scope>>,
    fault: Option<Error>,
}

pub struct Text {
    environment: Environment,
    scanner: Scanner,
    open: Option<Open>,
    /// Its lines, and the declarations since it or since the start.
    held: Vec<Line>,
    /// The curves of the last record or of the program that are still to be passed on, with their scope.
    found: Option<(Curves, Option<Arc<Scope>>)>,
    /// Whether the first line is known to be a plain row that continues nothing.
    is_at_plain_row: bool,
    pub notes: Vec<String>,
}

pub fn is_title(code: &str) -> bool {
    code.as_bytes().windows(4).any(|letters| letters.iter().all(u8::is_ascii_alphabetic))
        && !looks_like_curve(code)
        && !starts_program(code)
        && !code.contains(['{', '[', '+'])
        && !code.trim_start().starts_with("Hyperelliptic Curve")
}

impl Text {
    pub fn new(environment: Environment) -> Self {
        let (scanner, held, notes) = Default::default();
        Self { environment, scanner, open: None, held, found: None, is_at_plain_row: false, notes }
    }

    /// Appends the text of the next record.
    #[inline]
    pub fn next(&mut self, lines: &mut Lines, asides: &mut Asides, text: &mut String, wait: Wait) -> Result<Cut> {
        loop {
            if let Some((curves, scope)) = &mut self.found {
                match curves.next() {
                    Some(found) => return Ok(Cut::Record(found.line, Content::Read(Box::new(found)), scope.clone())),
                    None => self.found = None,
                }
            }
            let cut = match lines.line_at(0, wait) {
                Ahead::Later => Some(Cut::Later),
                Ahead::End => {
                    asides.end();
                    if self.open.is_none() { Some(Cut::End) } else { self.release(asides, text) }
                }
                Ahead::Line(span) => match self.stands_alone(lines, &span) {
                    Some(content) => {
                        let number = lines.number;
                        text.push_str(&lines.text(&span)?);
                        lines.take(&span);
                        Some(Cut::Record(number, content, asides.row()))
                    }
                    None => self.read_line(lines, &span, asides, text)?,
                },
            };
            if let Some(cut) = cut {
                return Ok(cut);
            }
        }
    }

    /// A row of JSON does; and a plain row, if another has come after it that starts with no sign.
    #[inline]
    fn stands_alone(&mut self, lines: &mut Lines, span: &Span) -> Option<Content> {
        let (was_plain, row) = (std::mem::take(&mut self.is_at_plain_row), lines.bytes(span));
        if self.open.is_some() || self.scanner.is_in_comment() || row.len() > limits::LINE_BYTES {
            return None;
        } else if row
            .trim_ascii_start()
            .strip_prefix(b"{")
            .is_some_and(|rest| matches!(rest.trim_ascii_start(), [b'"' | b'}', ..]))
        {
            self.held.clear();
            return Some(Content::Json);
        } else if !self.held.is_empty() || !(was_plain || is_plain(row)) {
            return None;
        }
        let Ahead::Line(next) = lines.line_at(span.end, Wait::No) else { return None };
        let [row, next] = [span, &next].map(|span| lines.bytes(span));
        let is_another = || {
            let [row, next] = [row, next].map(String::from_utf8_lossy);
            relation(&row, &next, 0) == Relation::StartsAnother
        };
        self.is_at_plain_row =
            is_plain(next) && (matches!(next[0], b'0'..=b'9' | b'x' | b'y' | b'(' | b'[') || is_another());
        self.is_at_plain_row.then_some(Content::Line)
    }

    /// Takes the line, unless it first releases the record that waits.
    fn read_line(
        &mut self,
        lines: &mut Lines,
        span: &Span,
        asides: &mut Asides,
        text: &mut String,
    ) -> Result<Option<Cut>> {
        let number = lines.number;
        let (written, fault) =
            lines.text(span).map_or_else(|fault| ("x^0".to_owned(), Some(fault)), |own| (own.into_owned(), None));
        let mut scanner = self.scanner.clone();
        let line = scanner.line(number, &written);
        let code = line.code.trim();
        let is_declaration = !is_plain(code.as_bytes()) && Declaration::read(code, false).is_some();
        // Under a heading, `over GF(7)` is another, unless it is indented.
        let may_continue = !(code.is_empty() || is_declaration && asides.has_heading() && !line.code.starts_with(' '));
        let is_waiting = self.open.is_some();
        let open = self.open.as_mut().filter(|open| !open.is_closed);
        match open.map(|open| (may_continue.then(|| relation(&open.code, &line.code, open.depth)), open)) {
            Some((Some(relation @ (Relation::Continues | Relation::Unclear)), open)) => {
                open.fault = open.fault.take().or(fault).or((relation == Relation::Unclear).then(unclear_break));
                if open.text.len() > limits::PROGRAM_BYTES {
                    return Err(too_many_bytes("list", limits::PROGRAM_BYTES));
                }
                open.extend(&written, &line);
                self.held.push(line);
            }
            Some((_, open)) if code.is_empty() && open.depth > 0 => {
                open.extend(&written, &line);
                self.held.push(line);
            }
            open if code.is_empty() || is_declaration => {
                open.into_iter().for_each(|(_, open)| open.is_closed = written.trim().is_empty() || is_declaration);
                let is_heading =
                    asides.read(number, if is_declaration { code } else { &line.comment }, !is_declaration);
                if is_declaration {
                    asides.read(number, &line.comment, true);
                }
                self.held.extend(is_heading.then_some(line));
            }
            _ if starts_program(code) || line.prompt.is_some_and(|prompt| prompt != "%") => {
                return self.read_program(lines, asides).map(|()| None);
            }
            _ if is_waiting => {
                // Words below a curve may be about it.
                if !looks_like_curve(code) && !code.starts_with(['{', '[']) && !code.starts_with("Hyperelliptic") {
                    asides.read(number, &written, true);
                }
                return Ok(self.release(asides, text));
            }
            _ if !asides.has_rows && is_title(code) => {
                asides.read(number, &written, true);
                self.notes.push(format!("line {number} is taken as a title"));
            }
            _ => {
                scanner = self.scanner.afresh();
                let (line, scope) = (scanner.line(number, &written), asides.row());
                let (code, depth) = (line.code.clone(), depth_after(&line.code, 0));
                self.open = Some(Open { text: written, code, depth, length: 1, is_closed: false, scope, fault });
                self.held = vec![line];
            }
        }
        self.scanner = scanner;
        lines.take(span);
        Ok(None)
    }

    /// Passes on the record that waits, or keeps its curves for that.
    fn release(&mut self, asides: &mut Asides, text: &mut String) -> Option<Cut> {
        let (Open { text: written, length, mut scope, fault, .. }, held) =
            (self.open.take()?, std::mem::take(&mut self.held));
        let line = held[0].number;
        if !asides.late.is_empty() {
            Arc::make_mut(scope.get_or_insert_default()).remarks.extend(&std::mem::take(&mut asides.late));
        }
        if fault.is_none() && is_plain(written.as_bytes()) {
            text.push_str(&written);
            return Some(Cut::Record(line, Content::Line, scope));
        }
        let read =
            fault.map_or_else(|| read_lines(&held[..length], &self.scanner, true, self.environment.clone()), Err);
        let mut curves = read
            .unwrap_or_else(|fault| Box::new(std::iter::once(Found { line, label: None, curve: Err(fault) })))
            .peekable();
        let first = curves.next()?;
        if curves.peek().is_none() {
            text.push_str(written.trim_end());
        }
        self.found = Some((Box::new(curves), scope.clone()));
        Some(Cut::Record(first.line, Content::Read(Box::new(first)), scope))
    }

    fn read_program(&mut self, lines: &mut Lines, asides: &mut Asides) -> Result<()> {
        let heading = self.open.take().and_then(|open| Some(open.scope?.heading.clone())).unwrap_or_default();
        let (mut program, mut bytes) = (std::mem::take(&mut self.held), 0);
        while let Some((span, text)) = lines.text_at(0) {
            bytes += span.end;
            if bytes > limits::PROGRAM_BYTES {
                return Err(too_many_bytes("program", limits::PROGRAM_BYTES));
            }
            program.push(
                self.scanner.line(lines.number, &text.map_err(|fault| fault.about(&format!("line {}", lines.number)))?),
            );
            lines.take(&span);
        }
        lines.failure.take().map_or(Ok(()), |fault| Err(Error::input(fault)))?;
        let scope = asides.row().map(|scope| Arc::new(Scope { heading, remarks: scope.remarks.clone() }));
        self.found = Some((read_lines(&program, &self.scanner, false, self.environment.clone())?, scope));
        Ok(())
    }
}

impl Open {
    fn extend(&mut self, written: &str, line: &Line) {
        self.text.extend(["\n", written]);
        if !line.code.is_empty() {
            self.code.extend(["\n", &line.code]);
        }
        (self.depth, self.length) = (depth_after(&line.code, self.depth), self.length + 1);
    }
}
