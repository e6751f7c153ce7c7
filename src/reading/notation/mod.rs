//! Reading fields, formulas and the few lines of a program that construct a curve. `docs/input.md` has the rules.
//!
//! ```text
//! scanner → statements → lexer → parser → program → records → curve_text → reading
//! code                   tokens  values   curves    lists     terms        f and h
//! ```
//!
//! Nothing is inferred: a curve, its h and its field come only from text that says so, and each token of that text is used by
//! some rule. What is skipped must pass the test in `remarks`.
//!
//! Parsing needs no field. It gives a [`CurveText`]: trees of [`Term`]s, and what the text says of the field. Once the field is
//! settled, `evaluate` turns the trees into polynomials.

mod arguments;
mod brackets;
mod calls;
mod curve_text;
mod declaration;
mod environment;
mod evaluate;
mod expression;
mod field_name;
mod fields;
mod fraction;
mod language;
mod lexer;
mod names;
mod naming;
mod parser;
mod phrases;
pub mod plain;
mod position;
mod program;
mod radicals;
mod reading;
mod records;
mod remarks;
mod roles;
mod scanner;
mod size;
mod spreadsheet;
mod statement;
mod statements;
mod steps;
mod term;
mod typed_map;
mod value;
mod whole;
pub mod wrapping;

pub use curve_text::{CurveText, Doubt};
pub use environment::{Environment, PairOrder, ParameterName};
pub use field_name::FieldName;
pub use language::is_among;
pub use naming::Declaration;
pub use position::{quoted, too_many_bytes};
pub use program::{read_curve, read_lines};
pub use reading::{FamilySides, LEAST_DEGREE, Reading, Sides};
pub use records::{Curves, Found};
pub use remarks::{Remarks, Topic, looks_like_curve, topics};
pub use roles::{Certainty, Generator};
pub use scanner::{Line, Scanner, depth_after, outer_parts};
pub use spreadsheet::spreadsheet_coefficient;
pub use statement::starts_program;
pub use term::CoefficientOrder;
pub use typed_map::{Letter, TypedMap};
pub use whole::{parse_modulus, read_elements, read_field, read_modulus};
