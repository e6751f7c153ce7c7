//! `hyperaut invariants`.

use clap::Args;
use hyperaut::Result;
use hyperaut::input::Settings;
use hyperaut::report::{json, text};

use super::options::{Source, Timeout};
use super::output::Status;
use super::stream::{Job, Style};

/// The invariants of Igusa, Clebsch and others in genus 2, and Shioda's in genus 3; the curve may have a parameter
#[derive(Args)]
#[command(
    after_help = "Examples:\n  hyperaut invariants '[x^2 + x, x^3 + 1]'\n  hyperaut invariants --field 101 --json 'x^7 + x + 1'"
)]
pub struct Invariants {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    timeout: Timeout,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
}

impl Invariants {
    pub fn run(self) -> Result<Status> {
        let job = Job {
            settings: &Settings::curves_or_families,
            ..Job::new(&self.source, self.timeout.solver(), Style::json_if(self.json)).with_headings(true)
        };
        let tally = job.run(&|question, out| {
            question.solver.limit().run(|| {
                match (&question.row.family, self.json) {
                    (Some(family), true) => {
                        out.json(&json::FamilyInvariants::new(family, family.invariants()?, question.id()))
                    }
                    (Some(family), false) => {
                        let lists = text::family_invariants(family)?;
                        question.write_label(out).text(&lists);
                    }
                    (None, _) => {
                        let curve = question.curve()?;
                        let invariants = curve.invariants()?;
                        if self.json {
                            out.json(&json::Invariants::new(curve, &invariants).with_id(question.id()));
                        } else {
                            question.write_label(out).text(&text::invariants(curve, &invariants));
                        }
                    }
                }
                Ok(())
            })
        });
        Ok(tally?.status)
    }
}
