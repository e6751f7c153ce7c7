//! Where the group grows: at which values of a parameter, and at which primes.
//!
//! Over the values at which a curve is smooth, its automorphisms form a finite unramified scheme. So a group that grows has a new
//! element of prime-power order, and one of Göb's cyclic systems has a new solution. All that is done here finds *candidates*:
//! finitely many values outside which no system has one. The direct method then decides each.

mod bases;
mod form;
mod primes;
mod resultants;
mod sweep;
mod systems;

pub use bases::candidates_by_bases;
pub use form::FamilyForm;
pub use primes::candidate_primes;
pub use resultants::{Candidate, candidate_by_resultants, resultant_with_derivative};
pub use sweep::{bound_at_root, confirm_by_sweep};
pub use systems::cyclic_systems;
