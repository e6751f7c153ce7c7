//! From generators of the reduced group, whichever backend found them, to the action of Frobenius
//! on the whole group: the field of definition, the rational group, twists and splittings.
//!
//! Every choice here is made from the group as a set, in a standard field, so the answer does not
//! depend on the generators that came in.

mod affine;
mod axial;
pub mod binary;
mod counted;
mod counted_curve;
mod definition;
mod descent;
mod draws;
mod extension;
mod isomorphism;
mod octahedral;
mod permutations;
mod rational;
mod splitting;
mod stable_subgroups;
mod standard_frame;
mod subgroup;
mod subline;
#[cfg(test)]
mod testing;
mod translations;
mod twists;
mod wild;

pub use affine::AffineWhole;
pub use counted::Counted;
pub use counted_curve::{CountedCurve, isomorphism_over};
pub use definition::{Geometric, MapField, lift, lifts};
pub use descent::{Coboundary, descended, hilbert_90};
pub use extension::Extension;
pub use isomorphism::{Coset, SMALL_FIELD_DEGREE};
pub use octahedral::Octahedral;
pub use splitting::{Extra, Splitting, has_splitting_subgroup, odd_prime_splits};
pub use stable_subgroups::{GaloisGroupAction, largest_useful_order};
pub use subgroup::{Subgroup, ensure_listable};
pub use twists::TwistedModel;
