//! The finite subgroups of PGL₂, Brandt's normal forms, and the names and ids of the full groups.

mod aliases;
mod binary;
mod binary_families;
mod classify;
mod classify_binary;
mod forms;
mod generators;
mod kind;
mod name;
mod orbits;
mod shape;
mod square_form;
mod standard_matrix;
mod strata;
mod structure;
mod subgroups;

pub use aliases::usual_name;
pub use binary::BinaryGroup;
pub use binary_families::BinaryFamily;
pub use classify::{classify, kind_of};
pub use classify_binary::{classify_binary, square_form};
pub use forms::NormalForm;
pub use kind::Kind;
pub use orbits::{Constants, rational_tetrahedral_orbits};
pub use shape::Shape;
pub use square_form::SquareForm;
pub use standard_matrix::standard_matrix;
