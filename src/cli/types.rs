//! `hyperaut types`.

use clap::Args;

use super::options::Family;
use super::output::{self, Lines, Status};
use hyperaut::Result;
use hyperaut::report::{json, text};

/// Every normal form of a genus, with its full group and the dimension of its family
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut types --field 7 --genus 3")]
pub struct Types {
    #[command(flatten)]
    family: Family,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
}

impl Types {
    pub fn run(self) -> Result<Status> {
        let forms = self.family.field()?.normal_forms(self.family.genus)?;
        let mut out = Lines::default();
        if self.json {
            forms.iter().for_each(|form| out.json(&json::NormalForm::new(form)));
        } else {
            out.text(&text::normal_forms(&forms));
        }
        output::print(out.0);
        Ok(Status::Answered)
    }
}
