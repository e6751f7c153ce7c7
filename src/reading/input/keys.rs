//! From a record to its cells: by the keys of a JSON object, or the columns of a table.

use std::borrow::Cow;
use std::fmt;

use csv::StringRecord;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::batch::{Content, Record};
use super::cells::Cells;
use super::columns::{Columns, Role};
use super::plain_rows::is_plain;
use super::row_id::RowId;
use super::settings::Settings;
use crate::curves::moduli::InvariantList;
use crate::error::{Error, Remedy, Result};
use crate::reading::notation::{Remarks, Topic, is_among, topics};

/// The keys that need no note.
const USUAL_KEYS: &str = "id field modulus curve change_of_variables other genus subgroup_order order";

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
    /// As far as they can be read, so that an error can still carry the row's id; with a note if the keys are new and not the usual ones.
    pub fn cells<'a>(&mut self, record: Record<'a>, settings: &Settings) -> (Cells<'a>, Result<Option<String>>) {
        let mut cells = Cells::default();
        let outcome = match &record.entry.content {
            Content::Json => self.fill(&mut cells, record.text, settings),
            Content::Cells(row, columns) => fill_from_table(&mut cells, row, columns, record.text).map(|()| None),
            content => {
                cells.curve = Some(record.text.into());
                cells.id =
                    if let Content::Read(found) = content { found.label.as_deref().map(RowId::text) } else { None };
                Ok(None)
            }
        };
        (cells, outcome)
    }

    /// What a row may say of those below it: a field other than Q; and if it has no curve, all that a title may.
    pub fn remarks(&mut self, record: Record<'_>, settings: &Settings) -> Remarks {
        let (mut remarks, line) = (Remarks::default(), record.line());
        let (cells, _) = self.cells(record, settings);
        let may_name_field = |text: &str| !is_plain(text.as_bytes()) && topics(text).contains(&Topic::Field);
        if cells.curve.is_none() && matches!(record.entry.content, Content::Cells(..)) {
            remarks.add(line, record.text);
        } else if cells.field[0].as_deref().is_some_and(|field| !is_among(field, "Q QQ"))
            || cells.remarks.ensure_settled(|topic| topic != Topic::Field).is_err()
            || cells.curve.as_deref().is_some_and(may_name_field)
        {
            let why = format!("the row names no field, and line {line} may name one for more than its own curve");
            remarks.push(Topic::OtherRows, || Error::input(why).with_remedy(Remedy::Field));
        }
        remarks
    }

    fn fill<'a>(&mut self, cells: &mut Cells<'a>, text: &'a str, settings: &Settings) -> Result<Option<String>> {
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
        for list in InvariantList::ALL.iter().copied().filter(|_| settings.has_invariants) {
            cells
                .invariants
                .extend(keys().zip(&values).filter(|(key, _)| key == list.key()).map(|(_, own)| (list, own.clone())));
        }
        let mut note = None;
        if !self.0.as_ref().is_some_and(|known| keys().eq(known.names.iter().map(String::as_str))) {
            let columns = Columns::new(&Vec::from_iter(keys()), &settings.columns, &values, false);
            let columns = self.0.insert(columns.map_err(|fault| parsed.clone().err().unwrap_or(fault))?);
            let is_usual = keys().any(|key| key == "schema") || keys().all(|key| is_among(&key, USUAL_KEYS));
            note = columns.note("keys").ok().filter(|_| !is_usual);
        }
        let id = |i: usize, text: &str| RowId::from_json(members[i][1]).unwrap_or_else(|| RowId::text(text));
        parsed.and(cells.fill(self.0.as_ref().expect("the keys are known"), values, &id)).map(|()| note)
    }
}

/// In a table of one column, a delimiter belongs to the curve.
fn fill_from_table<'a>(cells: &mut Cells<'a>, row: &'a StringRecord, columns: &Columns, text: &'a str) -> Result<()> {
    let (wanted, values) = (columns.names.len(), row.iter().map(|cell| cell.trim().into()));
    let values = if wanted == 1 && row.len() > 1 { vec![text.into()] } else { Vec::from_iter(values) };
    let (found, has_surplus) = (values.len(), values.iter().skip(wanted).any(|cell: &Cow<'_, str>| !cell.is_empty()));
    cells.fill(columns, values, &|_, text| RowId::text(text))?;
    if columns.has(Role::Field) && cells.field[0].is_none() {
        cells.remarks.push(Topic::OtherRows, || Error::input("the row's field is empty").with_remedy(Remedy::Field));
    }
    let is_short =
        columns.roles.iter().skip(found).flatten().any(|role| matches!(role, Role::Curve | Role::H | Role::Degree));
    let why = || {
        format!("the row has {found} cells, and the header {wanted}; put quotes around a cell that holds the delimiter")
    };
    if has_surplus || is_short { Err(Error::input(why())) } else { Ok(()) }
}
