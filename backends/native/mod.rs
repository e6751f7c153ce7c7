//! Gröbner bases in Rust.

mod buchberger;
mod engine;
mod pairs;

pub use engine::Native;
