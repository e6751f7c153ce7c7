//! The field of a curve.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::memory::Memory;
use crate::algebra::finite::conway::{conway_polynomial, is_in_table};
use crate::algebra::finite::standard::standard_field;
use crate::algebra::number::cyclotomic_order;
use crate::algebra::{AnyElem, AnyField, Formula, Gf, NumberField, Poly, Ring as _};
use crate::error::{Error, Remedy, Result};
use crate::reading::kernel::{Kernel, kernel_for};
use crate::reading::notation::{
    Certainty, CoefficientOrder, CurveText, Declaration, Environment, FieldName, Generator, ParameterName, Reading,
    Topic, read_curve, read_elements, read_field, read_modulus,
};

/// A finite field, Q or a number field. Clones share their data: make a field once, and use it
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
    memory: Memory,
    in_z: OnceLock<Field>,
}

impl Field {
    /// The field of this size or name: `7`, `3^2`, `2^127-1`, `GF(49)`, `F_7`, `Q`, `Q(i)`, `Q(zeta5)`.
    ///
    /// The generator `a` of an extension is a root of the Conway polynomial. Where that is not
    /// known, text that mentions `a` is refused; use [`Field::with_modulus`].
    ///
    /// # Errors
    ///
    /// If the text names no field, or one past the limits on its size.
    pub fn new(size: &str) -> Result<Self> {
        Self::named(&read_field(size)?)
    }

    /// The field of this size, or for `Q` the number field, whose generator `a` has the given minimal polynomial.
    ///
    /// # Errors
    ///
    /// If the size names no field, or the modulus is reducible or has the wrong degree.
    pub fn with_modulus(size: &str, modulus: &str) -> Result<Self> {
        Self::named(&read_modulus(read_field(size)?, modulus)?)
    }

    /// The field that a text names: a curve, a family in some parameter, or a list of elements in square brackets. It is Q if the text names none.
    ///
    /// # Errors
    ///
    /// If the text cannot be read, or names two fields.
    #[doc(hidden)]
    pub fn named_in(text: &str, parameter: Option<&str>) -> Result<Self> {
        let mut environment = Environment::default();
        environment.parameter = Some(ParameterName::new(parameter));
        Self::of_text(&read_curve(text, environment)?)
    }

    pub(crate) fn of_text(text: &CurveText) -> Result<Self> {
        Self::named(&text.field(&Declaration::default(), &|_| false)?)
    }

    pub(crate) fn named(name: &FieldName) -> Result<Self> {
        if name.characteristic.is_zero() {
            return Ok(Self::wrap(AnyField::Number(number_field(name)?), name, Certainty::Given, "a"));
        }
        let (arithmetic, certainty) = finite_field(name)?;
        Ok(Self::wrap(AnyField::Finite(arithmetic), name, certainty, "a"))
    }

    /// An extension that a computation built. Most often it is this field again, under the letter z.
    pub(crate) fn of_definition(&self, field: &AnyField) -> Self {
        if field == self.arithmetic() {
            self.0.in_z.get_or_init(|| Self::in_z(field)).clone()
        } else {
            Self::in_z(field)
        }
    }

    /// The same field with `z` as the letter of its generator, as a field of definition has.
    #[must_use]
    #[doc(hidden)]
    pub fn with_letter_z(&self) -> Self {
        self.of_definition(self.arithmetic())
    }

    fn in_z(field: &AnyField) -> Self {
        Self::with_letter(field, "z")
    }

    /// An extension that a computation built, to give a curve over.
    pub(crate) fn of_extension(field: &AnyField) -> Self {
        Self::with_letter(field, "a")
    }

    fn with_letter(field: &AnyField, letter: &'static str) -> Self {
        let name = FieldName {
            characteristic: field.characteristic(),
            generator: Some(letter.into()),
            ..FieldName::rationals()
        };
        Self::wrap(field.clone(), &name, Certainty::Given, letter)
    }

    fn wrap(arithmetic: AnyField, name: &FieldName, certainty: Certainty, letter: &'static str) -> Self {
        let is_extension = arithmetic.degree() > 1;
        let name = FieldName {
            degree: Some(arithmetic.degree()),
            modulus: is_extension.then(|| arithmetic.modulus()),
            generator: name.generator.clone().filter(|_| is_extension),
            ..name.clone()
        };
        Self(Arc::new(Inner {
            arithmetic,
            name,
            certainty,
            letter,
            printed: OnceLock::new(),
            kernel: OnceLock::new(),
            memory: Memory::default(),
            in_z: OnceLock::new(),
        }))
    }

    /// An equal field with a reference count of its own, so that threads do not contend for one.
    #[must_use]
    #[doc(hidden)]
    pub fn unshared(&self) -> Self {
        Self::wrap(self.0.arithmetic.unshared(), &self.0.name, self.0.certainty, self.0.letter)
    }

    pub(crate) fn arithmetic(&self) -> &AnyField {
        &self.0.arithmetic
    }

    /// Where the field is known to be finite.
    pub(crate) fn finite(&self) -> &Gf {
        let AnyField::Finite(k) = self.arithmetic() else { unreachable!("the field is finite") };
        k
    }

    /// Q.
    pub fn rationals() -> Self {
        Self::wrap(AnyField::Number(NumberField::rationals()), &FieldName::rationals(), Certainty::Given, "a")
    }

    /// Whether it is finite, and not Q or a number field.
    pub fn is_finite(&self) -> bool {
        matches!(self.arithmetic(), AnyField::Finite(_))
    }

    pub(crate) fn name(&self) -> &FieldName {
        &self.0.name
    }

    pub(crate) fn kernel(&self) -> &dyn Kernel {
        &**self.0.kernel.get_or_init(|| kernel_for(self.finite()))
    }

    pub(crate) fn memory(&self) -> &Memory {
        &self.0.memory
    }

    /// For a text that names no field of its own.
    pub(crate) fn reading(&self, order: Option<CoefficientOrder>) -> Reading<'_> {
        let Inner { arithmetic: k, name, certainty, .. } = &*self.0;
        let generator = Generator {
            degree: k.degree(),
            name: name.generator.as_deref(),
            convention: name.convention,
            certainty: *certainty,
        };
        Reading { k, generator, order }
    }

    /// Runs a function on the way that a text is read in this field. It refuses a text that names another.
    pub(crate) fn read<T>(
        &self,
        text: &CurveText,
        order: Option<CoefficientOrder>,
        function: impl FnOnce(Reading<'_>) -> Result<T>,
    ) -> Result<T> {
        let name = Declaration::of(self.name().clone()).joined(&text.named)?.whole_field()?;
        let mut reading = self.reading(order);
        (reading.generator.name, reading.generator.convention) = (name.generator.as_deref(), name.convention);
        if text.named.has_modulus() {
            reading.generator.certainty = Certainty::Given;
        }
        function(reading)
    }

    /// The text of a curve or a family over this field, of which the skipped parts say nothing more.
    pub(crate) fn curve_text(&self, text: &str, parameter: Option<ParameterName>) -> Result<CurveText> {
        let mut environment = Environment::with_generator(Some(self.given_generator_name()));
        environment.parameter = parameter;
        let text = read_curve(text, environment)?;
        let is_settled =
            |topic| topic == Topic::Field || topic == Topic::Modulus && self.0.certainty == Certainty::Given;
        text.field(&Declaration::of(self.name().clone()), &is_settled).map(|_| text)
    }

    /// The values of a list, between commas.
    pub(crate) fn values(&self, text: &str) -> Result<Vec<AnyElem>> {
        let list = read_elements(text, self.given_generator_name())?;
        self.read(&list, None, |reading| list.elements(reading))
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

    /// The size and the modulus.
    pub(crate) fn printed(&self) -> &[String; 2] {
        let size = || {
            if self.is_finite() {
                Formula::integer(&self.0.name.characteristic).pow(self.degree()).to_string()
            } else {
                "Q".into()
            }
        };
        self.0.printed.get_or_init(|| [size(), self.modulus_in(self.generator_name()).to_string()])
    }

    /// The minimal polynomial of the generator; `None` for a prime field.
    pub fn modulus(&self) -> Option<String> {
        (self.degree() > 1).then(|| self.printed()[1].clone())
    }

    pub(crate) fn modulus_in(&self, variable: &str) -> Formula {
        self.arithmetic().modulus().formula(variable, "", self.arithmetic())
    }

    /// The size, as [`Field::new`] reads it: `7` or `7^2`; `Q` for Q and for a number field.
    pub fn size(&self) -> String {
        self.printed()[0].clone()
    }

    /// `GF(7)`, `GF(7^2) = GF(7)[a]/(a^2 + 1)` or `Q(i) = Q[a]/(a^2 + 1)`.
    #[doc(hidden)]
    pub fn described(&self) -> String {
        let Some(modulus) = self.modulus() else { return self.to_string() };
        let generator = self.generator_name();
        match self.usual_name() {
            _ if self.is_finite() => format!("{self} = GF({})[{generator}]/({modulus})", self.characteristic()),
            Some(name) => format!("Q({name}) = Q[{generator}]/({modulus})"),
            None => format!("Q[{generator}]/({modulus})"),
        }
    }

    /// `i`, `sqrt(-3)` or `zeta5`, if the generator of a number field is that.
    pub(crate) fn usual_name(&self) -> Option<Formula> {
        let AnyField::Number(k) = self.arithmetic() else { return None };
        let modulus = k.modulus();
        match modulus.coefficients() {
            [constant, slope, _] if k.is_zero(slope) && *constant != k.one() => {
                Some(Formula::integer(k.neg(constant).as_integer()?).radical(2))
            }
            _ => cyclotomic_order(&modulus).map(Formula::root_of_unity),
        }
    }
}

fn number_field(name: &FieldName) -> Result<NumberField> {
    let q = NumberField::rationals();
    let modulus = match (&name.modulus, &name.generator) {
        (Some(modulus), _) => modulus.map(&q, |c| c.number().clone()),
        (None, Some(generator)) => {
            return Err(Error::input(format!("the minimal polynomial of {generator} is not given (for a parameter, the field is Q, and the curve is a `family`)"))
                .with_remedy(Remedy::Modulus));
        }
        (None, None) => return Ok(q),
    };
    if modulus.degree() == 1 {
        return Ok(q);
    }
    let least_factor = || q.factors(&modulus.radical(&q), modulus.degree()).remove(0);
    match cyclotomic_order(&modulus).is_none().then(least_factor).filter(|own| own.degree() < modulus.degree()) {
        Some(factor) => {
            let factor = factor.formula(name.generator.as_deref().unwrap_or("a"), "", &q);
            Err(Error::input(format!("the modulus is reducible over Q, with the factor {factor}")))
        }
        None => Ok(NumberField::new(&modulus)),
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

/// `GF(7)`, `GF(7^2)`, `Q`, or `Q(a)` for a number field.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.is_finite(), self.degree()) {
            (true, _) => write!(f, "GF({})", self.size()),
            (false, 1) => f.write_str("Q"),
            (false, _) => write!(f, "Q({})", self.generator_name()),
        }
    }
}

/// As it displays; and with its modulus, unless [`Field::new`] would find that by itself.
impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let AnyField::Finite(k) = self.arithmetic() else { return f.write_str(&self.described()) };
        let is_default = match self.0.certainty {
            Certainty::Table | Certainty::Computed => true,
            Certainty::Chosen => false,
            Certainty::Given => {
                self.0.letter == "a"
                    && is_in_table(k.prime_field(), self.degree())
                    && conway_polynomial(k.prime_field(), self.degree()) == Some(k.modulus())
            }
        };
        if is_default { fmt::Display::fmt(self, f) } else { f.write_str(&self.described()) }
    }
}
