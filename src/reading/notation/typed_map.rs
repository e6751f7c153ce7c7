//! A map as it is printed: `(x, y) -> (r/x, s*y/x^3), of order 2, where r^3 = 5, s^2 = 5`.
//!
//! After `where`, a letter stands for every root of its equation in turn. After `for one r with`, it stands for one of them. A map
//! may be written in Y = 2y + h.

use super::evaluate::{Evaluator, Role};
use super::field_name::FieldName;
use super::fraction::Fraction;
use super::naming::Declaration;
use super::position::quoted;
use super::term::{Symbol, Term};
use super::whole::{outer_members, parse_formula};
use crate::algebra::number::cyclotomic_polynomial;
use crate::algebra::{AnyElem, AnyField, Inclusion, NumberField, Poly, Ring as _};
use crate::curves::curve::{Form, Map, Mobius, Model};
use crate::error::{Error, Result};
use crate::limits;

pub struct TypedMap {
    images: [Term; 2],
    /// Formulas that vanish: that of the one root, and those of the others.
    pub chosen: Option<Term>,
    pub conditions: Vec<Term>,
    /// The names of the generator of the curve's field.
    generator: Vec<String>,
}

/// A name with its value.
pub type Letter = (String, AnyElem);

/// A field that holds the curve's, and the letters that have a value there.
pub type Values<'a> = (&'a Inclusion, &'a [Letter]);

fn conditions(text: &str, generator: &str) -> Result<Vec<Term>> {
    let condition = |text: &str| {
        let Some((letter, order)) = text.split_once(" is a primitive root of unity of order ") else {
            let (left, right) = text.split_once('=').unwrap_or((text, "0"));
            return parse_formula(&format!("{left} - ({right})"), generator);
        };
        let order = order.trim().parse().ok().filter(|order| (1..=limits::DEGREE).contains(order));
        let order = order.ok_or_else(|| Error::input(format!("{} has no order of a root of unity", quoted(text))))?;
        parse_formula(
            &cyclotomic_polynomial(order).formula(letter.trim(), "", &NumberField::rationals()).to_string(),
            generator,
        )
    };
    outer_members(text).iter().filter(|part| !part.trim().is_empty()).map(|part| condition(part)).collect()
}

impl TypedMap {
    /// Refuses a text that names another field than the curve's.
    pub fn parse(text: &str, field: &FieldName) -> Result<Self> {
        let generator = field.generator.as_deref().unwrap_or("a");
        let text = text.rsplit_once("->").or_else(|| text.rsplit_once('↦')).map_or(text, |(_, images)| images);
        let (text, others) = text.split_once("where").unwrap_or((text, ""));
        let (images, one) = text.split_once("for one").unwrap_or((text, ""));
        let images = images.split_once(", of order").map_or(images, |(images, _)| images).trim().trim_end_matches(',');
        let mut chosen = conditions(one.split_once(" with ").map_or(one, |(_, rest)| rest), generator)?;
        let ([x, y], 0..=1) = (&outer_members(images)[..], chosen.len()) else {
            return Err(Error::input("a map is a pair, as in (x, y) -> (-x, y), and chooses one root at most"));
        };
        let (images, conditions) =
            ([parse_formula(x, generator)?, parse_formula(y, generator)?], conditions(others, generator)?);
        let named = Declaration::of_terms(images.iter().chain(&chosen).chain(&conditions))?;
        Declaration::of(field.clone()).joined(&named)?.whole_field()?;
        let generator = if field.degree > Some(1) { vec![generator.into(), "a".into()] } else { Vec::new() };
        Ok(Self { images, chosen: chosen.pop(), conditions, generator })
    }

    fn is_generator(&self, symbol: &Symbol) -> bool {
        symbol.is_declared_generator() || self.generator.contains(&symbol.name)
    }

    /// Whether it is written in the generator z of the field of all automorphisms.
    pub fn is_in_z(&self) -> bool {
        let is_z = |symbol: &Symbol| symbol.name == "z" && !self.is_generator(symbol);
        self.chosen.is_none() && self.conditions.is_empty() && self.images.iter().flat_map(Term::symbols).any(is_z)
    }

    /// `variables` are the names that stand for x and y.
    fn role_of(&self, symbol: &Symbol, variables: &[&str], letters: &[Letter]) -> Option<Role> {
        let letter = letters.iter().rposition(|(name, _)| *name == symbol.name).map(Role::Letter);
        let variable = variables.iter().position(|name| *name == symbol.name).map(|i| [Role::X, Role::Y][i]);
        letter.or(self.is_generator(symbol).then_some(Role::Generator)).or(variable)
    }

    fn value(&self, term: &Term, variables: &[&str], (field, letters): Values<'_>) -> Result<Fraction<AnyField>> {
        if let Some(unknown) = term.symbols().find(|symbol| self.role_of(symbol, variables, letters).is_none()) {
            let advice = "give one after the map, as in `where i^2 = -1`";
            return Err(Error::input(format!("no equation says what {} is; {advice}", quoted(&unknown.name))));
        }
        let role_of = |symbol: &Symbol| self.role_of(symbol, variables, letters).expect("each symbol has one");
        let (letters, raise) = (&Vec::from_iter(letters.iter().map(|(_, value)| value.clone())), |c| field.raise(&c));
        Evaluator { letters, ..Evaluator::over(&field.field, &field.base, &raise, &role_of) }.evaluate(term)
    }

    /// The one new letter of a condition, and its polynomial.
    pub fn equation(&self, condition: &Term, known: Values<'_>) -> Result<(String, Poly<AnyField>)> {
        let new = condition.symbols().find(|symbol| self.role_of(symbol, &["x", "y"], known.1).is_none());
        let name = &new.ok_or_else(|| Error::input("an equation after `where` has no new letter"))?.name;
        let polynomial = self.value(condition, &[name], known)?.top.remove(0);
        if polynomial.degree() == 0 {
            return Err(Error::input(format!("the equation of {} does not determine it", quoted(name))));
        }
        Ok((name.clone(), polynomial))
    }

    /// The map at these values of its letters. The curve is over the field of those.
    pub fn at(&self, values: Values<'_>, curve: &Model<AnyField>) -> Result<Map<AnyField>> {
        let (k, weight) = (&values.0.field, curve.h.degree);
        let is_completed = k.small_characteristic() != 2 && self.images[1].symbols().any(|symbol| symbol.name == "Y");
        let completed = is_completed.then(|| Model::of_form(curve.four_branch_forms(k)));
        let (y, Model { f, h }) = completed.as_ref().map_or(("y", curve), |completed| ("Y", completed));
        let on_curve = |term| {
            let value = self.value(term, &["x", y], values)?.on_curve(&f.poly, &h.poly, k);
            value.ok_or_else(|| Error::input("a denominator is zero on the curve"))
        };
        let ([top, x_on_y, bottom], [free, on_y, divisor]) = (on_curve(&self.images[0])?, on_curve(&self.images[1])?);
        let common = top.gcd(&bottom, k);
        let [top, bottom] = [top, bottom].map(|part| part.quotient(&common, k));
        let cleared = |part: &Poly<AnyField>| {
            Some(part.mul(&bottom.pow(weight, k), k).div_rem(&divisor, k)).filter(|(_, rest)| rest.is_zero())
        };
        let is_mobius = x_on_y.is_zero() && top.degree().max(bottom.degree()) == 1;
        match is_mobius.then(|| cleared(&on_y).zip(cleared(&free))).flatten() {
            Some(((e, _), (u, _))) if e.degree() == 0 && u.degree() <= weight && (u.is_zero() || !is_completed) => {
                let entries =
                    [(&top, 1), (&top, 0), (&bottom, 1), (&bottom, 0)].map(|(linear, i)| linear.coefficient(i, k));
                let map = Map { matrix: Mobius(entries), e: e.leading(k), u: Form::new(u, weight) };
                Ok(if is_completed { curve.restore_h(map, curve, k) } else { map })
            }
            _ => Err(Error::input(
                "on the curve it is not of the form ((a*x + b)/(c*x + d), (e*y + u(x))/(c*x + d)^(g + 1)), as every automorphism is",
            )),
        }
    }
}
