//! Lines of bounded length, with any line ending, and a look ahead at those that follow.

use std::borrow::Cow;
use std::io;
use std::ops::Range;

use super::source::{Source, Wait};
use crate::error::{Error, Result};
use crate::limits;
use crate::notation::{CUT_SHORT, too_many_bytes};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub struct Lines {
    source: Source,
    /// Every line ending in it is `\n`.
    buffer: Vec<u8>,
    /// Where the bytes that have not been taken start.
    start: usize,
    after_return: bool,
    has_ended: bool,
    /// Reported once the whole lines before it have been taken.
    failure: Option<io::Error>,
    /// The number of the next line, from 1.
    pub number: usize,
}

/// A line, by its place among the bytes that have not been taken.
#[derive(Clone)]
pub struct Line {
    range: Range<usize>,
    /// Where the next one starts.
    pub end: usize,
}

pub enum Ahead {
    Line(Line),
    End,
    /// Nothing came in time.
    Later,
}

impl Ahead {
    pub fn line(self) -> Option<Line> {
        if let Self::Line(line) = self { Some(line) } else { None }
    }
}

/// UTF-8; or else Windows-1252, in which Excel saves CSV in western countries.
pub fn text_of(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.len() > limits::LINE_BYTES {
        return Err(too_many_bytes("line"));
    }
    Ok(std::str::from_utf8(bytes).map_or_else(|_| windows_1252(bytes).into(), Cow::Borrowed))
}

#[cold]
fn windows_1252(bytes: &[u8]) -> String {
    let mut text = "\0".repeat(3 * bytes.len());
    let (.., length, _) =
        encoding_rs::WINDOWS_1252.new_decoder_without_bom_handling().decode_to_str(bytes, &mut text, true);
    text.truncate(length);
    text
}

impl Lines {
    pub fn new(source: Source) -> Self {
        Self { source, buffer: Vec::new(), start: 0, after_return: false, has_ended: false, failure: None, number: 1 }
    }

    /// The bytes that have arrived and have not been taken.
    #[inline]
    pub fn rest(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// The first of those bytes, up to this many.
    pub fn start(&self, length: usize) -> &[u8] {
        &self.rest()[..self.rest().len().min(length)]
    }

    /// Whether more bytes came.
    pub fn fetch(&mut self, wait: Wait) -> bool {
        if self.has_ended {
            return false;
        }
        self.buffer.drain(..std::mem::take(&mut self.start));
        let old = self.buffer.len();
        match self.source.read_into(&mut self.buffer, wait) {
            Ok(None) => return false,
            Ok(Some(length)) => self.has_ended = length == 0,
            Err(fault) => (self.has_ended, self.failure) = (true, Some(fault)),
        }
        if self.after_return || memchr::memchr(b'\r', &self.buffer[old..]).is_some() {
            for byte in self.buffer.split_off(old) {
                if byte != b'\n' || !self.after_return {
                    self.buffer.push(if byte == b'\r' { b'\n' } else { byte });
                }
                self.after_return = byte == b'\r';
            }
        }
        !self.has_ended || self.buffer.len() > old
    }

    /// Why the input ended early, if it did.
    pub fn take_failure(&mut self) -> io::Result<()> {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// The line that starts at this place among the bytes not taken. Of one that is too long, the middle
    /// is dropped, and enough is kept that it is still too long.
    #[inline]
    pub fn line_at(&mut self, start: usize, wait: Wait) -> Ahead {
        let mut searched = start;
        loop {
            if let Some(length) = memchr::memchr(b'\n', self.rest().get(searched..).unwrap_or_default()) {
                return Ahead::Line(self.line(start..searched + length, 1));
            }
            searched = self.rest().len().clamp(start, start + limits::LINE_BYTES + BYTE_ORDER_MARK.len() + 1);
            self.buffer.truncate(self.start + searched);
            if !self.fetch(wait) {
                // A line that a failure cut short could be another curve.
                let is_last_line = searched > start && self.failure.is_none();
                return match (self.has_ended, is_last_line) {
                    (true, true) => Ahead::Line(self.line(start..searched, 0)),
                    (true, false) => Ahead::End,
                    (false, _) => Ahead::Later,
                };
            }
        }
    }

    #[inline]
    fn line(&self, range: Range<usize>, ending: usize) -> Line {
        // Files that were joined have byte-order marks in the middle too.
        let mark = if self.rest()[range.clone()].starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Line { range: range.start + mark..range.end, end: range.end + ending }
    }

    #[inline]
    pub fn bytes(&self, line: &Line) -> &[u8] {
        &self.rest()[line.range.clone()]
    }

    /// The text of a line. Of one that is too long, only as much as tells what it assigns, with the fault.
    pub fn text_or_start(&self, line: &Line) -> (String, Option<Error>) {
        const SHOWN_BYTES: usize = 200;
        match text_of(self.bytes(line)) {
            Ok(text) => (text.into_owned(), None),
            Err(fault) => {
                let start = String::from_utf8_lossy(&self.bytes(line)[..SHOWN_BYTES]);
                let start = start.split(['(', '[', '{', ';', '#', '"']).next().unwrap_or("");
                (format!("{start}{CUT_SHORT}"), Some(fault))
            }
        }
    }

    /// Takes the first line.
    #[inline]
    pub fn take(&mut self, line: &Line) {
        self.start += line.end;
        self.number += 1;
    }

    /// Takes this many bytes, whatever lines they hold.
    pub fn take_bytes(&mut self, count: usize) {
        self.number += memchr::memchr_iter(b'\n', &self.rest()[..count]).count();
        self.start += count;
    }

    /// Takes the next byte, for input that is not cut by lines.
    pub fn take_byte(&mut self) -> Option<u8> {
        while self.rest().is_empty() && self.fetch(Wait::AsLongAsItTakes) {}
        let byte = *self.rest().first()?;
        self.start += 1;
        self.number += usize::from(byte == b'\n');
        Some(byte)
    }
}
