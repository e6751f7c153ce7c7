//! CSV and TSV.

use super::Row;
use crate::{Error, Result};

/// The header of a table.
#[derive(Clone, Debug)]
pub struct Table {
    delimiter: u8,
    columns: Vec<String>,
    /// The header line as it was written.
    pub header: Vec<u8>,
}

fn cells(record: &[u8], delimiter: u8) -> Vec<String> {
    // Building a reader costs more than screening a curve, and only quotes need one.
    if !record.contains(&b'"') {
        return record
            .split(|byte| *byte == delimiter)
            .map(|cell| String::from_utf8_lossy(cell).trim().to_owned())
            .collect();
    }
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.has_headers(false).delimiter(delimiter).buffer_capacity(record.len() + 1).from_reader(record);
    let first = reader.byte_records().next().and_then(std::result::Result::ok).unwrap_or_default();
    let unquoted =
        |cell: &str| cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).to_owned();
    first.iter().map(|cell| unquoted(String::from_utf8_lossy(cell).trim())).collect()
}

impl Table {
    /// The table that this line is the header of: one with a column `curve`.
    pub fn with_header(line: &[u8]) -> Option<Self> {
        b",;\t|".iter().find_map(|&delimiter| {
            let columns = cells(line, delimiter);
            columns.iter().any(|name| name.eq_ignore_ascii_case("curve")).then(|| Self {
                delimiter,
                columns,
                header: line.to_vec(),
            })
        })
    }

    /// Whether the line repeats the header, as joined files do, or has only empty cells.
    pub fn is_filler(&self, line: &[u8]) -> bool {
        line == self.header || line.iter().all(|byte| *byte == self.delimiter || b" \"".contains(byte))
    }

    /// Whether lines that were joined across an open quote make one row.
    pub fn is_one_row(&self, record: &[u8]) -> bool {
        let first = record.iter().position(|byte| *byte == b'\n').unwrap_or(0);
        let closing = record[first..].iter().rposition(|byte| *byte == b'"').map_or(0, |i| first + i + 1);
        record.get(closing).is_none_or(|byte| *byte == self.delimiter)
            && cells(record, self.delimiter).len() == self.columns.len()
    }

    pub fn fill(&self, row: &mut Row<'_>, record: &str) -> Result<()> {
        let mut cells = cells(record.as_bytes(), self.delimiter);
        if self.columns.len() == 1 && cells.len() > 1 {
            cells = vec![record.to_owned()];
        }
        for (name, cell) in self.columns.iter().zip(&cells).filter(|(_, cell)| !cell.is_empty()) {
            let is_id = name.eq_ignore_ascii_case("id");
            row.set(
                name,
                if is_id { serde_json::Value::from(cell.as_str()).to_string().into() } else { cell.clone().into() },
            )?;
        }
        if cells.iter().skip(self.columns.len()).any(|cell| !cell.is_empty()) {
            let (found, wanted, delimiter) = (cells.len(), self.columns.len(), char::from(self.delimiter));
            return Err(Error::input(format!(
                "the row has {found} cells, and the header {wanted}; put quotes around a cell that holds {delimiter:?}"
            )));
        }
        Ok(())
    }
}
