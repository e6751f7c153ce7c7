//! Cutting lines into statements. In Magma one ends at its semicolon; in other programs also with its line, unless that is plainly
//! unfinished; and in print as `wrapping` says.

use super::language::{Language, RESULT};
use super::naming::Declaration;
use super::remarks::Remarks;
use super::scanner::{Line, depth_after, outer_parts};
use super::statement::assigned_name;
use super::wrapping::{Relation, is_sign, relation};
use crate::error::{Error, Result};

#[derive(Clone, Debug)]
pub struct Statement {
    /// Its first and its last line.
    pub lines: [usize; 2],
    pub code: String,
    pub starts_line: bool,
}

fn unclear_break(line: usize) -> Error {
    let advice = "end a continued line with its sign, and write no space after the sign that starts a curve";
    Error::input(format!(
        "line {line} starts with a sign, and could continue the one before or be another curve; {advice}"
    ))
}

/// A backslash joins lines even inside a number.
fn without_backslash(code: &str) -> Option<&str> {
    code.strip_suffix('\\').filter(|rest| !rest.ends_with('\\'))
}

/// How a line stands to a statement whose brackets are all closed.
fn continuation(statement: &str, line: &str, language: Language) -> Relation {
    let is_print = !language.is_program() || statement.trim_start().starts_with("Hyperelliptic Curve");
    // Julia goes on after an operator. In Sage and GP that is an error, so nothing else can be meant.
    let is_unfinished = statement.ends_with(['+', '-', '*', '/', '^', '=']) && !statement.ends_with("import *");
    match () {
        () if without_backslash(statement).is_some() => Relation::Continues,
        () if is_print => match relation(statement, line, 0) {
            Relation::StartsAnother if line.starts_with(is_sign) && assigned_name(statement).is_some() => {
                Relation::Unclear
            }
            relation => relation,
        },
        () if language == Language::Magma || is_unfinished => Relation::Continues,
        () => Relation::StartsAnother,
    }
}

/// Comments, and what a session printed, go to the remarks.
pub fn statements(lines: &[Line], language: Language, remarks: &mut Remarks) -> Result<Vec<Statement>> {
    let mut statements: Vec<Statement> = Vec::new();
    // Whether the last statement is still open, with how many brackets; and its prompt.
    let (mut is_open, mut depth, mut prompt) = (false, 0, None);
    for line in lines {
        let new = |code: &str, starts_line| Statement { lines: [line.number; 2], code: code.to_owned(), starts_line };
        line.fault.clone().map_or(Ok(()), |fault| Err(fault.about(&format!("line {}", line.number))))?;
        if line.code.is_empty()
            && !is_open
            && !language.is_program()
            && Declaration::read(&line.comment, true).is_some()
        {
            statements.push(new(&line.comment, true));
            continue;
        }
        remarks.add(line.number, &line.comment);
        let last = statements.last().map_or("", |last| &last.code);
        match (is_open && depth == 0).then(|| continuation(last, &line.code, language)) {
            _ if line.code.is_empty() => continue,
            Some(Relation::Unclear) => return Err(unclear_break(line.number)),
            Some(Relation::StartsAnother) => is_open = false,
            Some(Relation::Continues) | None => {}
        }
        // Only Julia and GAP print an assignment without a label.
        let prints = || assigned_name(last).is_none() || matches!(prompt, Some("julia>" | "gap>"));
        if !is_open && language.is_program() && prompt.is_some() && line.prompt.map_or_else(prints, |own| own == RESULT)
        {
            remarks.add(line.number, &line.code);
            continue;
        }
        for (i, part) in outer_parts(&line.code, b";", depth).into_iter().enumerate() {
            if let Some(last) = statements.last_mut().filter(|_| is_open && i == 0) {
                let breaks = "\n".repeat(line.number - std::mem::replace(&mut last.lines[1], line.number));
                let length = without_backslash(&last.code).map(str::len);
                last.code.truncate(length.unwrap_or(last.code.len()));
                last.code.extend([if length.is_some() { "" } else { &breaks }, part]);
            } else {
                is_open = !part.trim().is_empty();
                statements.extend(is_open.then(|| new(part, i == 0)));
                prompt = line.prompt.filter(|own| *own != RESULT);
            }
        }
        depth = depth_after(&line.code, depth);
    }
    // Without its semicolon, it may be two rows of a list.
    match statements.last().filter(|last| is_open && language == Language::Magma && last.code.contains("\n-")) {
        Some(last) => Err(unclear_break(last.lines[1])),
        None => Ok(statements),
    }
}
