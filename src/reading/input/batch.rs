//! Consecutive records of an input, in one buffer. One thread at a time cuts a batch from the reader, which is cheap. Each then turns its
//! batch into rows with a parser of its own.

use std::ops::Range;
use std::sync::Arc;

use csv::StringRecord;

use super::columns::Columns;
use crate::reading::notation::{Declaration, Found, Remarks};

/// What the text of a record is. It has none if that would mean nothing by itself.
#[derive(Debug)]
pub enum Content {
    /// One curve, in a line that says nothing else.
    Line,
    /// A JSON object or string.
    Json,
    Cells(StringRecord, Arc<Columns>),
    /// A curve that the reader has had to read itself.
    Read(Box<Found>),
}

/// What the lines around a record say of it.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub heading: Declaration,
    pub remarks: Remarks,
}

#[derive(Debug)]
pub struct Entry {
    pub line: usize,
    pub number: u64,
    pub text: Range<usize>,
    pub content: Content,
    pub scope: Option<Arc<Scope>>,
}

/// Consecutive records, for one thread to turn into rows. Fill it again to reuse its memory.
#[derive(Debug, Default)]
pub struct Batch {
    pub(super) text: String,
    pub(super) entries: Vec<Entry>,
}

/// One row before it is read.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    pub(super) text: &'a str,
    pub(super) entry: &'a Entry,
}

impl Batch {
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is no record, as at the end of the input.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The records, in the order of the input.
    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.entries.iter().map(|entry| Record { text: &self.text[entry.text.clone()], entry })
    }
}

impl Record<'_> {
    /// The line that it starts on, from 1.
    pub fn line(&self) -> usize {
        self.entry.line
    }

    /// Its place among all the rows of the input, from 1.
    pub fn number(&self) -> u64 {
        self.entry.number
    }

    /// The row as it was written, if it means the same on a line of its own, under the reader's header.
    pub fn verbatim(&self) -> Option<String> {
        let has_no_heading = self.entry.scope.as_ref().is_none_or(|scope| scope.heading.is_empty());
        (has_no_heading && !self.text.is_empty()).then(|| self.text.to_owned())
    }
}
