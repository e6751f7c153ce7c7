//! Fields, polynomials, linear algebra, ideals and small groups. Nothing here knows of curves.

mod any;
pub mod binomial;
pub mod coordinates;
mod field;
pub mod finite;
pub mod formula;
pub mod groups;
mod inclusion;
pub mod integer;
mod labelled_span;
pub mod linear;
pub mod multivariate;
pub mod number;
pub mod poly;
pub mod primality;
pub mod prime;
mod pure_equation;
mod rational_functions;
mod ring;
mod terms;
#[cfg(test)]
mod testing;

pub use any::{AnyElem, AnyField};
pub use coordinates::Coordinates;
pub use field::{Field, FiniteField, Printable};
pub use finite::{Gf, GfElem};
pub use formula::{Formula, greek};
pub use inclusion::Inclusion;
pub use integer::Fit;
pub use labelled_span::LabelledSpan;
pub use number::{Number, NumberField};
pub use poly::Poly;
pub use pure_equation::PureEquation;
pub use rational_functions::{RationalFunction, RationalFunctions};
pub use ring::Ring;
pub use terms::Terms;
