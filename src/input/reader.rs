//! Cutting the input into batches of records.

use std::collections::VecDeque;
use std::fmt;
use std::io::Read;
use std::sync::Arc;

use super::batch::{Batch, Content, Cut, Entry, Record};
use super::detect::{Format, detect};
use super::json::{Keys, invariants_need_json};
use super::lines::{Ahead, Lines, Wait};
use super::row::{Row, RowParser};
use super::scope::Asides;
use super::settings::Settings;
use super::table::{CsvRows, Style, Table, is_empty_row};
use super::text::Text;
use super::values::Values;
use crate::error::{Error, Remedy, Result};
use crate::notation::{Found, Scanner, Topic};

const BATCH_BYTES: usize = 1 << 17;

enum Layout {
    Text(Box<Text>),
    Json(Values),
    Table(Arc<Table>, Box<CsvRows>),
    /// With the labels that are left, if they have a list of their own.
    Download(Arc<Table>, Values, Option<VecDeque<String>>),
    /// What follows a download's data is code for its own language.
    Ended,
}

/// A file of curves, in any of the formats of `docs/input.md`. An error from it ends the input; a
/// bad row is only a [`Row`] with an error.
pub struct Reader {
    lines: Lines,
    layout: Layout,
    asides: Asides,
    settings: Settings,
    notes: Vec<String>,
    count: u64,
    /// The first line that may name a field, and what finds that among JSON.
    named_on: Option<usize>,
    keys: Keys,
    /// Reported once the records before it have been passed on.
    failure: Option<Error>,
}

impl Reader {
    /// For a file, a pipe or a terminal. A row of JSON or of a table is passed on as soon as it is whole. One of plain text waits for the
    /// next line of code, and a program for its end.
    ///
    /// # Errors
    ///
    /// If the start of the input cannot be read, or is in no format that is known.
    pub fn from_bytes(bytes: impl Read + Send + 'static, settings: &Settings) -> Result<Self> {
        let (mut lines, mut asides, mut notes) = (Lines::new(bytes)?, Asides::new(settings.settled()), Vec::new());
        let format = detect(&mut lines, &settings.columns, &mut asides, &mut notes);
        let has_columns = format
            .as_ref()
            .map_or_else(|fault| fault.remedy() == Some(Remedy::Columns), |own| matches!(own, Format::Table(_)));
        if settings.has_invariants && has_columns {
            return Err(invariants_need_json());
        }
        let mut noted = |table: Table| {
            notes.push(table.columns.note("columns"));
            table.columns.ensure_curve().map(|()| Arc::new(table))
        };
        let layout = match format? {
            Format::Text => Layout::Text(Box::new(Text::new(settings.environment(None)))),
            Format::Json => Layout::Json(Values::default()),
            Format::Table(table) => {
                noted(table).map(|table| Layout::Table(table.clone(), Box::new(CsvRows::new(&table))))?
            }
            Format::Download(table, values, labels) => {
                Layout::Download(noted(table)?, values, Some(labels).filter(|own| !own.is_empty()))
            }
        };
        let (settings, keys) = (settings.clone(), Keys::default());
        Ok(Self { lines, layout, asides, settings, notes, count: 0, named_on: None, keys, failure: None })
    }

    /// What the user should be told of how the input is read, since this was last called.
    pub fn take_notes(&mut self) -> Vec<String> {
        if let Layout::Text(text) = &mut self.layout {
            self.notes.append(&mut text.notes);
        }
        let recoded = self
            .lines
            .other_encoding
            .take()
            .map(|own| format!("some rows are not UTF-8, and are read as {}; check their ids", own.name()));
        self.notes.drain(..).chain(recoded).collect()
    }

    /// The line that must come before the rows that [`Record::verbatim`](super::Record::verbatim) gives.
    pub fn header(&self) -> Option<&str> {
        let Layout::Table(table, _) = &self.layout else { return None };
        table.header.as_deref().filter(|_| self.asides.scope.as_ref().is_none_or(|scope| scope.heading.is_empty()))
    }

    /// Refills `batch` with up to `size` of the records whose number, from 1, `keep` accepts. It waits
    /// for one record, but not for more. An empty batch is the end.
    ///
    /// # Errors
    ///
    /// If the input cannot be read. A bad row is no error here; it becomes one when it is parsed.
    pub fn fill(&mut self, batch: &mut Batch, size: usize, keep: &dyn Fn(u64) -> bool) -> Result<()> {
        batch.text.clear();
        batch.entries.clear();
        batch.other = None;
        batch.table = if let Layout::Table(table, _) | Layout::Download(table, ..) = &self.layout {
            Some(table.clone())
        } else {
            None
        };
        // Whether a text has just two curves shows at its end.
        let may_be_two = self.settings.has_two_curves && self.count == 0 && matches!(self.layout, Layout::Text(_));
        let is_open = |batch: &Batch| {
            may_be_two && batch.len() < 3 && batch.entries.iter().all(|own| !matches!(own.content, Content::Json))
        };
        while self.failure.is_none() && (is_open(batch) || batch.len() < size.max(1) && batch.text.len() < BATCH_BYTES)
        {
            let (start, wait) =
                (batch.text.len(), if batch.is_empty() || is_open(batch) { Wait::Yes } else { Wait::No });
            match self.cut(&mut batch.text, wait) {
                Ok(Cut::Record(line, content, scope)) => {
                    self.count += 1;
                    let entry = Entry {
                        line,
                        number: self.count,
                        text: start..batch.text.len(),
                        content,
                        scope,
                        named_on: self.named_on,
                    };
                    if self.named_on.is_none()
                        && self.settings.field.is_none()
                        && self.may_name_field(Record { batch, entry: &entry })
                    {
                        self.named_on = Some(line);
                    }
                    if keep(self.count) { batch.entries.push(entry) } else { batch.text.truncate(start) }
                }
                Ok(Cut::Later) => break,
                Ok(Cut::End) => {
                    self.failure = self.end().err();
                    if is_open(batch) && self.count == 2 && batch.len() == 2 {
                        batch.other = batch.entries.pop();
                    }
                    break;
                }
                Err(fault) => self.failure = Some(fault),
            }
        }
        self.failure.clone().filter(|_| batch.is_empty()).map_or(Ok(()), Err)
    }

    fn may_name_field(&mut self, record: Record<'_>) -> bool {
        match &record.entry.content {
            Content::Line => false,
            Content::Read(read) => match &read.curve {
                Ok(curve) if curve.remarks.is_empty() => curve.field.as_ref().is_some_and(|field| !field.is_rational()),
                Ok(curve) => {
                    curve.field.is_some() || curve.remarks.ensure_settled(|topic| topic == Topic::Field).is_err()
                }
                Err(_) => record.cells(&mut self.keys, &self.settings).0.may_name_field(),
            },
            _ => record.cells(&mut self.keys, &self.settings).0.may_name_field(),
        }
    }

    /// A remark below the last row of JSON or of a table comes too late for that.
    fn end(&mut self) -> Result<()> {
        self.lines.failure.take().map_or(Ok(()), |fault| Err(Error::input(fault)))?;
        self.asides.end();
        let is_late = self.count > 0
            && !matches!(self.layout, Layout::Ended)
            && !matches!(&self.layout, Layout::Table(table, _) if table.columns.are_inert);
        let late = std::mem::take(&mut self.asides.late);
        late.ensure_settled(|topic| is_late && (topic == Topic::H || topic == Topic::Field && self.named_on.is_none()))
    }

    #[inline]
    fn cut(&mut self, text: &mut String, wait: Wait) -> Result<Cut> {
        let (lines, asides) = (&mut self.lines, &mut self.asides);
        let mut is_later = |values: &Values| {
            wait == Wait::No && values.is_at_end_of_line() && matches!(lines.line_at(0, wait), Ahead::Later)
        };
        match &mut self.layout {
            Layout::Text(records) => records.next(lines, asides, text, wait),
            Layout::Table(table, rows) => Ok(table_row(table, rows, lines, asides, text, wait)),
            Layout::Json(values) | Layout::Download(_, values, _) if is_later(values) => Ok(Cut::Later),
            Layout::Json(values) => loop {
                if let Some((line, value)) = values.next(lines, asides)? {
                    text.push_str(&value);
                    return Ok(Cut::Record(line, Content::Json, asides.row()));
                } else if values.is_at_end_of_line() && lines.text_at(0).is_none() {
                    return Ok(Cut::End);
                }
            },
            Layout::Download(table, values, labels) => {
                let (member, label) = (values.next(lines, asides)?, labels.as_mut().map(VecDeque::pop_front));
                if label.as_ref().is_some_and(|label| label.is_some() != member.is_some()) {
                    return Err(Error::input(
                        "the lists `labels` and `data` differ in length, so the ids may be wrong",
                    ));
                }
                let Some((line, member)) = member else {
                    self.layout = Layout::Ended;
                    return Ok(Cut::End);
                };
                let row = match label.flatten() {
                    Some(label) => [label, member].into_iter().collect(),
                    None if table.columns.names.len() == 1 => [member].into_iter().collect(),
                    None => table.style.cells(
                        member
                            .strip_prefix('[')
                            .and_then(|own| own.strip_suffix(']'))
                            .unwrap_or(&member)
                            .trim_matches('*'),
                    ),
                };
                Ok(Cut::Record(line, Content::Cells(row), asides.row()))
            }
            Layout::Ended => Ok(Cut::End),
        }
    }

    /// The rows one by one, on this thread.
    pub fn rows(mut self) -> impl Iterator<Item = Result<Row>> {
        let (mut parser, mut batch, mut has_failed) = (RowParser::new(&self.settings), Batch::default(), false);
        let batches = std::iter::from_fn(move || match self.fill(&mut batch, 1, &|_| true) {
            _ if has_failed => None,
            Ok(()) => Some(Vec::from_iter(batch.records().map(|record| Ok(parser.parse(record)))))
                .filter(|rows| !rows.is_empty()),
            Err(fault) => {
                has_failed = true;
                Some(vec![Err(fault)])
            }
        });
        batches.flatten()
    }
}

/// Empty lines are no rows, nor is a header that joined files repeat. A line that has the cells of a row is never a comment.
fn table_row(
    table: &Table,
    rows: &mut CsvRows,
    lines: &mut Lines,
    asides: &mut Asides,
    text: &mut String,
    wait: Wait,
) -> Cut {
    loop {
        let span = match lines.line_at(0, wait) {
            Ahead::Line(span) => span,
            Ahead::End => return Cut::End,
            Ahead::Later => return Cut::Later,
        };
        let number = lines.number;
        let failed = |fault| Content::Read(Box::new(Found { line: number, label: None, curve: Err(fault) }));
        let content = match lines.text(&span) {
            Err(fault) => Some(failed(fault)),
            Ok(line) if Some(&*line) == table.header.as_deref() || is_empty_row(&line) => None,
            Ok(line)
                if line.trim_start().starts_with(['#', '/', '%', '\\', '`'])
                    && table.style.cells(&line).len() < table.columns.names.len().max(2)
                    && Scanner::default().line(number, &line).code.is_empty() =>
            {
                asides.read(number, &Scanner::default().line(number, &line).comment, true);
                None
            }
            Ok(line) if matches!(table.style, Style::Nested(_)) => {
                text.push_str(&line);
                Some(Content::Cells(table.style.cells(&line)))
            }
            Ok(_) => match rows.next(table, lines, text) {
                Some(row) => return Cut::Record(number, Content::Cells(row), asides.row()),
                None => Some(failed(Error::input("a quote opens a cell here, and none closes it"))),
            },
        };
        lines.take(&span);
        if let Some(content) = content {
            return Cut::Record(number, content, asides.row());
        }
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("line", &self.lines.number).finish_non_exhaustive()
    }
}
