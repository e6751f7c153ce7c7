//! Cutting the input into records.

use std::io::{self, Read};
use std::ops::Range;

use super::Layout;
use super::detect::{find_layout, is_blank_or_comment};
use super::lines::Lines;
use crate::limits;

/// A quoted cell may span this many lines.
const CELL_LINES: usize = 20;
const BATCH_BYTES: usize = 1 << 17;

/// Consecutive records in one buffer, each with its line number.
#[derive(Default)]
pub struct Batch {
    bytes: Vec<u8>,
    spans: Vec<(usize, Range<usize>)>,
}

impl Batch {
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, &[u8])> {
        self.spans.iter().map(|(line, span)| (*line, &self.bytes[span.clone()]))
    }
}

pub struct Records {
    lines: Lines,
    layout: Layout,
    /// The number of a first line that was passed over as a title.
    pub title: Option<usize>,
    /// Whether a JSON array has been opened and not closed.
    in_array: bool,
    count: u64,
}

impl Records {
    pub fn new(source: Box<dyn Read + Send>) -> io::Result<Self> {
        let mut lines = Lines::new(source)?;
        let (layout, title) = find_layout(&mut lines)?;
        Ok(Self { lines, layout, title, in_array: false, count: 0 })
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Refills `batch` with up to `size` of the records whose index `keep` accepts. It waits for
    /// one record, but not for more. An empty batch is the end.
    pub fn fill(&mut self, batch: &mut Batch, size: usize, keep: impl Fn(u64) -> bool) -> io::Result<()> {
        batch.bytes.clear();
        batch.spans.clear();
        while batch.spans.is_empty() || (batch.len() < size && batch.bytes.len() < BATCH_BYTES && self.lines.is_ready())
        {
            let start = batch.bytes.len();
            let found = if matches!(self.layout, Layout::Values) {
                self.value(&mut batch.bytes)?
            } else {
                self.line(&mut batch.bytes)?
            };
            let Some(line) = found else { break };
            let record = &batch.bytes[start..];
            let is_record = !is_blank_or_comment(record)
                && !matches!(&self.layout, Layout::Table(table) if table.is_filler(record));
            if is_record && keep(self.count) {
                batch.spans.push((line, start..batch.bytes.len()));
            } else {
                batch.bytes.truncate(start);
            }
            self.count += u64::from(is_record);
        }
        Ok(())
    }

    /// Appends one line, or for a table the lines of one row, and gives the number of the first.
    fn line(&mut self, bytes: &mut Vec<u8>) -> io::Result<Option<usize>> {
        let start = bytes.len();
        if !self.lines.read(bytes)? {
            return Ok(None);
        }
        let (number, end) = (self.lines.number, bytes.len());
        let Layout::Table(table) = &self.layout else { return Ok(Some(number)) };
        let is_open = |record: &[u8]| memchr::memchr_iter(b'"', record).count() % 2 == 1;
        let mut joined = Vec::new();
        while is_open(&bytes[start..]) && joined.len() < CELL_LINES && bytes.len() - start < BATCH_BYTES {
            let mut line = Vec::new();
            if !self.lines.read(&mut line)? {
                break;
            }
            bytes.extend(b"\n".iter().chain(&line));
            joined.push(line);
        }
        // A stray quote must not swallow the rows below it.
        if !joined.is_empty() && (is_open(&bytes[start..]) || !table.is_one_row(&bytes[start..])) {
            bytes.truncate(end);
            joined.into_iter().rev().for_each(|line| self.lines.unread(line));
        }
        Ok(Some(number))
    }

    /// Appends one JSON value, found by its brackets and quotes alone, so that a bad one costs no other.
    fn value(&mut self, bytes: &mut Vec<u8>) -> io::Result<Option<usize>> {
        let (start, mut first_line) = (bytes.len(), None);
        let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
        while let Some(byte) = self.lines.byte()? {
            // No JSON string spans lines, so one that seems to has lost its closing quote.
            if byte == b'\n' {
                self.lines.number += 1;
                if std::mem::take(&mut in_string) && bytes.trim_ascii_end().ends_with(b"},") {
                    break;
                }
            }
            let is_outside = depth == 0 && !in_string;
            match byte {
                b'[' if is_outside && !self.in_array && first_line.is_none() => self.in_array = true,
                b']' | b',' if is_outside => {
                    self.in_array &= byte == b',';
                    if first_line.is_some() {
                        break;
                    }
                }
                _ if first_line.is_none() && byte.is_ascii_whitespace() => {}
                // A comment between values.
                b'#' | b'/' | b'`' if first_line.is_none() => _ = self.lines.read(&mut Vec::new())?,
                _ => {
                    first_line.get_or_insert(self.lines.number + 1);
                    if bytes.len() - start <= limits::LINE_BYTES {
                        bytes.push(if b"\n\r".contains(&byte) { b' ' } else { byte });
                    }
                    match byte {
                        b'"' if !escaped => in_string = !in_string,
                        b'{' | b'[' if !in_string => depth += 1,
                        b'}' | b']' if !in_string => depth = depth.saturating_sub(1),
                        _ => {}
                    }
                    escaped = in_string && byte == b'\\' && !escaped;
                    if byte == b'}' && depth == 0 && !in_string {
                        break;
                    }
                }
            }
        }
        if first_line.is_none() && std::mem::take(&mut self.in_array) {
            return Err(io::Error::other("the JSON array has no closing bracket, so the file may be cut short"));
        }
        Ok(first_line)
    }
}
