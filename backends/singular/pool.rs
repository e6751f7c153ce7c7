//! The Singular processes that wait for a script. Each thread that asks has one to itself meanwhile.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::process::Process;
use super::run::{Request, Run, excerpt};
use crate::error::{Error, ErrorKind, Result};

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
    pub fn new(program: PathBuf) -> Self {
        Self { program, idle: Mutex::default(), stalls: AtomicUsize::new(0) }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Process>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Has `accept` read the output. If a used process fails, a new one gets the script.
    pub fn run(&self, script: &str, limit: Duration, accept: &mut dyn FnMut(&str) -> Result<()>) -> Result<()> {
        let used = std::iter::from_fn(|| self.idle().pop()).find(Process::is_ours);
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
        let Run { stdout, stderr, is_alive, has_stalled } =
            process.ask(Request { script: script.into(), patience, limit })?;
        accept(&stdout).map_err(|fault| match stderr.trim() {
            "" => fault,
            words => Error::backend(format!("{fault}; it also said: {}", excerpt(words))),
        })?;
        if has_stalled {
            self.stalls.fetch_add(1, Ordering::Relaxed);
        } else if is_alive {
            self.stalls.store(0, Ordering::Relaxed);
            self.idle().push(process);
        }
        Ok(())
    }
}
