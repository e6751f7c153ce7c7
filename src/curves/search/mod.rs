//! The ways to find the matrices that carry one branch form to another, a folder for each.

pub mod artin_schreier;
pub mod covariant;
pub mod goeb;
mod method;

pub use method::Method;
