//! Statements.
//!
//! ```text
//! statement = [label ":"] [targets ("=" | ":=")] [opening] relation ("," relation)* clause*
//! targets   = name ["(x)"] | name ["."] "<" names ">" | names
//! opening   = ["the"] ["hyperelliptic"] "curve" ["of genus" n] ["over" field] ["defined by"] | ["over"] field ":"
//! clause    = [","] ("over" field | "mod" n | "with modulus" polynomial | "genus" n)
//! ```

use super::arithmetic::Chain;
use super::curve_text::{CurveText, Kind, with_modulus};
use super::field_name::FieldName;
use super::language::Operation;
use super::lexer::Token;
use super::parser::Parser;
use super::place::{Place, quoted};
use super::term::{ListOrder, Node, Term};
use super::value::{Brackets, Value};
use crate::error::Result;

/// The left of an assignment.
#[derive(Default)]
pub struct Targets {
    /// Several in `f, h = …` and in Oscar's `R, x = …`.
    pub names: Vec<String>,
    /// The names of the generators in `R.<x>`, `K<a>` or Oscar's `R, (x, y)`.
    pub generators: Vec<String>,
    /// The operation of `f += …`.
    pub operation: Option<Operation>,
    /// Whether the name has an argument, as in `f(x) = …`.
    pub has_argument: bool,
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
        if self.is_sign(1, "(") && matches!(self.peek(2), Some(Token::Number(_))) && self.is_sign(3, ")") {
            length = 4;
        }
        while self.is_sign(length, "'") {
            length += 1;
        }
        if self.is_sign(length, "/")
            && self.starts_field(length + 1)
            && self.name_at(0).is_some_and(|name| name.starts_with(char::is_uppercase))
        {
            self.skip(length + 1);
            said.add_field(self.field_after_over()?)?;
            self.expect(":")?;
        } else if self.is_sign(length, ":") {
            self.skip(length + 1);
        }
        Ok(())
    }

    /// The names from this far ahead that commas part, and where they end.
    fn names_from(&self, mut ahead: usize) -> (Vec<String>, usize) {
        let mut names = Vec::new();
        while let Some(name) = self.name_at(ahead).or(self.is_sign(ahead, "_").then_some("_")) {
            names.push(name.to_owned());
            ahead += 1;
            if !self.is_sign(ahead, ",") {
                break;
            }
            ahead += 1;
        }
        (names, ahead)
    }

    /// Takes the left of an assignment, if one comes next.
    pub fn targets(&mut self) -> Targets {
        self.join_subscript();
        let (names, mut length) = self.names_from(0);
        let mut targets = Targets { names, ..Targets::default() };
        let Some(name) = targets.names.first() else { return targets };
        length += usize::from(self.is_sign(length, ".") && self.is_sign(length + 1, "<"));
        let closing = match () {
            () if self.is_sign(length, "<") => Some(">"),
            () if self.is_sign(length, "(") && self.is_sign(length - 1, ",") => Some(")"),
            () => None,
        };
        if let Some(closing) = closing {
            (targets.generators, length) = self.names_from(length + 1);
            length += usize::from(self.is_sign(length, closing));
        } else if length == 1 && self.is_argument_x(1) && !self.starts_field(0) {
            (targets.has_argument, length) = (true, 4);
        }
        let Some(Token::Sign(sign)) = self.peek(length) else { return Targets::default() };
        let mut signs = self.language.tables().flat_map(|table| table.assignments);
        let operator = signs.find_map(|own| sign.strip_suffix(own).filter(|operator| !operator.ends_with(':')));
        targets.operation =
            operator.and_then(|operator| self.language.operator(operator)).map(|(_, operation)| operation);
        // In print, `y = …` and `xy = …` start equations.
        let is_equation =
            length == 1 && !self.language.is_program() && name != "x" && name.chars().all(|c| "xyXY".contains(c));
        if is_equation || !(operator == Some("") || targets.operation.is_some() && length == 1) {
            return Targets::default();
        }
        self.skip(length + 1);
        targets
    }

    /// What a statement gives its targets.
    pub fn assigned_value(&mut self, targets: &Targets) -> Result<Value> {
        let place = self.place();
        let value = self.statement_value()?;
        let is_function =
            targets.has_argument && self.language.is_program() && self.language.any(|table| table.prints_assignments);
        match (targets.operation, targets.names.first()) {
            // In GP and Julia it is computed at each call, from the values that the names have then.
            _ if is_function && !self.used.is_empty() => Err(place.error("a function of other names is not read")),
            (Some(operation), Some(name)) => {
                let unassigned = || Err(place.error(format!("{} has no value yet", quoted(name))));
                let old = self.environment.get(name).cloned().unwrap_or_else(unassigned)?;
                self.used.push(name.clone());
                Chain::new(Value::Formula(old.term(&place)?), place.clone(), self.language)
                    .then(operation, value, &place)?
                    .value()
            }
            _ => Ok(value),
        }
    }

    /// Everything after the targets.
    fn statement_value(&mut self) -> Result<Value> {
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
        let curve = self.one_curve(&value, &place)?;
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
            self.take("-");
            said.genus = Some(self.genus()?);
        }
        let has_name = self.is_word(0, "curve") && !self.is_sign(1, "(");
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
            let _ = self.take(":") || self.take(",");
        }
        self.take_any_words(&["defined by", "given by", "with equation"]);
        self.take_words("the equation");
        self.take(":");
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
            && (self.is_sign(0, ":") || self.is_sign(0, ","))
            && !self.ends_statement()
        {
            self.skip(1);
            said.add_field(field.clone())?;
            items = vec![self.relation()?];
        }
        while self.is_sign(0, ",") && !self.ends_statement() && !self.starts_clause(1) {
            let place = self.place();
            let digit_before = place.text[..place.offset].ends_with(|c: char| c.is_ascii_digit());
            let joins_digits =
                digit_before && place.text[place.offset..].chars().nth(1).is_some_and(|c| c.is_ascii_digit());
            self.skip(1);
            items.push(self.relation()?);
            if joins_digits && !self.language.is_program() && !items.iter().all(Value::is_constant) {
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
                && (self.is_sign(ahead + length, "=") || self.is_sign(ahead + length, ":="))
        };
        let is_joint = self.is_sign(0, ",") || self.is_word(0, "and");
        let is_last = (is_joint || self.is_sign(0, ".")) && (self.peek(1).is_none() || self.is_sign(1, ";"));
        self.peek(0).is_none() || self.is_sign(0, ";") || is_last || (is_joint && is_assignment(1))
    }

    fn clauses(&mut self, mut value: Value, said: &mut Said) -> Result<Value> {
        while !self.ends_statement() {
            self.take(",");
            let is_bracketed = self.take("(");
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
                || (self.is_sign(0, "/") && self.take("/"))
            {
                said.add_field(self.field_after_over()?)?;
            } else if self.is_word(0, "mod") && !is_bracketed && self.could_be_remainder(&value) {
                return Err(self.expected("an operator or the end"));
            } else if self.take_any_words(&["mod", "modulo"]) {
                said.add_field(FieldName::modulo(&self.integer()?)?)?;
            } else if self.take_any_words(&["genus", "of genus"]) {
                said.genus = Some(self.genus()?);
            } else if is_bracketed && (self.is_word(1, "backend") || self.is_word(0, "using")) && self.is_sign(2, ")") {
                // hyperaut's "(direct backend)" and Sage's "(using NTL)".
                self.skip(2);
            } else {
                return Err(self.expected("an operator or the end"));
            }
            if is_bracketed {
                self.expect(")")?;
            }
        }
        Ok(value)
    }

    /// Whether a `mod` after this value could be Magma's operator, and not name the field.
    fn could_be_remainder(&self, value: &Value) -> bool {
        value.is_constant()
            || (matches!(value, Value::Formula(_)) && self.language.any(|table| table.operator("mod").is_some()))
    }

    /// A polynomial, or an equation for the generator.
    pub fn modulus(&mut self) -> Result<Term> {
        let place = self.place();
        match self.relation()? {
            Value::Curve(equation) if equation.kind == Kind::Equation => Ok(equation.main),
            value => value.polynomial(ListOrder::Unstated, &place),
        }
    }

    /// Gives the targets their meanings, and returns each name with its value.
    pub fn assign(&mut self, targets: &Targets, value: Value, place: &Place) -> Result<Vec<(String, Value)>> {
        let is_structure = matches!(value, Value::Field(_) | Value::Ring(..));
        let (names, generators) = match &targets.names[..] {
            // Oscar's constructors give the generators too.
            [name, generators @ ..] if is_structure && targets.generators.is_empty() && !generators.is_empty() => {
                if !self.language.any(|table| table.assignments.contains(&"=")) {
                    return Err(place.error("only the first of these values is read"));
                }
                (std::slice::from_ref(name), generators)
            }
            names => (names, &targets.generators[..]),
        };
        let named: Vec<_> = generators.iter().filter(|name| *name != "_").cloned().collect();
        let value = match (value, &named[..]) {
            (value, []) => value,
            (Value::Ring(field, own), _) if own.len() <= generators.len() => Value::Ring(field, generators.to_vec()),
            (Value::Field(field), [_]) if field.degree == Some(1) || field.is_rational() => Value::Field(field),
            (Value::Field(field), [name]) => Value::Field(field.with_generator(name)),
            // Magma's C<x, y, z> names the coordinates of a curve.
            (curve @ Value::Curve(_), _) => curve,
            (value, _) => return value.mismatch("a field or a ring with as many generators", place),
        };
        let values = match (names, value.sequence()) {
            ([] | [_], _) => vec![value.clone()],
            (_, Some(items)) if items.len() == names.len() => items.to_vec(),
            _ => return value.mismatch(&format!("{} values", names.len()), place),
        };
        if let Some(Value::Fault(fault, _)) = values.iter().find(|value| matches!(value, Value::Fault(..))) {
            return Err(fault.clone());
        }
        for (index, name) in generators.iter().enumerate().filter(|_| is_structure) {
            self.environment.bind(name, value.generator(index, place).map(Value::Formula));
        }
        let assigned: Vec<_> = names.iter().cloned().zip(values).collect();
        assigned.iter().for_each(|(name, value)| self.environment.bind(name, Ok(value.clone())));
        Ok(assigned)
    }
}
