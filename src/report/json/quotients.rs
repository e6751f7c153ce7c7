//! The answers of `quotients` and `decompose`.

use serde::{Deserialize, Serialize};

use super::maps::{ShortMap, chosen};
use super::rows::answer_row;
use crate as api;

/// One quotient y² + h·y = f.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Quotient {
    /// The order of the subgroup.
    pub order: u64,
    /// Its name.
    pub structure: String,
    /// The genus of the quotient.
    pub genus: usize,
    /// Its right-hand side.
    pub f: String,
    /// Its coefficient of y.
    pub h: String,
    /// The image of x, as a rational function in x.
    pub x: String,
    /// The image of y, as one in x and y.
    pub y: String,
    /// Those of the subgroup.
    #[serde(default)]
    pub generators: Vec<ShortMap>,
    /// The key `where`: the polynomial of `r1`, if the quotient needs a root.
    #[serde(default, rename = "where")]
    pub equations: Vec<String>,
    /// With such a root, `["r1"]`: it takes one value.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub chosen: Vec<String>,
    /// In genus 1: the j-invariant.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub j: Option<String>,
    /// In genus 1: those of the Jacobian.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub a_invariants: Option<[String; 5]>,
    /// The images of x and y on that equation, if a rational point is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to_weierstrass: Option<[String; 2]>,
    /// Over Q: a number that could not be factored, so that the equation may not be canonical or minimal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unfactored: Option<String>,
}

fn equations(quotient: &api::Quotient) -> Vec<String> {
    quotient.roots().equations().iter().map(ToString::to_string).collect()
}

fn j(quotient: &api::Quotient) -> Option<String> {
    quotient.j().map(|j| quotient.written(&j).to_string())
}

fn a_invariants(quotient: &api::Quotient) -> Option<[String; 5]> {
    quotient.a_invariants().map(|list| list.map(|a| quotient.written(&a).to_string()))
}

impl Quotient {
    pub(in crate::report) fn new(quotient: &api::Quotient) -> Self {
        let ([x, y], [f, h]) = (quotient.map(), quotient.polynomial_formulas().map(|side| side.to_string()));
        Self {
            order: quotient.order(),
            structure: quotient.structure(),
            genus: quotient.genus(),
            f,
            h,
            x,
            y,
            generators: quotient.generators().iter().map(ShortMap::new).collect(),
            equations: equations(quotient),
            chosen: chosen(quotient.roots()),
            j: j(quotient),
            a_invariants: a_invariants(quotient),
            to_weierstrass: quotient.to_weierstrass(),
            unfactored: quotient.unfactored().map(|n| n.to_string()),
        }
    }
}

answer_row! {
    /// The answer of `quotients`.
    Quotients {
        /// Who found the group.
        backend: String,
        /// One for each class of subgroups.
        quotients: Vec<Quotient>,
    }
}

impl Quotients {
    /// The row of an answer.
    pub fn new(quotients: &api::Quotients) -> Self {
        Self::of(
            quotients.curve(),
            quotients.backend().to_string(),
            quotients.list().iter().map(Quotient::new).collect(),
        )
    }
}

/// See [`crate::JacobianFactor`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct JacobianFactor {
    /// Its dimension.
    pub dimension: usize,
    /// Its exponent.
    pub multiplicity: usize,
    /// A number field that acts on it.
    pub field: String,
    /// That of its character.
    pub schur_index: usize,
    /// The curve itself or a quotient, if the factor is the Jacobian of one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub curve: Option<String>,
    /// The key `where`: the polynomial of `r1`, if that curve needs a root.
    #[serde(default, rename = "where", skip_serializing_if = "Vec::is_empty")]
    pub equations: Vec<String>,
    /// With such a root, `["r1"]`: it takes one value.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub chosen: Vec<String>,
    /// If that curve has genus 1: its j-invariant.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub j: Option<String>,
    /// And those of its Jacobian.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub a_invariants: Option<[String; 5]>,
    /// As for a [`Quotient`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unfactored: Option<String>,
}

/// What one group gives.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct JacobianFactors {
    /// The order of the group.
    pub order: u64,
    /// Its name.
    pub structure: String,
    /// By increasing dimension and multiplicity.
    pub factors: Vec<JacobianFactor>,
    /// A sentence on each thing that is missing.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub left_out: Vec<String>,
}

answer_row! {
    /// The answer of `decompose`.
    Decomposition {
        /// Who found the order of the group.
        backend: String,
        /// The ramification indices of the map to the quotient by all automorphisms.
        signature: Vec<u64>,
        /// By the group over the closure.
        geometric: JacobianFactors,
        /// Over the field.
        rational: JacobianFactors,
    }
}

impl Decomposition {
    /// The row of an answer.
    pub fn new(found: &api::Decomposition) -> Self {
        let factor = |own: &api::JacobianFactor| {
            let quotient = own.quotient.as_ref();
            let whole = || (own.dimension == found.curve.genus()).then(|| found.curve.to_string());
            JacobianFactor {
                dimension: own.dimension,
                multiplicity: own.multiplicity,
                field: own.field.clone(),
                schur_index: own.schur_index,
                curve: quotient.map(api::Quotient::equation).or_else(whole),
                equations: quotient.map(equations).unwrap_or_default(),
                chosen: quotient.map(|quotient| chosen(quotient.roots())).unwrap_or_default(),
                j: quotient.and_then(j),
                a_invariants: quotient.and_then(a_invariants),
                unfactored: quotient.and_then(api::Quotient::unfactored).map(|n| n.to_string()),
            }
        };
        let [geometric, rational] = [&found.geometric, &found.rational].map(|own| JacobianFactors {
            order: own.group.order,
            structure: own.group.structure.clone(),
            factors: own.factors.iter().map(factor).collect(),
            left_out: own.left_out.clone(),
        });
        Self::of(&found.curve, found.backend.to_string(), found.signature.clone(), geometric, rational)
    }
}
