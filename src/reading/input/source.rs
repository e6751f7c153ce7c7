//! The input while it is cut into records, with what the lines between those say: declarations of the field, and remarks.
//!
//! A declaration is a heading for the rows below it. But if the first stands below a row, they may all belong to the rows above
//! them; and so may one that no row follows. Those are remarks as well.

use std::sync::Arc;

use super::batch::{Content, Entry, Scope};
use super::lines::{Lines, Next, Span};
use crate::reading::notation::{Declaration, Line, Remarks, Scanner, Topic};

/// One way to cut the input.
pub trait Records: Send {
    fn next(&mut self, source: &mut Source) -> Next<Entry>;
}

#[derive(Default)]
pub struct Source {
    pub lines: Lines,
    pub scanner: Scanner,
    /// That of the records of the batch.
    pub text: String,
    pub notes: Vec<String>,
    pub is_from_lmfdb: bool,
    pub has_rows: bool,
    /// For the next row, unless nothing is said; and the lines that its heading is made of.
    pub scope: Option<Arc<Scope>>,
    pub headings: Vec<Line>,
    /// The remarks since the last row, which may be about that too.
    pub late: Remarks,
    /// What is declared above the first row; and since the last, with the remarks that this would make.
    pub on_top: Vec<Topic>,
    pub fresh: Option<(Declaration, Remarks)>,
}

/// A line that is not yet taken, and the scanner after it.
pub struct Ahead {
    pub line: Line,
    pub span: Span,
    pub scanner: Scanner,
}

impl Source {
    /// The line at this place among the bytes that are not taken.
    pub fn peek(&mut self, start: usize, mut scanner: Scanner) -> Next<Ahead> {
        let (Some(span), number) = (self.lines.line_at(start)?, self.lines.number) else { return Ok(None) };
        let line = match self.lines.text(&span) {
            Ok(text) => scanner.line(number, &text),
            Err(fault) => Line { fault: Some(fault), ..scanner.line(number, "x^0") },
        };
        Ok(Some(Ahead { line, span, scanner }))
    }

    pub fn peek_first(&mut self) -> Next<Ahead> {
        self.peek(0, self.scanner.clone())
    }

    pub fn take(&mut self, ahead: Ahead) -> Line {
        self.lines.take(&ahead.span);
        self.scanner = ahead.scanner;
        ahead.line
    }

    pub fn add(&mut self, remarks: &Remarks) {
        if !remarks.is_empty() {
            self.late.extend(remarks);
            Arc::make_mut(self.scope.get_or_insert_default()).remarks.extend(remarks);
        }
    }

    /// For a line that is no row: a title, a comment or a declaration.
    pub fn read_aside(&mut self, line: Line) {
        self.is_from_lmfdb |= line.comment.contains("downloaded from the LMFDB");
        // It quotes the search, and describes its own columns.
        if self.is_from_lmfdb
            && (self.has_rows || ["Query", "http", "[", "y^2"].iter().any(|part| line.comment.contains(part)))
        {
            return;
        }
        let (mut remarks, is_comment) = (Remarks::default(), line.code.is_empty());
        let [text, rest] = if is_comment { [&line.comment, &line.code] } else { [&line.code, &line.comment] };
        remarks.add(line.number, rest);
        self.add(&remarks);
        remarks.add(line.number, text);
        let (before, mut unapplied) = self.fresh.clone().unwrap_or_default();
        let own = Declaration::read(text, is_comment);
        let Some(fresh) = own.as_ref().and_then(|own| before.joined(own).ok()) else { return self.add(&remarks) };
        let topic = if own.is_some_and(|own| own.field.is_some()) { Topic::Field } else { Topic::Modulus };
        remarks.add_topic(topic, &format!("line {}", line.number), text);
        if !self.has_rows {
            self.on_top.push(topic);
        } else if before.is_empty() && !self.on_top.contains(&topic) {
            self.add(&remarks);
        }
        self.headings.retain(|own| !before.is_empty() || (topic == Topic::Modulus && !own.text.contains("odulus")));
        self.headings.push(line);
        let heading = &mut Arc::make_mut(self.scope.get_or_insert_default()).heading;
        *heading = Declaration { field: fresh.field.clone().or(heading.field.take()), ..fresh.clone() };
        unapplied.extend(&remarks);
        self.fresh = Some((fresh, unapplied));
    }

    /// Notes that a row starts, and gives its scope.
    pub fn start_row(&mut self) -> Option<Arc<Scope>> {
        self.has_rows = true;
        self.fresh = None;
        self.late = Remarks::default();
        self.scope.clone()
    }

    /// Notes that no row follows.
    pub fn end_rows(&mut self) {
        let (_, unapplied) = self.fresh.take().unwrap_or_default();
        self.add(&unapplied);
    }

    /// A record that starts here, and is whole.
    pub fn entry(&mut self, line: usize, text: &str, content: Content) -> Entry {
        let start = self.text.len();
        self.text.push_str(text);
        Entry { line, number: 0, text: start..self.text.len(), content, scope: self.start_row() }
    }
}
