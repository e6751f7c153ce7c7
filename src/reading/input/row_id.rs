//! The name that a row of input gave itself.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

/// Any JSON value, kept as it was written, so that a number of any size keeps its digits.
///
/// It displays as the text of a string, but with JSON's escapes, so that it stays on one line and
/// cannot move a terminal's cursor.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub struct RowId(Box<RawValue>);

impl RowId {
    /// A string.
    pub fn text(text: &str) -> Self {
        Self(serde_json::value::to_raw_value(text).expect("every string is JSON"))
    }

    /// A number.
    pub(crate) fn number(number: u64) -> Self {
        Self(serde_json::value::to_raw_value(&number).expect("every integer is JSON"))
    }

    /// The value that this JSON spells, if it is JSON.
    pub(crate) fn from_json(json: &str) -> Option<Self> {
        RawValue::from_string(json.replace(['\n', '\r'], " ")).ok().map(Self)
    }

    /// The value as JSON.
    pub fn json(&self) -> &str {
        self.0.get()
    }

    /// The text of a string, or the JSON of any other value.
    pub fn unescaped(&self) -> String {
        serde_json::from_str(self.json()).unwrap_or_else(|_| self.json().to_owned())
    }
}

impl PartialEq for RowId {
    fn eq(&self, other: &Self) -> bool {
        self.json() == other.json()
    }
}

impl Eq for RowId {}

impl fmt::Display for RowId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let json = self.json();
        f.write_str(json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(json))
    }
}
