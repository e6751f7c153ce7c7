//! `verify`, once the backends have agreed.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::questions::{Isomorphism, Loci, Verification};
use crate::report::csv::Csv;
use crate::report::format::Origin;
use crate::report::json::{Object, texts};
use crate::report::page::Page;
use crate::report::writing::Parts;

pub const COLUMNS: &str =
    "id,field,modulus,curve,genus,agree,backends,order,systems,other,rational,geometric,error,line";

impl Parts for Verification {
    fn page(&self, page: &mut Page) -> Result<()> {
        let (field, order) = (self.curve().field(), self.group().map_or(0, |whole| whole.geometric().order()));
        let pen = page.pen(field);
        let isomorphism = match self.pair() {
            Some(pair) if pair.is_rational() => "the curves are isomorphic",
            Some(pair) if pair.is_geometric() => "the curves are twists",
            Some(_) => "the curves are not isomorphic",
            None if self.isomorphisms().is_empty() => "no isomorphism sought",
            None => "a change of coordinates found again",
        };
        let exact = match self.exact_systems() {
            0 => String::new(),
            systems => format!(", {systems} more solved over {}", pen.short_name(1)),
        };
        let bases = format!(
            "{} {} bases compared",
            self.bases_compared().iter().sum::<usize>(),
            pen.either("Gröbner", "Gr\\\"obner")
        );
        page.sentence(&format!(
            "{} agree: {order} automorphisms, {isomorphism}, {bases}{exact}",
            texts(self.backends()).join(", ")
        ));
        for (backend, why) in self.skipped() {
            page.sentence(&pen.words(&format!("  {backend} did not answer: {why}")));
        }
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let skipped =
            BTreeMap::from_iter(self.skipped().iter().map(|(backend, why)| (backend.name(), why.to_string())));
        Object::about(self.curve(), origin.id)
            .with("agree", self.disagreement().is_none())
            .with("order", self.group().map(|whole| whole.geometric().order()))
            .with("backends", texts(self.backends()))
            .with("skipped", skipped)
            .with("systems", self.bases_compared()[0])
            .with_some("exact_systems", Some(self.exact_systems()).filter(|count| *count > 0))
            .with_some("other", self.pair().map(|pair| pair.curves()[1].to_string()))
            .with_some("rational", self.pair().map(Isomorphism::is_rational))
            .with_some("geometric", self.pair().map(Isomorphism::is_geometric))
            .write(out)
    }

    fn csv(&self) -> Result<Csv> {
        self.csv_of_json(COLUMNS)
    }
}

/// The values that Singular and the native engine have both found, and the direct method has confirmed.
pub struct VerifiedFamily(pub Loci);

impl VerifiedFamily {
    /// The native engine takes one parameter.
    fn backends(&self) -> &[&str] {
        if self.0.family.parameters().len() == 1 { &["singular", "native", "direct"] } else { &["singular", "direct"] }
    }
}

impl Parts for VerifiedFamily {
    fn page(&self, page: &mut Page) -> Result<()> {
        let (names, order, count) = (self.backends().join(", "), self.0.generic.order, self.0.special.len());
        page.sentence(&format!("{names} agree: {order} automorphisms in general; loci with more: {count}"));
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        self.0.object(origin.id).with("agree", true).with("backends", self.backends()).write(out)
    }

    fn csv(&self) -> Result<Csv> {
        self.csv_of_json(COLUMNS)
    }
}
