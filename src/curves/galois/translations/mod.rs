//! Curves with translations, in odd characteristic: the group of one, and the classes of several.

mod classes;
mod group;

pub use group::Translations;
