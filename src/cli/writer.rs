//! Printing batches of answers in the order of the input, with a bounded number held back.

use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::sync::atomic::Ordering;
use std::sync::{Condvar, Mutex, PoisonError};

use hyperaut::Result;
use indicatif::ProgressBar;

use super::output::{self, Lines, Status, lock};

const MOST_WORKERS: usize = 1024;
const EARLY_BATCHES_PER_WORKER: usize = 16;
/// So many different remarks are remembered, so as not to repeat them.
const REMEMBERED_REMARKS: usize = 64;

pub fn worker_count(jobs: Option<std::num::NonZeroUsize>) -> usize {
    jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from).min(MOST_WORKERS)
}

/// Runs `work` on this many threads. If the system grants fewer, the others do the work.
pub fn in_parallel(workers: usize, work: &(dyn Fn() -> Result<()> + Sync)) -> Result<()> {
    std::thread::scope(|scope| {
        let helpers: Vec<_> =
            (1..workers).filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, work).ok()).collect();
        helpers.into_iter().fold(work(), |outcome, helper| {
            outcome.and(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub rows: u64,
    pub failed: u64,
    pub status: Status,
}

/// For standard error.
pub enum Remark {
    /// It is said once.
    Note(String),
    /// One that a missing setting explains is said once, and then counted.
    Failure { place: String, message: String, lacks_setting: bool },
}

pub struct Answers {
    pub lines: Lines,
    pub remarks: Vec<Remark>,
    pub tally: Tally,
}

struct State {
    next: usize,
    early: BTreeMap<usize, Answers>,
    tally: Tally,
    progress: ProgressBar,
    /// What has been said, with the number of further rows that failed for the same reason.
    said: Vec<(String, u64)>,
}

impl State {
    /// The line for a remark, unless it has been made before.
    fn line_for(&mut self, remark: Remark) -> Option<String> {
        let (line, key, failures) = match remark {
            Remark::Note(note) => (format!("note: {note}\n"), note, 0),
            Remark::Failure { place, message, lacks_setting: true } => {
                (format!("error: {place}: {message}\n"), message, 1)
            }
            Remark::Failure { place, message, .. } => return Some(format!("error: {place}: {message}\n")),
        };
        if let Some((_, repeats)) = self.said.iter_mut().find(|(earlier, _)| *earlier == key) {
            *repeats += failures;
            return None;
        } else if self.said.len() < REMEMBERED_REMARKS {
            self.said.push((key, 0));
        }
        Some(line)
    }

    fn write(&mut self, Answers { lines, remarks, tally }: Answers) {
        let remarks: String = remarks.into_iter().filter_map(|remark| self.line_for(remark)).collect();
        let write = || {
            output::print(&lines.0);
            output::note(&remarks);
        };
        // The bar makes way only for what shares its terminal.
        let is_in_the_way = !self.progress.is_hidden()
            && (!remarks.is_empty() || (!lines.0.is_empty() && std::io::stdout().is_terminal()));
        if is_in_the_way {
            self.progress.suspend(write)
        } else {
            write()
        }
        let Tally { rows, failed, status } = self.tally;
        self.tally = Tally { rows: rows + tally.rows, failed: failed + tally.failed, status: status.max(tally.status) };
        self.progress.set_message(self.tally.rows.to_string());
    }
}

pub struct Writer {
    state: Mutex<State>,
    written: Condvar,
    most_early: usize,
}

impl Writer {
    pub fn new(workers: usize, progress: ProgressBar) -> Self {
        let state = State { next: 0, early: BTreeMap::new(), tally: Tally::default(), progress, said: Vec::new() };
        Self { state: Mutex::new(state), written: Condvar::new(), most_early: workers * EARLY_BATCHES_PER_WORKER }
    }

    pub fn finish(self) -> Tally {
        let state = lock(&self.state);
        state.progress.finish_and_clear();
        let repeats: u64 = state.said.iter().map(|(_, repeats)| repeats).sum();
        if repeats > 0 {
            let rows = if repeats == 1 { "row" } else { "rows" };
            output::note(&format!("error: {repeats} more {rows} failed for a reason that is given above\n"));
        }
        output::NO_ROW_ANSWERED.store(state.tally.failed == state.tally.rows, Ordering::Relaxed);
        state.tally
    }

    /// Waits until the batches before this one are out.
    pub fn wait_for_turn(&self, number: usize) {
        drop(self.written.wait_while(lock(&self.state), |state| state.next < number));
    }

    /// Prints batch `number` once the earlier ones are out. Waits if it is too far ahead.
    pub fn deliver(&self, number: usize, answers: Answers) {
        let too_early = |state: &mut State| number >= state.next + self.most_early;
        let mut guard = self.written.wait_while(lock(&self.state), too_early).unwrap_or_else(PoisonError::into_inner);
        let state = &mut *guard;
        state.early.insert(number, answers);
        while let Some(answers) = state.early.remove(&state.next) {
            state.write(answers);
            state.next += 1;
        }
        self.written.notify_all();
    }
}
