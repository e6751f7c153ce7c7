//! `hyperaut screen`.

use std::sync::atomic::{AtomicU64, Ordering};

use clap::{Args, ValueEnum};

use super::job::Job;
use super::options::Asking;
use super::output::{self, Status};
use super::remarks::Counts;
use crate::error::Result;
use crate::report::question::Question;

/// Whether curves have automorphisms beyond the hyperelliptic involution: microseconds each
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut screen --field 2^127-1 'x^5 + 17'
  hyperaut random --field 101 --genus 2 --count 1000 | hyperaut screen --input - --keep extra")]
pub struct Screen {
    /// Act as a filter: pass through the input lines of this kind
    #[arg(long, value_name = "KIND", conflicts_with_all = ["json", "format"])]
    keep: Option<Keep>,

    #[command(flatten)]
    asking: Asking,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Keep {
    /// Only the hyperelliptic involution
    Trivial,
    /// More automorphisms than that, over the closure
    Extra,
}

impl Screen {
    pub fn run(self) -> Result<Status> {
        let (mut job, extra_count) = (Job::new(self.asking), AtomicU64::new(0));
        job.is_filter = self.keep.is_some();
        let is_file = job.source.input.is_some();
        let Counts { rows, failed, status } = job.run(Question::Screen.columns(), |settings| settings, &|asked| {
            let (solver, curve) = (&asked.job.solver, asked.row.curve()?);
            let is_extra = match self.keep {
                Some(_) => solver.has_extra_automorphisms(curve)?,
                None => solver
                    .screen(curve)
                    .and_then(|found| asked.write(&found).map(|()| found.has_extra_automorphisms()))?,
            };
            if is_extra {
                extra_count.fetch_add(1, Ordering::Relaxed);
            }
            if self.keep == Some(if is_extra { Keep::Extra } else { Keep::Trivial }) {
                asked.pass_through()
            } else {
                Ok(())
            }
        })?;
        if is_file {
            let extra = extra_count.into_inner();
            let trivial = rows - failed - extra;
            output::note(&format!(
                "{rows} curves: {trivial} trivial, {extra} with extra automorphisms, {failed} failed\n"
            ));
        }
        Ok(status)
    }
}
