//! What is said of many curves: `classify`, `aut --tally`, `types`, and the table of a file in LaTeX.

use std::collections::BTreeMap;

use super::aut::cells_of_curve;
use crate::algebra::Formula;
use crate::curves::kinds;
use crate::error::Result;
use crate::questions::{Class, GroupName, NormalForm, Stratum};
use crate::reading::{Curve, Field};
use crate::report::csv::Csv;
use crate::report::format::Origin;
use crate::report::json::{Object, texts};
use crate::report::page::Page;
use crate::report::pen::{Pen, escaped};
use crate::report::picture::{Picture, just_around};
use crate::report::writing::Parts;

pub const COLUMNS_OF_CLASSES: &str = "id,field,modulus,curve,genus,class,geometric_class,error,line";

const COLUMNS_OF_TALLIES: &str =
    "count,order,reduced,structure,small_group,rational_order,rational_reduced,rational_structure,rational_small_group";

pub struct Classified(pub Curve, pub Class);

impl Parts for Classified {
    fn page(&self, page: &mut Page) -> Result<()> {
        page.sentence(&format!("class {}, and {} over the closure", self.1.class, self.1.geometric_class));
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        Object::about(&self.0, origin.id)
            .with("class", self.1.class)
            .with("geometric_class", self.1.geometric_class)
            .write(out)
    }

    fn csv(&self) -> Result<Csv> {
        self.csv_of_json(COLUMNS_OF_CLASSES)
    }

    fn cells(&self) -> Option<Vec<(&'static str, String)>> {
        let classes =
            [("class", self.1.class.to_string()), ("class over the closure", self.1.geometric_class.to_string())];
        Some([cells_of_curve(&self.0), classes.into()].concat())
    }
}

/// The cells of each answer to a file, by the number of its row.
#[derive(Default)]
pub struct Summary(BTreeMap<u64, Vec<(&'static str, String)>>);

impl Summary {
    /// Whether the answer has been taken into the table.
    pub fn add(&mut self, answer: &(impl Parts + ?Sized), origin: Origin<'_>) -> bool {
        let Some(((number, line), cells)) = origin.place.zip(answer.cells()) else { return false };
        let label = origin.id.map_or_else(|| line.to_string(), |id| escaped(&id.unescaped()));
        self.0.insert(number, [vec![("row", label)], cells].concat());
        true
    }

    pub fn latex(self) -> String {
        let titles = Vec::from_iter(self.0.values().take(1).flatten().map(|(title, _)| *title));
        let rows = Vec::from_iter(self.0.into_values().map(|row| row.into_iter().map(|(_, cell)| cell).collect()));
        let mut page = Page::new(true, Origin::default());
        page.table(&titles, &rows);
        page.finish()
    }
}

/// A group's order, structure and reduced group.
type SortKey = (u64, String, String);

/// One number for each pair of a group over the closure and a group over the field, by increasing orders.
#[derive(Default)]
pub struct Tally(BTreeMap<[SortKey; 2], (u64, [GroupName; 2])>);

impl Tally {
    pub fn add(&mut self, groups: [GroupName; 2]) {
        let key = groups.each_ref().map(|group| (group.order, group.structure.clone(), group.reduced.clone()));
        self.0.entry(key).or_insert((0, groups)).0 += 1;
    }
}

impl Parts for Tally {
    fn page(&self, page: &mut Page) -> Result<()> {
        let pen = page.pen(&Field::rationals());
        let rows =
            self.0.values().map(|(count, [whole, own])| vec![count.to_string(), pen.group(whole), pen.group(own)]);
        page.table(&["curves", "over the closure", "over the field"], &Vec::from_iter(rows));
        page.sentence(&format!("{:>6}  in all", self.0.values().map(|(count, _)| count).sum::<u64>()));
        Ok(())
    }

    fn json(&self, _: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        self.0.values().try_for_each(|(count, groups)| {
            let [whole, own] = groups.each_ref().map(|group| Object::new().with_group(group));
            Object::row().with("count", count).with("geometric", whole).with("rational", own).write(out)
        })
    }

    fn csv(&self) -> Result<Csv> {
        let line = |(count, [whole, own]): &(u64, [GroupName; 2])| {
            Object::new().with("count", count).with_columns_of("", whole).with_columns_of("rational_", own)
        };
        Ok(Csv::new(COLUMNS_OF_TALLIES, self.0.values().map(line)))
    }
}

impl NormalForm {
    fn object(&self) -> Object {
        let group = self.group();
        let row = Object::row().with("type", group.reduced).with("form", self.to_string()).with("order", group.order);
        row.with("structure", group.structure).with("id", group.small_group_id).with("dimension", self.dimension())
    }

    fn equation(&self, pen: &Pen) -> String {
        let equation = |left: Formula, right: &Formula| format!("{} = {}", pen.verbatim(&left), pen.verbatim(right));
        let Some((form, additive)) = self.brandt().map(kinds::NormalForm::formulas) else {
            let w = Formula::symbol("w");
            return format!("{} = {self}", pen.verbatim(&Formula::sum([w.clone().pow(2), w])));
        };
        let additive = additive.map(|own| format!(", {}", equation(Formula::symbol("L"), &own)));
        equation(Formula::symbol("u").pow(2), &form) + &additive.unwrap_or_default()
    }
}

impl Parts for Vec<NormalForm> {
    fn page(&self, page: &mut Page) -> Result<()> {
        let pen = page.pen(&Field::rationals());
        let row = |form: &NormalForm| {
            let (kind, group) = (pen.kind(form.shape().kind()), form.group());
            vec![kind, group.order.to_string(), pen.group(&group), form.dimension().to_string(), form.equation(&pen)]
        };
        page.table(&["type", "order", "full group", "dimension", "normal form"], &Vec::from_iter(self.iter().map(row)));
        page.gap();
        page.sentence(
            "Each row is the largest family that its group acts on; some groups only occur inside larger ones.",
        );
        if self.iter().all(|form| form.brandt().is_some()) {
            let [form, degree] = pen.either(["Hs(A, B)", "s"], ["$H_s(A, B)$", "$s$"]);
            page.sentence(&format!(
                "{form} is any binary form of degree {degree}. The strata are the groups that curves really have."
            ));
        }
        Ok(())
    }

    fn json(&self, _: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        self.iter().try_for_each(|form| form.object().write(out))
    }

    fn csv(&self) -> Result<Csv> {
        let lines = self.iter().map(|form| form.object().with_columns_of("", &form.group()));
        Ok(Csv::new("type,form,order,structure,small_group,dimension", lines))
    }
}

/// A curve by itself, as `random` and `enumerate` print it.
impl Parts for Curve {
    fn page(&self, page: &mut Page) -> Result<()> {
        page.heading(self, "");
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        Object::about(self, origin.id).write(out)
    }

    fn csv(&self) -> Result<Csv> {
        self.csv_of_json("id,field,modulus,curve,genus,error,line")
    }
}

impl Stratum {
    fn object(&self) -> Object {
        let row =
            Object::row().with_group(&self.group).with("dimension", self.dimension).with("signature", &self.signature);
        row.with("curve", self.curve()).with("inside", &self.inside)
    }
}

impl Parts for Vec<Stratum> {
    fn page(&self, page: &mut Page) -> Result<()> {
        let (pen, insides) = (page.pen(&Field::rationals()), Vec::from_iter(self.iter().map(|own| &own.inside[..])));
        let row = |(i, own): (usize, &Stratum)| {
            let repeated = |same: &[u64]| pen.verbatim(&Formula::integer(same[0]).pow(same.len()));
            let signature = format!("({})", Vec::from_iter(own.signature.chunk_by(u64::eq).map(repeated)).join(", "));
            let around = texts(just_around(i, &insides).map(|place| place + 1)).join(", ");
            let equation =
                format!("{} = {}", pen.verbatim(&Formula::symbol("y").pow(2)), pen.verbatim(&own.right_side));
            vec![(i + 1).to_string(), pen.group(&own.group), own.dimension.to_string(), signature, around, equation]
        };
        page.table(
            &["", "group", "dimension", "signature", "inside", "curve"],
            &Vec::from_iter(self.iter().enumerate().map(row)),
        );
        Ok(())
    }

    fn json(&self, _: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        self.iter().try_for_each(|own| own.object().write(out))
    }

    fn csv(&self) -> Result<Csv> {
        let lines = self.iter().map(|own| own.object().with_columns_of("", &own.group));
        Ok(Csv::new("order,reduced,structure,small_group,dimension,signature,curve,inside", lines))
    }

    fn picture(&self, is_latex: bool) -> Result<Option<Picture>> {
        let pen = Pen::new(is_latex, &Field::rationals());
        let members = self
            .iter()
            .map(|own| (vec![pen.name(&own.group), format!("dimension {}", own.dimension)], &own.inside[..]));
        Ok(Some(Picture::of_inclusions(None, members.collect())))
    }
}
