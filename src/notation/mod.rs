//! Reading fields, formulas and pasted programs, each in its own language.
//!
//! ```text
//! marks → language
//! lines → scanner → cutter → lexer → parser → script → waiting → records → curve_text → reading
//!         code      statements tokens  values  names    curves or not  lists  terms        f and h
//! ```
//!
//! All that the languages differ on is in their tables, in `language`. Parsing needs no field. It gives a
//! [`CurveText`]: trees of [`Term`]s, and what the text says of the field. Once the field is settled, `reading` turns
//! the trees into polynomials. A statement is understood only if some rule has used each of its tokens; of any other,
//! `effects` tells what it could have changed.

mod arguments;
mod arithmetic;
mod brackets;
mod calls;
mod curve_text;
mod cutter;
mod declarations;
mod effects;
mod environment;
mod evaluate;
mod expression;
mod field_name;
mod fields;
mod fraction;
mod language;
mod lexer;
mod names;
mod parser;
mod phrases;
mod place;
pub mod plain;
mod reading;
mod records;
mod roles;
mod scanner;
mod script;
mod size;
mod spreadsheet;
mod statement;
mod term;
mod text;
mod typed_map;
mod value;
mod waiting;
mod whole;
pub mod wrapping;

pub use curve_text::{CurveText, field_of_radicals, with_modulus};
pub use cutter::{CUT_SHORT, Statement};
pub use declarations::Declarations;
pub use environment::{Environment, PairOrder, ParameterName};
pub use field_name::FieldName;
pub use language::{Language, Marks, StatementEnd, assignment_sign};
pub use place::{quoted, too_many_bytes};
pub use reading::{FamilySides, LEAST_DEGREE, Reading, Sides};
pub use roles::{Certainty, Generator};
pub use scanner::{Scanner, code_of};
pub use script::{Found, Origin};
pub use spreadsheet::spreadsheet_coefficient;
pub use term::{CoefficientOrder, Term};
pub use text::{Text, read_curve, read_curve_in};
pub use typed_map::{Letter, TypedMap};
pub use whole::{Elements, parse_modulus, read_field, read_modulus};
