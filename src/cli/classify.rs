//! `hyperaut classify`.

use std::sync::Mutex;

use clap::{Args, ValueEnum};
use hyperaut::report::json;
use hyperaut::{Classifier, Result};

use super::options::{Method, Source};
use super::output::{self, Status, lock};
use super::stream::{Job, Style};

/// Sort a file of curves into classes, over the field and over its closure
#[derive(Args)]
#[command(after_help = "\
The numbers of a shard hold within that shard.

Examples:
  hyperaut random --field 3 --genus 2 --count 20 | hyperaut classify --input -
  hyperaut random --field 3 --genus 2 --count 1000 | hyperaut classify --input - --keep first")]
pub struct Classify {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    method: Method,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
    /// Act as a filter: pass through one input line of each class
    #[arg(long, value_name = "WHICH", conflicts_with = "json")]
    keep: Option<Keep>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Keep {
    /// The first of each class over the field
    First,
    /// The first of each class over the closure
    FirstGeometric,
}

impl Classify {
    pub fn run(self) -> Result<Status> {
        let style = if self.keep.is_some() { Style::Filter } else { Style::json_if(self.json) };
        let solver = self.method.solver();
        let classifier = Mutex::new(Classifier::new(&solver));
        let job = Job { is_classifying: true, ..Job::new(&self.source, solver, style) };
        let tally = job.run(&|question, out| {
            let curve = question.curve()?;
            let class = match question.fingerprinted {
                Some(fingerprinted) => lock(&classifier).classify_fingerprinted(fingerprinted)?,
                None => lock(&classifier).classify(curve)?,
            };
            match self.keep {
                Some(Keep::First) if class.is_first => question.pass_through(out)?,
                Some(Keep::FirstGeometric) if class.is_first_geometric => question.pass_through(out)?,
                Some(_) => {}
                None if self.json => out.json(&json::Class::new(curve, &class).with_id(question.id())),
                None => {
                    question
                        .write_label(out)
                        .text(&format!("class {}, and {} over the closure\n", class.class, class.geometric_class));
                }
            }
            Ok(())
        })?;
        let ([rational, geometric], failed) = (lock(&classifier).counts(), tally.failed);
        output::note(&format!(
            "{} curves: {rational} classes over the field, {geometric} over the closure, {failed} failed\n",
            tally.rows
        ));
        Ok(tally.status)
    }
}
