//! Texts that hold one field, one modulus, or elements.

use super::curve_text::{CurveText, Kind};
use super::environment::Environment;
use super::field_name::FieldName;
use super::naming::{Declaration, with_modulus};
use super::parser::Parser;
use super::position::quoted;
use super::remarks::topics;
use super::scanner::{Scanner, outer_parts};
use super::spreadsheet::spreadsheet_integer;
use super::term::{ListOrder, Node, Term};
use super::value::Value;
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
    environment.language = scanner.language();
    Parser::new(&code.join("\n"), 1, &mut environment).whole(rule)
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
    // In `(a) + (b)` the first bracket closes early.
    inside.filter(|_| outer_parts(text, b")]", 0).len() == 2).map_or(members(text), members)
}

/// A list of elements, as [`outer_members`] cuts it. They are held as the coefficients of a polynomial, whose field is found as a curve's.
pub fn read_elements(text: &str, generator: &str) -> Result<CurveText> {
    let items = outer_members(text).into_iter().map(|member| parse_formula(member.trim().trim_matches('"'), generator));
    let items = items.collect::<Result<Vec<_>>>()?;
    let place = items[0].place().clone();
    CurveText::new(Term::new(Node::Coefficients(items, ListOrder::ASCENDING), place)?, Kind::Polynomials, None)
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
    let last_statement = |parser: &mut Parser<'_>| loop {
        let place = parser.place();
        let (names, value) = parser.statement()?;
        let _ = parser.take(";") || parser.take(".");
        return match value {
            _ if parser.peek(0).is_some() && !names.is_empty() => continue,
            Value::Formula(term) => match term.as_symbol().and(Declaration::of_terms([&term])?.field) {
                Some(of_generator) => Ok(of_generator),
                None => FieldName::of_size(&term.integer()?),
            },
            Value::Text(inner) => read_field(&inner),
            value => value.field(&place),
        };
    };
    // As in GF(7)(t).
    let adjoined = text.trim().strip_suffix(')').and_then(|rest| rest.rsplit_once(")("));
    let field = match spreadsheet_integer(text.trim()) {
        Some(size) => FieldName::of_size(&size),
        None if adjoined.is_some_and(|(_, letter)| letter.chars().all(char::is_alphabetic)) => {
            Err(Error::input("a field of functions is not taken").with_remedy(Remedy::Family))
        }
        None => parse_whole(text, Environment::default(), last_statement),
    };
    field.map_err(|fault| fault.about(&format!("the field {}", quoted(text.trim()))))
}
