//! Files of curves: plain text, JSON Lines, a JSON array, or CSV/TSV with a header.
//!
//! One thread cuts the input into records, which is cheap; any thread may then read a record.

mod detect;
mod layout;
mod lines;
mod records;
mod table;

use std::borrow::Cow;

pub use layout::Layout;
pub use records::{Batch, Records};

use crate::{Error, Result, limits};

/// One question, as text.
#[derive(Debug, Default)]
pub struct Row<'a> {
    /// As JSON.
    pub id: Option<Cow<'a, str>>,
    pub curve: Option<Cow<'a, str>>,
    pub other: Option<Cow<'a, str>>,
    pub field: Option<Cow<'a, str>>,
    pub modulus: Option<Cow<'a, str>>,
}

impl<'a> Row<'a> {
    /// The slot that a key or a column heading names, in any letter case.
    fn slot(&mut self, name: &str) -> Option<&mut Option<Cow<'a, str>>> {
        let slots = [
            ("id", &mut self.id),
            ("curve", &mut self.curve),
            ("other", &mut self.other),
            ("field", &mut self.field),
            ("modulus", &mut self.modulus),
        ];
        slots.into_iter().find(|(key, _)| key.eq_ignore_ascii_case(name.trim())).map(|(_, slot)| slot)
    }

    /// Fills a slot, unless the value is blank. A second, different value is an error.
    fn set(&mut self, name: &str, value: Cow<'a, str>) -> Result<()> {
        match self.slot(name).filter(|_| !value.trim().is_empty()) {
            Some(Some(old)) if *old != value => Err(Error::input(format!("the row gives `{}` twice", name.trim()))),
            Some(slot) => {
                *slot = Some(value);
                Ok(())
            }
            None => Ok(()),
        }
    }
}

pub fn line_too_long() -> Error {
    Error::input(format!("the line is longer than the limit of {} MiB", limits::LINE_BYTES >> 20))
}
