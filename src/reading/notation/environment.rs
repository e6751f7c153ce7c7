//! The names that earlier statements have given a meaning, and what is said beside the text.

use std::collections::HashMap;

use super::language::Language;
use super::value::Value;
use crate::algebra::greek;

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
    pub(super) names: HashMap<String, Value>,
    pub(super) language: Language,
    /// The name of the generator of the field that was given beside the text.
    pub given_generator: Option<String>,
    /// The order of pairs, if it was given beside the text.
    pub pairs: Option<PairOrder>,
    /// Whether a text with just two curves is one question.
    pub has_two_curves: bool,
    /// Whether the text may be a family.
    pub parameter: Option<ParameterName>,
}

/// Which names of several letters may be a parameter of a family.
#[derive(Clone, Debug)]
pub enum ParameterName {
    /// Such as `lambda` and `b_2`.
    Usual,
    /// With commas between them.
    Given(String),
}

impl ParameterName {
    pub fn new(given: Option<&str>) -> Self {
        given.map_or(Self::Usual, |name| Self::Given(name.to_owned()))
    }

    pub(super) fn is_usual(name: &str) -> bool {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('_');
        greek(stem).is_some() || (stem.chars().count() == 1 && !"xyXY".contains(stem))
    }

    pub(super) fn allows(&self, name: &str) -> bool {
        Self::is_usual(name) || matches!(self, Self::Given(list) if list.split(',').any(|own| own.trim() == name))
    }
}

impl Environment {
    /// For a text that is read in a field whose generator has this name.
    pub fn with_generator(name: Option<&str>) -> Self {
        Self { given_generator: name.map(str::to_owned), ..Self::default() }
    }

    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        self.names.get(name)
    }
}
