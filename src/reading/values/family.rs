//! A family of curves with one parameter.

use std::fmt;

use super::curve::Curve;
use super::element::Element;
use super::field::Field;
use super::polynomial::Polynomial;
use crate::algebra::{AnyField, Formula, Poly, Printable, RationalFunctions, Ring};
use crate::curves::curve::{Form, Model, complete_square};
use crate::curves::families::{FamilyForm, resultant_with_derivative};
use crate::error::{Error, Result};
use crate::limits;
use crate::reading::notation::{CoefficientOrder, CurveText, FamilySides, ParameterName, Sides};

/// y² + h·y = f, where f and h are polynomials in x whose coefficients are rational functions of a parameter. Its general member
/// is smooth, of genus 2 or more, and its characteristic is not 2.
///
/// ```
/// use hyperaut::{Family, Field};
///
/// let family = Family::new(&Field::rationals(), "x^6 + t*x^3 + 1", None)?;
/// assert_eq!((family.parameter(), family.genus()), ("t", 2));
/// assert_eq!(family.member(&family.field().integer(3))?.to_string(), "y^2 = x^6 + 3*x^3 + 1");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, derive_more::Debug)]
#[debug("{self} over {field}")]
pub struct Family {
    field: Field,
    pub(crate) functions: RationalFunctions,
    pub(crate) model: Model<RationalFunctions>,
    pub(crate) form: FamilyForm,
    /// That of the form and its derivative.
    pub(crate) resultant: Poly<AnyField>,
    genus_before_reduction: Option<usize>,
}

impl Family {
    /// Reads a text as [`Curve::new`] does. Unless it is named, the parameter is the one letter beside x, y and the field's generator.
    ///
    /// # Errors
    ///
    /// If the text has no parameter, or two; in characteristic 2; if every member is singular; and past the limits on the genus and
    /// on the degree in the parameter.
    pub fn new(field: &Field, text: &str, parameter: Option<&str>) -> Result<Self> {
        let text = field.curve_text(text, Some(ParameterName::new(parameter)))?;
        Self::of_text(field, &text, None, parameter)?
            .ok_or_else(|| Error::input("the curve has no parameter: a family has one letter beside x and y"))
    }

    /// `None` if the text has no parameter.
    pub(crate) fn of_text(
        field: &Field,
        text: &CurveText,
        order: Option<CoefficientOrder>,
        parameter: Option<&str>,
    ) -> Result<Option<Self>> {
        let read = field.read(text, order, |reading| text.family(reading, parameter))?;
        let Some(FamilySides { functions: l, sides: Sides { f, h, .. }, genus_before_reduction }) = read else {
            return Ok(None);
        };
        if l.small_characteristic() == 2 {
            return Err(Error::input(
                "a family is not taken in characteristic 2, where Brandt's normal forms do not hold",
            ));
        }
        let degree = complete_square(&f, &h, &l).degree();
        let weight = degree.div_ceil(2);
        if weight < 3 {
            return Err(Error::input(format!(
                "4*f + h^2 has degree {degree} in x, so the genus of the family is below 2"
            )));
        } else if h.degree() > weight {
            return Err(Error::input("the leading terms of 4*f + h^2 cancel; give the family as y^2 = f"));
        } else if let Some(genus) = text.genus.filter(|genus| genus + 1 != weight) {
            return Err(Error::input(format!("the text says genus {genus}, but the family has genus {}", weight - 1)));
        }
        let model = Model { f: Form::new(f, 2 * weight), h: Form::new(h, weight) };
        let form = FamilyForm::new(&model, &l);
        limits::ensure_within(model.genus(), limits::FAMILY_GENUS, "the genus of the family is {}")?;
        limits::ensure_within(
            form.degree_in_parameter(),
            limits::PARAMETER_DEGREE,
            "the degree in the parameter is {}",
        )?;
        let resultant = resultant_with_derivative(&form)?;
        if resultant.is_zero() {
            return Err(Error::input(format!("the curve is singular for every value of {}", l.variable)));
        }
        Ok(Some(Self { field: field.clone(), functions: l, model, form, resultant, genus_before_reduction }))
    }

    /// The field of the constants.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The name of the parameter.
    pub fn parameter(&self) -> &str {
        &self.functions.variable
    }

    /// The genus of the general member.
    pub fn genus(&self) -> usize {
        self.model.genus()
    }

    /// As for [`Curve::genus_before_reduction`].
    pub fn genus_before_reduction(&self) -> Option<usize> {
        self.genus_before_reduction
    }

    /// The curve at a value of the parameter.
    ///
    /// # Errors
    ///
    /// If the value lies in another field, or the equation there is no smooth curve of the family's genus.
    pub fn member(&self, value: &Element) -> Result<Curve> {
        let (k, t) = (self.field.arithmetic(), self.field.unwrap_element(value)?);
        let at = |form: &Form<RationalFunctions>| {
            let values =
                form.poly.coefficients().iter().map(|c| k.try_div(&c.top.evaluate(t, k), &c.bottom.evaluate(t, k)));
            let values =
                values.collect::<Option<_>>().ok_or_else(|| Error::input("a coefficient has a pole at that value"));
            values.map(|values| Polynomial::wrap(&self.field, Poly::new(values, k)))
        };
        let curve = Curve::from_polynomials(&at(&self.model.f)?, &at(&self.model.h)?)?;
        if curve.genus() == self.genus() { Ok(curve) } else { Err(Error::input("the genus falls at that value")) }
    }

    /// A polynomial over its field, in the parameter.
    pub(crate) fn in_parameter(&self, polynomial: &Polynomial) -> Formula {
        polynomial.value.formula(self.parameter(), self.field.generator_name(), self.field.arithmetic())
    }

    /// The two sides of the equation of its roots: t = 2, or t² + 50 = 0.
    pub(crate) fn condition(&self, polynomial: &Polynomial) -> [Formula; 2] {
        let k = self.field.arithmetic();
        match polynomial.value.degree() {
            1 => [
                Formula::symbol(self.parameter()),
                k.formula(&polynomial.value.monic(k).root_of_linear(k), self.field.generator_name()),
            ],
            _ => [self.in_parameter(polynomial), Formula::zero()],
        }
    }

    pub(crate) fn formulas(&self) -> [Formula; 2] {
        self.model.formulas(self.field.generator_name(), &self.functions)
    }
}

/// The equation.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [left, right] = self.formulas();
        write!(f, "{left} = {right}")
    }
}
