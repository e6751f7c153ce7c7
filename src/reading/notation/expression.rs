//! Expressions.
//!
//! ```text
//! relation = sum ["=" sum]
//! sum      = product (("+" | "-") product)*
//! product  = signed (["*" | "/"] signed)*
//! signed   = ["+" | "-"] postfix ["^" signed]
//! postfix  = atom ("(" arguments ")" | "[" names "]" | "!" signed | "." member)*
//! atom     = number | name | text | phrase | call | brackets
//! ```

use dashu_int::IBig;

use super::curve_text::{CurveText, Kind};
use super::field_name::FieldName;
use super::fields::ground;
use super::language::Language;
use super::lexer::Token;
use super::naming::with_modulus;
use super::parser::Parser;
use super::position::Place;
use super::radicals;
use super::term::{Node, Term};
use super::value::{Brackets, Value};
use crate::error::Result;
use crate::stop;

/// Words of a sentence, and of the languages, which end a formula.
const KEYWORDS: &str = "over mod modulo in with where and defined given genus of by div cat if for or select eq ne is";

impl Parser<'_> {
    /// A value, or an equation as a curve.
    pub fn relation(&mut self) -> Result<Value> {
        let place = self.place();
        let is_name =
            self.name_at(0).is_some_and(|name| self.language.is_program() || !name.chars().all(|c| "xyXY".contains(c)));
        if is_name && self.is_sign(1, "=") && !self.starts_field(0) {
            return Err(place.error("an assignment is not read here"));
        }
        let left = self.sum()?;
        if !self.take("=") && !self.take("==") {
            return Ok(left);
        }
        if let Value::Field(size) = &left {
            // GF(7^2) = GF(7)[a]/(a^2 + 1).
            return self.sum()?.field(&place)?.agreed_with(size).map(Value::Field);
        }
        // The name in y^2 = f(x) = x^5 + 1.
        if self.name_at(0).is_some() {
            let length = if self.is_argument_x(1) { 4 } else { 1 };
            self.skip(if self.is_sign(length, "=") { length + 1 } else { 0 });
        }
        let difference = Term::new(Node::Sum(vec![(false, left.term(&place)?), (true, self.term()?)]), place)?;
        CurveText::new(difference, Kind::Equation, None).map(Value::curve)
    }

    /// Whether `(x)`, or another single letter in brackets, stands this far ahead.
    pub fn is_argument_x(&self, ahead: usize) -> bool {
        self.is_sign(ahead, "(")
            && self.name_at(ahead + 1).is_some_and(|name| name.len() == 1)
            && self.is_sign(ahead + 2, ")")
    }

    pub fn term(&mut self) -> Result<Term> {
        let place = self.place();
        self.sum()?.term(&place)
    }

    pub fn integer(&mut self) -> Result<IBig> {
        self.term()?.integer()
    }

    /// Sums and products stay flat, so that a long polynomial is no deep tree.
    pub fn sum(&mut self) -> Result<Value> {
        let place = self.place();
        let first = self.product()?;
        let mut terms = Vec::new();
        while self.is_sign(0, "+") || self.is_sign(0, "-") {
            stop::check();
            self.refuse_increment()?;
            if terms.is_empty() {
                terms.push((false, self.operand(&first, &place)?));
            }
            let (is_subtracted, place) = (self.advance() == Some(Token::Sign("-")), self.place());
            let term = self.product()?;
            terms.push((is_subtracted, self.operand(&term, &place)?));
        }
        if terms.is_empty() { Ok(first) } else { Value::formula(Node::Sum(terms), &place) }
    }

    /// In print, square brackets around a formula group it.
    fn operand(&self, value: &Value, place: &Place) -> Result<Term> {
        match value {
            Value::List(items, Brackets::Square)
                if !self.language.is_program() && items.len() == 1 && value.has_variable() =>
            {
                items[0].term(place)
            }
            value => value.term(place),
        }
    }

    fn product(&mut self) -> Result<Value> {
        let (start, starts_in_brackets) = (self.place(), self.is_sign(0, "("));
        let first = self.signed()?;
        if let Value::Ring(field, names) = &first
            && self.take("/")
        {
            let place = self.place();
            let field = FieldName { generator: names.first().cloned(), ..ground(field, &place)? };
            return with_modulus(field, &self.signed()?.term(&place)?).map(Value::Field);
        }
        let Ok(left) = self.operand(&first, &start) else {
            return if self.is_sign(0, "*") { first.mismatch("a formula", &start) } else { Ok(first) };
        };
        let mut factors = vec![(false, left)];
        loop {
            stop::check();
            let (place, is_attached) = (self.place(), self.is_attached(0));
            // Julia's `//` binds more tightly than `/`.
            let is_fraction = self.language == Language::Oscar && factors.last().is_some_and(|(divides, _)| !divides);
            let names_field = self.starts_field(1) && !self.language.is_program();
            let divides = (!names_field && self.take("/")) || (is_fraction && self.take("//"));
            let is_juxtaposed = !divides && !self.take("*");
            if is_juxtaposed && !self.starts_factor() {
                break;
            } else if is_juxtaposed {
                self.refuse_columns(&factors, starts_in_brackets)?;
            }
            let factor = self.signed()?;
            if is_juxtaposed {
                self.refuse_loose_factor(&factors, &factor, is_attached, &place)?;
            }
            factors.push((divides, self.operand(&factor, &place)?));
        }
        if factors.len() == 1 {
            return Ok(first);
        }
        radicals::join_imaginary_root(&mut factors);
        Value::formula(Node::Product(factors), &start)
    }

    /// Julia binds a factor without a sign more tightly than `/` and `^`, and print does not, or not always: `x/2a` and `2^3n` have
    /// two readings. In print `1/2x` has one, for 1/(2x) is no term of a polynomial.
    fn refuse_loose_factor(
        &self,
        before: &[(bool, Term)],
        value: &Value,
        is_attached: bool,
        place: &Place,
    ) -> Result<()> {
        let (factor, is_number) = (self.operand(value, place)?, |term: &Term| term.integer().is_ok());
        let part = match before {
            [.., (false, top), (true, bottom)]
                if is_number(top) && is_number(bottom) && self.language != Language::Oscar =>
            {
                (is_attached && !value.has_variable() && !factor.ends_with_power()).then_some("denominator")
            }
            [.., (true, _)] => Some("denominator"),
            _ => before.last().filter(|(_, last)| is_number(&factor) && last.ends_with_power()).map(|_| "exponent"),
        };
        part.map_or(Ok(()), |part| {
            Err(place.error(format!("this could belong to the {part} before it, or not; write `*`, or brackets")))
        })
    }

    /// GP reads `n++ - 4` as an assignment and a difference, with or without the spaces. Python reads n + (+(−4)).
    fn refuse_increment(&self) -> Result<()> {
        let is_doubled = ["+", "-"].iter().any(|sign| self.is_sign(0, sign) && self.is_sign(1, sign));
        if is_doubled && (self.is_sign(2, "+") || self.is_sign(2, "-")) {
            return Err(self.place().error("`++` and `--` inside a formula are not read"));
        }
        Ok(())
    }

    /// Whether a factor follows without a sign. A number never does: "x 2" or "1 000" is more likely a slip.
    fn starts_factor(&self) -> bool {
        match self.peek(0) {
            Some(Token::Name(_)) => !KEYWORDS.split(' ').any(|word| self.is_word(0, word)) && !self.starts_field(0),
            Some(Token::Sign("(")) => !self.starts_bracketed_clause(),
            Some(Token::Sign("{")) => !self.language.is_program(),
            _ => false,
        }
    }

    fn starts_bracketed_clause(&self) -> bool {
        ["mod", "modulo", "over"].iter().any(|word| self.is_word(1, word)) && !self.is_sign(2, "(")
            || self.starts_size(1)
    }

    /// Refuses to multiply what is more likely an index, an equation's number or a second column.
    fn refuse_columns(&self, before: &[(bool, Term)], starts_in_brackets: bool) -> Result<()> {
        let gap = self.placed(0).map_or(0, |next| next.gap);
        let is_index =
            matches!(before, [(_, only)] if matches!(only.node(), Node::Number(n) if n.is_one() || starts_in_brackets));
        let is_equation_number =
            self.is_sign(0, "(") && matches!(self.peek(1), Some(Token::Number(_))) && self.is_sign(2, ")");
        let starts_line = self.language.is_program() && self.placed(0).is_some_and(|next| next.starts_line);
        if gap > 1 || starts_line || (gap == 1 && (is_index || is_equation_number)) {
            return Err(self
                .place()
                .error("this could be a product, or a number that is no part of the curve; write `*` for a product"));
        }
        Ok(())
    }

    /// A power, after its signs.
    pub fn signed(&mut self) -> Result<Value> {
        let place = self.place();
        let Some(sign) = ["+", "-"].into_iter().find(|sign| self.take(sign)) else { return self.power() };
        // In print a second sign is a slip, and in GP `--` and `++` assign.
        let may_repeat = self.language.is_program() && !(self.is_sign(0, sign) && self.is_attached(0));
        let operand = self.nested(if may_repeat { Self::signed } else { Self::power })?.term(&place)?;
        if sign == "+" { Ok(operand) } else { operand.negated() }.map(Value::Formula)
    }

    fn power(&mut self) -> Result<Value> {
        let place = self.place();
        let base = self.postfix()?;
        if !self.take("^") {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        radicals::power(base.term(&place)?, &exponent.term(&place)?).map(Value::Formula)
    }

    pub fn postfix(&mut self) -> Result<Value> {
        let place = self.place();
        let mut is_numeral = matches!(self.peek(0), Some(Token::Number(_)));
        let may_substitute = self.language.is_program() && self.language != Language::Magma;
        let mut value = self.atom()?;
        loop {
            let is_structure = matches!(value, Value::Field(_) | Value::Ring(..));
            let is_attached = self.is_attached(0);
            let has_member = self.is_attached(1) && matches!(self.peek(1), Some(Token::Name(_) | Token::Number(_)));
            value = match (self.peek(0), &value) {
                (Some(Token::Sign("(")), _) if is_structure && is_attached => self.applied(&value, &place)?,
                (Some(Token::Sign("(")), Value::Formula(_))
                    if !is_numeral && may_substitute && !self.starts_bracketed_clause() =>
                {
                    return Err(self.place().error(
                        "in Sage and Oscar this is a substitution, which is not read; write `*` for a product",
                    ));
                }
                (Some(Token::Sign("!")), _) if is_structure => {
                    self.skip(1);
                    // `!` binds more tightly than `^`.
                    let is_signed = self.is_sign(0, "-");
                    value.coerced(&self.nested(if is_signed { Self::signed } else { Self::postfix })?, &place)?
                }
                (Some(Token::Sign("[")), Value::Field(_)) if is_attached => self.adjoined(&value, &place)?,
                (Some(Token::Sign(".")), _) if has_member && !is_numeral => self.member(&value, &place)?,
                _ => return Ok(value),
            };
            is_numeral = false;
        }
    }

    pub fn atom(&mut self) -> Result<Value> {
        let place = self.place();
        let value = match self.peek(0) {
            Some(Token::Name(_)) => return self.nested(Self::named),
            Some(Token::Sign("(" | "[" | "{" | "<")) => return self.nested(Self::bracketed),
            // GP's variable, whatever its name has been assigned.
            Some(Token::Sign("'")) if self.name_at(1).is_some() && self.is_attached(1) => {
                self.skip(1);
                return self.take_name().map(|name| Value::Formula(Term::undeclared(&name, &place)));
            }
            Some(Token::Number(n)) => Value::Formula(Term::number(n.clone(), &place)),
            Some(Token::Text(text)) => Value::Text(text.to_string()),
            _ => return Err(self.expected("a number, a variable or `(`")),
        };
        self.skip(1);
        Ok(value)
    }
}
