//! Statements.
//!
//! ```text
//! statement = [label ":"] [targets ("=" | ":=")] [opening] relation ("," relation)* clause*
//! targets   = name ["(x)"] | name ["."] "<" names ">" | names
//! opening   = ["the"] ["hyperelliptic"] "curve" ["of genus" n] ["over" field] ["defined by"] | ["over"] field ":"
//! clause    = [","] ("over" field | "mod" n | "with modulus" polynomial | "genus" n)
//! ```

use super::curve_text::{CurveText, with_modulus};
use super::field_name::FieldName;
use super::lexer::Token;
use super::parser::Parser;
use super::place::Place;
use super::term::{Declared, Node, Term};
use super::value::{Brackets, Value};
use crate::error::Result;

/// The names on the left of an assignment.
#[derive(Default)]
pub struct Targets {
    pub name: Option<String>,
    /// Those in `R.<x>`, `K<a>` or Oscar's `R, x`.
    pub generators: Vec<String>,
}

/// What words say of the curve in a statement.
#[derive(Default)]
struct Said {
    field: Option<FieldName>,
    genus: Option<usize>,
}

impl Said {
    fn add_field(&mut self, field: FieldName) -> Result<()> {
        self.field = Some(self.field.as_ref().map_or_else(|| Ok(field.clone()), |own| own.joined(&field))?);
        Ok(())
    }
}

impl Parser<'_> {
    /// `C:`, `C_1':`, `X_0(23):` or `C/GF(7):`. Gives the field that the last names.
    fn label(&mut self, said: &mut Said) -> Result<()> {
        if self.name_at(0).is_none() || self.starts_field(0) {
            return Ok(());
        }
        self.join_subscript();
        let mut length = 1;
        if self.is_sign(1, '(') && matches!(self.peek(2), Some(Token::Number(_))) && self.is_sign(3, ')') {
            length = 4;
        }
        while self.is_sign(length, '\'') {
            length += 1;
        }
        if self.is_sign(length, '/')
            && self.starts_field(length + 1)
            && self.name_at(0).is_some_and(|name| name.starts_with(char::is_uppercase))
        {
            self.skip(length + 1);
            said.add_field(self.field_after_over()?)?;
            self.expect(':')?;
        } else if self.is_sign(length, ':') {
            self.skip(length + 1);
        }
        Ok(())
    }

    /// Takes the left of an assignment, if one comes next.
    pub fn targets(&mut self) -> Targets {
        self.join_subscript();
        let is_assignment =
            |parser: &Self, ahead| parser.is_sign(ahead, '=') || parser.peek(ahead) == Some(&Token::Define);
        let Some(name) = self.name_at(0).or(self.is_sign(0, '_').then_some("_")).map(str::to_owned) else {
            return Targets::default();
        };
        let angle = [1, 2].into_iter().find(|ahead| self.is_sign(*ahead, '<') && (*ahead == 1 || self.is_sign(1, '.')));
        let mut length = angle.map_or(1, |ahead| ahead + 1);
        let mut generators = Vec::new();
        let mut wants_name = angle.is_some() || self.is_sign(1, ',');
        length += usize::from(wants_name && angle.is_none());
        while wants_name && let Some(generator) = self.name_at(length) {
            generators.push(generator.to_owned());
            wants_name = self.is_sign(length + 1, ',');
            length += 1 + usize::from(wants_name);
        }
        length += usize::from(angle.is_some() && self.is_sign(length, '>'));
        if length == 1 && self.is_argument_x(1) && !self.starts_field(0) {
            length = 4;
        }
        // `y = …` and `xy = …` start equations, and `F_7 = …` says more of a field.
        let is_equation = generators.is_empty()
            && self.is_sign(length, '=')
            && name.chars().all(|c| "xyXY".contains(c))
            && name != "x";
        if !is_assignment(self, length) || is_equation {
            return Targets::default();
        }
        self.skip(length + 1);
        Targets { name: Some(name), generators }
    }

    /// Everything after the targets.
    pub fn statement_value(&mut self) -> Result<Value> {
        let mut said = Said::default();
        self.label(&mut said)?;
        self.opening(&mut said)?;
        let outer_generator = self.environment.given_generator.clone();
        if let Some(name) = said.field.as_ref().and_then(|field| field.generator.clone()) {
            self.environment.given_generator = Some(name);
        }
        let value = self.body(&mut said);
        self.environment.given_generator = outer_generator;
        let place = self.place();
        let value = self.clauses(value?, &mut said)?;
        if said.field.is_none() && said.genus.is_none() {
            return Ok(value);
        }
        let [curve] = <[_; 1]>::try_from(value.curves(&place)?).map_err(|_| place.error("expected one curve"))?;
        let curve = said.field.iter().try_fold(CurveText { genus: said.genus, ..curve }, CurveText::over)?;
        // A polynomial stays one, so that its name can be used in a formula.
        match (&value, curve.field.clone()) {
            (Value::Formula(term), Some(field)) if said.genus.is_none() => {
                Term::new(Node::In(term.clone(), field), term.place().clone()).map(Value::Formula)
            }
            _ => Ok(Value::curve(curve)),
        }
    }

    fn opening(&mut self, said: &mut Said) -> Result<()> {
        self.take_any_words(&["let", "the", "consider the"]);
        if self.is_word(0, "genus") {
            self.skip(1);
            self.take('-');
            said.genus = Some(self.genus()?);
        }
        let has_name = self.is_word(0, "curve") && !self.is_sign(1, '(');
        if has_name || self.is_word(0, "hyperelliptic") {
            self.take_words("hyperelliptic");
            self.take_words("curve");
            self.label(said)?;
        }
        if self.take_words("of genus") {
            said.genus = Some(self.genus()?);
        }
        if self.take_any_words(&["over", "defined over"]) {
            self.take_words("the");
            let place = self.place();
            // The `=` of the curve is no part of the field.
            said.add_field(self.nested(Self::sum)?.field(&place)?)?;
            let _ = self.take(':') || self.take(',');
        }
        self.take_any_words(&["defined by", "given by", "with equation"]);
        self.take_words("the equation");
        self.take(':');
        Ok(())
    }

    fn genus(&mut self) -> Result<usize> {
        let Some(Token::Number(genus)) = self.peek(0) else { return Err(self.expected("the genus")) };
        let genus = usize::try_from(genus).map_err(|_| self.expected("a smaller genus"))?;
        self.skip(1);
        Ok(genus)
    }

    /// One value, or several with commas and no brackets.
    fn body(&mut self, said: &mut Said) -> Result<Value> {
        let mut items = vec![self.relation()?];
        if let Value::Field(field) = &items[0]
            && (self.is_sign(0, ':') || self.is_sign(0, ','))
            && !self.ends_statement()
        {
            self.skip(1);
            said.add_field(field.clone())?;
            items = vec![self.relation()?];
        }
        while self.is_sign(0, ',') && !self.ends_statement() && !self.starts_clause(1) {
            let place = self.place();
            let digit_before = place.text[..place.offset].ends_with(|c: char| c.is_ascii_digit());
            let joins_digits =
                digit_before && place.text[place.offset..].chars().nth(1).is_some_and(|c| c.is_ascii_digit());
            self.skip(1);
            items.push(self.relation()?);
            if joins_digits && !items.iter().all(|item| matches!(item, Value::Formula(term) if term.is_constant())) {
                return Err(place.error("this could be one number with a comma in it, or f and h; write the number without it, or the pair as [f, h]"));
            }
        }
        Ok(if items.len() == 1 { items.remove(0) } else { Value::List(items.into(), Brackets::None) })
    }

    fn starts_clause(&self, ahead: usize) -> bool {
        self.starts_field(ahead)
            || ["over", "mod", "modulo", "in", "with", "where", "genus", "of", "defined"]
                .iter()
                .any(|word| self.is_word(ahead, word))
    }

    /// Whether only punctuation is left of the statement, or another assignment follows it.
    pub fn ends_statement(&self) -> bool {
        let is_assignment = |ahead: usize| {
            let length = if self.is_argument_x(ahead + 1) { 4 } else { 1 };
            self.name_at(ahead).is_some_and(|name| name != "y")
                && (self.is_sign(ahead + length, '=') || self.peek(ahead + length) == Some(&Token::Define))
        };
        let is_joint = self.is_sign(0, ',') || self.is_word(0, "and");
        let is_last = (is_joint || self.is_sign(0, '.')) && (self.peek(1).is_none() || self.is_sign(1, ';'));
        self.peek(0).is_none() || self.is_sign(0, ';') || is_last || (is_joint && is_assignment(1))
    }

    fn clauses(&mut self, mut value: Value, said: &mut Said) -> Result<Value> {
        while !self.ends_statement() {
            self.take(',');
            let is_bracketed = self.take('(');
            let place = self.place();
            if self.take_any_words(&["with modulus", "modulus", "with", "where"]) {
                let modulus = self.modulus()?;
                match (&mut value, said.field.take()) {
                    (Value::Field(field), None) => *field = with_modulus(field.clone(), &modulus)?,
                    (_, Some(field)) => said.field = Some(with_modulus(field, &modulus)?),
                    (_, None) => return Err(place.error("a modulus must follow its field")),
                }
            } else if self.take_any_words(&["over", "defined over", "in"])
                || self.starts_field(0)
                || (self.is_sign(0, '/') && self.take('/'))
            {
                said.add_field(self.field_after_over()?)?;
            } else if self.take_any_words(&["mod", "modulo"]) {
                said.add_field(FieldName::modulo(&self.integer()?)?)?;
            } else if self.take_any_words(&["genus", "of genus"]) {
                said.genus = Some(self.genus()?);
            } else if is_bracketed && (self.is_word(1, "backend") || self.is_word(0, "using")) && self.is_sign(2, ')') {
                // hyperaut's "(direct backend)" and Sage's "(using NTL)".
                self.skip(2);
            } else {
                return Err(self.expected("an operator or the end"));
            }
            if is_bracketed {
                self.expect(')')?;
            }
        }
        Ok(value)
    }

    /// A polynomial, or an equation for the generator.
    pub fn modulus(&mut self) -> Result<Term> {
        let place = self.place();
        match self.relation()? {
            Value::Curve(equation) if equation.is_equation => Ok(equation.main),
            value => value.polynomial(super::term::ListOrder::Unstated, &place),
        }
    }

    /// Gives the targets their meanings, and returns the value as it is then named.
    pub fn assign(&mut self, targets: &Targets, value: Value, place: &Place) -> Result<Value> {
        let value = match (value, &targets.generators[..]) {
            (value, []) => value,
            (Value::Ring(field, _), names) => Value::Ring(field, names.to_vec()),
            (Value::Field(field), [_]) if field.degree == Some(1) || field.is_rational() => Value::Field(field),
            (Value::Field(field), [name]) => Value::Field(field.with_generator(name)),
            // Magma's C<x, y, z> names the coordinates of a curve.
            (curve @ Value::Curve(_), _) => curve,
            (value, _) => return value.mismatch("a field or a ring", place),
        };
        let declared = match &value {
            Value::Ring(field, names) => names.iter().map(|name| (name, Declared::Variable(field.clone()))).collect(),
            Value::Field(field) => {
                targets.generators.iter().map(|name| (name, Declared::Generator(field.clone()))).collect()
            }
            _ => Vec::new(),
        };
        for (name, meaning) in declared {
            self.environment.bind(name, Ok(Value::Formula(Term::symbol(name, meaning, place.clone()))));
        }
        if let Some(name) = &targets.name {
            self.environment.bind(name, Ok(value.clone()));
        }
        Ok(value)
    }
}
