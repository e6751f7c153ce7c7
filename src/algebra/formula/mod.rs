//! Formulas as values. They print as text that GP, Sage, Magma, GAP and Singular all read, or as LaTeX.

mod simplified;
mod tree;
mod writing;

pub use tree::Formula;
pub use writing::greek;
