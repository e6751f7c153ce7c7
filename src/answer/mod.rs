//! From a curve to an answer that has passed its checks: the search, then Galois, then substitution.

mod group;
mod isomorphism;
mod maps;
mod normal_form;
mod question;
mod screening;

pub use group::{CheckedGroup, WholeGroup};
pub use isomorphism::isomorphism;
pub use maps::CheckedMap;
pub use normal_form::NormalFormReached;
pub use question::Question;
pub use screening::{Extra, Splitting};
