//! A curve of genus 2 from its absolute invariants. Nothing here checks it; the caller computes its invariants again.

mod characteristic_two;
mod construction;
mod finite;
mod involution;
mod mestre;
mod number;
mod small_characteristic;
mod twists;

pub use finite::curve_over_finite_field;
pub use number::{Obstruction, Reconstructed, curve_over_number_field};
