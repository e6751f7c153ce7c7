//! What is reported of the groups of one curve.

use crate::error::Result;
use crate::questions::{AutomorphismGroup, Group, GroupName, Map};

/// The groups of one curve, and what else to report of them.
#[derive(Clone, Debug)]
pub struct GroupReport {
    pub(super) whole: AutomorphismGroup,
    /// The degree of the extension that was asked for, and the group there.
    pub(super) over: Option<u64>,
    extended: Option<Group>,
    /// The geometric and the rational group's, if they were asked for.
    pub(super) elements: [Option<Vec<Map>>; 2],
    /// Whether text and LaTeX give the maps over the field of definition, and not short ones.
    pub(super) is_in_one_field: bool,
}

impl GroupReport {
    /// The group over the closure and the one over the curve's field, with generators.
    pub fn new(whole: &AutomorphismGroup) -> Self {
        Self::of(whole.clone(), false)
    }

    pub(super) fn of(whole: AutomorphismGroup, is_in_one_field: bool) -> Self {
        Self { whole, extended: None, over: None, elements: [None, None], is_in_one_field }
    }

    /// That over the curve's field, or over the extension that was asked for.
    pub(super) fn rational(&self) -> &Group {
        self.extended.as_ref().unwrap_or(self.whole.rational())
    }

    /// The group over the closure, and that one.
    #[doc(hidden)]
    pub fn names(&self) -> [GroupName; 2] {
        [self.whole.geometric().name(), self.rational().name()]
    }

    /// With the group over the extension of this degree, in place of the one over the curve's field.
    ///
    /// # Errors
    ///
    /// As for [`AutomorphismGroup::over`].
    pub fn over(self, degree: u64) -> Result<Self> {
        let report = Self { over: Some(degree), extended: Some(self.whole.over(degree)?), ..self };
        if report.elements[1].is_some() { report.with_elements() } else { Ok(report) }
    }

    /// Whether text and LaTeX give short maps. With no extra automorphism, those are the rational ones.
    pub(super) fn shows_short_maps(&self) -> bool {
        !self.whole.curve().field().is_finite() && !self.is_in_one_field
    }

    /// With every element of both groups.
    ///
    /// # Errors
    ///
    /// As for [`Group::elements`].
    pub fn with_elements(self) -> Result<Self> {
        let geometric =
            Some(self.whole.geometric()).filter(|group| group.has_maps()).map(Group::elements).transpose()?;
        Ok(Self { elements: [geometric, Some(self.rational().elements()?)], ..self })
    }

    /// The degree over the prime field of the field that `rational` is over.
    pub(super) fn rational_degree(&self) -> u128 {
        self.whole.curve().field().degree() as u128 * u128::from(self.over.unwrap_or(1))
    }
}

/// Parts a limit, which leaves the rest of an answer standing, from the errors that withhold all of it.
pub(super) fn within_limit<T>(outcome: Result<T>) -> Result<Result<T>> {
    match outcome {
        Err(fault) if !fault.is_limit() => Err(fault),
        outcome => Ok(outcome),
    }
}
