//! The constructors of curves and polynomials in Sage, Magma, GP, GAP and Oscar, and functions on integers.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::arguments::{Arguments, Function};
use super::curve_text::CurveText;
use super::field_name::FieldName;
use super::lexer::Token;
use super::parser::Parser;
use super::place::{Place, quoted};
use super::term::{CoefficientOrder, Declared, ListOrder, Node, Term};
use super::value::Value;
use crate::algebra::primality::is_prime;
use crate::error::Result;
use crate::{limits, stop};

impl Parser<'_> {
    /// `(…)`, with keywords as in Python, Julia and Magma.
    pub fn arguments(&mut self) -> Result<Arguments> {
        /// These change how a system computes or prints, but not the object.
        const IDLE: [&str; 11] = [
            "check",
            "check_squarefree",
            "check_irreducible",
            "proof",
            "cached",
            "impl",
            "implementation",
            "repr",
            "sparse",
            "Check",
            "Global",
        ];
        let mut arguments = Arguments { place: self.place(), values: Vec::new(), keywords: Vec::new() };
        self.expect('(')?;
        while !self.is_sign(0, ')') {
            let has_keyword =
                self.name_at(0).is_some() && (self.is_sign(1, '=') || self.peek(1) == Some(&Token::Define));
            if has_keyword {
                let name = self.take_name()?;
                self.skip(1);
                let value =
                    if self.take_any_words(&["true", "false", "none"]) { None } else { Some(self.nested(Self::sum)?) };
                arguments.keywords.extend(value.filter(|_| !IDLE.contains(&name.as_str())).map(|value| (name, value)));
            } else if self.take(':') {
                // Julia's :x.
                arguments.values.push(Value::Text(self.take_name()?));
            } else {
                arguments.values.push(self.nested(Self::relation)?);
            }
            if !(self.take(',') || self.take(';') || self.take(':')) {
                break;
            }
        }
        self.expect(')').map(|()| arguments)
    }

    /// The value of a call to a function that is known, if one comes next.
    pub fn call(&mut self) -> Result<Option<Value>> {
        let place = self.place();
        let name = self.name_at(0).unwrap_or("").to_owned();
        let formula = |node| Term::new(node, place.clone()).map(|term| Some(Value::Formula(term)));
        // R([…]) and R![…] for a ring that the text does not declare.
        let has_list = (self.is_sign(1, '(') || self.is_sign(1, '!')) && self.is_sign(2, '[');
        match name.as_str() {
            "\\frac" => {
                self.skip(1);
                return formula(Node::Product(vec![
                    (false, self.atom()?.term(&place)?),
                    (true, self.atom()?.term(&place)?),
                ]));
            }
            "sqrt" | "Sqrt" => {
                self.skip(1);
                let is_negative = self.take('-');
                let n = self.atom()?.term(&place)?.integer()?;
                return formula(Node::SquareRoot(if is_negative { -n } else { n }));
            }
            _ if has_list && (self.is_sign(1, '!') || ["R", "P", "S", "QQx", "Qx", "ZZx"].contains(&name.as_str())) => {
                self.skip(1 + usize::from(self.is_sign(1, '!')));
                return Ok(Some(Value::Formula(self.atom()?.polynomial(ListOrder::ASCENDING, &place)?)));
            }
            _ if !self.is_sign(1, '(') => return Ok(None),
            _ => {}
        }
        let Some(function) = function(&name).or_else(|| super::fields::constructor(&name)) else { return Ok(None) };
        self.skip(1);
        let mut arguments = self.arguments()?;
        let value = function(&mut arguments)?;
        arguments.finish(value).map(Some)
    }

    /// `F(3)`, `R([1, 2])` or `F![1, 2]`.
    pub fn coerced(structure: &Value, value: &Value, place: &Place) -> Result<Value> {
        let term = match (structure, value) {
            (Value::Field(_), Value::List(coordinates, _)) => {
                let generator = structure.first_generator(place)?;
                let monomial = |(i, c): (usize, &Value)| {
                    let power = Term::new(Node::Power(generator.clone(), i.into()), place.clone())?;
                    Ok((false, Term::new(Node::Product(vec![(false, c.term(place)?), (false, power)]), place.clone())?))
                };
                Term::new(
                    Node::Sum(coordinates.iter().enumerate().map(monomial).collect::<Result<_>>()?),
                    place.clone(),
                )?
            }
            _ => value.polynomial(ListOrder::ASCENDING, place)?,
        };
        Term::new(Node::In(term, structure.field(place)?), place.clone()).map(Value::Formula)
    }

    /// `.1`, `.gen()`, `.extension(…)` or `.change_ring(…)`.
    pub fn member(&mut self, owner: &Value, place: &Place) -> Result<Value> {
        self.expect('.')?;
        let member_place = self.place();
        let name = match self.advance() {
            // Sage counts generators from 0, and Magma from 1.
            Some(Token::Number(n)) if n <= UBig::ONE && !matches!(owner, Value::Ring(_, names) if names.len() > 1) => {
                return owner.first_generator(place).map(Value::Formula);
            }
            Some(Token::Name(name)) => name,
            _ => return Err(member_place.error("only the first generator has a meaning here")),
        };
        let function: Function = match &*name {
            "gen" => generator,
            "extension" => super::fields::extension,
            "change_ring" | "base_extend" => change_ring,
            _ => return Err(member_place.error(format!("the method {} is not understood", quoted(&name)))),
        };
        let mut arguments = self.arguments()?;
        arguments.values.insert(0, owner.clone());
        let value = function(&mut arguments)?;
        arguments.finish(value)
    }
}

fn function(name: &str) -> Option<Function> {
    Some(match name {
        "HyperellipticCurve" | "hyperelliptic_curve" | "HypellCrv" | "Curve" => curve,
        "HyperellipticCurveOfGenus" => |arguments| {
            let genus = usize::try_from(arguments.term(&[])?.integer()?).ok();
            let Value::Curve(curve) = curve(arguments)? else { unreachable!("that gives a curve") };
            Ok(Value::curve(CurveText { genus, ..*curve }))
        },
        "ChangeRing" | "BaseChange" | "BaseExtend" | "base_change" => change_ring,
        "Pol" => |arguments| polynomial(arguments, CoefficientOrder::Descending),
        "Polrev" | "Polynomial" | "polynomial" | "UnivariatePolynomial" => {
            |arguments| polynomial(arguments, CoefficientOrder::Ascending)
        }
        "Mod" | "mod" => residue,
        "Integer" | "big" => |arguments| arguments.term(&[]).map(Value::Formula),
        "gen" => generator,
        "var" => |arguments| {
            let name = arguments
                .names()?
                .into_iter()
                .next()
                .ok_or_else(|| arguments.place.error("expected a name in quotes"))?;
            Ok(Value::Formula(Term::symbol(&name, Declared::Nothing, arguments.place.clone())))
        },
        // GP's two may give their argument back; the others never do.
        "next_prime" | "NextPrime" | "NextPrimeInt" => |arguments| nearest_prime(arguments, 1, 1),
        "nextprime" => |arguments| nearest_prime(arguments, 0, 1),
        "previous_prime" | "PreviousPrime" | "PrevPrimeInt" => |arguments| nearest_prime(arguments, -1, -1),
        "precprime" => |arguments| nearest_prime(arguments, 0, -1),
        _ => return None,
    })
}

fn curve(arguments: &mut Arguments) -> Result<Value> {
    let place = arguments.place.clone();
    arguments.names()?;
    let f = arguments.next(&["f"])?;
    let curves = match arguments.next(&["h"]) {
        Ok(h) => vec![Value::pair(&f, &h, &place)?],
        Err(_) => f.curves(&place)?,
    };
    <[_; 1]>::try_from(curves).map(|[curve]| Value::curve(curve)).map_err(|_| place.error("expected f, or f and h"))
}

/// A curve or a polynomial over another field.
fn change_ring(arguments: &mut Arguments) -> Result<Value> {
    let place = arguments.place.clone();
    match (arguments.next(&[])?, arguments.next(&[])?) {
        (Value::Curve(curve), field) | (field, Value::Curve(curve)) => {
            curve.over(&field.field(&place)?).map(Value::curve)
        }
        (polynomial, field) => {
            Term::new(Node::In(polynomial.term(&place)?, field.field(&place)?), place).map(Value::Formula)
        }
    }
}

/// `Pol([…])`, `Polrev([…], x)` or `Polynomial(F, […])`.
fn polynomial(arguments: &mut Arguments, order: CoefficientOrder) -> Result<Value> {
    let place = arguments.place.clone();
    let field = arguments.next_if(|value| matches!(value, Value::Field(_)));
    let term = arguments.next(&[])?.polynomial(ListOrder::Stated(order), &place)?;
    arguments.next_if(|variable| variable.names().is_some());
    field.map_or(Ok(Value::Formula(term.clone())), |field| Parser::coerced(&field, &Value::Formula(term), &place))
}

/// GP's Mod(value, modulus), for a prime or a polynomial.
fn residue(arguments: &mut Arguments) -> Result<Value> {
    let (value, modulus) = (arguments.term(&[])?, arguments.term(&[])?);
    let has_symbol = modulus.descendants().any(|term| term.as_symbol().is_some());
    let node = if has_symbol {
        Node::Residue(value, modulus)
    } else {
        Node::In(value, FieldName::modulo(&modulus.integer()?)?)
    };
    Term::new(node, arguments.place.clone()).map(Value::Formula)
}

fn generator(arguments: &mut Arguments) -> Result<Value> {
    arguments.next(&[])?.first_generator(&arguments.place).map(Value::Formula)
}

/// The first prime among n + offset, n + offset + step, ….
fn nearest_prime(arguments: &mut Arguments, offset: i8, step: i8) -> Result<Value> {
    let mut n: IBig = arguments.term(&[])?.integer()? + offset;
    loop {
        stop::check_now();
        match n.as_ubig() {
            Some(size) if size.bit_len() > limits::PRIME_BITS => {
                return Err(arguments
                    .place
                    .error(format!("the prime would pass the limit of {} bits", limits::PRIME_BITS)));
            }
            Some(size) if is_prime(size) => {
                return Ok(Value::Formula(Term::leaf(Node::Number(n), arguments.place.clone())));
            }
            Some(_) => n += step,
            None => return Err(arguments.place.error("there is no such prime")),
        }
    }
}
