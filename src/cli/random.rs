//! `hyperaut random`.

use clap::Args;

use super::options::Family;
use super::output::{self, Lines, Status, bad_input};
use hyperaut::report::{RowId, json};
use hyperaut::{Error, RandomCurves, Result};

/// Random curves, as JSON Lines that the other commands read
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut random --field 10007 --genus 3 --type D2 --count 5 --seed 1")]
pub struct Random {
    #[command(flatten)]
    family: Family,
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
        let curves = curves.map_err(with_types_hint)?.seed(self.seed);
        let subgroup_order = self.subgroup.as_ref().map(|_| curves.subgroup_order());
        let mut out = Lines::default();
        if let Some(modulus) = field.modulus().filter(|_| self.plain) {
            out.text(&format!("# modulus {modulus}\n"));
        }
        for (number, curve) in (1..=self.count).zip(curves) {
            if self.plain {
                out.text(&format!("{}\n", curve?));
            } else {
                let mut row = json::Curve::new(&curve?).with_id(Some(RowId::number(number)));
                row.subgroup_order = subgroup_order;
                out.json(&row);
            }
            out.print_if_many();
        }
        output::print(out.0);
        Ok(Status::Answered)
    }
}

fn with_types_hint(fault: Error) -> Error {
    let is_about_type = fault.to_string().contains("reduced group");
    if is_about_type { bad_input(format!("{fault}; `hyperaut types` lists those of a genus")) } else { fault }
}
