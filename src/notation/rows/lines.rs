//! Lines of bounded length, from UTF-8 or UTF-16 with any line ending.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::limits;

const BUFFER_BYTES: usize = 1 << 18;

pub struct Lines {
    source: BufReader<Box<dyn Read + Send>>,
    /// Lines that were looked at and given back.
    returned: VecDeque<Vec<u8>>,
    after_return: bool,
    /// The number of the last line read, from 1.
    pub number: usize,
}

impl Lines {
    pub fn new(source: Box<dyn Read + Send>) -> io::Result<Self> {
        let mut source = BufReader::with_capacity(BUFFER_BYTES, source);
        // Without a byte-order mark, UTF-16 shows in the zero half of an ASCII character.
        let encoding = match source.fill_buf()? {
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        };
        if encoding.is_some() {
            let decoded = DecodeReaderBytesBuilder::new().encoding(encoding).build(source);
            source = BufReader::with_capacity(BUFFER_BYTES, Box::new(decoded));
        }
        Ok(Self { source, returned: VecDeque::new(), after_return: false, number: 0 })
    }

    /// Whether a line can be read without waiting for more input.
    pub fn is_ready(&self) -> bool {
        !self.returned.is_empty()
            || memchr::memchr2(b'\n', b'\r', self.source.buffer().get(1..).unwrap_or_default()).is_some()
    }

    /// Gives back the last line read.
    pub fn unread(&mut self, line: Vec<u8>) {
        self.returned.push_front(line);
        self.number -= 1;
    }

    /// Appends the next line, cut one byte past the limit. False at the end of the input.
    pub fn read(&mut self, line: &mut Vec<u8>) -> io::Result<bool> {
        let start = line.len();
        if let Some(returned) = self.returned.pop_front() {
            line.extend(returned);
        } else if !self.read_source(line)? {
            return Ok(false);
        }
        self.number += 1;
        // Files that were joined have byte-order marks in the middle too.
        if line[start..].starts_with("\u{feff}".as_bytes()) {
            line.drain(start..start + 3);
        }
        Ok(true)
    }

    fn read_source(&mut self, line: &mut Vec<u8>) -> io::Result<bool> {
        let start = line.len();
        loop {
            let buffer = self.source.fill_buf()?;
            if buffer.is_empty() {
                return Ok(line.len() > start);
            } else if std::mem::take(&mut self.after_return) && buffer[0] == b'\n' {
                self.source.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let length = end.unwrap_or(buffer.len());
            line.extend_from_slice(&buffer[..length.min(limits::LINE_BYTES + 1 - (line.len() - start))]);
            self.after_return = buffer.get(length) == Some(&b'\r');
            self.source.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(true);
            }
        }
    }

    /// The next byte, for input that is not cut by lines.
    pub fn byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.source.fill_buf()?.first().copied();
        self.source.consume(usize::from(byte.is_some()));
        Ok(byte)
    }

    /// Skips white space, and gives the next bytes that have arrived.
    pub fn peek_past_space(&mut self) -> io::Result<&[u8]> {
        loop {
            match self.source.fill_buf()? {
                [0xef, 0xbb, 0xbf, ..] => self.source.consume(3),
                [byte @ (b' ' | b'\n' | b'\r'), ..] => {
                    self.number += usize::from(*byte == b'\r' || (*byte == b'\n' && !self.after_return));
                    self.after_return = *byte == b'\r';
                    self.source.consume(1);
                }
                _ => return self.source.fill_buf(),
            }
        }
    }
}
