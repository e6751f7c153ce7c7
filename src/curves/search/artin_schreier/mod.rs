//! Isomorphisms in characteristic 2. `docs/characteristic-two.md` has the whole argument.
//!
//! The branch points are the roots of H. One of them is sent to infinity, and for each of its possible
//! images the affine maps are found. Each function may grow the field `k` that it is given.

mod affine;
mod affine_group;
mod lift;
mod one_point;
mod one_point_classes;
mod points;
mod shortcut;
mod system;

pub use affine_group::AffineGroup;
pub use lift::{lift, odd_part};
pub use one_point::{OnePoint, highest_moving_term};
pub use one_point_classes::OddPart;
pub use points::{ReducedGroup, isomorphism, reduced_group};
pub use shortcut::is_surely_trivial;
pub use system::count_isomorphisms;
