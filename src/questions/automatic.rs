//! Where [`Backend::Auto`](crate::Backend::Auto) uses Gröbner bases: where they take under about a second. The
//! rule depends on the curve alone.

use crate::algebra::multivariate::System;
use crate::algebra::{AnyField, FiniteField, Ring};
use crate::curves::search::Method;
use crate::error::Result;
use crate::reading::{Curve, Family};

/// Up to this genus, `aut` always uses them over an odd finite field.
const LOW_GENUS: usize = 4;

/// Singular is preferred up to this characteristic.
pub const SINGULAR_UP_TO: usize = 32003;

/// Singular gets a family up to this genus, if its systems have at most so many terms, and its numbers so many bits.
const FAMILY_GENUS: usize = 6;
const FAMILY_TERMS: usize = 1500;
const FAMILY_BITS: usize = 16;

/// The native engine solves the systems in any case, so Singular would only delay the answer to long ones.
pub fn family_suits_singular(family: &Family, systems: &[System<AnyField>]) -> bool {
    let terms: usize = systems.iter().flat_map(|system| &system.equations).map(|f| f.terms().len()).sum();
    let mut numbers = family.form.coefficients.iter().flat_map(|c| c.terms()).map(|(_, c)| c);
    let suits_its_numbers = match family.field().arithmetic() {
        AnyField::Finite(k) => k.small_characteristic() <= SINGULAR_UP_TO,
        AnyField::Number(k) => k.degree() == 1 && numbers.all(|c| c.number().bits() <= FAMILY_BITS),
    };
    suits_its_numbers && family.genus() <= FAMILY_GENUS && terms <= FAMILY_TERMS
}

/// The question that is asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Screening,
    Group,
    Isomorphism,
}

impl Task {
    pub fn suits_groebner(self, curve: &Curve) -> Result<bool> {
        if self == Self::Screening { Ok(false) } else { self.is_cheap(curve) }
    }

    fn is_cheap(self, curve: &Curve) -> Result<bool> {
        let AnyField::Finite(k) = curve.field().arithmetic() else { return Ok(false) };
        // The cost of a basis grows with the words of an element, and with the number of solutions.
        let (highest_genus, largest_order) = match (self, k.width() * k.degree()) {
            _ if k.has_characteristic_two() => return Ok(false),
            (Self::Group, _) if curve.genus() <= LOW_GENUS => return Ok(true),
            (Self::Group, ..=4) => (15, 120),
            (Self::Group, ..=16) => (8, 120),
            (Self::Isomorphism, 1) => (8, 48),
            (Self::Isomorphism, ..=4) => (5, 48),
            (Self::Isomorphism, ..=16) => (3, 48),
            _ => return Ok(false),
        };
        Ok(curve.genus() <= highest_genus && curve.order(Method::Direct)? <= largest_order)
    }
}
