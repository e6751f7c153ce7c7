//! A finite field of odd characteristic.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::arithmetic::{Arithmetic, Over, Supported};
use super::{Element, Erased, restore};
use crate::Result;
use crate::algebra::field::conway::conway_polynomial;
use crate::algebra::field::modulus::standard_field;
use crate::algebra::field::{Wide128, Wide256, Wide2048, Word};
use crate::algebra::{Ext, FiniteField, PrimeField, display};
use crate::notation::{CoefficientOrder, FieldSpec, Reading, parse_element, parse_modulus};
use crate::search::covariant::Shortcut;

/// The constants of the direct method are kept for genera below this.
const CACHED_GENERA: usize = 32;

/// A finite field of odd characteristic. Clones share their data: make a field once, and use it
/// for many curves.
///
/// ```
/// use hyperaut::Field;
///
/// let field = Field::new("GF(49)")?;
/// assert_eq!(field.modulus().as_deref(), Some("a^2 + 6*a + 3")); // Conway's
/// assert_eq!(field.element("a^2")?.to_string(), "a + 4");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(Arc<Inner>);

struct Inner {
    arithmetic: Arithmetic,
    /// `a` for a field that the user gave, `z` for a field of definition.
    generator: &'static str,
    knows_generator: bool,
    /// A stream prints it on every row.
    printed_modulus: OnceLock<String>,
    shortcuts: [OnceLock<Box<Erased>>; CACHED_GENERA],
}

impl Field {
    /// The field of this size: `7`, `3^2`, `2^127-1`, `GF(49)`, `F_7`.
    ///
    /// The generator `a` of an extension is a root of the Conway polynomial. Where that is not
    /// known, text that mentions `a` is refused; use [`Field::with_modulus`].
    pub fn new(size: &str) -> Result<Self> {
        Self::from_spec(&FieldSpec::parse(size)?, None)
    }

    /// The field of this size whose generator `a` has the given minimal polynomial.
    pub fn with_modulus(size: &str, modulus: &str) -> Result<Self> {
        Self::from_spec(&FieldSpec::parse(size)?, Some(modulus))
    }

    pub(crate) fn from_spec(spec: &FieldSpec, modulus: Option<&str>) -> Result<Self> {
        let modulus = modulus.or(spec.modulus.as_deref());
        match (u64::try_from(&spec.p), spec.p.bits()) {
            (Ok(p), _) => Self::over(Word::new(p), spec.degree, modulus),
            (_, ..=128) => Self::over(Wide128::new(&spec.p), spec.degree, modulus),
            (_, ..=256) => Self::over(Wide256::new(&spec.p), spec.degree, modulus),
            _ => Self::over(Wide2048::new(&spec.p), spec.degree, modulus),
        }
    }

    fn over<P: Supported>(prime: P, degree: usize, modulus: Option<&str>) -> Result<Self> {
        let given = modulus.map(|text| parse_modulus(text, degree, &prime)).transpose()?;
        if degree == 1 {
            return Ok(Self::wrap(Over::Prime(prime), "a", false));
        }
        Ok(match given.or_else(|| conway_polynomial(&prime, degree)) {
            Some(modulus) => Self::wrap(Over::Extension(Ext::new(prime, modulus)), "a", true),
            None => Self::wrap(Over::Extension(standard_field(&prime, degree)?), "a", false),
        })
    }

    /// A field that a computation built.
    pub(super) fn of_definition<P: Supported>(field: &Ext<P>) -> Self {
        let over =
            if field.degree() == 1 { Over::Prime(field.prime().clone()) } else { Over::Extension(field.clone()) };
        Self::wrap(over, "z", true)
    }

    fn wrap<P: Supported>(over: Over<P>, generator: &'static str, knows_generator: bool) -> Self {
        Self(Arc::new(Inner {
            arithmetic: P::arithmetic(over),
            generator,
            knows_generator,
            printed_modulus: OnceLock::new(),
            shortcuts: Default::default(),
        }))
    }

    pub(super) fn arithmetic(&self) -> &Arithmetic {
        &self.0.arithmetic
    }

    pub(crate) fn generator(&self) -> &'static str {
        self.0.generator
    }

    pub(super) fn reading(&self, order: Option<CoefficientOrder>) -> Reading {
        Reading { knows_generator: self.0.knows_generator, order }
    }

    /// Runs `work` with the direct method's constants for forms of this degree. `k` is this field.
    #[inline]
    pub(super) fn with_shortcut<K: FiniteField, T>(
        &self,
        degree: usize,
        k: &K,
        work: impl FnOnce(&Shortcut<K>) -> T,
    ) -> T {
        match self.0.shortcuts.get(degree / 2 - 1) {
            Some(slot) => work(restore(&**slot.get_or_init(|| Box::new(Shortcut::new(degree, k))))),
            None => work(&Shortcut::new(degree, k)),
        }
    }

    /// The characteristic, in decimal.
    pub fn characteristic(&self) -> String {
        with_field!(self, k => k.prime().characteristic().to_string())
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        with_field!(self, k => k.degree())
    }

    /// The minimal polynomial of the generator; `None` for a prime field.
    pub fn modulus(&self) -> Option<String> {
        (self.degree() > 1).then(|| self.0.printed_modulus.get_or_init(|| self.modulus_in(self.generator())).clone())
    }

    pub(crate) fn modulus_in(&self, variable: &str) -> String {
        with_field!(self, k => display::polynomial(k.prime(), k.to_extension().modulus(), variable, ""))
    }

    /// `7` or `7^2`.
    pub(crate) fn size(&self) -> String {
        display::power(&self.characteristic(), self.degree())
    }

    /// The element that the text spells, as a polynomial in the generator.
    pub fn element(&self, text: &str) -> Result<Element> {
        let generator = self.generator().chars().next().filter(|_| self.degree() > 1).unwrap_or_default();
        with_field!(self, k => Ok(Element::new(self, k.coordinates(&parse_element(text, generator, self.reading(None), k)?), k.prime())))
    }
}

/// Fields are equal when their characteristics and moduli are.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.arithmetic() == other.arithmetic()
    }
}

impl Eq for Field {}

/// `GF(7)` or `GF(7^2)`.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.size())
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
