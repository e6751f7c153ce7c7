//! Paragraphs and tables for a paper, and formulas for a notebook. They need the packages amsmath and amssymb.

mod tables;

pub use tables::{END_OF_TABLE, row, start_of_groups};
pub(super) use tables::{cells, tabular};
pub(super) use tables::{quotients, special_values};

use super::group_report::GroupReport;
use super::letters::Letters;
use super::origin::Origin;
use crate::algebra::Formula;
use crate::questions::{Condition, Group, Map, Quotient, Roots, ShortMap};
use crate::reading::{Curve, Element, Field, Polynomial};

fn short_name(characteristic: &str, degree: u128) -> String {
    match degree {
        1 if characteristic == "0" => "\\mathbb{Q}".into(),
        _ if characteristic == "0" => "\\mathbb{Q}(a)".into(),
        1 => format!("\\mathbb{{F}}_{{{characteristic}}}"),
        _ => format!("\\mathbb{{F}}_{{{characteristic}^{{{degree}}}}}"),
    }
}

/// A field, with its modulus. Like the next few, this is for math mode.
pub fn field(field: &Field) -> String {
    let p = field.characteristic();
    let (prime, generator) = (short_name(&p, 1), field.generator_name());
    match field.degree() {
        1 => prime,
        _ if !field.is_finite() => format!("{prime}[{generator}]/({})", field.modulus_in(generator).inline_latex()),
        degree => format!(
            "{} = {prime}[{generator}]/({})",
            short_name(&p, degree as u128),
            field.modulus_in(generator).inline_latex()
        ),
    }
}

/// An element.
pub fn element(element: &Element) -> String {
    element.formula().latex()
}

/// A polynomial in x.
pub fn polynomial(polynomial: &Polynomial) -> String {
    polynomial.formula().latex()
}

/// The equation of a curve.
pub fn equation(curve: &Curve) -> String {
    curve.formulas(curve.field().generator_name()).map(|side| side.latex()).join(" = ")
}

/// In LaTeX the generator of the curve's field is always a.
const LETTERS: Letters<'static> = Letters { generator: "a" };

/// The images of x and y, and the conditions on the roots in them.
struct Images {
    formulas: [Formula; 2],
    conditions: Vec<Condition>,
    /// So many of them are on a root that takes one value.
    chosen: usize,
}

impl Images {
    fn of(map: &Map) -> Self {
        Self { formulas: map.shortest_formulas(), conditions: Vec::new(), chosen: 0 }
    }

    fn of_short(map: &ShortMap) -> Self {
        Self::in_roots(map.formulas(), map.roots())
    }

    fn in_roots(formulas: [Formula; 2], roots: &Roots) -> Self {
        Self {
            formulas: formulas.map(|formula| LETTERS.apply(formula)),
            conditions: roots.conditions(),
            chosen: roots.chosen(),
        }
    }

    /// Each condition, with its formulas in this notation.
    fn conditions(&self, notation: fn(&Formula) -> String) -> Vec<String> {
        let said = |condition: &Condition| match condition {
            Condition::Equation(sides) => sides.clone().map(|side| notation(&LETTERS.apply(side))).join(" = "),
            Condition::RootOfUnity(order) => format!("\\Phi_{{{order}}}(r) = 0"),
        };
        self.conditions.iter().map(said).collect()
    }

    /// The clauses on the roots. `words` sets text between formulas.
    fn clauses(&self, notation: fn(&Formula) -> String, words: fn(&str) -> String) -> String {
        let said = self.conditions(notation);
        let (chosen, others) = said.split_at(self.chosen);
        let chosen = chosen.iter().map(|equation| format!("{}r{}{equation}", words(" for one "), words(" with ")));
        chosen.chain((!others.is_empty()).then(|| words(" where ") + &others.join(&words(", ")))).collect()
    }

    fn displayed_clauses(&self) -> String {
        let gap = if self.conditions.is_empty() { "" } else { " \\quad " };
        gap.to_owned() + &self.clauses(Formula::latex, |words| format!("\\text{{{words}}}"))
    }

    /// For a display. `tab` stands where the rows of an alignment meet.
    fn displayed(&self, tab: &str) -> String {
        let [x, y] = self.formulas.each_ref().map(Formula::latex);
        format!("(x, y) {tab}\\mapsto \\left({x}, {y}\\right){}", self.displayed_clauses())
    }

    /// TeX breaks a formula in the text at its signs, unless they are inside a fraction or \left and \right.
    fn in_text(&self) -> String {
        let [x, y] = self.formulas.each_ref().map(Formula::inline_latex);
        let clauses = self.clauses(Formula::inline_latex, |words| format!("${words}$"));
        format!("$(x, y) \\mapsto ({x}, \\allowbreak {y}){clauses}$")
    }

    fn width(&self) -> usize {
        let formulas = self.formulas.iter().map(ToString::to_string);
        formulas.chain(self.conditions(Formula::to_string)).map(|text| text.len()).sum()
    }
}

/// A map.
pub fn map(map: &Map) -> String {
    Images::of(map).displayed("")
}

/// A short map, with the equations of its roots.
pub fn short_map(map: &ShortMap) -> String {
    Images::of_short(map).displayed("")
}

/// The name of a group.
pub fn structure(group: &Group) -> String {
    group.shape.name().latex()
}

/// A displayed map of more characters than this may be wider than the page.
const WIDEST_DISPLAY: usize = 70;

/// With the `short` generators, or else with the group's own.
fn group(group: &Group, short: Option<&[ShortMap]>) -> String {
    let maps: Vec<_> = match short {
        Some(short) => short.iter().map(Images::of_short).collect(),
        None => group.generators().iter().map(Images::of).collect(),
    };
    let name = format!("${}$, of order ${}$", group.shape.name().latex(), group.order());
    if maps.is_empty() {
        return name + ".\n";
    }
    let has_roots = maps.iter().any(|map| !map.conditions.is_empty());
    let start = name
        + if has_roots { ", generated by these maps, for all solutions of their equations:" } else { ", generated by" };
    if maps.iter().all(|map| map.width() <= WIDEST_DISPLAY) {
        let rows: Vec<_> = maps.iter().map(|map| format!("  {}", map.displayed("&"))).collect();
        return format!("{start}\n\\begin{{align*}}\n{}.\n\\end{{align*}}\n", rows.join(", \\\\\n"));
    }
    let items: Vec<_> = maps.iter().map(|map| format!("\\item {}", map.in_text())).collect();
    format!("{start}\n\\begin{{itemize}}\\raggedright\n{}.\n\\end{{itemize}}\n", items.join(",\n"))
}

/// Comments on the row that was asked.
fn comments_on(origin: Origin<'_>) -> String {
    let id = origin.id.map(|id| format!("% id {}\n", id.json().escape_default().to_string().replace("\\\"", "\"")));
    id.into_iter().chain(origin.line().map(|line| format!("% line {line}\n"))).collect()
}

/// The curve, its field of definition, and both groups with their generators.
pub(super) fn groups(report: &GroupReport<'_>, origin: Origin<'_>) -> String {
    let (whole, curve) = (report.whole, report.whole.curve());
    let [left, right] = curve.formulas(curve.field().generator_name()).map(|side| side.inline_latex());
    let image = whole
        .generator_image()
        .map(|image| format!(", where $a = {}$", image.formula().inline_latex()))
        .unwrap_or_default();
    let short = report.shows_short_maps().then(|| whole.short_generators().ok().flatten()).flatten();
    let shown = if short.is_some() { report.shown_definition_field() } else { whole.definition_field() };
    let own_name = short_name(&curve.field().characteristic(), curve.field().degree() as u128);
    let defined = match (shown, whole.definition_degree().filter(|_| short.is_some())) {
        (_, Some(1)) => Some(format!("${own_name}$")),
        (Some(defined), _) => Some(format!("${}${image}", field(defined))),
        (None, degree) => degree.map(|degree| format!("a field of degree ${degree}$ over ${own_name}$")),
    };
    let defined = defined.map_or("Over the closure its automorphisms form".into(), |defined| {
        format!("All its automorphisms are defined over {defined}.\nThey form")
    });
    let origin = comments_on(origin);
    format!(
        "{origin}The curve ${left} = {right}$ over ${}$ has genus ${}$.\n{defined} the group {}Over ${}$ the group is {}",
        field(curve.field()),
        curve.genus(),
        group(whole.geometric(), short.as_deref()),
        short_name(&curve.field().characteristic(), report.rational_degree()),
        group(&report.rational, None),
    )
}

/// The equation of a quotient, and that of its root.
pub fn quotient(quotient: &Quotient) -> String {
    let equation = quotient.equation_formulas().map(|side| LETTERS.apply(side).latex()).join(" = ");
    let caveat = quotient.unfactored().map(|_| " \\quad \\text{(not proved minimal)}").unwrap_or_default();
    equation + &Images::in_roots(quotient.map_formulas(), &quotient.roots()).displayed_clauses() + caveat
}
