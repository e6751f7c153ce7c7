//! JSON objects as rows.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::cells::Cells;
use super::columns::{Choice, Columns};
use crate::error::{Error, Result};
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
        members.retain(|[_, value]| *value != "null");
        let values: Vec<_> = members.iter().map(|[_, value]| content(value)).collect();
        let keys = || members.iter().map(|[key, _]| content(key));
        let mut note = None;
        let columns = match self.0.take().filter(|known| keys().eq(known.names.iter().map(String::as_str))) {
            Some(known) => known,
            None => {
                let columns = Columns::new(&keys().collect::<Vec<_>>(), choices, &values)
                    .map_err(|fault| parsed.clone().err().unwrap_or(fault))?;
                note = (!columns.are_usual_keys() && columns.has_curve()).then(|| columns.note("keys"));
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
