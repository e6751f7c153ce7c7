//! Sparse polynomials in a few variables, and points of the ideals that they generate.

mod factoring;
mod fglm;
mod ideal;
mod monomial;
mod point;
mod polynomial;

pub use fglm::Quotient;
pub use ideal::{Basis, Groebner, System};
pub use monomial::Monomial;
pub use point::find_point;
pub use polynomial::MPoly;
