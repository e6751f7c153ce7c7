//! From a curve to an answer that has passed its checks: the search, then Galois, then substitution.

mod binary;
mod canonical;
mod decomposition;
mod finite;
mod finite_classes;
mod group;
mod maps;
mod memory;
mod normal_form;
mod number;
mod quadratic_twists;
mod question;
mod quotient;
mod quotients;
mod reconstruction;
mod screening;
mod short;
mod signatures;
mod whole;

pub use binary::BinaryCurve;
pub use decomposition::{CheckedFactor, Decomposition};
pub use finite::FiniteCurve;
pub use finite_classes::Asked;
pub use group::CheckedGroup;
pub use maps::{CheckedMap, Ends};
pub use memory::Memory;
pub use normal_form::NormalFormReached;
pub use number::NumberCurve;
pub use question::Question;
pub use quotient::{CheckedQuotient, Generator};
pub use quotients::Quotients;
pub use reconstruction::reconstruct;
pub use screening::{Extra, Splitting};
pub use short::CheckedShortMap;
pub use signatures::Signatures;
pub use whole::{Closure, Maps, WholeGroup};
