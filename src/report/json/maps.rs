//! Maps and their fields.

use serde::{Deserialize, Serialize};

use super::object::texts;
use crate as api;

/// (x, y) ↦ ((ax + b)/(cx + d), (e·y + u)/(cx + d)^(g+1)).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Map {
    /// a, b, c and d.
    pub matrix: [String; 4],
    /// The factor on y.
    pub e: String,
    /// A polynomial in x.
    pub u: String,
    /// In a list of all elements: the order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<u64>,
}

impl Map {
    /// The entries of a map.
    #[doc(hidden)]
    pub fn new(map: &api::Map) -> Self {
        let (matrix, e) = map.entry_texts();
        Self { matrix, e, u: map.u().to_string(), order: None }
    }
}

/// Conjugate maps over Q or a number field, one for each solution of some equations; see [`crate::ShortMap`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ShortMap {
    /// The key `where`: the polynomials of `r1`, `r2` and `r3`, as far as they occur.
    #[serde(rename = "where")]
    pub equations: Vec<String>,
    /// The roots that take one value, which is that of the quotient, and not each in turn.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub chosen: Vec<String>,
    /// a, b, c and d.
    pub matrix: [String; 4],
    /// The factor on y.
    pub e: String,
    /// A polynomial in x.
    pub u: String,
    /// The order, for an automorphism.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<u64>,
}

impl ShortMap {
    /// The entries of a map.
    #[doc(hidden)]
    pub fn new(map: &api::ShortMap) -> Self {
        Self {
            equations: texts(map.roots().equations()),
            chosen: texts(map.roots().chosen_letters()),
            matrix: map.matrix().each_ref().map(ToString::to_string),
            e: map.e().to_string(),
            u: api::Expression::polynomial(map.u(), "x").to_string(),
            order: map.order(),
        }
    }

    /// A map over the curve's own field, with its order.
    pub(super) fn of_rational((Map { matrix, e, u, .. }, order): (Map, Option<u64>)) -> Self {
        Self { equations: Vec::new(), chosen: Vec::new(), matrix, e, u, order }
    }
}

/// The field that some maps are written over.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DefinitionField {
    /// The minimal polynomial of `z` over the prime field.
    pub modulus: String,
    /// The image of `a`, if the given field is an extension.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub a: Option<String>,
}

impl DefinitionField {
    pub(crate) fn new(field: &api::Field, generator_image: Option<api::Element>) -> Self {
        let in_z = |image: api::Element| field.with_letter_z().element_text(&image.value);
        Self { modulus: field.with_letter_z().printed()[1].clone(), a: generator_image.map(in_z) }
    }
}
