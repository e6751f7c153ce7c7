//! The answers to the two main questions, over any field.

use super::group::CheckedGroup;
use super::maps::{CheckedMap, maps_left_out};
use super::normal_form::NormalFormReached;
use super::short::CheckedShortMap;
use crate::curves::galois::Twist;
use crate::curves::kinds::Shape;
use crate::error::{Error, Result};

/// Whether maps are wanted that need a larger field than the curve's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Maps {
    /// Yes. If their field passes a documented limit, that is an error.
    #[default]
    Required,
    /// Yes, unless their field passes a documented limit. Orders, names and the rational maps remain.
    WherePossible,
    /// No, which is quicker.
    RationalOnly,
}

impl Maps {
    /// Refuses to go without maps, if they are required.
    pub(super) fn allow_omission(self) -> Result<()> {
        let limit = crate::limits::DEFINITION_DEGREE;
        if self == Self::Required {
            return Err(Error::limit(format!(
                "the maps need a field of degree above {limit} over Q; ask for an answer without them"
            )));
        }
        Ok(())
    }
}

/// The groups of one curve.
pub struct WholeGroup {
    pub shape: Shape,
    /// `None` if its maps are left out.
    pub geometric: Option<CheckedGroup>,
    pub rational: CheckedGroup,
    /// Over the curve's field, if it is known.
    pub definition_degree: Option<usize>,
    pub closure: Box<dyn Closure>,
}

/// What else follows from the group over the closure, on demand.
pub trait Closure: Send + Sync {
    /// The group over the extension of this degree; `None` if that is the rational group.
    fn over(&self, degree: u64) -> Result<Option<CheckedGroup>>;
    /// Over a finite field: one equation of each class, with the order of its rational group.
    fn twists(&self) -> Result<Vec<Twist>> {
        Err(maps_left_out())
    }
    /// `None` for a curve with no type, or without maps.
    fn normal_form(&self) -> Result<Option<NormalFormReached>>;
    /// In characteristic 0, unless no maps were asked for: maps whose conjugates generate the group.
    fn short_generators(&self) -> Result<Option<Vec<CheckedShortMap>>> {
        Ok(None)
    }
    /// In characteristic 0, unless no maps were asked for: the normal form over a small field, if the curve has a type.
    fn short_normal_form(&self) -> Result<Option<NormalFormReached>> {
        Ok(None)
    }
}

/// For an answer without the maps over the closure.
pub struct LeftOut;

impl Closure for LeftOut {
    fn over(&self, degree: u64) -> Result<Option<CheckedGroup>> {
        if degree == 1 { Ok(None) } else { Err(maps_left_out()) }
    }

    fn normal_form(&self) -> Result<Option<NormalFormReached>> {
        Ok(None)
    }
}

/// How two curves that are isomorphic over the closure are so.
#[derive(Clone, Debug)]
pub struct Relation {
    /// One over a field of least degree, unless it is left out. A rational one never is.
    pub map: Option<CheckedMap>,
    /// In characteristic 0: the same map on short roots.
    pub short: Option<CheckedShortMap>,
    /// The degree of the map's field over the curves', if it is known.
    pub degree: Option<usize>,
}

impl Relation {
    pub(super) fn by(map: CheckedMap) -> Self {
        Self { degree: Some(map.ends().inclusion.degree()), map: Some(map), short: None }
    }
}
