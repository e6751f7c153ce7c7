//! The quick test of a cryptographic candidate.

use super::automatic::Task;
use super::backend::Backend;
use super::solver::Solver;
use crate::curves::galois::{Extra, Splitting};
use crate::error::Result;
use crate::reading::Curve;

/// What a curve's automorphisms mean for its use in cryptography. It is no verdict on security.
#[derive(Clone, Debug)]
pub struct Screening {
    backend: Backend,
    extra: Option<Box<Extra>>,
}

impl Solver {
    /// Whether the curve has more automorphisms than the hyperelliptic involution, and what follows.
    ///
    /// # Errors
    ///
    /// As for [`Self::order`].
    pub fn screen(&self, curve: &Curve) -> Result<Screening> {
        self.confirmed(curve, &|backend| Ok(Screening { backend, extra: curve.screen()? }))
    }

    /// The first part of [`Self::screen`] alone, which is quicker for a curve that has some.
    ///
    /// # Errors
    ///
    /// As for [`Self::order`].
    pub fn has_extra_automorphisms(&self, curve: &Curve) -> Result<bool> {
        self.order_by(curve, Task::Screening).map(|(order, _)| order > 2)
    }
}

impl Screening {
    fn extra(&self) -> Option<&Extra> {
        self.extra.as_deref()
    }

    /// Whether the group over the closure is larger than that of the hyperelliptic involution.
    pub fn has_extra_automorphisms(&self) -> bool {
        self.extra.is_some()
    }

    /// The order of the group over the closure.
    pub fn order(&self) -> u64 {
        self.extra().map_or(2, |extra| extra.geometric.order())
    }

    /// The name of the reduced group over the closure.
    pub fn reduced(&self) -> String {
        self.extra().map_or_else(|| "C1".into(), |extra| extra.geometric.kind().to_string())
    }

    /// The name of the group over the closure.
    pub fn structure(&self) -> String {
        self.extra().map_or_else(|| "C2".into(), |extra| extra.geometric.name().to_string())
    }

    /// GAP's SmallGroup id of the group over the closure.
    pub fn small_group_id(&self) -> Option<[u64; 2]> {
        self.extra().map_or(Some([2, 1]), |extra| extra.geometric.small_group_id())
    }

    /// The order of the group over the curve's own field.
    pub fn rational_order(&self) -> u64 {
        self.extra().map_or(2, |extra| extra.rational.order())
    }

    /// The largest order m of an automorphism over the closure. Over a field where it is defined,
    /// it speeds up Pollard's rho by up to √m (Duursma, Gaudry and Morain).
    pub fn largest_order(&self) -> u64 {
        self.extra().map_or(2, |extra| extra.geometric.largest_order())
    }

    /// The largest order of an automorphism over the curve's own field.
    pub fn largest_rational_order(&self) -> u64 {
        self.extra().map_or(2, |extra| extra.rational.largest_order())
    }

    /// Whether a quotient splits the Jacobian.
    pub fn splitting(&self) -> Splitting {
        self.extra().map_or(Splitting::No, |extra| extra.splitting)
    }

    /// The backend that answered; never [`Backend::Auto`].
    pub fn backend(&self) -> Backend {
        self.backend
    }
}
