//! The conversation with one Singular process. Scripts go to its standard input, so no file is left behind.

use std::cell::Cell;
use std::path::Path;
use std::process::Stdio;
use std::sync::mpsc::Sender;
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::process::{Child, Command};
use tokio::sync::mpsc::UnboundedReceiver;
use tokio::time::{sleep, timeout};

use super::children::ProcessGroup;
use crate::backends::singular::parse::{OUT_OF_TIME, excerpt};
use crate::error::{Error, ErrorKind, Result};

const ARGUMENTS: [&str; 5] = ["-q", "--no-rc", "--no-tty", "--no-shell", "--no-stdlib"];
/// A script greets first, so silence this long means that the program is stuck.
const GREETING_LIMIT: Duration = Duration::from_secs(15);
const OUTPUT_LIMIT: usize = 16 << 20;
/// The last statement of a script, and the last line of its output.
const QUIT: &str = "quit;\n";
const DONE: &[u8] = b"\ndone\n";
/// A process is replaced after this many scripts, or once it holds this many pages of memory.
const MOST_SCRIPTS: usize = 2000;
const MOST_PAGES: usize = 1 << 15;

pub struct Request {
    pub script: String,
    /// After this long, the process is told to quit when it is done.
    pub patience: Duration,
    pub limit: Duration,
}

pub struct Run {
    pub stdout: String,
    pub stderr: String,
    /// Whether it can take another script.
    pub is_alive: bool,
    /// Whether it had printed nothing when it was told to quit.
    pub has_stalled: bool,
    /// If its time has run out: the error, unless its whole lines are of use.
    pub timeout: Option<Error>,
}

pub fn cannot_start(fault: std::io::Error) -> Error {
    Error::backend(format!("could not be run: {fault}"))
}

/// Starts the program, and puts scripts to it until it ends or the requests are closed.
pub async fn serve(
    program: &Path,
    mut requests: UnboundedReceiver<Request>,
    answers: &Sender<Result<Run>>,
) -> Result<()> {
    let mut command = Command::new(program);
    command.args(ARGUMENTS).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).kill_on_drop(true);
    // Importing Sage sets this, and any Singular would then load the libraries of Sage's own version.
    command.env_remove("SINGULAR_BIN_DIR");
    let (mut child, group) = ProcessGroup::spawn(&mut command).map_err(cannot_start)?;
    for count in 1..=MOST_SCRIPTS {
        let Some(request) = requests.recv().await else { break };
        // A second request never comes meanwhile, so this is the end of them.
        let outcome = tokio::select! {
            outcome = converse(&mut child, &group, &request) => outcome,
            _ = requests.recv() => break,
        };
        let is_alive = outcome.as_ref().is_ok_and(|run| run.is_alive) && count < MOST_SCRIPTS && !has_grown(&child);
        if answers.send(outcome.map(|run| Run { is_alive, ..run })).is_err() || !is_alive {
            break;
        }
    }
    group.kill();
    let _ = child.kill().await;
    Ok(())
}

/// Only Linux tells.
fn has_grown(child: &Child) -> bool {
    let sizes = child.id().and_then(|id| std::fs::read_to_string(format!("/proc/{id}/statm")).ok());
    sizes.and_then(|sizes| sizes.split(' ').nth(1)?.parse::<usize>().ok()).is_some_and(|pages| pages > MOST_PAGES)
}

/// One script. It ends with its last line while the input is open, and otherwise with a clean exit.
async fn converse(child: &mut Child, group: &ProcessGroup, request: &Request) -> Result<Run> {
    let (mut stdin, mut stdout, mut stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let (mut printed, mut complained) = (Vec::new(), Vec::new());
    let (has_spoken, has_stalled, is_open) = (Cell::new(false), Cell::new(false), Cell::new(true));
    let feed = async {
        let input = stdin.as_mut().expect("the input is open");
        // A program that stops reading is judged by what it printed.
        let _ = input.write_all(request.script.strip_suffix(QUIT).unwrap_or(&request.script).as_bytes()).await;
        sleep(request.patience).await;
        is_open.set(false);
        has_stalled.set(!has_spoken.get());
        let _ = input.write_all(QUIT.as_bytes()).await;
        stdin = None;
        std::future::pending().await
    };
    let listen = async {
        while timeout(if has_spoken.get() { request.limit } else { GREETING_LIMIT }, read(&mut stdout, &mut printed))
            .await
            .map_err(|_| timed_out(GREETING_LIMIT))??
        {
            has_spoken.set(true);
            if is_open.get() && printed.ends_with(DONE) {
                return Ok(true);
            }
        }
        Ok(false)
    };
    let complaints = async {
        while read(&mut stderr, &mut complained).await? {}
        Ok(())
    };
    let wait = async {
        let status = child.wait().await.map_err(cannot_start);
        // Its own children would keep the pipes open.
        group.kill();
        status
    };
    let ending = async {
        tokio::select! {
            ended = async { tokio::try_join!(complaints, wait) } => ended.map(|((), status)| status),
            never = feed => never,
        }
    };
    // `None` if the process is done and goes on.
    let all = async {
        tokio::pin!(listen, ending);
        tokio::select! {
            is_done = &mut listen => if is_done? { Ok(None) } else { ending.await.map(Some) },
            status = &mut ending => {
                let status = status?;
                listen.await.map(|_| Some(status))
            }
        }
    };
    let outcome: Result<_> = timeout(request.limit, all).await.unwrap_or_else(|_| Err(timed_out(request.limit)));
    (child.stdin, child.stdout, child.stderr) = (stdin, stdout, stderr);

    let [stdout, stderr] = [printed, complained].map(|bytes| {
        String::from_utf8(bytes)
            .unwrap_or_else(|bad| bad.as_bytes().iter().take(1000).map(|b| char::from(*b)).collect())
    });
    let fault = match outcome {
        Ok(Some(status)) if !status.success() => Error::backend(format!("ended with {status}")),
        Ok(status) => {
            return Ok(Run {
                stdout,
                stderr,
                is_alive: status.is_none(),
                has_stalled: has_stalled.get(),
                timeout: None,
            });
        }
        Err(fault) => fault,
    };
    let last_line = stdout.lines().rfind(|line| !line.trim().is_empty() && !line.starts_with("hyperaut version"));
    let fault = match Some(stderr.trim()).filter(|words| !words.is_empty()).or(last_line) {
        Some(words) => Error::new(fault.kind(), format!("{fault}; it said: {}", excerpt(words))),
        None => fault,
    };
    if fault.kind() != ErrorKind::Timeout {
        return Err(fault);
    }
    let stdout = format!("{}\n{OUT_OF_TIME}\n", stdout.rsplit_once('\n').unwrap_or_default().0);
    Ok(Run { stdout, stderr, is_alive: false, has_stalled: false, timeout: Some(fault) })
}

fn timed_out(limit: Duration) -> Error {
    Error::new(ErrorKind::Timeout, format!("timed out after {:.3} s", limit.as_secs_f64()))
}

/// Appends what comes next from a pipe. False at its end.
async fn read(pipe: &mut Option<impl AsyncRead + Unpin>, bytes: &mut Vec<u8>) -> Result<bool> {
    let Some(pipe) = pipe else { return Ok(false) };
    bytes.reserve(1 << 12);
    let length = pipe.read_buf(bytes).await.map_err(cannot_start)?;
    if bytes.len() > OUTPUT_LIMIT {
        return Err(Error::backend(format!("printed more than {} MiB", OUTPUT_LIMIT >> 20)));
    }
    Ok(length > 0)
}
