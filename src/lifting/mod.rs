//! Curves over Q and number fields. Reduction bounds each answer from above, and exact arithmetic
//! bounds it from below. `docs/characteristic-zero.md` has the whole argument.
//!
//! All works on the branch form F = f + h²/4, and on the equation Y² = F.

mod automorphisms;
mod axis;
mod chooser;
mod conjugates;
mod definition;
mod descent;
mod frame;
mod generator;
mod integer;
mod isomorphism;
mod polyhedron;
mod primitive;
mod radicals;
mod rational;
mod reduction;
mod splitting;
mod standard_frame;
mod subgroups;
mod symmetry;
mod table;

pub use definition::{Definition, Landmarks};
pub use isomorphism::{Coset, Simplest};
pub use rational::hyperelliptic_involution;
pub use reduction::{confirm_isomorphism, confirm_order, first_survey, reduced_in_tower};
pub use standard_frame::standard_frame;
pub use symmetry::Symmetry;

use crate::algebra::NumberField;

type Form = crate::curve::Form<NumberField>;
type Matrix = crate::curve::Mobius<NumberField>;
type Map = crate::curve::Map<NumberField>;
