//! Isomorphisms of binary forms without Gröbner bases or normal forms: the direct method.
//!
//! Lercier, Ritzenthaler and Sijsling, *Fast computation of isomorphisms of hyperelliptic curves
//! and explicit Galois descent* (arXiv 1203.5440), give the idea of using covariants.
//! `docs/method.md` has the whole argument. Each function may grow the field `k` that it is given.

mod anchored;
mod axis;
mod by_roots;
mod centre;
mod matches;
mod moving_frame;
mod pattern;
mod shortcut;
mod sieve;
mod solve;
mod stable_set;
mod subline;

pub use axis::Axis;
pub use centre::pair_through;
pub use pattern::{rotations, scaling, shifts};
pub use shortcut::{Shortcut, Verdict};
pub use solve::{Solutions, solve};
pub use stable_set::{stable_pair, stable_points};
pub use subline::{generators as subline_generators, some_roots};
