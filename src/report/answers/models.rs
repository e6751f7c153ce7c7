//! `reduce` and `reconstruct`. In the rows of both, `curve` is the result, so they feed the other commands.

use crate::algebra::Formula;
use crate::error::Result;
use crate::questions::{CanonicalModel, Reconstruction};
use crate::reading::{Curve, Element};
use crate::report::csv::Csv;
use crate::report::format::Origin;
use crate::report::json::{self, Object, texts};
use crate::report::page::Page;
use crate::report::pen::Pen;
use crate::report::writing::Parts;

pub const COLUMNS_OF_MODELS: &str = "id,curve,genus,discriminant,twist,proved,unfactored,given,error,line";
pub const COLUMNS_OF_RECONSTRUCTIONS: &str =
    "id,field,modulus,curve,obstruction,generator_image,unfactored,error,line,genus";

fn not_proved(unfactored: Option<&Element>, pen: &Pen, page: &mut Page) {
    let said = |n| format!("the model may not be canonical, as this could not be factored in time: {}", pen.element(n));
    page.entry("not proved", unfactored.map(said));
}

fn row_of_result(curve: &Curve, origin: Origin<'_>) -> Object {
    let [f, h] = curve.polynomials();
    Object::about(curve, origin.id).with("f", f).with("h", h)
}

impl Parts for CanonicalModel {
    fn page(&self, page: &mut Page) -> Result<()> {
        let (pen, source) = (page.heading(&self.given, ""), self.map.source());
        page.entry("twist by", self.twist.as_ref().map(|d| pen.element(d)));
        page.entry("model", [pen.curve(&self.curve)]);
        page.entry("discriminant", [pen.element(&self.discriminant)]);
        let from = self.twist.as_ref().map(|_| format!("from {}", pen.curve(&source)));
        page.entry("map", pen.maps([pen.map(&self.map)].into_iter().chain(from), [&source, &self.curve]));
        not_proved(self.unfactored.as_ref(), &pen, page);
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        row_of_result(&self.curve, origin)
            .with("discriminant", self.discriminant.to_string())
            .with("given", self.given.to_string())
            .with_some("given_change_of_variables", self.given.change_of_variables())
            .with_some("twist", self.twist.as_ref().map(Element::to_string))
            .with("map", json::Map::new(&self.map))
            .with("proved", self.unfactored.is_none())
            .with_some("unfactored", self.unfactored.as_ref().map(Element::to_string))
            .write(out)
    }

    fn csv(&self) -> Result<Csv> {
        self.csv_of_json(COLUMNS_OF_MODELS)
    }
}

impl Parts for Reconstruction {
    fn page(&self, page: &mut Page) -> Result<()> {
        let (pen, given) = (page.heading(&self.curve, ""), self.point.field());
        // In odd genus, a curve over the field may be a double cover of that conic.
        let (of_given, sought) =
            (page.pen(given), if self.curve.genus() == 2 { "curve" } else { "hyperelliptic equation" });
        let obstruction = match &self.obstruction {
            Some(places) => places.split_last().map(|(last, others)| {
                let (field, others) = (of_given.field(given), texts(others).join(", "));
                format!(
                    "no {sought} over {field} has these invariants: their conic has no point at {others} and {last}"
                )
            }),
            None if given.degree() == 1 => {
                Some("not decided, as the determinant of their conic could not be factored in time".into())
            }
            None => Some(format!(
                "not decided: no point of their conic was found over {}, so the field is extended",
                of_given.field(given)
            )),
        };
        let generator = of_given.math(Formula::symbol(given.generator_name()));
        let image = self
            .generator_image
            .as_ref()
            .map(|image| format!("the {generator} of the invariants is {} in this field", pen.element(image)));
        page.entry("obstruction", obstruction.into_iter().chain(image));
        not_proved(self.unfactored.as_ref(), &pen, page);
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        row_of_result(&self.curve, origin)
            .with("obstruction", self.obstruction.as_ref().map(texts))
            .with_some("generator_image", self.generator_image.as_ref().map(Element::to_string))
            .with_some("unfactored", self.unfactored.as_ref().map(Element::to_string))
            .write(out)
    }

    fn csv(&self) -> Result<Csv> {
        self.csv_of_json(COLUMNS_OF_RECONSTRUCTIONS)
    }
}
