//! What a question is about: fields and their elements, curves, families and invariants.

mod curve;
mod element;
mod family;
mod field;
mod memory;
mod moduli_point;
mod polynomial;

pub use curve::{Curve, Equation};
pub use element::Element;
pub use family::Family;
pub use field::Field;
pub use moduli_point::ModuliPoint;
pub use polynomial::Polynomial;
