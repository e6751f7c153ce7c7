//! A map as it is printed: `(x, y) -> (r/x, s*y/x^3), of order 2, where r^3 = 5, s^2 = 5`.

use dashu_int::Sign;
use dashu_int::ops::BitTest;

use super::place::quoted;
use super::term::{Node, Term};
use super::whole::{outer_members, parse_formula};
use crate::algebra::number::cyclotomic_polynomial;
use crate::algebra::{AnyElem, AnyField, Poly, Ring};
use crate::curve::{Form, Map, Mobius};
use crate::error::{Error, Result};
use crate::limits;

pub struct TypedMap {
    images: [Term; 2],
    conditions: Vec<Condition>,
}

enum Condition {
    Equation([Term; 2]),
    RootOfUnity(String, usize),
}

/// The letters that have a value.
pub type Letters = Vec<(String, AnyElem)>;

/// (free + on_y·y)/bottom.
#[derive(Clone)]
struct Value {
    free: Poly<AnyField>,
    on_y: Poly<AnyField>,
    bottom: Poly<AnyField>,
}

fn not_of_the_form() -> Error {
    Error::input(
        "it is not of the form ((a*x + b)/(c*x + d), (e*y + u(x))/(c*x + d)^(g + 1)), as every automorphism is",
    )
}

impl Value {
    fn of(free: Poly<AnyField>, k: &AnyField) -> Self {
        Self { free, on_y: Poly::zero(), bottom: Poly::one(k) }
    }

    fn times(&self, other: &Self, k: &AnyField) -> Result<Self> {
        let size = |value: &Self| {
            let parts = [&value.free, &value.on_y, &value.bottom];
            [parts.map(Poly::degree), parts.map(|part| part.coefficients().iter().map(AnyElem::bits).sum())]
                .map(|sizes| sizes.into_iter().max().unwrap_or(0))
        };
        let ([degree, bits], [other_degree, other_bits]) = (size(self), size(other));
        if !self.on_y.is_zero() && !other.on_y.is_zero() {
            return Err(not_of_the_form());
        } else if degree + other_degree > limits::DEGREE || bits + other_bits > limits::NUMBER_BITS {
            return Err(Error::limit("a product in it is past the limits on degrees and numbers"));
        }
        let on_y = self.free.mul(&other.on_y, k).add(&self.on_y.mul(&other.free, k), k);
        Ok(Self { free: self.free.mul(&other.free, k), on_y, bottom: self.bottom.mul(&other.bottom, k) })
    }

    fn inverse(self) -> Result<Self> {
        match (self.on_y.is_zero(), self.free.is_zero()) {
            (false, _) => Err(not_of_the_form()),
            (_, true) => Err(Error::input("it divides by zero")),
            _ => Ok(Self { free: self.bottom, bottom: self.free, ..self }),
        }
    }
}

/// `variable` is the name that stands for x.
fn evaluate(term: &Term, variable: &str, letters: &Letters, k: &AnyField) -> Result<Value> {
    let inner = |term: &Term| evaluate(term, variable, letters, k);
    let constant = |c: AnyElem| Value::of(Poly::constant(c, k), k);
    match term.node() {
        Node::Number(n) => Ok(constant(k.big_integer(n))),
        Node::Symbol(symbol) => match letters.iter().find(|(name, _)| *name == symbol.name) {
            Some((_, value)) => Ok(constant(value.clone())),
            None if symbol.name == variable => Ok(Value::of(Poly::x(k), k)),
            None if symbol.name == "y" => Ok(Value { on_y: Poly::one(k), ..constant(k.zero()) }),
            None => Err(Error::input(format!(
                "no equation says what {} is; give one after the map, as in `where i^2 = -1`",
                quoted(&symbol.name)
            ))),
        },
        Node::Sum(terms) => terms.iter().try_fold(constant(k.zero()), |sum, (is_subtracted, term)| {
            let term = inner(term)?.times(&constant(k.integer(if *is_subtracted { -1 } else { 1 })), k)?;
            let expanded = |value: &Value, by: &Poly<AnyField>| {
                value.times(&Value { bottom: by.clone(), ..Value::of(by.clone(), k) }, k)
            };
            let [a, b] = [expanded(&sum, &term.bottom)?, expanded(&term, &sum.bottom)?];
            Ok(Value { free: a.free.add(&b.free, k), on_y: a.on_y.add(&b.on_y, k), bottom: a.bottom })
        }),
        Node::Product(factors) => factors.iter().try_fold(constant(k.one()), |product, (divides, factor)| {
            product.times(&if *divides { inner(factor)?.inverse()? } else { inner(factor)? }, k)
        }),
        Node::Power(base, exponent) => {
            let (sign, size) = exponent.clone().into_parts();
            let base = if sign == Sign::Negative { inner(base)?.inverse()? } else { inner(base)? };
            (0..size.bit_len()).rev().try_fold(constant(k.one()), |power, bit| {
                let square = power.times(&power, k)?;
                if size.bit(bit) { square.times(&base, k) } else { Ok(square) }
            })
        }
        _ => Err(Error::input("a map has only numbers and letters; name a root with `where`, as in `where r^2 = 5`")),
    }
}

impl TypedMap {
    /// `generator` is the name of that of the curve's field.
    pub fn parse(text: &str, generator: &str) -> Result<Self> {
        let text = text.rsplit_once("->").or_else(|| text.rsplit_once('↦')).map_or(text, |(_, images)| images);
        let (images, conditions) = text.split_once("where").unwrap_or((text, ""));
        let images = images.split_once(", of order").map_or(images, |(images, _)| images).trim().trim_end_matches(',');
        let formula = |text: &str| parse_formula(text, generator);
        let [x, y] = outer_members(images)[..] else {
            return Err(Error::input("a map is a pair, as in (x, y) -> (-x, y)"));
        };
        let condition = |text: &str| match text.split_once(" is a primitive root of unity of order ") {
            Some((letter, order)) => match order.trim().parse() {
                Ok(order @ 1..=limits::DEGREE) => Ok(Condition::RootOfUnity(letter.trim().into(), order)),
                _ => Err(Error::input(format!("{} is no order of a root of unity", quoted(order)))),
            },
            None => {
                let (left, right) = text.split_once('=').unwrap_or((text, "0"));
                Ok(Condition::Equation([formula(left)?, formula(right)?]))
            }
        };
        let conditions =
            conditions.split(',').filter(|text| !text.trim().is_empty()).map(condition).collect::<Result<_>>()?;
        Ok(Self { images: [formula(x)?, formula(y)?], conditions })
    }

    pub fn has_equations(&self) -> bool {
        !self.conditions.is_empty()
    }

    /// Whether it has a letter other than x, y and these.
    pub fn has_letter_beside(&self, known: &Letters) -> bool {
        let is_known = |name: &str| ["x", "y"].contains(&name) || known.iter().any(|(own, _)| own == name);
        self.has_equations() || self.images.iter().flat_map(Term::symbols).any(|symbol| !is_known(&symbol.name))
    }

    /// The map for each solution of its equations, which must all lie in `k`. `weight` is g + 1.
    pub fn solutions(&self, known: Letters, weight: usize, k: &AnyField) -> Result<Vec<Map<AnyField>>> {
        let mut solutions = vec![known];
        for condition in &self.conditions {
            let mut longer = Vec::new();
            for letters in solutions {
                let (name, polynomial) = condition.polynomial(&letters, k)?;
                let (separable, roots) = (polynomial.radical(k), k.roots(&polynomial.radical(k)));
                if roots.len() < separable.degree() {
                    return Err(Error::input(format!(
                        "the values of {} lie outside the field of all automorphisms",
                        quoted(&name)
                    )));
                }
                longer.extend(roots.into_iter().map(|root| [&letters[..], &[(name.clone(), root)]].concat()));
            }
            solutions = longer;
        }
        solutions.iter().map(|letters| self.map(letters, weight, k)).collect()
    }

    fn map(&self, letters: &Letters, weight: usize, k: &AnyField) -> Result<Map<AnyField>> {
        let [x, y] = [evaluate(&self.images[0], "x", letters, k)?, evaluate(&self.images[1], "x", letters, k)?];
        let common = x.free.gcd(&x.bottom, k);
        let [top, bottom] = [&x.free, &x.bottom].map(|part| part.quotient(&common, k));
        let cleared = |part: &Poly<AnyField>| {
            Some(part.mul(&bottom.pow(weight, k), k).div_rem(&y.bottom, k)).filter(|(_, rest)| rest.is_zero())
        };
        let is_mobius = x.on_y.is_zero() && top.degree().max(bottom.degree()) == 1;
        match is_mobius.then(|| cleared(&y.on_y).zip(cleared(&y.free))).flatten() {
            Some(((e, _), (u, _))) if e.degree() == 0 && u.degree() <= weight => {
                let entries =
                    [(&top, 1), (&top, 0), (&bottom, 1), (&bottom, 0)].map(|(linear, i)| linear.coefficient(i, k));
                Ok(Map { matrix: Mobius(entries), e: e.leading(k), u: Form::new(u, weight) })
            }
            _ => Err(not_of_the_form()),
        }
    }
}

impl Condition {
    /// Its one new letter, and the polynomial of that.
    fn polynomial(&self, letters: &Letters, k: &AnyField) -> Result<(String, Poly<AnyField>)> {
        let sides = match self {
            Self::RootOfUnity(name, order) => {
                return Ok((name.clone(), cyclotomic_polynomial(*order).map(k, |c| k.big_integer(&c.numerator()))));
            }
            Self::Equation(sides) => sides,
        };
        let is_new =
            |name: &&String| !["x", "y"].contains(&name.as_str()) && letters.iter().all(|(own, _)| own != *name);
        let name = sides.iter().flat_map(Term::symbols).map(|symbol| &symbol.name).find(is_new);
        let name = name.ok_or_else(|| Error::input("an equation after `where` has no new letter"))?;
        let [left, right] = [evaluate(&sides[0], name, letters, k)?, evaluate(&sides[1], name, letters, k)?];
        let polynomial = left.free.mul(&right.bottom, k).sub(&right.free.mul(&left.bottom, k), k);
        if polynomial.degree() == 0 || !left.on_y.is_zero() || !right.on_y.is_zero() {
            return Err(Error::input(format!("the equation of {} does not determine it", quoted(name))));
        }
        Ok((name.clone(), polynomial))
    }
}
