//! `hyperaut decompose`.

use clap::Args;
use hyperaut::Result;
use hyperaut::report::{csv, json, text};

use super::options::{Format, Method, Source, Writing};
use super::output::Status;
use super::stream::{Job, Style};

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
    writing: Writing,
}

impl Decompose {
    pub fn run(self) -> Result<Status> {
        let format = self.writing.format();
        let job = Job::new(&self.source, self.method.solver(), Style::of(format, csv::Table::DECOMPOSITIONS))
            .with_headings(format == Format::Text);
        let tally = job.run(&|question, out| {
            let found = question.solver.decomposition(question.curve()?)?;
            match format {
                Format::Text => _ = question.write_label(out).text(&text::decomposition(&found)),
                Format::Json => out.json(&json::Decomposition::new(&found).with_id(question.id())),
                Format::Csv => _ = out.text(&csv::decomposition(question.row.id.as_ref(), question.line(), &found)),
            }
            Ok(())
        });
        Ok(tally?.status)
    }
}
