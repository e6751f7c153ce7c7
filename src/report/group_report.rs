//! What is reported of the groups of one curve.

use super::letters::Letters;
use super::row_id::RowId;
use crate::api::{AutomorphismGroup, Group, Map};
use crate::error::Result;

/// The groups of one curve, and what else to report of them.
#[derive(Clone, Debug)]
pub struct GroupReport<'a> {
    pub(super) whole: &'a AutomorphismGroup,
    pub(super) id: Option<&'a RowId>,
    /// The row's number and its line, if it came from a file.
    pub(super) place: Option<(u64, usize)>,
    /// The degree of the extension that `rational` is over, if one was asked for.
    pub(super) over: Option<u64>,
    pub(super) rational: Group,
    /// The geometric and the rational group's, if they were asked for.
    pub(super) elements: [Option<Vec<Map>>; 2],
}

impl<'a> GroupReport<'a> {
    /// The group over the closure and the one over the curve's field, with generators.
    pub fn new(whole: &'a AutomorphismGroup) -> Self {
        Self { whole, id: None, place: None, over: None, rational: whole.rational().clone(), elements: [None, None] }
    }

    /// Under this id, or none.
    #[must_use]
    pub fn with_id(self, id: Option<&'a RowId>) -> Self {
        Self { id, ..self }
    }

    /// As the row of this number, from 1, which starts on this line. In an export, the names of every
    /// row but the first then end in its number.
    #[must_use]
    pub fn at(self, row: u64, line: usize) -> Self {
        Self { place: Some((row, line)), ..self }
    }

    /// With the group over the extension of this degree, in place of the one over the curve's field.
    pub fn over(self, degree: u64) -> Result<Self> {
        let report = Self { over: Some(degree), rational: self.whole.over(degree)?, ..self };
        if report.elements[1].is_some() { report.with_elements() } else { Ok(report) }
    }

    /// With every element of both groups.
    pub fn with_elements(self) -> Result<Self> {
        let geometric =
            Some(self.whole.geometric()).filter(|group| group.has_maps()).map(Group::elements).transpose()?;
        Ok(Self { elements: [geometric, Some(self.rational.elements()?)], ..self })
    }

    /// The degree over the prime field of the field that `rational` is over.
    pub(super) fn rational_degree(&self) -> u128 {
        self.whole.curve().field().degree() as u128 * u128::from(self.over.unwrap_or(1))
    }

    /// `GF(7)`, or `GF(7^2)` for the group over that extension.
    pub(super) fn rational_field(&self) -> String {
        let field = self.whole.curve().field();
        if !field.is_finite() {
            return Letters::of(field).short_name(field);
        }
        let p = field.characteristic();
        if self.rational_degree() == 1 { format!("GF({p})") } else { format!("GF({p}^{})", self.rational_degree()) }
    }
}

/// The factor by which an automorphism of this order can speed up Pollard's rho, to two decimals.
pub(super) fn rho_speedup(order: u64) -> f64 {
    ((order as f64).sqrt() * 100.0).round() / 100.0
}
