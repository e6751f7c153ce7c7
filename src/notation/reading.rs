//! From the text of a curve to f and h, once the field is settled.

use dashu_int::UBig;

use super::curve_text::{CurveText, Doubt, Kind};
use super::evaluate::{Evaluator, Role};
use super::fraction::{Fraction, content, degree_in_y};
use super::roles::{Generator, Roles};
use super::term::{CoefficientOrder, Term};
use crate::algebra::{AnyElem, AnyField, Field, Formula, Poly, Ring};
use crate::curve::{ChangeOfY, Model, complete_square, model_of_quadratic};
use crate::error::{Error, Remedy, Result};

/// The least degree of an f that is a curve by itself.
pub const LEAST_DEGREE: usize = 5;

/// The field that a text is read in, and what the text may leave unsaid.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub k: &'a AnyField,
    pub generator: Generator<'a>,
    pub order: Option<CoefficientOrder>,
}

/// y² + h·y = f.
pub struct Sides {
    pub f: Poly<AnyField>,
    pub h: Poly<AnyField>,
    /// x and y of this model in the variables of the text, unless they are those. The generator is `a`.
    pub change: Option<[Formula; 2]>,
}

impl CurveText {
    pub fn sides(&self, reading: Reading<'_>) -> Result<Sides> {
        let roles = self.roles(reading)?;
        let role_of = |symbol: &_| roles.role_of(symbol);
        let sides =
            self.sides_by(&roles, &Evaluator { order: reading.order, ..Evaluator::new(reading.k, &role_of) })?;
        self.doubt.map_or(Ok(()), |doubt| refuse_doubtful_pair(&sides, doubt, reading.k))?;
        Ok(sides)
    }

    fn roles(&self, reading: Reading<'_>) -> Result<Roles<'_>> {
        Roles::of_curve(&self.terms().collect::<Vec<_>>(), self.kind == Kind::Equation, reading.generator)
    }

    /// The genus that the degrees give before the coefficients are reduced modulo p, if that is above `genus`.
    pub fn genus_before_reduction(&self, genus: usize, reading: Reading<'_>) -> Option<usize> {
        /// Stands for the generator, of which only the integer multiples matter here.
        const LARGE_PRIME: u64 = 1_000_003;
        let roles = self.roles(reading).ok()?;
        let role_of = |symbol: &_| roles.role_of(symbol);
        let q = &AnyField::prime(&UBig::ZERO);
        let evaluator = Evaluator { k: q, generator: q.natural(LARGE_PRIME), role_of: &role_of, order: reading.order };
        let weight_of_h = if roles.has_y() { 2 } else { 1 };
        let bounds = [
            weight_of_h * evaluator.degree_in_x(&self.main),
            2 * self.h.as_ref().map_or(0, |h| evaluator.degree_in_x(h)),
        ];
        let may_be_higher =
            matches!(reading.k, AnyField::Finite(_)) && bounds.iter().any(|bound| *bound > 2 * genus as u64 + 2);
        let sides = may_be_higher.then(|| self.sides_by(&roles, &evaluator).ok())??;
        Some(complete_square(&sides.f, &sides.h, q).degree().saturating_sub(1) / 2).filter(|before| *before > genus)
    }

    fn sides_by(&self, roles: &Roles<'_>, evaluator: &Evaluator<'_>) -> Result<Sides> {
        let k = evaluator.k;
        let h = self.h.as_ref().map(|h| evaluator.polynomial(h)).transpose()?;
        let names = [roles.name_of(Role::X).unwrap_or("x"), roles.name_of(Role::Y).unwrap_or("y")];
        let is_equation = self.kind == Kind::Equation || (roles.has_y() && h.is_none());
        let equation = if is_equation {
            evaluator.evaluate(&self.main)?
        } else if self.kind == Kind::RightSide && h.is_none() {
            let minus_y_squared = Fraction::from(vec![Poly::zero(), Poly::zero(), Poly::constant(k.integer(-1), k)]);
            evaluator.evaluate(&self.main)?.plus(&minus_y_squared, k, self.main.place())?
        } else {
            return Ok(Sides { f: evaluator.polynomial(&self.main)?, h: h.unwrap_or_else(Poly::zero), change: None });
        };
        let ([f, own_h], change) = model(equation, names, k)?;
        if h.is_some_and(|h| h != own_h) {
            return Err(Error::input("h is given by itself, and the equation has another"));
        }
        // Any two letters may stand for x and y. But one of those in the other's place must be said.
        let is_swapped = is_equation && (names[0].eq_ignore_ascii_case("y") || names[1].eq_ignore_ascii_case("x"));
        let is_changed = is_swapped || change != ChangeOfY::identity(k);
        let change = is_changed.then(|| [Formula::symbol(names[0]), change.formula(names, "a", k)]);
        Ok(Sides { f, h: own_h, change })
    }
}

/// [f, h] of the curve where a fraction vanishes. A polynomial c·y² + … with a constant c keeps its y, and is smooth
/// or is refused later.
fn model(equation: Fraction, [x, y]: [&str; 2], k: &AnyField) -> Result<([Poly<AnyField>; 2], ChangeOfY<AnyField>)> {
    let Fraction { mut top, bottom } = equation;
    let could_cancel =
        |bottom: &Vec<Poly<AnyField>>| degree_in_y(bottom) > 1 && bottom.iter().filter(|c| !c.is_zero()).count() > 1;
    if degree_in_y(&top) > 2 || bottom.as_ref().is_some_and(could_cancel) {
        return Err(Error::input(format!("the equation must have degree 2 in {y}")));
    }
    top.resize(3, Poly::zero());
    let top: [_; 3] = top.try_into().expect("there are three");
    let [constant, linear, leading] = &top;
    if leading.is_zero() {
        return Err(Error::input("the equation has no y^2 term in this field; it must be y^2 + h(x)*y = f(x)"));
    } else if leading.degree() == 0 && bottom.is_none() {
        let scale = k.inv(&leading.leading(k));
        return Ok(([constant.scale(&k.neg(&scale), k), linear.scale(&scale, k)], ChangeOfY::identity(k)));
    }
    match content(top.iter(), k) {
        common if common.degree() > 0 => {
            Err(Error::input(format!("the equation is reducible, with the factor {}", common.formula(x, "a", k))))
        }
        _ => Ok(model_of_quadratic(&top, k)),
    }
}

/// Refuses a pair that has a second reading. In the usual model, h has at most half the degree of f.
fn refuse_doubtful_pair(Sides { f, h, .. }: &Sides, doubt: Doubt, k: &AnyField) -> Result<()> {
    let is_usual = f.degree() + 1 >= 2 * h.degree();
    let are_two_curves = k.small_characteristic() != 2 && f.degree() >= LEAST_DEGREE;
    let is_swapped = || 2 * f.degree() <= h.degree() + 1 && Model::new(h.clone(), f.clone(), "a", k).is_ok();
    let why = match doubt {
        _ if h.degree() < LEAST_DEGREE => return Ok(()),
        _ if are_two_curves && (!is_usual || doubt == Doubt::ListOfTwo) => {
            "this could be a list of two curves, or the pair [f, h] of one; give two curves on a line each, or say that it is a pair"
        }
        Doubt::RowOfFile | Doubt::ListOfTwo if is_swapped() => {
            "the second polynomial has much the higher degree, so this pair could be [f, h] or [h, f]"
        }
        _ => return Ok(()),
    };
    Err(Error::input(why).with_remedy(Remedy::PairOrder))
}

/// An element, as a polynomial in the generator.
pub fn element(term: &Term, reading: Reading<'_>) -> Result<AnyElem> {
    let roles = Roles::of_constant(term, reading.generator)?;
    let value = Evaluator::new(reading.k, &|symbol| roles.role_of(symbol)).evaluate(term)?;
    value.as_constant(reading.k).ok_or_else(|| term.place().error("expected an element of the field"))
}
