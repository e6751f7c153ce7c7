//! `invariants`.

use crate::algebra::Formula;
use crate::error::Result;
use crate::questions::{InvariantValues, Invariants};
use crate::reading::input::RowId;
use crate::reading::{Curve, Family};
use crate::report::csv::Csv;
use crate::report::format::Origin;
use crate::report::json::Object;
use crate::report::page::Page;
use crate::report::writing::Parts;

/// A line has one invariant.
pub const COLUMNS: &str = "id,field,modulus,curve,genus,list,name,value,error,line";

pub enum Lists {
    OfCurve(Curve, Box<Invariants>),
    OfFamily(Box<Family>, Vec<InvariantValues>),
}

impl Lists {
    fn lists(&self) -> Vec<InvariantValues> {
        match self {
            Self::OfCurve(curve, invariants) => invariants.lists(curve.genus()),
            Self::OfFamily(_, lists) => lists.clone(),
        }
    }

    fn about(&self, id: Option<&RowId>) -> Object {
        match self {
            Self::OfCurve(curve, _) => Object::about(curve, id),
            Self::OfFamily(family, _) => Object::about_family(family, id),
        }
    }
}

impl Parts for Lists {
    fn page(&self, page: &mut Page) -> Result<()> {
        let pen = match self {
            Self::OfCurve(curve, _) => page.heading(curve, ""),
            Self::OfFamily(family, _) => family.heading(page),
        };
        for InvariantValues { list, formulas } in self.lists() {
            let said = |(name, value): (&&str, Formula)| {
                format!("{} = {}", pen.verbatim(&Formula::symbol(name)), pen.math(value))
            };
            let lines = formulas.map(|values| list.names().iter().zip(values).map(said).collect());
            page.entry(list.label(), lines.unwrap_or_else(|| vec!["none in this characteristic".into()]));
        }
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        self.lists().iter().fold(self.about(origin.id), |row, list| row.with(list.key(), list.values())).write(out)
    }

    fn csv(&self) -> Result<Csv> {
        let (row, lists) = (self.about(None), self.lists());
        let lines = |list: &InvariantValues| {
            let (row, values) = (row.clone().with("list", list.key()), list.values().unwrap_or_default());
            list.list
                .names()
                .iter()
                .zip(values)
                .map(move |(name, value)| row.clone().with("name", name).with("value", value))
        };
        Ok(Csv::new(COLUMNS, lists.iter().flat_map(lines)))
    }
}
