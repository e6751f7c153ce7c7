//! `aut`.

use crate::algebra::Formula;
use crate::curves::presentation::{BranchPoints, FieldByRoots};
use crate::error::Result;
use crate::limits;
use crate::questions::{Backend, Expression, Group, GroupName, Map};
use crate::reading::{Curve, Field};
use crate::report::csv::Csv;
use crate::report::format::{Format, Origin};
use crate::report::group_report::{GroupReport, within_limit};
use crate::report::json::Object;
use crate::report::page::Page;
use crate::report::pen::Pen;
use crate::report::picture::Picture;
use crate::report::writing::Parts;
use crate::report::{export, json};

pub const COLUMNS: &str = "id,field,modulus,curve,genus,backend,order,reduced,structure,small_group,types,\
    rational_order,rational_reduced,rational_structure,rational_small_group,definition_degree,error,line,over";

fn of_order(order: Option<u64>) -> String {
    format!(", of order {}", order.expect("an automorphism has an order"))
}

/// Why there are no maps over one field. `degree` is that of this field over the given one, if it is known.
pub fn left_out(degree: Option<usize>, given: &Field, were_wanted: bool) -> String {
    let limit = if given.is_finite() { limits::WORKING_DEGREE } else { limits::DEFINITION_DEGREE };
    match degree {
        Some(degree) => format!("left out; their field has degree {degree} over the curve's"),
        None if were_wanted => format!("left out: their field has degree above {limit}"),
        None => "left out, as was asked".to_owned(),
    }
}

impl GroupReport {
    fn with_orders(&self, maps: &[Map], pen: &Pen) -> Vec<String> {
        pen.maps(maps.iter().map(|map| pen.map(map) + &of_order(map.order())), [self.whole.curve(); 2])
    }

    /// The lines on the generators over the closure.
    fn generators(&self, pen: &Pen) -> Result<Vec<String>> {
        let whole = &self.whole;
        let short = if self.shows_short_maps() { within_limit(whole.short_generators())? } else { Ok(None) };
        Ok(match short {
            Err(limit) => vec![pen.words(&format!("left out: {limit}"))],
            Ok(Some(maps)) => {
                let lines =
                    pen.maps(maps.iter().map(|map| pen.short_map(map, &of_order(map.order()))), [whole.curve(); 2]);
                let has_roots = maps.iter().any(|map| map.degree() > 1);
                lines.into_iter().chain(has_roots.then(|| "(take every solution of the equations)".into())).collect()
            }
            Ok(None) if whole.geometric().has_maps() => self.with_orders(whole.geometric().generators(), pen),
            Ok(None) => vec![left_out(whole.definition_degree(), whole.curve().field(), whole.were_maps_wanted())],
        })
    }

    /// The equation u² = scale·polynomial(t), the change of variables, and the equations of its roots.
    fn normal_form(&self, pen: &Pen) -> Result<Vec<String>> {
        let (whole, curve) = (&self.whole, self.whole.curve());
        let model = match within_limit(if self.shows_short_maps() {
            whole.short_normal_model()
        } else {
            whole.normal_model()
        })? {
            Ok(Some(model)) => model,
            Ok(None) => return Ok(Vec::new()),
            Err(limit) => return Ok(vec![pen.words(&format!("left out: {limit}"))]),
        };
        let ([a, b, c, d], [x, y, u]) = (model.matrix, ["x", "y", "u"].map(Formula::symbol));
        let [top, bottom] = [[b, a], [d, c]].map(|linear| Expression::polynomial(&linear, "t"));
        let completed = Formula::sum([y, curve.h().formula().over(Formula::integer(2))]);
        let [equation, of_x, of_y] = [
            [u.clone().pow(2), model.scale.formula().times(Expression::polynomial(&model.polynomial, "t"))],
            [x, top.over(bottom.clone())],
            [completed, u.over(bottom.pow(curve.genus() + 1))],
        ]
        .map(|sides| pen.abridged(pen.equation(sides)));
        let roots = pen.clauses(&model.roots).strip_prefix(", ").map(String::from);
        Ok([equation, format!("by {of_x}, {of_y}")].into_iter().chain(roots).collect())
    }

    /// The field of definition: on its generator z where maps are written in that, and else by its roots.
    fn defined_over(&self, pen: &Pen) -> Option<String> {
        let (whole, own) = (&self.whole, pen.short_name(1));
        if !self.shows_short_maps() || self.elements[0].is_some() {
            let field = whole.definition_field().filter(|_| !pen.z_is_generator)?;
            return Some(pen.field_of_maps(field, whole.generator_image()));
        }
        let degree = match whole.definition_degree() {
            _ if !whole.were_maps_wanted() => return None,
            Some(1) => return None,
            Some(degree) => format!("of degree {degree} over {own}"),
            None => format!("of degree above {} over {}", limits::DEFINITION_DEGREE, pen.either("Q", "$\\mathbb{Q}$")),
        };
        let Some(FieldByRoots { roots, polynomial }) = whole.definition_roots() else {
            return Some(format!("a field {degree}"));
        };
        let last = polynomial.as_ref().map(|_| Formula::symbol("theta"));
        let equation = polynomial.map(|own| format!(", where {}", pen.equation([own, Formula::zero()])));
        Some(format!("{}, {degree}{}", pen.with_roots(roots.into_iter().chain(last)), equation.unwrap_or_default()))
    }
}

impl Parts for GroupReport {
    fn page(&self, page: &mut Page) -> Result<()> {
        let (whole, geometric, rational) = (&self.whole, self.whole.geometric(), self.rational());
        let backend = page.pen(whole.curve().field()).either(format!(" ({} backend)", whole.backend()), String::new());
        let mut pen = page.heading(whole.curve(), &backend);
        pen.z_is_generator = geometric.ends.inclusion.is_identity();
        let section = |page: &mut Page, field: &str, group: &Group| {
            let name = group.name();
            let name = if name.small_group_id.is_some() { pen.group(&name) } else { pen.name(&name) };
            page.gap();
            page.sentence(&format!("Over {field}: {} automorphisms, {name}", group.order()));
            page.entry("reduced group", [pen.kind(group.shape.kind())]);
        };
        let elements = |i: usize| self.with_orders(self.elements[i].as_deref().unwrap_or_default(), &pen);
        let (is_same, field) = (geometric.order() == rational.order(), pen.short_name(self.over.unwrap_or(1)));
        let is_all_rational = is_same && self.over.is_none();
        let types = Vec::from_iter(geometric.shape.types().into_iter().map(|kind| pen.kind(kind)));
        section(page, "the closure", geometric);
        page.entry("types", [if types.is_empty() { "none".into() } else { types.join(", ") }]);
        page.entry("normal form", self.normal_form(&pen)?);
        page.entry("defined over", self.defined_over(&pen));
        page.entry(
            "generators",
            if is_all_rational { self.with_orders(rational.generators(), &pen) } else { self.generators(&pen)? },
        );
        page.entry("elements", elements(usize::from(is_all_rational)));
        if is_all_rational || is_same && geometric.has_maps() {
            page.gap();
            page.sentence(&format!("Over {field}: the same"));
        } else {
            section(page, &field, rational);
            page.entry("generators", self.with_orders(rational.generators(), &pen));
            page.entry("elements", elements(1));
        }
        if page.is_in_file {
            page.gap();
        }
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let row = json::Groups { id: origin.id.cloned(), ..json::Groups::new(self)? };
        serde_json::to_writer(&mut *out, &row).expect("every row is JSON");
        out.push(b'\n');
        Ok(())
    }

    fn csv(&self) -> Result<Csv> {
        let whole = &self.whole;
        let row = Object::about(whole.curve(), None)
            .with("backend", whole.backend().name())
            .with_columns_of("", &whole.geometric().name());
        let row = row.with("types", whole.types()).with_columns_of("rational_", &self.rational().name());
        Ok(Csv::new(
            COLUMNS,
            [row.with_some("definition_degree", whole.definition_degree()).with_some("over", self.over)],
        ))
    }

    fn cells(&self) -> Option<Vec<(&'static str, String)>> {
        (!self.is_in_one_field && self.elements[1].is_none())
            .then(|| cells_of_groups(self.whole.curve(), &self.names(), self.over))
    }

    fn picture(&self, _: bool) -> Result<Option<Picture>> {
        let Some(curve) = self.whole.curve().number() else { return Ok(None) };
        let (k, order) = (&curve.k, self.whole.geometric().order() / 2);
        Ok(BranchPoints::new(&curve.model.branch_form(k), order, k).map(Picture::BranchPoints))
    }

    fn export(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        let Format::Script(system) = format else { return Err(format.unavailable()) };
        export::groups(self, origin, system)
    }
}

/// A curve and its field, to start a line of a table in LaTeX.
pub fn cells_of_curve(curve: &Curve) -> Vec<(&'static str, String)> {
    let pen = Pen::new(true, curve.field());
    vec![("curve", pen.curve(curve)), ("field", pen.field(curve.field()))]
}

/// With its groups over the closure, and over its field or the extension of this degree.
pub fn cells_of_groups(curve: &Curve, groups: &[GroupName; 2], over: Option<u64>) -> Vec<(&'static str, String)> {
    let pen = Pen::new(true, curve.field());
    let [whole, own] = groups.each_ref().map(|group| pen.short_group(group));
    let title = if over.is_some() { "over the extension" } else { "over the field" };
    let extension = over.map(|degree| ("extension", pen.short_name(degree)));
    cells_of_curve(curve).into_iter().chain(extension).chain([("over the closure", whole), (title, own)]).collect()
}

/// The order over the closure alone, and who found it.
pub struct Order(pub Curve, pub u64, pub Backend);

impl Parts for Order {
    fn page(&self, page: &mut Page) -> Result<()> {
        // Q may have been taken by default.
        let (field, order) = (self.0.field(), self.1);
        let of_field = if field.is_finite() { "" } else { page.pen(field).either(" of Q", " of $\\mathbb{Q}$") };
        page.sentence(&format!("{order} automorphisms over the closure{of_field}"));
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let geometric = Object::new().with("order", self.1);
        Object::about(&self.0, origin.id).with("backend", self.2.name()).with("geometric", geometric).write(out)
    }

    fn csv(&self) -> Result<Csv> {
        Ok(Csv::new(COLUMNS, [Object::about(&self.0, None).with("backend", self.2.name()).with("order", self.1)]))
    }

    fn cells(&self) -> Option<Vec<(&'static str, String)>> {
        Some([cells_of_curve(&self.0), vec![("order over the closure", self.1.to_string())]].concat())
    }
}
