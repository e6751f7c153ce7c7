//! Calling the library from Python: without the GIL, stopped by Ctrl-C, and with errors as exceptions.

use std::cell::Cell;

use hyperaut::report::pen::Pen;
use hyperaut::report::{Format, Origin, Report};
use hyperaut::{Error, ErrorKind, Limit};
use pyo3::prelude::*;

pyo3::import_exception!(hyperaut.errors, InputError);
pyo3::import_exception!(hyperaut.errors, LimitError);
pyo3::import_exception!(hyperaut.errors, BackendError);
pyo3::import_exception!(hyperaut.errors, Timeout);
pyo3::import_exception!(hyperaut.errors, CheckError);
pyo3::import_exception!(hyperaut.errors, Disagreement);

thread_local! {
    /// What a signal handler has raised, on its way past the library.
    static RAISED: Cell<Option<PyErr>> = const { Cell::new(None) };
}

pub fn exception(fault: Error) -> PyErr {
    let message = fault.to_string();
    match fault.kind() {
        ErrorKind::Input if fault.is_limit() => LimitError::new_err(message),
        ErrorKind::Input => InputError::new_err(message),
        ErrorKind::Backend => BackendError::new_err(message),
        ErrorKind::Timeout => Timeout::new_err(message),
        ErrorKind::Disagreement => Disagreement::new_err(message),
        _ => CheckError::new_err(message),
    }
}

/// For a call that may be long.
pub fn long<T: Send>(py: Python<'_>, work: impl FnOnce() -> hyperaut::Result<T> + Send) -> PyResult<T> {
    let has_raised = || {
        Python::try_attach(|py| py.check_signals().map_err(|raised| RAISED.set(Some(raised))).is_err()) == Some(true)
    };
    let outcome = py.detach(|| Limit::new().stop_when(has_raised).run(work));
    RAISED.take().map_or_else(|| outcome.map_err(exception), Err)
}

pub fn json(row: &impl serde::Serialize) -> String {
    serde_json::to_string(row).expect("every row is JSON")
}

/// An answer as `--format` prints it.
pub fn export(py: Python<'_>, answer: &(impl Report + ?Sized), name: &str) -> PyResult<String> {
    let format = Format::ALL.iter().find(|format| format.name() == name).ok_or_else(|| {
        let names = Vec::from_iter(Format::ALL.iter().map(|format| format.name())).join(", ");
        InputError::new_err(format!("unknown format {name:?}: there are {names}"))
    })?;
    long(py, || match format {
        Format::Csv => Ok(answer.csv()?.with_header()),
        _ => answer.written(*format, Origin::default()),
    })
}

/// The same for an answer that is quick to write, and cannot fail.
pub fn written(answer: &impl Report, format: Format) -> String {
    answer.written(format, Origin::default()).expect("nothing is left to compute")
}

/// A part of a sentence in LaTeX, as one formula for a notebook.
pub fn in_math(field: &hyperaut::Field, part: impl FnOnce(&Pen) -> String) -> String {
    let piece = |(i, text): (usize, &str)| match text {
        _ if i % 2 == 1 => text.replace("\\displaystyle ", ""),
        "" => String::new(),
        _ => format!("\\text{{{text}}}"),
    };
    part(&Pen::new(true, field)).split('$').enumerate().map(piece).collect()
}
