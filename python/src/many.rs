//! One question for many curves, on all cores.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use hyperaut::pool::{guarded, in_order};
use hyperaut::{Limit, Result};
use pyo3::prelude::*;

/// How often the calling thread lets Python look at its signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// A list is cut into about this many tasks, so that slow curves are shared out.
const TASKS: usize = 256;

/// The answers for 0 to `count`, in order. `start` makes a worker's own way to answer.
pub fn in_parallel<T: Send, Answer: FnMut(usize) -> Result<T>>(
    py: Python<'_>,
    count: usize,
    jobs: Option<usize>,
    start: impl Fn() -> Answer + Sync,
) -> PyResult<Vec<Result<T>>> {
    let (size, is_stopped) = (count.div_ceil(TASKS).max(1), Arc::new(AtomicBool::new(false)));
    let flag = is_stopped.clone();
    let limit = &Limit::new().stop_when(move || flag.load(Ordering::Relaxed));
    let goes_on = |_: &usize| !is_stopped.load(Ordering::Relaxed);
    let worker = || {
        let mut answer = start();
        move |first: usize| {
            let rows = (first..count.min(first + size)).take_while(goes_on);
            Vec::from_iter(rows.map(|i| guarded(|| limit.run(|| answer(i)))))
        }
    };
    let jobs = jobs.and_then(|jobs| NonZeroUsize::new(jobs.clamp(1, count.max(1))));
    py.detach(|| {
        std::thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            // Nobody is listening once the call has been stopped.
            scope.spawn(|| in_order(jobs, (0..count).step_by(size), worker, move |answers| _ = sender.send(answers)));
            let mut all = Vec::with_capacity(count);
            loop {
                match receiver.recv_timeout(SIGNAL_INTERVAL) {
                    Ok(answers) => all.extend(answers),
                    Err(mpsc::RecvTimeoutError::Timeout) => {}
                    Err(mpsc::RecvTimeoutError::Disconnected) => return Ok(all),
                }
                Python::attach(|py| py.check_signals()).inspect_err(|_| is_stopped.store(true, Ordering::Relaxed))?;
            }
        })
    })
}
