//! Cutting lines of code into statements, by the rule of their language. A loop, a branch or a definition is
//! one statement, with all that it holds.

use std::collections::VecDeque;

use super::language::{Language, StatementEnd, assignment_sign};
use super::place::too_many_bytes;
use super::scanner::{Code, outside_strings};
use super::wrapping::{self, Relation, indentation, is_sign};
use crate::error::Error;
use crate::limits;

/// A bracket that is not closed within this many lines is a slip, and costs only its own line.
const MOST_OPEN_LINES: usize = 2000;
/// Stands for the rest of a line or a statement that is too long. That could do anything.
pub const CUT_SHORT: char = '…';
const PRINTED_CURVE: &str = "Hyperelliptic Curve";

#[derive(Clone, Debug)]
pub struct Line {
    pub number: usize,
    pub code: Code,
    /// As it was written.
    pub text: String,
    /// Why it cannot be read, whatever it says.
    pub fault: Option<Error>,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub line: usize,
    pub code: String,
    /// Its lines as they were written, unless it shares one with another statement.
    pub text: Option<String>,
    /// Whether a session printed it, in answer to a prompt.
    pub is_output: bool,
    pub fault: Option<Error>,
}

/// The statement that is being collected.
#[derive(Default)]
struct Open {
    lines: Vec<Line>,
    code: String,
    /// Whether it starts with the first of those lines.
    starts_line: bool,
    brackets: usize,
    /// How many of the lines had come when the outermost bracket was opened.
    lines_before_bracket: usize,
    /// The commas directly inside that bracket.
    commas: usize,
    /// The words that close its blocks, from the outermost.
    closing_words: Vec<&'static str>,
    is_indented_block: bool,
    /// Whether a line was joined to it that only a semicolon at its end can justify.
    needs_semicolon: bool,
    fault: Option<Error>,
}

#[derive(Default)]
pub struct Cutter {
    pub language: Language,
    /// Whether the text is meant to hold one curve, so that a sign at a break can only continue it.
    pub has_one_curve: bool,
    open: Option<Open>,
    /// Whether the last statement was typed at a prompt, and prints something.
    awaits_output: bool,
    pub statements: VecDeque<Statement>,
}

fn unclear_break() -> Error {
    Error::input(
        "the line after this one starts with a sign, and could continue it or be another curve; end a continued line with its sign, and write no space after the sign that starts a curve",
    )
}

fn first_word(code: &str) -> &str {
    code.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("")
}

impl Cutter {
    /// Whether the next line would start a statement of the user's.
    pub fn is_idle(&self) -> bool {
        self.open.is_none() && !self.awaits_output
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// Whether the statement so far cannot end here.
    pub fn needs_more(&self) -> bool {
        self.open.as_ref().is_some_and(|open| {
            open.brackets > 0
                || !open.closing_words.is_empty()
                || open.is_indented_block
                || open.code.ends_with('\\')
                || open.lines.last().is_some_and(|last| last.code.is_held_open)
        })
    }

    /// Gives up the code of a statement whose first bracket is still open, and has more members than this.
    pub fn take_long_list(&mut self, members: usize, is_list: impl Fn(&str) -> bool) -> Option<(usize, String)> {
        let open = self.open.take_if(|open| open.brackets > 0 && open.commas > members && is_list(&open.code))?;
        Some((open.lines[0].number, open.code))
    }

    /// Ends the open statement, unless this line continues it.
    pub fn look_ahead(&mut self, next: &Code) {
        while let Some(relation) = self.relation(next) {
            let Some(open) = &mut self.open else { return };
            match relation {
                Relation::Continues => return,
                Relation::Unclear => {
                    open.fault.get_or_insert_with(unclear_break);
                    return;
                }
                Relation::StartsAnother => self.end_statement(),
            }
        }
    }

    fn relation(&mut self, next: &Code) -> Option<Relation> {
        let needs_more = self.needs_more();
        let open = self.open.as_mut()?;
        let (before, code) = (open.code.trim_end(), next.text.trim_start());
        if open.code.len() > limits::LINE_BYTES {
            open.fault = Some(too_many_bytes("statement"));
            open.code.push(CUT_SHORT);
            return Some(Relation::StartsAnother);
        } else if open.brackets > 0 && open.lines.len() - open.lines_before_bracket > MOST_OPEN_LINES {
            return Some(Relation::StartsAnother);
        } else if open.is_indented_block && open.brackets == 0 && !before.ends_with('\\') {
            let is_inside = code.is_empty() || indentation(&next.text) > indentation(&open.lines[0].code.text);
            return Some(if is_inside || next.prompt == Some("....:") {
                Relation::Continues
            } else {
                Relation::StartsAnother
            });
        } else if needs_more || next.prompt == Some("....:") {
            return Some(Relation::Continues);
        }
        let has_operator = |word: &str| self.language.operator(word).is_some();
        let last_word = before.rsplit([' ', '\n', ')']).next().unwrap_or("");
        let is_assignment = assignment_sign(before.trim_start()).is_some();
        let printed = || wrapping::relation(&open.code, &next.text);
        Some(match self.language.agreed(|table| table.statement_end) {
            _ if open.code.trim_start().starts_with(PRINTED_CURVE) && next.prompt.is_none() => printed(),
            Some(StatementEnd::Semicolon) => {
                // Only a statement that lacks its semicolon is followed by an operand.
                let starts_operand = code.starts_with(|c: char| c.is_alphanumeric() || "([{<\"".contains(c))
                    && !has_operator(first_word(code))
                    && !["where", "select", "else", "eq", "ne", "and", "or", "join", "in"].contains(&first_word(code));
                let ends_operand = before.ends_with(|c: char| c.is_alphanumeric() || ")]}>\"".contains(c))
                    && !has_operator(last_word)
                    && !["print", "where", "select", "else", "is"].contains(&last_word);
                open.needs_semicolon |= ends_operand && code.starts_with(is_sign);
                let is_call = code.starts_with(['(', '[']) && is_assignment;
                let is_another = ends_operand && starts_operand && !is_call && printed() != Relation::Continues;
                if is_another { Relation::StartsAnother } else { Relation::Continues }
            }
            Some(StatementEnd::Unmarked)
                if self.has_one_curve && (code.starts_with(is_sign) || before.ends_with(['+', '-', '−', ','])) =>
            {
                Relation::Continues
            }
            Some(StatementEnd::Unmarked) => match printed() {
                Relation::StartsAnother if is_assignment && code.starts_with(is_sign) => Relation::Unclear,
                relation => relation,
            },
            _ if ["++", "--", "import *"].iter().any(|end| before.ends_with(end)) => Relation::StartsAnother,
            _ if before.ends_with('=') => Relation::Continues,
            // Julia goes on after an operator. In Sage and GP that is an error, so nothing else can be meant.
            _ if is_assignment && before.ends_with(|c| is_sign(c) || "*/^%÷".contains(c)) => Relation::Continues,
            // The language reads two statements. But the second is then idle, so a wrapped line is more likely.
            _ if is_assignment && code.starts_with(is_sign) => Relation::Unclear,
            _ if next.prompt.is_some() || code.starts_with("with ") => Relation::StartsAnother,
            _ => printed(),
        })
    }

    pub fn push(&mut self, line: Line) {
        self.look_ahead(&line.code);
        if self.open.is_none() {
            let code = line.code.text.trim_start();
            self.awaits_output &= line.code.prompt.is_none();
            if code.is_empty() && line.fault.is_none() {
                return;
            } else if self.awaits_output && !code.starts_with(PRINTED_CURVE) {
                let output =
                    Statement { line: line.number, code: String::new(), text: None, is_output: true, fault: None };
                return self.statements.push_back(output);
            }
        }
        let mut rest = line.code.text.as_str();
        loop {
            let starts_line = rest.len() == line.code.text.len();
            let open = self.open.get_or_insert_with(|| Open { starts_line, ..Open::default() });
            // The text is kept for a statement that starts its line, and so is copied once.
            let text = if starts_line { line.text.clone() } else { String::new() };
            let code = Code { text: if starts_line { rest.to_owned() } else { String::new() }, ..line.code };
            open.lines.push(Line { number: line.number, code, text, fault: None });
            open.fault = open.fault.take().or(line.fault.clone());
            let Some(end) = open.extend(rest, self.language) else { return };
            rest = rest[end..].trim_start_matches([';', ' ']);
            open.starts_line &= rest.is_empty();
            open.needs_semicolon = false;
            self.end_statement();
            if rest.is_empty() {
                return;
            }
        }
    }

    /// Ends the open statement, as the end of the text does.
    pub fn finish(&mut self) {
        while self.open.is_some() {
            self.end_statement();
        }
    }

    fn end_statement(&mut self) {
        let Some(mut open) = self.open.take() else { return };
        let mut swallowed = Vec::new();
        if open.brackets > 0
            && open.lines.len() > open.lines_before_bracket
            && open.closing_words.is_empty()
            && !self.has_one_curve
        {
            swallowed = open.lines.split_off(open.lines_before_bracket);
            let end = open.code.match_indices('\n').nth(open.lines.len() - 1).map_or(open.code.len(), |(end, _)| end);
            open.code.truncate(end);
        }
        let first = &open.lines[0];
        let is_output = self.awaits_output && first.code.prompt.is_none();
        if first.code.prompt.is_some() && self.language.is_program() {
            let is_silent = assignment_sign(open.code.trim_start()).is_some()
                && !self.language.any(|table| table.prints_assignments);
            self.awaits_output = !is_silent;
        }
        let text = open.starts_line.then(|| open.lines.iter().map(|line| &*line.text).collect::<Vec<_>>().join("\n"));
        let fault = open.fault.or_else(|| open.needs_semicolon.then(unclear_break));
        self.statements.push_back(Statement { line: first.number, code: open.code, text, is_output, fault });
        swallowed.into_iter().for_each(|line| self.push(line));
    }
}

impl Open {
    /// Appends code up to the semicolon that ends the statement, and gives the place of that.
    fn extend(&mut self, code: &str, language: Language) -> Option<usize> {
        let blocks = || language.tables().flat_map(|table| table.blocks);
        let is_new = self.code.is_empty();
        self.is_indented_block |= is_new
            && code.contains(':')
            && !code.contains(":=")
            && blocks().any(|block| *block == (first_word(code), None));
        // In GP, the body of `f(x) = a; b` is the rest of the line.
        let head = if is_new { code } else { &self.code }.split('=').next().unwrap_or("").trim();
        let is_function = head.ends_with(')')
            && head.matches('(').count() == 1
            && language.all(|table| table.functions_share_names && table.blocks.is_empty());
        let is_function = is_function && (code.contains('=') || !is_new);

        let mut end = None;
        let mut word_start = 0;
        let mut brackets = self.brackets;
        for (i, byte, depth) in outside_strings(code, &mut brackets).chain([(code.len(), b'\n', 0)]) {
            if byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii() {
                continue;
            }
            let word = &code[word_start..i];
            if depth == 0 && !word.is_empty() && self.brackets == 0 && !self.is_indented_block {
                let follows_end = code[..word_start].trim_end().ends_with("end");
                if self.closing_words.last() == Some(&word) {
                    self.closing_words.pop();
                } else if !follows_end && byte != b'<' {
                    self.closing_words
                        .extend(blocks().find_map(|(opening, closing)| closing.filter(|_| *opening == word)));
                }
            }
            word_start = i + 1;
            match byte {
                b'(' | b'[' | b'{' if depth == 0 => {
                    (self.brackets, self.lines_before_bracket, self.commas) = (1, self.lines.len(), 0)
                }
                b')' | b']' | b'}' if depth == 0 => self.brackets = 0,
                b',' if depth == 1 => self.commas += 1,
                b';' if depth == 0
                    && self.closing_words.is_empty()
                    && !self.is_indented_block
                    && !is_function
                    && !code[..i].ends_with('\\') =>
                {
                    end = Some(i);
                    break;
                }
                _ => {}
            }
        }
        self.brackets = brackets;
        let code = &code[..end.unwrap_or(code.len())];
        match self.code.strip_suffix('\\').filter(|before| !before.ends_with('\\')) {
            // Magma breaks long numbers with a backslash.
            Some(before) if before.ends_with(char::is_alphanumeric) => {
                self.code.pop();
                self.code.push_str(code.trim_start());
            }
            Some(_) => {
                self.code.pop();
                self.code.extend(["\n", code]);
            }
            None if is_new => self.code.push_str(code),
            None => self.code.extend(["\n", code]),
        }
        end
    }
}
