//! A family of curves with up to four parameters.

use std::fmt;

use super::curve::Curve;
use super::element::Element;
use super::field::Field;
use super::polynomial::Polynomial;
use crate::algebra::multivariate::{Basis, MPoly};
use crate::algebra::{AnyField, Formula, Poly, RationalFunction, RationalFunctions, Ring};
use crate::curves::curve::{Form, Model, complete_square};
use crate::curves::families::{FamilyForm, Point};
use crate::error::{Error, Result};
use crate::limits;
use crate::reading::notation::{CoefficientOrder, CurveText, FamilySides, ParameterName, Sides};

/// y² + h·y = f, where f and h are polynomials in x whose coefficients are rational functions of some parameters. Its general member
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
    /// x and y of the model in the variables of the text, unless they are those.
    pub(crate) change: Option<[Formula; 2]>,
    genus_before_reduction: Option<usize>,
}

impl Family {
    /// Reads a text as [`Curve::new`] does. Unless they are named, as in `"a,b"`, the parameters are the letters beside x, y and the field's
    /// generator, in alphabetical order.
    ///
    /// # Errors
    ///
    /// If the text has no parameter; in characteristic 2; if every member is singular; and past the limits on the genus, the
    /// parameters and the degree in them.
    pub fn new(field: &Field, text: &str, parameter: Option<&str>) -> Result<Self> {
        let text = field.curve_text(text, Some(ParameterName::new(parameter)))?;
        Self::of_text(field, &text, None, parameter)?
            .ok_or_else(|| Error::input("the curve has no parameter: a family has letters beside x and y"))
    }

    /// `None` if the text has no parameter.
    pub(crate) fn of_text(
        field: &Field,
        text: &CurveText,
        order: Option<CoefficientOrder>,
        parameter: Option<&str>,
    ) -> Result<Option<Self>> {
        let read = field.read(text, order, |reading| text.family(reading, parameter))?;
        let Some(FamilySides { functions: l, sides: Sides { f, h, change }, genus_before_reduction }) = read else {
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
        let degree = form.degree_in_parameters() * form.parameters;
        limits::ensure_within(
            degree,
            limits::PARAMETER_DEGREE,
            "the degree in the parameters, times their number, is {}",
        )?;
        let is_smooth_at = |point: &Point| form.at_point(point).is_separable(&point.over.field);
        if Point::all_on(&Basis::new(Vec::new(), &form.k), form.parameters, is_smooth_at, &form.k)?.next().is_none() {
            return Err(Error::input(format!("the curve is singular for every value of {}", l.variables.join(", "))));
        }
        Ok(Some(Self { field: field.clone(), functions: l, model, form, change, genus_before_reduction }))
    }

    /// The field of the constants.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The name of the first parameter.
    pub fn parameter(&self) -> &str {
        &self.parameters()[0]
    }

    /// The names of all.
    pub fn parameters(&self) -> &[String] {
        &self.functions.variables
    }

    /// The genus of the general member.
    pub fn genus(&self) -> usize {
        self.model.genus()
    }

    /// As for [`Curve::genus_before_reduction`].
    pub fn genus_before_reduction(&self) -> Option<usize> {
        self.genus_before_reduction
    }

    /// The curve at a value of the one parameter.
    ///
    /// # Errors
    ///
    /// As for [`Family::member_at`].
    pub fn member(&self, value: &Element) -> Result<Curve> {
        self.member_at(std::slice::from_ref(value))
    }

    /// The curve at a value of each parameter.
    ///
    /// # Errors
    ///
    /// If the values are too few or too many, or lie in another field; or if the equation there is no smooth curve of the family's genus.
    pub fn member_at(&self, values: &[Element]) -> Result<Curve> {
        if values.len() != self.form.parameters {
            return Err(Error::input(format!("a member needs one value for each of {}", self.parameters().join(", "))));
        }
        let point = values.iter().map(|value| self.field.unwrap_element(value).cloned()).collect::<Result<Vec<_>>>()?;
        let (k, l) = (self.field.arithmetic(), &self.functions);
        let at = |form: &Form<RationalFunctions>| {
            let value = |c: &RationalFunction| {
                l.poles(c).iter().try_fold(c.top.evaluate(&point, k), |top, (f, e)| {
                    k.try_div(&top, &k.pow(&f.evaluate(&point, k), *e as u64))
                })
            };
            let values = form.poly.coefficients().iter().map(value).collect::<Option<_>>();
            values
                .map(|own| Polynomial::wrap(&self.field, Poly::new(own, k)))
                .ok_or_else(|| Error::input("a coefficient has a pole at that value"))
        };
        let curve = Curve::from_polynomials(&at(&self.model.f)?, &at(&self.model.h)?)?;
        if curve.genus() == self.genus() { Ok(curve) } else { Err(Error::input("the genus falls at that value")) }
    }

    /// A polynomial in the parameters.
    pub(crate) fn formula(&self, f: &MPoly<AnyField>) -> Formula {
        f.formula(self.parameters(), self.field.generator_name(), self.field.arithmetic())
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
