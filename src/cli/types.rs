//! `hyperaut types`.

use clap::Args;

use super::options::Family;
use super::output::{self, Status};
use crate::Result;
use crate::report::{json, text};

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
        let lines = || {
            forms
                .iter()
                .map(|form| serde_json::to_string(&json::NormalForm::new(form)).expect("every row is JSON") + "\n")
                .collect()
        };
        output::print(&if self.json { lines() } else { text::normal_forms(&forms) });
        Ok(Status::Answered)
    }
}
