//! A Singular process as a caller sees it. It runs under `tokio` on a thread of its own, because the caller may
//! already be inside a runtime, and because Linux ties a child's life to the thread that started it.

use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};

use super::run::{Request, Run, cannot_start, serve};
use crate::error::{Error, Result};
use crate::stop;

pub struct Process {
    /// Closing this ends the process, whatever it is doing.
    requests: Option<UnboundedSender<Request>>,
    answers: Option<mpsc::Receiver<Result<Run>>>,
    parent: u32,
}

impl Process {
    pub fn start(program: &Path) -> Result<Self> {
        let (requests, incoming) = unbounded_channel();
        let (outgoing, answers) = mpsc::channel();
        let program = program.to_owned();
        let work = move || {
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(cannot_start);
            if let Err(fault) = runtime.and_then(|runtime| runtime.block_on(serve(&program, incoming, &outgoing))) {
                // Nobody is listening once the call has been stopped.
                let _ = outgoing.send(Err(fault));
            }
        };
        std::thread::Builder::new().spawn(work).map_err(cannot_start)?;
        Ok(Self { requests: Some(requests), answers: Some(answers), parent: std::process::id() })
    }

    /// False after a fork, which copies this value but not its thread.
    pub fn is_ours(&self) -> bool {
        self.parent == std::process::id()
    }

    /// A limit stops this by unwinding, which drops the process.
    pub fn ask(&self, request: Request) -> Result<Run> {
        let (Some(requests), Some(answers)) = (&self.requests, &self.answers) else {
            unreachable!("it is not dropped")
        };
        // If the thread has ended, it has left its reason among the answers.
        let _ = requests.send(request);
        loop {
            match answers.recv_timeout(stop::HOOK_INTERVAL) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Timeout) => stop::check_now(),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Error::check("the thread that runs Singular broke down"));
                }
            }
        }
    }
}

/// Waits for the kill, but not for ever: after `stop_all` the thread never ends.
impl Drop for Process {
    fn drop(&mut self) {
        let (requests, answers) = (self.requests.take(), self.answers.take());
        if !self.is_ours() {
            return std::mem::forget((requests, answers));
        }
        drop(requests);
        while answers.as_ref().is_some_and(|answers| answers.recv_timeout(Duration::from_secs(1)).is_ok()) {}
    }
}
