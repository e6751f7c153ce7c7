//! The Singular processes that wait for a script. Each thread that asks has one to itself meanwhile.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::process::Process;
use super::run::{Request, Run};
use crate::backends::singular::parse::excerpt;
use crate::error::{Error, ErrorKind, Remedy, Result};
use crate::pool::lock;

/// A process that has not answered by then is told to quit after its script. For a long script a new start costs
/// little, and frees the memory. A wrapper that waits for the end of its input gets that.
const PATIENCE: Duration = Duration::from_millis(250);
/// After this many processes in a row were silent for so long, the others are told at once.
const MOST_STALLS: usize = 3;
/// The machine may only have been busy, so that count starts again after this many.
const NEW_CHANCE: usize = 512;

pub struct Pool {
    pub program: PathBuf,
    idle: Mutex<Vec<Process>>,
    stalls: AtomicUsize,
}

impl Pool {
    /// For the named program, or else `Singular` on the search path.
    pub fn find(named: Option<&Path>) -> Result<Self> {
        let program = which::which(named.unwrap_or(Path::new("Singular"))).map_err(|_| match named {
            Some(path) => {
                Error::backend(format!("Singular was not found: {} is not an executable file", path.display()))
            }
            None => Error::backend("Singular was not found on PATH").with_remedy(Remedy::Singular),
        })?;
        Ok(Self { program, idle: Mutex::default(), stalls: AtomicUsize::new(0) })
    }

    /// Has `accept` read the output. If a used process fails, a new one gets the script.
    pub fn run(&self, script: &str, limit: Duration, accept: &mut dyn FnMut(&str) -> Result<()>) -> Result<()> {
        let used = std::iter::from_fn(|| lock(&self.idle).pop()).find(Process::is_ours);
        match used.map(|process| self.run_on(process, script, limit, accept)) {
            Some(Err(fault)) if fault.kind() == ErrorKind::Backend => {}
            Some(outcome) => return outcome,
            None => {}
        }
        self.run_on(Process::start(&self.program)?, script, limit, accept)
    }

    /// The process is dropped, and so killed, unless all went well.
    fn run_on(
        &self,
        process: Process,
        script: &str,
        limit: Duration,
        accept: &mut dyn FnMut(&str) -> Result<()>,
    ) -> Result<()> {
        let patience =
            if self.stalls.load(Ordering::Relaxed) % NEW_CHANCE < MOST_STALLS { PATIENCE } else { Duration::ZERO };
        let Run { stdout, stderr, is_alive, has_stalled, timeout } =
            process.ask(Request { script: script.into(), patience, limit })?;
        accept(&stdout).map_err(|fault| match (timeout, stderr.trim()) {
            (Some(timeout), _) => timeout,
            (None, "") => fault,
            (None, words) => Error::backend(format!("{fault}; it also said: {}", excerpt(words))),
        })?;
        if has_stalled {
            self.stalls.fetch_add(1, Ordering::Relaxed);
        } else if is_alive {
            self.stalls.store(0, Ordering::Relaxed);
            lock(&self.idle).push(process);
        }
        Ok(())
    }
}
