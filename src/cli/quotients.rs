//! `hyperaut quotients`.

use clap::{Args, ValueEnum};
use hyperaut::Result;
use hyperaut::report::{dot, json, text};

use super::options::{Method, Source};
use super::output::Status;
use super::stream::{Job, Style};

/// The quotients of positive genus by groups of automorphisms, over the field, with their maps
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut quotients 'x^6 + 3*x^2 + 2'
  hyperaut quotients --field 13 --format dot 'x^12 + 3*x^6 + 1'")]
pub struct Quotients {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    method: Method,
    /// One JSON object a line; short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// dot is the diagram of the covers, for Graphviz
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Dot,
}

impl Quotients {
    pub fn run(self) -> Result<Status> {
        let format = if self.json { Format::Json } else { self.format };
        let job = Job::new(&self.source, self.method.solver(), Style::json_if(format == Format::Json))
            .with_headings(format == Format::Text);
        let tally = job.run(&|question, out| {
            question.solver.limit().run(|| {
                let quotients = question.solver.quotients(question.curve()?)?;
                match format {
                    Format::Text => _ = question.write_label(out).text(&text::quotients(&quotients)),
                    Format::Json => out.json(&json::Quotients::new(&quotients).with_id(question.id())),
                    Format::Dot => _ = out.text(&dot::quotients(&quotients)?),
                }
                Ok(())
            })
        });
        Ok(tally?.status)
    }
}
