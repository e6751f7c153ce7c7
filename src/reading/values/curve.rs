//! A hyperelliptic curve.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use super::field::Field;
use super::polynomial::Polynomial;
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyField, Formula, Gf, NumberField, Poly, Ring};
use crate::curves::curve::{Model, model_of_quadratic};
use crate::curves::lifting::NumberCurve;
use crate::curves::models::good_model_at;
use crate::error::{Error, Remedy, Result};
use crate::limits;
use crate::reading::kernel::PackedCurve;
use crate::reading::notation::{CoefficientOrder, CurveText, Environment, LEAST_DEGREE, Sides, plain, read_curve};

/// The model in a message need not be proved canonical.
const FACTORING_TIME_FOR_MESSAGE: Duration = Duration::from_millis(100);
/// Above it, a smooth model would be too long for a message, and slow to find.
const MOST_DEGREE_FOR_MESSAGE: usize = 64;

/// A non-singular curve y² + h(x)·y = f(x) of genus at least 2. It displays as its equation.
///
/// ```
/// use hyperaut::{Curve, Field};
///
/// let field = Field::new("101")?;
/// let curve = Curve::new(&field, "y^2 + y = x^5")?;
/// assert_eq!(curve.genus(), 2);
/// assert_eq!(curve, Curve::from_coefficients(&field, &[0, 0, 0, 0, 0, 1], &[1])?);
///
/// // Text can stand alone. If it names no field, that is Q.
/// let pasted: Curve = "Hyperelliptic Curve defined by y^2 = x^7 + 1 over GF(11)".parse()?;
/// assert_eq!(pasted.to_string(), "y^2 = x^7 + 1");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, derive_more::Debug)]
#[debug("{self} over {field:?}")]
pub struct Curve {
    field: Field,
    equation: Arc<Equation>,
    /// Unless the equation is the one that was written.
    reading: Option<Arc<Reading>>,
}

/// How the equation differs from the text that it was read from.
struct Reading {
    change: Option<[Formula; 2]>,
    genus_before_reduction: Option<usize>,
}

pub enum Equation {
    Finite(PackedCurve),
    Number(NumberCurve),
}

impl Curve {
    /// Reads f, an equation, or a pair `[f, h]`, in any of the notations of `docs/input.md`.
    ///
    /// # Errors
    ///
    /// If the text cannot be read, or has two readings, or its equation is singular or of genus below 2.
    pub fn new(field: &Field, text: &str) -> Result<Self> {
        if let Some(curve) = Self::read_plain(field, text, None).filter(|curve| !curve.may_be_doubtful_pair(text)) {
            return Ok(curve);
        }
        Self::of_text(field, &field.curve_text(text, None)?, None)
    }

    /// Whether its text is a pair whose h could be an f, with a degree that is not below half of f's.
    pub(crate) fn may_be_doubtful_pair(&self, text: &str) -> bool {
        self.genus() >= LEAST_DEGREE - 1
            && text.trim_start().starts_with('[')
            && self.h().degree().is_some_and(|h| h >= LEAST_DEGREE && self.f().degree().unwrap_or(0) + 1 < 2 * h)
    }

    /// The curve, if it is smooth and written as programs write it.
    pub(crate) fn read_plain(field: &Field, text: &str, order: Option<CoefficientOrder>) -> Option<Self> {
        let is_lists_in_reverse = order == Some(CoefficientOrder::Descending) && text.contains('[');
        let generator = field.reading(None).generator.is_known().then_some(b'a');
        let equation = match field.arithmetic() {
            _ if is_lists_in_reverse => return None,
            AnyField::Finite(_) => Equation::Finite(field.kernel().read(text, generator)?),
            AnyField::Number(k) => {
                let [f, h] = plain::read(text, generator, k).filter(|[_, h]| 2 * h.degree() <= limits::DEGREE)?;
                Equation::Number(NumberCurve::new(f, h, "", k).ok()?)
            }
        };
        Some(Self::of_equation(field, equation))
    }

    /// Refuses a text that names another field.
    pub(crate) fn of_text(field: &Field, text: &CurveText, order: Option<CoefficientOrder>) -> Result<Self> {
        Self::of_sides(field, text, order).map_err(|fault| match Self::good_model(field, text, order) {
            Some(model) => fault.with_remark(&format!(
                "but the curve over Q has good reduction at {}, on its model {model}",
                field.characteristic()
            )),
            None => fault,
        })
    }

    /// For a text that gives no curve over a finite field: a model over Q that reduces to one, if the text gives a curve over Q.
    fn good_model(field: &Field, text: &CurveText, order: Option<CoefficientOrder>) -> Option<Self> {
        let rationals = field.is_finite().then(Field::rationals)?;
        let form = Self::of_sides(&rationals, text, order).ok()?.number()?.branch_form();
        let mut factoring = Factoring::within(FACTORING_TIME_FOR_MESSAGE);
        let model = good_model_at(&form, &field.arithmetic().characteristic(), &mut factoring)?;
        Some(Self::of_number_model(&rationals, model))
    }

    fn of_sides(field: &Field, text: &CurveText, order: Option<CoefficientOrder>) -> Result<Self> {
        let (Sides { f, h, change }, genus_before_reduction) =
            field.read(text, order, |reading| text.sides(reading))?;
        let [f, h] = [f, h].map(|value| Polynomial::wrap(field, value));
        let mut curve = Self::from_polynomials(&f, &h).map_err(|fault| {
            let is_swapped = text.h.is_some() && h.degree() > f.degree() && Self::from_polynomials(&h, &f).is_ok();
            if is_swapped {
                Error::input(format!("{fault}; f and h look swapped: a pair is [f, h], for y^2 + h*y = f"))
                    .with_remedy(Remedy::PairOrder)
            } else if change.is_some() {
                fault.about("in its model y^2 + h*y = f")
            } else {
                Self::smooth_model(&f, &h).iter().fold(fault, |fault, remark| fault.with_remark(remark))
            }
        })?;
        curve.reading = (change.is_some() || genus_before_reduction.is_some())
            .then(|| Arc::new(Reading { change, genus_before_reduction }));
        match text.genus {
            Some(genus) if genus != curve.genus() => {
                Err(Error::input(format!("the text says genus {genus}, but the curve has genus {}", curve.genus())))
            }
            _ => Ok(curve),
        }
    }

    /// Outside characteristic 2, for an equation with a repeated factor: a sentence on the model without its square, if that is a curve.
    fn smooth_model(f: &Polynomial, h: &Polynomial) -> Option<String> {
        let (field, k) = (f.field(), f.field().arithmetic());
        let equation = [Poly::zero().sub(&f.value, k), h.value.clone(), Poly::one(k)];
        let is_quick =
            k.small_characteristic() != 2 && f.value.degree().max(2 * h.value.degree()) <= MOST_DEGREE_FOR_MESSAGE;
        let (sides, change) = is_quick.then(|| model_of_quadratic(&equation, k))?;
        let [f, h] = sides.map(|value| Polynomial::wrap(field, value));
        let y = change.formula(["x", "y"], field.generator_name(), k);
        Some(format!("its smooth model is {}, with {y} for y", Self::from_polynomials(&f, &h).ok()?))
    }

    /// y² + h·y = f, for polynomials over one field.
    ///
    /// # Errors
    ///
    /// If the polynomials are over different fields, or the equation is singular, of genus below 2, or past the limit
    /// on its degree.
    pub fn from_polynomials(f: &Polynomial, h: &Polynomial) -> Result<Self> {
        let field = f.field();
        if h.field() != field {
            return Err(Error::input("f and h are over different fields"));
        } else if f.value.degree().max(2 * h.value.degree()) > limits::DEGREE {
            return Err(Error::limit(format!("the degree is above the limit of {}", limits::DEGREE)));
        }
        let generator = field.given_generator_name();
        match field.arithmetic() {
            AnyField::Finite(k) => {
                let [f, h] = [f, h].map(|polynomial| polynomial.value.map(k, |c| c.finite().clone()));
                Ok(Self::of_finite_model(field, &Model::new(f, h, generator, k)?))
            }
            AnyField::Number(k) => {
                let [f, h] = [f, h].map(|polynomial| polynomial.value.map(k, |c| c.number().clone()));
                Ok(Self::of_equation(field, Equation::Number(NumberCurve::new(f, h, generator, k)?)))
            }
        }
    }

    /// y² + h·y = f, by the coefficients of f and h, constant terms first. An empty h is zero.
    ///
    /// # Errors
    ///
    /// If the equation is singular, of genus below 2, or past the limit on its degree.
    pub fn from_coefficients(field: &Field, f: &[i64], h: &[i64]) -> Result<Self> {
        Self::from_polynomials(&Polynomial::from_integers(field, f), &Polynomial::from_integers(field, h))
    }

    pub(crate) fn of_model(field: &Field, model: &Model<AnyField>) -> Self {
        match field.arithmetic() {
            AnyField::Finite(k) => Self::of_finite_model(field, &model.map(k, |c| c.finite().clone())),
            AnyField::Number(k) => Self::of_number_model(field, model.map(k, |c| c.number().clone())),
        }
    }

    pub(crate) fn of_finite_model(field: &Field, model: &Model<Gf>) -> Self {
        Self::of_equation(field, Equation::Finite(PackedCurve::of_model(model, field.finite())))
    }

    fn of_equation(field: &Field, equation: Equation) -> Self {
        Self { field: field.clone(), equation: Arc::new(equation), reading: None }
    }

    pub(crate) fn of_number_model(field: &Field, model: Model<NumberField>) -> Self {
        let AnyField::Number(k) = field.arithmetic() else { unreachable!("the field has characteristic 0") };
        Self::of_equation(field, Equation::Number(NumberCurve::of_model(model, k)))
    }

    pub(crate) fn model(&self) -> Model<AnyField> {
        let k = self.field.arithmetic();
        match self.equation() {
            Equation::Finite(curve) => curve.model(self.field.finite()).map(k, |c| c.clone().into()),
            Equation::Number(curve) => curve.model.map(k, |c| c.clone().into()),
        }
    }

    pub(crate) fn equation(&self) -> &Equation {
        &self.equation
    }

    /// In characteristic 0.
    pub(crate) fn number(&self) -> Option<&NumberCurve> {
        if let Equation::Number(curve) = self.equation() { Some(curve) } else { None }
    }

    /// The field that the curve was given over.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The genus.
    pub fn genus(&self) -> usize {
        match &*self.equation {
            Equation::Finite(curve) => curve.genus,
            Equation::Number(curve) => curve.model.genus(),
        }
    }

    /// Whether there is neither a [`Self::change_of_variables`] nor a [`Self::genus_before_reduction`].
    pub(crate) fn is_as_written(&self) -> bool {
        self.reading.is_none()
    }

    /// x and y of this equation, as formulas in the variables of the text that it was read from. `None` unless that
    /// text had denominators, a y² with a coefficient in x, or x and y swapped. All maps are on this equation.
    ///
    /// ```
    /// let curve: hyperaut::Curve = "y^2 + y = x^3 + 1/x".parse()?;
    /// assert_eq!(curve.to_string(), "y^2 + x*y = x^5 + x");
    /// assert_eq!(curve.change_of_variables().unwrap(), ["x", "x*y"]);
    /// # Ok::<(), hyperaut::Error>(())
    /// ```
    pub fn change_of_variables(&self) -> Option<[String; 2]> {
        self.change().map(|change| change.each_ref().map(ToString::to_string))
    }

    /// The generator is `a`.
    pub(crate) fn change(&self) -> Option<&[Formula; 2]> {
        self.reading.as_ref()?.change.as_ref()
    }

    /// The genus that the text had, if leading coefficients of it vanish modulo p and the genus is therefore lower.
    pub fn genus_before_reduction(&self) -> Option<usize> {
        self.reading.as_ref()?.genus_before_reduction
    }

    /// The right-hand side.
    pub fn f(&self) -> Polynomial {
        Polynomial::wrap(&self.field, self.model().f.poly)
    }

    /// The coefficient of y.
    pub fn h(&self) -> Polynomial {
        Polynomial::wrap(&self.field, self.model().h.poly)
    }

    /// f and h, as polynomials in `x` that GP, Sage and Magma read.
    pub fn polynomials(&self) -> [String; 2] {
        [self.f(), self.h()].map(|polynomial| polynomial.to_string())
    }

    /// The two sides of the equation.
    pub(crate) fn formulas(&self) -> [Formula; 2] {
        self.model().formulas(self.field.generator_name(), self.field.arithmetic())
    }
}

impl FromStr for Curve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = read_curve(text, Environment::default())?;
        Self::of_text(&Field::of_text(&text)?, &text, None)
    }
}

/// Curves are equal when their fields and their equations are.
impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.model() == other.model()
    }
}

impl Eq for Curve {}

impl Hash for Curve {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.model().hash(state);
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quick = match self.equation() {
            Equation::Finite(curve) => curve.integral_equation(self.field.finite()),
            Equation::Number(curve) => curve.integral_equation(),
        };
        if let Some(text) = quick {
            return out.write_str(&text);
        }
        let [left, right] = self.formulas();
        write!(out, "{left} = {right}")
    }
}
