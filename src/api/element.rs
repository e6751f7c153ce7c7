//! An element of a field.

use std::fmt;

use super::field::Field;
use crate::algebra::number::integer_polynomial_text;
use crate::algebra::{AnyElem, AnyField, Field as _, Formula, Printable, Ring as _};
use crate::error::{Error, Result};
use crate::notation::read_element;

/// An element of a [`Field`]. It displays as a polynomial in the field's generator.
///
/// ```
/// let field = hyperaut::Field::with_modulus("49", "a^2 + 1")?;
/// let i = field.generator().unwrap();
/// assert_eq!(i.times(&i)?, field.integer(-1));
/// assert_eq!(field.integer(3).plus(&i)?.coordinates(), ["3", "1"]);
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element {
    field: Field,
    pub(super) value: AnyElem,
}

impl Field {
    /// The element that the text spells, as a polynomial in the generator.
    pub fn element(&self, text: &str) -> Result<Element> {
        Ok(self.wrap_element(read_element(text, self.reading(None))?))
    }

    /// The image of an integer.
    pub fn integer(&self, n: i64) -> Element {
        self.wrap_element(self.arithmetic().integer(n))
    }

    /// The root of [`Field::modulus`] that elements are written in; `None` for a prime field.
    pub fn generator(&self) -> Option<Element> {
        (self.degree() > 1).then(|| self.wrap_element(self.arithmetic().generator()))
    }

    pub(super) fn wrap_element(&self, value: AnyElem) -> Element {
        Element { field: self.clone(), value }
    }

    /// The value of an element that must lie in this field.
    pub(super) fn unwrap_element<'a>(&self, element: &'a Element) -> Result<&'a AnyElem> {
        if element.field == *self {
            return Ok(&element.value);
        }
        Err(Error::input(format!("the element {element} lies in {:?}, not in {self:?}", element.field)))
    }
}

impl Element {
    /// The field that the element lies in.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.field.arithmetic().is_zero(&self.value)
    }

    /// Its coefficients on 1, a, a², …, in decimal: as many as the field's degree, each from 0 to p − 1.
    /// In characteristic 0 they are integers or fractions, such as `-3/4`.
    pub fn coordinates(&self) -> Vec<String> {
        let mut coordinates: Vec<_> = match self.field.arithmetic() {
            AnyField::Finite(k) => k.residues(self.value.finite()).iter().map(ToString::to_string).collect(),
            AnyField::Number(k) => {
                self.value.number().coordinates().iter().map(|c| k.formula(c, "").to_string()).collect()
            }
        };
        coordinates.resize(self.field.degree(), "0".into());
        coordinates
    }

    fn combined(&self, other: &Self, operation: fn(&AnyField, &AnyElem, &AnyElem) -> AnyElem) -> Result<Self> {
        Ok(self.field.wrap_element(operation(self.field.arithmetic(), &self.value, self.field.unwrap_element(other)?)))
    }

    /// The sum with an element of the same field.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        self.combined(other, AnyField::add)
    }

    /// The difference with an element of the same field.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.combined(other, AnyField::sub)
    }

    /// The product with an element of the same field.
    pub fn times(&self, other: &Self) -> Result<Self> {
        self.combined(other, AnyField::mul)
    }

    /// The quotient by a non-zero element of the same field.
    pub fn divided_by(&self, other: &Self) -> Result<Self> {
        if other.is_zero() { Err(Error::input("division by zero")) } else { self.combined(other, AnyField::div) }
    }

    pub(crate) fn formula(&self) -> Formula {
        self.formula_in(self.field.generator_name())
    }

    /// With this name for the field's generator.
    pub(crate) fn formula_in(&self, generator: &str) -> Formula {
        self.field.arithmetic().formula(&self.value, generator)
    }
}

impl Field {
    pub(super) fn element_text(&self, value: &AnyElem) -> String {
        match value.as_integer() {
            Some(n) => integer_polynomial_text(&[n]),
            None => self.arithmetic().formula(value, self.generator_name()).to_string(),
        }
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.field.element_text(&self.value))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
