//! One Singular process: the script goes to its standard input, so no file is left behind.

use std::path::Path;
use std::process::Stdio;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::process::Command;
use tokio::sync::Notify;
use tokio::time::timeout;

use super::children::ProcessGroup;
use crate::error::{Error, ErrorKind, Result};
use crate::stop;

const ARGUMENTS: [&str; 5] = ["-q", "--no-rc", "--no-tty", "--no-shell", "--no-stdlib"];
/// A script greets first, so silence this long means that the program is stuck.
const GREETING_LIMIT: Duration = Duration::from_secs(15);
const OUTPUT_LIMIT: usize = 16 << 20;

pub struct Run {
    pub stdout: String,
    pub stderr: String,
}

/// The start of a program's own words, on one line and safe to print.
pub fn excerpt(words: &str) -> String {
    const LENGTH: usize = 300;
    let shown: String = words.chars().take(LENGTH).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if words.chars().nth(LENGTH).is_some() { shown + "…" } else { shown }
}

/// Blocks until the process has ended. Anything but a clean exit is an error.
pub fn run(program: &Path, script: &str, limit: Duration) -> Result<Run> {
    let abandoned = Notify::new();
    let (sender, receiver) = mpsc::channel();
    std::thread::scope(|scope| {
        // A thread of its own, because the caller may already be inside a runtime.
        let abandoned = &abandoned;
        let work = move || {
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(cannot_start);
            // Nobody is listening once the call has been stopped.
            let _ =
                sender.send(runtime.and_then(|runtime| runtime.block_on(supervise(program, script, limit, abandoned))));
        };
        std::thread::Builder::new().spawn_scoped(scope, work).map_err(cannot_start)?;
        let _ends_the_process = NotifyOnDrop(abandoned);
        loop {
            match receiver.recv_timeout(stop::HOOK_INTERVAL) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Timeout) => stop::check_now(),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Error::check("the thread that runs Singular broke down"));
                }
            }
        }
    })
}

/// A limit stops the caller by unwinding, which drops this.
struct NotifyOnDrop<'a>(&'a Notify);

impl Drop for NotifyOnDrop<'_> {
    fn drop(&mut self) {
        self.0.notify_one();
    }
}

fn cannot_start(fault: std::io::Error) -> Error {
    Error::backend(format!("could not be run: {fault}"))
}

async fn supervise(program: &Path, script: &str, limit: Duration, abandoned: &Notify) -> Result<Run> {
    let mut command = Command::new(program);
    command.args(ARGUMENTS).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).kill_on_drop(true);
    let (mut child, group) = ProcessGroup::spawn(&mut command).map_err(cannot_start)?;
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let (mut printed, mut complained) = (Vec::new(), Vec::new());
    let feed = async {
        if let Some(mut stdin) = stdin {
            // A program that stops reading is judged by what it printed.
            let _ = stdin.write_all(script.as_bytes()).await;
        }
        Ok(())
    };
    let wait = async {
        let status = child.wait().await.map_err(cannot_start);
        // Its own children would keep the pipes open.
        group.kill();
        status
    };
    let all = async {
        tokio::try_join!(
            feed,
            collect(stdout, &mut printed, GREETING_LIMIT),
            collect(stderr, &mut complained, limit),
            wait
        )
    };
    let outcome = tokio::select! {
        outcome = timeout(limit, all) => outcome.unwrap_or_else(|_| Err(timed_out(limit))),
        () = abandoned.notified() => Err(Error::new(ErrorKind::Interrupted, "was stopped")),
    };
    group.kill();
    let _ = child.kill().await;

    let [stdout, stderr] = [printed, complained].map(|bytes| {
        String::from_utf8(bytes)
            .unwrap_or_else(|bad| bad.as_bytes().iter().take(1000).map(|b| char::from(*b)).collect())
    });
    let fault = match outcome {
        Ok((.., status)) if status.success() => return Ok(Run { stdout, stderr }),
        Ok((.., status)) => Error::backend(format!("ended with {status}")),
        Err(fault) => fault,
    };
    let last_line = stdout.lines().rfind(|line| !line.trim().is_empty() && !line.starts_with("hyperaut version"));
    Err(match Some(stderr.trim()).filter(|words| !words.is_empty()).or(last_line) {
        Some(words) => Error::new(fault.kind(), format!("{fault}; it said: {}", excerpt(words))),
        None => fault,
    })
}

fn timed_out(limit: Duration) -> Error {
    Error::new(ErrorKind::Timeout, format!("timed out after {:.3} s", limit.as_secs_f64()))
}

/// Reads a pipe to its end, which must start within `patience`.
async fn collect(pipe: Option<impl AsyncRead + Unpin>, bytes: &mut Vec<u8>, patience: Duration) -> Result<()> {
    let Some(pipe) = pipe else { return Ok(()) };
    let mut pipe = pipe.take(OUTPUT_LIMIT as u64);
    timeout(patience, pipe.read_buf(bytes)).await.map_err(|_| timed_out(patience))?.map_err(cannot_start)?;
    pipe.read_to_end(bytes).await.map_err(cannot_start)?;
    if pipe.limit() == 0 {
        return Err(Error::backend(format!("printed more than {} MiB", OUTPUT_LIMIT >> 20)));
    }
    Ok(())
}
