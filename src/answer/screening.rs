//! What `screen` says of a curve with extra automorphisms.

use crate::curves::kinds::Shape;

/// Whether the quotient by some group of automorphisms has positive genus, and so splits the
/// Jacobian. A Jacobian can also split for other reasons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Splitting {
    /// No such quotient exists.
    No,
    /// One is defined over the curve's field.
    OverField,
    /// One exists, but only over an extension.
    OverExtension,
    /// One exists over the closure; the group is too large to search for one over the field.
    OverClosure,
}

impl Splitting {
    /// `over_field` is `None` if that was not searched.
    pub(super) fn new(over_field: Option<bool>, over_closure: bool) -> Self {
        match (over_field, over_closure) {
            (Some(true), _) => Self::OverField,
            (_, false) => Self::No,
            (Some(false), true) => Self::OverExtension,
            (None, true) => Self::OverClosure,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Extra {
    pub geometric: Shape,
    pub rational: Shape,
    pub splitting: Splitting,
}
