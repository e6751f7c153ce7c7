//! `iso`.

use super::aut::left_out;
use crate::error::Result;
use crate::questions::{Isomorphism, Map};
use crate::reading::Element;
use crate::reading::input::RowId;
use crate::report::csv::Csv;
use crate::report::format::Origin;
use crate::report::json::{self, Object};
use crate::report::page::Page;
use crate::report::writing::Parts;

pub const COLUMNS: &str =
    "id,field,modulus,curve,other,genus,backend,rational,geometric,definition_degree,quadratic_twist,error,line";

/// With every isomorphism over the field, if those were asked for.
pub struct Compared(pub Isomorphism, pub Option<Vec<Map>>);

impl Compared {
    fn verdicts(&self, id: Option<&RowId>) -> Object {
        let (relation, [curve, other]) = (&self.0, self.0.curves());
        let row = Object::about(curve, id).with("other", other.to_string());
        let row = row
            .with_some("other_change_of_variables", other.change_of_variables())
            .with("backend", relation.backend().name());
        row.with("rational", relation.is_rational()).with("geometric", relation.is_geometric())
    }
}

impl Parts for Compared {
    fn page(&self, page: &mut Page) -> Result<()> {
        let Self(relation, all) = self;
        let [first, other] = relation.curves();
        let (field, pen) = (first.field(), page.pen(first.field()));
        page.sentence(&format!("{} and {} over {}", pen.curve(first), pen.curve(other), pen.field(field)));
        relation.curves().iter().for_each(|curve| page.change_of_variables(curve));
        let twists = format!("Twists: not isomorphic over {}, but over", pen.short_name(1));
        let (verdict, map) = match (relation.map(), relation.short_map()) {
            (None, None) if relation.is_geometric() => {
                let reason = left_out(relation.definition_degree(), field, relation.were_maps_wanted());
                (format!("{twists} the closure.\nThe maps are {reason}."), None)
            }
            (None, None) => ("Not isomorphic, even over the closure.".into(), None),
            (Some(map), _) if relation.is_rational() => {
                (format!("Isomorphic over {}, by", pen.short_name(1)), Some(pen.map(map)))
            }
            (_, Some(short)) => {
                (format!("{twists} an extension of degree {}, by", short.degree()), Some(pen.short_map(short, "")))
            }
            (Some(map), None) => {
                (format!("{twists} {}, by", pen.field_of_maps(map.field(), map.generator_image())), Some(pen.map(map)))
            }
        };
        let list = |page: &mut Page, lines: Vec<String>| {
            pen.maps(lines, [first, other]).iter().for_each(|line| page.sentence(&format!("  {line}")));
        };
        page.sentence(&verdict);
        list(page, Vec::from_iter(map));
        if let Some(d) = relation.quadratic_twist().filter(|_| !relation.is_rational()) {
            page.sentence(&format!("The second is the quadratic twist of the first by {}.", pen.element(d)));
        }
        if let Some(maps) = all {
            page.sentence(&format!("Over {} there are {} isomorphisms.", pen.short_name(1), maps.len()));
            list(page, maps.iter().map(|map| pen.map(map)).collect());
        }
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let Self(relation, all) = self;
        let (exists, map) = (relation.is_geometric(), relation.map());
        let field = map.map(|map| json::DefinitionField::new(map.field(), map.generator_image()));
        self.verdicts(origin.id)
            .with_some("map", exists.then(|| map.map(json::Map::new)))
            .with_some("definition_degree", exists.then(|| relation.definition_degree()))
            .with_some("definition_field", exists.then_some(field))
            .with_some(
                "short_map",
                relation.short_map().map(|map| json::ShortMap { order: None, ..json::ShortMap::new(map) }),
            )
            .with_some("maps", all.as_ref().map(|maps| Vec::from_iter(maps.iter().map(json::Map::new))))
            .with("quadratic_twist", relation.quadratic_twist().map(Element::to_string))
            .write(out)
    }

    fn csv(&self) -> Result<Csv> {
        let relation = &self.0;
        let row = self
            .verdicts(None)
            .with_some("definition_degree", relation.is_geometric().then(|| relation.definition_degree()));
        Ok(Csv::new(COLUMNS, [row.with_some("quadratic_twist", relation.quadratic_twist().map(Element::to_string))]))
    }
}
