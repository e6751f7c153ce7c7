//! Statements.
//!
//! ```text
//! statement = [label ":"] [targets ("=" | ":=")] [opening] relation ("," relation)* clause*
//! targets   = name ["(x)"] | name ["."] "<" names ">" | names
//! opening   = ["the"] ["hyperelliptic"] "curve" ["of genus" n] ["over" field] ["defined by"] | ["over"] field ":"
//! clause    = [","] ("over" field | "mod" n | "p" "=" n | "with modulus" polynomial | "genus" n)
//! ```

use super::curve_text::{CurveText, Kind};
use super::environment::Environment;
use super::field_name::FieldName;
use super::language::{Language, is_among};
use super::lexer::Token;
use super::naming::{Declaration, with_modulus};
use super::parser::Parser;
use super::position::Place;
use super::term::{ListOrder, Node, Term};
use super::value::{Brackets, Value};
use crate::error::Result;

/// The left of an assignment.
#[derive(Default)]
struct Targets {
    /// Several in `f, h = …` and in Oscar's `R, x = …`.
    names: Vec<String>,
    /// The names of the generators in `R.<x>`, `K<a>` or Oscar's `R, (x, y)`.
    generators: Vec<String>,
    /// Whether the name has an argument, as in `f(x) = …`.
    has_argument: bool,
}

/// What words say of the curve in a statement.
#[derive(Default)]
struct Said {
    named: Declaration,
    genus: Option<usize>,
}

/// The first name that some code assigns.
pub fn assigned_name(code: &str) -> Option<String> {
    const MOST_BYTES: usize = 200;
    let start = code.get(..code.bytes().take(MOST_BYTES).position(|byte| byte == b'=')? + 2).unwrap_or(code);
    Parser::new(start, 0, &mut Environment::default()).targets().names.into_iter().next()
}

/// Whether a line of code may bear on the lines below it.
pub fn starts_program(code: &str) -> bool {
    const FIRST_WORDS: &str =
        "import from using load attach include read var for if while def function procedure try print";
    let first_word = code.trim_start().split(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
    is_among(first_word, FIRST_WORDS) || assigned_name(code).is_some()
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
            said.named.add_field(&self.field_after_over()?)?;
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
    fn targets(&mut self) -> Targets {
        self.join_subscript();
        let (names, mut length) = self.names_from(0);
        let mut targets = Targets { names, ..Targets::default() };
        let Some(name) = targets.names.first() else { return targets };
        length += usize::from(self.is_sign(length, ".") && self.is_sign(length + 1, "<"));
        let has_tuple = self.is_sign(length, "(") && self.is_sign(length - 1, ",");
        if has_tuple || self.is_sign(length, "<") {
            (targets.generators, length) = self.names_from(length + 1);
            length += usize::from(self.is_sign(length, if has_tuple { ")" } else { ">" }));
        } else if length == 1 && self.is_argument_x(1) && !self.starts_field(0) {
            (targets.has_argument, length) = (true, 4);
        }
        let is_assignment =
            self.is_sign(length, ":=") || (self.is_sign(length, "=") && self.language != Language::Magma);
        // In print, `y = …` and `xy = …` start equations.
        let is_equation =
            length == 1 && !self.language.is_program() && name != "x" && name.chars().all(|c| "xyXY".contains(c));
        if is_equation || !is_assignment {
            return Targets::default();
        }
        self.skip(length + 1);
        targets
    }

    /// The names that a statement assigns, and its value.
    pub fn statement(&mut self) -> Result<(Vec<String>, Value)> {
        let (targets, place) = (self.targets(), self.place());
        let value = self.described_value(false)?;
        // In GP and Julia it is computed at each call, from the values that the names have then.
        if targets.has_argument && matches!(self.language, Language::Other | Language::Oscar) && !self.used.is_empty() {
            return Err(place.error("a function of other names is not read"));
        }
        let value = self.assign(&targets, value, &place)?;
        Ok(([targets.names, targets.generators].concat(), value))
    }

    /// A value with the words around it. One in a list, as Sage and Magma print them, ends at a comma.
    pub fn described_value(&mut self, is_member: bool) -> Result<Value> {
        let mut said = Said::default();
        self.label(&mut said)?;
        self.opening(&mut said)?;
        let outer_generator = self.environment.given_generator.clone();
        if let Some(name) = said.named.field.as_ref().and_then(|field| field.generator.clone()) {
            self.environment.given_generator = Some(name);
        }
        let value = if is_member { self.relation() } else { self.body(&mut said) };
        self.environment.given_generator = outer_generator;
        let place = self.place();
        let value = self.clauses(value?, &mut said, is_member)?;
        if said.named.field.is_none() && said.genus.is_none() {
            return Ok(value);
        }
        let curve = self.one_curve(&value, &place)?;
        let curve = said.named.field.iter().try_fold(CurveText { genus: said.genus, ..curve }, CurveText::over)?;
        // A polynomial stays one, so that its name can be used in a formula.
        match (&value, curve.named.field.clone()) {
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
            said.named.add_field(&self.nested(Self::sum)?.field(&place)?)?;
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
            said.named.add_field(field)?;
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

    /// `p = 7`, `with q = 49` or `in characteristic 7`.
    pub fn starts_size(&self, ahead: usize) -> bool {
        let ahead = ahead + usize::from(["with", "where", "for", "in"].iter().any(|word| self.is_word(ahead, word)));
        self.is_word(ahead, "characteristic")
            || (matches!(self.name_at(ahead), Some("p" | "q")) && self.is_sign(ahead + 1, "="))
    }

    fn starts_clause(&self, ahead: usize) -> bool {
        let is_word =
            self.name_at(ahead).is_some_and(|name| is_among(name, "over mod modulo in with where genus of defined"));
        is_word || self.starts_field(ahead) || self.starts_size(ahead)
    }

    /// Whether only punctuation is left of the statement, or another assignment follows it.
    fn ends_statement(&self) -> bool {
        let is_assignment = |ahead: usize| {
            let length = if self.is_argument_x(ahead + 1) { 4 } else { 1 };
            self.name_at(ahead).is_some_and(|name| name != "y")
                && (self.is_sign(ahead + length, "=") || self.is_sign(ahead + length, ":="))
        };
        let is_joint = self.is_sign(0, ",") || self.is_word(0, "and");
        let is_last = (is_joint || self.is_sign(0, ".")) && (self.peek(1).is_none() || self.is_sign(1, ";"));
        self.peek(0).is_none() || self.is_sign(0, ";") || is_last || (is_joint && is_assignment(1))
    }

    fn clauses(&mut self, mut value: Value, said: &mut Said, is_member: bool) -> Result<Value> {
        while !(self.ends_statement() || is_member && (self.is_sign(0, ",") || self.is_sign(0, "]"))) {
            self.take(",");
            let is_bracketed = self.take("(");
            let place = self.place();
            let may_be_remainder = value.is_constant() || (!value.has_curve() && self.language.is_program());
            if self.starts_size(0) {
                self.take_any_words(&["with", "where", "for", "in"]);
                let is_size = self.take_name()? == "q";
                self.take("=");
                let field = FieldName::of_size(&self.integer()?)?;
                said.named.add_field(&if is_size { field } else { field.or_any_extension() })?;
            } else if self.take_any_words(&["with modulus", "modulus", "with", "where"]) {
                let modulus = self.modulus()?;
                match (&mut value, said.named.field.take()) {
                    (Value::Field(field), None) => *field = with_modulus(field.clone(), &modulus)?,
                    (_, Some(field)) => said.named.field = Some(with_modulus(field, &modulus)?),
                    (_, None) => return Err(place.error("a modulus must follow its field")),
                }
            } else if self.take_any_words(&["over", "defined over", "in"])
                || self.starts_field(0)
                || (self.is_sign(0, "/") && self.take("/"))
            {
                said.named.add_field(&self.field_after_over()?)?;
            } else if self.is_word(0, "mod") && !is_bracketed && may_be_remainder {
                return Err(self.expected("an operator or the end"));
            } else if self.take_any_words(&["mod", "modulo"]) {
                said.named.add_field(&FieldName::modulo(&self.integer()?)?)?;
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

    /// A polynomial, or an equation for the generator.
    pub fn modulus(&mut self) -> Result<Term> {
        let place = self.place();
        match self.relation()? {
            Value::Curve(equation) if equation.kind == Kind::Equation => Ok(equation.main),
            value => value.polynomial(ListOrder::Unstated, &place),
        }
    }

    /// Gives the targets their meanings. A field comes back with the name of its generator.
    fn assign(&mut self, targets: &Targets, value: Value, place: &Place) -> Result<Value> {
        let is_structure = matches!(value, Value::Field(_) | Value::Ring(..));
        let (names, generators) = match &targets.names[..] {
            // Oscar's constructors give the generators too.
            [name, generators @ ..] if is_structure && !generators.is_empty() && self.language != Language::Magma => {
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
        for (index, name) in generators.iter().enumerate().filter(|(_, name)| is_structure && *name != "_") {
            self.environment.names.insert(name.clone(), Value::Formula(value.generator(index, place)?));
        }
        self.environment.names.extend(names.iter().cloned().zip(values));
        Ok(value)
    }
}
