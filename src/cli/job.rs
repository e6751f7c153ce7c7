//! Answering one row, or a file of them on all cores.

use std::io::{IsTerminal, Read};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, Once};
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::hints::{about_argument, explained};
use super::options::{Asking, Solving, Source};
use super::output::{self, Status};
use super::remarks::{Answers, Counts, Printer, Remark};
use super::spinner::watched;
use crate::curves::moduli::InvariantList;
use crate::error::{Error, ErrorKind, Result};
use crate::pool::{guarded, in_order, lock};
use crate::questions::{Fingerprint, RowSolvers, Solver};
use crate::reading::input::{Batch, Reader, Record, Row, RowParser, Settings};
use crate::report::answers::lists::Summary;
use crate::report::csv;
use crate::report::json::Object;
use crate::report::question::{Question, readings};
use crate::report::{Format, Origin, Parts};

/// Batches grow while they take less than this, so that slow rows still appear one by one.
const BATCH_TIME: Duration = Duration::from_millis(2);
const LARGEST_BATCH: usize = 1024;

/// One row, on its way to an answer.
pub struct Asked<'a> {
    pub row: &'a Row,
    /// Unless it was an argument.
    record: Option<Record<'a>>,
    /// That of its curve, if it was taken beforehand.
    pub fingerprint: Option<Fingerprint>,
    pub job: &'a Job,
    out: &'a mut Vec<u8>,
}

impl Asked<'_> {
    /// Its place among the rows, from 1.
    pub fn number(&self) -> u64 {
        self.record.map_or(1, |record| record.number())
    }

    pub fn write(&mut self, answer: &(impl Parts + ?Sized)) -> Result<()> {
        let origin =
            Origin { id: self.row.id.as_ref(), place: self.record.map(|record| (record.number(), record.line())) };
        match self.job.format {
            Format::Latex if lock(&self.job.summary).add(answer, origin) => return Ok(()),
            // Rows go on to other commands, which would not show their caveats.
            Format::Rows => {
                let label = origin.label().map(|label| label + ": ").unwrap_or_default();
                answer.caveats().iter().for_each(|caveat| output::note(&format!("note: {label}{caveat}\n")));
            }
            _ => {}
        }
        answer.write(self.job.format, origin, self.out)
    }

    /// For a filter: the row as it was written. One that means nothing without the lines around it becomes a row of JSON.
    pub fn pass_through(&mut self) -> Result<()> {
        match self.record.map_or_else(|| self.job.source.curve.clone(), |record| record.verbatim()) {
            Some(text) => self.out.extend_from_slice((text + "\n").as_bytes()),
            None => Object::about(self.row.curve()?, self.row.id.as_ref()).write(self.out)?,
        }
        Ok(())
    }
}

/// Writes a row's answer.
pub type Respond<'a> = dyn Fn(&mut Asked<'_>) -> Result<()> + Sync + 'a;

pub struct Job {
    pub source: Source,
    /// The second curve on the command line.
    pub other: Option<String>,
    /// Invariants on the command line, in the place of a curve.
    pub invariants: Option<(InvariantList, String)>,
    pub solver: Solver,
    pub format: Format,
    /// Whether rows pass through, under the header of their table.
    pub is_filter: bool,
    /// Whether the answers say themselves which change of variables gave their equation.
    pub shows_changes: bool,
    /// Whether each answer depends on those before it. Then the workers share only the reading and the fingerprints.
    pub is_classifying: bool,
    /// The header in CSV.
    columns: &'static str,
    summary: Mutex<Summary>,
}

/// A batch that a worker has answered; or for `classify` only read, as the answers must be found in order.
enum Done {
    Answered(Answers),
    Read(Vec<Remark>, Batch, Vec<(Option<Fingerprint>, Row)>),
}

impl Job {
    pub fn new<How: Args + Solving, const FORMATS: usize>(asking: Asking<How, FORMATS>) -> Self {
        let format = asking.writing.format();
        Self {
            source: asking.source,
            other: None,
            invariants: None,
            solver: asking.how.solver(),
            format,
            is_filter: false,
            shows_changes: format == Format::Json,
            is_classifying: false,
            columns: "",
            summary: Mutex::default(),
        }
    }

    pub fn in_rows_if(self, wants_rows: bool) -> Self {
        if wants_rows { Self { format: Format::Rows, shows_changes: true, ..self } } else { self }
    }

    /// Puts one question to each row. Finding and writing an answer are under one limit.
    pub fn ask(mut self, question: &Question) -> Result<Status> {
        self.shows_changes |= self.format == Format::Text && !matches!(question, Question::Order);
        let (solvers, worst) = (RowSolvers::new(&self.solver), Mutex::new(Status::Answered));
        let respond = |asked: &mut Asked<'_>| {
            let solver = solvers.for_row(asked.number());
            let answer = solver
                .limit()
                .run(|| question.ask(solver, asked.row).and_then(|own| asked.write(&*own).map(|()| own)))?;
            if let Some(fault) = answer.shortfall() {
                let place = asked.record.map(|record| format!("line {}: ", record.line())).unwrap_or_default();
                output::note(&format!("error: {place}{}\n", explained(&fault)));
                *lock(&worst) = Status::of(&fault);
            }
            Ok(())
        };
        let status = self.run(question.columns(), |settings| question.reading(settings), &respond)?.status;
        Ok(status.max(*lock(&worst)))
    }

    /// `reading` adds to what the options say of the input.
    pub fn run(
        mut self,
        columns: &'static str,
        reading: impl Fn(Settings) -> Settings,
        respond: &Respond<'_>,
    ) -> Result<Counts> {
        self.columns = columns;
        let settings = reading(watched(|| self.source.settings(self.solver.limit()))?);
        let Some(path) = &self.source.input else { return self.run_argument(&settings, respond) };
        let counts = self
            .run_file(path, &settings, respond)
            .map_err(|fault| fault.about(&format!("cannot read {}", path.display())));
        output::print(std::mem::take(&mut *lock(&self.summary)).latex());
        counts
    }

    fn header(&self) -> String {
        if self.format == Format::Csv { format!("{}\n", self.columns) } else { String::new() }
    }

    fn run_argument(&self, settings: &Settings, respond: &Respond<'_>) -> Result<Counts> {
        let (mut parser, curve) = (RowParser::new(settings), self.source.curve.as_deref().unwrap_or_default());
        let row = watched(|| match &self.invariants {
            Some((list, text)) => Ok(parser.parse_invariants(*list, text)),
            None => Ok(parser.parse_text(curve, self.other.as_deref())),
        })?;
        if let (Err(fault), None, None) = (&row.curve, &row.family, &row.point) {
            return Err(about_argument(curve, fault));
        }
        row.note
            .iter()
            .chain(&readings(&row, self.shows_changes))
            .for_each(|note| output::note(&format!("note: {note}\n")));
        let mut out = Vec::from(self.header());
        let outcome =
            watched(|| respond(&mut Asked { row: &row, record: None, fingerprint: None, job: self, out: &mut out }));
        self.warn_of_singular();
        outcome.map(|()| output::print(out))?;
        Ok(Counts { rows: 1, ..Counts::default() })
    }

    fn warn_of_singular(&self) {
        static WARNED: Once = Once::new();
        if let Some(fault) = self.solver.singular_failure() {
            WARNED.call_once(|| output::note(&format!("warning: {}; using the native backend\n", explained(fault))));
        }
    }

    fn run_file(&self, path: &Path, settings: &Settings, respond: &Respond<'_>) -> Result<Counts> {
        let (mut reader, progress) = open(path, settings)?;
        output::print(
            reader.header().filter(|_| self.is_filter).map_or_else(|| self.header(), |header| format!("{header}\n")),
        );
        let (size, mut read, mut has_ended) = (AtomicUsize::new(1), Ok(()), false);
        let batches = std::iter::from_fn(|| {
            let mut batch = (!has_ended).then(Batch::default)?;
            read = reader.fill(&mut batch, size.load(Ordering::Relaxed), &|row| {
                self.source.shard.is_none_or(|shard| shard.has(row))
            });
            has_ended = read.is_err() || batch.is_empty();
            Some((Vec::from_iter(reader.take_notes().into_iter().map(Remark::Note)), batch))
        });
        let worker = || {
            let (mut parser, size) = (RowParser::new(settings), &size);
            move |(remarks, batch): (Vec<Remark>, Batch)| {
                let (start, before) = (Instant::now(), batch.len());
                let done = self.work(&mut parser, remarks, batch, respond);
                let next = if start.elapsed() < BATCH_TIME { 2 * before } else { before / 2 };
                size.store(next.clamp(1, LARGEST_BATCH), Ordering::Relaxed);
                done
            }
        };
        let mut printer = Printer::new(progress);
        in_order(self.source.jobs, batches, worker, |done| printer.print(self.finished(done, respond)));
        let counts = printer.finish();
        if read.is_ok() && counts.rows == 0 {
            output::note("note: the input has no rows to answer\n");
        }
        read.map(|()| counts)
    }

    fn work(&self, parser: &mut RowParser, remarks: Vec<Remark>, batch: Batch, respond: &Respond<'_>) -> Done {
        let mut read = |record| guarded(|| Ok(parser.parse(record))).unwrap_or_else(|fault| Row::of(Err(fault)));
        if self.is_classifying {
            let fingerprint = |row: &Row| guarded(|| Fingerprint::new(row.curve()?, &self.solver)).ok();
            let rows = batch.records().map(read).map(|row| (fingerprint(&row), row)).collect();
            return Done::Read(remarks, batch, rows);
        }
        let mut answers = Answers { remarks, lines: Vec::with_capacity(128 * batch.len()), ..Answers::default() };
        batch.records().for_each(|record| self.answer_row(record, &read(record), None, respond, &mut answers));
        Done::Answered(answers)
    }

    fn finished(&self, done: Done, respond: &Respond<'_>) -> Answers {
        let answers = match done {
            Done::Answered(answers) => answers,
            Done::Read(remarks, batch, rows) => {
                let mut answers = Answers { remarks, ..Answers::default() };
                for (record, (fingerprint, row)) in batch.records().zip(&rows) {
                    self.answer_row(record, row, *fingerprint, respond, &mut answers);
                }
                answers
            }
        };
        self.warn_of_singular();
        answers
    }

    fn answer_row(
        &self,
        record: Record<'_>,
        row: &Row,
        fingerprint: Option<Fingerprint>,
        respond: &Respond<'_>,
        answers: &mut Answers,
    ) {
        let (Answers { lines: out, remarks, counts }, line) = (answers, record.line());
        let start = out.len();
        let outcome = guarded(|| respond(&mut Asked { row, record: Some(record), fingerprint, job: self, out }));
        remarks.extend(
            readings(row, self.shows_changes).into_iter().map(|note| Remark::Note(format!("line {line}: {note}"))),
        );
        remarks.extend(row.note.clone().map(Remark::Note));
        counts.rows += 1;
        let Err(fault) = outcome else { return };
        out.truncate(start);
        counts.failed += 1;
        counts.status = counts.status.max(if fault.kind() == ErrorKind::Input {
            Status::SomeRowsFailed
        } else {
            Status::of(&fault)
        });
        let (id, message) = (row.id.as_ref(), explained(&fault));
        match self.format {
            Format::Json | Format::Rows => {
                _ = Object::row().with("id", id).with("line", line).with("error", message).write(out)
            }
            Format::Csv => out.extend(
                csv::failure(self.columns, Origin { id, place: Some((record.number(), line)) }, &message).bytes(),
            ),
            _ => {
                let place = id.map_or(format!("line {line}"), |id| format!("line {line}: {id}"));
                remarks.push(Remark::Failure { place, message, lacks_setting: fault.remedy().is_some() });
            }
        }
    }
}

/// The input, and on a terminal a bar that follows the bytes read.
fn open(path: &Path, settings: &Settings) -> Result<(Reader, ProgressBar)> {
    let (input, length): (Box<dyn Read + Send>, _) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), None)
    } else {
        let file = std::fs::File::open(path).map_err(Error::input)?;
        let metadata = file.metadata().map_err(Error::input)?;
        (Box::new(file), Some(metadata.len()).filter(|length| *length > 0 && metadata.is_file()))
    };
    let is_unwatched = !std::io::stderr().is_terminal() || (length.is_none() && std::io::stdin().is_terminal());
    let styled = |bar: ProgressBar, template| {
        bar.with_message("0").with_style(ProgressStyle::with_template(template).expect("the template is valid"))
    };
    let bar = match length {
        _ if is_unwatched => ProgressBar::hidden(),
        Some(length) => styled(ProgressBar::new(length), "{bar:40} {msg} curves, {elapsed}"),
        None => styled(ProgressBar::new_spinner(), "{spinner} {msg} curves, {elapsed}"),
    };
    Ok((Reader::from_bytes(bar.wrap_read(input), settings)?, bar))
}
