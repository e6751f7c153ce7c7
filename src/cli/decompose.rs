//! `hyperaut decompose`.

use clap::Args;
use hyperaut::{Decomposition, Result};

use super::options::{Method, Source, Writing};
use super::output::Status;
use super::stream::Job;

/// The decomposition of the Jacobian up to isogeny that the automorphisms give, and the signature of their action
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut decompose 'x^8 + 14*x^4 + 1'
  hyperaut decompose --field 13 --json 'x^12 + 3*x^6 + 1'")]
pub struct Decompose {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    writing: Writing<Decomposition>,
}

impl Decompose {
    pub fn run(self) -> Result<Status> {
        let job = Job::reporting(&self.source, self.method.solver(), &self.writing);
        job.report(self.writing.format(), |question| question.solver.decomposition(question.curve()?))
    }
}
