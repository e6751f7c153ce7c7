//! JSON objects as rows, and the members of a JSON array.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::cells::Cells;
use super::columns::{Choice, Columns, Role};
use super::lines::Lines;
use crate::error::{Error, Result};
use crate::limits;
use crate::moduli::InvariantList;
use crate::report::RowId;

fn bad_json(fault: serde_json::Error) -> Error {
    Error::input(format!("the row is not valid JSON: {}", fault.to_string().replace(" line 1 ", " ")))
}

/// Collects an object's members as they are written, so that a number of any size keeps its digits.
struct Members<'m, 'a>(&'m mut Vec<[&'a str; 2]>);

impl<'a> Visitor<'a> for Members<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> std::result::Result<(), M::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            self.0.push([key.get(), value.get()]);
        }
        Ok(())
    }
}

/// The content of a string, or any other value as it was written. A list loses the quotes of its members.
fn content(raw: &str) -> Cow<'_, str> {
    match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(content) if !content.contains('\\') => content.into(),
        None if raw.starts_with('[') && raw.contains('"') => raw.replace('"', "").into(),
        None => raw.into(),
        Some(_) => serde_json::from_str::<String>(raw).map_or(raw.into(), Cow::Owned),
    }
}

fn is_key_of_field(key: &str, choices: &[Choice]) -> bool {
    match choices.iter().find(|choice| choice.role == Role::Field) {
        Some(choice) => choice.column == key,
        None => Role::named(key) == Some(Role::Field),
    }
}

/// Whether all the fields in some JSON are `null` or empty; `None` if it has no key for one.
pub fn has_empty_fields_only(json: &[u8], choices: &[Choice]) -> Option<bool> {
    let json = String::from_utf8_lossy(json);
    let values = json.match_indices("\":").filter_map(|(end, _)| {
        let key = json[..end].rsplit('"').next()?;
        is_key_of_field(key, choices).then(|| json[end + 2..].trim_start())
    });
    let mut values = values.map(|value| value.starts_with("null") || value.starts_with("\"\"")).peekable();
    values.peek().is_some().then(|| values.all(|is_empty| is_empty))
}

/// The roles of the keys of the last object, which are usually those of the next.
#[derive(Default)]
pub struct Keys(Option<Columns>);

impl Keys {
    /// Fills the cells from an object or a string, as far as it can be read, so that an error can
    /// still carry the row's id. Gives a note if the keys are new and not the usual ones.
    pub fn fill<'a>(&mut self, cells: &mut Cells<'a>, text: &'a str, choices: &[Choice]) -> Result<Option<String>> {
        let text = text.trim_ascii().trim_end_matches(',');
        if text.starts_with('"') {
            cells.curve = Some(serde_json::from_str::<String>(text).map_err(bad_json)?.into());
            return Ok(None);
        } else if !text.starts_with('{') {
            return Err(Error::input("each member of a JSON array must be an object or a string"));
        }
        let mut members = Vec::with_capacity(8);
        let mut parser = serde_json::Deserializer::from_str(text);
        let parsed = parser.deserialize_map(Members(&mut members)).and_then(|()| parser.end()).map_err(bad_json);
        let is_empty = |value: &str| value == "null" || value.trim_matches(['"', ' ']).is_empty();
        cells.needs_field =
            members.iter().any(|[key, value]| is_empty(value) && is_key_of_field(&content(key), choices));
        members.retain(|[_, value]| *value != "null");
        let values: Vec<_> = members.iter().map(|[_, value]| content(value)).collect();
        let keys = || members.iter().map(|[key, _]| content(key));
        let mut note = None;
        let columns = match self.0.take().filter(|known| keys().eq(known.names.iter().map(String::as_str))) {
            Some(known) => known,
            None => {
                let columns = Columns::new(&keys().collect::<Vec<_>>(), choices, &values)
                    .map_err(|fault| parsed.clone().err().unwrap_or(fault))?;
                note = (!columns.are_own_keys() && columns.has_curve()).then(|| columns.note("keys"));
                columns
            }
        };
        let id = |i: usize, text: &str| RowId::from_json(members[i][1]).unwrap_or_else(|| RowId::text(text));
        let filled = self.0.insert(columns).fill(cells, values, &id);
        parsed.and(filled).map(|()| note)
    }
}

pub fn invariants_need_json() -> Error {
    Error::input(r#"invariants are read from rows of JSON, such as {"g2": ["1", "2", "3"]}"#)
}

/// The lists of invariants in an object, in the order of [`InvariantList::ALL`].
pub fn invariants_in(text: &str) -> Result<Vec<(InvariantList, Cow<'_, str>)>> {
    if !text.trim_ascii_start().starts_with('{') {
        return Err(invariants_need_json());
    }
    let mut members = Vec::new();
    let mut parser = serde_json::Deserializer::from_str(text.trim_ascii().trim_end_matches(','));
    parser.deserialize_map(Members(&mut members)).map_err(bad_json)?;
    let under = |list: &InvariantList| {
        let own = members.iter().filter(|[key, value]| content(key) == list.key() && *value != "null");
        own.map(|[_, value]| (*list, content(value))).collect::<Vec<_>>()
    };
    Ok(InvariantList::ALL.iter().flat_map(under).collect())
}

/// Cuts JSON values that are in an array or spread over lines.
#[derive(Default)]
pub struct Values {
    /// Whether an array has been opened and not closed.
    pub in_array: bool,
}

impl Values {
    /// Appends one value, and gives its first line. It is found by its brackets and quotes alone, so
    /// that a bad one costs no other.
    pub fn next(&mut self, lines: &mut Lines, bytes: &mut Vec<u8>) -> Option<usize> {
        let start = bytes.len();
        let mut first_line = None;
        let mut depth = 0usize;
        let mut in_string = false;
        let mut is_escaped = false;
        while let Some(byte) = lines.take_byte() {
            // No JSON string spans lines, so one that seems to has lost its closing quote.
            if byte == b'\n' && std::mem::take(&mut in_string) && bytes.trim_ascii_end().ends_with(b"},") {
                break;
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
                _ if first_line.is_none() && (byte.is_ascii_whitespace() || !byte.is_ascii() || byte == 0x1a) => {}
                // A comment between values.
                b'#' | b'/' | b'`' if first_line.is_none() => {
                    while lines.take_byte().is_some_and(|byte| byte != b'\n') {}
                }
                _ => {
                    first_line.get_or_insert(lines.number);
                    if bytes.len() - start <= limits::LINE_BYTES {
                        bytes.push(if byte == b'\n' { b' ' } else { byte });
                    }
                    match byte {
                        b'"' if !is_escaped => in_string = !in_string,
                        b'{' | b'[' if !in_string => depth += 1,
                        b'}' | b']' if !in_string => depth = depth.saturating_sub(1),
                        _ => {}
                    }
                    is_escaped = in_string && byte == b'\\' && !is_escaped;
                    if byte == b'}' && depth == 0 && !in_string {
                        break;
                    }
                }
            }
        }
        first_line
    }
}
