//! Consecutive records of an input, in one buffer.

use std::ops::Range;
use std::sync::Arc;

use super::scope::Scope;
use super::table::Table;
use crate::error::Result;
use crate::notation::CurveText;
use crate::report::RowId;

/// What the bytes of a record are.
#[derive(Debug)]
pub enum Content {
    /// One curve, in a line that declares nothing.
    Line,
    /// A JSON object or string.
    Json,
    /// A row of JSON among rows that name no field, where an empty one is therefore not lost.
    JsonOverQ,
    TableRow,
    /// A member of a list: a row of the batch's table if it has one, and else a curve.
    Member(Option<RowId>),
    /// Statements, which the reader has had to read itself.
    Read {
        curve: Box<Result<CurveText>>,
        id: Option<RowId>,
        stands_alone: bool,
    },
}

#[derive(Debug)]
pub struct Entry {
    pub line: usize,
    pub number: u64,
    pub bytes: Range<usize>,
    pub content: Content,
}

/// Consecutive records, for one thread to turn into rows. Fill it again to reuse its memory.
#[derive(Debug, Default)]
pub struct Batch {
    pub(super) bytes: Vec<u8>,
    pub(super) entries: Vec<Entry>,
    pub(super) table: Option<Arc<Table>>,
    /// What the lines before these have declared, unless that is nothing.
    pub(super) scope: Option<Arc<Scope>>,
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

    pub(super) fn bytes(&self) -> &'a [u8] {
        &self.batch.bytes[self.entry.bytes.clone()]
    }

    /// The row as it was written, if it means the same on a line of its own, under the reader's header.
    pub fn verbatim(&self) -> Option<String> {
        let is_independent = self.batch.scope.as_ref().is_none_or(|scope| scope.is_blank());
        let stands_alone = match self.entry.content {
            Content::Line | Content::Json | Content::JsonOverQ => is_independent,
            Content::TableRow => {
                is_independent && self.batch.table.as_ref().is_some_and(|table| table.can_pass_through())
            }
            Content::Member(_) => false,
            Content::Read { stands_alone, .. } => stands_alone,
        };
        super::lines::text_of(self.bytes()).ok().filter(|_| stands_alone).map(Into::into)
    }
}
