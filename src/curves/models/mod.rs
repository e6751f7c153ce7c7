//! Minimal, reduced and canonical models over Q. `docs/models.md` has the definitions.
//!
//! A *model* is a form F = 4f + h² over Z, of degree n = 2g + 2, that is a square modulo 4.

mod canonical;
mod centre;
mod elliptic;
mod form;
mod guide;
mod minimal;
mod multiple_roots;

pub use canonical::{Canonical, canonical_model, good_model_at, least_discriminant, short_model, small_coordinate};
pub use elliptic::minimal_weierstrass;
pub use minimal::Competitors;
