//! Fields, curves and files as people write them.

mod curve;
mod evaluate;
mod field;
mod lexer;
mod parser;
mod pasted;
pub mod plain;
pub mod rows;

pub use curve::{CoefficientOrder, Reading, parse_curve, parse_element};
pub use field::{FieldSpec, parse_modulus};
pub use pasted::named_field;

use crate::Error;

/// An error that shows the text around a byte offset, with a mark under the place.
fn error_at(text: &str, offset: usize, message: impl std::fmt::Display) -> Error {
    const CONTEXT: usize = 40;
    let (before, after) = text.split_at_checked(offset).unwrap_or((text, ""));
    let column = before.chars().count();
    let skipped = column.saturating_sub(CONTEXT);
    let shown = before.chars().skip(skipped).chain(after.chars().take(CONTEXT));
    let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
    Error::input(format!("{message}, at column {}\n  {shown}\n  {}^", column + 1, " ".repeat(column - skipped)))
}

/// A piece of the user's text, short enough for a message.
fn quoted(text: &str) -> String {
    const LENGTH: usize = 40;
    let shown: String = text.chars().take(LENGTH).filter(|c| !c.is_control()).collect();
    format!("`{shown}{}`", if text.chars().nth(LENGTH).is_some() { "…" } else { "" })
}
