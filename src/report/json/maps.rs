//! Maps and their fields, and the answer of `iso`.

use serde::{Deserialize, Serialize};

use super::rows::answer_row;
use super::screening::present;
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

pub(super) fn chosen(roots: &api::Roots) -> Vec<String> {
    crate::questions::ROOTS[..roots.chosen()].iter().map(ToString::to_string).collect()
}

impl ShortMap {
    /// The entries of a map.
    pub fn new(map: &api::ShortMap) -> Self {
        Self {
            equations: map.roots().equations().iter().map(ToString::to_string).collect(),
            chosen: chosen(map.roots()),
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
    pub(super) fn new(field: &api::Field, generator_image: Option<api::Element>) -> Self {
        Self { modulus: field.modulus_text_in("z"), a: generator_image.map(|image| image.formula_in("z").to_string()) }
    }
}

answer_row! {
    /// The answer of `iso`.
    Isomorphism {
        /// The second curve.
        other: String,
        /// As `change_of_variables`, for that.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        other_change_of_variables: Option<[String; 2]>,
        /// Who answered.
        backend: String,
        /// Whether the curves are isomorphic over their field.
        rational: bool,
        /// Whether they are over the closure.
        geometric: bool,
        /// A map from `curve` to `other`: in `a` if `rational`, else in `z`. The outer option of this key
        /// and the next two is `None` if there is no map, and the inner one if it is left out.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        map: Option<Option<Map>>,
        /// The degree of the smallest field that has one.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        definition_degree: Option<Option<usize>>,
        /// The field of `map`.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        definition_field: Option<Option<DefinitionField>>,
        /// In characteristic 0: `map` and its conjugates, on short roots.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        short_map: Option<ShortMap>,
        /// Every isomorphism over the given field, if that was asked for.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        maps: Option<Vec<Map>>,
        /// A d for which `other` is isomorphic over the field to y² = d·(f + h²/4), outside characteristic 2.
        #[serde(default)]
        quadratic_twist: Option<String>,
    }
}

impl Isomorphism {
    /// The row of an answer.
    pub fn new(relation: &api::Isomorphism) -> Self {
        let ([curve, other], exists) = (relation.curves(), relation.is_geometric());
        Self::of(
            curve,
            other.to_string(),
            other.change_of_variables(),
            relation.backend().to_string(),
            relation.is_rational(),
            exists,
            exists.then(|| relation.map().map(Map::new)),
            exists.then(|| relation.definition_degree()),
            exists.then(|| relation.map().map(|map| DefinitionField::new(map.field(), map.generator_image()))),
            relation.short_map().map(|map| ShortMap { order: None, ..ShortMap::new(map) }),
            None,
            relation.quadratic_twist().map(ToString::to_string),
        )
    }
}
