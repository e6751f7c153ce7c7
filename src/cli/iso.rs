//! `hyperaut iso`.

use clap::Args;

use super::options::{Method, Source};
use super::output::Status;
use super::stream::{Job, Style};
use hyperaut::input::Settings;
use hyperaut::report::{json, text};
use hyperaut::{Maps, Result};

/// Whether two curves are isomorphic or twists of each other, and by which map
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut iso --field 11 'x^5 + 7x^3 + 9x^2 + 9x + 6' 'x^5 + x^4 + 4x^3 + 5x^2 + 10x + 7'")]
pub struct Iso {
    #[command(flatten)]
    source: Source,
    /// The curve that the map goes to; in a file, the key or column `other`. One text may also hold just the two curves
    other: Option<String>,
    #[command(flatten)]
    method: Method,
    /// List every isomorphism over the given field
    #[arg(long)]
    all: bool,
    /// Leave out a map that needs a larger field, which is quicker
    #[arg(long)]
    no_maps: bool,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
}

impl Iso {
    pub fn run(self) -> Result<Status> {
        let solver = if self.no_maps { self.method.solver().maps(Maps::RationalOnly) } else { self.method.solver() };
        let job = Job {
            other: self.other.as_deref(),
            settings: &Settings::two_curves,
            ..Job::new(&self.source, solver, Style::json_if(self.json)).with_headings(true)
        };
        let tally = job.run(&|question, out| {
            question.solver.limit().run(|| {
                let [curve, other] = question.pair()?;
                let relation = question.solver.isomorphism(curve, other)?;
                let all = self.all.then(|| question.solver.rational_isomorphisms(curve, other)).transpose()?;
                if self.json {
                    let mut row = json::Isomorphism::new(&relation).with_id(question.id());
                    row.maps = all.map(|maps| maps.iter().map(json::Map::new).collect());
                    out.json(&row);
                } else {
                    question.write_label(out).text(&text::isomorphism(&relation));
                    out.text(&all.map(|maps| text::all_isomorphisms(&maps, curve.field())).unwrap_or_default());
                }
                Ok(())
            })
        });
        Ok(tally?.status)
    }
}
