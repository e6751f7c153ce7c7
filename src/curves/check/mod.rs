//! The last word on what is printed: substitution into the user's own equation.
//!
//! The code here is written from the definitions, on bare lists of coefficients. It uses the field's
//! arithmetic, and the table of normal forms as the statement of what a shape is. It uses nothing
//! that any search does: no polynomial, form, matrix or map of this crate does any work here.

mod coefficients;
mod map;
mod normal_form;
mod quotient;

pub use map::{Equation, PrintedMap, check_embedding, check_map};
pub use normal_form::{PrintedNormalForm, check_normal_form};
pub use quotient::{PrintedQuotient, check_quotient, check_weierstrass};
