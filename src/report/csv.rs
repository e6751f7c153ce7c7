//! Rows of JSON as lines of CSV.

use serde_json::Value;

use super::format::Origin;
use super::json::Object;
use crate::reading::input::RowId;

/// A list has spaces between its members, and `null` is `unknown`.
fn text(value: &Value) -> String {
    match value {
        Value::Null => "unknown".into(),
        Value::String(text) => text.clone(),
        Value::Array(members) => Vec::from_iter(members.iter().map(text)).join(" "),
        other => other.to_string(),
    }
}

/// A spreadsheet would run a cell that starts like a formula, unless ' comes first. An integer that was computed is left as it is.
fn cell(text: String, is_computed: bool) -> String {
    let is_integer = is_computed && text.strip_prefix('-').is_some_and(|rest| rest.bytes().all(|c| c.is_ascii_digit()));
    let is_formula = text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    let text = if is_formula && !is_integer { format!("'{text}") } else { text };
    // Quotes also keep a spreadsheet that splits at semicolons from starting a new cell.
    if text.contains([',', ';', '"', '\t', '\r', '\n']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub struct Csv {
    pub(super) columns: &'static str,
    /// A row of JSON for each line.
    pub(super) records: Vec<u8>,
}

impl Csv {
    pub fn new(columns: &'static str, rows: impl IntoIterator<Item = Object>) -> Self {
        Self { columns, records: rows.into_iter().map(|row| row.text()).collect::<String>().into() }
    }

    /// For an answer that belongs to no row.
    pub fn with_header(&self) -> String {
        format!("{}\n{}", self.columns, self.lines(Origin::default()))
    }

    /// The columns `id` and `line` come from the origin, and the others are keys of the records. Of two equal keys the later counts.
    pub fn lines(&self, origin: Origin<'_>) -> String {
        let line = |record: serde_json::Result<Value>| {
            let record = record.expect("the records are JSON");
            let of_column = |name| match name {
                "id" => cell(origin.id.map(RowId::unescaped).unwrap_or_default(), false),
                "line" => origin.line().map(|line| line.to_string()).unwrap_or_default(),
                key => cell(record.get(key).map(text).unwrap_or_default(), true),
            };
            Vec::from_iter(self.columns.split(',').map(of_column)).join(",") + "\n"
        };
        serde_json::Deserializer::from_slice(&self.records).into_iter().map(line).collect()
    }
}

/// The line that stands for a row that failed.
pub fn failure(columns: &'static str, origin: Origin<'_>, error: &str) -> String {
    let place = origin.line().map(|line| format!("line {line}: ")).unwrap_or_default();
    Csv::new(columns, [Object::new().with("error", place + error.lines().next().unwrap_or_default())]).lines(origin)
}
