//! The answers of `family` and `primes`, and the invariants of a family.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::rows::{SCHEMA, answer_row};
use crate as api;
use crate::reading::input::RowId;

/// The names of a group over the closure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GroupName {
    /// Its order.
    pub order: u64,
    /// The name of the reduced group.
    pub reduced: String,
    /// Its own name.
    pub structure: String,
    /// Its SmallGroup id.
    pub id: Option<[u64; 2]>,
}

impl GroupName {
    pub(in crate::report) fn new(group: &api::GroupName) -> Self {
        Self {
            order: group.order,
            reduced: group.reduced.clone(),
            structure: group.structure.clone(),
            id: group.small_group_id,
        }
    }
}

/// How each row on a family starts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Family {
    /// The version of the format.
    pub schema: u32,
    /// The id of the row that was asked.
    pub id: Option<RowId>,
    /// The size of the field of the constants.
    pub field: String,
    /// The minimal polynomial of `a`, over an extension field.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub modulus: Option<String>,
    /// The equation, as it was understood.
    pub curve: String,
    /// The genus of its general member.
    pub genus: usize,
    /// The name of its parameter.
    pub parameter: String,
}

impl Family {
    /// The row of a family with this id.
    pub fn new(family: &api::Family, id: Option<RowId>) -> Self {
        let (field, parameter) = (family.field(), family.parameter().into());
        Self {
            schema: SCHEMA,
            id,
            field: field.size(),
            modulus: field.modulus(),
            curve: family.to_string(),
            genus: family.genus(),
            parameter,
        }
    }
}

/// Conjugate values of the parameter, and the group there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SpecialValue {
    /// The key `where`: their irreducible polynomial.
    #[serde(rename = "where")]
    pub equation: String,
    /// The keys of the group.
    #[serde(flatten)]
    pub group: GroupName,
}

/// The answer of `family`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SpecialValues {
    /// The keys of the question.
    #[serde(flatten)]
    pub family: Family,
    /// Who solved the systems.
    pub backend: String,
    /// The group in general.
    pub generic: GroupName,
    /// Where it is larger.
    pub special: Vec<SpecialValue>,
    /// The irreducible polynomials at whose roots the equation is no smooth curve of that genus.
    pub singular: Vec<String>,
}

impl SpecialValues {
    /// The row of an answer with this id.
    pub fn new(found: &api::SpecialValues, id: Option<RowId>) -> Self {
        let text =
            |polynomial| found.family.in_parameter(polynomial, found.family.field().generator_name()).to_string();
        Self {
            family: Family::new(&found.family, id),
            backend: found.backend.to_string(),
            generic: GroupName::new(&found.generic),
            special: found
                .special
                .iter()
                .map(|(own, group)| SpecialValue { equation: text(own), group: GroupName::new(group) })
                .collect(),
            singular: found.singular.iter().map(text).collect(),
        }
    }
}

/// The answer of `verify` for a family.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FamilyVerification {
    /// The keys of the answer that they agree on.
    #[serde(flatten)]
    pub answer: SpecialValues,
    /// Always true, as a disagreement is an error.
    pub agree: bool,
    /// Those that ran.
    pub backends: Vec<String>,
}

impl FamilyVerification {
    /// The row of an answer that Singular has found too, with this id.
    pub fn new(found: &api::SpecialValues, id: Option<RowId>) -> Self {
        let backends = [found.backend, api::Backend::Native, api::Backend::Direct].map(|backend| backend.to_string());
        Self { answer: SpecialValues::new(found, id), agree: true, backends: backends.into() }
    }
}

/// The answer of `invariants` for a family.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FamilyInvariants {
    /// The keys of the question.
    #[serde(flatten)]
    pub family: Family,
    /// Each list under its key, as for a curve.
    #[serde(flatten)]
    pub lists: BTreeMap<String, Option<Vec<String>>>,
}

impl FamilyInvariants {
    /// The row of an answer with this id.
    pub fn new(family: &api::Family, lists: Vec<api::FamilyInvariants>, id: Option<RowId>) -> Self {
        Self {
            family: Family::new(family, id),
            lists: lists.into_iter().map(|list| (list.key.into(), list.values)).collect(),
        }
    }
}

/// A prime, and the group there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SpecialPrime {
    /// The prime.
    pub p: String,
    /// The keys of the group.
    #[serde(flatten)]
    pub group: GroupName,
}

answer_row! {
    /// The answer of `primes`.
    SpecialPrimes {
        /// The group in characteristic 0.
        generic: GroupName,
        /// Where it is larger.
        special: Vec<SpecialPrime>,
        /// Composite numbers whose prime factors may be special too.
        unfactored: Vec<String>,
    }
}

impl SpecialPrimes {
    /// The row of an answer.
    pub fn new(found: &api::SpecialPrimes) -> Self {
        let special =
            found.special.iter().map(|(p, group)| SpecialPrime { p: p.to_string(), group: GroupName::new(group) });
        let unfactored = found.unfactored.iter().map(ToString::to_string);
        Self::of(&found.curve, GroupName::new(&found.generic), special.collect(), unfactored.collect())
    }
}
