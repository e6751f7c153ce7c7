//! The mathematics of hyperelliptic curves. Nothing here reads text or writes a report.
//!
//! `docs/architecture.md` lists the folders in the order in which they build on each other.

pub mod check;
pub mod curve;
pub mod families;
pub mod galois;
pub mod jacobian;
pub mod kinds;
pub mod lifting;
pub mod models;
pub mod moduli;
pub mod presentation;
pub mod search;
