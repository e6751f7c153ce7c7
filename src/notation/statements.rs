//! Cutting lines into statements. In Magma one ends at its semicolon; in other programs also with its line, unless that is plainly
//! unfinished; and in print as `wrapping` says.

use super::declaration::Declaration;
use super::language::{Language, RESULT, assigned_names};
use super::remarks::Remarks;
use super::scanner::{Line, depth_after, outer_parts};
use super::wrapping::{Relation, is_sign, relation, unclear_break};
use crate::error::Result;

#[derive(Clone, Debug)]
pub struct Statement {
    pub line: usize,
    pub code: String,
    pub starts_line: bool,
    /// The number of its last line.
    last_line: usize,
}

/// How the lines stand to each other.
#[derive(Clone, Copy)]
pub struct Layout {
    pub language: Language,
    /// Whether they are one record, so that a sign at a break can only continue it.
    pub is_record: bool,
}

impl Layout {
    /// For a statement whose brackets are all closed.
    fn relation(self, statement: &str, next: &Line) -> Relation {
        let (before, code) = (statement.trim_end(), next.code.trim_start());
        let is_print = !self.language.is_program() || before.trim_start().starts_with("Hyperelliptic Curve");
        match self.language {
            _ if before.ends_with('\\') && !before.ends_with("\\\\") => Relation::Continues,
            _ if is_print && self.is_record && (code.starts_with(is_sign) || before.ends_with(is_sign)) => {
                Relation::Continues
            }
            _ if is_print => relation(statement, &next.code, 0),
            Language::Magma => Relation::Continues,
            // Julia goes on after an operator. In Sage and GP that is an error, so nothing else can be meant.
            _ if before.ends_with(['+', '-', '*', '/', '^', '='])
                && !["++", "--", " *"].iter().any(|end| before.ends_with(end)) =>
            {
                Relation::Continues
            }
            _ => Relation::StartsAnother,
        }
    }

    /// Comments, and what a session printed, go to the remarks.
    pub fn statements(self, lines: &[Line], remarks: &mut Remarks) -> Result<Vec<Statement>> {
        let mut statements: Vec<Statement> = Vec::new();
        // Whether the last statement is still open, with how many brackets; and its prompt.
        let (mut is_open, mut depth, mut prompt) = (false, 0, None);
        for line in lines {
            let is_declaration =
                || !is_open && !self.language.is_program() && Declaration::read(&line.comment, true).is_some();
            if line.code.is_empty() && is_declaration() {
                statements.push(Statement::new(line.number, &line.comment, true));
                continue;
            }
            remarks.add(line.number, &line.comment);
            let last = statements.last();
            match last.filter(|_| is_open && depth == 0).map(|last| self.relation(&last.code, line)) {
                _ if line.code.is_empty() => continue,
                Some(Relation::Unclear) => return Err(unclear_break().about(&format!("line {}", line.number - 1))),
                Some(Relation::StartsAnother) => is_open = false,
                Some(Relation::Continues) | None => {}
            }
            if !is_open && self.is_output(line, prompt, last) {
                remarks.add(line.number, &line.code);
                continue;
            }
            for (i, part) in outer_parts(&line.code, b";", depth).into_iter().enumerate() {
                match statements.last_mut().filter(|_| is_open && i == 0) {
                    Some(last) => last.extend(part, line.number),
                    None if part.trim().is_empty() => is_open = false,
                    None => {
                        statements.push(Statement::new(line.number, part, i == 0));
                        (is_open, prompt) = (true, line.prompt.filter(|own| *own != RESULT));
                    }
                }
            }
            depth = depth_after(&line.code, depth);
        }
        match statements.last().filter(|last| is_open && self.language == Language::Magma && last.code.contains("\n-"))
        {
            Some(last) => Err(unclear_break().about(&format!("line {}", last.line))),
            None => Ok(statements),
        }
    }

    /// Whether a session printed a line, in answer to the last statement. Only Julia and GAP print an assignment without a label.
    fn is_output(self, line: &Line, prompt: Option<&str>, last: Option<&Statement>) -> bool {
        let is_silent =
            last.is_some_and(|last| assigned_names(&last.code).is_some()) && !matches!(prompt, Some("julia>" | "gap>"));
        self.language.is_program() && prompt.is_some() && line.prompt.map_or(!is_silent, |own| own == RESULT)
    }
}

impl Statement {
    fn new(line: usize, code: &str, starts_line: bool) -> Self {
        Self { line, code: code.to_owned(), starts_line, last_line: line }
    }

    /// A backslash joins lines even inside a number.
    fn extend(&mut self, code: &str, line: usize) {
        if self.code.ends_with('\\') && !self.code.ends_with("\\\\") {
            self.code.pop();
        } else {
            self.code.extend(std::iter::repeat_n('\n', line - std::mem::replace(&mut self.last_line, line)));
        }
        self.code.push_str(code);
    }
}
