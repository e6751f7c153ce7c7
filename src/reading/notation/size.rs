//! How large the coefficients of a formula grow. Sizes are bounded before a product or a power is computed.

use dashu_int::ops::BitTest;

use super::position::Place;
use crate::algebra::multivariate::MPoly;
use crate::algebra::{AnyElem, AnyField, Coordinates, Poly, Printable, RationalFunction, RationalFunctions};
use crate::error::Result;
use crate::limits;

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub bits: usize,
    /// In the parameters, times their number.
    pub degree: usize,
}

/// A field that formulas are evaluated in: that of a curve or of a map, or the functions of a family's parameters.
pub trait Coefficients: Printable {
    fn size(&self, c: &Self::Elem) -> Size;

    /// What each further factor adds to a power of c.
    fn growth(&self, c: &Self::Elem) -> Size {
        self.size(c)
    }

    fn largest_size(&self, f: &Poly<Self>) -> Size {
        f.coefficients().iter().map(|c| self.size(c)).fold(Size::default(), Size::max)
    }
}

impl Coefficients for AnyField {
    fn size(&self, c: &AnyElem) -> Size {
        Size { bits: c.bits(), degree: 0 }
    }

    /// A power of the generator grows with the coefficients of its polynomial.
    fn growth(&self, c: &AnyElem) -> Size {
        let has_generator = self.coordinates(c).len() > 1;
        if has_generator { self.size(c).plus(self.largest_size(&self.modulus())) } else { self.size(c) }
    }
}

impl Coefficients for RationalFunctions {
    fn size(&self, c: &RationalFunction) -> Size {
        let of = |f: &MPoly<AnyField>| {
            let bits = f.terms().iter().map(|(_, c)| c.bits()).max().unwrap_or(0);
            Size { bits, degree: f.degree() * self.variables.len() }
        };
        self.poles(c)
            .iter()
            .fold(Size::default(), |size, (f, exponent)| size.plus(of(f).of_power(1, *exponent)))
            .max(of(&c.top))
    }
}

impl Size {
    fn max(self, other: Self) -> Self {
        Self { bits: self.bits.max(other.bits), degree: self.degree.max(other.degree) }
    }

    /// That of a product.
    pub fn plus(self, other: Self) -> Self {
        Self { bits: self.bits + other.bits, degree: self.degree + other.degree }
    }

    /// That of the n-th power of a sum of so many terms.
    pub fn of_power(self, terms: usize, n: usize) -> Self {
        let carries = if self.bits == 0 { 0 } else { terms.bit_len().saturating_sub(1) };
        Self { bits: (self.bits + carries).saturating_mul(n), degree: self.degree.saturating_mul(n) }
    }

    /// For a polynomial with so many coefficients of this size. On the way, a degree may be twice what it is in the end.
    pub fn check(self, terms: usize, place: &Place) -> Result<()> {
        let why = if self.bits > limits::NUMBER_BITS || self.bits.saturating_mul(terms) > limits::POLYNOMIAL_BITS {
            let [each, all] = [limits::NUMBER_BITS, limits::POLYNOMIAL_BITS];
            format!("the numbers would pass the limit of {each} bits each, or {all} in one polynomial")
        } else if self.degree > 2 * limits::PARAMETER_DEGREE {
            format!(
                "the degree in the parameters, times their number, is above the limit of {}",
                limits::PARAMETER_DEGREE
            )
        } else {
            return Ok(());
        };
        Err(place.error(why).into_limit())
    }
}

pub fn check_degree(degree: u64, place: &Place) -> Result<()> {
    if degree > limits::DEGREE as u64 {
        return Err(place.error(format!("the degree is above the limit of {}", limits::DEGREE)).into_limit());
    }
    Ok(())
}
