//! Texts that hold one field, one modulus, or elements.

use super::curve_text::{field_of, field_of_radicals, field_with, with_modulus};
use super::environment::Environment;
use super::evaluate::Evaluator;
use super::field_name::FieldName;
use super::parser::Parser;
use super::place::quoted;
use super::reading::Reading;
use super::remarks::topics;
use super::roles::Roles;
use super::scanner::{Scanner, outer_parts};
use super::spreadsheet::spreadsheet_integer;
use super::term::{Node, Term};
use super::value::Value;
use crate::algebra::AnyElem;
use crate::error::{Error, Remedy, Result};

/// Runs one rule on the whole of a text.
fn parse_whole<T>(text: &str, mut environment: Environment, rule: fn(&mut Parser<'_>) -> Result<T>) -> Result<T> {
    let (mut scanner, mut code) = (Scanner::default(), Vec::new());
    for line in text.lines().map(|line| scanner.line(1, line)) {
        if !topics(&line.comment).is_empty() {
            return Err(Error::input(format!("the comment {} may change its meaning", quoted(line.comment.trim()))));
        }
        code.push(line.code);
    }
    Parser::new(&code.join("\n"), 1, scanner.language(), &mut environment).whole(rule)
}

/// A formula whose letters are left to the caller.
pub fn parse_formula(text: &str, generator: &str) -> Result<Term> {
    parse_whole(text, Environment::with_generator(Some(generator)), |parser| parser.term())
}

/// The texts between commas or colons, perhaps in brackets.
pub fn outer_members(text: &str) -> Vec<&str> {
    let members = |text| outer_parts(text, b",:", 0);
    let text = text.trim();
    let inside =
        [('[', ']'), ('(', ')')].into_iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    inside.filter(|_| members(text).len() == 1).map_or(members(text), members)
}

/// Elements of one field, before that is settled.
pub struct Elements(Vec<Term>);

impl Elements {
    pub fn one(text: &str, generator: &str) -> Result<Self> {
        parse_formula(text, generator).map(|term| Self(vec![term]))
    }

    /// A list, as [`outer_members`] cuts it.
    pub fn list(text: &str, generator: &str) -> Result<Self> {
        let read = |(i, member): (usize, &&str)| {
            parse_formula(member.trim().trim_matches('"'), generator)
                .map_err(|fault| fault.about(&format!("entry {}", i + 1)))
        };
        outer_members(text).iter().enumerate().map(read).collect::<Result<_>>().map(Self)
    }

    /// The field that is given, with what the entries add. If neither names one, a radical may.
    pub fn field_with(&self, given: Option<&FieldName>) -> Result<FieldName> {
        let terms = Vec::from_iter(&self.0);
        Ok(match field_with(given, field_of(&terms)?.as_ref(), None, &terms)? {
            Some(field) if given.is_some() || !field.is_rational() => field,
            _ => field_of_radicals(&terms)?.unwrap_or_else(FieldName::rationals),
        })
    }

    pub fn values(&self, reading: Reading<'_>) -> Result<Vec<AnyElem>> {
        let value = |term: &Term| {
            let roles = Roles::of_constant(term, reading.generator)?;
            let value = Evaluator::new(reading.k, &|symbol| roles.role_of(symbol)).evaluate(term)?;
            value.as_constant(reading.k).ok_or_else(|| term.place().error("expected an element of the field"))
        };
        let about =
            |i: usize, fault: Error| if self.0.len() > 1 { fault.about(&format!("entry {}", i + 1)) } else { fault };
        self.0.iter().enumerate().map(|(i, term)| value(term).map_err(|fault| about(i, fault))).collect()
    }
}

/// A modulus may be in a variable of any name.
pub fn parse_modulus(text: &str) -> Result<Term> {
    let is_variable = |word: &&str| {
        word.starts_with(char::is_alphabetic) && !["Pol", "Polrev", "Polynomial", "Mod", "R"].contains(word)
    };
    let variable = text.split(|c: char| !c.is_alphanumeric() && c != '_').find(is_variable);
    parse_whole(text, Environment::with_generator(variable), |parser| parser.modulus())
}

pub fn read_modulus(field: FieldName, text: &str) -> Result<FieldName> {
    with_modulus(field, &parse_modulus(text).map_err(|fault| fault.about("the modulus"))?)
}

/// Reads `7`, `3^2`, `GF(49)`, `F_7`, `Q(i)`, a declaration, or what a system prints for a field.
pub fn read_field(text: &str) -> Result<FieldName> {
    let read = || {
        if let Some(size) = spreadsheet_integer(text.trim()) {
            return FieldName::of_size(&size);
        }
        parse_whole(text, Environment::default(), |parser| {
            loop {
                let place = parser.place();
                let (names, value) = parser.statement()?;
                let _ = parser.take(";") || parser.take(".");
                match value {
                    _ if parser.peek(0).is_some() && !names.is_empty() => {}
                    Value::Formula(term)
                        if !matches!(term.node(), Node::Symbol(_)) || field_of(&[&term])?.is_none() =>
                    {
                        return FieldName::of_size(&term.integer()?);
                    }
                    Value::Formula(generator) => return Ok(field_of(&[&generator])?.expect("the symbol is declared")),
                    Value::Text(inner) => return read_field(&inner),
                    value => return value.field(&place),
                }
            }
        })
    };
    // As in GF(7)(t).
    let adjoined = text.trim().strip_suffix(')').and_then(|rest| rest.rsplit_once(")("));
    let has_letter = adjoined.is_some_and(|(_, letter)| letter.chars().all(char::is_alphabetic));
    let explained = |fault: Error| match has_letter {
        true => Error::input("a field of functions is not taken").with_remedy(Remedy::Family),
        false => fault,
    };
    read().map_err(|fault| explained(fault).about(&format!("the field {}", quoted(text.trim()))))
}
