//! What is reported of the groups of one curve.

use super::letters::Letters;
use crate::error::Result;
use crate::questions::{AutomorphismGroup, Group, Map};
use crate::reading::Field;

/// The groups of one curve, and what else to report of them.
#[derive(Clone, Debug)]
pub struct GroupReport<'a> {
    pub(super) whole: &'a AutomorphismGroup,
    /// The degree of the extension that `rational` is over, if one was asked for.
    pub(super) over: Option<u64>,
    pub(super) rational: Group,
    /// The geometric and the rational group's, if they were asked for.
    pub(super) elements: [Option<Vec<Map>>; 2],
    /// Whether text and LaTeX give the maps over the field of definition, and not short ones.
    pub(super) is_in_one_field: bool,
}

impl<'a> GroupReport<'a> {
    /// The group over the closure and the one over the curve's field, with generators.
    pub fn new(whole: &'a AutomorphismGroup) -> Self {
        Self { whole, over: None, rational: whole.rational().clone(), elements: [None, None], is_in_one_field: false }
    }

    /// With the group over the extension of this degree, in place of the one over the curve's field.
    ///
    /// # Errors
    ///
    /// As for [`AutomorphismGroup::over`].
    pub fn over(self, degree: u64) -> Result<Self> {
        let report = Self { over: Some(degree), rational: self.whole.over(degree)?, ..self };
        if report.elements[1].is_some() { report.with_elements() } else { Ok(report) }
    }

    /// Over Q and number fields, text and LaTeX give each map in its own small field. With this they give the modulus of
    /// the field of definition however long it is, and all maps in terms of that.
    #[must_use]
    pub fn in_one_field(self) -> Self {
        Self { is_in_one_field: true, ..self }
    }

    /// Whether text and LaTeX give short maps. With no extra automorphism, those are the rational ones.
    pub(super) fn shows_short_maps(&self) -> bool {
        !self.whole.curve().field().is_finite() && !self.is_in_one_field
    }

    /// The field of definition, if that is to be spelt out: where it is short, or maps are written in it.
    pub(super) fn shown_definition_field(&self) -> Option<&Field> {
        const LONGEST_MODULUS: usize = 40;
        let image = self.whole.generator_image().map_or(0, |image| image.to_string().len());
        let is_short = |field: &Field| field.modulus_text_in("z").len() + image <= LONGEST_MODULUS;
        let is_needed = !self.shows_short_maps() || self.elements[0].is_some();
        self.whole.definition_field().filter(|field| is_needed || is_short(field))
    }

    /// With every element of both groups.
    ///
    /// # Errors
    ///
    /// As for [`Group::elements`].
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

/// Parts a limit, which leaves the rest of an answer standing, from the errors that withhold all of it.
pub(super) fn within_limit<T>(outcome: Result<T>) -> Result<Result<T>> {
    match outcome {
        Err(fault) if !fault.is_limit() => Err(fault),
        outcome => Ok(outcome),
    }
}
