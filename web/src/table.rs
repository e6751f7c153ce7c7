//! A file of curves. Each row is handed over at once, so that a trap loses no other.

use std::any::Any;
use std::io::Read;

use hyperaut::input::{Batch, Reader, RowParser};
use hyperaut::report::pen::Pen;
use hyperaut::report::question::{RowSolvers, readings};
use hyperaut::report::{Format, GroupReport, Origin, Report, csv};
use hyperaut::{Field, Result};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::request::Request;
use crate::{explained, failure};

const BATCH_SIZE: usize = 256;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    /// The next bytes of the file, and their number.
    fn read(buffer: &mut [u8]) -> usize;
    fn begun(header: &str, command: &str);
    /// The lines of CSV for a row. For `aut` its key in the tally has the orders and the names of its groups, between tabs.
    fn answered(lines: &str, key: &str);
    fn failed(lines: &str, message: &str);
    fn noted(note: &str);
}

struct File;

impl Read for File {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        Ok(read(buffer))
    }
}

/// Answers the rows after the first `done`. If the next one has ended an earlier call, `breakdown` says how.
#[wasm_bindgen]
pub fn tabulate(question: &str, done: u32, breakdown: Option<String>) -> String {
    answer_rows(question, done.into(), breakdown).map_or_else(|fault| failure(&fault), |()| json!({})).to_string()
}

fn answer_rows(question: &str, done: u64, mut breakdown: Option<String>) -> Result<()> {
    let request = Request::new(question, Format::Csv)?;
    let (settings, columns, solvers) =
        (request.settings()?, request.question.columns(), RowSolvers::new(&request.solver));
    let (mut reader, mut parser) = (Reader::from_bytes(File, &settings)?, RowParser::new(&settings));
    let (mut batch, pen) = (Batch::default(), Pen::new(true, &Field::rationals()));
    let fail = |origin: Origin<'_>, line: usize, message: &str| {
        failed(&csv::failure(columns, origin, message), &format!("line {line}: {message}"));
    };
    begun(columns, &request.command);
    loop {
        reader.fill(&mut batch, BATCH_SIZE, &|number| number > done)?;
        reader.take_notes().iter().for_each(|note| noted(note));
        if batch.is_empty() {
            return Ok(());
        }
        for record in batch.records() {
            let (line, place) = (record.line(), Some((record.number(), record.line())));
            if let Some(message) = breakdown.take() {
                fail(Origin { id: None, place }, line, &message);
                continue;
            }
            let row = parser.parse(record);
            row.note.iter().for_each(|note| noted(note));
            readings(&row, false).iter().for_each(|note| noted(&format!("line {line}: {note}")));
            let origin = Origin { id: row.id.as_ref(), place };
            let outcome = request.question.ask(solvers.for_row(record.number()), &row).and_then(|answer| {
                let groups = (&*answer as &dyn Any).downcast_ref().into_iter().flat_map(GroupReport::names);
                let key = String::from_iter(groups.map(|group| format!("{}\t{}\t", group.order, pen.group(&group))));
                answer.written(Format::Csv, origin).map(|lines| answered(&lines, &key))
            });
            if let Err(fault) = outcome {
                fail(origin, line, &explained(&fault).0);
            }
        }
    }
}
