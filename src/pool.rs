//! Work on all cores, whose results come out in order and in constant memory.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::error::{Error, ErrorKind, Result};

const MOST_WORKERS: usize = 1024;
/// A worker waits once it is so far ahead of the oldest task.
const EARLY_RESULTS_PER_WORKER: usize = 16;

/// A call that is stopped unwinds past its lock, and leaves the value whole.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Turns a panic into an error, so that it costs only one row.
///
/// # Errors
///
/// Also if `work` gives one.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Error::new(ErrorKind::Check, "the computation broke down")))
}

/// Each of `jobs` threads, by default one for each core, gets a worker and then takes tasks as it needs them. If the system grants
/// fewer threads, the others do the work.
pub fn in_order<Task, Done: Send, Worker: FnMut(Task) -> Done>(
    jobs: Option<NonZeroUsize>,
    tasks: impl Iterator<Item = Task> + Send,
    worker: impl Fn() -> Worker + Sync,
    deliver: impl FnMut(Done) + Send,
) {
    let threads = jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from).min(MOST_WORKERS);
    let (tasks, delivered) = (Mutex::new(tasks.fuse().enumerate()), Condvar::new());
    // The number of the next result, those that came early, and where they go.
    let outlet = Mutex::new((0, HashMap::new(), deliver));
    let work = || {
        let (mut worker, next_task) = (worker(), || lock(&tasks).next());
        while let Some((number, task)) = next_task() {
            let done = worker(task);
            let turn =
                delivered.wait_while(lock(&outlet), |(next, ..)| number >= *next + threads * EARLY_RESULTS_PER_WORKER);
            let (next, early, deliver) = &mut *turn.unwrap_or_else(PoisonError::into_inner);
            early.insert(number, done);
            while let Some(done) = early.remove(next) {
                deliver(done);
                *next += 1;
            }
            delivered.notify_all();
        }
    };
    std::thread::scope(|scope| {
        (1..threads).for_each(|_| _ = std::thread::Builder::new().spawn_scoped(scope, work));
        work();
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order_however_long_they_take() {
        let square = |n: u64| {
            std::thread::sleep(std::time::Duration::from_micros(if n.is_multiple_of(97) { 3000 } else { 0 }));
            n * n
        };
        let mut squares = Vec::new();
        in_order(NonZeroUsize::new(4), 0..500, || square, |done| squares.push(done));
        assert_eq!(squares, Vec::from_iter((0..500).map(|n| n * n)));
    }
}
