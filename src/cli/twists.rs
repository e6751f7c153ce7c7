//! `hyperaut twists`.

use clap::Args;

use super::options::{Method, Source};
use super::output::Status;
use super::stream::{Job, Style};
use hyperaut::Result;
use hyperaut::report::Format;

/// One equation for each twist over the field, with the order of its group there
#[derive(Args)]
#[command(
    after_help = "Examples:\n  hyperaut twists --field 7 'x^5 + x^3 + x'\n  hyperaut twists --by 3 'x^6 + x^2 + 3'"
)]
pub struct Twists {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    method: Method,
    /// In characteristic 0: list the twists that become isomorphic to the curve once sqrt(D) is adjoined
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    by: Option<String>,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
    /// One row of JSON for each twist, which the other commands read
    #[arg(long, conflicts_with = "json")]
    rows: bool,
}

impl Twists {
    pub fn run(self) -> Result<Status> {
        let tally = Job::new(&self.source, self.method.solver(), Style::json_if(self.json || self.rows))
            .with_headings(true)
            .run(&|question, out| {
                let (solver, curve) = (question.solver, question.curve()?);
                let read =
                    |d: &String| solver.limit().run(|| curve.field().element(d)).map_err(|fault| fault.about("--by"));
                let twists = match &self.by {
                    Some(d) => solver.twists_by(curve, &read(d)?)?,
                    None => solver.twists(curve)?,
                };
                if self.rows {
                    twists.caveats().iter().for_each(|caveat| question.note(caveat));
                    for (i, twist) in twists.list.iter().enumerate() {
                        question.write_row(i, &twist.curve, twists.caveats(), out);
                    }
                    return Ok(());
                }
                question.write(&twists, if self.json { Format::Json } else { Format::Text }, out)
            });
        Ok(tally?.status)
    }
}
