//! `quotients`.

use super::twists::row_of_member;
use crate::algebra::Formula;
use crate::error::Result;
use crate::questions::{Quotient, Quotients};
use crate::reading::Curve;
use crate::report::csv::Csv;
use crate::report::format::{Format, Origin};
use crate::report::json::{Object, texts};
use crate::report::page::Page;
use crate::report::pen::Pen;
use crate::report::picture::{Diagram, Picture};
use crate::report::writing::Parts;
use crate::report::{export, json};

/// A line has one quotient, and `given` is the covering curve.
pub const COLUMNS: &str = "id,field,modulus,curve,where,genus,order,structure,generators,j,a_invariants,x,y,given,error,line,chosen,unfactored";

impl Quotient {
    /// In genus 1: `[0, 0, 1, -1, 0], j = 110592/37`.
    pub(super) fn jacobian(&self, pen: &Pen) -> Option<String> {
        let coefficients = pen.list(['[', ']'], self.a_invariants()?.map(|a| self.written(&a)));
        Some(format!("{coefficients}, {}", pen.equation([Formula::symbol("j"), self.written(&self.j()?)])))
    }

    pub(crate) fn a_invariant_texts(&self) -> Option<Vec<String>> {
        self.a_invariants().map(|list| texts(list.map(|a| self.written(&a))))
    }

    /// With the keys of its root, its Jacobian and what is not proved, as far as it has those.
    pub(super) fn with_details(&self, object: Object) -> Object {
        object
            .with_any("chosen", self.roots().chosen_letters())
            .with_some("j", self.j().map(|j| self.written(&j).to_string()))
            .with_some("a_invariants", self.a_invariant_texts())
            .with_some("unfactored", self.unfactored().map(|n| n.to_string()))
    }

    fn object(&self) -> Object {
        let ([x, y], [f, h]) = (self.map(), self.polynomial_formulas().map(|side| side.to_string()));
        let object = Object::new()
            .with("order", self.order())
            .with("structure", self.structure())
            .with("genus", self.genus())
            .with("f", f)
            .with("h", h)
            .with("x", x)
            .with("y", y)
            .with("generators", Vec::from_iter(self.generators().iter().map(json::ShortMap::new)))
            .with("where", texts(self.roots().equations()));
        self.with_details(object).with_some("to_weierstrass", self.to_weierstrass())
    }

    /// For its box in the diagram. In LaTeX that stands beside the list, which has the generators.
    fn lines(&self, pen: &Pen) -> Vec<String> {
        let group = self.group_name();
        let name = pen.either(&group.structure, &group.latex);
        let name = pen.dollars(&if group.structure.contains([':', 'x']) {
            format!("C/({name})")
        } else {
            format!("C/{name}")
        });
        let mut lines = vec![format!("{name}, genus {}", self.genus())];
        lines.extend(pen.either(self.generators(), &[]).iter().map(|map| format!("by {}", pen.lone_short_map(map))));
        lines.push(pen.quotient(self));
        lines.extend(self.j().map(|j| pen.equation([Formula::symbol("j"), self.written(&j)])));
        lines.extend(self.unfactored().map(|_| "not proved minimal".to_owned()));
        lines
    }

    fn entries(&self, curve: &Curve, pen: &Pen, page: &mut Page) {
        let identity = (self.order() == 1).then(|| pen.arrow("y", &["x", "y"].map(Formula::symbol)));
        let generators = self.generators().iter().map(|map| pen.short_map(map, "")).chain(identity);
        let (target, map) = match self.is_line() {
            true => {
                ("the projective line".into(), pen.arrow("y", &self.map_formulas()[..1]) + &pen.clauses(self.roots()))
            }
            false => (pen.quotient(self), pen.arrow("y", &self.map_formulas())),
        };
        let to_jacobian = match self.weierstrass_formulas() {
            Some(formulas) if formulas == ["x", "y"].map(Formula::symbol) => None,
            Some(formulas) => Some(format!("reached by {}", pen.arrow("y", &formulas))),
            None => self.j().map(|_| "a short search finds no rational point on the quotient".to_owned()),
        };
        page.start_entries();
        page.entry(&format!("by {}", pen.name(&self.group_name())), pen.maps(generators, [curve; 2]));
        page.entry(&format!("  genus {}", self.genus()), [target]);
        page.entry("  map", [map]);
        page.entry("  Jacobian", self.jacobian(pen).into_iter().chain(to_jacobian));
        page.entry("  not proved", self.caveat().map(|caveat| pen.words(&caveat)));
    }
}

impl Quotients {
    /// Those that are curves to ask about, with their places in the list.
    fn of_high_genus(&self) -> impl Iterator<Item = (usize, &Quotient)> {
        self.list().iter().enumerate().filter(|(_, quotient)| quotient.genus() > 1)
    }
}

impl Parts for Quotients {
    fn page(&self, page: &mut Page) -> Result<()> {
        let pen = page.heading(self.curve(), "");
        match self.list() {
            [] if self.is_geometric() => page.sentence("  no quotient by automorphisms has positive genus"),
            [] => page.sentence("  no quotient of positive genus by automorphisms is defined over this field"),
            list => list.iter().for_each(|quotient| quotient.entries(self.curve(), &pen, page)),
        }
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let list = Vec::from_iter(self.list().iter().map(Quotient::object));
        Object::about(self.curve(), origin.id).with("backend", self.backend().name()).with("quotients", list).write(out)
    }

    fn csv(&self) -> Result<Csv> {
        let line = |quotient: &Quotient| {
            let row = quotient.object().with_field(self.curve().field()).with("curve", quotient.equation());
            let row =
                row.with("generators", texts(quotient.generators()).join("; ")).with("given", self.curve().to_string());
            row.with_some("a_invariants", quotient.a_invariant_texts().map(|list| format!("[{}]", list.join(", "))))
        };
        Ok(Csv::new(COLUMNS, self.list().iter().map(line)))
    }

    fn export(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        let row = |(i, own): (usize, &Quotient)| Ok(row_of_member(i, &own.curve()?, own.caveat().as_slice(), origin));
        match format {
            Format::Script(system) => export::quotients(self, origin, system),
            _ => self.of_high_genus().map(row).collect(),
        }
    }

    /// The covers, each labelled with its degree. The curve is box 0, and the others count as the list does, from 1.
    fn picture(&self, is_latex: bool) -> Result<Option<Picture>> {
        let (curve, list, covers) = (self.curve(), self.list(), self.covers()?);
        let pen = Pen::new(is_latex, curve.field());
        let top = vec![format!("{}, genus {}", pen.either("C", "$C$"), curve.genus()), pen.curve(curve)];
        let boxes = Vec::from_iter([top].into_iter().chain(list.iter().map(|quotient| quotient.lines(&pen))));
        let highest =
            (0..list.len()).filter(|j| covers.iter().all(|[_, lower]| lower != j)).map(|j| (0, j + 1, list[j].order()));
        let others = covers.iter().map(|[i, j]| (i + 1, j + 1, list[*j].order() / list[*i].order()));
        let arrows = highest.chain(others).map(|(i, j, degree)| (i, j, degree.to_string())).collect();
        Ok(Some(Picture::Diagram(Diagram::new("quotients", boxes, arrows))))
    }

    fn caveats(&self) -> Vec<String> {
        self.of_high_genus().filter_map(|(_, quotient)| quotient.caveat()).collect()
    }
}
