//! From the text of a curve to f and h, once the field is settled.

use dashu_int::UBig;

use super::curve_text::{CurveText, Doubt, Kind};
use super::evaluate::{Evaluator, Role};
use super::fraction::{Fraction, content, degree_in_y};
use super::position::quoted;
use super::roles::{Generator, Roles};
use super::size::Coefficients;
use super::term::{CoefficientOrder, Node, Term};
use crate::algebra::multivariate::MPoly;
use crate::algebra::{AnyElem, AnyField, Field, Formula, Poly, RationalFunctions, Ring};
use crate::curves::curve::{ChangeOfY, Model, complete_square, model_of_quadratic};
use crate::error::{Error, Remedy, Result};
use crate::limits;

/// The least degree of an f that is a curve by itself.
pub const LEAST_DEGREE: usize = 5;

/// The field that a text is read in, and what the text may leave unsaid.
pub struct Reading<'a> {
    pub k: &'a AnyField,
    pub generator: Generator<'a>,
    pub order: Option<CoefficientOrder>,
}

/// y² + h·y = f.
pub struct Sides<K: Field> {
    pub f: Poly<K>,
    pub h: Poly<K>,
    /// x and y of this model in the variables of the text, unless they are those. The generator is `a`.
    pub change: Option<[Formula; 2]>,
}

impl<K: Field> Sides<K> {
    /// If the equation is smooth.
    fn genus(&self, k: &K) -> usize {
        let degree = match k.small_characteristic() {
            2 => self.f.degree().max(2 * self.h.degree()),
            _ => complete_square(&self.f, &self.h, k).degree(),
        };
        degree.saturating_sub(1) / 2
    }
}

pub struct FamilySides {
    pub functions: RationalFunctions,
    pub sides: Sides<RationalFunctions>,
    pub genus_before_reduction: Option<usize>,
}

impl CurveText {
    /// Those of a curve, and the genus that its degrees give before the coefficients are reduced modulo p, if that is higher.
    pub fn sides(&self, reading: Reading<'_>) -> Result<(Sides<AnyField>, Option<usize>)> {
        let roles = Roles::of_curve(&Vec::from_iter(self.terms()), self.kind == Kind::Equation, reading.generator)?;
        let role_of = |symbol: &_| roles.role_of(symbol);
        let sides =
            self.sides_by(&roles, &Evaluator { order: reading.order, ..Evaluator::new(reading.k, &role_of) })?;
        let before = self.genus_before_reduction(&roles, sides.genus(reading.k), reading);
        Ok((sides, before))
    }

    /// The same for a family, over the functions of its parameters. `None` if the text has no parameter.
    pub fn family(&self, reading: Reading<'_>, named: Option<&str>) -> Result<Option<FamilySides>> {
        let Some(roles) = Roles::of_family(&Vec::from_iter(self.terms()), named, reading.generator)? else {
            return Ok(None);
        };
        let (k, letters, role_of) = (reading.k, roles.letters(), |symbol: &_| roles.role_of(symbol));
        if letters.is_empty() {
            return Ok(None);
        }
        let sentence = format!("the family has {{}} parameters ({})", quoted(&letters.join(", ")));
        limits::ensure_within(letters.len(), limits::PARAMETERS, &sentence)?;
        let functions = RationalFunctions::new(k, &letters);
        let (constant, t) =
            (|c| functions.constant(c), Vec::from_iter((0..letters.len()).map(|i| MPoly::variable(i, k).into())));
        let evaluator =
            Evaluator { order: reading.order, letters: &t, ..Evaluator::over(&functions, k, &constant, &role_of) };
        if self.terms().any(|term| evaluator.degree_in_x(term) > 4 * limits::FAMILY_GENUS as u64 + 4) {
            return Err(Error::limit(format!("the genus of a family is above the limit of {}", limits::FAMILY_GENUS)));
        }
        let sides = self.sides_by(&roles, &evaluator)?;
        let genus_before_reduction = self.genus_before_reduction(&roles, sides.genus(&functions), reading);
        Ok(Some(FamilySides { functions, sides, genus_before_reduction }))
    }

    /// The values of a list of elements.
    pub fn elements(&self, reading: Reading<'_>) -> Result<Vec<AnyElem>> {
        let Node::Coefficients(items, _) = self.main.node() else { unreachable!("it was read as a list") };
        let value = |item: &Term| {
            let roles = Roles::of_constant(item, reading.generator)?;
            Evaluator::new(reading.k, &|symbol| roles.role_of(symbol)).constant(item)
        };
        let about = |n: usize, fault: Error| if items.len() > 1 { fault.about(&format!("entry {n}")) } else { fault };
        items.iter().zip(1..).map(|(item, n)| value(item).map_err(|fault| about(n, fault))).collect()
    }

    fn genus_before_reduction(&self, roles: &Roles<'_>, genus: usize, reading: Reading<'_>) -> Option<usize> {
        /// They stand for the generator and the parameters, of which only the integer multiples matter here.
        const LARGE_PRIMES: [u64; 2] = [1_000_003, 1_000_000_007];
        let (q, role_of) = (&AnyField::prime(&UBig::ZERO), |symbol: &_| roles.role_of(symbol));
        let [generator, parameter] = LARGE_PRIMES.map(|p| q.natural(p));
        let letters = Vec::from_iter(q.powers(&parameter).skip(1).take(roles.letters().len()));
        let evaluator = Evaluator { generator, letters: &letters, order: reading.order, ..Evaluator::new(q, &role_of) };
        let weight_of_h = if roles.has_y() { 2 } else { 1 };
        let bounds = [
            weight_of_h * evaluator.degree_in_x(&self.main),
            2 * self.h.as_ref().map_or(0, |h| evaluator.degree_in_x(h)),
        ];
        let may_be_higher =
            matches!(reading.k, AnyField::Finite(_)) && bounds.iter().any(|bound| *bound > 2 * genus as u64 + 2);
        Some(may_be_higher.then(|| self.sides_by(roles, &evaluator).ok())??.genus(q)).filter(|before| *before > genus)
    }

    fn sides_by<K: Coefficients>(&self, roles: &Roles<'_>, evaluator: &Evaluator<'_, K>) -> Result<Sides<K>> {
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
            let sides = Sides { f: evaluator.polynomial(&self.main)?, h: h.unwrap_or_else(Poly::zero), change: None };
            return self.doubt.map_or(Ok(()), |doubt| refuse_doubtful_pair(&sides, doubt, k)).map(|()| sides);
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
fn model<K: Coefficients>(equation: Fraction<K>, [x, y]: [&str; 2], k: &K) -> Result<([Poly<K>; 2], ChangeOfY<K>)> {
    let Fraction { mut top, bottom } = equation;
    let could_cancel =
        |bottom: &Vec<Poly<K>>| degree_in_y(bottom) > 1 && bottom.iter().filter(|c| !c.is_zero()).count() > 1;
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
fn refuse_doubtful_pair<K: Coefficients>(Sides { f, h, .. }: &Sides<K>, doubt: Doubt, k: &K) -> Result<()> {
    let is_usual = f.degree() + 1 >= 2 * h.degree();
    let are_two_curves = k.small_characteristic() != 2 && f.degree() >= LEAST_DEGREE;
    let is_swapped = || 2 * f.degree() <= h.degree() + 1 && Model::new(h.clone(), f.clone(), "a", k).is_ok();
    let why = match doubt {
        _ if h.degree() < LEAST_DEGREE => return Ok(()),
        _ if are_two_curves && (!is_usual || doubt == Doubt::ListOfTwo) => {
            "this could be a list of two curves, or the pair [f, h] of one; give two curves on a line each, or say that it is a pair"
        }
        _ if is_swapped() => "the second polynomial has much the higher degree, so this pair could be [f, h] or [h, f]",
        _ => return Ok(()),
    };
    Err(Error::input(why).with_remedy(Remedy::PairOrder))
}
