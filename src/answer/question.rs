//! A curve on its way to a search, over any field.

use super::binary::BinaryCurve;
use super::finite::FiniteCurve;
use super::finite_classes::Asked;
use super::number::NumberCurve;
use super::screening::Extra;
use super::whole::{Maps, Relation, WholeGroup};
use crate::algebra::AnyField;
use crate::curves::curve::Model;
use crate::curves::galois::{Twist, ensure_listable};
use crate::curves::kinds::Shape;
use crate::curves::search::Method;
use crate::error::{Error, Remedy, Result};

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

    /// That of the group over the closure. `None` if the hyperelliptic involution generates it.
    pub fn shape(&self) -> Result<Option<Shape>> {
        match self {
            Self::Number(curve) => {
                Ok(curve.symmetry(Method::Direct)?.map(|symmetry| Shape::Brandt(symmetry.family.clone())))
            }
            _ => Ok(self.screen(Method::Direct)?.map(|extra| extra.geometric)),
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
    pub fn isomorphism(&self, target: &Self, method: Method<'_>, asked: Asked) -> Result<Option<Relation>> {
        match (self, target, asked) {
            (Self::Finite(source), Self::Finite(target), _)
            | (Self::Binary(BinaryCurve(source)), Self::Binary(BinaryCurve(target)), _) => {
                source.isomorphism(target, method, asked)
            }
            (Self::Number(source), Self::Number(target), Asked::Map(maps)) => source.isomorphism(target, method, maps),
            (Self::Number(source), Self::Number(target), _) => source.isomorphism(target, method, Maps::RationalOnly),
            _ => unreachable!("the curves are over one field"),
        }
    }

    /// Over a finite field: the twists, if they are found without the group.
    pub fn twists_by_counting(&self) -> Result<Option<Vec<Twist>>> {
        match self {
            Self::Finite(curve) | Self::Binary(BinaryCurve(curve)) => curve.twists_by_counting(),
            Self::Number(_) => {
                let why = "in characteristic 0 a curve has infinitely many twists, so they cannot be listed";
                Err(Error::input(why).with_remedy(Remedy::QuadraticExtension))
            }
        }
    }

    /// One equation of each class, with the order of its rational group.
    pub fn twists(&self, method: Method<'_>) -> Result<Vec<Twist>> {
        let Some(twists) = self.twists_by_counting()? else {
            ensure_listable(self.order(Method::Direct)?)?;
            return self.groups(method, Maps::Required)?.closure.twists();
        };
        // Another method confirms the order.
        if !matches!(method, Method::Direct) {
            self.order(method)?;
        }
        Ok(twists)
    }
}
