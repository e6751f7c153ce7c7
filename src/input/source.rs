//! Bytes as they arrive: unpacked, and in UTF-8 if they were in UTF-16.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::Duration;

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

const CHUNK_BYTES: usize = 1 << 17;
/// A pipe that is silent this long is taken to be waiting for an answer to what it has sent.
const BRIEF_WAIT: Duration = Duration::from_millis(200);

pub type Bytes = Box<dyn Read + Send>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wait {
    No,
    Briefly,
    AsLongAsItTakes,
}

pub enum Source {
    /// A file, whose next bytes are always there.
    Stored(Bytes),
    /// A pipe or a terminal. A thread reads it, so that a wait can be given up.
    Live(Receiver<io::Result<Vec<u8>>>),
}

impl Source {
    pub fn stored(bytes: Bytes) -> io::Result<Self> {
        decoded(bytes, true).map(Self::Stored)
    }

    pub fn live(bytes: Bytes) -> io::Result<Self> {
        let (sender, receiver) = sync_channel(4);
        let forward = move || {
            let mut buffer = vec![0; CHUNK_BYTES];
            let outcome = decoded(bytes, true).and_then(|mut bytes| {
                while let length @ 1.. = read_some(&mut bytes, &mut buffer)?
                    && sender.send(Ok(buffer[..length].to_vec())).is_ok()
                {}
                Ok(())
            });
            // Nobody is listening once the reader has been dropped.
            let _ = outcome.map_err(|fault| sender.send(Err(fault)));
        };
        std::thread::Builder::new().spawn(forward).map(|_| Self::Live(receiver))
    }

    /// Appends more bytes, and tells how many: 0 at the end, and `None` if none came in time.
    pub fn read_into(&mut self, buffer: &mut Vec<u8>, wait: Wait) -> io::Result<Option<usize>> {
        let chunk = match (self, wait) {
            (Self::Stored(bytes), _) => return bytes.take(CHUNK_BYTES as u64).read_to_end(buffer).map(Some),
            (Self::Live(chunks), Wait::No) => chunks.recv_timeout(Duration::ZERO),
            (Self::Live(chunks), Wait::Briefly) => chunks.recv_timeout(BRIEF_WAIT),
            (Self::Live(chunks), Wait::AsLongAsItTakes) => chunks.recv().map_err(Into::into),
        };
        match chunk {
            Ok(chunk) => Ok(Some(io::Write::write(buffer, &chunk?)?)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Ok(Some(0)),
        }
    }
}

fn read_some(bytes: &mut Bytes, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match bytes.read(buffer) {
            Err(fault) if fault.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

/// Tells the encoding from the first four bytes.
fn decoded(mut bytes: Bytes, may_be_packed: bool) -> io::Result<Bytes> {
    let mut start = Vec::new();
    (&mut bytes).take(4).read_to_end(&mut start)?;
    let refuse = |what: &str, remedy: &str| Err(io::Error::other(format!("it is {what}; {remedy}")));
    let whole = Box::new(Cursor::new(start.clone()).chain(bytes));
    let encoding = match start[..] {
        [0x1f, 0x8b, ..] if may_be_packed => return decoded(Box::new(MultiGzDecoder::new(whole)), false),
        [b'P', b'K', 3, 4] => {
            return refuse("a workbook (.xlsx, .ods) or another zip archive", "save the sheet as CSV");
        }
        [0xd0, 0xcf, 0x11, 0xe0] => return refuse("an Excel workbook (.xls)", "save the sheet as CSV"),
        [b'%', b'P', b'D', b'F'] => return refuse("a PDF document", "copy its curves into a text file"),
        [b'B', b'Z', b'h', _] | [0xfd, b'7', b'z', b'X'] | [0x28, 0xb5, 0x2f, 0xfd] | [0x1f, 0x8b, ..] => {
            return refuse("compressed, and not with gzip alone", "unpack it first");
        }
        [0xff, 0xfe, 0, 0] | [0, 0, ..] | [_, 0, 0, 0] => return refuse("binary, or in UTF-32", "save it as UTF-8"),
        // Without a byte-order mark, UTF-16 shows in the zero half of an ASCII character.
        [0xff, 0xfe, ..] | [_, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, _, ..] => UTF_16BE,
        _ => return Ok(whole),
    };
    Ok(Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(whole)))
}
