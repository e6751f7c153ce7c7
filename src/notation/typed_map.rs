//! A map as it is printed: `(x, y) -> (r/x, s*y/x^3), of order 2, where r^3 = 5, s^2 = 5`.
//!
//! After `where`, a letter stands for every root of its equation in turn. After `for one r with`, it stands for one of them.

use super::curve_text::{field_of, field_with};
use super::evaluate::{Evaluator, Role};
use super::field_name::FieldName;
use super::fraction::Fraction;
use super::place::quoted;
use super::term::{Node, Symbol, Term};
use super::whole::{outer_members, parse_formula};
use crate::algebra::number::cyclotomic_polynomial;
use crate::algebra::{AnyElem, AnyField, Inclusion, Poly};
use crate::curve::{Form, Map, Mobius, Model};
use crate::error::{Error, Result};
use crate::limits;

pub struct TypedMap {
    images: [Term; 2],
    /// That of the one root, and those of the others.
    pub chosen: Option<Condition>,
    pub conditions: Vec<Condition>,
    /// The names of the generator of the curve's field.
    generator: [String; 2],
}

pub enum Condition {
    /// A formula that vanishes.
    Equation(Term),
    RootOfUnity(String, usize),
}

/// A name with its value.
pub type Letter = (String, AnyElem);

impl Condition {
    fn parse(text: &str, generator: &str) -> Result<Self> {
        if let Some((letter, order)) = text.split_once(" is a primitive root of unity of order ") {
            return match order.trim().parse() {
                Ok(order @ 1..=limits::DEGREE) => Ok(Self::RootOfUnity(letter.trim().into(), order)),
                _ => Err(Error::input(format!("{} is no order of a root of unity", quoted(order)))),
            };
        }
        let (left, right) = text.split_once('=').unwrap_or((text, "0"));
        let [left, right] = [parse_formula(left, generator)?, parse_formula(right, generator)?];
        let place = left.place().clone();
        Term::new(Node::Sum(vec![(false, left), (true, right)]), place).map(Self::Equation)
    }
}

impl TypedMap {
    /// Refuses a text that names another field than the curve's.
    pub fn parse(text: &str, field: &FieldName) -> Result<Self> {
        let generator = field.generator.as_deref().unwrap_or("a");
        let text = text.rsplit_once("->").or_else(|| text.rsplit_once('↦')).map_or(text, |(_, images)| images);
        let (text, conditions) = text.split_once("where").unwrap_or((text, ""));
        let (images, chosen) = text.split_once("for one").unwrap_or((text, ""));
        let images = images.split_once(", of order").map_or(images, |(images, _)| images).trim().trim_end_matches(',');
        let [x, y] = outer_members(images)[..] else {
            return Err(Error::input("a map is a pair, as in (x, y) -> (-x, y)"));
        };
        let images = [parse_formula(x, generator)?, parse_formula(y, generator)?];
        let listed = |text: &str| {
            let parts = text.split(',').filter(|part| !part.trim().is_empty());
            parts.map(|part| Condition::parse(part, generator)).collect::<Result<Vec<_>>>()
        };
        let (mut chosen, conditions) =
            (listed(chosen.split_once(" with ").map_or(chosen, |(_, rest)| rest))?, listed(conditions)?);
        if chosen.len() > 1 {
            return Err(Error::input("one root is chosen at most; the equations of others follow `where`"));
        }
        let equations = chosen
            .iter()
            .chain(&conditions)
            .filter_map(|own| if let Condition::Equation(term) = own { Some(term) } else { None });
        let terms = Vec::from_iter(images.iter().chain(equations));
        field_with(Some(field), field_of(&terms)?.as_ref(), None, &terms)?;
        let generator =
            [generator, "a"].map(|name| if field.degree > Some(1) { name.to_owned() } else { String::new() });
        Ok(Self { images, chosen: chosen.pop(), conditions, generator })
    }

    fn is_generator(&self, symbol: &Symbol) -> bool {
        symbol.is_declared_generator() || self.generator.contains(&symbol.name)
    }

    /// Whether it is written in the generator z of the field of all automorphisms.
    pub fn is_in_z(&self) -> bool {
        let mut symbols = self.images.iter().flat_map(Term::symbols);
        self.chosen.is_none()
            && self.conditions.is_empty()
            && symbols.any(|own| own.name == "z" && !self.is_generator(own))
    }

    /// `variables` are the names that stand for x and y, and `field` holds the curve's.
    fn value(
        &self,
        term: &Term,
        variables: &[&str],
        letters: &[Letter],
        field: &Inclusion,
    ) -> Result<Fraction<AnyField>> {
        let role_of = |symbol: &Symbol| {
            let letter = letters.iter().rposition(|(name, _)| *name == symbol.name).map(Role::Letter);
            let variable = variables.iter().position(|name| *name == symbol.name).map(|i| [Role::X, Role::Y][i]);
            letter.or(self.is_generator(symbol).then_some(Role::Generator)).or(variable)
        };
        if let Some(unknown) = term.symbols().find(|symbol| role_of(symbol).is_none()) {
            let name = quoted(&unknown.name);
            return Err(Error::input(format!(
                "no equation says what {name} is; give one after the map, as in `where i^2 = -1`"
            )));
        }
        let (role_of, raise) = (|symbol: &Symbol| role_of(symbol).expect("each symbol has one"), |c| field.raise(&c));
        let values = Vec::from_iter(letters.iter().map(|(_, value)| value.clone()));
        Evaluator::new(&field.base, &role_of).over(&field.field, &raise, &values).evaluate(term)
    }

    /// The one new letter of a condition, and its polynomial.
    pub fn equation(
        &self,
        condition: &Condition,
        letters: &[Letter],
        field: &Inclusion,
    ) -> Result<(String, Poly<AnyField>)> {
        let k = &field.field;
        let term = match condition {
            Condition::Equation(term) => term,
            Condition::RootOfUnity(name, order) => {
                return Ok((name.clone(), cyclotomic_polynomial(*order).map(k, |c| k.big_integer(&c.numerator()))));
            }
        };
        let is_new = |symbol: &&Symbol| {
            !["x", "y"].contains(&&*symbol.name)
                && !self.is_generator(symbol)
                && letters.iter().all(|(own, _)| *own != symbol.name)
        };
        let name = &term
            .symbols()
            .find(is_new)
            .ok_or_else(|| Error::input("an equation after `where` has no new letter"))?
            .name;
        let polynomial = self.value(term, &[name], letters, field)?.top.remove(0);
        if polynomial.degree() == 0 {
            return Err(Error::input(format!("the equation of {} does not determine it", quoted(name))));
        }
        Ok((name.clone(), polynomial))
    }

    /// The map at these values of its letters. The curve is over the field of those.
    pub fn at(&self, letters: &[Letter], field: &Inclusion, curve: &Model<AnyField>) -> Result<Map<AnyField>> {
        let (k, weight) = (&field.field, curve.h.degree);
        let on_curve = |term| {
            let value = self.value(term, &["x", "y"], letters, field)?.on_curve(&curve.f.poly, &curve.h.poly, k);
            value.ok_or_else(|| Error::input("a denominator is zero on the curve"))
        };
        let ([top, x_on_y, bottom], [free, on_y, divisor]) = (on_curve(&self.images[0])?, on_curve(&self.images[1])?);
        let common = k.gcd(&top, &bottom);
        let [top, bottom] = [top, bottom].map(|part| part.quotient(&common, k));
        let cleared = |part: &Poly<AnyField>| {
            Some(part.mul(&bottom.pow(weight, k), k).div_rem(&divisor, k)).filter(|(_, rest)| rest.is_zero())
        };
        let is_mobius = x_on_y.is_zero() && top.degree().max(bottom.degree()) == 1;
        match is_mobius.then(|| cleared(&on_y).zip(cleared(&free))).flatten() {
            Some(((e, _), (u, _))) if e.degree() == 0 && u.degree() <= weight => {
                let entries =
                    [(&top, 1), (&top, 0), (&bottom, 1), (&bottom, 0)].map(|(linear, i)| linear.coefficient(i, k));
                Ok(Map { matrix: Mobius(entries), e: e.leading(k), u: Form::new(u, weight) })
            }
            _ => Err(Error::input(
                "on the curve it is not of the form ((a*x + b)/(c*x + d), (e*y + u(x))/(c*x + d)^(g + 1)), as every automorphism is",
            )),
        }
    }
}
