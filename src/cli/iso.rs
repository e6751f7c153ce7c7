//! `hyperaut iso`.

use clap::Args;

use super::options::{Method, Source};
use super::output::Status;
use super::stream::{Job, Style};
use hyperaut::Result;
use hyperaut::report::{json, text};

/// Whether two curves are isomorphic or twists of each other, and by which map
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut iso --field 11 'x^5 + 7x^3 + 9x^2 + 9x + 6' 'x^5 + x^4 + 4x^3 + 5x^2 + 10x + 7'")]
pub struct Iso {
    #[command(flatten)]
    source: Source,
    /// The curve that the map goes to; in a file, the key or column `other`
    #[arg(required_unless_present = "input")]
    other: Option<String>,
    #[command(flatten)]
    method: Method,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
}

impl Iso {
    pub fn run(self) -> Result<Status> {
        let job = Job {
            other: self.other.as_deref(),
            ..Job::new(&self.source, self.method.solver(), Style::json_if(self.json))
        };
        let tally = job.run(&|question, out| {
            let [curve, other] = question.pair()?;
            let relation = question.solver.isomorphism(curve, other)?;
            if self.json {
                out.json(&json::Isomorphism::new(&relation).with_id(question.id()));
            } else {
                out.text(&question.label()).text(&text::isomorphism(&relation));
            }
            Ok(())
        });
        Ok(tally?.status)
    }
}
