//! One line of CSV for each curve.

use super::group_report::GroupReport;
use super::row_id::RowId;
use crate::api::Group;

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

/// The names of the columns.
pub fn header() -> String {
    COLUMNS.join(",") + "\n"
}

/// A spreadsheet would run a cell that starts like a formula, unless ' comes first.
fn line(id: Option<&RowId>, cells: impl IntoIterator<Item = String>) -> String {
    let id = id.map(RowId::unescaped).unwrap_or_default();
    let as_text = |cell: String| {
        if cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']) {
            format!("'{cell}")
        } else {
            cell
        }
    };
    // Quotes also keep a spreadsheet that splits at semicolons from starting a new cell.
    let quoted = |cell: String| {
        if cell.contains([',', ';', '"', '\t', '\r', '\n']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell
        }
    };
    std::iter::once(id).chain(cells).map(as_text).map(quoted).collect::<Vec<_>>().join(",") + "\n"
}

fn names(group: &Group) -> [String; 4] {
    let id = group.small_group_id().map(|[order, number]| format!("[{order}, {number}]"));
    [group.order().to_string(), group.reduced(), group.structure(), id.unwrap_or_default()]
}

/// The names of both groups, without maps.
pub fn groups(report: &GroupReport<'_>) -> String {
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
    let place = report.place.map(|(_, line)| line.to_string()).unwrap_or_default();
    let over = report.over.map(|degree| degree.to_string()).unwrap_or_default();
    line(
        report.id,
        cells.chain([
            whole.try_definition_degree().map(|degree| degree.to_string()).unwrap_or_default(),
            String::new(),
            place,
            over,
        ]),
    )
}

/// The row that stands for one that failed on this line of the input.
pub fn failure(id: Option<&RowId>, row: usize, error: &str) -> String {
    let message = format!("line {row}: {}", error.lines().next().unwrap_or_default());
    line(id, std::iter::repeat_n(String::new(), COLUMNS.len() - 4).chain([message, row.to_string(), String::new()]))
}
