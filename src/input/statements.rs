//! Cutting a text of statements into records.
//!
//! A plain row goes to the workers as it is. Any other line may change the meaning of later ones, so
//! it is read here, in order.

use std::collections::VecDeque;
use std::sync::Arc;

use super::batch::Content;
use super::columns::{Choice, Columns};
use super::lines::{Ahead, Line, Lines, text_of};
use super::lists::{self, List};
use super::source::Wait;
use super::table::{Style, Table};
use crate::error::{Error, Result};
use crate::limits;
use crate::notation::wrapping::{Relation, depth_change, relation};
use crate::notation::{CurveText, Environment, Found, Origin, Scope, Script, code_of};
use crate::report::RowId;

/// A bracket that is not closed within this many lines is a slip, and costs only its own line.
const MOST_OPEN_LINES: usize = 2000;

/// A record whose bytes have been appended, and its line; or why there is none.
pub enum Cut {
    Record(usize, Content),
    /// The scope or the table has changed, so the batch must end.
    Change,
    End,
    Later,
}

pub struct Statements {
    script: Script,
    pub scope: Option<Arc<Scope>>,
    /// The columns of the members of the current list, if they have any.
    pub table: Option<Arc<Table>>,
    /// With the text of their statement.
    found: VecDeque<(Found, Arc<str>)>,
    list: Option<List>,
    /// From the LMFDB's lists `columns` and `labels`, which describe the list `data`.
    column_names: Option<Vec<String>>,
    labels: VecDeque<String>,
    /// The LMFDB ends a download with functions that make curves of its data.
    is_download: bool,
    has_ended: bool,
    /// The last statement, if it was passed on before the next line had come.
    hurried: Option<String>,
    choices: Vec<Choice>,
    pub notes: Vec<String>,
}

/// Whether a line has only what a plain row has, with as many closing brackets as opening ones.
#[inline]
fn is_plain(line: &[u8]) -> bool {
    let body =
        line.strip_prefix(b"y^2").map_or(line, |rest| memchr::memchr(b'=', rest).map_or(line, |i| &rest[i + 1..]));
    let head = &line[..line.len() - body.len()];
    let survey = |bytes: &[u8]| {
        // Sums of bytes, without a branch, so that the compiler takes many at once.
        bytes.iter().fold([0u8; 3], |[others, depth, commas], &byte| {
            let is = |c: u8| u8::from(byte == c);
            let is_plain = u8::from(byte.wrapping_sub(b'(') < 18) & (is(b'.') ^ 1)
                | is(b' ')
                | is(b'x')
                | is(b'y')
                | is(b'a')
                | is(b'^')
                | is(b'[')
                | is(b']');
            [
                others | (is_plain ^ 1),
                depth.wrapping_add(is(b'(') + is(b'[')).wrapping_sub(is(b')') + is(b']')),
                commas.wrapping_add(is(b',')),
            ]
        })
    };
    let [others, depth, commas] = survey(body);
    let is_one_curve =
        commas <= 1 || (body.starts_with(b"[[") && !body.starts_with(b"[[[") && memchr::memchr(b'x', body).is_none());
    let is_closed = matches!(body.last(), Some(b'0'..=b'9' | b'x' | b'a' | b')' | b']'));
    others == 0
        && depth == 0
        && is_one_curve
        && is_closed
        && !line.starts_with(b"/")
        && (head.len() <= 5 || survey(&head[..head.len() - 1])[..2] == [0, 0])
}

/// Whether the next bytes surely start another row, whatever came before.
#[inline]
fn starts_row(next: &[u8]) -> bool {
    matches!(next.first(), Some(b'0'..=b'9' | b'x' | b'y' | b'(' | b'[' | b'{' | b'\n'))
}

impl Statements {
    pub fn new(generator: Option<&str>, choices: &[Choice]) -> Self {
        Self {
            script: Script::new(Environment::with_generator(generator), Origin::File),
            scope: None,
            table: None,
            found: VecDeque::new(),
            list: None,
            column_names: None,
            labels: VecDeque::new(),
            is_download: false,
            has_ended: false,
            hurried: None,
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
        let declares = self.script.read_directive(field.as_deref().unwrap_or(text));
        if declares {
            self.update_scope(None);
        }
        declares
    }

    fn update_scope(&mut self, named_on: Option<usize>) {
        let scope = Scope {
            named_on: named_on.or(self.scope.as_ref().and_then(|scope| scope.named_on)),
            ..self.script.scope()
        };
        self.scope = (!scope.is_blank() || scope.named_on.is_some()).then(|| Arc::new(scope));
    }

    /// Appends the bytes of the next record.
    #[inline]
    pub fn next(&mut self, lines: &mut Lines, bytes: &mut Vec<u8>, wait: Wait) -> Result<Cut> {
        let is_settled = self.found.is_empty()
            && self.list.is_none()
            && self.hurried.is_none()
            && !self.has_ended
            && !self.script.has_waiting();
        if is_settled && let Ahead::Line(line) = lines.line_at(0, wait) {
            let row = lines.bytes(&line);
            let is_object = row.starts_with(b"{\"");
            if is_object || (starts_row(&lines.rest()[line.end..]) && is_plain(row)) {
                bytes.extend_from_slice(row);
                let number = lines.number;
                lines.take(&line);
                return Ok(Cut::Record(number, if is_object { Content::Json } else { Content::Line }));
            }
        }
        self.next_in_general(lines, bytes, wait)
    }

    fn next_in_general(&mut self, lines: &mut Lines, bytes: &mut Vec<u8>, wait: Wait) -> Result<Cut> {
        loop {
            if let Some((Found { line, curve, stands_alone }, text)) = self.found.pop_front() {
                bytes.extend_from_slice(if stands_alone { text.as_bytes() } else { &[] });
                return Ok(Cut::Record(line, Content::Read { curve: Box::new(curve), stands_alone }));
            } else if self.list.is_some() {
                return self.next_member(lines, bytes);
            } else if self.has_ended {
                return Ok(Cut::End);
            }
            match lines.line_at(0, wait) {
                Ahead::Later => return Ok(Cut::Later),
                Ahead::End => {
                    self.has_ended = true;
                    self.script.finish();
                    self.collect("");
                }
                Ahead::Line(line) => {
                    if let Some(cut) = self.read_line(lines, &line, bytes)? {
                        return Ok(cut);
                    }
                }
            }
        }
    }

    fn collect(&mut self, text: &str) {
        let text: Arc<str> = text.into();
        self.found.extend(self.script.found.drain(..).map(|found| (found, text.clone())));
    }

    fn refuse(&mut self, line: usize, fault: Error) {
        self.script.found.push(Found { line, curve: Err(fault), stands_alone: false });
        self.collect("");
    }

    /// Takes the statement that starts with this line.
    fn read_line(&mut self, lines: &mut Lines, line: &Line, bytes: &mut Vec<u8>) -> Result<Option<Cut>> {
        let number = lines.number;
        let hurried = self.hurried.take();
        let text = text_of(lines.bytes(line)).map(|text| text.into_owned()).and_then(|text| match hurried {
            Some(last) if relation(&last, &text) != Relation::StartsAnother => Err(Error::input(
                "this line continues the one before, which came so much earlier that it was answered by itself",
            )),
            _ => Ok(text),
        });
        let text = match text {
            Ok(text) => text,
            Err(fault) => {
                lines.take(line);
                self.refuse(number, fault);
                return Ok(None);
            }
        };
        let code = code_of(&text);
        if code.is_empty() {
            lines.take(line);
            return Ok(self.read_aside(&text, false).then_some(Cut::Change));
        } else if self.open_list(lines, line, &text)? {
            return Ok(Some(Cut::Change));
        }
        let is_object = code.starts_with('{') && code[1..].trim_start().starts_with(['"', '}']);
        let is_row = is_object || is_plain(code.as_bytes());
        if is_row && self.script.has_waiting() {
            // The curves that were assigned to names come before this one.
            self.script.finish();
            self.collect("");
            return Ok(None);
        }
        let (statement, end, is_clear) =
            if is_object { (text.clone(), line.end, true) } else { self.whole_statement(lines, line, &text) };
        lines.take_bytes(end);
        if !is_clear {
            self.refuse(number, Error::input("the line after this one starts with a sign, and could continue it or be another curve; indent a continued line, and write no space after the sign that starts a curve"));
        } else if is_row && end == line.end && (is_object || code.len() == text.len()) {
            bytes.extend_from_slice(text.as_bytes());
            return Ok(Some(Cut::Record(number, if is_object { Content::Json } else { Content::Line })));
        } else {
            return Ok(self.read_statement(&statement, number));
        }
        Ok(None)
    }

    fn read_statement(&mut self, statement: &str, number: usize) -> Option<Cut> {
        let revision = self.script.revision();
        self.script.read(statement, number);
        let names_field = |curve: &Result<CurveText>| {
            curve.as_ref().is_ok_and(|curve| curve.field.as_ref().is_some_and(|field| !field.is_rational()))
        };
        let is_first_to_name = self.scope.as_ref().is_none_or(|scope| scope.named_on.is_none())
            && self.script.found.iter().any(|found| names_field(&found.curve));
        self.collect(statement);
        (is_first_to_name || self.script.revision() != revision).then(|| {
            self.update_scope(is_first_to_name.then_some(number));
            Cut::Change
        })
    }

    /// The text of a statement with the lines that continue it, where they end, and whether that end is clear.
    fn whole_statement(&mut self, lines: &mut Lines, first: &Line, text: &str) -> (String, usize, bool) {
        let mut statement = text.to_owned();
        let mut end = first.end;
        let mut depth = depth_change(code_of(text));
        let mut is_clear = true;
        // How much of the statement there was when its last bracket was still open.
        let mut before_open = (statement.len(), end);
        let mut open_lines = 0;
        while statement.len() <= limits::LINE_BYTES && open_lines < MOST_OPEN_LINES {
            let line = match lines.line_at(
                end,
                if depth > 0 || code_of(text).ends_with('\\') { Wait::AsLongAsItTakes } else { Wait::Briefly },
            ) {
                Ahead::Line(line) => line,
                Ahead::End => break,
                Ahead::Later => {
                    self.hurried = Some(statement.clone());
                    break;
                }
            };
            let next = lines.text(&line);
            match if depth > 0 { Relation::Continues } else { relation(&statement, &next) } {
                Relation::StartsAnother => break,
                found => is_clear &= found == Relation::Continues,
            }
            open_lines = if depth > 0 { open_lines + 1 } else { 0 };
            statement.extend(["\n", &next]);
            end = line.end;
            if depth <= 0 {
                before_open = (statement.len(), end);
            }
            depth += depth_change(code_of(&next));
        }
        if depth > 0 {
            statement.truncate(before_open.0);
            end = before_open.1;
        }
        (statement, end, is_clear)
    }

    /// Starts on a list of rows, or takes a list that describes one. Tells whether the line opens either.
    fn open_list(&mut self, lines: &mut Lines, line: &Line, text: &str) -> Result<bool> {
        let Some((name, length)) = lists::opening(text) else { return Ok(false) };
        let mut first_member = code_of(&text[length..]).trim_end_matches('\\').to_owned();
        let is_spread = depth_change(code_of(text)) > 0;
        let mut end = line.end;
        while first_member.is_empty()
            && let Some(next) = lines.line_at(end, Wait::AsLongAsItTakes).line()
        {
            (first_member, end) = (code_of(&lines.text(&next)).to_owned(), next.end);
        }
        let is_description = ["columns", "labels"].contains(&name) && first_member.starts_with('"');
        let is_data = name == "data" && (self.is_download || self.column_names.is_some() || !self.labels.is_empty());
        let has_rows = || is_spread && lists::is_row(super::cells::outer_cells(&first_member, b',')[0]);
        if !(is_description || is_data || has_rows()) {
            return Ok(false);
        }
        // The text may have been decoded, so its places are not those of the bytes. The bracket is the first in both.
        let bracket = memchr::memchr(b'[', lines.rest()).expect("the line opens a list");
        lines.take_bytes(bracket + text[..length].rsplit('[').next().map_or(0, str::len) + 1);
        let mut list = List::default();
        match name {
            "columns" if is_description => self.column_names = Some(list.strings(lines)),
            "labels" if is_description => self.labels = list.strings(lines).into(),
            _ => {
                if let Some(names) = self.column_names.take() {
                    let columns = Columns::new(&names, &self.choices, &[""; 0])?.ensure_curve()?;
                    self.notes.push(columns.note("columns"));
                    self.table = Some(Arc::new(Table { style: Style::Nested(b','), columns, header: None }));
                }
                self.list = Some(list);
            }
        }
        Ok(true)
    }

    fn next_member(&mut self, lines: &mut Lines, bytes: &mut Vec<u8>) -> Result<Cut> {
        let Some(list) = &mut self.list else { return Ok(Cut::Change) };
        if let Some((line, member)) = list.next(lines) {
            if self.table.is_none() && !is_plain(member.as_bytes()) {
                // It may use any name that has been assigned.
                self.script.read(&member, line);
                self.script.found.iter_mut().for_each(|found| found.stands_alone = false);
                self.collect("");
                self.labels.pop_front();
                return Ok(Cut::Change);
            }
            bytes.extend_from_slice(if self.table.is_some() { lists::inside(&member) } else { &member }.as_bytes());
            return Ok(Cut::Record(line, Content::Member(self.labels.pop_front().map(|label| RowId::text(&label)))));
        } else if !list.is_closed {
            lines.take_failure().map_err(Error::input)?;
            return Err(Error::input("a list has no closing bracket, so the file may be cut short"));
        } else if !self.labels.is_empty() {
            return Err(Error::input("the list `labels` is longer than the list of curves, so the ids may be wrong"));
        }
        let rest = list.rest().to_owned();
        (self.list, self.table) = (None, None);
        if self.is_download {
            self.has_ended = true;
            self.notes.push("the LMFDB's functions after the list of curves are passed over".into());
        } else {
            self.read_statement(&rest, lines.number - 1);
        }
        Ok(Cut::Change)
    }
}
