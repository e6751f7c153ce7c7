//! The ways to write an answer, and the row that it belongs to.

use crate::error::Error;
use crate::reading::input::RowId;

/// A system of computer algebra.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// GAP, which also gets each group as a permutation group.
    Gap,
    /// PARI/GP.
    Gp,
    /// SageMath.
    Sage,
    /// Magma.
    Magma,
}

/// A way to write an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a person.
    Text,
    /// One object a line.
    Json,
    /// Lines of a table, without its header.
    Csv,
    /// For a paper.
    Latex,
    /// A diagram, for Graphviz.
    Dot,
    /// Definitions in a system of computer algebra.
    Script(System),
    /// A row of JSON for each curve in the answer, to be read again.
    Rows,
}

impl Format {
    /// Every answer has the first four. Groups and quotients have scripts too; quotients, loci and strata have a diagram.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Json,
        Self::Csv,
        Self::Latex,
        Self::Script(System::Gap),
        Self::Script(System::Gp),
        Self::Script(System::Sage),
        Self::Script(System::Magma),
        Self::Dot,
    ];

    /// Those four, and the others that are wanted.
    #[doc(hidden)]
    pub fn offered(scripts: bool, diagram: bool) -> Vec<Self> {
        Self::ALL
            .iter()
            .copied()
            .filter(|own| (scripts || !matches!(own, Self::Script(_))) && (diagram || *own != Self::Dot))
            .collect()
    }

    /// As `--format` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Latex => "latex",
            Self::Dot => "dot",
            Self::Rows => "rows",
            Self::Script(System::Gap) => "gap",
            Self::Script(System::Gp) => "gp",
            Self::Script(System::Sage) => "sage",
            Self::Script(System::Magma) => "magma",
        }
    }

    pub(super) fn unavailable(self) -> Error {
        Error::input(format!("this answer cannot be written as {}", self.name()))
    }
}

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
    pub(crate) fn line(self) -> Option<usize> {
        self.place.map(|(_, line)| line)
    }

    /// What names the row: its id, or else its line.
    pub(crate) fn label(self) -> Option<String> {
        self.id.map(RowId::to_string).or_else(|| self.line().map(|line| format!("line {line}")))
    }
}
