//! From text to curves: the `notation` of one curve, the `values` that it stands for, and the files of `input`.

pub mod input;
pub mod kernel;
pub mod notation;
mod values;

pub use values::{Curve, Element, Equation, Family, Field, ModuliPoint, Polynomial};
