//! Q and number fields, in exact arithmetic.

mod cyclotomic;
mod element;
mod field;

pub use cyclotomic::{cyclotomic_polynomial, totient};
pub use element::Number;
pub use field::NumberField;
