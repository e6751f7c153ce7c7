//! `family` and `primes`.

use crate::algebra::Formula;
use crate::error::Result;
use crate::questions::{GroupName, SpecialPrimes, SpecialValues};
use crate::reading::input::RowId;
use crate::reading::{Family, Polynomial};
use crate::report::format::Origin;
use crate::report::json::{Object, texts};
use crate::report::page::Page;
use crate::report::pen::Pen;
use crate::report::writing::Parts;

/// The `kind` of a line is `generic`, `special` or `singular`.
pub const COLUMNS_OF_VALUES: &str = "id,field,modulus,curve,kind,where,order,reduced,structure,small_group,error,line";
/// The `kind` of a line is `generic`, `special` or `unfactored`; in the last case `p` is not prime.
pub const COLUMNS_OF_PRIMES: &str = "id,curve,kind,p,order,reduced,structure,small_group,error,line";

impl Family {
    pub(super) fn pen(&self, page: &Page) -> Pen {
        let mut pen = page.pen(self.field());
        pen.parameter = Some(self.parameter().into());
        pen
    }

    pub(super) fn heading(&self, pen: &Pen) -> String {
        let (equation, parameter) = (pen.equation(self.formulas()), pen.math(Formula::symbol(self.parameter())));
        format!("{equation} over {}, genus {}, with the parameter {parameter}", pen.field(self.field()), self.genus())
    }
}

/// The lines of CSV for the general case, the special ones, and the others of some kind. Each case stands under `key`.
fn write_cases(
    (row, key): (Object, &str),
    generic: &GroupName,
    special: impl Iterator<Item = (String, GroupName)>,
    (kind, others): (&str, Vec<String>),
    out: &mut Vec<u8>,
) -> Result<()> {
    let line = |kind: &str, case: String| row.clone().with("kind", kind).with(key, case);
    let special = special.map(|(case, group)| line("special", case).with_columns_of("", &group));
    let lines = [line("generic", String::new()).with_columns_of("", generic)].into_iter().chain(special);
    lines.chain(others.into_iter().map(|case| line(kind, case))).try_for_each(|line| line.write(out))
}

impl SpecialValues {
    fn text(&self, polynomial: &Polynomial) -> String {
        self.family.in_parameter(polynomial).to_string()
    }

    pub(super) fn object(&self, id: Option<&RowId>) -> Object {
        let special =
            self.special.iter().map(|(own, group)| Object::new().with("where", self.text(own)).with_group(group));
        Object::about_family(&self.family, id)
            .with("backend", self.backend.name())
            .with("generic", Object::new().with_group(&self.generic))
            .with("special", Vec::from_iter(special))
            .with("singular", texts(self.singular.iter().map(|own| self.text(own))))
    }
}

impl Parts for SpecialValues {
    fn page(&self, page: &mut Page) -> Result<()> {
        let pen = self.family.pen(page);
        // Over an extension field, the table needs the meaning of its generator.
        if pen.either(page.is_in_file || self.family.field().degree() > 1, true) {
            page.sentence(&self.family.heading(&pen));
        }
        let condition = |polynomial: &Polynomial| pen.equation(self.family.condition(polynomial));
        let mut rows = vec![vec!["in general".into(), pen.group(&self.generic)]];
        rows.extend(self.special.iter().map(|(polynomial, group)| vec![condition(polynomial), pen.group(group)]));
        let singular = Vec::from_iter(self.singular.iter().map(condition));
        rows.extend((!singular.is_empty()).then(|| vec![singular.join(", "), "singular".into()]));
        page.table(&[], &rows);
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        self.object(origin.id).write(out)
    }

    fn columns(&self) -> &'static str {
        COLUMNS_OF_VALUES
    }

    fn records(&self, out: &mut Vec<u8>) -> Result<()> {
        let special = self.special.iter().map(|(polynomial, group)| (self.text(polynomial), group.clone()));
        let singular = self.singular.iter().map(|own| self.text(own)).collect();
        write_cases(
            (Object::about_family(&self.family, None), "where"),
            &self.generic,
            special,
            ("singular", singular),
            out,
        )
    }
}

impl Parts for SpecialPrimes {
    fn page(&self, page: &mut Page) -> Result<()> {
        let pen = page.heading(&self.curve, "");
        let undecided = |n| format!("the prime factors of {}, which could not be factored in time", pen.element(n));
        let mut rows = vec![vec!["in general".into(), pen.group(&self.generic)]];
        rows.extend(
            self.special
                .iter()
                .map(|(p, group)| vec![pen.equation([Formula::symbol("p"), p.formula()]), pen.group(group)]),
        );
        rows.extend(self.unfactored.iter().map(|n| vec!["not decided".into(), undecided(n)]));
        page.table(&[], &rows);
        if rows.len() == 1 {
            page.sentence("  the group is the same at every prime of good reduction");
        }
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let special = self.special.iter().map(|(p, group)| Object::new().with("p", p.to_string()).with_group(group));
        let row = Object::about(&self.curve, origin.id).with("generic", Object::new().with_group(&self.generic));
        row.with("special", Vec::from_iter(special)).with("unfactored", texts(&self.unfactored)).write(out)
    }

    fn columns(&self) -> &'static str {
        COLUMNS_OF_PRIMES
    }

    fn records(&self, out: &mut Vec<u8>) -> Result<()> {
        let special = self.special.iter().map(|(p, group)| (p.to_string(), group.clone()));
        write_cases(
            (Object::about(&self.curve, None), "p"),
            &self.generic,
            special,
            ("unfactored", texts(&self.unfactored)),
            out,
        )
    }
}
