//! The answers to the two main questions, over any field.

use std::sync::Arc;

use super::normal_model::NormalModel;
use crate::curves::galois::TwistedModel;
use crate::curves::presentation::FieldByRoots;
use crate::error::{Error, Result};
use crate::questions::maps::{Ends, Group, Map, ShortMap};

/// Whether maps are wanted that need a larger field than the curve's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Maps {
    /// Yes. If their field passes a documented limit, that is an error.
    #[default]
    Required,
    /// Yes, unless their field passes a documented limit. Orders, names and the rational maps remain.
    WherePossible,
    /// The same; but over number fields also not if they would fill megabytes when written over one field. The short maps remain.
    WhereShort,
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

    /// The limit on the estimated bits of an element of the one field.
    pub(super) fn longest_element(self) -> usize {
        if self == Self::WhereShort { crate::limits::ELEMENT_BITS } else { usize::MAX }
    }

    /// The answer with maps; or the one without them, if that was asked for or is allowed past a limit.
    pub(super) fn choose<T>(self, with: impl FnOnce() -> Result<T>, without: impl FnOnce() -> Result<T>) -> Result<T> {
        match (self != Self::RationalOnly).then(with) {
            None => without(),
            Some(Err(fault)) if fault.is_limit() && self != Self::Required => without(),
            Some(outcome) => outcome,
        }
    }
}

/// The groups of one curve.
#[derive(Clone)]
pub struct WholeGroup {
    pub geometric: Group,
    pub rational: Group,
    /// Over the curve's field, if it is known.
    pub definition_degree: Option<usize>,
    /// `None` if the maps were left out; and in characteristic 0, if the curve has no type.
    pub closure: Option<Arc<dyn Closure>>,
}

/// What else follows from the group over the closure, on demand.
pub trait Closure: Send + Sync {
    /// Over a finite field: the group over the subfield of this degree of the field of definition, which `ends` are over.
    fn over(&self, _degree: usize, _ends: &Arc<Ends>) -> Result<Group> {
        unreachable!("in characteristic 0 a degree names no one extension")
    }

    /// Over a finite field: one equation of each class, with the order of its rational group.
    fn twists(&self) -> Result<Vec<TwistedModel>> {
        unreachable!("in characteristic 0 the twists have no end")
    }

    /// In characteristic 0: the field of definition, if it has short generators.
    fn by_roots(&self) -> Option<FieldByRoots> {
        None
    }

    /// Outside characteristic 2, for a curve with a type. `ends` are over the field of definition.
    fn normal_model(&self, _ends: &Ends) -> Result<Option<NormalModel>> {
        Ok(None)
    }
}

/// How two curves that are isomorphic over the closure are so.
#[derive(Clone, Debug)]
pub struct Relation {
    /// One over a field of least degree, unless it is left out. A rational one never is.
    pub map: Option<Map>,
    /// In characteristic 0: the same map on short roots.
    pub short: Option<ShortMap>,
    /// The degree of the map's field over the curves', if it is known.
    pub degree: Option<usize>,
}

impl Relation {
    pub(super) fn without_map(degree: Option<usize>) -> Self {
        Self { map: None, short: None, degree }
    }

    pub(super) fn by(map: Map) -> Self {
        Self { degree: Some(map.ends.inclusion.degree()), map: Some(map), short: None }
    }
}
