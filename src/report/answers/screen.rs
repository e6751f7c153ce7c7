//! `screen`.

use super::aut::cells_of_groups;
use crate::curves::galois::Splitting;
use crate::error::Result;
use crate::questions::Screening;
use crate::report::csv::Csv;
use crate::report::format::{Format, Origin};
use crate::report::json::Object;
use crate::report::page::Page;
use crate::report::writing::{Parts, write_from_parts};

pub const COLUMNS: &str = "id,field,modulus,curve,genus,backend,extra_automorphisms,order,reduced,structure,small_group,\
    rational_order,largest_order,rational_largest_order,splits,error,line";

/// What is said of almost every curve.
const TRIVIAL: &str = "no extra automorphisms";

/// The factor by which an automorphism of this order can speed up Pollard's rho, to two decimals.
fn rho_speedup(order: u64) -> f64 {
    ((order as f64).sqrt() * 100.0).round() / 100.0
}

/// Its word in JSON, and its sentence.
fn said(splitting: Splitting) -> [&'static str; 2] {
    match splitting {
        Splitting::No => ["no", "no quotient splits it"],
        Splitting::OverField => ["field", "a quotient splits it over the field"],
        Splitting::OverExtension => ["extension", "a quotient splits it, but only over an extension"],
        Splitting::OverClosure => ["closure", "a quotient splits it over the closure"],
    }
}

impl Screening {
    /// With the keys of a curve with extra automorphisms.
    fn details(&self, row: Object) -> Object {
        let ([whole, own], [largest, rational]) = (self.groups(), self.largest_orders());
        row.with("order", whole.order)
            .with("reduced", whole.reduced)
            .with("extra_automorphisms", self.has_extra_automorphisms())
            .with("structure", whole.structure)
            .with("small_group", whole.small_group_id)
            .with("largest_order", largest)
            .with("rho_speedup", rho_speedup(largest))
            .with("rational_order", own.order)
            .with("rational_largest_order", rational)
            .with("rational_rho_speedup", rho_speedup(rational))
            .with("splits", said(self.splitting())[0])
    }
}

impl Parts for Screening {
    fn page(&self, page: &mut Page) -> Result<()> {
        let (field, pen) = (self.curve().field(), page.pen(self.curve().field()));
        let verdict = if self.has_extra_automorphisms() { "extra automorphisms" } else { TRIVIAL };
        page.sentence(&format!("over {}, genus {}, {verdict}", pen.field(field), self.curve().genus()));
        if self.has_extra_automorphisms() {
            let ([whole, own], [largest, rational]) = (self.groups(), self.largest_orders());
            let own = if own.order == whole.order { "the same".into() } else { pen.group(&own) };
            page.entry("group", [format!("{}; over the field {own}", pen.group(&whole))]);
            page.entry("largest order", [format!("{largest}; over the field {rational}")]);
            let [whole, own, always] = [largest, rational, 2].map(rho_speedup);
            let gain = format!("gains up to {whole:.2}x; over the field {own:.2}x; every curve allows {always:.2}x");
            page.entry("Pollard's rho", field.is_finite().then_some(gain));
            page.entry("Jacobian", [said(self.splitting())[1].into()]);
        }
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let curve = self.curve();
        let row = Object::row().with("id", origin.id).with_some("line", origin.line()).with_field(curve.field());
        let row = row.with_some("change_of_variables", curve.change_of_variables()).with("genus", curve.genus());
        let row = row.with("backend", self.backend().name());
        match self.has_extra_automorphisms() {
            true => self.details(row).write(out),
            false => row.with("order", 2).with("reduced", "C1").with("extra_automorphisms", false).write(out),
        }
    }

    fn csv(&self) -> Result<Csv> {
        let row = Object::about(self.curve(), None).with("backend", self.backend().name());
        Ok(Csv::new(COLUMNS, [self.details(row).with("small_group", "").with_columns_of("", &self.groups()[0])]))
    }

    fn cells(&self) -> Option<Vec<(&'static str, String)>> {
        Some(cells_of_groups(self.curve(), &self.groups(), None))
    }

    /// The usual line of a long stream is written at once, without its page or its object.
    fn write(&self, format: Format, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let (curve, field) = (self.curve(), self.curve().field());
        let is_usual =
            !self.has_extra_automorphisms() && field.is_finite() && field.degree() == 1 && curve.is_as_written();
        let (true, None, Some(line), Format::Text | Format::Json) = (is_usual, origin.id, origin.line(), format) else {
            return write_from_parts(self, format, origin, out);
        };
        let [mut line_digits, mut genus_digits] = [itoa::Buffer::new(); 2];
        let (line, size, genus) = (line_digits.format(line), &field.printed()[0], genus_digits.format(curve.genus()));
        let mut append = |parts: [&str; 9]| parts.iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
        if format == Format::Text {
            append(["line ", line, ": over GF(", size, "), genus ", genus, ", ", TRIVIAL, "\n"]);
        } else {
            let (start, backend) = (r#"{"schema":1,"id":null,"line":"#, self.backend().name());
            let end = concat!(r#"","order":2,"reduced":"C1","extra_automorphisms":false}"#, "\n");
            append([start, line, r#","field":""#, size, r#"","genus":"#, genus, r#","backend":""#, backend, end]);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_line_is_that_of_the_general_way() {
        let screening = crate::Solver::new().screen(&"x^5 + 3*x + 1 over GF(101)".parse().unwrap()).unwrap();
        assert!(!screening.has_extra_automorphisms());
        for format in [Format::Text, Format::Json] {
            let (origin, mut general, mut quick) = (Origin { id: None, place: Some((3, 14)) }, Vec::new(), Vec::new());
            write_from_parts(&screening, format, origin, &mut general).unwrap();
            screening.write(format, origin, &mut quick).unwrap();
            assert_eq!(quick, general);
        }
    }
}
