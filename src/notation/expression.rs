//! Expressions. The operators between `relation` and `signed` are those of the language's table.
//!
//! ```text
//! relation  = operation ("=" operation)*
//! operation = signed (operator signed)*
//! signed    = ("+" | "-" | "~")* postfix ["^" signed]
//! postfix   = atom ("(" arguments ")" | "[" index "]" | "!" signed | "." member)*
//! atom      = number | name | text | phrase | call | brackets
//! ```

use dashu_int::IBig;

use super::arithmetic::{self, Chain};
use super::curve_text::{CurveText, Kind, with_modulus};
use super::field_name::FieldName;
use super::fields::ground;
use super::language::{Application, Operation, Precedence};
use super::lexer::Token;
use super::parser::Parser;
use super::place::Place;
use super::term::{Node, Term};
use super::value::{Brackets, Value};
use crate::error::Result;
use crate::stop;

/// Words of a sentence, and of the languages, which end a formula.
const KEYWORDS: [&str; 21] = [
    "over", "mod", "modulo", "in", "with", "where", "and", "defined", "given", "genus", "of", "by", "div", "cat", "if",
    "for", "or", "select", "eq", "ne", "is",
];

impl Parser<'_> {
    /// A value, or an equation as a curve.
    pub fn relation(&mut self) -> Result<Value> {
        let place = self.place();
        let is_name =
            self.name_at(0).is_some_and(|name| self.language.is_program() || !name.chars().all(|c| "xyXY".contains(c)));
        if is_name && self.is_sign(1, "=") && !self.starts_field(0) {
            return Err(place.error(format!("this assignment is not read in {}", self.language.name())));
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
        self.is_in_equation = true;
        let right = self.term();
        self.is_in_equation = false;
        let difference = Term::new(Node::Sum(vec![(false, left.term(&place)?), (true, right?)]), place)?;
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

    pub fn sum(&mut self) -> Result<Value> {
        self.operation(Precedence::Sum)
    }

    /// Operands that are joined by operators of this precedence.
    fn operation(&mut self, precedence: Precedence) -> Result<Value> {
        let operand = |parser: &mut Self| match precedence {
            Precedence::Sum => parser.operation(Precedence::Product),
            Precedence::Product => parser.operation(Precedence::Fraction),
            Precedence::Fraction => parser.operation(Precedence::Coefficient),
            Precedence::Coefficient => parser.signed(),
        };
        let place = self.place();
        let mut starts_in_brackets = self.is_sign(0, "(");
        let first = operand(self)?;
        if let Value::Ring(field, names) = &first
            && self.take("/")
        {
            let place = self.place();
            let field = FieldName { generator: names.first().cloned(), ..ground(field, &place)? };
            return with_modulus(field, &self.signed()?.term(&place)?).map(Value::Field);
        }
        let mut chain = Chain::new(first, place, self.language);
        loop {
            stop::check();
            let place = self.place();
            self.refuse_increment()?;
            if let Some(operation) = self.take_operator(precedence) {
                chain = chain.then(operation, operand(self)?, &place)?;
            } else if precedence == self.juxtaposition() && chain.last_factor().is_some() && self.starts_factor() {
                self.refuse_columns(chain.last_factor(), starts_in_brackets)?;
                let is_attached = self.is_attached(0);
                chain = chain.then_juxtaposed(operand(self)?, is_attached, &place)?;
            } else {
                return chain.value();
            }
            starts_in_brackets = false;
        }
    }

    fn juxtaposition(&self) -> Precedence {
        self.language.agreed(|table| table.juxtaposition).unwrap_or(Precedence::Product)
    }

    /// GP reads `n++ - 4` as an assignment and a difference, with or without the spaces. Python reads n + (+(−4)).
    fn refuse_increment(&self) -> Result<()> {
        let is_doubled = ["+", "-"].iter().any(|sign| self.is_sign(0, sign) && self.is_sign(1, sign));
        if is_doubled && (self.is_sign(2, "+") || self.is_sign(2, "-")) {
            return Err(self.place().error("`++` and `--` inside a formula are not read"));
        }
        Ok(())
    }

    fn take_operator(&mut self, precedence: Precedence) -> Option<Operation> {
        let spelling = match self.peek(0)? {
            Token::Sign("/") if self.starts_field(1) && !self.language.is_program() => return None,
            Token::Sign(sign) => sign,
            // After an equation, `mod` names the field.
            Token::Name(word) if !self.is_in_equation => &**word,
            _ => return None,
        };
        let (_, operation) = self.language.operator(spelling).filter(|(own, _)| *own == precedence)?;
        self.skip(1);
        Some(operation)
    }

    /// Whether a factor follows without a sign. A number never does: "x 2" or "1 000" is more likely a slip.
    fn starts_factor(&self) -> bool {
        match self.peek(0) {
            Some(Token::Name(_)) => !KEYWORDS.iter().any(|word| self.is_word(0, word)) && !self.starts_field(0),
            Some(Token::Sign("(")) => !self.starts_bracketed_clause(),
            Some(Token::Sign("{")) => !self.language.is_program(),
            _ => false,
        }
    }

    fn starts_bracketed_clause(&self) -> bool {
        ["mod", "modulo", "over"].iter().any(|word| self.is_word(1, word)) && !self.is_sign(2, "(")
    }

    /// Refuses to multiply what is more likely an index, an equation's number or a second column.
    fn refuse_columns(&self, left: Option<Term>, left_is_in_brackets: bool) -> Result<()> {
        let gap = self.placed(0).map_or(0, |next| next.gap);
        let is_index =
            left.is_some_and(|left| matches!(left.node(), Node::Number(n) if n.is_one() || left_is_in_brackets));
        let is_equation_number =
            self.is_sign(0, "(") && matches!(self.peek(1), Some(Token::Number(_))) && self.is_sign(2, ")");
        let starts_line = self.language.is_program() && self.placed(0).is_some_and(|next| next.starts_line);
        let must_be_attached = self.juxtaposition() == Precedence::Coefficient;
        if gap > usize::from(!must_be_attached) || starts_line || (gap == 1 && (is_index || is_equation_number)) {
            return Err(self
                .place()
                .error("this could be a product, or a number that is no part of the curve; write `*` for a product"));
        }
        Ok(())
    }

    /// A power, after its signs.
    pub fn signed(&mut self) -> Result<Value> {
        let place = self.place();
        let reciprocal = self.language.agreed(|table| table.reciprocal).flatten();
        let Some(sign) = ["+", "-"].into_iter().chain(reciprocal).find(|sign| self.take(sign)) else {
            return self.power();
        };
        // In print a second sign is a slip, and in GP `--` and `++` assign.
        let may_repeat = self.language.is_program() && !(self.is_sign(0, sign) && self.is_attached(0));
        let operand = self.nested(if may_repeat { Self::signed } else { Self::power })?.term(&place)?;
        match sign {
            "+" => Ok(operand),
            "-" => operand.negated(),
            _ => operand.power(-1),
        }
        .map(Value::Formula)
    }

    fn power(&mut self) -> Result<Value> {
        let place = self.place();
        let base = self.postfix()?;
        if !self.take("^") {
            return Ok(base);
        }
        // In Julia, 2^3n is 2^(3n).
        let exponent = self.nested(|parser| parser.operation(Precedence::Coefficient))?;
        arithmetic::power(base.term(&place)?, &exponent.term(&place)?, self.language).map(Value::Formula)
    }

    pub fn postfix(&mut self) -> Result<Value> {
        let place = self.place();
        let mut is_numeral = matches!(self.peek(0), Some(Token::Number(_)));
        let mut value = self.atom()?;
        loop {
            let is_structure = matches!(value, Value::Field(_) | Value::Ring(..));
            let is_attached = self.is_attached(0);
            let has_member = self.is_attached(1) && matches!(self.peek(1), Some(Token::Name(_) | Token::Number(_)));
            value = match (self.peek(0), &value) {
                (Some(Token::Sign("(")), _) if is_structure && is_attached => self.applied(&value, &place)?,
                (Some(Token::Sign("(")), Value::Formula(term))
                    if !is_numeral
                        && self.language.any(|table| table.application == Application::Composition)
                        && !self.starts_bracketed_clause() =>
                {
                    self.composed(term, &place)?
                }
                (Some(Token::Sign("!")), _) if is_structure => {
                    self.skip(1);
                    // `!` binds more tightly than `^`.
                    let is_signed = self.is_sign(0, "-");
                    value.coerced(&self.nested(if is_signed { Self::signed } else { Self::postfix })?, &place)?
                }
                (Some(Token::Sign("[")), Value::Field(_)) if is_attached => self.adjoined(&value, &place)?,
                (Some(Token::Sign("[")), Value::List(items, Brackets::Square | Brackets::Round)) if is_attached => {
                    self.indexed(items)?
                }
                (Some(Token::Sign(".")), _) if has_member => self.member(&value, &place)?,
                _ => return Ok(value),
            };
            is_numeral = false;
        }
    }

    /// A polynomial with an argument in brackets.
    fn composed(&mut self, outer: &Term, place: &Place) -> Result<Value> {
        // Whoever writes x(x + 1) or (2)(x + 1) means a product, and the language computes none.
        let is_idle = outer.is_constant() || outer.as_symbol().is_some();
        if is_idle || self.language.agreed(|table| table.application).is_none() {
            let language = self.language.with(|table| table.application == Application::Composition).name();
            return Err(self
                .place()
                .error(format!("in {language} this is a substitution, and no product; write `*` for a product")));
        }
        let inner = self.nested(Self::bracketed)?.term(place)?;
        arithmetic::composition(outer.clone(), inner, place).map(Value::Formula)
    }

    fn indexed(&mut self, items: &[Value]) -> Result<Value> {
        self.expect("[")?;
        let place = self.place();
        let index = self.nested(Self::integer)?;
        self.expect("]")?;
        let first = self.language.agreed(|table| table.first_index).filter(|_| self.language.is_program());
        let first = first.ok_or_else(|| place.error(self.language.why_not("[ ]")))?;
        if self.is_sign(0, "=") {
            return Err(place.error("an assignment to a member of a list is not read"));
        }
        // What is not understood may stand for any number of members.
        if let Some(Value::Fault(fault, _)) = items.iter().find(|item| matches!(item, Value::Fault(..))) {
            return Err(fault.clone());
        }
        let item = usize::try_from(index - first).ok().and_then(|index| items.get(index));
        item.cloned().ok_or_else(|| place.error("the list has no such member"))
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
