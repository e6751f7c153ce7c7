//! `decompose`.

use crate::algebra::Formula;
use crate::error::Result;
use crate::questions::{Decomposition, JacobianFactor, JacobianFactors};
use crate::reading::Curve;
use crate::report::csv::Csv;
use crate::report::format::Origin;
use crate::report::json::{Object, texts};
use crate::report::page::Page;
use crate::report::pen::Pen;
use crate::report::writing::Parts;

/// A factor is its dimension, with its multiplicity as the exponent.
pub const COLUMNS: &str = "id,field,modulus,curve,genus,signature,geometric,rational,error,line,left_out";

impl JacobianFactor {
    /// What acts on it, unless that is only Q.
    fn action(&self, pen: &Pen) -> Option<String> {
        let field = pen.words(&self.field);
        match self.schur_index {
            1 if field == "Q" => None,
            2 => Some(format!("a quaternion algebra over {field} acts")),
            _ => Some(format!("{field} acts")),
        }
    }

    fn lines(&self, pen: &Pen) -> Vec<String> {
        let quotient = self.quotient.as_ref();
        let curve = quotient.map(|quotient| format!("the Jacobian of {}", pen.quotient(quotient)));
        let size = (self.dimension > 1 || curve.is_none()).then(|| format!("dimension {}", self.dimension));
        let first = Vec::from_iter([size, self.action(pen), curve].into_iter().flatten()).join("; ");
        let more =
            quotient.into_iter().flat_map(|own| [own.jacobian(pen), own.caveat().map(|caveat| pen.words(&caveat))]);
        std::iter::once(first).chain(more.flatten()).collect()
    }

    fn object(&self, whole: &Curve) -> Object {
        let object = Object::new().with("dimension", self.dimension).with("multiplicity", self.multiplicity);
        let object = object.with("field", &self.field).with("schur_index", self.schur_index);
        match &self.quotient {
            Some(own) => own
                .with_details(object.with("curve", own.equation()).with_any("where", &texts(own.roots().equations()))),
            None => object.with_some("curve", (self.dimension == whole.genus()).then(|| whole.to_string())),
        }
    }
}

impl JacobianFactors {
    /// `cause` is what acts, and `names` has one for each factor.
    fn entries(&self, label: &str, cause: &str, names: &[Formula], pen: &Pen, page: &mut Page) {
        let jacobian = pen.either("J", "$J$");
        if let [whole @ JacobianFactor { multiplicity: 1, .. }] = &self.factors[..] {
            let verdict = if self.left_out.is_empty() { "does not split" } else { "is not shown to split" };
            let acts = whole.action(pen).map(|text| format!("; {text} on it")).unwrap_or_default();
            page.entry(label, [format!("{cause} {verdict} {jacobian}{acts}")]);
        } else {
            let powers = self
                .factors
                .iter()
                .zip(names)
                .map(|(factor, name)| pen.verbatim(&name.clone().pow(factor.multiplicity)));
            let product = Vec::from_iter(powers).join(pen.either(" x ", " $\\times$ "));
            page.entry(label, [format!("{jacobian} {} {product}, by {cause}", pen.either("~", "$\\sim$"))]);
            for (factor, name) in self.factors.iter().zip(names) {
                page.entry(&format!("  {}", pen.verbatim(name)), factor.lines(pen));
            }
        }
        page.entry("  left out", self.left_out.iter().map(|sentence| pen.words(sentence)));
    }

    fn object(&self, whole: &Curve) -> Object {
        let factors = Vec::from_iter(self.factors.iter().map(|factor| factor.object(whole)));
        let object = Object::new().with("order", self.group.order).with("structure", &self.group.structure);
        object.with("factors", factors).with_any("left_out", &self.left_out)
    }
}

impl Parts for Decomposition {
    fn page(&self, page: &mut Page) -> Result<()> {
        let (pen, whole) = (page.heading(&self.curve, ""), &self.geometric.group);
        let is_all = self.rational.group.order == whole.order;
        let algebra = pen.either(format!("Q[{}]", whole.structure), format!("$\\mathbb{{Q}}[{}]$", whole.latex));
        let groups = match is_all {
            true => vec![("over the field", pen.name(whole), &self.rational)],
            false => vec![
                ("over the field", format!("what Galois fixes of {algebra}"), &self.rational),
                ("over closure", pen.name(whole), &self.geometric),
            ],
        };
        // Elliptic curves are E, and the others A. The numbers run through both lists.
        let letter = |factor: &JacobianFactor| if factor.dimension == 1 { 'E' } else { 'A' };
        let is_part = |factor: &&JacobianFactor| factor.dimension < self.curve.genus();
        let all: Vec<_> = groups.iter().flat_map(|(.., own)| &own.factors).filter(is_part).map(letter).collect();
        let mut names = all.iter().enumerate().map(|(i, own)| match all.iter().filter(|other| *other == own).count() {
            1 => Formula::symbol(&own.to_string()),
            _ => Formula::symbol(&format!("{own}{}", all[..=i].iter().filter(|other| *other == own).count())),
        });
        page.entry("signature", [format!("({})", texts(&self.signature).join(", "))]);
        for (label, cause, own) in groups {
            let names = Vec::from_iter(names.by_ref().take(own.factors.iter().filter(is_part).count()));
            own.entries(label, &cause, &names, &pen, page);
        }
        page.entry("over closure", is_all.then(|| "the same".to_owned()));
        let caution = if all.is_empty() {
            "The Jacobian need not be simple"
        } else {
            "A factor need not be simple, and two may be isogenous"
        };
        page.sentence(&format!("  This is what the automorphisms show. {caution}."));
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let row = Object::about(&self.curve, origin.id)
            .with("backend", self.backend.name())
            .with("signature", &self.signature);
        row.with("geometric", self.geometric.object(&self.curve))
            .with("rational", self.rational.object(&self.curve))
            .write(out)
    }

    fn csv(&self) -> Result<Csv> {
        let power = |factor: &JacobianFactor| format!("{}^{}", factor.dimension, factor.multiplicity);
        let [geometric, rational] =
            [&self.geometric, &self.rational].map(|own| Vec::from_iter(own.factors.iter().map(power)));
        let sentences = [("over the field", &self.rational), ("over the closure", &self.geometric)]
            .map(|(place, own)| own.left_out.iter().map(move |sentence| format!("{place}, {sentence}")));
        let row = Object::about(&self.curve, None).with("signature", &self.signature).with("geometric", geometric);
        let left_out = Vec::from_iter(sentences.into_iter().flatten()).join("; ");
        Ok(Csv::new(COLUMNS, [row.with("rational", rational).with("left_out", left_out)]))
    }
}
