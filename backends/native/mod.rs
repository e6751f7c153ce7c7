//! Gröbner bases in Rust.

mod buchberger;
mod engine;
mod pairs;

pub use buchberger::reduced_basis;
pub use engine::Native;
