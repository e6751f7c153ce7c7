//! The rows of a table.

use std::borrow::Cow;

use super::cells::{Cells, csv_cells, outer_cells, unquoted};
use super::columns::Columns;
use crate::error::{Error, Result};
use crate::notation::code_of;
use crate::report::RowId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Quotes hide a delimiter.
    Csv(u8),
    /// Brackets hide one too, as in `169:169:[f,h]` and in the members of a list.
    Nested(u8),
}

#[derive(Debug)]
pub struct Table {
    pub style: Style,
    pub columns: Columns,
    /// The header line as it was written, if there is one.
    pub header: Option<String>,
}

impl Style {
    pub fn cells(self, record: &str) -> Vec<Cow<'_, str>> {
        match self {
            Self::Csv(delimiter) => csv_cells(record, delimiter),
            Self::Nested(delimiter) => {
                outer_cells(record, delimiter).into_iter().map(|cell| unquoted(cell).into()).collect()
            }
        }
    }

    pub fn delimiter(self) -> u8 {
        let (Self::Csv(delimiter) | Self::Nested(delimiter)) = self;
        delimiter
    }
}

/// Whether a line has only empty cells, or is the rule under a Markdown header.
pub fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || ",;|\"\u{200b}\u{1a}".contains(c))
        || (line.contains("--") && line.chars().all(|c| "|-: +".contains(c)))
}

impl Table {
    /// Whether the line is no row: it is empty, repeats the header as joined files do, or is a comment.
    /// A line that has the cells of a row is never a comment, whatever it starts with.
    pub fn is_filler(&self, line: &str) -> bool {
        let is_comment = || code_of(line).is_empty() && self.style.cells(line).len() < self.columns.names.len().max(2);
        Some(line) == self.header.as_deref() || is_empty_row(line) || is_comment()
    }

    /// Whether its header and some of its rows are again such a table.
    pub fn can_pass_through(&self) -> bool {
        self.header.is_some() || self.style == Style::Nested(b':')
    }

    /// Whether lines that were joined across an open quote make one row.
    pub fn is_one_row(&self, record: &str) -> bool {
        let after_last_quote = record.rsplit('"').next().unwrap_or("").trim_start_matches(' ');
        after_last_quote.bytes().next().is_none_or(|byte| byte == self.style.delimiter())
            && self.style.cells(record).len() == self.columns.names.len()
    }

    pub fn fill<'a>(&self, cells: &mut Cells<'a>, record: &'a str) -> Result<()> {
        let mut values = self.style.cells(record);
        let wanted = self.columns.names.len();
        if wanted == 1 && values.len() > 1 {
            values = vec![record.into()];
        }
        let found = values.len();
        let has_surplus = values.iter().skip(wanted).any(|cell| !cell.is_empty());
        let is_short = found < wanted && self.columns.needs_more_than(found);
        cells.needs_field = self.columns.has_field();
        self.columns.fill(cells, values, &|_, text| RowId::text(text))?;
        let delimiter = char::from(self.style.delimiter());
        match (has_surplus, is_short) {
            (true, _) => Err(Error::input(format!(
                "the row has {found} cells, and the header {wanted}; put quotes around a cell that holds {delimiter:?}"
            ))),
            (_, true) => Err(Error::input(format!("the row has {found} cells, and the header {wanted}"))),
            _ => Ok(()),
        }
    }
}
