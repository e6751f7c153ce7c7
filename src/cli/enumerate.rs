//! `hyperaut enumerate`.

use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use clap::Args;
use hyperaut::report::json;
use hyperaut::{Enumeration, Error, ErrorKind, Result};
use indicatif::{ProgressBar, ProgressStyle};

use super::options::{Family, Shard, seconds, shard};
use super::output::{self, Lines, Status, lock};
use super::writer::{Answers, Tally, Writer, in_parallel, worker_count};

const BAR_LENGTH: f64 = 1e6;

/// One equation for each class of a genus over a finite field, with the order of its group there
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut enumerate --field 3 --genus 2
  hyperaut enumerate --field 2 --genus 4 | hyperaut screen --input - --keep extra")]
pub struct Enumerate {
    #[command(flatten)]
    family: Family,
    /// JSON Lines, as by default
    #[arg(long)]
    json: bool,
    /// Print only the equations, which are then read with --field
    #[arg(long, conflicts_with = "json")]
    plain: bool,
    /// Do only one of N shares of the work, for 1 <= I <= N; together they list each class once
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// The number of workers [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// The time limit for the whole list
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

impl Enumerate {
    pub fn run(self) -> Result<Status> {
        let (start, field) = (Instant::now(), self.family.field()?);
        let Shard { index, count } = self.shard.unwrap_or(Shard { index: 1, count: 1 });
        // With the number of the next part.
        let parts = Mutex::new((Enumeration::shard(&field, self.family.genus, index as usize, count as usize)?, 0));
        if let Some(modulus) = field.modulus().filter(|_| self.plain) {
            output::print(format!("# modulus {modulus}\n"));
        }
        let bar =
            if std::io::stderr().is_terminal() { ProgressBar::new(BAR_LENGTH as u64) } else { ProgressBar::hidden() };
        bar.set_style(
            ProgressStyle::with_template("{bar:40} {msg} classes, {elapsed}").expect("the template is valid"),
        );
        let workers = worker_count(self.jobs);
        let writer = Writer::new(workers, bar.clone());
        let outcome = in_parallel(workers, &|| loop {
            if let Some(limit) = self.timeout.filter(|limit| start.elapsed() > *limit) {
                return Err(Error::new(
                    ErrorKind::Timeout,
                    format!("timed out after {} s; the list is not whole", limit.as_secs_f64()),
                ));
            }
            let mut guard = lock(&parts);
            let (enumeration, next) = &mut *guard;
            let Some(part) = enumeration.next() else { return Ok(()) };
            let number = std::mem::replace(next, *next + 1);
            bar.set_position((enumeration.progress() * BAR_LENGTH) as u64);
            drop(guard);
            writer.deliver(number, self.rows(&part.classes()));
        });
        let rows = writer.finish().rows;
        outcome?;
        if count == 1 {
            lock(&parts).0.check_mass()?;
        }
        output::note(&format!(
            "{rows} classes{}\n",
            if count == 1 { "; the mass formula holds" } else { " in this shard" }
        ));
        Ok(Status::Answered)
    }

    fn rows(&self, classes: &[hyperaut::Representative]) -> Answers {
        let mut lines = Lines::default();
        for class in classes {
            if self.plain {
                _ = lines.text(&format!("{}\n", class.curve))
            } else {
                lines.json(&json::Representative::new(class))
            }
        }
        Answers { lines, remarks: Vec::new(), tally: Tally { rows: classes.len() as u64, ..Tally::default() } }
    }
}
