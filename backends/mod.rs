//! The solvers of polynomial systems. They know algebra, and nothing of curves.

mod compare;
pub mod native;
mod session;
pub mod singular;

pub use compare::{Comparison, Mismatch};
pub use session::{Engine, Observer, Session, Trial};
pub use singular::Singular;
