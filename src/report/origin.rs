//! The row that an answer belongs to.

use crate::reading::input::RowId;

/// Where a question was asked. The default is that of a question that stands alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct Origin<'a> {
    /// The name that its row gave itself.
    pub id: Option<&'a RowId>,
    /// In a file: the number of its row and the line on which that starts, both from 1. In a script, the names of every row
    /// but the first end in its number.
    pub place: Option<(u64, usize)>,
}

impl Origin<'_> {
    /// The line on which its row starts.
    pub fn line(self) -> Option<usize> {
        self.place.map(|(_, line)| line)
    }

    /// The empty line after a long answer to a row of a file.
    pub(super) fn gap(self) -> &'static str {
        if self.place.is_some() { "\n" } else { "" }
    }
}
