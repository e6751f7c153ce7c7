//! Göb's method: a curve has a type exactly when a change of variable gives it one of Brandt's
//! normal forms for that type, which a Gröbner basis decides.
//!
//! N. Göb, "Computing the Automorphism Groups of Hyperelliptic Function Fields" (arXiv math/0305284).

mod chart;
mod climb;
mod exact;
mod isomorphism;
mod systems;

pub use climb::{Largest, largest_type};
pub use exact::exact_kind;
pub use isomorphism::find_isomorphism;
pub use systems::expand;
