//! Fields, polynomials, linear algebra and ideals. Nothing here knows of curves.

#[cfg(test)]
mod axioms;
pub mod binomial;
pub mod field;
pub mod finite;
pub mod formula;
pub mod integer;
pub mod linear;
pub mod multivariate;
pub mod poly;
pub mod primality;
pub mod prime;

pub use field::{Field, FiniteField, Printable};
pub use finite::{Gf, GfElem};
pub use formula::Formula;
pub use poly::Poly;
