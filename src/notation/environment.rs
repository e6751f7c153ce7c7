//! The names that earlier statements have given a meaning.

use std::collections::HashMap;

use super::field_name::FieldName;
use super::value::Value;
use crate::algebra::greek;
use crate::error::Result;

/// A file that assigns more names than this is a list of curves, and the formulas are forgotten.
const MOST_NAMES: usize = 10_000;
const PLAIN_LETTERS: [&str; 3] = ["x", "y", "a"];

/// Which of the two polynomials of a pair comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairOrder {
    /// `[f, h]`, as in the LMFDB, Sage, Magma and GP.
    FThenH,
    /// `[h, f]`, as the equation y² + h·y = f has them.
    HThenF,
}

#[derive(Clone, Debug, Default)]
pub struct Environment {
    /// A statement that failed leaves its error, so that no earlier meaning of the name is used instead.
    names: HashMap<String, Result<Value>>,
    /// The field that was declared last. It is that of the curves which name none.
    pub(super) field: Option<Result<FieldName>>,
    /// The name of the generator of the field that was given beside the text.
    pub given_generator: Option<String>,
    /// The order of pairs, if it was given beside the text.
    pub pairs: Option<PairOrder>,
    /// Whether the text may be a family.
    pub parameter: Option<ParameterName>,
}

/// Which names of several letters may be the parameter of a family.
#[derive(Clone, Debug)]
pub enum ParameterName {
    /// Such as `lambda`.
    AnyGreek,
    Given(String),
}

impl ParameterName {
    pub fn new(given: Option<&str>) -> Self {
        given.map_or(Self::AnyGreek, |name| Self::Given(name.to_owned()))
    }

    pub(super) fn allows(&self, name: &str) -> bool {
        match self {
            Self::AnyGreek => greek(name).is_some(),
            Self::Given(own) => own == name,
        }
    }
}

impl Environment {
    /// For a text that is read in a field whose generator has this name.
    pub fn with_generator(name: Option<&str>) -> Self {
        Self { given_generator: name.map(str::to_owned), ..Self::default() }
    }

    pub(super) fn get(&self, name: &str) -> Option<&Result<Value>> {
        self.names.get(name)
    }

    pub(super) fn bind(&mut self, name: &str, value: Result<Value>) {
        if self.names.len() >= MOST_NAMES {
            let is_short_lived = |value: &Value| match value {
                Value::Formula(term) => term.as_symbol().is_none() && !term.is_constant(),
                _ => !matches!(value, Value::Field(_) | Value::Ring(..)),
            };
            self.names
                .retain(|name, value| name.len() == 1 || value.as_ref().is_ok_and(|value| !is_short_lived(value)));
        }
        self.names.insert(name.to_owned(), value);
    }

    /// The field that a curve in x is over, unless it names another.
    pub fn field(&self) -> Result<Option<FieldName>> {
        self.field.clone().transpose()
    }

    /// Whether nothing has been declared that could change the meaning of a plain row.
    pub fn is_blank(&self) -> bool {
        self.field.is_none() && PLAIN_LETTERS.iter().all(|name| self.get(name).is_none())
    }

    /// Whether x is a variable of that name, and y and a have no values.
    pub fn has_plain_letters(&self) -> bool {
        let is_x = |value: &Result<Value>| matches!(value, Ok(Value::Formula(term)) if term.as_symbol().is_some_and(|own| own.name == "x"));
        self.get("x").is_none_or(is_x) && self.get("y").is_none() && self.get("a").is_none()
    }

    pub fn has_no_names(&self) -> bool {
        self.names.is_empty()
    }

    /// Only what a plain row can depend on: the field, and the letters x, y and a.
    #[must_use]
    pub fn for_plain_rows(&self) -> Self {
        let names =
            PLAIN_LETTERS.into_iter().filter_map(|name| Some((name.to_owned(), self.get(name)?.clone()))).collect();
        Self {
            names,
            field: self.field.clone(),
            given_generator: self.given_generator.clone(),
            pairs: self.pairs,
            parameter: self.parameter.clone(),
        }
    }

    /// The names whose value passes a test.
    pub(super) fn names_of(&self, test: impl Fn(&Value) -> bool) -> Vec<String> {
        self.names.iter().filter(|(_, value)| value.as_ref().is_ok_and(&test)).map(|(name, _)| name.clone()).collect()
    }
}
