//! Cutting plain text into records: each a line with its continuations, or a row of JSON.
//!
//! A record waits for the next line of code, which may continue it or bear on it. At the first line that only a program has, the
//! record that waits and all the rest are read as one program.

use std::sync::Arc;

use super::batch::{Content, Entry, Scope};
use super::lines::{Next, Span};
use super::plain_rows::is_plain;
use super::source::{Ahead, Records, Source};
use crate::error::{Error, Result};
use crate::limits;
use crate::reading::notation::wrapping::{Relation, relation};
use crate::reading::notation::{
    Curves, Declaration, Environment, Found, Line, Remarks, Topic, depth_after, looks_like_curve, read_lines,
    starts_program, too_many_bytes,
};

/// The record that waits.
#[derive(Default)]
struct Open {
    /// The lines of its heading, and its own.
    headings: Vec<Line>,
    lines: Vec<Line>,
    code: String,
    depth: usize,
    scope: Option<Arc<Scope>>,
    /// Whether no line continues it; or all do.
    is_closed: bool,
    is_program: bool,
}

#[derive(Default)]
pub struct Text {
    environment: Environment,
    open: Option<Open>,
    /// The curves of the last record that are still to be passed on, with its scope.
    found: Option<(Curves, Option<Arc<Scope>>)>,
    /// The first line, if it is known to be a plain row that continues nothing.
    plain_row: Option<Span>,
}

impl Records for Text {
    fn next(&mut self, source: &mut Source) -> Next<Entry> {
        loop {
            if let Some((curves, scope)) = &mut self.found
                && let Some(found) = curves.next()
            {
                let (line, content) = (found.line, Content::Read(found.into()));
                return Ok(Some(Entry { line, number: 0, text: 0..0, content, scope: scope.clone() }));
            }
            let first = if self.plain_row.is_some() { self.plain_row.clone() } else { source.lines.line_at(0)? };
            let Some(span) = first else {
                source.end_rows();
                return self.release(source);
            };
            if let Some(content) = self.stands_alone(source, &span) {
                let (line, start) = (source.lines.number, source.text.len());
                source.text.push_str(&source.lines.text(&span)?);
                source.lines.take(&span);
                let (text, scope) = (start..source.text.len(), source.start_row());
                return Ok(Some(Entry { line, number: 0, text, content, scope }));
            } else if let Some(ahead) = source.peek_first()?
                && let Some(entry) = self.read_line(source, ahead)?
            {
                return Ok(Some(entry));
            }
        }
    }
}

fn is_json(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [b'{', rest @ ..] if matches!(rest.trim_ascii_start(), [b'"' | b'}', ..]))
}

impl Text {
    pub fn new(environment: Environment) -> Self {
        Self { environment, ..Self::default() }
    }

    /// A row of JSON does; and a plain row, if another has come after it that does not continue it.
    fn stands_alone(&mut self, source: &mut Source, span: &Span) -> Option<Content> {
        let (was_plain, lines) = (self.plain_row.take().is_some(), &mut source.lines);
        let row = lines.bytes(span);
        if self.open.is_some() || source.scanner.closing.is_some() || row.len() > limits::LINE_BYTES {
            return None;
        } else if !was_plain && (!is_plain(row) || self.environment.has_two_curves) {
            return is_json(row).then_some(Content::Json);
        }
        let following = lines.line_that_has_come(span.end)?;
        let next = lines.bytes(&following);
        let is_another =
            || relation(&String::from_utf8_lossy(row), &String::from_utf8_lossy(next), 0) == Relation::StartsAnother;
        let is_alone = is_plain(next) && (matches!(next[0], b'0'..=b'9' | b'x' | b'y' | b'(' | b'[') || is_another());
        self.plain_row = is_alone.then(|| following.after_taking(span));
        is_alone.then_some(Content::Line)
    }

    /// Takes the line, unless it first releases the record that waits.
    fn read_line(&mut self, source: &mut Source, ahead: Ahead) -> Next<Entry> {
        let (line, code) = (&ahead.line, ahead.line.code.trim());
        let is_declaration = Declaration::read(code, false).is_some();
        // Under a heading, `over GF(7)` is another, unless it is indented.
        let is_aside =
            code.is_empty() || (is_declaration && source.on_top.contains(&Topic::Field) && !line.code.starts_with(' '));
        let continues = |open: &&mut Open| {
            let is_wrapped = || relation(&open.code, &line.code, open.depth) != Relation::StartsAnother;
            open.is_program || (code.is_empty() && open.depth > 0) || (!open.is_closed && !is_aside && is_wrapped())
        };
        // Whether a text has just two curves shows at its end.
        let is_whole = self.environment.has_two_curves && !is_json(code.as_bytes());
        if let Some(open) = self.open.as_mut().filter(continues) {
            open.extend(source.take(ahead))?;
        } else if code.is_empty() || is_declaration {
            self.open.iter_mut().for_each(|open| open.is_closed |= is_declaration || line.text.trim().is_empty());
            let line = source.take(ahead);
            source.read_aside(line);
        } else if is_whole || starts_program(code) || line.prompt.is_some_and(|prompt| prompt != "%") {
            // The program has the declarations among its own lines.
            let (has_fresh, above) =
                (source.fresh.is_some() || self.open.is_none(), self.open.take().unwrap_or_default());
            let lines =
                [above.headings, above.lines, if has_fresh { source.headings.clone() } else { Vec::new() }].concat();
            let scope =
                source.start_row().map(|scope| Arc::new(Scope { remarks: scope.remarks.clone(), ..Scope::default() }));
            self.open = Some(Open { lines, scope, is_program: true, ..Open::default() });
        } else {
            // It may be no curve, but say something of those around it.
            let mut remarks = Remarks::default();
            remarks.add(line.number, if is_plain(code.as_bytes()) || is_json(code.as_bytes()) { "" } else { code });
            remarks.retain(|topic| topic == Topic::H || !(looks_like_curve(code) || code.starts_with("Hyperelliptic")));
            source.add(&remarks);
            if self.open.is_some() {
                return self.release(source);
            }
            let mut open = Open { headings: source.headings.clone(), scope: source.start_row(), ..Open::default() };
            let Some(afresh) = source.peek(0, source.scanner.afresh())? else { return Ok(None) };
            open.extend(source.take(afresh))?;
            self.open = Some(open);
        }
        Ok(None)
    }

    /// The first curve of the record that waits. Its others are kept.
    fn release(&mut self, source: &mut Source) -> Next<Entry> {
        let Some(Open { lines, mut scope, is_program, .. }) = self.open.take() else { return Ok(None) };
        if !source.late.is_empty() {
            Arc::make_mut(scope.get_or_insert_default()).remarks.extend(&std::mem::take(&mut source.late));
        }
        let (start, line) = (source.text.len(), lines[0].number);
        let (line, content) = if let [Line { text, fault: None, .. }] = &lines[..]
            && is_plain(text.as_bytes())
            && !is_program
        {
            source.text.push_str(text);
            (line, Content::Line)
        } else {
            let curves = read_lines(&lines, &source.scanner, self.environment.clone());
            let mut curves = (if is_program { curves? } else { Found::all_or_fault(curves, line) }).peekable();
            let empty = || Found { line, label: None, curve: Err(Error::input("the list is empty")) };
            let first = curves.next().unwrap_or_else(empty);
            if curves.peek().is_none() && !is_program {
                source.text.push_str(Vec::from_iter(lines.iter().map(|line| &*line.text)).join("\n").trim_end());
            }
            self.found = Some((Box::new(curves), scope.clone()));
            (first.line, Content::Read(first.into()))
        };
        Ok(Some(Entry { line, number: 0, text: start..source.text.len(), content, scope }))
    }
}

impl Open {
    fn extend(&mut self, line: Line) -> Result<()> {
        if !line.code.is_empty() {
            self.code.extend([if self.code.is_empty() { "" } else { "\n" }, &line.code]);
        }
        self.depth = depth_after(&line.code, self.depth);
        self.lines.push(line);
        if self.code.len() > limits::PROGRAM_BYTES {
            Err(too_many_bytes("program", limits::PROGRAM_BYTES))
        } else {
            Ok(())
        }
    }
}
