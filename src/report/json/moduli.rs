//! The answers of `invariants`, `classify` and `enumerate`.

use serde::{Deserialize, Serialize};

use super::rows::answer_row;
use super::screening::present;
use crate as api;
use crate::curves::moduli::InvariantList;

answer_row! {
    /// The answer of `invariants`. The outer option of each list is `None` in the other genus, and the inner one where the
    /// characteristic has no such invariants.
    Invariants {
        /// I2, I4, I6 and I10.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        igusa_clebsch: Option<Option<Vec<String>>>,
        /// J2, J4, J6, J8 and J10.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        igusa: Option<Option<Vec<String>>>,
        /// The three absolute invariants.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        g2: Option<Option<Vec<String>>>,
        /// J2 to J10.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        shioda: Option<Option<Vec<String>>>,
        /// A, B, C and D.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        clebsch: Option<Option<Vec<String>>>,
        /// Kohel's absolute invariants.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        kohel: Option<Option<Vec<String>>>,
        /// Van Wamelen's absolute invariants.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        wamelen: Option<Option<Vec<String>>>,
        /// Shioda's, as a key of the class over the closure.
        #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
        shioda_normalised: Option<Option<Vec<String>>>,
    }
}

impl Invariants {
    /// The row of an answer.
    pub fn new(curve: &api::Curve, invariants: &api::Invariants) -> Self {
        let texts = |genus: usize, list: Option<&[api::Element]>| {
            (genus == curve.genus()).then(|| list.map(|values| values.iter().map(ToString::to_string).collect()))
        };
        let of_sextic = |list| texts(2, invariants.list(list));
        let of_octic = |list: &Option<[_; 9]>| texts(3, list.as_ref().map(|values| &values[..]));
        Self::of(
            curve,
            of_sextic(InvariantList::IgusaClebsch),
            of_sextic(InvariantList::Igusa),
            of_sextic(InvariantList::G2),
            of_octic(&invariants.shioda),
            of_sextic(InvariantList::Clebsch),
            of_sextic(InvariantList::Kohel),
            of_sextic(InvariantList::Wamelen),
            of_octic(&invariants.shioda_normalised),
        )
    }
}

answer_row! {
    /// A row of `classify`.
    Class {
        /// The number of its class over its own field, from 1.
        class: usize,
        /// The number of its class over the closure.
        geometric_class: usize,
    }
}

impl Class {
    /// The row of an answer.
    pub fn new(curve: &api::Curve, class: &api::Class) -> Self {
        Self::of(curve, class.class, class.geometric_class)
    }
}

answer_row! {
    /// A row of `enumerate`, which the other commands read.
    Representative {
        /// The order of its group over the given field.
        order: u64,
    }
}

impl Representative {
    /// The row of a class.
    pub fn new(class: &api::Representative) -> Self {
        Self::of(&class.curve, class.order)
    }
}
