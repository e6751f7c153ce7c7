//! A finite field of odd characteristic.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::algebra::finite::conway::conway_polynomial;
use crate::algebra::finite::standard::standard_field;
use crate::algebra::{FiniteField, Formula, Gf};
use crate::error::Result;
use crate::galois::Extension;
use crate::kernel::{Kernel, kernel_for};
use crate::notation::{CoefficientOrder, FieldSpec, Reading, parse_modulus};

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
    arithmetic: Gf,
    /// `a` for a field that the user gave, `z` for a field of definition.
    generator: &'static str,
    knows_generator: bool,
    /// A stream prints it on every row.
    printed_modulus: OnceLock<String>,
    kernel: OnceLock<Box<dyn Kernel>>,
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
        let prime = Gf::prime(&spec.p);
        let given =
            modulus.or(spec.modulus.as_deref()).map(|text| parse_modulus(text, spec.degree, &prime)).transpose()?;
        if spec.degree == 1 {
            return Ok(Self::wrap(prime, "a", false));
        }
        Ok(match given.or_else(|| conway_polynomial(&prime, spec.degree)) {
            Some(modulus) => Self::wrap(prime.extended(modulus), "a", true),
            None => Self::wrap(standard_field(&prime, spec.degree)?, "a", false),
        })
    }

    /// The field of an extension that a computation built.
    pub(super) fn of_definition(extension: &Extension) -> Self {
        Self::wrap(extension.field.clone(), "z", true)
    }

    fn wrap(arithmetic: Gf, generator: &'static str, knows_generator: bool) -> Self {
        Self(Arc::new(Inner {
            arithmetic,
            generator,
            knows_generator,
            printed_modulus: OnceLock::new(),
            kernel: OnceLock::new(),
        }))
    }

    pub(super) fn arithmetic(&self) -> &Gf {
        &self.0.arithmetic
    }

    #[inline]
    pub(super) fn kernel(&self) -> &dyn Kernel {
        &**self.0.kernel.get_or_init(|| kernel_for(self.arithmetic()))
    }

    pub(super) fn reading(&self, order: Option<CoefficientOrder>) -> Reading {
        Reading { knows_generator: self.0.knows_generator, order }
    }

    /// The name that elements are printed in: `a`, or `z` for a field of definition.
    pub fn generator_name(&self) -> &str {
        self.0.generator
    }

    /// The characteristic, in decimal.
    pub fn characteristic(&self) -> String {
        self.arithmetic().characteristic().to_string()
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.arithmetic().degree()
    }

    /// The minimal polynomial of the generator; `None` for a prime field.
    pub fn modulus(&self) -> Option<String> {
        let print = || self.modulus_in(self.generator_name()).to_string();
        (self.degree() > 1).then(|| self.0.printed_modulus.get_or_init(print).clone())
    }

    pub(crate) fn modulus_in(&self, variable: &str) -> Formula {
        self.arithmetic().modulus().formula(variable, "", self.arithmetic())
    }

    /// The size, as [`Field::new`] reads it: `7` or `7^2`.
    pub fn size(&self) -> String {
        Formula::integer(self.arithmetic().characteristic()).pow(self.degree()).to_string()
    }
}

/// Fields are equal when their characteristics and moduli are.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.arithmetic() == other.arithmetic()
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.arithmetic().hash(state);
    }
}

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
