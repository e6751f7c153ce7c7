//! `hyperaut random`.

use clap::Args;

use super::options::Genus;
use super::output::{self, Status};
use crate::error::Result;
use crate::questions::RandomCurves;
use crate::reading::input::RowId;
use crate::report::json::Object;

/// So many are worth a system call.
const BYTES_AT_ONCE: usize = 1 << 14;

/// Random curves, as JSON Lines that the other commands read
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut random --field 10007 --genus 3 --type D2 --count 5 --seed 1")]
pub struct Random {
    #[command(flatten)]
    family: Genus,
    /// The reduced group over the closure, such as C1, D2 or 'PGL2(7)' [default: any]
    #[arg(long = "type", value_name = "T")]
    group: Option<String>,
    /// Draw from the normal forms of this type, and keep the curves with a larger group too
    #[arg(long, value_name = "T", conflicts_with = "group")]
    subgroup: Option<String>,
    /// How many curves to draw
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: u64,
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
        let (field, genus) = (self.family.field()?, self.family.genus);
        let curves = match (&self.group, &self.subgroup) {
            (Some(name), _) => RandomCurves::with_group(&field, genus, name),
            (_, Some(name)) => RandomCurves::with_subgroup(&field, genus, name),
            _ => RandomCurves::new(&field, genus),
        };
        let curves = curves?.seed(self.seed);
        let subgroup_order = self.subgroup.as_ref().map(|_| curves.subgroup_order());
        let mut out =
            field.modulus().filter(|_| self.plain).map(|modulus| format!("# modulus {modulus}\n")).unwrap_or_default();
        for (number, curve) in (1..=self.count).zip(curves) {
            let row = |curve| {
                Object::about(curve, Some(&RowId::number(number))).with_some("subgroup_order", subgroup_order).text()
            };
            out += &if self.plain { curve?.to_string() } else { row(&curve?) };
            out.push('\n');
            if out.len() >= BYTES_AT_ONCE {
                output::print(std::mem::take(&mut out));
            }
        }
        output::print(out);
        Ok(Status::Answered)
    }
}
