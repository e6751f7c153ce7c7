//! Curves over Q and number fields. Reduction bounds each answer from above, and exact arithmetic
//! bounds it from below. `docs/characteristic-zero.md` has the whole argument.
//!
//! All works on the branch form F = f + h²/4, and on the equation Y² = F.

mod curve;
pub mod definition;
pub mod group;

pub use curve::NumberCurve;

use crate::algebra::NumberField;

pub type Form = crate::curves::curve::Form<NumberField>;
pub type Matrix = crate::curves::curve::Mobius<NumberField>;
pub type Map = crate::curves::curve::Map<NumberField>;
