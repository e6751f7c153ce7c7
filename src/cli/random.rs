//! `hyperaut random`.

use clap::Args;

use super::options::Family;
use super::output::{self, Status};
use crate::RandomCurves;
use crate::Result;
use crate::report::json;

const FLUSH_BYTES: usize = 1 << 14;

/// Random curves, as JSON Lines that the other commands read
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut random --field 10007 --genus 3 --type D2 --count 5 --seed 1")]
pub struct Random {
    #[command(flatten)]
    family: Family,
    /// The reduced group over the closure, such as C1, D2 or 'PGL2(7)' [default: any]
    #[arg(long = "type", value_name = "T")]
    group: Option<String>,
    /// How many curves to draw
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: usize,
    /// The same seed draws the same curves
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Print only the equations, which are then read with --field
    #[arg(long)]
    plain: bool,
    /// JSON Lines, as by default
    #[arg(long, conflicts_with = "plain")]
    json: bool,
}

impl Random {
    pub fn run(self) -> Result<Status> {
        let (field, mut text) = (self.family.field()?, String::new());
        if let Some(modulus) = field.modulus().filter(|_| self.plain) {
            text = format!("# modulus {modulus}\n");
        }
        let curves = match &self.group {
            Some(name) => RandomCurves::with_group(&field, self.family.genus, name),
            None => RandomCurves::new(&field, self.family.genus),
        }?
        .seed(self.seed);
        for (number, curve) in (1..=self.count).zip(curves) {
            if self.plain {
                text += &format!("{}\n", curve?);
            } else {
                super::output::json_line(
                    &mut text,
                    &json::Curve { id: Some(crate::report::RowId::number(number as u64)), ..json::Curve::new(&curve?) },
                );
            }
            if text.len() >= FLUSH_BYTES {
                output::print(&std::mem::take(&mut text));
            }
        }
        output::print(&text);
        Ok(Status::Answered)
    }
}
