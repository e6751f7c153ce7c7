//! Cutting the input into batches of records.

use std::fmt;
use std::io::Read;
use std::sync::Arc;

use super::batch::{Batch, Content, Entry};
use super::detect::{Detected, Format, detect};
use super::json::{Values, has_empty_fields_only, invariants_need_json};
use super::lines::{Ahead, Lines, text_of};
use super::row::{Row, RowParser};
use super::settings::Settings;
use super::source::{Source, Wait};
use super::statements::{Cut, Statements};
use super::table::Table;
use crate::error::{Error, Remedy, Result};

/// A quoted cell may span this many lines.
const CELL_LINES: usize = 20;
const BATCH_BYTES: usize = 1 << 17;

enum Layout {
    Statements,
    Json(Values),
    Table(Arc<Table>),
}

/// A file of curves, in any of the formats of `docs/input.md`. An error from it ends the input; a
/// bad row is only a [`Row`] with an error.
pub struct Reader {
    lines: Lines,
    layout: Layout,
    statements: Statements,
    settings: Settings,
    count: u64,
    /// Whether every row of JSON so far has left its field empty, as a program may do for Q.
    has_empty_fields_only: bool,
    /// Reported once the records before it have been passed on.
    failure: Option<Error>,
}

impl Reader {
    /// For input whose next bytes are always there, such as a file.
    ///
    /// # Errors
    ///
    /// If the start of the input cannot be read, or is in no format that is known.
    pub fn from_bytes(bytes: impl Read + Send + 'static, settings: &Settings) -> Result<Self> {
        Self::new(Source::stored(Box::new(bytes)).map_err(Error::input)?, settings)
    }

    /// For a pipe or a terminal. A row is passed on as soon as it is whole: once the next line has
    /// come, or none has for a fifth of a second.
    ///
    /// # Errors
    ///
    /// As for [`Self::from_bytes`].
    pub fn from_stream(stream: impl Read + Send + 'static, settings: &Settings) -> Result<Self> {
        Self::new(Source::live(Box::new(stream)).map_err(Error::input)?, settings)
    }

    fn new(source: Source, settings: &Settings) -> Result<Self> {
        let mut lines = Lines::new(source);
        let detected = detect(&mut lines, &settings.columns).map_err(|fault| match fault.remedy() {
            Some(Remedy::Columns) if settings.has_invariants => invariants_need_json(),
            _ => fault,
        });
        if settings.has_invariants && matches!(detected, Ok(Detected { format: Format::Table(_), .. })) {
            return Err(invariants_need_json());
        }
        let Detected { format, marks, preamble } = detected?;
        if lines.rest().is_empty() {
            lines.take_failure().map_err(Error::input)?;
        }
        let mut statements = Statements::new(marks, settings.environment(), &settings.columns);
        for (number, text, is_title) in preamble {
            let declares = statements.read_aside(&text, is_title);
            let note =
                format!("line {number} is taken as a title{}", if declares { " that declares the field" } else { "" });
            statements.notes.extend(is_title.then_some(note));
        }
        let layout = match format {
            Format::Statements => Layout::Statements,
            Format::Json => Layout::Json(Values::default()),
            Format::Table(table) => {
                let table = Table { columns: table.columns.ensure_curve()?, ..table };
                statements.notes.push(table.columns.note("columns"));
                Layout::Table(Arc::new(table))
            }
        };
        let has_empty_fields_only = has_empty_fields_only(lines.start(BATCH_BYTES), &settings.columns) == Some(true);
        Ok(Self {
            lines,
            layout,
            statements,
            settings: settings.clone(),
            count: 0,
            has_empty_fields_only,
            failure: None,
        })
    }

    /// What the user should be told of how the input is read, since this was last called.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.statements.notes)
    }

    /// The line that must come before the rows that [`Record::verbatim`](super::Record::verbatim) gives.
    pub fn header(&self) -> Option<&str> {
        let Layout::Table(table) = &self.layout else { return None };
        table.header.as_deref().filter(|_| self.statements.scope.is_none())
    }

    /// Refills `batch` with up to `size` of the records whose number, from 1, `keep` accepts. It waits
    /// for one record, but not for more. An empty batch is the end.
    ///
    /// # Errors
    ///
    /// If the input cannot be read. A bad row is no error here; it becomes one when it is parsed.
    pub fn fill(&mut self, batch: &mut Batch, size: usize, keep: &dyn Fn(u64) -> bool) -> Result<()> {
        batch.bytes.clear();
        batch.entries.clear();
        while self.failure.is_none() && batch.len() < size.max(1) && batch.bytes.len() < BATCH_BYTES {
            if batch.is_empty() {
                batch.scope.clone_from(&self.statements.scope);
                batch.table = if let Layout::Table(table) = &self.layout {
                    Some(table.clone())
                } else {
                    self.statements.table.clone()
                };
            }
            let start = batch.bytes.len();
            match self.cut(&mut batch.bytes, if batch.entries.is_empty() { Wait::AsLongAsItTakes } else { Wait::No }) {
                Ok(Cut::Record(line, content)) => {
                    self.count += 1;
                    if self.has_empty_fields_only && matches!(content, Content::Json) {
                        self.has_empty_fields_only =
                            has_empty_fields_only(&batch.bytes[start..], &self.settings.columns) != Some(false);
                    }
                    let content = if self.has_empty_fields_only && matches!(content, Content::Json) {
                        Content::JsonOverQ
                    } else {
                        content
                    };
                    if keep(self.count) {
                        batch.entries.push(Entry {
                            line,
                            number: self.count,
                            bytes: start..batch.bytes.len(),
                            content,
                        });
                    } else {
                        batch.bytes.truncate(start);
                    }
                }
                Ok(Cut::Change) if batch.is_empty() => {}
                Ok(Cut::Change | Cut::Later) => break,
                Ok(Cut::End) => {
                    self.failure = self.lines.take_failure().map_err(Error::input).err();
                    break;
                }
                Err(fault) => self.failure = Some(fault),
            }
        }
        self.failure.clone().filter(|_| batch.is_empty()).map_or(Ok(()), Err)
    }

    #[inline]
    fn cut(&mut self, bytes: &mut Vec<u8>, wait: Wait) -> Result<Cut> {
        match &mut self.layout {
            Layout::Statements => self.statements.next(&mut self.lines, bytes, wait),
            Layout::Table(table) => Ok(table_row(table, &mut self.lines, bytes, wait)),
            Layout::Json(_) if wait == Wait::No && self.lines.rest().len() < 2 => Ok(Cut::Later),
            Layout::Json(values) => match values.next(&mut self.lines, bytes) {
                Some(line) => Ok(Cut::Record(line, Content::Json)),
                None if values.in_array => {
                    Err(Error::input("the JSON array has no closing bracket, so the file may be cut short"))
                }
                None => Ok(Cut::End),
            },
        }
    }

    /// The rows one by one, on this thread.
    pub fn rows(mut self) -> impl Iterator<Item = Result<Row>> {
        let mut parser = RowParser::new(&self.settings);
        let mut batch = Batch::default();
        let mut has_failed = false;
        std::iter::from_fn(move || match self.fill(&mut batch, 1, &|_| true) {
            _ if has_failed => None,
            Ok(()) => batch.records().next().map(|record| Ok(parser.parse(record))),
            Err(fault) => {
                has_failed = true;
                Some(Err(fault))
            }
        })
    }
}

/// Appends the line of the next row, or its lines if a quoted cell has several.
fn table_row(table: &Table, lines: &mut Lines, bytes: &mut Vec<u8>, wait: Wait) -> Cut {
    let first = loop {
        match lines.line_at(0, wait) {
            Ahead::Line(line) if text_of(lines.bytes(&line)).is_ok_and(|text| table.is_filler(&text)) => {
                lines.take(&line)
            }
            Ahead::Line(line) => break line,
            Ahead::End => return Cut::End,
            Ahead::Later => return Cut::Later,
        }
    };
    let is_open = |record: &[u8]| memchr::memchr_iter(b'"', record).count() % 2 == 1;
    let start = bytes.len();
    bytes.extend_from_slice(lines.bytes(&first));
    let first_length = bytes.len();
    let mut end = first.end;
    for _ in 0..CELL_LINES {
        let Some(line) = is_open(&bytes[start..]).then(|| lines.line_at(end, Wait::AsLongAsItTakes).line()).flatten()
        else {
            break;
        };
        bytes.extend(b"\n".iter().chain(lines.bytes(&line)));
        end = line.end;
    }
    // A stray quote must not swallow the rows below it.
    if end != first.end
        && (is_open(&bytes[start..]) || !text_of(&bytes[start..]).is_ok_and(|record| table.is_one_row(&record)))
    {
        bytes.truncate(first_length);
        end = first.end;
    }
    let number = lines.number;
    lines.take_bytes(end);
    Cut::Record(number, Content::TableRow)
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("line", &self.lines.number).finish_non_exhaustive()
    }
}
