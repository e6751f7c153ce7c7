//! An element of a field.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use dashu_int::IBig;

use super::field::Field;
use crate::algebra::number::integer_polynomial_text;
use crate::algebra::{AnyElem, AnyField, Field as _, Formula, Printable, Ring as _};
use crate::error::{Error, Result};

/// An element of a [`Field`]. It displays as a polynomial in the field's generator.
///
/// ```
/// let field = hyperaut::Field::with_modulus("49", "a^2 + 1")?;
/// let i = field.generator().unwrap();
/// assert_eq!(i.times(&i)?, field.integer(-1));
/// assert_eq!(field.integer(3).plus(&i)?.coordinates(), ["3", "1"]);
/// assert_eq!((&i + field.integer(1)).pow(-2)?, -&i / field.integer(2));
/// # Ok::<(), hyperaut::Error>(())
/// ```
///
/// The operators `+`, `-`, `*` and `/` panic on elements of two fields, and on division by zero. The methods
/// [`plus`](Self::plus), [`minus`](Self::minus), [`times`](Self::times) and [`divided_by`](Self::divided_by) give an error.
#[derive(Clone, PartialEq, Eq, Hash, derive_more::Debug, derive_more::Display)]
#[debug("{self}")]
#[display("{}", field.element_text(value))]
pub struct Element {
    field: Field,
    pub(crate) value: AnyElem,
}

impl Field {
    /// The element that the text spells, as a polynomial in the generator.
    ///
    /// # Errors
    ///
    /// If the text spells no element of this field.
    pub fn element(&self, text: &str) -> Result<Element> {
        let value =
            <[_; 1]>::try_from(self.values(text)?).map_err(|_| Error::input("expected one element, but found a list"));
        value.map(|[value]| self.wrap_element(value))
    }

    /// The image of an integer.
    pub fn integer(&self, n: i64) -> Element {
        self.wrap_element(self.arithmetic().integer(n))
    }

    /// The root of [`Field::modulus`] that elements are written in; `None` for a prime field.
    pub fn generator(&self) -> Option<Element> {
        (self.degree() > 1).then(|| self.wrap_element(self.arithmetic().generator()))
    }

    /// The image of an integer of any size.
    pub(crate) fn big_integer(&self, n: impl Into<IBig>) -> Element {
        self.wrap_element(self.arithmetic().big_integer(&n.into()))
    }

    pub(crate) fn wrap_element(&self, value: AnyElem) -> Element {
        Element { field: self.clone(), value }
    }

    /// The value of an element that must lie in this field.
    pub(crate) fn unwrap_element<'a>(&self, element: &'a Element) -> Result<&'a AnyElem> {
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

    /// The [coordinates](Self::coordinates) as pairs of a numerator and a positive denominator, which is 1 over a finite field. Any type
    /// of integer will do that parses from decimal digits, of fixed or of unbounded size.
    ///
    /// ```
    /// let element = hyperaut::Field::with_modulus("Q", "a^2 + 1")?.element("(3 - a)/6")?;
    /// assert_eq!(element.fractions::<i64>()?, [(1, 2), (-1, 6)]);
    /// # Ok::<(), hyperaut::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a number does not fit the type.
    pub fn fractions<T: FromStr>(&self) -> Result<Vec<(T, T)>> {
        let integer = |digits: &str| {
            digits
                .parse()
                .map_err(|_| Error::input(format!("{digits} does not fit the type {}", std::any::type_name::<T>())))
        };
        let fraction = |text: &String| {
            let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
            Ok((integer(numerator)?, integer(denominator)?))
        };
        self.coordinates().iter().map(fraction).collect()
    }

    /// A power. The 0th is 1, also of 0.
    ///
    /// # Errors
    ///
    /// For a negative power of 0.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let power = self.field.wrap_element(self.field.arithmetic().pow(&self.value, exponent.unsigned_abs()));
        if exponent < 0 { self.field.integer(1).divided_by(&power) } else { Ok(power) }
    }

    fn combined(&self, other: &Self, operation: fn(&AnyField, &AnyElem, &AnyElem) -> AnyElem) -> Result<Self> {
        Ok(self.field.wrap_element(operation(self.field.arithmetic(), &self.value, self.field.unwrap_element(other)?)))
    }

    /// The sum with an element of the same field.
    ///
    /// # Errors
    ///
    /// If the two lie in different fields.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        self.combined(other, AnyField::add)
    }

    /// The difference with an element of the same field.
    ///
    /// # Errors
    ///
    /// If the two lie in different fields.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.combined(other, AnyField::sub)
    }

    /// The product with an element of the same field.
    ///
    /// # Errors
    ///
    /// If the two lie in different fields.
    pub fn times(&self, other: &Self) -> Result<Self> {
        self.combined(other, AnyField::mul)
    }

    /// The quotient by a non-zero element of the same field.
    ///
    /// # Errors
    ///
    /// If the two lie in different fields, or the divisor is 0.
    pub fn divided_by(&self, other: &Self) -> Result<Self> {
        if other.is_zero() { Err(Error::input("division by zero")) } else { self.combined(other, AnyField::div) }
    }

    pub(crate) fn formula(&self) -> Formula {
        self.field.arithmetic().formula(&self.value, self.field.generator_name())
    }
}

impl Field {
    pub(crate) fn element_text(&self, value: &AnyElem) -> String {
        match value.as_integer() {
            Some(n) => integer_polynomial_text(&[n]),
            None => self.arithmetic().formula(value, self.generator_name()).to_string(),
        }
    }
}

/// An operator, on elements and on references to them, from the method that can fail.
macro_rules! operator {
    ($operator:ident, $name:ident, $method:ident) => {
        operator!($operator, $name, $method, Element, Element);
        operator!($operator, $name, $method, Element, &Element);
        operator!($operator, $name, $method, &Element, Element);
        operator!($operator, $name, $method, &Element, &Element);
    };
    ($operator:ident, $name:ident, $method:ident, $left:ty, $right:ty) => {
        impl $operator<$right> for $left {
            type Output = Element;

            fn $name(self, other: $right) -> Element {
                self.$method(&other).unwrap_or_else(|fault| panic!("{fault}"))
            }
        }
    };
}

operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);
operator!(Div, div, divided_by);

impl Neg for &Element {
    type Output = Element;

    fn neg(self) -> Element {
        self.field.wrap_element(self.field.arithmetic().neg(&self.value))
    }
}

impl Neg for Element {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
