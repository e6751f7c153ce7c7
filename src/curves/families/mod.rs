//! Where the group grows: at which values of some parameters, and at which primes.
//!
//! Over the values at which a curve is smooth, its automorphisms form a finite unramified scheme. So a group that grows has a new
//! element of prime-power order, and one of Göb's cyclic systems has a new solution. All that is done here finds *candidates*:
//! finitely many values or loci outside which no system has one. The direct method then decides each.

mod axes;
mod bases;
mod form;
mod points;
mod primes;
mod resultants;
mod sweep;
mod systems;

pub use bases::candidates_by_bases;
pub use form::{FamilyForm, in_t};
pub use points::Point;
pub use primes::candidate_primes;
pub use resultants::{Candidate, candidate_by_resultants, resultant_with_derivative};
pub use sweep::{bound_at_root, survives_sweep};
pub use systems::cyclic_systems;
