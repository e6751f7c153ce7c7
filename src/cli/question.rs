//! One row, on its way to an answer.

use hyperaut::input::{Record, Row};
use hyperaut::report::{Format, Origin, Report, RowId, json};
use hyperaut::{Curve, Error, Fingerprinted, ModuliPoint, Result, Solver};

use super::output::{self, Lines, bad_input};

/// Where a row was written.
#[derive(Clone, Copy)]
pub enum Written<'a> {
    Argument(&'a str),
    File(Record<'a>),
}

pub struct Question<'a> {
    pub row: &'a Row,
    pub written: Written<'a>,
    pub solver: &'a Solver,
    /// The curve, if its fingerprint was taken beforehand.
    pub fingerprinted: Option<&'a Fingerprinted>,
}

impl Question<'_> {
    pub fn id(&self) -> Option<RowId> {
        self.row.id.clone()
    }

    pub fn record(&self) -> Option<Record<'_>> {
        if let Written::File(record) = self.written { Some(record) } else { None }
    }

    pub fn line(&self) -> Option<usize> {
        self.record().map(|record| record.line())
    }

    pub fn origin(&self) -> Origin<'_> {
        Origin { id: self.row.id.as_ref(), place: self.record().map(|record| (record.number(), record.line())) }
    }

    pub fn write(&self, answer: &impl Report, format: Format, out: &mut Lines) -> Result<()> {
        if format == Format::Text {
            self.write_label(out);
        }
        out.report(answer, format, self.origin())
    }

    /// What names the row in text: its id, or else its line.
    pub fn write_label<'a>(&self, out: &'a mut Lines) -> &'a mut Lines {
        match (&self.row.id, self.line()) {
            (Some(id), _) => out.text(&id.to_string()).text(": "),
            (None, Some(line)) => out.text("line ").number(line).text(": "),
            (None, None) => out,
        }
    }

    /// The row of a curve of an answer. Its id is its place in the list, from 1, after the id or the line of the question.
    pub fn write_row(&self, place: usize, curve: &Curve, caveats: Vec<String>, out: &mut Lines) {
        let mut row = json::Curve::new(curve).with_id(Some(RowId::text(&format!("{}{}", self.label("/"), place + 1))));
        row.caveats = caveats;
        out.json(&row);
    }

    /// Rows go on to other commands, which would not show their caveats.
    pub fn note(&self, caveat: &str) {
        output::note(&format!("note: {}{caveat}\n", self.label(": ")));
    }

    fn label(&self, end: &str) -> String {
        let origin = self.id().map(|id| id.to_string()).or(self.line().map(|line| format!("line {line}")));
        origin.map(|origin| origin + end).unwrap_or_default()
    }

    pub fn curve(&self) -> Result<&Curve> {
        self.row.curve.as_ref().map_err(Error::clone)
    }

    pub fn point(&self) -> Result<&ModuliPoint> {
        self.row
            .point
            .as_ref()
            .ok_or_else(|| self.curve().err().unwrap_or_else(|| bad_input("the row holds no invariants")))
    }

    pub fn pair(&self) -> Result<[&Curve; 2]> {
        let missing = || {
            bad_input(
                "there is no second curve: give two, or a text with just two, or JSON Lines or CSV with the column `other`",
            )
        };
        Ok([self.curve()?, self.row.other.as_ref().ok_or_else(missing)?.as_ref().map_err(Error::clone)?])
    }

    /// For a filter: the row as it was written. One that means nothing without the lines around it
    /// becomes a row of JSON.
    pub fn pass_through(&self, out: &mut Lines) -> Result<()> {
        let verbatim = match self.written {
            Written::Argument(text) => Some(text.to_owned()),
            Written::File(record) => record.verbatim(),
        };
        match verbatim {
            Some(text) => _ = out.text(&text).text("\n"),
            None => out.json(&json::Curve::new(self.curve()?).with_id(self.id())),
        }
        Ok(())
    }
}
