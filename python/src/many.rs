//! One question for many curves, on all cores.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use hyperaut::{Error, ErrorKind, Limit, Result};
use pyo3::prelude::*;

/// How often the calling thread lets Python look at its signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// Each worker takes about this many turns, so that slow curves are shared out.
const TURNS: usize = 64;

/// The answers for 0 to `count`, in order. `start` makes a worker's own way to answer.
pub fn in_parallel<T: Send, Answer: FnMut(usize) -> Result<T>>(
    py: Python<'_>,
    count: usize,
    jobs: Option<usize>,
    start: impl Fn() -> Answer + Sync,
) -> PyResult<Vec<Result<T>>> {
    let workers =
        jobs.or(std::thread::available_parallelism().ok().map(usize::from)).unwrap_or(1).clamp(1, count.clamp(1, 1024));
    let size = count.div_ceil(workers * TURNS).max(1);
    let (next, is_stopped) = (AtomicUsize::new(0), Arc::new(AtomicBool::new(false)));
    let flag = is_stopped.clone();
    let limit = Limit::new().stop_when(move || flag.load(Ordering::Relaxed));
    let work = |sender: mpsc::Sender<_>| {
        let mut answer = start();
        let broke_down = |_| Err(Error::new(ErrorKind::Check, "the computation broke down"));
        while let first = next.fetch_add(size, Ordering::Relaxed)
            && first < count
        {
            let rows = (first..count.min(first + size)).take_while(|_| !is_stopped.load(Ordering::Relaxed));
            let answers =
                rows.map(|i| catch_unwind(AssertUnwindSafe(|| limit.run(|| answer(i)))).unwrap_or_else(broke_down));
            // Nobody is listening once the call has been stopped.
            let _ = sender.send((first / size, answers.collect::<Vec<_>>()));
        }
    };
    py.detach(|| {
        std::thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for sender in vec![sender; workers] {
                scope.spawn(|| work(sender));
            }
            let mut turns: Vec<_> = (0..count.div_ceil(size)).map(|_| Vec::new()).collect();
            loop {
                match receiver.recv_timeout(SIGNAL_INTERVAL) {
                    Ok((turn, answers)) => turns[turn] = answers,
                    Err(mpsc::RecvTimeoutError::Timeout) => {}
                    Err(mpsc::RecvTimeoutError::Disconnected) => return Ok(turns.into_iter().flatten().collect()),
                }
                Python::attach(|py| py.check_signals()).inspect_err(|_| is_stopped.store(true, Ordering::Relaxed))?;
            }
        })
    })
}
