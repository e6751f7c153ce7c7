//! A curve of genus 2 or 3 from its invariants. Nothing here checks it; the caller computes its invariants again.

mod characteristic_two;
mod construction;
mod finite;
mod involution;
mod mestre;
mod number;
mod octic;
mod outcome;
mod small_characteristic;
mod solving;
mod table;
mod twists;

pub use construction::ensure_octic;
pub use finite::curve_over_finite_field;
pub use number::curve_over_number_field;
pub use outcome::{Obstruction, Reconstructed};
