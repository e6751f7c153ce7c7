//! Answering one curve, or a file of them on all cores: in order, and in constant memory.
//!
//! Each worker takes a batch from the reader, answers it, and hands it to the writer.

use std::io::{IsTerminal, Read};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once};
use std::time::{Duration, Instant};

use hyperaut::input::{Batch, Reader, Record, Row, RowParser, Settings};
use hyperaut::report::{Format, Origin, Report, csv, json, latex, text};
use hyperaut::{Error, ErrorKind, Fingerprinted, Result, Solver};
use indicatif::{ProgressBar, ProgressStyle};

use super::hints::{about_argument, explained};
use super::options::{Source, Writing};
use super::output::{self, Lines, Status, bad_input, lock};
use super::question::{Question, Written};
use super::spinner::watched;
use super::writer::{Answers, Remark, Tally, Writer, in_parallel, worker_count};

/// Batches grow while they take less than this, so that slow rows still appear one by one.
const BATCH_TIME: Duration = Duration::from_millis(2);
const LARGEST_BATCH: usize = 1024;
/// After so many rows, the choice of backend is worth a word.
const LONG_STREAM: u64 = 200;

/// How a row that fails is reported, and what comes before the first row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// On standard error.
    Text,
    /// On standard error; a table's header passes through.
    Filter,
    Json,
    Csv(csv::Table),
    /// On standard error; the answers are the lines of a table of groups.
    LatexTable,
}

impl Style {
    pub fn of<R: Report>(writing: &Writing<R>) -> Self {
        match (writing.format(), R::TABLE) {
            (Format::Csv, Some(table)) => Self::Csv(table),
            (format, _) => Self::json_if(format == Format::Json),
        }
    }

    pub fn json_if(is_json: bool) -> Self {
        if is_json { Self::Json } else { Self::Text }
    }
}

/// Appends a row's answer.
pub type Answer<'a> = dyn Fn(&Question<'_>, &mut Lines) -> Result<()> + Sync + 'a;

pub struct Job<'a> {
    pub source: &'a Source,
    /// The second curve on the command line.
    pub other: Option<&'a str>,
    pub solver: Solver,
    pub style: Style,
    /// Whether the answers say themselves which change of variables gave their equation.
    pub shows_changes: bool,
    /// Whether each answer depends on those before it. Then the workers share only the reading and the fingerprints.
    pub is_classifying: bool,
    /// What else is said of the input.
    pub settings: &'a (dyn Fn(Settings) -> Settings + Sync),
}

struct Shared {
    /// With the number of the next batch; `None` once the input has ended.
    reader: Mutex<Option<(Reader, usize)>>,
    settings: Settings,
    writer: Writer,
}

impl<'a> Job<'a> {
    pub fn new(source: &'a Source, solver: Solver, style: Style) -> Self {
        Self {
            source,
            other: None,
            solver,
            style,
            shows_changes: style == Style::Json,
            is_classifying: false,
            settings: &|settings| settings,
        }
    }

    /// For answers whose text starts with their equation.
    pub fn reporting(source: &'a Source, solver: Solver, writing: &Writing<impl Report>) -> Self {
        Self::new(source, solver, Style::of(writing)).with_headings(writing.format() == Format::Text)
    }

    /// Writes what `ask` finds for each row. Both are done within the solver's limit.
    pub fn report<R: Report>(&self, format: Format, ask: impl Fn(&Question<'_>) -> Result<R> + Sync) -> Result<Status> {
        let answer = |question: &Question<'_>, out: &mut Lines| {
            question.solver.limit().run(|| question.write(&ask(question)?, format, out))
        };
        Ok(self.run(&answer)?.status)
    }

    /// For answers in text that start with their equation.
    pub fn with_headings(self, has_headings: bool) -> Self {
        Self { shows_changes: self.shows_changes || has_headings, ..self }
    }

    /// How the curves of a row differ from what was written, as far as its answer does not say so.
    #[inline]
    fn readings(&self, row: &Row) -> Vec<String> {
        let mut notes = Vec::new();
        for curve in [Some(&row.curve), row.other.as_ref()] {
            if let Some(Ok(curve)) = curve
                && !curve.is_as_written()
            {
                let lower = |before| text::lower_genus(curve.field(), before, curve.genus());
                notes.extend(text::change_of_variables(curve).filter(|_| !self.shows_changes));
                notes.extend(curve.genus_before_reduction().map(lower));
            }
        }
        if let Some(family) = &row.family {
            notes.extend(
                family.genus_before_reduction().map(|before| text::lower_genus(family.field(), before, family.genus())),
            );
        }
        notes
    }

    pub fn run(&self, answer: &Answer<'_>) -> Result<Tally> {
        let settings = (self.settings)(watched(|| self.source.settings(self.solver.limit()))?);
        match (&self.source.input, &self.source.curve) {
            (Some(path), _) => self.run_file(path, settings, answer),
            (None, curve) => {
                self.run_argument(curve.as_deref().expect("clap requires a curve or a file"), &settings, answer)
            }
        }
    }

    fn run_argument(&self, curve: &str, settings: &Settings, answer: &Answer<'_>) -> Result<Tally> {
        let row = watched(|| Ok(RowParser::new(settings).parse_text(curve, self.other)))?;
        if let (Err(fault), None) = (&row.curve, &row.family) {
            return Err(about_argument(curve, fault));
        }
        row.note
            .clone()
            .into_iter()
            .chain(self.readings(&row))
            .for_each(|note| output::note(&format!("note: {note}\n")));
        let mut out = Lines::default();
        if let Style::Csv(table) = self.style {
            out.text(&table.header());
        }
        let question =
            Question { row: &row, written: Written::Argument(curve), solver: &self.solver, fingerprinted: None };
        let outcome = watched(|| answer(&question, &mut out));
        self.warn_of_singular();
        outcome?;
        output::print(out.0);
        Ok(Tally { rows: 1, ..Tally::default() })
    }

    fn warn_of_singular(&self) {
        static WARNED: Once = Once::new();
        if let Some(fault) = self.solver.singular_failure() {
            WARNED.call_once(|| output::note(&format!("warning: {}; using the native backend\n", explained(fault))));
        }
    }

    /// Once, and only to a person: in a pipeline it would be noise.
    fn advice_on_backend(&self) -> Option<Remark> {
        static ADVISED: AtomicBool = AtomicBool::new(false);
        let is_long = self.solver.automatic_groebner_questions() >= LONG_STREAM;
        (is_long && !ADVISED.swap(true, Ordering::Relaxed) && std::io::stderr().is_terminal()).then(|| {
            Remark::Note("each row is being solved with Gröbner bases; --backend direct gives the same answers some 60 times sooner".into())
        })
    }

    pub fn run_file(&self, path: &Path, settings: Settings, answer: &Answer<'_>) -> Result<Tally> {
        let unreadable = |fault: Error| fault.about(&format!("cannot read {}", path.display()));
        let (reader, progress) = open(path, &settings).map_err(unreadable)?;
        match (self.style, reader.header()) {
            (Style::Csv(table), _) => output::print(table.header()),
            (Style::LatexTable, _) => output::print(latex::start_of_groups()),
            (Style::Filter, Some(header)) => output::print(format!("{header}\n")),
            _ => {}
        }
        let workers = worker_count(self.source.jobs);
        let shared = Shared { reader: Mutex::new(Some((reader, 0))), settings, writer: Writer::new(workers, progress) };
        let outcome = in_parallel(workers, &|| self.work(&shared, answer));
        let tally = shared.writer.finish();
        if outcome.is_ok() && tally.rows == 0 {
            output::note("note: the input has no rows to answer\n");
        }
        outcome.map(|()| tally).map_err(unreadable)
    }

    fn work(&self, shared: &Shared, answer: &Answer<'_>) -> Result<()> {
        let mut parser = RowParser::new(&shared.settings);
        let (mut batch, mut size, mut expected_bytes) = (Batch::default(), 1, 0);
        loop {
            let mut guard = lock(&shared.reader);
            let Some((reader, count)) = guard.as_mut() else { return Ok(()) };
            let read = reader.fill(&mut batch, size, &|row| self.source.shard.is_none_or(|shard| shard.has(row)));
            let remarks = reader.take_notes().into_iter().map(Remark::Note).collect();
            let number = std::mem::replace(count, *count + 1);
            if read.is_err() || batch.is_empty() {
                *guard = None;
            }
            drop(guard);

            let start = Instant::now();
            let mut answers =
                Answers { lines: Lines(Vec::with_capacity(expected_bytes)), remarks, tally: Tally::default() };
            let mut waited = Duration::ZERO;
            if self.is_classifying {
                let mut prepare = |record| {
                    let row = parser.parse(record);
                    let fingerprinted =
                        row.curve.as_ref().ok().and_then(|curve| Fingerprinted::new(curve, &self.solver).ok());
                    (row, fingerprinted)
                };
                let prepared: Vec<_> =
                    batch.records().map(|record| catch_unwind(AssertUnwindSafe(|| prepare(record)))).collect();
                let ready = Instant::now();
                shared.writer.wait_for_turn(number);
                waited = ready.elapsed();
                for (record, prepared) in batch.records().zip(prepared) {
                    self.answer_row(
                        record,
                        || prepared.unwrap_or_else(|panic| resume_unwind(panic)),
                        answer,
                        &mut answers,
                    );
                }
            } else {
                for record in batch.records() {
                    self.answer_row(record, || (parser.parse(record), None), answer, &mut answers);
                }
            }
            size = if start.elapsed().saturating_sub(waited) < BATCH_TIME {
                (2 * size).min(LARGEST_BATCH)
            } else {
                size.div_ceil(2)
            };
            expected_bytes = answers.lines.0.len();
            self.warn_of_singular();
            answers.remarks.extend(self.advice_on_backend());
            shared.writer.deliver(number, answers);
            read?;
        }
    }

    fn answer_row(
        &self,
        record: Record<'_>,
        read: impl FnOnce() -> (Row, Option<Fingerprinted>),
        answer: &Answer<'_>,
        answers: &mut Answers,
    ) {
        let (mut id, start) = (None, answers.lines.0.len());
        let attempt = AssertUnwindSafe(|| {
            // A row is large, so it is borrowed where it was made.
            let (row, fingerprinted) = &mut read();
            let outcome = answer(
                &Question {
                    row,
                    written: Written::File(record),
                    solver: &self.solver,
                    fingerprinted: fingerprinted.as_ref(),
                },
                &mut answers.lines,
            );
            for note in self.readings(row) {
                answers.remarks.push(Remark::Note(format!("line {}: {note}", record.line())));
            }
            answers.remarks.extend(row.note.take().map(Remark::Note));
            id = row.id.take();
            outcome
        });
        let outcome =
            catch_unwind(attempt).unwrap_or_else(|_| Err(Error::new(ErrorKind::Check, "the computation broke down")));
        answers.tally.rows += 1;
        let Err(fault) = outcome else { return };
        answers.lines.0.truncate(start);
        answers.tally.failed += 1;
        let status = if fault.kind() == ErrorKind::Input { Status::SomeRowsFailed } else { Status::of(&fault) };
        answers.tally.status = answers.tally.status.max(status);
        let (line, message) = (record.line(), explained(&fault));
        match self.style {
            Style::Json => answers.lines.json(&json::Failure::new(line, message).with_id(id)),
            Style::Csv(table) => {
                let origin = Origin { id: id.as_ref(), place: Some((record.number(), line)) };
                answers.lines.text(&table.failure(origin, &message));
            }
            Style::Text | Style::Filter | Style::LatexTable => {
                let place = id.map_or(format!("line {line}"), |id| format!("line {line}: {id}"));
                answers.remarks.push(Remark::Failure { place, message, lacks_setting: fault.remedy().is_some() });
            }
        }
    }
}

/// The input, and on a terminal a bar that follows the bytes read.
fn open(path: &Path, settings: &Settings) -> Result<(Reader, ProgressBar)> {
    let (input, length): (Box<dyn Read + Send>, _) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), None)
    } else {
        let file = std::fs::File::open(path).map_err(bad_input)?;
        let metadata = file.metadata().map_err(bad_input)?;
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
