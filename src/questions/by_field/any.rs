//! The questions that each kind of field answers in its own way.

use super::finite::FiniteCurve;
use super::finite_classes::Asked;
use super::number::{groups_over_number_field, simplest_isomorphism};
use super::whole::{Maps, Relation, WholeGroup};
use crate::curves::galois::Extra;
use crate::curves::kinds::Shape;
use crate::curves::lifting::NumberCurve;
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::questions::maps::GroupName;
use crate::reading::{Curve, Equation};

/// A curve, as the searches over its field take it.
pub enum Over<'a> {
    Finite(FiniteCurve<'a>),
    Number(&'a NumberCurve),
}

impl Curve {
    pub(crate) fn over(&self) -> Over<'_> {
        match self.equation() {
            Equation::Finite(packed) => Over::Finite(FiniteCurve { given: self, packed, k: self.field().finite() }),
            Equation::Number(curve) => Over::Number(curve),
        }
    }

    /// The order of the group over the closure.
    pub(crate) fn order(&self, method: Method<'_>) -> Result<u64> {
        match self.over() {
            Over::Finite(curve) => curve.order(method),
            Over::Number(curve) => curve.order(method),
        }
    }

    /// For an answer that the direct method supplies: another must find the same order.
    pub(crate) fn confirm_order(&self, method: Method<'_>) -> Result<()> {
        if !method.is_direct() && self.order(method)? != self.order(Method::Direct)? {
            return Err(Error::check("the count is not the order of the group"));
        }
        Ok(())
    }

    /// `None` if the hyperelliptic involution generates the group.
    pub(crate) fn screen(&self) -> Result<Option<Box<Extra>>> {
        match self.over() {
            Over::Finite(curve) => curve.screen(),
            Over::Number(curve) => curve.screen(),
        }
    }

    /// The names of the group over the closure.
    pub(crate) fn geometric_name(&self) -> Result<GroupName> {
        let shape = match self.over() {
            Over::Finite(curve) => curve.screen()?.map(|extra| extra.geometric),
            Over::Number(curve) => curve.symmetry()?.map(|symmetry| Shape::Brandt(symmetry.family.clone())),
        };
        Ok(GroupName::of_shape(&shape.unwrap_or_else(|| Shape::trivial(self.genus()))))
    }

    pub(crate) fn groups(&self, method: Method<'_>, maps: Maps) -> Result<WholeGroup> {
        let whole = match self.over() {
            Over::Finite(curve) => curve.groups(method, maps),
            Over::Number(curve) => {
                self.confirm_order(method).and_then(|()| groups_over_number_field(self, curve, maps))
            }
        };
        whole.map(|whole| WholeGroup { geometric: whole.geometric.in_z(), ..whole })
    }

    /// `None` if the curves, which have one field, are not isomorphic over the closure.
    pub(crate) fn relation(&self, target: &Self, method: Method<'_>, asked: Asked) -> Result<Option<Relation>> {
        match (self.over(), target.over()) {
            _ if self.genus() != target.genus() => Ok(None),
            (Over::Finite(source), Over::Finite(target)) => source.isomorphism(&target, method, asked),
            (Over::Number(own), Over::Number(theirs)) => {
                let maps = if let Asked::Map(maps) = asked { maps } else { Maps::RationalOnly };
                own.isomorphisms(theirs, method)?
                    .map(|all| simplest_isomorphism(&all, [self, target], maps))
                    .transpose()
            }
            _ => unreachable!("the curves are over one field"),
        }
    }
}
