//! Calling the library from Python: without the GIL, stopped by Ctrl-C, and with errors as exceptions.

use std::cell::Cell;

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

/// An answer as `--format` prints it. Tables are left to the command.
pub fn export<R: Report + Sync>(py: Python<'_>, answer: &R, name: &str) -> PyResult<String> {
    let formats = || R::FORMATS.iter().copied().filter(|format| *format != Format::Csv);
    let format = formats().find(|format| format.name() == name).ok_or_else(|| {
        let names = Vec::from_iter(formats().map(Format::name)).join(", ");
        InputError::new_err(format!("unknown format {name:?}: there are {names}"))
    })?;
    long(py, || answer.written(format, Origin::default()))
}
