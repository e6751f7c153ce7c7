//! A text of many statements: which of them are curves, and over which field.
//!
//! A statement that is a curve, or that assigns one, gives that curve. A polynomial that is assigned
//! to a name waits. If a later statement uses the name, it was a part of that one. Otherwise it is a
//! curve itself, and `f` takes `h` with it.

use std::sync::Arc;

use super::curve_text::CurveText;
use super::environment::Environment;
use super::field_name::FieldName;
use super::lexer::{self, Token};
use super::parser::Parser;
use super::place::{Place, quoted};
use super::statement::Targets;
use super::term::{Declared, Term};
use super::value::{Brackets, Value};
use super::whole::{parse_modulus, read_field};
use super::wrapping;
use crate::error::{Error, Remedy, Result};
use crate::limits;

/// More polynomials than this wait only in a file that gives each curve a name of its own.
const MOST_WAITING: usize = 1000;

/// A curve, or a statement that failed, with the line that it starts on.
pub struct Found {
    pub line: usize,
    pub curve: Result<CurveText>,
    /// Whether its statement, alone, gives this curve and no other.
    pub stands_alone: bool,
}

/// Where a text comes from. A line of a file may hold columns that are no part of its curve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Argument,
    File,
}

/// A polynomial that was assigned to a name, which nothing has used yet.
struct Waiting {
    name: String,
    value: Value,
    line: usize,
    place: Place,
    /// The declared field at that time.
    field: Result<Option<FieldName>>,
}

pub struct Script {
    pub environment: Environment,
    origin: Origin,
    waiting: Vec<Waiting>,
    /// The integer that was last assigned to `p` or `q`, unless a statement has used that name.
    size: Option<(String, Term)>,
    /// From `# modulus …` or `modulus = …`.
    modulus: Option<Term>,
    revision: usize,
    pub found: Vec<Found>,
}

/// The name of the h that goes with an f of this name.
fn partner(name: &str) -> Option<String> {
    let (first, suffix) = name.split_at_checked(1)?;
    let is_index = suffix.chars().all(|c| c.is_ascii_digit() || c == '_');
    [("f", "h"), ("F", "H"), ("P", "Q")]
        .iter()
        .find(|(f, _)| *f == first && is_index)
        .map(|(_, h)| format!("{h}{suffix}"))
}

impl Script {
    pub fn new(environment: Environment, origin: Origin) -> Self {
        Self { environment, origin, waiting: Vec::new(), size: None, modulus: None, revision: 0, found: Vec::new() }
    }

    pub fn has_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// A number that changes whenever [`Self::scope`] may have.
    pub fn revision(&self) -> usize {
        self.revision
    }

    /// Reads a comment that declares the field or its modulus, as `random` writes one. Tells whether it did.
    pub fn read_directive(&mut self, line: &str) -> bool {
        let Some(words) = line.trim_start().strip_prefix('#').map(str::trim_start) else { return false };
        let after = |word: &str| {
            words
                .get(..word.len())
                .filter(|start| start.eq_ignore_ascii_case(word))
                .map(|_| words[word.len()..].trim_start_matches([' ', ':', '=']))
        };
        if let Some(modulus) =
            after("modulus").and_then(|text| parse_modulus(text).ok()).filter(|term| term.integer().is_err())
        {
            self.modulus = Some(modulus);
        } else if let Some(field) = after("field").or_else(|| after("over")).and_then(|text| read_field(text).ok()) {
            self.environment.field = Some(Ok(field));
            self.modulus = None;
        } else {
            return false;
        }
        true
    }

    /// The field of the curves that name none.
    pub fn declared_field(&self) -> Result<Option<FieldName>> {
        match (self.environment.field()?, &self.size) {
            (None, Some((_, size))) => FieldName::of_size(&size.integer()?).map(Some),
            (Some(field), Some((name, size)))
                if size.integer().is_ok_and(|n| {
                    FieldName::of_size(&n).is_ok_and(|own| own.characteristic != field.characteristic)
                }) =>
            {
                Err(Error::input(format!(
                    "{} is assigned a size, but the field that was declared is {field}",
                    quoted(name)
                )))
            }
            (field, _) => Ok(field),
        }
    }

    /// Reads the statements of one line, or of several that belong together.
    pub fn read(&mut self, text: &str, line: usize) {
        let text: Arc<str> = wrapping::without_backslashes(text).into();
        let was_blank = self.environment.is_blank() && self.size.is_none() && self.modulus.is_none();
        let had_no_names = was_blank && self.environment.has_no_names();
        let start = self.found.len();
        let mut environment = std::mem::take(&mut self.environment);
        let mut may_declare = false;
        let tokens = lexer::tokens(&text);
        let declares_field =
            ["GF", "Field", "field", "Ring", "ring", "ext", "gen", "[]"].iter().any(|word| text.contains(word));
        let outcome = tokens.and_then(|tokens| {
            let mut parser = Parser::new(&text, tokens, &mut environment);
            while parser.peek(0).is_some() {
                if parser.ends_statement() {
                    parser.skip(1);
                    continue;
                }
                let targets = parser.targets();
                self.statement(&mut parser, &targets, line).inspect_err(|fault| {
                    let spoilt = Error::input(format!("line {line}, which this depends on, was not understood"));
                    let spoilt = fault.remedy().into_iter().fold(spoilt, Error::with_remedy);
                    targets
                        .name
                        .iter()
                        .chain(&targets.generators)
                        .for_each(|name| parser.environment.bind(name, Err(spoilt.clone())));
                })?;
                may_declare |= targets.name.is_some() || self.found.len() == start;
            }
            Ok(())
        });
        if let Err(fault) = outcome {
            may_declare = true;
            // A declaration that fails must not leave the last one in force.
            if declares_field
                && !text.contains("^2 =")
                && !text.to_lowercase().contains("curve")
                && !text.contains(" over ")
            {
                environment
                    .spoil_field(Error::input(format!("the field that line {line} declares was not understood")));
            }
            self.found.push(Found { line, curve: Err(fault), stands_alone: true });
        }
        self.environment = environment;
        let is_blank = self.environment.is_blank() && self.size.is_none() && self.modulus.is_none();
        self.revision += usize::from(!(was_blank && is_blank) && may_declare);
        if let [only] = &mut self.found[start..] {
            only.stands_alone = only.line == line && had_no_names;
        }
    }

    fn statement(&mut self, parser: &mut Parser<'_>, targets: &Targets, line: usize) -> Result<()> {
        let place = parser.place();
        let name = targets.name.as_deref();
        if name == Some("modulus") {
            self.modulus = Some(parser.modulus()?);
            return Ok(());
        }
        let is_echo = name.is_none()
            && parser.name_at(0).is_some()
            && parser.peek(1).is_none_or(|next| *next == Token::Sign(';'));
        let already_used = parser.used.len();
        let value = parser.statement_value();
        for used in &parser.used[already_used..] {
            self.waiting.retain(|waiting| waiting.name != *used);
            self.size.take_if(|(name, _)| name == used);
        }
        let value = match value? {
            Value::Formula(size) if name == Some("field") => Value::Field(FieldName::of_size(&size.integer()?)?),
            value => value,
        };
        if self.waiting.iter().any(|waiting| Some(&*waiting.name) == name) {
            self.release(parser.environment, usize::MAX);
        }
        let value = parser.assign(targets, value, &place)?;
        // What follows needs the declared field, which lives with the parser meanwhile.
        self.environment.field.clone_from(&parser.environment.field);
        let declared = match &value {
            Value::Field(field) | Value::Ring(field, _) => Some(field.clone()),
            Value::Formula(term) if name.is_some() => term.as_symbol().and_then(|symbol| match &symbol.declared_as {
                Declared::Variable(field) | Declared::Generator(field) => Some(field.clone()),
                Declared::Nothing => None,
            }),
            _ => None,
        };
        match (declared, name, &value) {
            (Some(field), ..) => {
                parser.environment.field = Some(Ok(field));
                self.modulus = None;
            }
            (None, Some(name), Value::Formula(term)) if term.as_symbol().is_some() && name != "h" => {}
            (None, Some(name @ ("p" | "q")), Value::Formula(term)) if term.integer().is_ok() => {
                // With both, q is the size.
                if name == "q" || self.size.as_ref().is_none_or(|(other, _)| other == "p") {
                    self.size = Some((name.to_owned(), term.clone()));
                }
            }
            (None, Some(name), Value::Formula(term)) if term.is_constant() && !name.starts_with(['h', 'H', 'Q']) => {}
            (None, Some(name), Value::Formula(_) | Value::List(..)) => {
                let field = self.declared_field();
                self.waiting.push(Waiting { name: name.to_owned(), value, line, place, field });
                self.release(parser.environment, self.waiting.len().saturating_sub(MOST_WAITING));
            }
            (None, None, Value::Curve(_)) if is_echo => {}
            (None, _, Value::Text(_)) if name.is_some() => {}
            _ => {
                let field = self.declared_field();
                self.add_curves(&value, line, &place, &field)?;
            }
        }
        Ok(())
    }

    fn add_curves(
        &mut self,
        value: &Value,
        line: usize,
        place: &Place,
        declared: &Result<Option<FieldName>>,
    ) -> Result<()> {
        let curves = match value {
            Value::Text(text) => vec![read_curve(text, Environment::default())?],
            Value::List(texts, _) if matches!(texts.first(), Some(Value::Text(_))) => {
                return texts.iter().try_for_each(|text| self.add_curves(text, line, place, declared));
            }
            Value::List(items, Brackets::None)
                if self.origin == Origin::File
                    && matches!(&items[..], [_, Value::Formula(h)] if h.integer().is_ok_and(|n| !n.is_zero())) =>
            {
                return Err(place.error("this could be a curve and an index, or f and h; a pair is written [f, h]"));
            }
            value => value.curves(place)?,
        };
        for curve in curves {
            let curve = self.settled(curve, declared);
            self.found.push(Found { line, curve, stands_alone: false });
        }
        Ok(())
    }

    /// A curve with the declared field, unless it has its own: by name, or from its variable's ring.
    fn settled(&self, mut curve: CurveText, declared: &Result<Option<FieldName>>) -> Result<CurveText> {
        let has_own = curve.field.as_ref().is_some_and(|field| field.degree.is_some() || field.is_rational());
        if !has_own && let Some(field) = declared.clone()? {
            curve = curve.over(&field)?;
        }
        Ok(CurveText { modulus: self.modulus.clone(), ..curve })
    }

    /// Takes the first `count` polynomials that wait as curves.
    fn release(&mut self, environment: &Environment, mut count: usize) {
        while count > 0 && !self.waiting.is_empty() {
            count -= 1;
            let first = self.waiting.remove(0);
            let is_pair = |f: &Waiting, h: &Waiting| partner(&f.name).as_ref() == Some(&h.name);
            let other = self
                .waiting
                .iter()
                .position(|other| is_pair(&first, other) || is_pair(other, &first))
                .map(|i| self.waiting.remove(i));
            let pair =
                |f: &Waiting, h: &Waiting| Value::List([f.value.clone(), h.value.clone()].into(), Brackets::Square);
            let has_stale_h = partner(&first.name)
                .is_some_and(|h| matches!(environment.get(&h), Some(Ok(Value::Formula(_) | Value::List(..)) | Err(_))));
            let is_lone_h =
                first.name.starts_with('h') || matches!(&first.value, Value::Formula(term) if term.is_constant());
            let value = match &other {
                Some(other) if is_pair(&first, other) => Ok(pair(&first, other)),
                Some(other) => Ok(pair(other, &first)),
                None if is_lone_h => {
                    Err(first.place.error(format!("{} is assigned, but no curve uses it", quoted(&first.name))))
                }
                None if has_stale_h => Err(first
                    .place
                    .error("this f has no h of its own, but an earlier one had; assign h, as 0 if need be")),
                None => Ok(first.value.clone()),
            };
            if let Err(fault) = value.and_then(|value| self.add_curves(&value, first.line, &first.place, &first.field))
            {
                self.found.push(Found { line: first.line, curve: Err(fault), stands_alone: false });
            }
        }
    }

    /// Takes all the polynomials that wait as curves.
    pub fn finish(&mut self) {
        let environment = std::mem::take(&mut self.environment);
        self.release(&environment, usize::MAX);
        self.environment = environment;
    }

    /// What a plain row is read with: the declared field and the letters x, y and a.
    pub fn scope(&self) -> Scope {
        let mut environment = self.environment.for_plain_rows();
        environment.field = self.declared_field().transpose();
        Scope { environment, modulus: self.modulus.clone(), named_on: None }
    }
}

/// What earlier lines of a file have declared, as far as a plain row can depend on it.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub environment: Environment,
    pub modulus: Option<Term>,
    /// An earlier line that named a field for its own curve only.
    pub named_on: Option<usize>,
}

impl Scope {
    pub fn is_blank(&self) -> bool {
        self.environment.is_blank() && self.modulus.is_none()
    }

    /// Lets a name of several letters stand for the generator.
    pub fn expect_generator(&mut self, name: Option<String>) {
        self.environment.given_generator = name;
    }

    /// The field of a plain row, if such a row means the same here as it does alone.
    pub fn plain_field(&self, given: Option<&FieldName>) -> Option<FieldName> {
        let is_unbound = |name| self.environment.get(name).is_none();
        let x = self.clone().read_curve("x", Origin::File).ok().filter(|_| is_unbound("y") && is_unbound("a"))?;
        x.field_with(given).ok()?.filter(|_| x.main.as_symbol().is_some_and(|symbol| symbol.name == "x"))
    }

    /// The one curve of a text.
    pub fn read_curve(self, text: &str, origin: Origin) -> Result<CurveText> {
        if text.len() > limits::LINE_BYTES {
            return Err(Error::input(format!("the text is longer than the limit of {} MiB", limits::LINE_BYTES >> 20)));
        }
        let mut script = Script { modulus: self.modulus, ..Script::new(self.environment, origin) };
        for (line, statement) in wrapping::statements(text) {
            if !script.read_directive(&statement) {
                script.read(&statement, line);
            }
        }
        script.finish();
        let mut curves = script.found.into_iter().map(|found| found.curve).collect::<Result<Vec<_>>>()?;
        match (curves.len(), script.environment.field) {
            (1, _) => Ok(curves.remove(0)),
            (0, Some(_)) => Err(Error::input("the text names a field, but no curve")),
            (0, None) => Err(Error::input("the curve is empty")),
            (count, _) => {
                Err(Error::input(format!("expected one curve, but the text has {count}")).with_remedy(Remedy::File))
            }
        }
    }
}

pub fn read_curve(text: &str, environment: Environment) -> Result<CurveText> {
    Scope { environment, ..Scope::default() }.read_curve(text, Origin::Argument)
}
