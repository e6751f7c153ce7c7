//! Calls of the functions in the languages' tables, and of methods.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::arguments::Arguments;
use super::arithmetic;
use super::curve_text::{CurveText, Kind, field_of};
use super::field_name::FieldName;
use super::fields::{self, Radicand};
use super::language::{Function, Language, Rounding};
use super::lexer::Token;
use super::parser::Parser;
use super::place::{Place, quoted};
use super::term::{CoefficientOrder, Declared, DivisionPart, ListOrder, Node, Symbol, Term};
use super::value::{Brackets, Value, placed_in};
use crate::algebra::primality::is_prime;
use crate::error::{Error, Result};
use crate::{limits, stop};

/// These change how a system computes or prints, but not the object.
const IDLE_KEYWORDS: [&str; 11] = [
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
/// Parts of the names of functions that ask about a curve, and make no other of it.
const QUESTIONS: [&str; 13] = [
    "print",
    "show",
    "genus",
    "invariant",
    "automorphism",
    "jacobian",
    "points",
    "discriminant",
    "conductor",
    "frobenius",
    "zeta",
    "lpolynomial",
    "cardinality",
];
/// Rings that a text may use for a list of coefficients, without declaring them.
const USUAL_RINGS: [&str; 6] = ["R", "P", "S", "QQx", "Qx", "ZZx"];

fn is_question(name: &str) -> bool {
    let name = name.to_lowercase();
    QUESTIONS.iter().any(|part| name.contains(part)) && !name.contains("curve")
}

/// The meaning of a function, if the languages that have it agree.
pub fn function(name: &str, language: Language) -> Option<Function> {
    language.having_function(name).agreed(|table| table.function(name)).flatten()
}

impl Parser<'_> {
    /// `(…)`, with keywords as in Python, Julia and Magma.
    pub fn arguments(&mut self) -> Result<Arguments> {
        let mut arguments = Arguments { place: self.place(), values: Vec::new(), keywords: Vec::new() };
        self.expect("(")?;
        while !self.is_sign(0, ")") {
            let has_keyword = self.name_at(0).is_some() && (self.is_sign(1, "=") || self.is_sign(1, ":="));
            if has_keyword && self.language.any(|table| table.has_keyword_arguments) {
                let name = self.take_name()?;
                self.skip(1);
                let value =
                    if self.take_any_words(&["true", "false", "none"]) { None } else { Some(self.nested(Self::sum)?) };
                arguments
                    .keywords
                    .extend(value.filter(|_| !IDLE_KEYWORDS.contains(&name.as_str())).map(|value| (name, value)));
            } else if self.take(":") {
                // Julia's :x.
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
            "rec" if self.is_sign(1, "<") => return self.magma_record().map(Some),
            "Any" | "Vector" | "QQPolyRingElem" | "ZZPolyRingElem" | "FqPolyRingElem" | "Int"
                if self.is_sign(1, "[") =>
            {
                // Julia's typed list.
                self.skip(1);
                return self.bracketed().map(Some);
            }
            _ if has_list && (self.is_sign(1, "!") || USUAL_RINGS.contains(&name.as_str())) => {
                self.skip(1 + usize::from(self.is_sign(1, "!")));
                self.atom()?.polynomial(ListOrder::ASCENDING, &place)?
            }
            _ if self.is_sign(1, "(") && self.language.having_function(&name) != Language::NONE => {
                return self.known_call(&name, &place).map(Some);
            }
            _ if is_question(&name) && self.language.is_program() => {
                self.skip(1);
                self.take("(");
                let subject = self.nested(Self::sum).ok();
                return Err(self.ask_about(subject.as_ref(), &name, &place));
            }
            _ => return Ok(None),
        };
        Ok(Some(Value::Formula(term)))
    }

    /// The error for a question, which has no value here. A curve that was made for it is kept.
    fn ask_about(&mut self, subject: Option<&Value>, question: &str, place: &Place) -> Error {
        if let Some(Value::Curve(curve)) = subject.filter(|_| self.has_constructed) {
            self.asked_about = Some((**curve).clone());
        }
        place.error(format!("the function {} is not read", quoted(question)))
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
        arithmetic::root(&if is_negative { radicand.negated()? } else { radicand }, index)
    }

    /// `rec<format | f := …>`.
    fn magma_record(&mut self) -> Result<Value> {
        self.skip(2);
        self.take_name()?;
        self.expect("|")?;
        Ok(Value::List(self.members(">")?.0.into(), Brackets::Curly))
    }

    fn known_call(&mut self, name: &str, place: &Place) -> Result<Value> {
        let meaning = function(name, self.language);
        self.skip(1);
        let mut arguments = self.arguments()?;
        let value = match meaning {
            Some(Function::AboutCurve) => {
                let curve = self.curve(&mut arguments, true)?;
                return Err(self.ask_about(Some(&curve), name, place));
            }
            Some(function) => self.apply(function, &mut arguments)?,
            None if name == "QuadraticField" => fields::quadratic_field(&mut arguments, Radicand::Either)?,
            None => return Err(place.error(self.language.why_not(name))),
        };
        arguments.finish(value)
    }

    fn apply(&mut self, function: Function, arguments: &mut Arguments) -> Result<Value> {
        let place = arguments.place.clone();
        match function {
            Function::FiniteField => fields::finite_field(arguments),
            Function::Integers => fields::integers(arguments),
            Function::Rationals => Ok(Value::Field(FieldName::rationals())),
            Function::NumberField => fields::number_field(arguments, self.language.any(|table| table.has_rings)),
            Function::QuadraticField => fields::quadratic_field(arguments, Radicand::Given),
            Function::SquarefreeQuadraticField => fields::quadratic_field(arguments, Radicand::SquarefreePart),
            Function::CyclotomicField => fields::cyclotomic_field(arguments),
            Function::PolynomialRing => fields::ring(arguments),
            Function::Indeterminate => fields::ring(arguments)?.generator(0, &place).map(Value::Formula),
            Function::FiniteFieldGenerator => fields::gp_generator(arguments),
            Function::Symbols => self.symbols(arguments),
            Function::Generator => self.generator(arguments),
            Function::Parent => parent(&arguments.term(&[])?),
            Function::Sequences => Ok(Value::List([arguments.next(&[])?].into(), Brackets::Square)),
            Function::Curve | Function::AboutCurve => self.curve(arguments, false),
            Function::PlaneCurve => match self.curve(arguments, false)? {
                Value::Curve(curve) if curve.h.is_none() && curve.main.has_two_letters() => {
                    Ok(Value::curve(CurveText { kind: Kind::Equation, ..*curve }))
                }
                curve => Ok(curve),
            },
            Function::CurveOfGenus => {
                let genus = usize::try_from(arguments.integer()?).ok();
                let curve = self.curve(arguments, false)?;
                Ok(Value::curve(CurveText { genus, ..self.one_curve(&curve, &place)? }))
            }
            Function::ChangeRing => change_ring(arguments),
            Function::AscendingPolynomial => polynomial(arguments, CoefficientOrder::Ascending),
            Function::DescendingPolynomial => polynomial(arguments, CoefficientOrder::Descending),
            Function::Substitution => substitution(arguments).map(Value::Formula),
            Function::Residue => residue(arguments),
            Function::Remainder => arithmetic::division(
                arguments.term(&[])?,
                arguments.term(&[])?,
                DivisionPart::Remainder,
                Rounding::Down,
                &place,
            ),
            Function::Integer => placed_in(arguments.term(&[])?, &FieldName::rationals(), &place),
            Function::SquareRoot => arithmetic::root(&arguments.term(&[])?, 2).map(Value::Formula),
            Function::PrimeAbove => nearest_prime(arguments, 1, 1),
            Function::PrimeAtLeast => nearest_prime(arguments, 0, 1),
            Function::PrimeBelow => nearest_prime(arguments, -1, -1),
            Function::PrimeAtMost => nearest_prime(arguments, 0, -1),
            Function::Record => {
                let members = arguments.keywords.drain(..).map(|(key, value)| Value::Keyed(key, value.into()));
                Ok(Value::List(members.collect(), Brackets::Curly))
            }
        }
    }

    /// From f, from f and h, or from [f, h]. A question has further arguments of its own.
    fn curve(&mut self, arguments: &mut Arguments, is_question: bool) -> Result<Value> {
        let place = arguments.place.clone();
        let f = arguments.next(&["f"])?;
        arguments.names()?;
        let h = if is_question { None } else { arguments.next(&["h"]).ok() };
        let curve = match (f.sequence(), &h) {
            (_, Some(h)) => CurveText::of_pair(&f, h, &place)?,
            (Some([f, h]), None) => CurveText::of_pair(f, h, &place)?,
            _ => self.one_curve(&f, &place)?,
        };
        // Sage puts h into the ring of f.
        if let (Some(own), Some(whole)) = (field_of(&[&curve.main])?, &curve.field) {
            whole
                .ensure_maps_to(&own)
                .map_err(|fault| place.error(format!("h is not over the field of f: {fault}")))?;
        }
        self.has_constructed = true;
        let kind = if curve.kind == Kind::Equation { Kind::Equation } else { Kind::Polynomials };
        Ok(Value::curve(CurveText { kind, ..curve }))
    }

    /// Sage's `var`, which also assigns them.
    fn symbols(&mut self, arguments: &mut Arguments) -> Result<Value> {
        let mut symbols = Vec::new();
        for name in arguments.names()? {
            symbols.push(Value::Formula(Term::undeclared(&name, &arguments.place)));
            self.environment.bind(&name, Ok(symbols[symbols.len() - 1].clone()));
        }
        Ok(if symbols.len() == 1 { symbols.remove(0) } else { Value::List(symbols.into(), Brackets::Round) })
    }

    fn generator(&mut self, arguments: &mut Arguments) -> Result<Value> {
        let owner = arguments.next(&[])?;
        let index = if arguments.values.is_empty() { None } else { Some(arguments.integer()?) };
        self.numbered_generator(&owner, index, &arguments.place)
    }

    /// Sage counts generators from 0, and the others from 1. Where there is one generator, either number is that.
    fn numbered_generator(&self, owner: &Value, number: Option<IBig>, place: &Place) -> Result<Value> {
        let has_several = matches!(owner, Value::Ring(_, names) if names.len() > 1);
        let first = self.language.agreed(|table| table.first_index).filter(|_| self.language.is_program());
        let index = match (number.map(usize::try_from), first) {
            (None, _) => Some(0),
            (Some(Ok(0 | 1)), _) if !has_several => Some(0),
            (Some(Ok(number)), Some(first)) => number.checked_sub(first),
            _ => None,
        };
        owner
            .generator(index.ok_or_else(|| place.error("it is not known which generator this is"))?, place)
            .map(Value::Formula)
    }

    /// `.1`, or a method.
    pub fn member(&mut self, owner: &Value, place: &Place) -> Result<Value> {
        self.expect(".")?;
        let member_place = self.place();
        if let Some(Token::Number(number)) = self.peek(0).cloned() {
            self.skip(1);
            return self.numbered_generator(owner, Some(number.into()), place);
        }
        let name = self.take_name()?;
        let method: fn(&mut Self, &mut Arguments) -> Result<Value> = match &*name {
            "gen" => Self::generator,
            "extension" => |_, arguments| fields::extension(arguments),
            "change_ring" | "base_extend" => |_, arguments| change_ring(arguments),
            _ if is_question(&name) => return Err(self.ask_about(Some(owner), &name, &member_place)),
            _ => return Err(member_place.error(format!("the method {} is not read", quoted(&name)))),
        };
        let mut arguments = self.arguments()?;
        arguments.values.insert(0, owner.clone());
        let value = method(self, &mut arguments)?;
        arguments.finish(value)
    }
}

fn parent(term: &Term) -> Result<Value> {
    match term.as_symbol() {
        Some(Symbol { name, declared_as: Declared::Variable(field) }) => {
            Ok(Value::Ring(field.clone(), vec![name.clone()]))
        }
        Some(Symbol { declared_as: Declared::Generator(field), .. }) => Ok(Value::Field(field.clone())),
        _ => Err(term.place().error("only the parent of a variable or a generator is read")),
    }
}

/// A curve or a polynomial over another field.
fn change_ring(arguments: &mut Arguments) -> Result<Value> {
    let place = arguments.place.clone();
    match (arguments.next(&[])?, arguments.next(&[])?) {
        (Value::Curve(curve), field) | (field, Value::Curve(curve)) => {
            let field = field.field(&place)?;
            curve.field.iter().try_for_each(|own| own.ensure_maps_to(&field))?;
            curve.over(&field).map(Value::curve)
        }
        (polynomial, field) => placed_in(polynomial.term(&place)?, &field.field(&place)?, &place),
    }
}

/// `Pol([…])`, `Polrev([…], t)` or `Polynomial(F, […])`.
fn polynomial(arguments: &mut Arguments, order: CoefficientOrder) -> Result<Value> {
    let place = arguments.place.clone();
    let field = arguments.next_if(|value| matches!(value, Value::Field(_)));
    let given = arguments.next(&[])?;
    let variable = match arguments.next_if(|_| true) {
        None | Some(Value::Text(_)) => None,
        Some(Value::Formula(variable)) if variable.as_symbol().is_some() => Some(variable),
        Some(other) => return other.mismatch("a variable", &place),
    };
    let term = match (variable, given.sequence()) {
        (Some(variable), Some(items)) if !given.has_variable() => {
            let mut coefficients: Vec<_> = items.iter().map(|item| item.term(&place)).collect::<Result<_>>()?;
            if order == CoefficientOrder::Descending {
                coefficients.reverse();
            }
            Term::polynomial_in(&variable, coefficients, &place)?
        }
        (None, _) => given.polynomial(ListOrder::Stated(order), &place)?,
        _ => return given.mismatch("a list of constants", &place),
    };
    field.map_or(Ok(Value::Formula(term.clone())), |field| placed_in(term, &field.field(&place)?, &place))
}

/// `Evaluate(f, g)` or `subst(f, x, g)`.
fn substitution(arguments: &mut Arguments) -> Result<Term> {
    let outer = arguments.term(&[])?;
    let second = arguments.term(&[])?;
    if arguments.values.is_empty() {
        return arithmetic::composition(outer, second, &arguments.place);
    }
    let inner = arguments.term(&[])?;
    let variable = second.as_symbol().filter(|symbol| !symbol.is_declared_generator());
    let variable = variable.ok_or_else(|| second.place().error("expected a variable"))?;
    outer
        .substituted(&|symbol| (symbol.name == variable.name && !symbol.is_declared_generator()).then(|| inner.clone()))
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
        match UBig::try_from(n.clone()) {
            Ok(size) if size.bit_len() > limits::PRIME_BITS => {
                return Err(arguments
                    .place
                    .error(format!("the prime would pass the limit of {} bits", limits::PRIME_BITS))
                    .into_limit());
            }
            Ok(size) if is_prime(&size) => return Ok(Value::Formula(Term::number(n, &arguments.place))),
            Ok(_) => n += step,
            Err(_) => return Err(arguments.place.error("there is no such prime")),
        }
    }
}
