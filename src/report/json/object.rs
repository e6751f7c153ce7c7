//! An object of JSON, written key by key.

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::error::Result;
use crate::questions::GroupName;
use crate::reading::input::RowId;
use crate::reading::{Curve, Family, Field};

/// The value of `schema` in every row.
pub const SCHEMA: u32 = 1;

/// Its keys and values so far, each after a comma.
#[derive(Clone)]
pub struct Object(Vec<u8>);

/// Numbers that can be long are strings.
pub fn texts(values: impl IntoIterator<Item: ToString>) -> Vec<String> {
    values.into_iter().map(|value| value.to_string()).collect()
}

impl Object {
    pub fn new() -> Self {
        Self(Vec::with_capacity(256))
    }

    pub fn row() -> Self {
        Self::new().with("schema", SCHEMA)
    }

    /// A row that starts by repeating its question.
    pub fn about(curve: &Curve, id: Option<&RowId>) -> Self {
        let row = Self::row().with("id", id).with_field(curve.field()).with("curve", curve.to_string());
        row.with_some("change_of_variables", curve.change_of_variables()).with("genus", curve.genus())
    }

    pub fn about_family(family: &Family, id: Option<&RowId>) -> Self {
        let row = Self::row().with("id", id).with_field(family.field()).with("curve", family.to_string());
        row.with("genus", family.genus())
            .with_some("parameter", (family.parameters().len() == 1).then(|| family.parameter()))
            .with("parameters", family.parameters())
    }

    pub fn with(mut self, key: &str, value: impl Serialize) -> Self {
        [",\"", key, "\":"].iter().for_each(|part| self.0.extend_from_slice(part.as_bytes()));
        serde_json::to_writer(&mut self.0, &value).expect("every value is JSON");
        self
    }

    /// The key is absent if there is no value.
    pub fn with_some(self, key: &str, value: Option<impl Serialize>) -> Self {
        value.into_iter().fold(self, |object, value| object.with(key, value))
    }

    /// The key is absent if the list is empty.
    pub fn with_any(self, key: &str, list: &[impl Serialize]) -> Self {
        self.with_some(key, Some(list).filter(|list| !list.is_empty()))
    }

    pub fn with_field(self, field: &Field) -> Self {
        let [size, modulus] = field.printed();
        self.with("field", size).with_some("modulus", (field.degree() > 1).then_some(modulus))
    }

    pub fn with_group(self, group: &GroupName) -> Self {
        let object = self.with("order", group.order).with("reduced", &group.reduced);
        object.with("structure", &group.structure).with("id", group.small_group_id)
    }

    /// The four columns that a group has in CSV, each with this in front of its name.
    pub fn with_columns_of(self, prefix: &str, group: &GroupName) -> Self {
        let key = |name: &str| [prefix, name].concat();
        let object = self.with(&key("order"), group.order).with(&key("reduced"), &group.reduced);
        let id = group.small_group_id.map(|id| format!("{id:?}"));
        object.with(&key("structure"), &group.structure).with_some(&key("small_group"), id)
    }

    pub fn text(&self) -> String {
        format!("{{{}}}", String::from_utf8_lossy(&self.0[1..]))
    }

    /// Appends it as a line. It has a key at least.
    pub fn write(self, out: &mut Vec<u8>) -> Result<()> {
        [b"{", &self.0[1..], b"}\n"].iter().for_each(|part| out.extend_from_slice(part));
        Ok(())
    }
}

impl Serialize for Object {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        RawValue::from_string(self.text()).expect("an object is JSON").serialize(serializer)
    }
}
