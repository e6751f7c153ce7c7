//! Stopping a computation: after a time limit, or when a caller's hook asks.
//!
//! Long loops call [`check`], which unwinds to the [`Limit::run`] whose limit has passed. That keeps
//! a `Result` out of every arithmetic signature. The panic hook does not run.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use crate::error::{Error, ErrorKind, Result};

/// Reading the clock costs more than many of the steps between checks.
const CHECKS_PER_READING: u8 = 16;
/// A hook may be slow, as Python's is, which must take a lock. It is asked this often.
pub const HOOK_INTERVAL: Duration = Duration::from_millis(10);

type Hook = Arc<dyn Fn() -> bool + Send + Sync>;
type Watcher = Arc<dyn Fn(Progress) + Send + Sync>;

/// When to give up on a call: after some time, or once a hook says so, or neither.
///
/// A [`Solver`](crate::Solver) applies its own limit to each question. [`Limit::run`] puts any other
/// call of this library under one, such as building a large field. Work stops by unwinding, so a
/// limit needs `panic = "unwind"`. WebAssembly has none: there a limit that passes traps, and the host starts anew.
///
/// ```
/// use std::time::Duration;
/// use hyperaut::{ErrorKind, Field, Limit};
///
/// let limit = Limit::new().time(Duration::from_millis(1));
/// let outcome = limit.run(|| Field::new("(2^31-1)^256"));
/// assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Timeout);
/// ```
#[derive(Clone, Default, derive_more::Debug)]
pub struct Limit {
    time: Option<Duration>,
    #[debug(skip)]
    hook: Option<Hook>,
    #[debug(skip)]
    watcher: Option<Watcher>,
}

/// A limit that is in force on this thread.
struct Running {
    deadline: Option<Instant>,
    hook: Option<Hook>,
    watcher: Option<Watcher>,
    next_question: Instant,
}

thread_local! {
    /// From the outermost call inwards.
    static RUNNING: RefCell<Vec<Running>> = const { RefCell::new(Vec::new()) };
    /// The checks until the next reading of the clock; 0 when there is no limit.
    static COUNTDOWN: Cell<u8> = const { Cell::new(0) };
}

/// The payload that unwinds to the limit at this depth.
struct Stopped {
    depth: usize,
    kind: ErrorKind,
}

impl Limit {
    /// No limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives up with [`ErrorKind::Timeout`] after this long.
    #[must_use]
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Gives up with [`ErrorKind::Interrupted`] once `hook` returns true. It is asked about a
    /// hundred times a second, on the thread that made the call.
    #[must_use]
    pub fn stop_when(self, hook: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { hook: Some(Arc::new(hook)), ..self }
    }

    /// Tells `watcher` what the call is doing, and what it has found so far.
    #[must_use]
    pub fn watch(self, watcher: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { watcher: Some(Arc::new(watcher)), ..self }
    }

    /// The time allowed, if it is limited.
    pub(crate) fn time_allowed(&self) -> Option<Duration> {
        self.time
    }

    pub(crate) fn is_none(&self) -> bool {
        self.time.is_none() && self.hook.is_none() && self.watcher.is_none()
    }

    /// Runs `work`, and stops it inside any long call of this library once the limit has passed.
    ///
    /// # Errors
    ///
    /// If the limit stops the work, or `work` gives one.
    pub fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        if self.is_none() {
            return work();
        }
        let mut work = Some(work);
        let mut outcome = None;
        self.enforce(&mut || outcome = work.take().map(|work| work()))?;
        outcome.expect("work that was not stopped has an outcome")
    }

    /// Not generic, so that it is compiled once.
    fn enforce(&self, work: &mut dyn FnMut()) -> Result<()> {
        let now = Instant::now();
        let deadline = self.time.and_then(|time| now.checked_add(time));
        let depth = RUNNING.with_borrow_mut(|running| {
            running.push(Running {
                deadline,
                hook: self.hook.clone(),
                watcher: self.watcher.clone(),
                next_question: now + HOOK_INTERVAL,
            });
            running.len() - 1
        });
        COUNTDOWN.set(1);
        let outcome = catch_unwind(AssertUnwindSafe(work));
        RUNNING.with_borrow_mut(|running| running.truncate(depth));
        COUNTDOWN.set(u8::from(depth > 0));
        let Err(payload) = outcome else { return Ok(()) };
        match payload.downcast_ref::<Stopped>() {
            Some(stopped) if stopped.depth == depth => Err(self.error(stopped.kind)),
            _ => resume_unwind(payload),
        }
    }

    fn error(&self, kind: ErrorKind) -> Error {
        match self.time {
            Some(time) if kind == ErrorKind::Timeout => {
                Error::new(kind, format!("timed out after {} s", time.as_secs_f64()))
            }
            _ => Error::new(kind, "the computation was interrupted"),
        }
    }
}

/// News from a call that is still at work; see [`Limit::watch`](crate::Limit::watch).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// It has started on this, such as `finding generators`.
    Step(&'static str),
    /// The group over the closure has this order.
    Order(u64),
    /// The two curves are isomorphic over the closure, or are not.
    Isomorphic(bool),
}

/// The time until the nearest deadline, if there is one.
pub fn time_left() -> Option<Duration> {
    let nearest = RUNNING.with_borrow(|running| running.iter().filter_map(|limit| limit.deadline).min());
    nearest.map(|deadline| deadline.saturating_duration_since(Instant::now()))
}

/// Tells the innermost watcher, if there is one.
pub fn report(progress: Progress) {
    let innermost = |running: &Vec<Running>| running.iter().rev().find_map(|limit| limit.watcher.clone());
    if let Some(watcher) = RUNNING.with_borrow(innermost) {
        watcher(progress);
    }
}

/// Tells it what the work has started on.
pub fn step(name: &'static str) {
    report(Progress::Step(name));
}

/// For the body of a long loop.
pub fn check() {
    match COUNTDOWN.get() {
        0 => {}
        1 => check_now(),
        left => COUNTDOWN.set(left - 1),
    }
}

/// For a loop whose steps each take a while, or wait.
#[cold]
pub fn check_now() {
    let now = Instant::now();
    let depths = RUNNING.with_borrow(Vec::len);
    COUNTDOWN.set(if depths > 0 { CHECKS_PER_READING } else { 0 });
    for depth in 0..depths {
        let (has_expired, due_hook) = RUNNING.with_borrow_mut(|running| {
            let limit = &mut running[depth];
            let is_due = now >= limit.next_question;
            if is_due {
                limit.next_question = now + HOOK_INTERVAL;
            }
            (limit.deadline.is_some_and(|deadline| now >= deadline), limit.hook.clone().filter(|_| is_due))
        });
        // The hook runs outside the borrow, because it may call this library itself.
        if has_expired {
            resume_unwind(Box::new(Stopped { depth, kind: ErrorKind::Timeout }));
        } else if due_hook.is_some_and(|hook| hook()) {
            resume_unwind(Box::new(Stopped { depth, kind: ErrorKind::Interrupted }));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spin() -> Result<()> {
        loop {
            check();
        }
    }

    #[test]
    fn an_outer_limit_is_not_caught_by_an_inner_one() {
        let outer = Limit::new().stop_when(|| true);
        let inner = Limit::new().time(Duration::from_secs(3600));
        let outcome = outer.run(|| inner.run(spin).or(Ok(())));
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Interrupted);
    }

    #[test]
    fn work_goes_on_after_an_inner_limit() {
        let outer = Limit::new().time(Duration::from_secs(3600));
        let inner = Limit::new().time(Duration::from_millis(1));
        assert_eq!(outer.run(|| Ok(inner.run(spin).unwrap_err().kind())).unwrap(), ErrorKind::Timeout);
    }
}
