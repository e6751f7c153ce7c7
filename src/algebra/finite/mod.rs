//! Every finite field as one type, whose size and width are known at run time.

mod additive;
mod additive_maps;
mod arithmetic;
mod bits;
mod carryless;
mod closure;
pub mod conway;
mod coordinates;
mod element;
mod embedding;
mod factoring;
mod gf;
mod ground;
mod logarithms;
mod long_product;
pub mod radicals;
mod short_bits;
pub mod standard;

#[cfg(test)]
mod tests;

pub use coordinates::SortKey;
pub use element::GfElem;
pub use embedding::Embedding;
pub use gf::{FrobeniusPower, Gf};
pub use logarithms::Logarithms;
pub use short_bits::ShortBits;

pub use additive::Additive;
