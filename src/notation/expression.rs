//! Expressions.
//!
//! ```text
//! relation = sum ("=" sum)*
//! sum      = product (("+" | "-") product)*
//! product  = signed (["*" | "/"] signed)*
//! signed   = ["+" | "-"] postfix ["^" signed]
//! postfix  = atom (arguments | "!" signed | "." member | "[" names "]")*
//! atom     = number | name | text | phrase | "\frac" atom atom | "(" list ")" | "[" list "]" | "{" list "}"
//! ```

use dashu_int::IBig;

use super::curve_text::{CurveText, with_modulus};
use super::field_name::FieldName;
use super::fields::ground;
use super::lexer::Token;
use super::parser::Parser;
use super::place::{Place, quoted};
use super::term::{Declared, Node, Term};
use super::value::{Brackets, Value};
use crate::error::Result;
use crate::stop;

/// Words of a sentence, which end a formula.
const KEYWORDS: [&str; 12] =
    ["over", "mod", "modulo", "in", "with", "where", "and", "defined", "given", "genus", "of", "by"];
/// Letters that may be written together, as in `xy`.
const JOINED_LETTERS: &str = "axyzXYZtuv";

impl Parser<'_> {
    /// A value, or an equation as a curve.
    pub fn relation(&mut self) -> Result<Value> {
        let place = self.place();
        let left = self.sum()?;
        if !self.take('=') {
            return Ok(left);
        }
        if let Value::Field(size) = &left {
            // GF(7^2) = GF(7)[a]/(a^2 + 1).
            return self.sum()?.field(&place)?.agreed_with(size).map(Value::Field);
        }
        // The name in y^2 = f(x) = x^5 + 1.
        if self.name_at(0).is_some() {
            self.skip(
                [1, 4]
                    .into_iter()
                    .find(|n| self.is_sign(*n, '=') && (*n == 1 || self.is_argument_x(1)))
                    .map_or(0, |n| n + 1),
            );
        }
        let sides = vec![(false, left.term(&place)?), (true, self.term()?)];
        Ok(Value::curve(CurveText::new(Term::new(Node::Sum(sides), place)?, true, None)?))
    }

    /// Whether `(x)`, or another single letter in brackets, stands this far ahead.
    pub fn is_argument_x(&self, ahead: usize) -> bool {
        self.is_sign(ahead, '(')
            && self.name_at(ahead + 1).is_some_and(|name| name.len() == 1)
            && self.is_sign(ahead + 2, ')')
    }

    pub fn term(&mut self) -> Result<Term> {
        let place = self.place();
        self.sum()?.term(&place)
    }

    pub fn integer(&mut self) -> Result<IBig> {
        self.term()?.integer()
    }

    pub fn sum(&mut self) -> Result<Value> {
        let place = self.place();
        let first = self.product()?;
        if !self.is_sign(0, '+') && !self.is_sign(0, '-') {
            return Ok(first);
        }
        let mut terms = vec![(false, first.term(&place)?)];
        while let Some(sign) = ['+', '-'].into_iter().find(|sign| self.take(*sign)) {
            stop::check();
            let place = self.place();
            terms.push((sign == '-', self.product()?.term(&place)?));
        }
        Term::new(Node::Sum(terms), place).map(Value::Formula)
    }

    fn product(&mut self) -> Result<Value> {
        let place = self.place();
        let starts_in_brackets = self.is_sign(0, '(');
        let first = self.signed()?;
        if let Value::Ring(field, names) = &first
            && self.take('/')
        {
            let place = self.place();
            let field = FieldName { generator: names.first().cloned(), ..ground(field, &place)? };
            return with_modulus(field, &self.signed()?.term(&place)?).map(Value::Field);
        }
        let mut factors: Vec<(bool, Term)> = Vec::new();
        loop {
            let is_implicit =
                self.starts_implicit_factor() && !matches!(first, Value::Field(_) | Value::Ring(..) | Value::Curve(_));
            let divides = !is_implicit && self.is_sign(0, '/') && !self.starts_field(1);
            if !(is_implicit || divides || self.is_sign(0, '*')) {
                return if factors.is_empty() {
                    Ok(first)
                } else {
                    Term::new(Node::Product(factors), place).map(Value::Formula)
                };
            } else if factors.is_empty() {
                factors.push((false, first.term(&place)?));
            }
            if is_implicit {
                self.refuse_columns(&factors[factors.len() - 1].1, starts_in_brackets && factors.len() == 1)?;
            }
            self.skip(usize::from(!is_implicit));
            let place = self.place();
            factors.push((divides, self.signed()?.term(&place)?));
        }
    }

    /// A number never follows without a sign: "x 2" or "1 000" is more likely a slip.
    fn starts_implicit_factor(&self) -> bool {
        match self.peek(0) {
            Some(Token::Name(_)) => !KEYWORDS.iter().any(|word| self.is_word(0, word)) && !self.starts_field(0),
            Some(Token::Sign('(')) => !self.is_word(1, "mod") && !self.is_word(1, "modulo") && !self.is_word(1, "over"),
            token => token == Some(&Token::Sign('{')),
        }
    }

    /// Refuses to multiply what is more likely an index, an equation's number or a second column.
    fn refuse_columns(&self, left: &Term, left_is_in_brackets: bool) -> Result<()> {
        let gap = self.placed(0).map_or(0, |next| next.gap);
        let is_index = matches!(left.node(), Node::Number(n) if n.is_one() || left_is_in_brackets);
        let is_equation_number =
            self.is_sign(0, '(') && matches!(self.peek(1), Some(Token::Number(_))) && self.is_sign(2, ')');
        if gap > 1 || (gap == 1 && (is_index || is_equation_number)) {
            return Err(self
                .place()
                .error("this could be a product, or a number that is no part of the curve; write `*` for a product"));
        }
        Ok(())
    }

    /// A power, after at most one sign.
    pub fn signed(&mut self) -> Result<Value> {
        let place = self.place();
        let is_negative = !self.take('+') && self.take('-');
        let mut value = self.postfix()?;
        if self.take('^') {
            let base = value.term(&place)?;
            let exponent = self.nested(Self::signed)?.term(&place)?.integer()?;
            value = Value::Formula(Term::new(Node::Power(base, exponent), place.clone())?);
        }
        if is_negative {
            Term::new(Node::Sum(vec![(true, value.term(&place)?)]), place).map(Value::Formula)
        } else {
            Ok(value)
        }
    }

    pub fn postfix(&mut self) -> Result<Value> {
        let place = self.place();
        let mut value = self.atom()?;
        loop {
            let is_structure = matches!(value, Value::Field(_) | Value::Ring(..));
            let is_attached = self.placed(0).is_some_and(|next| next.gap == 0);
            let has_member = self.is_sign(0, '.')
                && self
                    .placed(1)
                    .is_some_and(|member| member.gap == 0 && matches!(member.token, Token::Name(_) | Token::Number(_)));
            value = match self.peek(0) {
                Some(Token::Sign('(')) if is_structure && is_attached => self.applied(&value, &place)?,
                Some(Token::Sign('!')) if is_structure => {
                    self.skip(1);
                    Self::coerced(&value, &self.nested(Self::signed)?, &place)?
                }
                Some(Token::Sign('[')) if matches!(value, Value::Field(_)) && is_attached => {
                    self.adjoined(&value, &place)?
                }
                _ if has_member => self.member(&value, &place)?,
                _ => return Ok(value),
            };
        }
    }

    pub fn atom(&mut self) -> Result<Value> {
        let place = self.place();
        match self.peek(0) {
            Some(Token::Name(_)) => self.nested(Self::named),
            Some(Token::Sign('(' | '[' | '{')) => self.nested(Self::bracketed),
            Some(Token::Number(n)) => {
                let term = Term::leaf(Node::Number(n.clone().into()), place);
                self.skip(1);
                Ok(Value::Formula(term))
            }
            Some(Token::Text(text)) => {
                let text = text.to_string();
                self.skip(1);
                Ok(Value::Text(text))
            }
            _ => Err(self.expected("a number, a variable or `(`")),
        }
    }

    fn bracketed(&mut self) -> Result<Value> {
        let (brackets, closing) = match self.advance() {
            Some(Token::Sign('[')) => (Brackets::Square, ']'),
            Some(Token::Sign('(')) => (Brackets::Round, ')'),
            _ => (Brackets::Round, '}'),
        };
        let mut items = Vec::new();
        // Magma's [F | …] puts every member in F.
        let mut universe = None;
        while !(self.is_sign(0, closing) && (brackets == Brackets::Square || !items.is_empty())) {
            let place = self.place();
            let item = self.relation()?;
            if items.is_empty() && universe.is_none() && self.take('|') {
                universe = Some(item);
                continue;
            }
            items.push(universe.as_ref().map_or(Ok(item.clone()), |universe| Self::coerced(universe, &item, &place))?);
            if !self.take(',') {
                break;
            }
        }
        self.expect(closing)?;
        Ok(if items.len() == 1 && brackets == Brackets::Round {
            items.remove(0)
        } else {
            Value::List(items.into(), brackets)
        })
    }

    /// Whatever starts with a name: an assigned value, a phrase, a call or a symbol.
    fn named(&mut self) -> Result<Value> {
        self.join_subscript();
        let place = self.place();
        let name = self.name_at(0).expect("a name comes next").to_owned();
        if let Some(value) = self.environment.get(&name).cloned() {
            self.skip(1);
            self.used.push(name.clone());
            return self.assigned(value?, &name, &place);
        } else if let Some(value) = self.phrase()? {
            return Ok(value);
        } else if let Some(value) = self.call()? {
            return Ok(value);
        }
        // Magma's $.1, and F.1 for an F that the text does not declare.
        if self.is_sign(1, '.') && self.peek(2) == Some(&Token::Number(1u8.into())) {
            self.skip(3);
            return Ok(Value::Formula(Term::symbol(&format!("{name}.1"), Declared::Nothing, place)));
        }
        let generator = self.environment.given_generator.as_deref();
        let is_letter = |c: char| {
            JOINED_LETTERS.contains(c)
                || generator == Some(&c.to_string())
                || self.environment.get(&c.to_string()).is_some()
        };
        let is_sages_generator = name.strip_prefix('z').is_some_and(|degree| degree.parse::<u16>().is_ok());
        if name.chars().count() == 1 || generator == Some(&name) || is_sages_generator || name.starts_with("zeta") {
            self.skip(1);
            Ok(Value::Formula(Term::symbol(&name, Declared::Nothing, place)))
        } else if name.len() <= 3 && name.chars().all(is_letter) {
            self.replace(1, name.chars().map(|c| Token::Name(c.to_string().into())).collect());
            self.named()
        } else {
            let is_flat_power = name.bytes().skip(1).all(|byte| byte.is_ascii_digit());
            Err(place.error(format!(
                "unknown symbol {}{}",
                quoted(&name),
                if is_flat_power { " (a power needs its ^)" } else { "" }
            )))
        }
    }

    /// Makes one name of `C_{1}`, `a₂` or `\zeta_5`. The subscript of a field's letter is its size instead.
    pub fn join_subscript(&mut self) {
        let Some(stem) = self.name_at(0).filter(|stem| !["F", "FF", "GF"].contains(stem)) else { return };
        let (index, length) = match (self.is_sign(1, '_'), self.is_sign(2, '{') && self.is_sign(4, '}')) {
            (true, true) => (self.peek(3), 5),
            (true, false) => (self.peek(2), 3),
            (false, _) if stem == "zeta" && self.placed(1).is_some_and(|next| next.gap == 0) => {
                (self.peek(1).filter(|next| matches!(next, Token::Number(_))), 2)
            }
            (false, _) => (None, 1),
        };
        let name = match index {
            Some(Token::Number(n)) => format!("{stem}_{n}"),
            Some(Token::Name(letter)) => format!("{stem}_{letter}"),
            _ => stem.to_owned(),
        };
        let length = if name == stem { 1 } else { length };
        self.replace(length, vec![Token::Name(name.replace("zeta_", "zeta").into())]);
    }

    /// The value of a name. For a polynomial, `f(x)` is f, but `f(x + 1)` could be a value or a product.
    fn assigned(&mut self, value: Value, name: &str, place: &Place) -> Result<Value> {
        let Value::Formula(term) = &value else { return Ok(value) };
        if let Some(symbol) = term.as_symbol() {
            return Ok(Value::Formula(Term::symbol(&symbol.name, symbol.declared_as.clone(), place.clone())));
        }
        let is_called = self.is_sign(0, '(') && self.placed(0).is_some_and(|next| next.gap == 0);
        let variable = self.name_at(1).filter(|_| self.is_argument_x(0));
        let has_variable = |letter: &str| {
            letter == "x" && term.is_constant()
                || term.descendants().any(|part| part.as_symbol().is_some_and(|own| own.name == letter))
        };
        if is_called && variable.is_some_and(has_variable) && (!term.is_constant() || ["f", "h"].contains(&name)) {
            self.skip(3);
        } else if is_called && !term.is_constant() {
            return Err(place.error(format!(
                "this could be a value of {} or a product with it; write `*` for a product",
                quoted(name)
            )));
        }
        Ok(value)
    }
}
