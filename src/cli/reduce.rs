//! `hyperaut reduce`.

use clap::Args;
use hyperaut::Result;
use hyperaut::report::csv::Table;
use hyperaut::report::{json, text};

use super::options::{Format, Source, Timeout, Writing};
use super::output::Status;
use super::stream::{Job, Style};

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
    writing: Writing,
}

impl Reduce {
    pub fn run(self) -> Result<Status> {
        let (format, table) = (self.writing.format(), Table::CANONICAL_MODELS);
        let job = Job::new(&self.source, self.timeout.solver(), Style::of(format, table))
            .with_headings(format == Format::Text);
        let tally = job.run(&|question, out| {
            let curve = question.curve()?;
            let model = question
                .solver
                .limit()
                .run(|| if self.twist { curve.canonical_twist() } else { curve.canonical_model() })?;
            let row = || json::CanonicalModel::new(&model);
            match format {
                Format::Text => _ = question.write_label(out).text(&text::canonical_model(&model)),
                Format::Json => out.json(&row().with_id(question.id())),
                Format::Csv => _ = out.text(&table.row(question.row.id.as_ref(), question.line(), &row())),
            }
            Ok(())
        });
        Ok(tally?.status)
    }
}
