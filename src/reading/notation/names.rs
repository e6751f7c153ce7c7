//! What a name stands for: an assigned value, a phrase, a call or a symbol.

use super::environment::ParameterName;
use super::language::Language;
use super::lexer::Token;
use super::parser::Parser;
use super::position::{Place, quoted};
use super::term::{Node, Term};
use super::value::Value;
use crate::error::{Remedy, Result};

/// Letters that may be written together, as in `xy`.
const JOINED_LETTERS: &str = "axyzXYZtuv";

impl Parser<'_> {
    pub fn named(&mut self) -> Result<Value> {
        self.join_subscript();
        let place = self.place();
        let name = self.name_at(0).expect("a name comes next").to_owned();
        if let Some(value) = self.environment.get(&name).cloned() {
            self.skip(1);
            self.used.push(name.clone());
            return self.assigned(value, &name, &place);
        } else if let Some(value) = self.phrase()? {
            return Ok(value);
        } else if let Some(value) = self.call()? {
            return Ok(value);
        }
        // Magma's $.1, and F.1 for an F that the text does not declare.
        if self.is_sign(1, ".") && self.peek(2) == Some(&Token::Number(1u8.into())) {
            self.skip(3);
            return Ok(Value::Formula(Term::undeclared(&format!("{name}.1"), &place)));
        }
        let is_generator = |name: &str| self.environment.given_generator.as_deref() == Some(name);
        let is_letter = |c: char| {
            JOINED_LETTERS.contains(c) || is_generator(&c.to_string()) || self.environment.get(&c.to_string()).is_some()
        };
        let is_sages_generator = name.strip_prefix('z').is_some_and(|degree| degree.parse::<u16>().is_ok());
        let is_unit_root = is_sages_generator || name.starts_with("zeta");
        let is_parameter = self.environment.parameter.as_ref().is_some_and(|parameter| parameter.allows(&name));
        let is_parameter_times_x = self.environment.parameter.is_some() && name.len() == 2 && name.ends_with('x');
        let is_called = self.is_sign(1, "(") && self.is_attached(1);
        if self.language.is_program() && is_called && name != "x" && !is_generator(&name) {
            Err(place.error(format!("the function {} is not read", quoted(&name))))
        } else if name == "I" && matches!(self.language, Language::Sage | Language::Other) {
            self.skip(1);
            Value::formula(Node::Root((-1).into(), 2), &place)
        } else if name.chars().count() == 1 || is_generator(&name) || is_unit_root || is_parameter {
            self.skip(1);
            Ok(Value::Formula(Term::undeclared(&name, &place)))
        } else if name.len() <= 3 && name.chars().all(is_letter) || is_parameter_times_x {
            self.replace(1, name.chars().map(|c| Token::Name(c.to_string().into())).collect());
            self.named()
        } else {
            let is_flat_power = name.bytes().skip(1).all(|byte| byte.is_ascii_digit());
            let hint = if is_flat_power { " (a power needs its ^)" } else { "" };
            let fault = place.error(format!("unknown symbol {}{hint}", quoted(&name)));
            Err(if ParameterName::is_usual(&name) && !is_called { fault.with_remedy(Remedy::Family) } else { fault })
        }
    }

    /// Makes one name of `C_{1}`, `a₂` or `\zeta_5`. The subscript of a field's letter is its size instead.
    pub fn join_subscript(&mut self) {
        let Some(stem) = self.name_at(0).filter(|stem| !["F", "FF", "GF"].contains(stem)) else { return };
        let (index, length) = match (self.is_sign(1, "_"), self.is_sign(2, "{") && self.is_sign(4, "}")) {
            (true, true) => (self.peek(3), 5),
            (true, false) => (self.peek(2), 3),
            (false, _) if stem == "zeta" && self.is_attached(1) => {
                (self.peek(1).filter(|next| matches!(next, Token::Number(_))), 2)
            }
            (false, _) => (None, 1),
        };
        let name = match index {
            Some(Token::Number(n)) => format!("{stem}_{n}"),
            Some(Token::Name(letter)) => format!("{stem}_{letter}"),
            _ if stem.starts_with("zeta_") => stem.to_owned(),
            _ => return,
        };
        let length = if name == stem { 1 } else { length };
        self.replace(length, vec![Token::Name(name.replace("zeta_", "zeta").into())]);
    }

    /// The value of a name. For a polynomial, `f(x)` is f; but `f(x + 1)` could be a value or a product.
    fn assigned(&mut self, value: Value, name: &str, place: &Place) -> Result<Value> {
        let Value::Formula(term) = &value else { return Ok(value) };
        if let Some(symbol) = term.as_symbol() {
            return Ok(Value::Formula(Term::symbol(&symbol.name, symbol.declared_as.clone(), place.clone())));
        }
        let is_called = self.is_sign(0, "(") && self.is_attached(0);
        if !is_called {
            return Ok(value);
        }
        let is_polynomial = !term.is_constant() || ["f", "h"].contains(&name);
        let is_own_variable =
            |letter: &str| letter == "x" && term.is_constant() || term.symbols().any(|own| own.name == letter);
        let has_no_value = |letter: &str| match self.environment.get(letter) {
            Some(Value::Formula(meaning)) => meaning.as_symbol().is_some_and(|own| own.name == letter),
            meaning => meaning.is_none(),
        };
        match self.name_at(1).filter(|letter| self.is_argument_x(0) && is_own_variable(letter) && has_no_value(letter))
        {
            Some(_) if is_polynomial => {
                self.skip(3);
                Ok(value)
            }
            _ if term.is_constant() => Ok(value),
            _ => Err(place.error(format!(
                "this could be a value of {} or a product with it; write `*` for a product",
                quoted(name)
            ))),
        }
    }
}
