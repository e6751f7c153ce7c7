//! `hyperaut enumerate`.

use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::options::{Genus, Shard, seconds, shard};
use super::output::{self, Status};
use super::remarks::{Answers, Counts, Printer};
use crate::algebra::Fit as _;
use crate::algebra::integer::nearest;
use crate::error::{Error, ErrorKind, Result};
use crate::pool::in_order;
use crate::questions::{Enumeration, Part, Representative};
use crate::report::json::Object;

const BAR_LENGTH: f64 = 1e6;

/// One equation for each class of a genus over a finite field, with the order of its group there
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut enumerate --field 3 --genus 2
  hyperaut enumerate --field 2 --genus 4 | hyperaut screen --input - --keep extra")]
pub struct Enumerate {
    #[command(flatten)]
    family: Genus,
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
        let mut enumeration = Enumeration::shard(&field, self.family.genus, index.fit(), count.fit())?;
        if let Some(modulus) = field.modulus().filter(|_| self.plain) {
            output::print(format!("# modulus {modulus}\n"));
        }
        let bar = if std::io::stderr().is_terminal() {
            ProgressBar::new(nearest(BAR_LENGTH).fit())
        } else {
            ProgressBar::hidden()
        };
        bar.set_style(
            ProgressStyle::with_template("{bar:40} {msg} classes, {elapsed}").expect("the template is valid"),
        );
        let (mut printer, mut passed) = (Printer::new(bar.clone()), None);
        let parts = std::iter::from_fn(|| {
            bar.set_position(nearest(enumeration.progress() * BAR_LENGTH).fit());
            passed = self.timeout.filter(|limit| start.elapsed() > *limit);
            if passed.is_some() { None } else { enumeration.next() }
        });
        in_order(self.jobs, parts, || |part: Part| self.rows(&part.classes()), |answers| printer.print(answers));
        let rows = printer.finish().rows;
        if let Some(limit) = passed {
            return Err(Error::new(
                ErrorKind::Timeout,
                format!("timed out after {} s; the list is not whole", limit.as_secs_f64()),
            ));
        } else if count == 1 {
            enumeration.check_mass()?;
        }
        output::note(&format!(
            "{rows} classes{}\n",
            if count == 1 { "; the mass formula holds" } else { " in this shard" }
        ));
        Ok(Status::Answered)
    }

    fn rows(&self, classes: &[Representative]) -> Answers {
        let line = |class: &Representative| match self.plain {
            true => format!("{}\n", class.curve),
            false => Object::about(&class.curve, None).with("order", class.order).text() + "\n",
        };
        let counts = Counts { rows: classes.len() as u64, ..Counts::default() };
        Answers { lines: String::from_iter(classes.iter().map(line)).into(), remarks: Vec::new(), counts }
    }
}
