//! Standard output or the file in its place, standard error, and the ways that the process ends.

use std::io::{ErrorKind as IoKind, Write};
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use super::output_file::OutputFile;
use crate::backends::singular::stop_all;
use crate::error::{Error, ErrorKind, Result};
use crate::pool::lock;
use crate::report::{Format, Origin, Parts};

/// The exit statuses. Of several, the greatest is reported.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Answered = 0,
    SomeRowsFailed = 1,
    BadInput = 2,
    BackendFailed = 3,
    Disagreement = 4,
}

impl Status {
    pub fn of(fault: &Error) -> Self {
        match fault.kind() {
            ErrorKind::Input => Self::BadInput,
            ErrorKind::Disagreement => Self::Disagreement,
            _ => Self::BackendFailed,
        }
    }
}

/// The file of `-o`, if there is one. It is locked while answers are written, so that a signal cannot
/// cut one in half.
static DESTINATION: Mutex<Option<OutputFile>> = Mutex::new(None);

/// Set when a file has no rows, or every row has failed.
pub static NO_ROW_ANSWERED: AtomicBool = AtomicBool::new(false);

/// Sends what is printed from now on to this file.
pub fn redirect(path: &Path) -> Result<()> {
    let file =
        OutputFile::create(path).map_err(|fault| Error::input(format!("cannot write {}: {fault}", path.display())))?;
    *lock(&DESTINATION) = Some(file);
    Ok(())
}

/// Gives the file of `-o` its name. A run that failed replaces no earlier file, and nor does one that had nothing to answer.
pub fn finish(status: Status) -> Result<()> {
    let mut destination = lock(&DESTINATION);
    let has_no_answer = NO_ROW_ANSWERED.load(Ordering::Relaxed);
    if status > Status::SomeRowsFailed || (status == Status::SomeRowsFailed && has_no_answer) {
        keep_draft(&mut destination, "the run failed");
    } else if let Some(earlier) = destination.as_ref().and_then(OutputFile::earlier_file).filter(|_| has_no_answer) {
        note(&format!("note: {} is left as it was\n", earlier.display()));
        *destination = None;
    }
    destination
        .take()
        .map_or(Ok(()), OutputFile::finish)
        .map_err(|fault| Error::input(format!("cannot write the output: {fault}")))
}

fn keep_draft(destination: &mut Option<OutputFile>, reason: &str) {
    if let Some(remark) = destination.take().and_then(OutputFile::abandon) {
        note(&format!("note: {reason}, so {remark}\n"));
    }
}

/// Writes whole lines. If that fails, the process ends: quietly for a closed pipe.
pub fn print(text: impl AsRef<[u8]>) {
    let written = match &mut *lock(&DESTINATION) {
        Some(file) => file.write(text.as_ref()),
        None => {
            let mut stdout = std::io::stdout().lock();
            stdout.write_all(text.as_ref()).and_then(|()| stdout.flush())
        }
    };
    if let Err(fault) = written {
        stop_all();
        let mut destination = lock(&DESTINATION);
        keep_draft(&mut destination, "the run failed");
        if fault.kind() == IoKind::BrokenPipe {
            std::process::exit(Status::Answered as i32);
        }
        note(&format!("error: cannot write the output: {fault}\n"));
        std::process::exit(Status::BadInput as i32);
    }
}

/// An answer that belongs to no row, with its header in CSV.
pub fn print_alone(answer: &impl Parts, format: Format) -> Result<()> {
    if format == Format::Csv {
        return answer.csv().map(|csv| print(csv.with_header()));
    }
    let mut out = Vec::new();
    answer.write(format, Origin::default(), &mut out).map(|()| print(out))
}

/// Writes to standard error, whose own failure nobody could be told of.
pub fn note(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// On Ctrl-C, SIGTERM or a hang-up: kills Singular, finishes the line being written, keeps an
/// unfinished file, and dies of the signal.
#[cfg(unix)]
pub fn stop_cleanly_on_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // Under nohup a hang-up is ignored, and must stay so; a terminal is the sign that it is not.
    let hang_up = std::io::IsTerminal::is_terminal(&std::io::stderr()).then_some(SIGHUP);
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM].into_iter().chain(hang_up)) else {
        return;
    };
    std::thread::spawn(move || {
        let Some(signal) = signals.forever().next() else { return };
        stop_all();
        // A reader that has stopped must not keep the process alive: wait two seconds at most.
        let mut destination = (0..2000).find_map(|_| {
            DESTINATION.try_lock().inspect_err(|_| std::thread::sleep(std::time::Duration::from_millis(1))).ok()
        });
        destination.iter_mut().for_each(|destination| keep_draft(destination, "the run was stopped"));
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    });
}

#[cfg(not(unix))]
pub fn stop_cleanly_on_signals() {}
