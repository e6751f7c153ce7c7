//! `hyperaut primes`.

use clap::Args;
use hyperaut::{Result, SpecialPrimes};

use super::options::{Source, Timeout, Writing};
use super::output::Status;
use super::stream::Job;

/// For a curve over Q: every prime of good reduction at which its group over the closure grows
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut primes 'x^6 + 8*x^5 - 20*x^4 + 28*x^3 - 24*x^2 + 12*x - 4'")]
pub struct Primes {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    writing: Writing<SpecialPrimes>,
}

impl Primes {
    pub fn run(self) -> Result<Status> {
        let job = Job::reporting(&self.source, self.timeout.solver(), &self.writing);
        job.report(self.writing.format(), |question| question.curve()?.special_primes())
    }
}
