//! The ways to write an answer, and what every answer can do.

use super::csv::Table;
use super::export::System;
use super::origin::Origin;
use crate::error::{Error, Result};

/// A way to write an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a person.
    Text,
    /// One object, without the end of its line.
    Json,
    /// Lines of the answer's [`Report::TABLE`], without its header.
    Csv,
    /// For a paper.
    Latex,
    /// A diagram, for Graphviz.
    Dot,
    /// Definitions in a system of computer algebra.
    Script(System),
}

impl Format {
    /// As `--format` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Latex => "latex",
            Self::Dot => "dot",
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

/// An answer that can be written as the command prints it.
///
/// ```
/// use hyperaut::Curve;
/// use hyperaut::report::{Format, Origin, Report};
///
/// let model = "4*x^5 + 1".parse::<Curve>()?.canonical_model()?;
/// assert!(model.written(Format::Text, Origin::default())?.contains("y^2 + x^3*y = x"));
/// assert!(model.written(Format::Dot, Origin::default()).is_err());
/// # Ok::<(), hyperaut::Error>(())
/// ```
pub trait Report {
    /// The formats that it has.
    const FORMATS: &'static [Format];
    /// Its columns, if it has [`Format::Csv`].
    const TABLE: Option<Table>;

    /// The answer in one of its formats.
    ///
    /// # Errors
    ///
    /// For another format, or if a limit stops the work on what only this format shows.
    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String>;
}
