//! A text that is read line by line.
//!
//! Its language is decided once: from the marks of its first lines, or else of the first line that has any.

use super::curve_text::{CurveText, Doubt};
use super::cutter::{Cutter, Line, Statement};
use super::declarations::Declarations;
use super::environment::Environment;
use super::language::{Language, Marks};
use super::place::too_many_bytes;
use super::scanner::{Code, Scanner};
use super::script::{Origin, Script};
use crate::error::{Error, Remedy, Result};
use crate::limits;

pub struct Text {
    marks: Marks,
    scanner: Scanner,
    pub cutter: Cutter,
    pub script: Script,
}

impl Text {
    /// `marks` are those of its first lines.
    pub fn new(marks: Marks, declarations: Declarations, origin: Origin) -> Self {
        let language = marks.language_of_file();
        let mut text = Self {
            marks: marks.between_lines(),
            scanner: Scanner::default(),
            cutter: Cutter::default(),
            script: Script::new(declarations, origin, read_quoted),
        };
        text.cutter.has_one_curve = origin == Origin::Argument;
        text.set_language(language);
        text
    }

    pub fn language(&self) -> Language {
        self.script.language
    }

    fn set_language(&mut self, language: Language) {
        (self.cutter.language, self.script.language) = (language, language);
        self.script.declarations.revision += usize::from(language.is_program());
    }

    /// Whether the next line would start a statement.
    pub fn is_idle(&self) -> bool {
        self.scanner.is_in_code() && self.cutter.is_idle()
    }

    /// The code of the next line, which is then to be pushed.
    pub fn scan(&mut self, line: &str) -> Code {
        if !self.language().is_program() && self.is_idle() {
            self.marks.add_line(line);
            self.marks = std::mem::take(&mut self.marks).between_lines();
            self.set_language(self.marks.language_of_file());
        }
        let environment = &self.script.declarations.environment;
        self.scanner.code(line, self.script.language, &|name| environment.get(name).is_some())
    }

    /// Ends the open statement, unless this line continues it.
    pub fn look_ahead(&mut self, line: &str) {
        let environment = &self.script.declarations.environment;
        let code = self.scanner.clone().code(line, self.script.language, &|name| environment.get(name).is_some());
        if line.trim_start().starts_with("# ") && !self.cutter.needs_more() {
            self.cutter.finish();
        }
        self.cutter.look_ahead(&code);
    }

    pub fn push(&mut self, number: usize, text: &str, code: Code, fault: Option<Error>) {
        if code.text.is_empty() && self.is_idle() {
            self.script.declarations.read_directive(text);
        }
        self.cutter.push(Line { number, code, text: text.to_owned(), fault });
    }

    pub fn next_statement(&mut self) -> Option<Statement> {
        self.cutter.statements.pop_front()
    }

    /// Reads a whole text, to its end.
    pub fn read_all(&mut self, text: &str) {
        for (i, line) in text.lines().enumerate() {
            self.look_ahead(line);
            self.read_statements();
            let code = self.scan(line);
            self.push(i + 1, line, code, None);
        }
        self.cutter.finish();
        self.read_statements();
        self.script.finish(false);
    }

    fn read_statements(&mut self) {
        while let Some(statement) = self.next_statement() {
            self.script.read(&statement);
        }
    }
}

/// The one curve of a text. `language` is that of the file that it stands in.
pub fn read_curve_in(text: &str, language: Language, declarations: Declarations, origin: Origin) -> Result<CurveText> {
    if text.len() > limits::LINE_BYTES {
        return Err(too_many_bytes("text"));
    }
    let mut reader = Text::new(Marks::of(text), declarations, origin);
    if language.is_program() {
        reader.set_language(language);
    }
    reader.read_all(text);
    let script = reader.script;
    let note = script.note();
    let mut curves = script.found.into_iter().map(|found| found.curve).collect::<Result<Vec<_>>>()?;
    match (curves.len(), script.declarations.environment.field) {
        (1, _) => {
            let curve = curves.remove(0);
            let doubt = curve.doubt.map(|doubt| {
                if doubt == Doubt::RowOfFile && origin == Origin::Argument { Doubt::Argument } else { doubt }
            });
            Ok(CurveText { doubt, note: note.or(curve.note.clone()), ..curve })
        }
        (0, Some(_)) => Err(Error::input("the text names a field, but no curve")),
        (0, None) if note.is_some() => Err(Error::input("the text gives no curve")),
        (0, None) => Err(Error::input("the curve is empty")),
        (count, _) => {
            Err(Error::input(format!("expected one curve, but the text has {count}")).with_remedy(Remedy::File))
        }
    }
}

/// The one curve of a text that stands by itself.
pub fn read_curve(text: &str, environment: Environment) -> Result<CurveText> {
    read_curve_in(text, Language::PRINT, Declarations::new(environment), Origin::Argument)
        .map(CurveText::into_one_curve)
}

/// A curve in quotes knows no names of the text around it.
fn read_quoted(text: &str, around: &Environment) -> Result<CurveText> {
    let mut environment = Environment::with_generator(around.given_generator.as_deref());
    (environment.pairs, environment.parameter) = (around.pairs, around.parameter.clone());
    read_curve(&text.replace(['\'', '“', '‘', '`'], "?"), environment)
}
