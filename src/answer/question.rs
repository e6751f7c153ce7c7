//! A curve on its way to a search, over any field.

use super::binary::BinaryCurve;
use super::finite::FiniteCurve;
use super::number::NumberCurve;
use super::screening::Extra;
use super::whole::{Maps, Relation, WholeGroup};
use crate::algebra::AnyField;
use crate::curve::Model;
use crate::error::Result;
use crate::search::Method;

#[derive(Clone, Copy)]
pub enum Question<'a> {
    Finite(FiniteCurve<'a>),
    Binary(BinaryCurve<'a>),
    Number(&'a NumberCurve),
}

impl Question<'_> {
    pub fn model(&self) -> Model<AnyField> {
        match self {
            Self::Finite(curve) | Self::Binary(BinaryCurve(curve)) => curve.model(),
            Self::Number(curve) => curve.model(),
        }
    }

    /// The order of the group over the closure.
    #[inline]
    pub fn order(&self, method: Method<'_>) -> Result<u64> {
        match self {
            Self::Finite(curve) => curve.order(method),
            Self::Binary(curve) => curve.order(method),
            Self::Number(curve) => curve.order(method),
        }
    }

    /// `None` if the hyperelliptic involution generates the group.
    #[inline]
    pub fn screen(&self, method: Method<'_>) -> Result<Option<Box<Extra>>> {
        match self {
            Self::Finite(curve) => curve.screen(method),
            Self::Binary(curve) => curve.screen(method),
            Self::Number(curve) => curve.screen(method),
        }
    }

    pub fn groups(&self, method: Method<'_>, maps: Maps) -> Result<WholeGroup> {
        match self {
            Self::Finite(curve) => curve.groups(method, maps),
            Self::Binary(curve) => curve.groups(method, maps),
            Self::Number(curve) => curve.groups(method, maps),
        }
    }

    /// `None` if the curves, which have one field and one genus, are not isomorphic over the closure.
    pub fn isomorphism(&self, target: &Self, method: Method<'_>, maps: Maps) -> Result<Option<Relation>> {
        let relation = match (self, target) {
            (Self::Finite(source), Self::Finite(target)) => source.isomorphism(target, method)?,
            (Self::Binary(source), Self::Binary(target)) => source.isomorphism(target, method)?,
            (Self::Number(source), Self::Number(target)) => source.isomorphism(target, method, maps)?,
            _ => unreachable!("the curves are over one field"),
        };
        let is_wanted = |relation: &Relation| maps != Maps::RationalOnly || relation.degree == Some(1);
        Ok(relation.map(
            |relation| if is_wanted(&relation) { relation } else { Relation { map: None, short: None, ..relation } },
        ))
    }
}
