//! Answering one curve, or a file of them on all cores: in order, and in constant memory.
//!
//! Each worker takes a batch from the reader, answers it, and hands it to the writer.

use std::io::{IsTerminal, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::{Mutex, Once};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::options::Source;
use super::output::{self, Status};
use super::question::{Fields, Question, label};
use super::writer::{Answers, Tally, Writer, lock};
use crate::notation::rows::{Batch, Layout, Records, Row};
use crate::report::{csv, json};
use crate::{Error, Result, Solver};

/// Batches grow while they take less than this, so that slow rows still appear one by one.
const BATCH_TIME: Duration = Duration::from_millis(2);
const LARGEST_BATCH: usize = 1024;
const MOST_WORKERS: usize = 1024;

/// How a row that fails is reported, and what comes before the first row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// On standard error.
    Text,
    /// On standard error; a table's header passes through.
    Filter,
    Json,
    Csv,
}

impl Style {
    pub fn json_if(is_json: bool) -> Self {
        if is_json { Self::Json } else { Self::Text }
    }
}

/// Appends a row's answer to the text.
pub type Answer<'a> = dyn Fn(&mut Question<'_, '_>, &mut String) -> Result<()> + Sync + 'a;

pub struct Job<'a> {
    pub source: &'a Source,
    /// The second curve on the command line, for `iso`.
    pub other: Option<&'a str>,
    pub solver: Solver,
    pub style: Style,
}

struct Shared {
    /// With the number of the next batch; `None` once the input has ended.
    reader: Mutex<Option<(Records, usize)>>,
    layout: Layout,
    writer: Writer,
}

impl<'a> Job<'a> {
    pub fn new(source: &'a Source, solver: Solver, style: Style) -> Self {
        Self { source, other: None, solver, style }
    }

    pub fn run(&self, answer: &Answer<'_>) -> Result<Tally> {
        let mut fields = Fields::new(self.source)?;
        if let Some(path) = &self.source.input {
            return self.run_file(path, fields, answer);
        }
        let (curve, mut text) = (
            self.source.curve.as_deref().unwrap_or_default(),
            if self.style == Style::Csv { csv::header() } else { String::new() },
        );
        let row = Row { curve: Some(curve.into()), other: self.other.map(Into::into), ..Row::default() };
        let outcome = answer(
            &mut Question {
                row: &row,
                record: curve.as_bytes(),
                line: None,
                solver: &self.solver,
                fields: &mut fields,
            },
            &mut text,
        );
        self.warn_of_singular();
        outcome?;
        output::print(&text);
        Ok(Tally { rows: 1, ..Tally::default() })
    }

    fn warn_of_singular(&self) {
        static WARNED: Once = Once::new();
        if let Some(fault) = self.solver.singular_failure() {
            WARNED.call_once(|| output::note(&format!("warning: {fault}; using the native backend\n")));
        }
    }

    fn run_file(&self, path: &Path, fields: Fields<'_>, answer: &Answer<'_>) -> Result<Tally> {
        let unreadable = |fault: std::io::Error| Error::input(format!("cannot read {}: {fault}", path.display()));
        let (input, progress) = open(path).map_err(unreadable)?;
        let records = Records::new(input).map_err(unreadable)?;
        if let Some(line) = records.title {
            output::note(&format!("note: line {line} is taken as a title\n"));
        }
        match (self.style, records.layout().header()) {
            (Style::Csv, _) => output::print(&csv::header()),
            (Style::Filter, Some(header)) => output::print(&(String::from_utf8_lossy(header) + "\n")),
            _ => {}
        }
        let workers =
            self.source.jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from).min(MOST_WORKERS);
        let shared = Shared {
            layout: records.layout().clone(),
            reader: Mutex::new(Some((records, 0))),
            writer: Writer::new(workers, progress),
        };
        let outcome = std::thread::scope(|scope| {
            let helper = || Fields::new(self.source).map_or(Ok(()), |fields| self.work(&shared, fields, answer));
            // If the system grants fewer threads, the others do the work.
            let helpers: Vec<_> =
                (1..workers).filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, helper).ok()).collect();
            let own = self.work(&shared, fields, answer);
            helpers.into_iter().fold(own, |outcome, helper| {
                outcome.and(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            })
        });
        let tally = shared.writer.finish();
        if outcome.is_ok() && tally.rows == 0 {
            output::note("note: the input has no rows to answer\n");
        }
        outcome.map(|()| tally).map_err(unreadable)
    }

    fn work(&self, shared: &Shared, mut fields: Fields<'_>, answer: &Answer<'_>) -> std::io::Result<()> {
        let (mut batch, mut size, mut expected_bytes) = (Batch::default(), 1, 0);
        loop {
            let mut reader = lock(&shared.reader);
            let Some((records, count)) = reader.as_mut() else { return Ok(()) };
            let read = records.fill(&mut batch, size, |row| self.source.shard.is_none_or(|shard| shard.has(row)));
            let number = std::mem::replace(count, *count + 1);
            if read.is_err() || batch.len() == 0 {
                *reader = None;
            }
            drop(reader);

            let (start, mut answers) =
                (Instant::now(), Answers { text: String::with_capacity(expected_bytes), ..Answers::default() });
            for (line, record) in batch.iter() {
                self.answer_row(&shared.layout, (line, record), &mut fields, answer, &mut answers);
            }
            size = if start.elapsed() < BATCH_TIME { (2 * size).min(LARGEST_BATCH) } else { size.div_ceil(2) };
            expected_bytes = answers.text.len();
            self.warn_of_singular();
            shared.writer.deliver(number, answers);
            read?;
        }
    }

    fn answer_row(
        &self,
        layout: &Layout,
        (line, record): (usize, &[u8]),
        fields: &mut Fields<'_>,
        answer: &Answer<'_>,
        answers: &mut Answers,
    ) {
        let (mut row, start) = (Row::default(), answers.text.len());
        let attempt = AssertUnwindSafe(|| {
            layout.fill(&mut row, record)?;
            answer(
                &mut Question { row: &row, record, line: Some(line), solver: &self.solver, fields },
                &mut answers.text,
            )
        });
        let outcome = catch_unwind(attempt).unwrap_or_else(|_| Err(Error::check("the computation broke down")));
        answers.tally.rows += 1;
        let Err(fault) = outcome else { return };
        answers.text.truncate(start);
        answers.tally.failed += 1;
        let status =
            Some(Status::of(&fault)).filter(|status| *status != Status::BadInput).unwrap_or(Status::SomeRowsFailed);
        answers.tally.status = answers.tally.status.max(status);
        let id = row.id.as_deref();
        let row_id = id.and_then(crate::report::RowId::from_json);
        match self.style {
            Style::Json => output::json_line(
                &mut answers.text,
                &json::Failure { id: row_id, ..json::Failure::new(line, fault.to_string()) },
            ),
            Style::Csv => answers.text += &csv::failure(row_id.as_ref(), line, &fault.to_string()),
            Style::Text | Style::Filter => {
                answers.complaints += &format!("error: line {line}: {}{fault}\n", label(id, None))
            }
        }
    }
}

/// The input, and on a terminal a bar that follows the bytes read.
fn open(path: &Path) -> std::io::Result<(Box<dyn Read + Send>, ProgressBar)> {
    let (input, length): (Box<dyn Read + Send>, _) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), None)
    } else {
        let file = std::fs::File::open(path)?;
        let length = Some(file.metadata()?.len()).filter(|length| *length > 0);
        (Box::new(file), length)
    };
    if !std::io::stderr().is_terminal() || (length.is_none() && std::io::stdin().is_terminal()) {
        return Ok((input, ProgressBar::hidden()));
    }
    let (bar, template) = match length {
        Some(length) => (ProgressBar::new(length), "{bar:40} {msg} curves, {elapsed}"),
        None => (ProgressBar::new_spinner(), "{spinner} {msg} curves, {elapsed}"),
    };
    let bar = bar.with_message("0").with_style(ProgressStyle::with_template(template).map_err(std::io::Error::other)?);
    Ok((Box::new(bar.wrap_read(input)), bar))
}
