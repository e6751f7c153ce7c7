//! One grammar for fields, formulas and pasted statements.
//!
//! ```text
//! lines → wrapping → lexer → statement, phrases, expression, calls → values → evaluate
//! ```
//!
//! Parsing needs no field. It gives a [`CurveText`]: trees of [`term::Term`]s, and what the text
//! says of the field. Once the field is settled, `evaluate` turns the trees into polynomials.
//! Every token must be used by some rule; there is none that skips what it does not know.

mod arguments;
mod calls;
mod curve_text;
mod environment;
mod evaluate;
mod expression;
mod field_name;
mod fields;
mod lexer;
mod margins;
mod parser;
mod phrases;
mod place;
pub mod plain;
mod roles;
mod script;
mod spreadsheet;
mod statement;
mod term;
mod value;
mod whole;
pub mod wrapping;

pub use curve_text::{CurveText, Reading, with_modulus};
pub use environment::Environment;
pub use field_name::FieldName;
pub use margins::code_of;
pub use place::quoted;
pub use roles::{Certainty, Generator};
pub use script::{Found, Origin, Scope, Script, read_curve};
pub use term::{CoefficientOrder, Term};
pub use whole::{parse_modulus, read_element, read_field, read_modulus};
