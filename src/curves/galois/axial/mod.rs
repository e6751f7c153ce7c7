//! Curves whose automorphisms respect a pair of points: the group of one, and the classes of several.

mod classes;
mod group;

pub use group::Axial;
