//! Cutting the rows of a table.

use std::io::{self, Read};
use std::sync::Arc;

use csv::StringRecord;

use super::batch::{Content, Entry};
use super::columns::Columns;
use super::lines::{Lines, Next, Span};
use super::source::{Records, Source};
use crate::error::Error;
use crate::reading::notation::{Found, Scanner, looks_like_curve, outer_parts};

/// A quoted cell may span this many lines.
const CELL_LINES: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Quotes hide a delimiter.
    Csv(u8),
    /// Brackets hide one too, as in `169:169:[f,h]` and in the members of a list.
    Nested(u8),
}

pub struct Table {
    style: Style,
    pub columns: Arc<Columns>,
    /// The header line as it was written, if there is one.
    pub header: Option<String>,
    reader: Option<csv::Reader<Feed>>,
}

/// Gives the `csv` crate one line at a time, without taking it. So a row is whole as soon as its line has come.
#[derive(Default)]
struct Feed {
    lines: Lines,
    /// The lines of this row so far, how much of them has been given, and the last.
    text: String,
    given: usize,
    last: Option<Span>,
    /// The delimiter, if a space follows it. That space would make a quote part of its cell.
    spaced: Option<char>,
}

impl Read for Feed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.lines.may_wait |= self.given == self.text.len() && self.last.is_some();
        if self.given == self.text.len()
            && self.text.matches('\n').count() < CELL_LINES
            && let Ok(Some(span)) = self.lines.line_at(self.last.as_ref().map_or(0, |last| last.end))
            && let Ok(line) = self.lines.text(&span)
        {
            let tight = self.spaced.map(|mark| line.replace(&format!("{mark} \""), &format!("{mark}\"")));
            self.text.extend([tight.as_deref().unwrap_or(&line), "\n"]);
            self.last = Some(span);
        }
        (&self.text.as_bytes()[self.given..]).read(buffer).inspect(|length| self.given += length)
    }
}

fn csv_reader<R: Read>(delimiter: u8, source: R) -> csv::Reader<R> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(source)
}

impl Style {
    /// Those of one line.
    pub fn cells(self, line: &str) -> StringRecord {
        match self {
            Self::Csv(mark) => {
                csv_reader(mark, line.as_bytes()).records().flatten().next().iter().flatten().map(str::trim).collect()
            }
            Self::Nested(mark) => {
                outer_parts(line, &[mark], 0).iter().map(|cell| cell.trim().trim_matches('"')).collect()
            }
        }
    }
}

/// Whether a line has only empty cells, or is the rule under a Markdown header.
pub fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || ",;|\"\u{200b}\u{1a}".contains(c))
        || (line.contains("--") && line.chars().all(|c| "|-: +".contains(c)))
}

impl Table {
    pub fn new(style: Style, columns: Columns, header: Option<String>) -> Self {
        Self { style, columns: Arc::new(columns), header, reader: None }
    }

    /// Takes a row of CSV of about this length, with its text. `None`, with nothing taken, if a stray quote would swallow the rows below it.
    fn csv_row(&mut self, mark: u8, length: usize, lines: &mut Lines) -> Option<(StringRecord, String)> {
        let (delimiter, mut row) = (char::from(mark), StringRecord::with_capacity(length, self.columns.names.len()));
        let spaced = || {
            self.header.as_ref().is_some_and(|header| header.contains(&format!("{delimiter} "))).then_some(delimiter)
        };
        let mut reader =
            self.reader.take().unwrap_or_else(|| csv_reader(mark, Feed { spaced: spaced(), ..Feed::default() }));
        std::mem::swap(&mut reader.get_mut().lines, lines);
        let is_read = reader.read_record(&mut row).is_ok();
        let feed = reader.get_mut();
        std::mem::swap(&mut feed.lines, lines);
        let (mut text, last, _) = (feed.text.split_off(0), feed.last.take()?, std::mem::take(&mut feed.given));
        text.pop();
        let holds_row = |cell: &str| {
            cell.contains('\n') && cell.contains(delimiter) && looks_like_curve(cell) && !cell.starts_with('[')
        };
        let is_one_row = !text.contains('\n') || (row.len() == self.columns.names.len() && !row.iter().any(holds_row));
        (is_read && is_one_row && (!row.as_slice().ends_with('\n') || text.ends_with('"'))).then(|| {
            lines.take(&last);
            self.reader = Some(reader);
            (row, text)
        })
    }
}

/// Empty lines are no rows, nor is a header that joined files repeat. A line that has the cells of a row is never a comment.
impl Records for Table {
    fn next(&mut self, source: &mut Source) -> Next<Entry> {
        while let Some(span) = source.lines.line_at(0)? {
            let (line, text) = (source.lines.number, source.lines.text(&span).map(String::from));
            let may_be_comment = |text: &&String| text.trim_start().starts_with(['#', '/', '%', '\\', '`']);
            let comment = text.iter().find(may_be_comment).map(|text| Scanner::default().line(line, text));
            let is_short = |text: &str| self.style.cells(text).len() < self.columns.names.len().max(2);
            let row = match (text, comment, self.style) {
                (Ok(text), ..) if Some(&text) == self.header.as_ref() || is_empty_row(&text) => None,
                (_, Some(comment), _) if comment.code.is_empty() && is_short(&comment.text) => {
                    source.read_aside(comment);
                    None
                }
                (Ok(text), _, Style::Csv(mark)) => match self.csv_row(mark, text.len() + 1, &mut source.lines) {
                    Some((row, text)) => {
                        return Ok(Some(source.entry(line, &text, Content::Cells(row, self.columns.clone()))));
                    }
                    None => Some(Err(Error::input("a quote opens a cell here, and none closes it"))),
                },
                (text, ..) => Some(text),
            };
            source.lines.take(&span);
            // Without a header, only rows with colons are again such a table.
            let stands_alone = self.header.is_some() || self.style == Style::Nested(b':');
            match row {
                Some(Ok(text)) => {
                    let content = Content::Cells(self.style.cells(&text), self.columns.clone());
                    return Ok(Some(source.entry(line, if stands_alone { &text } else { "" }, content)));
                }
                Some(Err(fault)) => {
                    let found = Found { line, label: None, curve: Err(fault) };
                    return Ok(Some(source.entry(line, "", Content::Read(found.into()))));
                }
                None => {}
            }
        }
        Ok(None)
    }
}
