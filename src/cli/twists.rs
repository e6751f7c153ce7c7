//! `hyperaut twists`.

use clap::Args;

use super::options::{Method, Source};
use super::output::Status;
use super::stream::{Job, Style};
use hyperaut::Result;
use hyperaut::report::{json, text};

/// One equation for each twist over the field, with the order of its group there
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut twists --field 7 'x^5 + x^3 + x'")]
pub struct Twists {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    method: Method,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
}

impl Twists {
    pub fn run(self) -> Result<Status> {
        let tally = Job::new(&self.source, self.method.solver(), Style::json_if(self.json)).with_headings(true).run(
            &|question, out| {
                let twists = question.solver.twists(question.curve()?)?;
                if self.json {
                    out.json(&json::Twists::of_answer(&twists).with_id(question.id()));
                } else {
                    question.write_label(out).text(&text::twists(&twists.curve, &twists.list));
                }
                Ok(())
            },
        );
        Ok(tally?.status)
    }
}
