//! The group over the closure and over the curve's own field, and isomorphisms, all proved.

mod axis;
mod base_point;
mod centred;
mod galois_orbits;
mod isomorphism;
mod polyhedron;
mod rational;
mod reduction;
mod splitting;
mod symmetry;
mod twists;

pub use base_point::{BasePoint, canonical_frame};
pub use galois_orbits::FactoredOrbit;
pub use isomorphism::{Isomorphisms, Partial, Simplest};
pub use rational::hyperelliptic_involution;
pub use reduction::{confirm_isomorphism, confirm_order, first_reduction, reduced, reduced_in_tower};
pub use symmetry::{StableFigure, Symmetry};
pub use twists::{QuadraticExtension, Twisted};
