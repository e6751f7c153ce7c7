//! Cutting a line into cells, and the cells of one question.

use std::borrow::Cow;

use crate::report::RowId;

/// One question, as text.
#[derive(Debug, Default)]
pub struct Cells<'a> {
    pub id: Option<RowId>,
    pub curve: Option<Cow<'a, str>>,
    pub h: Option<Cow<'a, str>>,
    pub other: Option<Cow<'a, str>>,
    pub field: Option<Cow<'a, str>>,
    /// The degree over `field`.
    pub degree: Option<Cow<'a, str>>,
    pub modulus: Option<Cow<'a, str>>,
    /// Whether there is a column or a key for the field, so that a row without one has lost it.
    pub needs_field: bool,
    /// Whether `curve` is a pair that was made of columns for f and h.
    pub is_f_then_h: bool,
}

pub fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

/// The cells of a row of CSV.
pub fn csv_cells(record: &str, delimiter: u8) -> Vec<Cow<'_, str>> {
    // Building a reader costs more than screening a curve, and only quotes that hide something need one.
    if memchr::memchr(b'"', record.as_bytes()).is_none() {
        let mut start = 0;
        let ends = memchr::memchr_iter(delimiter, record.as_bytes()).chain([record.len()]);
        return ends.map(|end| record[std::mem::replace(&mut start, end + 1)..end].trim().into()).collect();
    }
    let plain: Vec<_> = record.split(char::from(delimiter)).map(unquoted).collect();
    if plain.iter().all(|cell| !cell.contains('"')) {
        return plain.into_iter().map(Cow::Borrowed).collect();
    }
    // A space before an opening quote would make it part of the cell.
    let delimiter_text = char::from(delimiter);
    let tight = record.trim_start_matches(' ').replace(&format!("{delimiter_text} \""), &format!("{delimiter_text}\""));
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.has_headers(false).delimiter(delimiter).buffer_capacity(tight.len() + 1).from_reader(tight.as_bytes());
    let first = reader.byte_records().next().and_then(Result::ok).unwrap_or_default();
    first.iter().map(|cell| unquoted(&String::from_utf8_lossy(cell)).to_owned().into()).collect()
}

/// The parts between the delimiters that are outside all brackets and quotes.
pub fn outer_cells(text: &str, delimiter: u8) -> Vec<&str> {
    let mut cells = Vec::new();
    let mut start = 0;
    let mut depth = 0usize;
    let mut is_quoted = false;
    for (i, byte) in text.bytes().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ if byte == delimiter && depth == 0 => cells.push(&text[std::mem::replace(&mut start, i + 1)..i]),
            _ => {}
        }
    }
    cells.push(&text[start..]);
    cells.into_iter().map(str::trim).collect()
}

/// Whether a cell has the look of a polynomial or of a list, and not of a label or a number.
pub fn looks_like_curve(cell: &str) -> bool {
    cell.contains(['^', '[', '²', '⁵', '⁶']) || cell.contains("**") || cell.contains("x)") || cell.contains("(x")
}
