//! Fields as they are printed and typeset: `F_7`, `Z/7Z`, `Q(sqrt(5))`, `Finite Field in a of size 7^2`.

use dashu_int::{IBig, UBig};

use super::arguments::Arguments;
use super::field_name::{Convention, FieldName};
use super::fields::{self, of_power};
use super::lexer::Token;
use super::naming::with_modulus;
use super::parser::Parser;
use super::position::Place;
use super::term::{Declared, Node};
use super::value::Value;
use crate::error::Result;

/// The first words of the printed names of fields and rings.
const OPENINGS: &str = "finite galois prime rational integer ring number cyclotomic quadratic univariate rationals";

/// The size in `F7`, `F_7`, `GF7` or `FF_7`.
fn size_in_name(name: &str) -> Option<UBig> {
    let digits = ["GF", "gf", "FF", "F"].iter().find_map(|letters| name.strip_prefix(letters))?.trim_start_matches('_');
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok()).flatten()
}

impl Parser<'_> {
    /// Whether a field starts this far ahead.
    pub fn starts_field(&self, ahead: usize) -> bool {
        let Some(name) = self.name_at(ahead) else { return false };
        if let Some(value) = self.environment.get(name) {
            let is_applied =
                ["(", "!", "."].iter().any(|sign| self.is_sign(ahead + 1, sign)) && self.peek(ahead + 2).is_some();
            return matches!(value, Value::Field(_)) && !is_applied;
        }
        size_in_name(name).is_some()
            || ["GF", "FF", "QQ", "ZZ", "Q", "FiniteField", "GaloisField"].contains(&name)
            || (name == "F" && self.is_sign(ahead + 1, "_"))
            || OPENINGS.split(' ').any(|word| self.is_word(ahead, word))
    }

    /// A field or a ring in one of these notations, if one comes next.
    pub fn phrase(&mut self) -> Result<Option<Value>> {
        let place = self.place();
        let name = self.name_at(0).unwrap_or("").to_owned();
        let field = match name.as_str() {
            "F" | "FF" | "GF"
                if self.is_sign(1, "_") || self.is_sign(1, "{") || matches!(self.peek(1), Some(Token::Number(_))) =>
            {
                self.skip(1 + usize::from(self.is_sign(1, "_")));
                FieldName::of_size(&self.size()?)?
            }
            "Z" | "ZZ" if self.is_sign(1, "/") && matches!(self.peek(2), Some(Token::Number(_) | Token::Sign("("))) => {
                self.skip(2);
                let field = FieldName::modulo(&self.atom()?.term(&place)?.integer()?)?.with_degree(1)?;
                self.take_any_words(&["Z", "ZZ"]);
                field
            }
            "Q" | "QQ" | "ZZ" => {
                self.skip(1);
                FieldName::rationals()
            }
            "Qbar" | "QQbar" | "Fbar" | "CC" | "AlgebraicClosure" | "algebraic_closure" => {
                return Err(place.error(
                    "the group over the closure is part of every answer; name the field that the coefficients lie in",
                ));
            }
            "ext" if self.is_sign(1, "<") => return self.magma_extension().map(Some),
            _ if self.is_sign(1, "(") && self.is_attached(1) && size_in_name(&name).is_none() => return Ok(None),
            _ => match size_in_name(&name) {
                Some(size) => {
                    self.replace(1, vec![Token::Number(size)]);
                    FieldName::of_size(&self.size()?)?
                }
                None => return self.printed_name(),
            },
        };
        Ok(Some(Value::Field(field)))
    }

    /// `7`, `{7^2}` or `7^2`.
    fn size(&mut self) -> Result<IBig> {
        self.nested(Self::signed)?.term(&self.place())?.integer()
    }

    /// `ext<F | polynomial or degree>`.
    fn magma_extension(&mut self) -> Result<Value> {
        self.skip(2);
        let place = self.place();
        let base = self.sum()?;
        self.expect("|")?;
        let mut arguments = Arguments { place, values: vec![base, self.sum()?], keywords: Vec::new() };
        self.expect(">")?;
        fields::extension(&mut arguments)
    }

    /// What Sage, Magma and Oscar print.
    fn printed_name(&mut self) -> Result<Option<Value>> {
        let place = self.place();
        let field = if self.take_any_words(&["finite field", "galois field", "prime field"]) {
            self.finite_field_in_words(&place)?
        } else if self.take_any_words(&["rational field", "integer ring", "rational numbers", "rationals"]) {
            FieldName::rationals()
        } else if self.take_words("ring of integers modulo") {
            FieldName::modulo(&self.integer()?)?.with_degree(1)?
        } else if self.take_any_words(&["number field", "quadratic field"]) {
            self.number_field_in_words(&place)?
        } else if self.take_words("cyclotomic field of order") {
            let field = FieldName::cyclotomic(&self.integer()?)?;
            if self.take_words("and degree")
                && field.degree.unwrap_or(1) != usize::try_from(self.integer()?).unwrap_or(0)
            {
                return Err(place.error("the cyclotomic field has another degree"));
            }
            field
        } else if self.take_words("univariate polynomial ring") {
            let names = if self.take_words("in") { vec![self.take_name()?] } else { Vec::new() };
            if !self.take_words("over") {
                return Err(self.expected("`over`"));
            }
            return Ok(Some(Value::Ring(self.field_after_over()?, names)));
        } else {
            return Ok(None);
        };
        Ok(Some(Value::Field(field)))
    }

    pub fn field_after_over(&mut self) -> Result<FieldName> {
        self.take_words("the");
        let place = self.place();
        if self.take_words("field with") {
            let field = FieldName::of_size(&self.size()?)?;
            return if self.take_words("elements") { Ok(field) } else { Err(self.expected("`elements`")) };
        }
        self.nested(Self::relation)?.field(&place)
    }

    fn finite_field_in_words(&mut self, place: &Place) -> Result<FieldName> {
        let name = if self.take_words("in") { Some(self.take_name()?) } else { None };
        let field = if self.take_words("of degree") {
            let degree = self.integer()?;
            if !self.take_words("and characteristic") {
                return Err(self.expected("`and characteristic`"));
            }
            // Oscar prints its generator as o.
            of_power(&self.integer()?, &degree, place)?.with_generator("o")
        } else {
            self.take_any_words(&["of size", "of order", "of characteristic", "with characteristic"]);
            FieldName::of_size(&self.integer()?)?
        };
        Ok(name
            .filter(|_| field.degree > Some(1))
            .map_or_else(|| field.clone(), |name| field.clone().with_generator(&name)))
    }

    fn number_field_in_words(&mut self, place: &Place) -> Result<FieldName> {
        let name = if self.take_words("in") { Some(self.take_name()?) } else { None };
        if !self.take_words("with defining polynomial") {
            return Err(self.expected("`with defining polynomial`"));
        }
        let field = with_modulus(FieldName { generator: name, ..FieldName::rationals() }, &self.term()?)?;
        // Sage adds which complex root the generator is. That changes no group.
        if self.is_word(0, "with") && self.name_at(1) == field.generator.as_deref() && self.is_sign(2, "=") {
            self.skip(3);
            while matches!(self.peek(0), Some(Token::Decimal | Token::Number(_) | Token::Sign("+" | "-" | "*")))
                || self.is_word(0, "I")
            {
                self.skip(1);
            }
        }
        if self.take_words("over") && !self.field_after_over()?.is_rational() {
            return Err(
                place.error("an extension of an extension is not understood; give the field by one modulus over Q")
            );
        }
        Ok(field)
    }

    /// What follows a field in round brackets: an element to put in it, or one to adjoin to Q.
    pub fn applied(&mut self, structure: &Value, place: &Place) -> Result<Value> {
        let mut arguments = self.arguments()?;
        let argument = arguments.next(&[])?;
        let adjoined = match structure {
            Value::Field(base) if base.is_rational() => adjoined_to_rationals(&argument)?,
            _ => None,
        };
        arguments.finish(adjoined.map_or_else(|| structure.coerced(&argument, place), |field| Ok(Value::Field(field)))?)
    }

    /// What follows a field in square brackets: the variables of a ring, or Sage's `QQ[I]`.
    pub fn adjoined(&mut self, base: &Value, place: &Place) -> Result<Value> {
        let field = base.field(place)?;
        // Julia's QQ[:x].
        if self.is_sign(1, ":") && self.name_at(2).is_some() && self.is_sign(3, "]") {
            self.skip(2);
            let ring = Value::Ring(field, vec![self.take_name()?]);
            return self.expect("]").map(|()| ring);
        }
        // A name here is a new one, whatever it meant before.
        if let Some(name) = self
            .name_at(1)
            .filter(|name| self.is_sign(2, "]") && *name != "I" && (*name != "i" || self.is_sign(3, "/")))
        {
            let ring = Value::Ring(field, vec![name.to_owned()]);
            self.skip(3);
            return Ok(ring);
        }
        let inside = self.atom()?;
        let is_constant = |item: &Value| matches!(item, Value::Formula(_)) && field.is_rational();
        if let Value::List(items, _) = &inside
            && let [item] = &items[..]
            && is_constant(item)
            && let Some(field) = adjoined_to_rationals(item)?
        {
            return Ok(Value::Field(field));
        }
        Ok(Value::Ring(field, inside.names().ok_or_else(|| place.error("expected the names of variables"))?))
    }
}

/// Q(i), Q(sqrt(5)), Q(2^(1/3)), Q(zeta5), or Q(a) whose modulus is still to come. `None` for a rational number.
fn adjoined_to_rationals(element: &Value) -> Result<Option<FieldName>> {
    let Value::Formula(term) = element else { return Ok(None) };
    let symbol = match term.node() {
        Node::Root(d, index) => return FieldName::of_root(d, *index).map(Some),
        Node::Symbol(symbol) if symbol.declared_as == Declared::Nothing => symbol,
        _ => return Ok(None),
    };
    let order = symbol.name.strip_prefix("zeta").and_then(|digits| digits.parse::<IBig>().ok());
    Ok(Some(match (symbol.name.as_str(), order) {
        ("i" | "I", _) => FieldName { generator: Some("i".into()), ..FieldName::of_root(&IBig::NEG_ONE, 2)? },
        (_, Some(order)) => FieldName::cyclotomic(&order)?,
        (name, None) => {
            FieldName { generator: Some(name.into()), convention: Convention::Unknown, ..FieldName::rationals() }
        }
    }))
}
