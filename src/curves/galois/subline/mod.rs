//! The twists of y² = xʳ − x: the group of one, and the classes of several.

mod classes;
mod group;

pub use group::SubfieldLine;
