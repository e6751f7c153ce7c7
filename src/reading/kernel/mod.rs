//! The path of almost every row: read it, test that it is smooth, and try the shortcut.
//!
//! This is all that is compiled for each width of prime, besides the arithmetic itself. Every other
//! field takes the same path on the run-time type.

mod binary;
mod packed_curve;
mod row;

pub use packed_curve::PackedCurve;
pub use row::Kernel;

use crate::algebra::Gf;

pub fn kernel_for(k: &Gf) -> Box<dyn Kernel> {
    if k.has_characteristic_two() { binary::binary_kernel(k) } else { row::odd_kernel(k) }
}
