//! The meanings of statements, in order, as far as they can be read.

use std::collections::HashMap;

use super::declaration::Declaration;
use super::environment::Environment;
use super::language::{Language, assigned_names, calls, is_among, is_constructor, words};
use super::parser::Parser;
use super::records::{Curves, Found, curves_in};
use super::remarks::looks_like_curve;
use super::scanner::outer_parts;
use super::statements::Statement;
use super::value::Value;
use crate::error::{Error, Result};

pub enum Meaning {
    Value(Value),
    /// Those of a list of curves, which are read one by one: so it may be long, and a bad one costs no other.
    Members(Curves),
    Declaration(Declaration),
}

pub struct Step {
    /// The place of its statement among all.
    pub index: usize,
    /// The first name that it assigns.
    pub name: Option<String>,
    pub meaning: Meaning,
    /// Whether it calls a constructor, and whether a later one uses a name that it assigns.
    pub constructs: bool,
    pub is_used: bool,
}

pub struct Steps {
    pub list: Vec<Step>,
    pub environment: Environment,
    /// The first statement that is not read, and why.
    pub unread: Option<(usize, Error)>,
    language: Language,
    /// The step that assigned each name last.
    origins: HashMap<String, usize>,
}

impl Steps {
    pub fn of(statements: &[Statement], language: Language, environment: Environment) -> Self {
        let mut steps = Self { list: Vec::new(), environment, unread: None, language, origins: HashMap::new() };
        steps.unread =
            statements.iter().enumerate().find_map(|(i, statement)| Some((i, steps.read(i, statement).err()?)));
        steps
    }

    fn read(&mut self, index: usize, statement: &Statement) -> Result<()> {
        let code = statement.code.trim();
        let name = assigned_names(code).map(str::to_owned);
        let meaning = if self.is_import(code) {
            return Ok(());
        } else if let Some(members) = self.members(statement) {
            self.mark_used(words(code));
            Meaning::Members(members)
        } else if let Some(declaration) = name.is_none().then(|| Declaration::read(code, false)).flatten() {
            Meaning::Declaration(declaration)
        } else {
            return self.evaluate(index, statement);
        };
        self.list.push(Step { index, name, meaning, constructs: calls(code).any(is_constructor), is_used: false });
        Ok(())
    }

    /// One that gives no name of a formula a value.
    fn is_import(&self, code: &str) -> bool {
        let is_harmless = |word: &str| word.len() > 1 && self.environment.get(word).is_none();
        let is_import =
            words(code).next().is_some_and(|first| is_among(first, "import from using") && code.starts_with(first));
        (code.starts_with("var(")
            && code.ends_with(')')
            && words(code).all(|word| self.environment.get(word).is_none()))
            || (is_import && words(code).all(is_harmless) && (!code.ends_with('*') || code.starts_with("from sage")))
    }

    fn mark_used<'a>(&mut self, names: impl Iterator<Item = &'a str>) {
        names.filter_map(|name| self.origins.get(name)).for_each(|i| self.list[*i].is_used = true);
    }

    /// A statement of print may have several parts, as in `f = x^5 + 1, h = x`.
    fn evaluate(&mut self, index: usize, statement: &Statement) -> Result<()> {
        let mut parser = Parser::new(&statement.code, statement.line, self.language, &mut self.environment);
        let mut parts = Vec::new();
        while parts.is_empty() || parser.peek(0).is_some() {
            let (names, value) = parser.statement()?;
            parts.push((names, value, std::mem::take(&mut parser.used), std::mem::take(&mut parser.has_constructed)));
            let _ = parser.take(",") || parser.take(".") || parser.take_words("and") || parser.take(";");
        }
        for (names, value, used, constructs) in parts {
            self.mark_used(used.iter().map(String::as_str));
            self.origins.extend(names.iter().map(|name| (name.clone(), self.list.len())));
            let (name, meaning) = (names.into_iter().next(), Meaning::Value(value));
            self.list.push(Step { index, name, meaning, constructs, is_used: false });
        }
        Ok(())
    }

    /// If the statement is a list of three or more curves, with or without a name.
    fn members(&self, statement: &Statement) -> Option<Curves> {
        let code = &statement.code;
        let list = if assigned_names(code).is_some() { code.split_once('=')?.1 } else { code };
        let inside =
            list.trim().trim_matches(['{', '}']).trim().strip_prefix('[')?.strip_suffix(']')?.trim_matches('*');
        // Magma's [R | …] puts every member in R.
        let (opening, inside) = match outer_parts(inside, b"|", 0)[..] {
            [universe, inside] => (format!("[{universe} |"), inside),
            _ => ("[".to_owned(), inside),
        };
        let parts = outer_parts(inside, b",", 0);
        if parts.len() < 3
            || !parts[..3].iter().all(|part| looks_like_curve(part))
            || outer_parts(list, b"+*", 0).len() > 1
        {
            return None;
        }
        let mut line = statement.line + code[..inside.as_ptr().addr() - code.as_ptr().addr()].matches('\n').count();
        let mut numbered = Vec::new();
        for part in parts.into_iter().filter(|part| !part.trim().is_empty()) {
            numbered.push((
                line + part[..part.len() - part.trim_start().len()].matches('\n').count(),
                part.trim().to_owned(),
            ));
            line += part.matches('\n').count();
        }
        let (language, mut environment) = (self.language, self.environment.clone());
        Some(Box::new(numbered.into_iter().flat_map(move |(line, member)| {
            let mut parser = Parser::new(&format!("{opening}{member}]"), line, language, &mut environment);
            let place = parser.place();
            match parser.whole(Parser::bracketed) {
                Ok(Value::List(items, _)) if items.len() == 1 => curves_in(&items[0], &place, parser.listing(false)),
                outcome => vec![Found {
                    line,
                    label: None,
                    curve: outcome.and_then(|value| value.mismatch("a curve", &place)),
                }],
            }
        })))
    }
}
