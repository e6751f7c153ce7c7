//! The quotients of a curve by groups of automorphisms, and the decomposition of its Jacobian that they give.

mod covering;
mod covers;
mod decomposition;
mod genus_one;
mod invariant_functions;
mod listed;
mod signature;

pub use covering::Covering;
pub use covers::{Cover, covers};
pub use decomposition::{Isotypic, decomposition};
pub use genus_one::{GenusOne, genus_one};
pub use invariant_functions::{invariant_functions, invariant_pencil, standard_pencil};
pub use listed::{ListedGroup, SubgroupClass};
pub use signature::signature;
