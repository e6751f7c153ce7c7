//! Göb's method: a curve has a type exactly when a change of variable gives it one of Brandt's
//! normal forms for that type, which a Gröbner basis decides.
//!
//! N. Göb, "Computing the Automorphism Groups of Hyperelliptic Function Fields" (arXiv math/0305284).

mod isomorphism;
mod search;
mod systems;

pub use isomorphism::find_isomorphism;
pub use search::{Largest, largest_type};
