//! Every finite field as one type, whose size and width are known at run time.

mod closure;
pub mod conway;
mod coordinates;
mod element;
mod embedding;
mod factoring;
mod gf;
mod ground;
pub mod radicals;
pub mod standard;

#[cfg(test)]
mod tests;

pub use coordinates::SortKey;
pub use element::GfElem;
pub use embedding::{Embedding, Retraction};
pub use gf::{FrobeniusPower, Gf};
