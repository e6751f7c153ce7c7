//! `hyperaut primes`.

use clap::Args;
use hyperaut::Result;
use hyperaut::report::{csv, json, text};

use super::options::{Format, Source, Timeout, Writing};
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
    #[command(flatten)]
    writing: Writing,
}

impl Primes {
    pub fn run(self) -> Result<Status> {
        let format = self.writing.format();
        let job = Job::new(&self.source, self.timeout.solver(), Style::of(format, csv::Table::SPECIAL_PRIMES))
            .with_headings(format == Format::Text);
        let tally = job.run(&|question, out| {
            let curve = question.curve()?;
            let found = question.solver.limit().run(|| curve.special_primes())?;
            match format {
                Format::Text => _ = question.write_label(out).text(&text::special_primes(&found)),
                Format::Json => out.json(&json::SpecialPrimes::new(&found).with_id(question.id())),
                Format::Csv => _ = out.text(&csv::special_primes(question.row.id.as_ref(), question.line(), &found)),
            }
            Ok(())
        });
        Ok(tally?.status)
    }
}
