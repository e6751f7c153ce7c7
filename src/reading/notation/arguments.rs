//! The arguments of a call.

use dashu_int::IBig;

use super::field_name::FieldName;
use super::position::{Place, quoted};
use super::term::Term;
use super::value::Value;
use crate::error::Result;

/// Whoever reads the arguments takes each out, so that none is left unused.
pub struct Arguments {
    pub place: Place,
    pub values: Vec<Value>,
    pub keywords: Vec<(String, Value)>,
}

impl Arguments {
    pub fn keyword(&mut self, names: &[&str]) -> Option<Value> {
        let index = self.keywords.iter().position(|(name, _)| names.contains(&name.as_str()))?;
        Some(self.keywords.remove(index).1)
    }

    /// The next argument, if it is of this kind.
    pub fn next_if(&mut self, wanted: fn(&Value) -> bool) -> Option<Value> {
        self.values.first().is_some_and(wanted).then(|| self.values.remove(0))
    }

    /// The next argument, or the one with such a keyword.
    pub fn next(&mut self, keywords: &[&str]) -> Result<Value> {
        self.keyword(keywords)
            .or_else(|| self.next_if(|_| true))
            .ok_or_else(|| self.place.error("an argument is missing"))
    }

    pub fn term(&mut self, keywords: &[&str]) -> Result<Term> {
        self.next(keywords)?.term(&self.place)
    }

    pub fn integer(&mut self) -> Result<IBig> {
        self.term(&[])?.integer()
    }

    pub fn field(&mut self) -> Result<FieldName> {
        self.next(&["base_ring"])?.field(&self.place)
    }

    /// The names of variables or of a generator, wherever they stand.
    pub fn names(&mut self) -> Result<Vec<String>> {
        let is_quoted = |value: &Value| match value {
            Value::List(items, _) => matches!(items.first(), Some(Value::Text(_))),
            value => matches!(value, Value::Text(_)),
        };
        let given = self
            .keyword(&["name", "names"])
            .or_else(|| Some(self.values.remove(self.values.iter().position(is_quoted)?)));
        given.map_or(Ok(Vec::new()), |value| value.names().ok_or_else(|| self.place.error("expected a name in quotes")))
    }

    pub fn finish(self, value: Value) -> Result<Value> {
        match (self.keywords.first(), self.values.is_empty()) {
            (Some((name, _)), _) => Err(self.place.error(format!("the argument {} is not understood", quoted(name)))),
            (None, false) => Err(self.place.error("there are more arguments than are understood")),
            (None, true) => Ok(value),
        }
    }
}
