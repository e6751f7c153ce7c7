//! The languages that curves are written in: a table for each, and the marks that tell them apart.

mod candidates;
mod gap;
mod gp;
mod magma;
mod marks;
mod oscar;
mod print;
mod sage;
mod table;

pub use candidates::Language;
pub use marks::{Marks, after_prompt, assignment_sign, leading_word};
pub use table::{Application, Braces, Function, Lists, Operation, Precedence, Rounding, StatementEnd};
