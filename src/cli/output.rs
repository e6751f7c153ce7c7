//! Standard output, standard error, and the ways that the process ends.

use std::io::{ErrorKind as IoKind, Write};
use std::sync::{Mutex, PoisonError};

use crate::{Error, ErrorKind, stop_singular};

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
            ErrorKind::Backend | ErrorKind::Timeout | ErrorKind::Check | ErrorKind::Interrupted => Self::BackendFailed,
            ErrorKind::Disagreement => Self::Disagreement,
        }
    }
}

/// Held while answers are written, so that a signal cannot cut one in half.
static WRITING: Mutex<()> = Mutex::new(());

/// Writes whole lines to standard output. If that fails, the process ends: quietly for a closed pipe.
pub fn print(text: &str) {
    let written = {
        let _whole = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
        let mut stdout = std::io::stdout().lock();
        stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush())
    };
    if let Err(fault) = written {
        stop_singular();
        if fault.kind() == IoKind::BrokenPipe {
            std::process::exit(Status::Answered as i32);
        }
        note(&format!("error: cannot write the output: {fault}\n"));
        std::process::exit(Status::BadInput as i32);
    }
}

/// Writes to standard error, whose own failure nobody could be told of.
pub fn note(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// On Ctrl-C, SIGTERM or a hang-up: kills Singular, finishes the line being written, and dies of the signal.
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
        stop_singular();
        // A reader that has stopped must not keep the process alive: wait two seconds at most.
        let _whole = (0..2000).find_map(|_| {
            WRITING.try_lock().inspect_err(|_| std::thread::sleep(std::time::Duration::from_millis(1))).ok()
        });
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    });
}

#[cfg(not(unix))]
pub fn stop_cleanly_on_signals() {}

/// Appends a row of JSON.
pub fn json_line(out: &mut String, row: &impl serde::Serialize) {
    *out += &serde_json::to_string(row).expect("every row is JSON");
    out.push('\n');
}
