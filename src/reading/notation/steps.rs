//! The meanings of statements, in order, as far as they can be read.

use std::collections::HashMap;

use super::environment::Environment;
use super::language::{calls, is_among, is_constructor, words};
use super::naming::Declaration;
use super::parser::Parser;
use super::position::quoted;
use super::records::{Curves, Found};
use super::remarks::looks_like_curve;
use super::scanner::outer_parts;
use super::statement::assigned_name;
use super::statements::Statement;
use super::value::Value;
use crate::error::{Error, Result};

pub struct Step {
    /// The place of its statement among all.
    pub index: usize,
    /// The first name that it assigns.
    pub name: Option<String>,
    /// Its value, unless it is a list of curves; and what it would be as curves, or as a declaration.
    pub value: Option<Value>,
    pub curves: Curves,
    pub declaration: Option<Declaration>,
    /// Whether it calls a constructor, and whether a later one uses a name that it assigns.
    pub constructs: bool,
    pub is_used: bool,
}

pub struct Steps {
    pub list: Vec<Step>,
    pub environment: Environment,
    /// The step that assigned each name last.
    origins: HashMap<String, usize>,
}

/// A formula in quotes is the formula.
fn unquoted(code: &str) -> &str {
    let inside = code.trim().strip_prefix('"').and_then(|rest| rest.trim_end_matches([',', '.']).strip_suffix('"'));
    inside.filter(|inside| !inside.contains('"')).unwrap_or(code)
}

/// The LMFDB's labels are conductor, class, discriminant and number: `169.a.169.1`.
fn is_label(code: &str) -> bool {
    let (conductor, rest) = code.split_once('.').unwrap_or_default();
    conductor.parse::<u64>().is_ok() && rest.starts_with(char::is_lowercase) && !rest.contains(['^', '['])
}

impl Steps {
    pub fn new(environment: Environment) -> Self {
        Self { list: Vec::new(), environment, origins: HashMap::new() }
    }

    pub fn read(&mut self, index: usize, statement: &Statement) -> Result<()> {
        let (code, name) = (unquoted(&statement.code).trim(), assigned_name(&statement.code));
        let (curves, declaration): (Curves, _) = if self.is_import(code) {
            return Ok(());
        } else if is_among(words(code).next().unwrap_or(""), "for forprime while if def function procedure try") {
            return Err(Error::input("a loop, a branch or a definition is not read"));
        } else if is_label(code) {
            let why = "is a label of the LMFDB, and no table of curves is built in; give the equation";
            return Err(Error::input(format!("{} {why}", quoted(code))));
        } else if let Some(members) = self.members(statement, name.is_some()) {
            self.mark_used(words(code));
            (members, None)
        } else if let Some(declaration) = Declaration::read(code, false).filter(|_| name.is_none()) {
            (Box::new(std::iter::empty()), Some(declaration))
        } else {
            return self.evaluate(index, statement);
        };
        let constructs = calls(code).any(is_constructor);
        self.list.push(Step { index, name, value: None, curves, declaration, constructs, is_used: false });
        Ok(())
    }

    /// One that gives no name of a formula a value. Sage's `var` gives the letters the meaning that they have without it.
    fn is_import(&self, code: &str) -> bool {
        let is_import = is_among(code.split(' ').next().unwrap_or(""), "import from using")
            && words(code).all(|word| word.len() > 1)
            && (!code.ends_with('*') || code.starts_with("from sage"));
        (is_import || calls(code).eq(["var"])) && words(code).all(|word| self.environment.get(word).is_none())
    }

    fn mark_used<'a>(&mut self, names: impl Iterator<Item = &'a str>) {
        names.filter_map(|name| self.origins.get(name)).for_each(|i| self.list[*i].is_used = true);
    }

    /// A statement of print may have several parts, as in `f = x^5 + 1, h = x`.
    fn evaluate(&mut self, index: usize, statement: &Statement) -> Result<()> {
        let mut parser = Parser::new(unquoted(&statement.code), statement.lines[0], &mut self.environment);
        let mut parts = Vec::new();
        while parts.is_empty() || parser.peek(0).is_some() {
            let place = parser.place();
            let (names, value) = parser.statement()?;
            let (name, constructs) = (names.first().cloned(), std::mem::take(&mut parser.has_constructed));
            let curves = Box::new(parser.curves_in(&value, &place, name.is_some()).into_iter());
            let declaration = Declaration::of_assignment(name.as_deref().unwrap_or(""), &value);
            let step = Step { index, name, value: Some(value), curves, declaration, constructs, is_used: false };
            parts.push((step, names, std::mem::take(&mut parser.used)));
            let _ = parser.take(",") || parser.take(".") || parser.take_words("and") || parser.take(";");
        }
        for (step, names, used) in parts {
            self.mark_used(used.iter().map(String::as_str));
            self.origins.extend(names.into_iter().map(|name| (name, self.list.len())));
            self.list.push(step);
        }
        Ok(())
    }

    /// If the statement is a list of three or more curves. They are read one by one: so it may be long, and a bad one costs no other.
    fn members(&self, statement: &Statement, has_name: bool) -> Option<Curves> {
        let code = &statement.code;
        let list = if has_name { code.split_once('=')?.1 } else { code };
        let inside =
            list.trim().trim_matches(['{', '}']).trim().strip_prefix('[')?.strip_suffix(']')?.trim_matches('*');
        // Magma's [R | …] puts every member in R.
        let (universe, inside) = inside.split_at(inside.len() - outer_parts(inside, b"|", 0).pop()?.len());
        let parts = outer_parts(inside, b",", 0);
        if !parts.get(..3)?.iter().all(|part| looks_like_curve(part)) || outer_parts(list, b"+*", 0).len() > 1 {
            return None;
        }
        let breaks = |text: &str| text.matches('\n').count();
        let numbered = parts.iter().scan(
            statement.lines[0] + breaks(&code[..code.find('[')?]) + breaks(universe),
            |line, part| {
                *line += breaks(part);
                Some((*line - breaks(part.trim_start()), part.trim()))
            },
        );
        let members = numbered
            .filter(|(_, part)| !part.is_empty())
            .map(|(line, part)| (line, format!("[{}{}]", universe.trim(), unquoted(part))));
        let mut environment = self.environment.clone();
        Some(Box::new(Vec::from_iter(members).into_iter().flat_map(move |(line, member)| {
            let mut parser = Parser::new(&member, line, &mut environment);
            let place = parser.place();
            match parser.whole(Parser::bracketed) {
                Ok(list) => Vec::from_iter(
                    list.sequence().into_iter().flatten().flat_map(|item| parser.curves_in(item, &place, false)),
                ),
                Err(fault) => vec![Found { line, label: None, curve: Err(fault) }],
            }
        })))
    }
}
