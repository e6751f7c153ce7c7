//! The rows of a table.

use std::io::{self, Read};

use csv::StringRecord;

use super::cells::Cells;
use super::columns::Columns;
use super::lines::Lines;
use crate::error::{Error, Result};
use crate::notation::{looks_like_curve, outer_parts};
use crate::report::RowId;

/// A quoted cell may span this many lines.
const CELL_LINES: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Quotes hide a delimiter.
    Csv(u8),
    /// Brackets hide one too, as in `169:169:[f,h]` and in the members of a list.
    Nested(u8),
}

#[derive(Debug)]
pub struct Table {
    pub style: Style,
    pub columns: Columns,
    /// The header line as it was written, if there is one.
    pub header: Option<String>,
}

fn csv_reader<R: Read>(delimiter: u8, source: R) -> csv::Reader<R> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(source)
}

impl Style {
    /// Those of one line.
    pub fn cells(self, line: &str) -> StringRecord {
        match self {
            Self::Csv(delimiter) => {
                let first =
                    csv_reader(delimiter, line.as_bytes()).into_records().next().and_then(std::result::Result::ok);
                first.iter().flatten().map(str::trim).collect()
            }
            Self::Nested(delimiter) => {
                outer_parts(line, &[delimiter], 0).into_iter().map(|cell| cell.trim().trim_matches('"')).collect()
            }
        }
    }

    pub fn delimiter(self) -> char {
        let (Self::Csv(delimiter) | Self::Nested(delimiter)) = self;
        delimiter.into()
    }
}

/// Whether a line has only empty cells, or is the rule under a Markdown header.
pub fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || ",;|\"\u{200b}\u{1a}".contains(c))
        || (line.contains("--") && line.chars().all(|c| "|-: +".contains(c)))
}

impl Table {
    /// Whether its header and some of its rows are again such a table.
    pub fn can_pass_through(&self) -> bool {
        self.header.is_some() || self.style == Style::Nested(b':')
    }

    pub fn fill<'a>(&self, cells: &mut Cells<'a>, row: &'a StringRecord, text: &'a str) -> Result<()> {
        let wanted = self.columns.names.len();
        let values = if wanted == 1 && row.len() > 1 {
            vec![text.into()]
        } else {
            Vec::from_iter(row.iter().map(|cell| cell.trim().into()))
        };
        let found = values.len();
        let has_surplus = row.iter().take(found).skip(wanted).any(|cell| !cell.trim().is_empty());
        cells.needs_field = self.columns.has_field();
        self.columns.fill(cells, values, &|_, text| RowId::text(text))?;
        if has_surplus || (found < wanted && self.columns.needs_more_than(found)) {
            let delimiter = self.style.delimiter();
            let advice = format!("a cell that holds {delimiter:?} needs quotes, and each quote its end");
            return Err(Error::input(format!("the row has {found} cells, and the header {wanted}; {advice}")));
        }
        Ok(())
    }
}

/// Gives the `csv` crate one line at a time, without taking it. So a row is whole as soon as its line has come.
#[derive(Default)]
struct Feed {
    lines: Lines,
    /// The lines of this row so far, and where they end among the input.
    text: String,
    count: usize,
    end: usize,
    /// How much of that text has been given.
    given: usize,
    /// The delimiter, if a space follows it. That space would make a quote part of its cell.
    spaced: Option<char>,
}

impl Read for Feed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.given == self.text.len()
            && self.count < CELL_LINES
            && let Some((span, Ok(line))) = self.lines.text_at(self.end)
        {
            let line =
                self.spaced.iter().fold(line, |line, mark| line.replace(&format!("{mark} \""), &format!("{mark}\"")));
            self.text.extend([&line, "\n"]);
            (self.count, self.end) = (self.count + 1, span.end);
        }
        (&self.text.as_bytes()[self.given..]).read(buffer).inspect(|length| self.given += length)
    }
}

pub struct CsvRows(csv::Reader<Feed>);

impl CsvRows {
    pub fn new(table: &Table) -> Self {
        let mark = table.style.delimiter();
        let spaced = table.header.as_ref().is_some_and(|header| header.contains(&format!("{mark} "))).then_some(mark);
        Self(csv_reader(mark as u8, Feed { spaced, ..Feed::default() }))
    }

    /// Takes the next row, and appends its text. `None`, with nothing taken, if a stray quote would swallow the rows below it.
    pub fn next(&mut self, table: &Table, lines: &mut Lines, text: &mut String) -> Option<StringRecord> {
        let (feed, mut row) =
            (self.0.get_mut(), StringRecord::with_capacity(text.len().min(256), table.columns.names.len()));
        std::mem::swap(&mut feed.lines, lines);
        (feed.count, feed.end, feed.given) = (0, 0, 0);
        feed.text.clear();
        let is_closed = self.0.read_record(&mut row).is_ok() && !self.0.is_done();
        let feed = self.0.get_mut();
        std::mem::swap(&mut feed.lines, lines);
        let holds_row = |cell: &str| {
            cell.contains('\n')
                && cell.contains(table.style.delimiter())
                && looks_like_curve(cell)
                && !cell.starts_with('[')
        };
        let ends_in_quote = feed.count > 0 && row.as_slice().ends_with('\n') && !feed.text.ends_with("\"\n");
        if !is_closed
            || ends_in_quote
            || (feed.count > 1 && (row.len() != table.columns.names.len() || row.iter().any(holds_row)))
        {
            *self = Self::new(table);
            return None;
        }
        text.push_str(feed.text.trim_end_matches('\n'));
        lines.take_bytes(feed.end);
        Some(row)
    }
}
