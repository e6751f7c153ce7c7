//! `hyperaut primes`.

use clap::Args;
use hyperaut::Result;
use hyperaut::report::{json, text};

use super::options::{Source, Timeout};
use super::output::Status;
use super::stream::{Job, Style};

/// For a curve over Q: every prime of good reduction at which its group over the closure grows
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut primes 'x^6 + 8*x^5 - 20*x^4 + 28*x^3 - 24*x^2 + 12*x - 4'")]
pub struct Primes {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    timeout: Timeout,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
}

impl Primes {
    pub fn run(self) -> Result<Status> {
        let job = Job::new(&self.source, self.timeout.solver(), Style::json_if(self.json)).with_headings(true);
        let tally = job.run(&|question, out| {
            let curve = question.curve()?;
            let found = question.solver.limit().run(|| curve.special_primes())?;
            if self.json {
                out.json(&json::SpecialPrimes::new(&found).with_id(question.id()));
            } else {
                question.write_label(out).text(&text::special_primes(&found));
            }
            Ok(())
        });
        Ok(tally?.status)
    }
}
