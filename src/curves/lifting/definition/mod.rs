//! The smallest field with all automorphisms, and the maps in it, proved. Any primitive element will do here; the
//! caller may propose short ones.

mod algebraic_integer;
mod conjugates;
mod extension;
mod field;
mod standard_frame;
mod stauduhar;

pub use algebraic_integer::AlgebraicInteger;
pub use conjugates::{Conjugates, Coordinate, Digits, MatrixCoefficient};
pub use extension::GaloisExtension;
pub use field::{Definition, LeftOut, Proposal};
pub use standard_frame::{StandardFrame, standard_frame};
