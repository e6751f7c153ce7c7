//! Calls of the functions of Sage, Magma, GP, Oscar and GAP that make fields, rings, polynomials and curves.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::arguments::Arguments;
use super::curve_text::{CurveText, Kind};
use super::field_name::FieldName;
use super::fields::{self, Radicand};
use super::language::{Language, is_among, takes_curve};
use super::lexer::Token;
use super::naming::Declaration;
use super::parser::Parser;
use super::position::{Place, quoted};
use super::radicals;
use super::term::CoefficientOrder::{self, Ascending, Descending};
use super::term::{Declared, ListOrder, Node, Symbol, Term};
use super::value::{Brackets, Value, placed_in};
use crate::algebra::primality::is_prime;
use crate::error::Result;
use crate::{limits, stop};

/// These change how a system computes or prints, but not the object.
const IDLE_KEYWORDS: &str =
    "check check_squarefree check_irreducible proof cached impl implementation repr sparse Check Global";

/// Parts of the names of functions that ask about a curve, and make no other of it.
const QUESTIONS: &str = "print show genus invariant automorphism jacobian points discriminant conductor frobenius zeta lpolynomial cardinality";

/// Rings that a text may use for a list of coefficients, without declaring them.
const USUAL_RINGS: &str = "R P S QQx Qx ZZx";

type Function = fn(&mut Parser<'_>, &mut Arguments) -> Result<Value>;

fn is_question(name: &str) -> bool {
    let name = name.to_lowercase();
    QUESTIONS.split(' ').any(|part| name.contains(part)) && !name.contains("curve")
}

/// No name has two meanings in the languages, but for `QuadraticField`.
fn function(name: &str) -> Option<Function> {
    Some(match name {
        "GF" | "gf" | "F" | "FF" | "FiniteField" | "GaloisField" | "finite_field" => |_, all| fields::finite_field(all),
        "Zmod" | "Integers" | "IntegerModRing" | "IntegerRing" | "ResidueClassRing" => |_, all| fields::integers(all),
        "Rationals" | "RationalField" | "rational_field" => |_, _| Ok(Value::Field(FieldName::rationals())),
        "NumberField" | "number_field" => |_, all| fields::number_field(all, true),
        "nfinit" => |_, all| fields::number_field(all, false),
        "QuadraticField" => |parser, all| match parser.language {
            Language::Magma => fields::quadratic_field(all, Radicand::SquarefreePart),
            Language::Sage => fields::quadratic_field(all, Radicand::Given),
            _ => fields::quadratic_field(all, Radicand::Either),
        },
        "quadratic_field" => |_, all| fields::quadratic_field(all, Radicand::Given),
        "CyclotomicField" | "cyclotomic_field" | "CF" => |_, all| fields::cyclotomic_field(all),
        "PolynomialRing" | "PolynomialAlgebra" | "polynomial_ring" => |_, all| fields::ring(all),
        "polygen" | "Indeterminate" => |_, all| fields::ring(all)?.generator(0, &all.place).map(Value::Formula),
        "ffgen" => |_, all| fields::gp_generator(all),
        "gen" => |_, all| all.next(&[])?.generator(0, &all.place).map(Value::Formula),
        "PowerSequence" => |_, all| Ok(Value::List([all.next(&[])?].into(), Brackets::Square)),
        "HyperellipticCurve" | "hyperelliptic_curve" | "HypellCrv" => |parser, all| parser.curve(all).map(Value::curve),
        "HyperellipticCurveOfGenus" => |parser, all| {
            let genus = usize::try_from(all.integer()?).ok();
            Ok(Value::curve(CurveText { genus, ..parser.curve(all)? }))
        },
        "Curve" => |parser, all| Ok(Value::curve(CurveText { kind: Kind::Equation, ..parser.curve(all)? })),
        "ChangeRing" | "BaseChange" | "BaseExtend" | "base_change" => |parser, all| parser.change_ring(all),
        "Polynomial" | "polynomial" | "Polrev" | "UnivariatePolynomial" => |_, all| polynomial(all, Ascending),
        "Pol" => |_, all| polynomial(all, Descending),
        "Mod" => |_, all| residue(all),
        "Integer" | "big" => |_, all| placed_in(all.term(&[])?, &FieldName::rationals(), &all.place),
        "sqrt" | "Sqrt" => |_, all| radicals::root(&all.term(&[])?, 2).map(Value::Formula),
        "next_prime" | "NextPrime" | "NextPrimeInt" => |_, all| nearest_prime(all, 1, 1),
        "previous_prime" | "PreviousPrime" | "PrevPrimeInt" => |_, all| nearest_prime(all, -1, -1),
        "nextprime" => |_, all| nearest_prime(all, 0, 1),
        "precprime" => |_, all| nearest_prime(all, 0, -1),
        // Its further arguments are its own.
        _ if takes_curve(name) => |parser, all| {
            all.values.truncate(1);
            Ok(Value::Answer(vec![Value::curve(parser.curve(all)?)]))
        },
        _ => return None,
    })
}

impl Parser<'_> {
    /// `(…)`, with keywords as in Python, Julia and Magma.
    pub fn arguments(&mut self) -> Result<Arguments> {
        let mut arguments = Arguments { place: self.place(), values: Vec::new(), keywords: Vec::new() };
        self.expect("(")?;
        while !self.is_sign(0, ")") {
            let has_keyword = self.name_at(0).is_some() && (self.is_sign(1, "=") || self.is_sign(1, ":="));
            if has_keyword {
                let name = self.take_name()?;
                self.skip(1);
                let value =
                    if self.take_any_words(&["true", "false", "none"]) { None } else { Some(self.nested(Self::sum)?) };
                arguments.keywords.extend(value.filter(|_| !is_among(&name, IDLE_KEYWORDS)).map(|value| (name, value)));
            } else if self.take(":") || self.take("&") {
                // Julia's :x, and the name that GP is to put a second result in.
                arguments.values.push(Value::Text(self.take_name()?));
            } else {
                arguments.values.push(self.nested(Self::relation)?);
            }
            if !(self.take(",") || self.take(";") || self.take(":")) {
                break;
            }
        }
        self.expect(")").map(|()| arguments)
    }

    /// The value of a call to a function that is known, if one comes next.
    pub fn call(&mut self) -> Result<Option<Value>> {
        let place = self.place();
        let name = self.name_at(0).unwrap_or("").to_owned();
        let has_list = (self.is_sign(1, "(") || self.is_sign(1, "!")) && self.is_sign(2, "[");
        let term = match name.as_str() {
            "\\frac" => {
                self.skip(1);
                let top = self.latex_argument()?;
                let bottom = self.latex_argument()?;
                Term::new(Node::Product(vec![(false, top), (true, bottom)]), place)?
            }
            "sqrt" if !self.is_sign(1, "(") => self.radical(&place)?,
            _ if has_list && (self.is_sign(1, "!") || is_among(&name, USUAL_RINGS)) => {
                self.skip(1 + usize::from(self.is_sign(1, "!")));
                self.atom()?.polynomial(ListOrder::ASCENDING, &place)?
            }
            _ if !self.is_sign(1, "(") => return Ok(None),
            _ => {
                let function = function(&name);
                if function.is_none() && !(is_question(&name) && self.language.is_program()) {
                    return Ok(None);
                }
                self.skip(1);
                let arguments = self.arguments()?;
                return self.apply(function, &name, arguments).map(Some);
            }
        };
        Ok(Some(Value::Formula(term)))
    }

    /// Without a function, it is a question. That is read only for the sake of a curve that is constructed in it.
    fn apply(&mut self, function: Option<Function>, name: &str, mut all: Arguments) -> Result<Value> {
        let is_about_new_curve = self.has_constructed && all.values.iter().all(Value::has_curve);
        match function {
            Some(function) => function(self, &mut all).and_then(|value| all.finish(value)),
            None if is_question(name) && is_about_new_curve => Ok(Value::Answer(all.values)),
            None => Err(all.place.error(format!("the function {} is not read", quoted(name)))),
        }
    }

    /// What is in braces; or else one letter or digit, so that `\frac12 x` is x/2.
    fn latex_argument(&mut self) -> Result<Term> {
        if let Some(Token::Number(n)) = self.peek(0)
            && let Some((first, rest)) = n.to_string().split_at_checked(1).filter(|(_, rest)| !rest.is_empty())
        {
            let numbers = [first, rest].map(|digits| Token::Number(digits.parse().expect("these are digits")));
            self.replace(1, numbers.into());
        }
        let place = self.place();
        self.atom()?.term(&place)
    }

    /// `√5`, `\sqrt{-3}` or `\sqrt[3]{2}`.
    fn radical(&mut self, place: &Place) -> Result<Term> {
        self.skip(1);
        let mut index = 2;
        if self.take("[") {
            index = usize::try_from(self.integer()?).unwrap_or(0);
            self.expect("]")?;
        }
        let is_negative = self.take("-");
        let radicand = self.atom()?.term(place)?;
        radicals::root(&if is_negative { radicand.negated()? } else { radicand }, index)
    }

    /// From f, from f and h, or from [f, h].
    fn curve(&mut self, arguments: &mut Arguments) -> Result<CurveText> {
        let place = arguments.place.clone();
        let f = arguments.next(&["f"])?;
        arguments.names()?;
        let h = arguments.next(&["h"]).ok();
        let curve = match (f.sequence(), &h) {
            (_, Some(h)) => CurveText::of_pair(&f, h, &place)?,
            (Some([f, h]), None) => CurveText::of_pair(f, h, &place)?,
            _ => self.one_curve(&f, &place)?,
        };
        // Sage puts h into the ring of f.
        if let (Some(own), Some(whole)) = (Declaration::of_terms([&curve.main])?.field, &curve.named.field) {
            whole.ensure_maps_to(&own).map_err(|fault| place.error(fault).about("h is not over the field of f"))?;
        }
        self.has_constructed = true;
        let kind = if curve.kind == Kind::Equation { Kind::Equation } else { Kind::Polynomials };
        Ok(CurveText { kind, ..curve })
    }

    /// A curve or a polynomial over another field.
    fn change_ring(&mut self, arguments: &mut Arguments) -> Result<Value> {
        let place = arguments.place.clone();
        match (arguments.next(&[])?, arguments.next(&[])?) {
            (Value::Curve(curve), field) | (field, Value::Curve(curve)) => {
                let field = field.field(&place)?;
                curve.named.field.iter().try_for_each(|own| own.ensure_maps_to(&field))?;
                self.has_constructed = true;
                curve.over(&field).map(Value::curve)
            }
            (polynomial, field) => placed_in(polynomial.term(&place)?, &field.field(&place)?, &place),
        }
    }

    /// `.1`, or a method.
    pub fn member(&mut self, owner: &Value, place: &Place) -> Result<Value> {
        self.expect(".")?;
        // Sage counts generators from 0, and Magma from 1. Where there is one, either number is that.
        let has_several = matches!(owner, Value::Ring(_, names) if names.len() > 1);
        if !has_several && matches!(self.peek(0), Some(Token::Number(n)) if *n < 2u8.into()) {
            self.skip(1);
            return owner.generator(0, place).map(Value::Formula);
        }
        let name = self.take_name()?;
        let method: Option<Function> = match &*name {
            "gen" => function(&name),
            "extension" => Some(|_, all| fields::extension(all)),
            "change_ring" | "base_extend" => function("ChangeRing"),
            _ => None,
        };
        let mut arguments = self.arguments()?;
        arguments.values.insert(0, owner.clone());
        self.apply(method, &name, arguments)
    }
}

/// `Pol([…])`, `Polrev([…], x)` or `Polynomial(F, […])`.
fn polynomial(arguments: &mut Arguments, order: CoefficientOrder) -> Result<Value> {
    let place = arguments.place.clone();
    let field = arguments.next_if(|value| matches!(value, Value::Field(_)));
    let term = arguments.next(&[])?.polynomial(ListOrder::Stated(order), &place)?;
    // The name of the variable is x, or does not matter.
    arguments.next_if(|value| matches!(value, Value::Text(_)) || value.names().is_some_and(|names| names == ["x"]));
    field.map_or(Ok(Value::Formula(term.clone())), |field| placed_in(term, &field.field(&place)?, &place))
}

/// GP's Mod(value, modulus), for a prime or a polynomial.
fn residue(arguments: &mut Arguments) -> Result<Value> {
    let place = arguments.place.clone();
    let value = arguments.term(&[])?;
    let modulus = arguments.term(&[])?;
    let Some(variable) = modulus.first_name() else {
        return placed_in(value, &FieldName::modulo(&modulus.integer()?)?, &place);
    };
    let root = |symbol: &Symbol| {
        (symbol.name == variable).then(|| Term::symbol(&variable, Declared::RootOfModulus, place.clone()))
    };
    Value::formula(Node::Residue(value.substituted(&root)?, modulus.substituted(&root)?), &place)
}

/// The first prime among n + offset, n + offset + step, ….
fn nearest_prime(arguments: &mut Arguments, offset: i8, step: i8) -> Result<Value> {
    let mut n: IBig = arguments.integer()? + offset;
    loop {
        stop::check_now();
        limits::ensure_within(n.bit_len(), limits::PRIME_BITS, "the prime would have {} bits")?;
        match UBig::try_from(n.clone()) {
            Ok(size) if is_prime(&size) => return Ok(Value::Formula(Term::number(n, &arguments.place))),
            Ok(_) => n += step,
            Err(_) => return Err(arguments.place.error("there is no such prime")),
        }
    }
}
