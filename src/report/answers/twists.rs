//! `twists`.

use crate::error::Result;
use crate::questions::{Twist, Twists};
use crate::reading::input::RowId;
use crate::reading::{Curve, Element};
use crate::report::csv::Csv;
use crate::report::format::{Format, Origin};
use crate::report::json::Object;
use crate::report::page::Page;
use crate::report::writing::Parts;

/// A line has one twist, and the curve that was `given`.
pub const COLUMNS: &str = "id,field,modulus,curve,genus,order,reduced,structure,small_group,given,caveats,error,line";

/// The row of a curve in an answer. Its id is its place in the list, from 1, after the id or the line of the question.
pub fn row_of_member(place: usize, curve: &Curve, caveats: &[String], origin: Origin<'_>) -> String {
    let id = RowId::text(&format!("{}{}", origin.label().map(|label| label + "/").unwrap_or_default(), place + 1));
    Object::about(curve, Some(&id)).with_any("caveats", caveats).text() + "\n"
}

impl Parts for Twists {
    fn page(&self, page: &mut Page) -> Result<()> {
        let pen = page.pen(self.curve.field());
        let extension = self.by.as_ref().map(|d| pen.with_roots([d.formula().radical(2)]));
        let count = match (extension, self.list.len() + self.without_equation + self.undecided) {
            (None, count) => format!(": {count} twists"),
            (Some(extension), 1) => format!(": no twist but itself splits over {extension}"),
            (Some(extension), count) => format!(": {count} twists split over {extension}"),
        };
        page.heading(&self.curve, &count);
        let row =
            |twist: &Twist| Ok(vec![twist.order.to_string(), pen.group(&twist.group()?), pen.curve(&twist.curve)]);
        page.table(&["order", "group", "equation"], &self.list.iter().map(row).collect::<Result<Vec<_>>>()?);
        self.caveats().iter().for_each(|caveat| page.sentence(&format!("  {}", pen.words(caveat))));
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let text = |[f, h]: [String; 2]| if h == "0" { f } else { format!("[{f}, {h}]") };
        let twist = |twist: &Twist| {
            Ok(Object::new().with("curve", text(twist.curve.polynomials())).with_group(&twist.group()?))
        };
        let by = self.by.as_ref();
        Object::about(&self.curve, origin.id)
            .with("backend", self.backend.name())
            .with("twists", self.list.iter().map(twist).collect::<Result<Vec<_>>>()?)
            .with_some("by", by.map(Element::to_string))
            .with_some("without_equation", by.map(|_| self.without_equation))
            .with_some("undecided", by.map(|_| self.undecided))
            .with_some("proved", by.map(|_| self.is_proved))
            .write(out)
    }

    fn csv(&self) -> Result<Csv> {
        let (given, caveats) = (self.curve.to_string(), self.caveats().join("; "));
        let line = |twist: &Twist| Ok(Object::about(&twist.curve, None).with_columns_of("", &twist.group()?));
        let lines = self.list.iter().map(line).collect::<Result<Vec<_>>>()?;
        Ok(Csv::new(COLUMNS, lines.into_iter().map(|row| row.with("given", &given).with("caveats", &caveats))))
    }

    fn export(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        let caveats = self.caveats();
        let rows = self.list.iter().enumerate().map(|(i, twist)| row_of_member(i, &twist.curve, &caveats, origin));
        if format == Format::Rows { Ok(rows.collect()) } else { Err(format.unavailable()) }
    }

    fn caveats(&self) -> Vec<String> {
        self.caveats()
    }
}
