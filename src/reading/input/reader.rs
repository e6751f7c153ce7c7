//! Cutting the input into batches of records.

use std::io::Read;

use super::batch::{Batch, Content, Entry, Record};
use super::detect::{Format, detect};
use super::keys::Keys;
use super::lines::{Lines, Next, Pause};
use super::row::{Row, RowParser};
use super::settings::Settings;
use super::source::{Records, Source};
use super::text::Text;
use super::values::Values;
use crate::error::{Error, Result};
use crate::reading::notation::Topic;

const BATCH_BYTES: usize = 1 << 17;

/// A file of curves, in any of the formats of `docs/input.md`. An error from it ends the input; a
/// bad row is only a [`Row`] with an error.
#[derive(derive_more::Debug)]
#[debug("Reader at line {}", source.lines.number)]
pub struct Reader {
    source: Source,
    records: Box<dyn Records>,
    settings: Settings,
    header: Option<String>,
    count: u64,
    /// Until a row may name a field, each is looked at here, with these keys.
    watch: Option<Keys>,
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
        let mut source = Source { lines: Lines::new(bytes)?, ..Source::default() };
        let (columns, header, records): (_, _, Box<dyn Records>) = match detect(&mut source, &settings.columns) {
            Err(Pause::Fault(fault)) => return Err(fault),
            Err(Pause::Later) => unreachable!("the first row is waited for"),
            Ok(None) => (None, None, Box::new(Text::new(settings.environment(&settings.given)))),
            Ok(Some(Format::Json)) => (None, None, Box::new(Values::default())),
            Ok(Some(Format::Table(table))) => (Some(table.columns.clone()), table.header.clone(), Box::new(table)),
            Ok(Some(Format::Download(rows))) => (Some(rows.columns.clone()), None, Box::new(rows)),
        };
        source.notes.extend(columns.map(|columns| columns.note("columns")).transpose()?);
        let header = header.filter(|_| source.headings.is_empty());
        let watch = settings.given.field.is_none().then(Keys::default);
        Ok(Self { source, records, settings: settings.clone(), header, count: 0, watch, failure: None })
    }

    /// What the user should be told of how the input is read, since this was last called.
    #[doc(hidden)]
    pub fn take_notes(&mut self) -> Vec<String> {
        let encoding = self.source.lines.other_encoding.take().map(|own| own.name());
        let recoded = encoding.map(|name| format!("some rows are not UTF-8, and are read as {name}; check their ids"));
        self.source.notes.drain(..).chain(recoded).collect()
    }

    /// The line that must come before the rows that [`Record::verbatim`](super::Record::verbatim) gives.
    pub(crate) fn header(&self) -> Option<&str> {
        self.header.as_deref()
    }

    /// Refills `batch` with up to `size` of the records whose number, from 1, `keep` accepts. It waits
    /// for one record, but not for more. An empty batch is the end.
    ///
    /// # Errors
    ///
    /// If the input cannot be read. A bad row is no error here; it becomes one when it is parsed.
    #[doc(hidden)]
    pub fn fill(&mut self, batch: &mut Batch, size: usize, keep: &dyn Fn(u64) -> bool) -> Result<()> {
        batch.entries.clear();
        while self.failure.is_none()
            && batch.entries.len() < size.max(1)
            && (batch.is_empty() || self.source.text.len() < BATCH_BYTES)
        {
            self.source.lines.may_wait = batch.is_empty();
            let start = self.source.text.len();
            match self.next() {
                Ok(Some(entry)) if keep(entry.number) => batch.entries.push(entry),
                Ok(Some(_)) => self.source.text.truncate(start),
                Ok(None) | Err(Pause::Later) => break,
                Err(Pause::Fault(fault)) => self.failure = Some(fault),
            }
        }
        std::mem::swap(&mut batch.text, &mut self.source.text);
        self.source.text.clear();
        self.failure.clone().filter(|_| batch.is_empty()).map_or(Ok(()), Err)
    }

    fn next(&mut self) -> Next<Entry> {
        let Some(entry) = self.records.next(&mut self.source)? else {
            // A remark below the last row of JSON or of a table comes too late for that.
            self.source.end_rows();
            let is_open = |topic| topic == Topic::H || (topic == Topic::Field && self.watch.is_some());
            self.source
                .late
                .ensure_settled(|topic| self.count == 0 || !is_open(topic) || self.settings.settles(topic))?;
            return Ok(None);
        };
        let record = Record { text: &self.source.text[entry.text.clone()], entry: &entry };
        if let Some(keys) = self.watch.as_mut().filter(|_| !matches!(entry.content, Content::Line)) {
            let remarks = keys.remarks(record, &self.settings);
            self.watch.take_if(|_| !remarks.is_empty());
            self.source.add(&remarks);
        }
        self.count += 1;
        Ok(Some(Entry { number: self.count, ..entry }))
    }

    /// The rows one by one, on this thread.
    pub fn rows(mut self) -> impl Iterator<Item = Result<Row>> {
        let (mut parser, mut batch, mut has_failed) = (RowParser::new(&self.settings), Batch::default(), false);
        std::iter::from_fn(move || match self.fill(&mut batch, 1, &|_| true) {
            Ok(()) => batch.records().next().map(|record| Ok(parser.parse(record))),
            Err(fault) => (!std::mem::replace(&mut has_failed, true)).then_some(Err(fault)),
        })
    }
}
