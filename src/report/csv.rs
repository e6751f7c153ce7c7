//! One line of CSV for each curve.

use serde_json::Value;

use super::group_report::GroupReport;
use super::json;
use super::origin::Origin;
use crate::questions::{Decomposition, Group, JacobianFactor, Quotient, Quotients, SpecialPrimes, SpecialValues};
use crate::reading::input::RowId;

const COLUMNS: [&str; 19] = [
    "id",
    "field",
    "modulus",
    "curve",
    "genus",
    "backend",
    "order",
    "reduced",
    "structure",
    "small_group",
    "types",
    "rational_order",
    "rational_reduced",
    "rational_structure",
    "rational_small_group",
    "definition_degree",
    "error",
    "line",
    "over",
];

/// The columns of some command. Most are keys of its JSON, followed by `error` and `line`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Table(&'static [&'static str]);

impl Table {
    /// That of `aut`.
    pub(super) const GROUPS: Self = Self(&COLUMNS);
    /// That of `reduce`.
    pub(super) const CANONICAL_MODELS: Self =
        Self(&["id", "curve", "genus", "discriminant", "twist", "proved", "unfactored", "given", "error", "line"]);
    /// That of `reconstruct`.
    pub(super) const RECONSTRUCTIONS: Self =
        Self(&["id", "field", "modulus", "curve", "obstruction", "generator_image", "unfactored", "error", "line"]);
    /// That of `quotients`, with a line for each. Its `curve` and `genus` are the quotient's, and `given` is the covering curve.
    pub(super) const QUOTIENTS: Self = Self(&[
        "id",
        "field",
        "modulus",
        "curve",
        "where",
        "genus",
        "order",
        "structure",
        "generators",
        "j",
        "a_invariants",
        "x",
        "y",
        "given",
        "error",
        "line",
        "chosen",
        "unfactored",
    ]);
    /// That of `decompose`. A factor is its dimension, with its multiplicity as the exponent.
    pub(super) const DECOMPOSITIONS: Self = Self(&[
        "id",
        "field",
        "modulus",
        "curve",
        "genus",
        "signature",
        "geometric",
        "rational",
        "error",
        "line",
        "left_out",
    ]);
    /// That of `family`. The `kind` of a line is `generic`, `special` or `singular`.
    pub(super) const SPECIAL_VALUES: Self = Self(&[
        "id",
        "field",
        "modulus",
        "curve",
        "kind",
        "where",
        "order",
        "reduced",
        "structure",
        "small_group",
        "error",
        "line",
    ]);
    /// That of `primes`. The `kind` of a line is `generic`, `special` or `unfactored`; in the last case `p` is not prime.
    pub(super) const SPECIAL_PRIMES: Self =
        Self(&["id", "curve", "kind", "p", "order", "reduced", "structure", "small_group", "error", "line"]);

    /// The names of the columns.
    pub fn header(self) -> String {
        self.0.join(",") + "\n"
    }

    /// The line for a row of JSON. A list has spaces between its members, and `null` is
    /// `unknown`.
    pub(super) fn row(self, origin: Origin<'_>, row: &impl serde::Serialize) -> String {
        fn text(value: &Value) -> String {
            match value {
                Value::Null => "unknown".into(),
                Value::String(text) => text.clone(),
                Value::Array(members) => members.iter().map(text).collect::<Vec<_>>().join(" "),
                other => other.to_string(),
            }
        }
        let row = serde_json::to_value(row).expect("every row is JSON");
        let cell = |name: &&str| match *name {
            "line" => origin.line().map(|line| line.to_string()),
            key => row.get(key).map(text),
        };
        line(origin.id, self.0[1..].iter().map(cell).map(Option::unwrap_or_default))
    }

    /// The row that stands for one that failed.
    pub fn failure(self, origin: Origin<'_>, error: &str) -> String {
        let place = origin.line().map(|line| format!("line {line}: ")).unwrap_or_default();
        self.row(origin, &serde_json::json!({ "error": place + error.lines().next().unwrap_or_default() }))
    }
}

/// A spreadsheet would run a cell that starts like a formula, unless ' comes first. An integer that was computed is left as it is.
fn line(id: Option<&RowId>, cells: impl IntoIterator<Item = String>) -> String {
    let id = id.map(RowId::unescaped).unwrap_or_default();
    let as_text = |(column, cell): (usize, String)| {
        let is_integer =
            column > 0 && cell.strip_prefix('-').is_some_and(|rest| rest.bytes().all(|c| c.is_ascii_digit()));
        let is_formula = cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
        if is_formula && !is_integer { format!("'{cell}") } else { cell }
    };
    // Quotes also keep a spreadsheet that splits at semicolons from starting a new cell.
    let quoted = |cell: String| {
        if cell.contains([',', ';', '"', '\t', '\r', '\n']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell
        }
    };
    std::iter::once(id).chain(cells).enumerate().map(as_text).map(quoted).collect::<Vec<_>>().join(",") + "\n"
}

fn names(group: &Group) -> [String; 4] {
    let id = group.small_group_id().map(|[order, number]| format!("[{order}, {number}]"));
    [group.order().to_string(), group.reduced(), group.structure(), id.unwrap_or_default()]
}

/// The names of both groups, without maps.
pub(super) fn groups(report: &GroupReport<'_>, origin: Origin<'_>) -> String {
    let (whole, curve) = (report.whole, report.whole.curve());
    let field = curve.field();
    let question = [
        field.size(),
        field.modulus().unwrap_or_default(),
        curve.to_string(),
        curve.genus().to_string(),
        whole.backend().to_string(),
    ];
    let cells = question
        .into_iter()
        .chain(names(whole.geometric()))
        .chain([whole.types().join(" ")])
        .chain(names(&report.rational));
    let place = origin.line().map(|line| line.to_string()).unwrap_or_default();
    let over = report.over.map(|degree| degree.to_string()).unwrap_or_default();
    line(
        origin.id,
        cells.chain([
            whole.definition_degree().map(|degree| degree.to_string()).unwrap_or_default(),
            String::new(),
            place,
            over,
        ]),
    )
}

/// The lines of [`Table::QUOTIENTS`].
pub(super) fn quotients(quotients: &Quotients, origin: Origin<'_>) -> String {
    let curve = quotients.curve();
    let line = |quotient: &Quotient| {
        let own = json::Quotient::new(quotient);
        let generators = Vec::from_iter(quotient.generators().iter().map(ToString::to_string));
        let mut row = serde_json::json!(own);
        row["field"] = curve.field().size().into();
        row["modulus"] = curve.field().modulus().unwrap_or_default().into();
        row["curve"] = quotient.equation().into();
        row["generators"] = generators.join("; ").into();
        row["a_invariants"] = own.a_invariants.map(|list| format!("[{}]", list.join(", "))).unwrap_or_default().into();
        row["given"] = curve.to_string().into();
        Table::QUOTIENTS.row(origin, &row)
    };
    quotients.list().iter().map(line).collect()
}

/// The line of [`Table::DECOMPOSITIONS`].
pub(super) fn decomposition(found: &Decomposition, origin: Origin<'_>) -> String {
    let mut row = serde_json::json!(json::Decomposition::new(found));
    let power = |factor: &JacobianFactor| format!("{}^{}", factor.dimension, factor.multiplicity);
    for (key, own) in [("geometric", &found.geometric), ("rational", &found.rational)] {
        row[key] = own.factors.iter().map(power).collect();
    }
    let sentences = [("over the field", &found.rational), ("over the closure", &found.geometric)]
        .map(|(place, own)| own.left_out.iter().map(move |sentence| format!("{place}, {sentence}")));
    row["left_out"] = Vec::from_iter(sentences.into_iter().flatten()).join("; ").into();
    Table::DECOMPOSITIONS.row(origin, &row)
}

/// The line on one case of a curve or a family, which `row` describes. `value` is the `where` or the `p` of that case.
fn case(mut row: Value, kind: &str, value: &str, group: Option<&json::GroupName>) -> Value {
    (row["kind"], row["where"], row["p"]) = (kind.into(), value.into(), value.into());
    if let Some(group) = group {
        row["order"] = group.order.into();
        row["reduced"] = group.reduced.as_str().into();
        row["structure"] = group.structure.as_str().into();
        row["small_group"] = group.id.map(|id| format!("{id:?}")).unwrap_or_default().into();
    }
    row
}

/// The lines of [`Table::SPECIAL_VALUES`].
pub(super) fn special_values(found: &SpecialValues, origin: Origin<'_>) -> String {
    let own = json::SpecialValues::new(found, None);
    let line = |kind, value, group| {
        Table::SPECIAL_VALUES.row(origin, &case(serde_json::json!(own.family), kind, value, group))
    };
    let mut lines = line("generic", "", Some(&own.generic));
    lines.extend(own.special.iter().map(|value| line("special", &value.equation, Some(&value.group))));
    lines.extend(own.singular.iter().map(|polynomial| line("singular", polynomial, None)));
    lines
}

/// The lines of [`Table::SPECIAL_PRIMES`].
pub(super) fn special_primes(found: &SpecialPrimes, origin: Origin<'_>) -> String {
    let own = json::SpecialPrimes::new(found);
    let line = |kind, value, group| {
        Table::SPECIAL_PRIMES.row(origin, &case(serde_json::json!({ "curve": own.curve }), kind, value, group))
    };
    let mut lines = line("generic", "", Some(&own.generic));
    lines.extend(own.special.iter().map(|prime| line("special", &prime.p, Some(&prime.group))));
    lines.extend(own.unfactored.iter().map(|number| line("unfactored", number, None)));
    lines
}
