//! Printing batches of answers, with their remarks on standard error.

use std::io::IsTerminal;
use std::sync::atomic::Ordering;

use indicatif::ProgressBar;

use super::output::{self, Status};

/// So many different remarks are remembered, so as not to repeat them.
const REMEMBERED_REMARKS: usize = 64;

#[derive(Clone, Copy, Default)]
pub struct Counts {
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

#[derive(Default)]
pub struct Answers {
    pub lines: Vec<u8>,
    pub remarks: Vec<Remark>,
    pub counts: Counts,
}

pub struct Printer {
    counts: Counts,
    progress: ProgressBar,
    /// What has been said, with the number of further rows that failed for the same reason.
    said: Vec<(String, u64)>,
}

impl Printer {
    pub fn new(progress: ProgressBar) -> Self {
        Self { counts: Counts::default(), progress, said: Vec::new() }
    }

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

    pub fn print(&mut self, Answers { lines, remarks, counts }: Answers) {
        let remarks: String = remarks.into_iter().filter_map(|remark| self.line_for(remark)).collect();
        let write = || {
            output::print(&lines);
            output::note(&remarks);
        };
        // The bar makes way only for what shares its terminal.
        let is_in_the_way = !self.progress.is_hidden()
            && (!remarks.is_empty() || (!lines.is_empty() && std::io::stdout().is_terminal()));
        if is_in_the_way {
            self.progress.suspend(write)
        } else {
            write()
        }
        let Counts { rows, failed, status } = self.counts;
        self.counts =
            Counts { rows: rows + counts.rows, failed: failed + counts.failed, status: status.max(counts.status) };
        self.progress.set_message(self.counts.rows.to_string());
    }

    pub fn finish(self) -> Counts {
        self.progress.finish_and_clear();
        let repeats: u64 = self.said.iter().map(|(_, repeats)| repeats).sum();
        if repeats > 0 {
            let rows = if repeats == 1 { "row" } else { "rows" };
            output::note(&format!("error: {repeats} more {rows} failed for a reason that is given above\n"));
        }
        output::NO_ROW_ANSWERED.store(self.counts.failed == self.counts.rows, Ordering::Relaxed);
        self.counts
    }
}
