//! Small finite groups, whose members can all be listed. Nothing here knows of curves.

mod automorphisms;
mod characters;
mod closure;
mod generators;
mod irreducible;
mod stable;
mod subgroups;
mod table;

pub use automorphisms::{Automorphism, AutomorphismSubgroup, Automorphisms};
pub use closure::{closure, closure_with_action, closure_within};
pub use generators::{few_generators, without_redundant};
pub use irreducible::{AbelianField, Classes, odd_characters};
pub use stable::StableSubgroups;
pub use table::Table;
