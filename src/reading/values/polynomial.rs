//! A polynomial in x.

use std::fmt;

use smallvec::SmallVec;

use super::element::Element;
use super::field::Field;
use crate::algebra::number::integer_polynomial_text;
use crate::algebra::{AnyElem, AnyField, Formula, Poly, Ring as _};
use crate::error::Result;

/// A polynomial in `x` over a [`Field`]. It displays as GP, Sage and Magma read it.
#[derive(Clone, PartialEq, Eq, Hash, derive_more::Debug)]
#[debug("{self}")]
pub struct Polynomial {
    field: Field,
    pub(crate) value: Poly<AnyField>,
}

impl Polynomial {
    /// The polynomial with these coefficients in `field`, constant term first.
    ///
    /// # Errors
    ///
    /// If a coefficient lies in another field.
    pub fn new(field: &Field, coefficients: &[Element]) -> Result<Self> {
        let values = coefficients.iter().map(|c| field.unwrap_element(c).cloned()).collect::<Result<_>>()?;
        Ok(Self::wrap(field, Poly::new(values, field.arithmetic())))
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn from_integers(field: &Field, coefficients: &[i64]) -> Self {
        let k = field.arithmetic();
        Self::wrap(field, Poly::new(coefficients.iter().map(|c| k.integer(*c)).collect(), k))
    }

    pub(crate) fn wrap(field: &Field, value: Poly<AnyField>) -> Self {
        Self { field: field.clone(), value }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.value.coefficients().len().checked_sub(1)
    }

    /// The coefficients from the constant term up to the last that is not zero.
    pub fn coefficients(&self) -> Vec<Element> {
        self.value.coefficients().iter().map(|c| self.field.wrap_element(c.clone())).collect()
    }

    /// The value at an element of the same field.
    ///
    /// # Errors
    ///
    /// If the element lies in another field.
    pub fn evaluate(&self, x: &Element) -> Result<Element> {
        Ok(self.field.wrap_element(self.value.evaluate(self.field.unwrap_element(x)?, self.field.arithmetic())))
    }

    pub(crate) fn formula(&self) -> Formula {
        self.value.formula("x", self.field.generator_name(), self.field.arithmetic())
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value.coefficients().iter().map(AnyElem::as_integer).collect::<Option<SmallVec<[_; 12]>>>() {
            Some(integers) => f.write_str(&integer_polynomial_text(&integers)),
            None => self.formula().fmt(f),
        }
    }
}
