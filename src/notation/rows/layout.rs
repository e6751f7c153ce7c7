//! How a record becomes a row.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::table::Table;
use super::{Row, line_too_long};
use crate::{Error, Result, limits};

#[derive(Clone, Debug)]
pub enum Layout {
    /// A curve or a JSON object on each line.
    Lines,
    /// JSON values, in an array or spread over lines.
    Values,
    Table(Table),
}

impl Layout {
    /// Fills `row` as far as it can be read, so that an error can still carry the row's id.
    pub fn fill<'a>(&self, row: &mut Row<'a>, record: &'a [u8]) -> Result<()> {
        if record.len() > limits::LINE_BYTES {
            return Err(line_too_long());
        }
        let text = std::str::from_utf8(record).map_err(|fault| {
            Error::input(format!(
                "byte {} of the row is not UTF-8; save the file as UTF-8 or UTF-16",
                fault.valid_up_to() + 1
            ))
        })?;
        let trimmed = text.trim_ascii();
        match self {
            Self::Table(table) => table.fill(row, text),
            _ if trimmed.starts_with('{') => fill_from_object(row, trimmed.trim_end_matches(',')),
            Self::Values if trimmed.starts_with('"') => {
                row.set("curve", serde_json::from_str::<String>(trimmed).map_err(bad_json)?.into())
            }
            Self::Values => Err(Error::input("each member of a JSON array must be an object or a string")),
            Self::Lines => {
                // A comment may follow a curve.
                row.curve =
                    Some(memchr::memchr(b'#', record).map_or(text, |start| &text[..start]).trim_ascii_end().into());
                Ok(())
            }
        }
    }

    /// The line that a filter must pass on before any row.
    pub fn header(&self) -> Option<&[u8]> {
        match self {
            Self::Table(table) => Some(&table.header),
            _ => None,
        }
    }
}

fn bad_json(fault: serde_json::Error) -> Error {
    Error::input(format!("the row is not valid JSON: {}", fault.to_string().replace(" line 1 ", " ")))
}

fn fill_from_object<'a>(row: &mut Row<'a>, text: &'a str) -> Result<()> {
    let mut parser = serde_json::Deserializer::from_str(text);
    let filled = parser.deserialize_map(Filler(row)).map_err(bad_json)?;
    parser.end().map_err(bad_json).and(filled)
}

/// Values stay as written, so that a number of any size keeps its digits.
struct Filler<'r, 'a>(&'r mut Row<'a>);

impl<'a> Visitor<'a> for Filler<'_, 'a> {
    type Value = Result<()>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> std::result::Result<Self::Value, M::Error> {
        let mut outcome = Ok(());
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            let (key, raw) = (string_value(key.get()), value.get());
            let value = match raw {
                "null" => continue,
                _ if key.trim().eq_ignore_ascii_case("id") && raw.contains(['\n', '\r']) => {
                    raw.replace(['\n', '\r'], " ").into()
                }
                _ if key.trim().eq_ignore_ascii_case("id") => raw.into(),
                _ => string_value(raw),
            };
            outcome = outcome.and(self.0.set(&key, value));
        }
        Ok(outcome)
    }
}

/// The content of a JSON string, or any other value as it was written.
fn string_value(raw: &str) -> Cow<'_, str> {
    match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(content) if !content.contains('\\') => content.into(),
        _ => serde_json::from_str::<String>(raw).map_or(raw.into(), Cow::Owned),
    }
}
