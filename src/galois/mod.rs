//! From the reduced group's generators, whichever backend found them, to the whole answer.
//!
//! Every choice here is made from the group as a set, in a standard field, so the answer does not
//! depend on the generators that came in.

mod definition;
mod descent;
mod isomorphism;
mod permutations;
mod rational;
mod splitting;
mod standard_frame;
mod subgroup;
mod twists;

pub use definition::{Geometric, Target};
pub use descent::hilbert_90;
pub use isomorphism::simplest_isomorphism;
pub use splitting::has_splitting_subgroup;
pub use standard_frame::StandardFrame;
pub use subgroup::Subgroup;
