//! Groups and isomorphisms over each kind of field: the search, then Galois, then substitution.

mod any;
mod finite;
mod finite_classes;
mod finite_closure;
mod normal_model;
mod number;
mod signatures;
mod whole;

pub use any::Over;
pub use finite::FiniteCurve;
pub use finite_classes::Asked;
pub use normal_model::NormalModel;
pub use signatures::Signatures;
pub use whole::{Closure, Maps, Relation, WholeGroup};
