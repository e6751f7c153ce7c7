//! `hyperaut reduce`.

use clap::Args;
use hyperaut::{CanonicalModel, Result};

use super::options::{Source, Timeout, Writing};
use super::output::Status;
use super::stream::Job;

/// The canonical model of a curve over Q: of least discriminant, short, and the same for isomorphic curves
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut reduce 'x^6 + 4*x^5 + 6*x^4 + 2*x^3 + x^2 + 2*x + 1'
  hyperaut reduce --twist '7*x^6 - 28*x^2 + 448'")]
pub struct Reduce {
    #[command(flatten)]
    source: Source,
    /// Give the least model among all quadratic twists
    #[arg(long)]
    twist: bool,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    writing: Writing<CanonicalModel>,
}

impl Reduce {
    pub fn run(self) -> Result<Status> {
        let job = Job::reporting(&self.source, self.timeout.solver(), &self.writing);
        job.report(self.writing.format(), |question| {
            let curve = question.curve()?;
            if self.twist { curve.canonical_twist() } else { curve.canonical_model() }
        })
    }
}
