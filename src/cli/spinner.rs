//! On a terminal: what a single question has found so far, and what it is doing.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

use crate::error::Result;
use crate::stop::{Limit, Progress};

/// A question that is answered sooner shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);

/// The line is gone again when this returns.
pub fn watched<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    let (sender, news) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(move || show(&news));
        Limit::new().watch(move |progress| _ = sender.send(progress)).run(work)
    })
}

/// Until the sender is dropped.
fn show(news: &mpsc::Receiver<Progress>) {
    let start = Instant::now();
    let mut spinner = None;
    let (mut known, mut step) = (String::new(), "reading the question");
    loop {
        match news.recv_timeout(FRAME) {
            Ok(Progress::Step(next)) => step = next,
            Ok(Progress::Order(order)) => known = format!("{order} automorphisms over the closure; "),
            Ok(Progress::Isomorphic(true)) => known = "isomorphic over the closure; ".into(),
            Ok(Progress::Isomorphic(false)) => known = "not isomorphic; ".into(),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return spinner.iter().for_each(ProgressBar::finish_and_clear),
        }
        if start.elapsed() >= DELAY {
            let spinner = spinner.get_or_insert_with(ProgressBar::new_spinner);
            spinner.set_message(format!("{known}{step} ({} s)", start.elapsed().as_secs()));
            spinner.tick();
        }
    }
}
