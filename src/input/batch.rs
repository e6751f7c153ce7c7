//! Consecutive records of an input, in one buffer.

use std::ops::Range;
use std::sync::Arc;

use csv::StringRecord;

use super::cells::Cells;
use super::json::Keys;
use super::scope::Scope;
use super::settings::Settings;
use super::table::Table;
use crate::error::Result;
use crate::notation::Found;
use crate::report::RowId;

/// What the text of a record is.
#[derive(Debug)]
pub enum Content {
    /// One curve, in a line that says nothing else.
    Line,
    /// A JSON object or string.
    Json,
    /// A row of the batch's table.
    Cells(StringRecord),
    /// A curve that the reader has had to read itself. It has a text only if that stands alone.
    Read(Box<Found>),
}

/// A record whose text has been appended, with its line and what is said around it; or why there is none.
pub enum Cut {
    Record(usize, Content, Option<Arc<Scope>>),
    End,
    Later,
}

#[derive(Debug)]
pub struct Entry {
    pub line: usize,
    pub number: u64,
    pub text: Range<usize>,
    pub content: Content,
    pub scope: Option<Arc<Scope>>,
    /// An earlier line that may have named a field, for its own curve or for more.
    pub named_on: Option<usize>,
}

/// Consecutive records, for one thread to turn into rows. Fill it again to reuse its memory.
#[derive(Debug, Default)]
pub struct Batch {
    pub(super) text: String,
    pub(super) entries: Vec<Entry>,
    pub(super) table: Option<Arc<Table>>,
    /// The second curve of its one record, if that is a text with just two.
    pub(super) other: Option<Entry>,
}

/// One row before it is read.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    pub(super) batch: &'a Batch,
    pub(super) entry: &'a Entry,
}

impl Batch {
    /// The number of records.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is none, as at the end of the input.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The records, in the order of the input.
    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.entries.iter().map(|entry| Record { batch: self, entry })
    }
}

impl<'a> Record<'a> {
    /// The line that it starts on, from 1.
    pub fn line(&self) -> usize {
        self.entry.line
    }

    /// Its place among all the rows of the input, from 1.
    pub fn number(&self) -> u64 {
        self.entry.number
    }

    pub(super) fn text(&self) -> &'a str {
        &self.batch.text[self.entry.text.clone()]
    }

    /// As far as they can be read, so that an error can still carry the row's id; with a note on the keys.
    pub(super) fn cells(&self, keys: &mut Keys, settings: &Settings) -> (Cells<'a>, Result<Option<String>>) {
        let mut cells = Cells::default();
        let outcome = match (&self.entry.content, &self.batch.table) {
            (Content::Json, _) => keys.fill(&mut cells, self.text(), &settings.columns),
            (Content::Cells(row), Some(table)) => table.fill(&mut cells, row, self.text()).map(|()| None),
            (content, _) => {
                cells.curve = Some(self.text().into());
                cells.id =
                    if let Content::Read(found) = content { found.label.as_deref().map(RowId::text) } else { None };
                Ok(None)
            }
        };
        (cells, outcome)
    }

    /// The row as it was written, if it means the same on a line of its own, under the reader's header.
    pub fn verbatim(&self) -> Option<String> {
        let has_no_heading = self.entry.scope.as_ref().is_none_or(|scope| scope.heading.is_empty());
        let stands_alone = self.batch.table.as_ref().is_none_or(|table| table.can_pass_through());
        (has_no_heading && stands_alone && !self.text().is_empty()).then(|| self.text().to_owned())
    }
}
