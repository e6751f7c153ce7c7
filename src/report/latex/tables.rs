//! Tables for a paper.

use super::{Images, LETTERS, comments_on, field};
use crate::algebra::Formula;
use crate::questions::{GroupName, Quotient, Quotients, SpecialValues};
use crate::report::{GroupReport, Origin};

/// A table of quotients, with their subgroups and maps.
pub(in crate::report) fn quotients(quotients: &Quotients, origin: Origin<'_>) -> String {
    let curve = quotients.curve();
    let inline = |formula: Formula| LETTERS.apply(formula).inline_latex();
    let [left, right] = curve.formulas(curve.field().generator_name()).map(inline);
    let start =
        format!("{}The curve $C\\colon {left} = {right}$ over ${}$ has", comments_on(origin), field(curve.field()));
    let place = if quotients.is_geometric() { "over the closure" } else { "over that field" };
    if quotients.list().is_empty() {
        return format!("{start} no quotient of positive genus by automorphisms {place}.\n");
    }
    let row = |quotient: &Quotient| {
        let generators = Vec::from_iter(quotient.generators().iter().map(|map| Images::of_short(map).in_text()));
        let map = Images::in_roots(quotient.map_formulas(), &quotient.roots());
        let caveat = quotient.unfactored().map(|_| " (not proved minimal)").unwrap_or_default();
        let j = quotient.j().map(|j| format!(", \\newline $j = {}$", inline(quotient.written(&j)))).unwrap_or_default();
        format!(
            "{} & \\raggedright {} & ${}$ & \\raggedright ${}${caveat}{j}, \\newline by {}",
            cells(&quotient.group_name()),
            generators.join(", \\newline "),
            quotient.genus(),
            quotient.equation_formulas().map(inline).join(" = "),
            map.in_text(),
        )
    };
    let (columns, header) = ("l l p{0.25\\linewidth} r p{0.4\\linewidth}", "$H$ & id & generators & genus & $C/H$");
    format!("{start} these quotients.\n\n{}", tabular(columns, header, quotients.list().iter().map(row)))
}

/// The name of a group and its SmallGroup id, as two cells.
pub(in crate::report) fn cells(group: &GroupName) -> String {
    let id = group
        .small_group_id
        .map_or(format!("order ${}$", group.order), |[order, number]| format!("$({order}, {number})$"));
    format!("${}$ & {id}", group.latex)
}

/// What ends a table.
pub const END_OF_TABLE: &str = "\\end{tabular}\n";

fn start_of_table(columns: &str, header: &str) -> String {
    format!("\\noindent\\begin{{tabular}}{{{columns}}}\n{header} \\\\ \\hline\n")
}

pub(in crate::report) fn tabular(columns: &str, header: &str, rows: impl Iterator<Item = String>) -> String {
    start_of_table(columns, header) + &String::from_iter(rows.map(|row| row + " \\tabularnewline\n")) + END_OF_TABLE
}

/// Text for a paragraph. Anything but printable ASCII is spelt as `U+…`.
fn escaped(text: &str) -> String {
    let escaped = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || " .,-()/:+".contains(c) => c.to_string(),
        '!'..='~' => format!("{{\\ttfamily\\char{}}}", u32::from(c)),
        _ => format!("U+{:04X}", u32::from(c)),
    };
    text.chars().map(escaped).collect()
}

/// What starts the table of the curves of a file. It goes on with [`row`]s, and ends with [`END_OF_TABLE`].
pub fn start_of_groups() -> String {
    start_of_table("l p{0.3\\linewidth} l l l l l", "& curve & field & over the closure & id & over the field & id")
}

/// The line of a curve in that table, under its id or else its line in the file.
pub fn row(report: &GroupReport<'_>, origin: Origin<'_>) -> String {
    let curve = report.whole.curve();
    let label = origin.id.map(|id| escaped(&id.unescaped())).or(origin.line().map(|line| line.to_string()));
    let [left, right] = curve.formulas(curve.field().generator_name()).map(|side| side.inline_latex());
    let [whole, own] =
        [report.whole.geometric(), &report.rational].map(|group| cells(&GroupName::of_shape(&group.shape)));
    let over = report.over.map(|degree| format!(", extended by ${degree}$")).unwrap_or_default();
    let (label, field) = (label.unwrap_or_default(), field(curve.field()));
    format!("{label} & \\raggedright ${left} = {right}$ & ${field}${over} & {whole} & {own} \\tabularnewline\n")
}

/// A table of the groups in a family.
pub(in crate::report) fn special_values(found: &SpecialValues, origin: Origin<'_>) -> String {
    let (family, generator) = (&found.family, found.family.field().generator_name());
    let condition = |polynomial| {
        format!("${}$", family.condition(polynomial, generator).map(|side| side.inline_latex()).join(" = "))
    };
    let special = found
        .special
        .iter()
        .map(|(polynomial, group)| format!("\\raggedright {} & {}", condition(polynomial), cells(group)));
    let singular =
        found.singular.iter().map(|polynomial| format!("\\raggedright {} & singular &", condition(polynomial)));
    let rows = [format!("in general & {}", cells(&found.generic))].into_iter().chain(special).chain(singular);
    format!(
        "{}The curve ${}$ over ${}$ has these groups over the closure.\n\n{}",
        comments_on(origin),
        family.formulas(generator).map(|side| side.inline_latex()).join(" = "),
        field(family.field()),
        tabular("p{0.5\\linewidth} l l", "& group & id", rows)
    )
}
