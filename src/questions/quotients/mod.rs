//! The quotients of a curve by groups of automorphisms, and the decomposition of its Jacobian.

mod at_place;
mod decomposition;
mod list;
mod over_field;
mod quotient;
mod small_subgroup;
mod tabulated;
mod typed_maps;

pub use decomposition::{Decomposition, JacobianFactor, JacobianFactors};
pub use list::Quotients;
pub use quotient::Quotient;
