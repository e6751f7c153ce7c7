//! The field of a curve.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::algebra::finite::conway::{conway_polynomial, is_in_table};
use crate::algebra::finite::standard::standard_field;
use crate::algebra::{AnyField, Formula, Gf, Poly};
use crate::error::{Error, Result};
use crate::kernel::{Kernel, kernel_for};
use crate::notation::{Certainty, CoefficientOrder, FieldName, Generator, Reading, read_field, read_modulus};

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
    arithmetic: AnyField,
    /// With the degree and the modulus filled in.
    name: FieldName,
    certainty: Certainty,
    /// `a` for a field that the user gave, `z` for a field of definition.
    letter: &'static str,
    /// A stream prints these on every row.
    printed: OnceLock<[String; 2]>,
    kernel: OnceLock<Box<dyn Kernel>>,
}

impl Field {
    /// The field of this size or name: `7`, `3^2`, `2^127-1`, `GF(49)`, `F_7`.
    ///
    /// The generator `a` of an extension is a root of the Conway polynomial. Where that is not
    /// known, text that mentions `a` is refused; use [`Field::with_modulus`].
    pub fn new(size: &str) -> Result<Self> {
        Self::named(&read_field(size)?)
    }

    /// The field of this size whose generator `a` has the given minimal polynomial.
    pub fn with_modulus(size: &str, modulus: &str) -> Result<Self> {
        Self::named(&read_modulus(read_field(size)?, modulus)?)
    }

    pub(crate) fn named(name: &FieldName) -> Result<Self> {
        if name.characteristic.is_zero() {
            return Err(Error::input("the field must be finite").with_remedy(crate::error::Remedy::Field));
        } else if name.characteristic == 2u8.into() {
            return Err(Error::input("the size is even, but it must be a power of an odd prime"));
        }
        let (arithmetic, certainty) = finite_field(name)?;
        Ok(Self::wrap(AnyField::Finite(arithmetic), name, certainty, "a"))
    }

    /// A field that a computation built.
    pub(super) fn of_definition(field: &AnyField) -> Self {
        let name =
            FieldName { characteristic: field.characteristic(), generator: Some("z".into()), ..FieldName::rationals() };
        Self::wrap(field.clone(), &name, Certainty::Given, "z")
    }

    fn wrap(arithmetic: AnyField, name: &FieldName, certainty: Certainty, letter: &'static str) -> Self {
        let is_extension = arithmetic.degree() > 1;
        let name = FieldName {
            degree: Some(arithmetic.degree()),
            modulus: is_extension.then(|| arithmetic.modulus()),
            generator: name.generator.clone().filter(|_| is_extension),
            ..name.clone()
        };
        Self(Arc::new(Inner { arithmetic, name, certainty, letter, printed: OnceLock::new(), kernel: OnceLock::new() }))
    }

    /// An equal field with a reference count of its own, so that threads do not contend for one.
    pub(crate) fn unshared(&self) -> Self {
        Self::wrap(self.0.arithmetic.clone(), &self.0.name, self.0.certainty, self.0.letter)
    }

    pub(super) fn arithmetic(&self) -> &AnyField {
        &self.0.arithmetic
    }

    pub(super) fn finite(&self) -> &Gf {
        let AnyField::Finite(k) = self.arithmetic() else { unreachable!("every field is finite") };
        k
    }

    pub(super) fn name(&self) -> &FieldName {
        &self.0.name
    }

    #[inline]
    pub(super) fn kernel(&self) -> &dyn Kernel {
        &**self.0.kernel.get_or_init(|| kernel_for(self.finite()))
    }

    /// For a text that names no field of its own.
    pub(super) fn reading(&self, order: Option<CoefficientOrder>) -> Reading<'_> {
        let Inner { arithmetic: k, name, certainty, .. } = &*self.0;
        let generator = Generator {
            degree: k.degree(),
            name: name.generator.as_deref(),
            convention: name.convention,
            certainty: *certainty,
        };
        Reading { k, generator, order }
    }

    /// The name that elements display in: `a`, or `z` for a field of definition.
    pub fn generator_name(&self) -> &str {
        self.0.letter
    }

    /// The name that the generator had in the text of the field or its modulus, or else [`Self::generator_name`].
    pub fn given_generator_name(&self) -> &str {
        self.0.name.generator.as_deref().unwrap_or(self.0.letter)
    }

    /// The characteristic, in decimal.
    pub fn characteristic(&self) -> String {
        self.0.name.characteristic.to_string()
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.arithmetic().degree()
    }

    fn printed(&self) -> &[String; 2] {
        let size = || Formula::integer(&self.0.name.characteristic).pow(self.degree());
        self.0.printed.get_or_init(|| [size().to_string(), self.modulus_in(self.generator_name()).to_string()])
    }

    /// The minimal polynomial of the generator; `None` for a prime field.
    pub fn modulus(&self) -> Option<String> {
        (self.degree() > 1).then(|| self.printed()[1].clone())
    }

    pub(crate) fn modulus_in(&self, variable: &str) -> Formula {
        self.arithmetic().modulus().formula(variable, "", self.arithmetic())
    }

    /// The size, as [`Field::new`] reads it: `7` or `7^2`.
    pub fn size(&self) -> String {
        self.printed()[0].clone()
    }

    /// `GF(7)`, or `GF(7^2) = GF(7)[a]/(a^2 + 1)` with this name for the generator.
    pub(crate) fn described(&self, generator: &str) -> String {
        match self.degree() {
            1 => self.to_string(),
            _ => format!("{self} = GF({})[{generator}]/({})", self.characteristic(), self.modulus_in(generator)),
        }
    }
}

fn finite_field(name: &FieldName) -> Result<(Gf, Certainty)> {
    let prime = Gf::prime(&name.characteristic);
    let degree = name.degree.unwrap_or(1);
    if degree == 1 {
        return Ok((prime, Certainty::Given));
    }
    let Some(given) = &name.modulus else {
        return Ok(match conway_polynomial(&prime, degree) {
            Some(modulus) => (
                prime.extended(modulus),
                if is_in_table(&prime, degree) { Certainty::Table } else { Certainty::Computed },
            ),
            None => (standard_field(&prime, degree)?, Certainty::Chosen),
        });
    };
    let modulus: Poly<Gf> = given.map(&prime, |c| c.finite().clone());
    if !modulus.is_irreducible_over(&prime) {
        let factor = modulus.least_factor(&prime).formula("a", "", &prime);
        return Err(Error::input(format!(
            "the modulus is reducible modulo {}, with the factor {factor}",
            name.characteristic
        )));
    }
    Ok((prime.extended(modulus), Certainty::Given))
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

/// As it displays; and with its modulus, unless [`Field::new`] would find that by itself.
impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let k = self.finite();
        let is_default = match self.0.certainty {
            Certainty::Table | Certainty::Computed => true,
            Certainty::Chosen => false,
            Certainty::Given => {
                self.0.letter == "a"
                    && is_in_table(k.prime_field(), self.degree())
                    && conway_polynomial(k.prime_field(), self.degree()) == Some(k.modulus())
            }
        };
        if is_default { fmt::Display::fmt(self, f) } else { f.write_str(&self.described(self.generator_name())) }
    }
}
