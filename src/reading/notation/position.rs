//! Where in the user's text something stands, for messages.

use std::fmt::Display;
use std::sync::Arc;

use crate::error::Error;
use crate::limits;

#[derive(Clone, Debug)]
pub struct Place {
    pub text: Arc<str>,
    /// In bytes.
    pub offset: usize,
    /// The line that the text starts on.
    pub first_line: usize,
}

impl Place {
    pub fn line(&self) -> usize {
        self.first_line + self.text.bytes().take(self.offset).filter(|byte| *byte == b'\n').count()
    }

    /// An error that shows the text around the place, with a mark under it.
    #[cold]
    pub fn error(&self, message: impl Display) -> Error {
        const CONTEXT: usize = 40;
        let (before, after) = self.text.split_at_checked(self.offset).unwrap_or((&self.text, ""));
        let before = before.rsplit('\n').next().unwrap_or(before);
        let after = after.split('\n').next().unwrap_or(after);
        let column = before.chars().count();
        let skipped = column.saturating_sub(CONTEXT);
        let shown = before.chars().skip(skipped).chain(after.chars().take(CONTEXT));
        let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
        Error::input(format!("{message}, at column {}\n  {shown}\n  {}^", column + 1, " ".repeat(column - skipped)))
    }
}

/// A piece of the user's text, short enough for a message.
pub fn quoted(text: &str) -> String {
    const LENGTH: usize = 40;
    let shown: String = text.chars().take(LENGTH).filter(|c| !c.is_control()).collect();
    format!("`{shown}{}`", if text.chars().nth(LENGTH).is_some() { "…" } else { "" })
}

pub fn too_deep() -> String {
    format!("the nesting is deeper than the limit of {}", limits::NESTING)
}

pub fn too_long() -> String {
    format!("the expression is longer than the limit of {} tokens", limits::TOKENS)
}

pub fn too_many_bytes(what: &str, limit: usize) -> Error {
    Error::limit(format!("the {what} is longer than the limit of {} MiB", limit >> 20))
}
