//! The ways to find the matrices that carry one branch form to another, a folder for each.

pub mod covariant;
mod goeb;
mod method;

pub use method::Method;
