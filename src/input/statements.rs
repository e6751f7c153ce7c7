//! Cutting a text of statements into records.
//!
//! A plain row goes to the workers as it is. Any other line may change the meaning of later ones, so
//! it is read here, in order.

use std::collections::VecDeque;
use std::sync::Arc;

use super::batch::Content;
use super::cells::unquoted;
use super::columns::{Choice, Columns};
use super::lines::{Ahead, Line, Lines};
use super::lists::{self, List};
use super::plain_rows::{is_plain, starts_row};
use super::scope::Scope;
use super::source::Wait;
use super::table::{Style, Table};
use crate::error::{Error, Result};
use crate::notation::wrapping::{Relation, relation};
use crate::notation::{Declarations, Environment, Found, Marks, Origin, Statement, StatementEnd, Text};
use crate::report::RowId;

/// A list with more members than this is not held whole.
const MOST_HELD_MEMBERS: usize = 200;

/// A record whose bytes have been appended, and its line; or why there is none.
pub enum Cut {
    Record(usize, Content),
    /// The scope or the table has changed, so the batch must end.
    Change,
    End,
    Later,
}

pub struct Statements {
    text: Text,
    pub scope: Option<Arc<Scope>>,
    /// The revision of the declarations in the scope.
    revision: usize,
    /// Whether nothing is pending, and a line ends a row.
    is_settled: bool,
    has_passed_rows: bool,
    /// The columns of the members of the current list, if they have any.
    pub table: Option<Arc<Table>>,
    list: Option<List>,
    /// From the LMFDB's lists `columns` and `labels`, which describe the list `data`.
    column_names: Vec<String>,
    labels: VecDeque<String>,
    is_download: bool,
    has_ended: bool,
    /// Whether the last statement was passed on before the next line had come; and its last line.
    is_hurried: bool,
    last_code: String,
    choices: Vec<Choice>,
    pub notes: Vec<String>,
}

impl Statements {
    pub fn new(marks: Marks, environment: Environment, choices: &[Choice]) -> Self {
        Self {
            text: Text::new(marks, Declarations::new(environment), Origin::File),
            scope: None,
            revision: 0,
            is_settled: false,
            has_passed_rows: false,
            table: None,
            list: None,
            column_names: Vec::new(),
            labels: VecDeque::new(),
            is_download: false,
            has_ended: false,
            is_hurried: false,
            last_code: String::new(),
            choices: choices.to_vec(),
            notes: Vec::new(),
        }
    }

    /// Reads a comment, or a title. Either may declare the field. Tells whether it did.
    pub fn read_aside(&mut self, text: &str, is_title: bool) -> bool {
        self.is_download |= text.contains("downloaded from the LMFDB");
        let field = text
            .rsplit_once(" over ")
            .filter(|_| is_title)
            .map(|(_, field)| format!("# field {}", field.trim_end_matches([',', ';', ':', '\t', ' ', '"'])));
        let declares = self.text.script.declarations.read_directive(field.as_deref().unwrap_or(text));
        if declares {
            self.update_scope(None);
        }
        declares
    }

    fn update_scope(&mut self, named_on: Option<usize>) {
        let declarations = &self.text.script.declarations;
        self.revision = declarations.revision;
        let scope = Scope {
            declarations: declarations.for_plain_rows(),
            language: self.text.language(),
            named_on: named_on.or(self.scope.as_ref().and_then(|scope| scope.named_on)),
        };
        self.scope =
            (!scope.is_blank() || scope.named_on.is_some() || scope.language.is_program()).then(|| Arc::new(scope));
    }

    /// In a program, a line of numbers is a value like any other.
    #[inline]
    fn is_row(&self, line: &[u8]) -> bool {
        is_plain(line) && (!self.text.language().is_program() || line.contains(&b'x') && line.contains(&b'^'))
    }

    /// Appends the bytes of the next record.
    #[inline]
    pub fn next(&mut self, lines: &mut Lines, bytes: &mut Vec<u8>, wait: Wait) -> Result<Cut> {
        if self.is_settled
            && let Ahead::Line(line) = lines.line_at(0, wait)
        {
            let row = lines.bytes(&line);
            if row.starts_with(b"{\"") && !self.text.language().is_program() {
                return Ok(self.pass_line(lines, &line, bytes, Content::Json));
            } else if self.is_row(row) && (starts_row(&lines.rest()[line.end..]) || is_followed_by_row(lines, &line)) {
                return Ok(self.pass_line(lines, &line, bytes, Content::Line));
            }
        }
        let cut = self.next_in_general(lines, bytes, wait);
        let script = &self.text.script;
        self.is_settled = self.text.is_idle()
            && self.text.cutter.statements.is_empty()
            && script.found.is_empty()
            && !script.has_waiting()
            && script.declarations.revision == self.revision
            && self.list.is_none()
            && !self.is_hurried
            && !self.has_ended
            && !self.text.language().any(|table| table.statement_end == StatementEnd::Semicolon);
        cut
    }

    #[inline]
    fn pass_line(&mut self, lines: &mut Lines, line: &Line, bytes: &mut Vec<u8>, content: Content) -> Cut {
        bytes.extend_from_slice(lines.bytes(line));
        let number = lines.number;
        lines.take(line);
        self.has_passed_rows = true;
        Cut::Record(number, content)
    }

    /// Each turn does the first thing that is due.
    fn next_in_general(&mut self, lines: &mut Lines, bytes: &mut Vec<u8>, wait: Wait) -> Result<Cut> {
        loop {
            let cut = if let Some(found) = self.text.script.found.front() {
                let is_first_to_name = self.scope.as_ref().is_none_or(|scope| scope.named_on.is_none())
                    && found
                        .curve
                        .as_ref()
                        .is_ok_and(|curve| curve.field.as_ref().is_some_and(|field| !field.is_rational()));
                if is_first_to_name {
                    self.update_scope(Some(found.line));
                    return Ok(Cut::Change);
                }
                let Found { line, label, curve, text } = self.text.script.found.pop_front().expect("there is one");
                bytes.extend(text.iter().flat_map(|text| text.trim_end().bytes()));
                let id = label.map(|label| RowId::text(&label));
                Some(Cut::Record(line, Content::Read { curve: Box::new(curve), id, stands_alone: text.is_some() }))
            } else if self.text.script.declarations.revision != self.revision {
                self.update_scope(None);
                Some(Cut::Change)
            } else if let Some(statement) = self.text.next_statement() {
                self.read_statement(statement, bytes)
            } else if let Some(list) = self.list.take_if(|list| !list.members.is_empty() || list.rest.is_some()) {
                self.next_member(list, bytes, lines.number - 1)?
            } else if self.has_ended {
                Some(Cut::End)
            } else {
                self.await_line(lines, bytes, wait)?
            };
            if let Some(cut) = cut {
                return Ok(cut);
            }
        }
    }

    fn read_statement(&mut self, statement: Statement, bytes: &mut Vec<u8>) -> Option<Cut> {
        let is_whole_line = statement.text.as_ref().is_some_and(|text| text.trim_end() == statement.code.trim_end());
        let is_row = is_whole_line
            && statement.fault.is_none()
            && !statement.is_output
            && self.is_row(statement.code.trim_end().as_bytes());
        let script = &mut self.text.script;
        if is_row && !script.has_waiting() {
            bytes.extend_from_slice(statement.code.trim_end().as_bytes());
            self.has_passed_rows = true;
            return Some(Cut::Record(statement.line, Content::Line));
        } else if is_row && !script.language.is_program() {
            // The curves that were assigned to names come before this one.
            script.release_all();
            self.text.cutter.statements.push_front(statement);
        } else {
            script.read(&statement);
        }
        None
    }

    fn await_line(&mut self, lines: &mut Lines, bytes: &mut Vec<u8>, wait: Wait) -> Result<Option<Cut>> {
        // A writer that pauses may be waiting for its answer.
        let could_answer =
            !self.is_hurried && self.list.is_none() && !self.text.cutter.needs_more() && !self.last_code.is_empty();
        match lines.line_at(0, if could_answer && wait != Wait::No { Wait::Briefly } else { wait }) {
            Ahead::Line(line) => return self.read_line(lines, &line, bytes),
            Ahead::Later if wait == Wait::No => return Ok(Some(Cut::Later)),
            Ahead::Later if self.text.cutter.is_open() => self.text.cutter.finish(),
            Ahead::Later => {
                self.text.script.hurry();
                self.is_hurried = true;
            }
            Ahead::End if self.list.is_some() => {
                lines.take_failure().map_err(Error::input)?;
                return Err(Error::input("a list has no closing bracket, so the file may be cut short"));
            }
            Ahead::End if self.text.cutter.is_open() => self.text.cutter.finish(),
            Ahead::End => {
                self.has_ended = true;
                self.text.script.finish(self.has_passed_rows);
                self.notes.extend(self.text.script.note());
            }
        }
        Ok(None)
    }

    fn read_line(&mut self, lines: &mut Lines, line: &Line, bytes: &mut Vec<u8>) -> Result<Option<Cut>> {
        let number = lines.number;
        let (text, mut fault) = lines.text_or_start(line);
        if self.list.is_none() {
            self.text.look_ahead(&text);
            if !self.text.cutter.statements.is_empty() {
                return Ok(None);
            }
        }
        let is_idle = self.text.is_idle() && self.list.is_none();
        let is_object =
            text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']));
        if is_object && is_idle && !self.text.language().is_program() {
            self.last_code.clear();
            self.is_hurried = false;
            if self.text.script.has_waiting() {
                self.text.script.release_all();
                return Ok(None);
            }
            return Ok(Some(self.pass_line(lines, line, bytes, Content::Json)));
        } else if is_idle
            && !self.is_settled
            && !self.is_hurried
            && !self.last_code.is_empty()
            && self.is_row(text.as_bytes())
        {
            // The short path may take it.
            self.last_code.clear();
            return Ok(Some(Cut::Change));
        }
        lines.take(line);
        self.is_download |= is_idle && text.contains("downloaded from the LMFDB");
        let code = self.text.scan(&text);
        if std::mem::take(&mut self.is_hurried)
            && is_idle
            && relation(&self.last_code, &code.text) != Relation::StartsAnother
        {
            fault = Some(Error::input(
                "this line continues the one before, which came so much earlier that it was answered by itself",
            ));
        }
        self.last_code.clone_from(&code.text);
        if let Some(list) = &mut self.list {
            fault.map_or(Ok(()), |fault| Err(fault.about(&format!("line {number}"))))?;
            list.feed(&code.text, number);
            return Ok(None);
        }
        let opened = lists::opening(&code.text)
            .filter(|(name, inside)| is_idle && fault.is_none() && self.is_described(name, inside));
        if opened.is_some() {
            return self.open_list(&code.text, number);
        }
        self.text.push(number, &text, code, fault);
        match self.text.cutter.take_long_list(MOST_HELD_MEMBERS, lists::has_rows) {
            Some((first_line, code)) => self.open_list(&code, first_line),
            None => Ok(None),
        }
    }

    /// Whether a list is one of those that make up a download from the LMFDB.
    fn is_described(&self, name: &str, inside: &str) -> bool {
        let may_hold_strings = inside.trim_matches([' ', '\\']).is_empty() || inside.trim_start().starts_with('"');
        (["columns", "labels"].contains(&name) && may_hold_strings)
            || (name == "data" && (self.is_download || !self.column_names.is_empty() || !self.labels.is_empty()))
    }

    fn open_list(&mut self, code: &str, first_line: usize) -> Result<Option<Cut>> {
        let (name, inside) = lists::opening(code).expect("the code opens a list");
        let mut list = List::named(name);
        inside.split('\n').enumerate().for_each(|(i, code)| list.feed(code, first_line + i));
        self.text.script.forget_list(name, first_line);
        if !["columns", "labels"].contains(&name) && !self.column_names.is_empty() {
            let columns =
                Columns::new(&std::mem::take(&mut self.column_names), &self.choices, &[""; 0])?.ensure_curve()?;
            self.notes.push(columns.note("columns"));
            self.table = Some(Arc::new(Table { style: Style::Nested(b','), columns, header: None }));
        }
        self.list = Some(list);
        Ok(Some(Cut::Change))
    }

    /// Passes on the next member of a list, or ends the list.
    fn next_member(&mut self, mut list: List, bytes: &mut Vec<u8>, last_line: usize) -> Result<Option<Cut>> {
        let Some((line, member)) = list.members.pop_front() else {
            let rest = list.rest.unwrap_or_default();
            if list.name != "labels" && list.name != "columns" && !self.labels.is_empty() {
                return Err(Error::input(
                    "the list `labels` is longer than the list of curves, so the ids may be wrong",
                ));
            } else if !rest.is_empty() && !rest.starts_with(';') {
                return Err(Error::input(format!(
                    "line {last_line}: what follows a long list is not read, so its members may not be the curves"
                )));
            }
            let code = self.text.scan(&rest);
            self.text.push(last_line, "", code, None);
            self.table = None;
            return Ok(Some(Cut::Change));
        };
        let mut cut = None;
        match &*list.name {
            "columns" => self.column_names.push(unquoted(&member).to_owned()),
            "labels" => self.labels.push_back(unquoted(&member).to_owned()),
            _ if self.table.is_some() || (list.universe.is_none() && is_plain(member.as_bytes())) => {
                bytes.extend_from_slice(if self.table.is_some() { lists::inside(&member) } else { &member }.as_bytes());
                self.has_passed_rows = true;
                cut =
                    Some(Cut::Record(line, Content::Member(self.labels.pop_front().map(|label| RowId::text(&label)))));
            }
            // It may use any name that has been assigned.
            _ => self.text.script.read_member(&member, line, list.universe.as_deref(), self.labels.pop_front()),
        }
        self.list = Some(list);
        Ok(cut)
    }
}

/// Whether the line after a plain row has come, and is a row of its own though it starts with a sign.
fn is_followed_by_row(lines: &mut Lines, row: &Line) -> bool {
    let Ahead::Line(next) = lines.line_at(row.end, Wait::No) else { return false };
    match [row, &next].map(|line| std::str::from_utf8(lines.bytes(line))) {
        [Ok(row), Ok(next)] => is_plain(next.as_bytes()) && relation(row, next) == Relation::StartsAnother,
        _ => false,
    }
}
