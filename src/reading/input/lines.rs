//! Lines of bounded length, with any line ending, and a look ahead at those that follow.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};
use std::ops::Range;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use crate::error::{Error, Result};
use crate::limits;
use crate::reading::notation::too_many_bytes;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const CHUNK_BYTES: usize = 1 << 17;

/// Why no line is given, though the input has not ended.
#[derive(derive_more::From)]
pub enum Pause {
    /// It has not come yet. That decides when a row is passed on, and never what is read.
    Later,
    Fault(Error),
}

/// The next line or record; `None` at the end.
pub type Next<T> = std::result::Result<Option<T>, Pause>;

#[derive(Default)]
pub struct Lines {
    /// `None` once it has ended.
    source: Option<Box<dyn Read + Send>>,
    /// Every line ending in it is `\n`.
    buffer: Vec<u8>,
    /// Where the bytes that have not been taken start.
    start: usize,
    after_return: bool,
    /// Whether to wait for bytes that have not come.
    pub may_wait: bool,
    /// The number of the next line, from 1.
    pub number: usize,
    /// That of a line which was not in UTF-8.
    pub other_encoding: Option<&'static Encoding>,
}

/// A line, by its place among the bytes that have not been taken.
#[derive(Clone)]
pub struct Span {
    range: Range<usize>,
    /// Where the next one starts.
    pub end: usize,
}

impl Span {
    /// Its place once the lines up to an earlier one are taken.
    pub fn after_taking(&self, earlier: &Self) -> Self {
        Self { range: self.range.start - earlier.end..self.range.end - earlier.end, end: self.end - earlier.end }
    }
}

impl Lines {
    /// A byte-order mark tells UTF-16.
    pub fn new(mut bytes: impl Read + Send + 'static) -> Result<Self> {
        let mut start = Vec::new();
        (&mut bytes).take(4).read_to_end(&mut start).map_err(Error::input)?;
        let whole = Cursor::new(start.clone()).chain(bytes);
        let refuse = |what: &str| Err(Error::input(format!("it is {what}")));
        let bytes: Box<dyn Read + Send> = match start[..] {
            [0x1f, 0x8b, ..] => Box::new(MultiGzDecoder::new(whole)),
            [b'P', b'K', 3, 4] | [0xd0, 0xcf, 0x11, 0xe0] => return refuse("a workbook; save the sheet as CSV"),
            [b'%', b'P', b'D', b'F'] => return refuse("a PDF document; copy its curves into a text file"),
            [b'B', b'Z', b'h', _] | [0xfd, b'7', ..] | [0x28, 0xb5, ..] => {
                return refuse("packed; unpack it");
            }
            [0, ..] | [_, 0, ..] => return refuse("binary, or UTF-16 without a byte-order mark; save it as UTF-8"),
            _ => Box::new(whole),
        };
        let source = DecodeReaderBytesBuilder::new().utf8_passthru(true).build(bytes);
        Ok(Self { source: Some(Box::new(source)), number: 1, may_wait: true, ..Self::default() })
    }

    /// The bytes that have arrived and have not been taken.
    fn rest(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    fn fetch(&mut self) -> Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let (old, source) = (self.buffer.len(), self.source.as_mut().expect("the input has not ended"));
        self.buffer.resize(old + CHUNK_BYTES, 0);
        let outcome = source.read(&mut self.buffer[old..]);
        self.buffer.truncate(old + outcome.as_ref().map_or(0, |length| *length));
        match outcome {
            Ok(0) => self.source = None,
            Err(fault) if fault.kind() != io::ErrorKind::Interrupted => return Err(Error::input(fault)),
            _ => {}
        }
        if self.after_return || memchr::memchr(b'\r', &self.buffer[old..]).is_some() {
            for byte in self.buffer.split_off(old) {
                if byte != b'\n' || !self.after_return {
                    self.buffer.push(if byte == b'\r' { b'\n' } else { byte });
                }
                self.after_return = byte == b'\r';
            }
        }
        Ok(())
    }

    /// The line that starts at this place among the bytes not taken. Of one that is too long, the middle
    /// is dropped, and enough is kept that it is still too long.
    pub fn line_at(&mut self, start: usize) -> Next<Span> {
        let mut searched = start;
        loop {
            if let Some(end) = self.line_that_has_come(searched) {
                return Ok(Some(if searched == start { end } else { self.span(start..end.range.end, 1) }));
            }
            searched = self.rest().len().clamp(start, start + limits::LINE_BYTES + BYTE_ORDER_MARK.len() + 1);
            self.buffer.truncate(self.start + searched);
            match &self.source {
                None => return Ok((searched > start).then(|| self.span(start..searched, 0))),
                Some(_) if self.may_wait => self.fetch()?,
                Some(_) => return Err(Pause::Later),
            }
        }
    }

    pub fn line_that_has_come(&self, start: usize) -> Option<Span> {
        memchr::memchr(b'\n', self.rest().get(start..)?).map(|length| self.span(start..start + length, 1))
    }

    fn span(&self, range: Range<usize>, ending: usize) -> Span {
        // Files that were joined have byte-order marks in the middle too.
        let mark = if self.rest()[range.clone()].starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Span { range: range.start + mark..range.end, end: range.end + ending }
    }

    pub fn bytes(&self, span: &Span) -> &[u8] {
        &self.rest()[span.range.clone()]
    }

    /// A short text tells little of its encoding, so the detector is given the domain of a country that uses Windows-1252.
    pub fn text(&mut self, span: &Span) -> Result<Cow<'_, str>> {
        let bytes = &self.buffer[self.start..][span.range.clone()];
        if bytes.len() > limits::LINE_BYTES {
            return Err(too_many_bytes("line", limits::LINE_BYTES));
        } else if bytes.is_ascii() {
            return Ok(str::from_utf8(bytes).expect("ASCII is UTF-8").into());
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        let encoding = detector.guess(Some(b"de"), Utf8Detection::Allow);
        self.other_encoding = self.other_encoding.or(Some(encoding).filter(|own| *own != UTF_8));
        Ok(encoding.decode_without_bom_handling(bytes).0)
    }

    /// Takes the first line, or the lines up to this one.
    pub fn take(&mut self, span: &Span) {
        self.number += 1 + self.rest()[..span.range.start].iter().filter(|byte| **byte == b'\n').count();
        self.start += span.end;
    }
}
