//! The public types, and nothing else.

mod automatic;
mod automorphisms;
mod backend;
mod curve;
mod element;
mod field;
mod group;
mod isomorphism;
mod map;
mod normal_form;
mod polynomial;
mod random;
mod screening;
mod solver;
mod verify;

pub use automorphisms::{AutomorphismGroup, Twist};
pub use backend::{Backend, SingularProgram, stop_singular};
pub use curve::Curve;
pub use element::Element;
pub use field::Field;
pub use group::Group;
pub use isomorphism::Isomorphism;
pub use map::{Map, Point};
pub use normal_form::{NormalForm, NormalModel};
pub use polynomial::Polynomial;
pub use random::RandomCurves;
pub use screening::Screening;
pub use solver::Solver;
pub use verify::{Outcome, Verification};
