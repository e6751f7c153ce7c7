//! What earlier lines of a file have said, as far as a row that a worker reads can depend on it.

use crate::error::Result;
use crate::notation::{CurveText, Declarations, FieldName, Language, Origin, read_curve_in};

#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub declarations: Declarations,
    pub language: Language,
    /// An earlier line that named a field for its own curve only.
    pub named_on: Option<usize>,
}

impl Scope {
    pub fn is_blank(&self) -> bool {
        self.declarations.is_blank()
    }

    pub fn read_curve(&self, text: &str, origin: Origin) -> Result<CurveText> {
        read_curve_in(text, self.language, self.declarations.clone(), origin)
    }

    /// The field of a plain row, if such a row means the same here as it does alone.
    pub fn plain_field(&self, given: Option<&FieldName>) -> Option<FieldName> {
        let probe =
            self.read_curve("x^5", Origin::File).ok().filter(|_| self.declarations.environment.has_plain_letters())?;
        probe.field_with(given).ok()?
    }
}
