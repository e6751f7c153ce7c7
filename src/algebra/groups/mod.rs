//! Small finite groups, whose members can all be listed. Nothing here knows of curves.

mod abelian_field;
mod automorphisms;
mod characters;
mod closure;
mod fixed_algebra;
mod generators;
mod idempotents;
mod irreducible;
mod stable;
mod subgroups;
mod table;

pub use abelian_field::AbelianField;
pub use automorphisms::{Automorphism, AutomorphismSubgroup, Automorphisms};
pub use closure::{closure, closure_with_action, closure_within};
pub use fixed_algebra::FixedAlgebra;
pub use generators::{few_generators, without_redundant};
pub use irreducible::{Classes, odd_characters};
pub use stable::StableSubgroups;
pub use table::Table;
