//! The quick test of a cryptographic candidate.

use super::automatic::Task;
use super::backend::Backend;
use super::maps::GroupName;
use super::solver::Solver;
use crate::curves::galois::{Extra, Splitting};
use crate::curves::kinds::Shape;
use crate::error::Result;
use crate::reading::Curve;

/// What a curve's automorphisms mean for its use in cryptography. It is no verdict on security.
#[derive(Clone, Debug)]
pub struct Screening {
    curve: Curve,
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
        self.confirmed(curve, &|backend| Ok(Screening { curve: curve.clone(), backend, extra: curve.screen()? }))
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
    /// The curve.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// Whether the group over the closure is larger than that of the hyperelliptic involution.
    pub fn has_extra_automorphisms(&self) -> bool {
        self.extra.is_some()
    }

    /// The order of the group over the closure.
    pub fn order(&self) -> u64 {
        self.extra.as_ref().map_or(2, |extra| extra.geometric.order())
    }

    /// The name of the reduced group over the closure.
    pub fn reduced(&self) -> String {
        self.shapes()[0].reduced_name()
    }

    fn shapes(&self) -> [Shape; 2] {
        let trivial = || [(); 2].map(|()| Shape::trivial(self.curve.genus()));
        self.extra.as_ref().map_or_else(trivial, |extra| [extra.geometric.clone(), extra.rational.clone()])
    }

    /// The group over the closure, and that over the curve's own field.
    pub fn groups(&self) -> [GroupName; 2] {
        self.shapes().each_ref().map(GroupName::of_shape)
    }

    /// The largest order m of an automorphism in each of those. Over a field where it is defined, it speeds up Pollard's rho by up
    /// to √m (Duursma, Gaudry and Morain).
    pub fn largest_orders(&self) -> [u64; 2] {
        self.shapes().each_ref().map(Shape::largest_order)
    }

    /// Whether a quotient splits the Jacobian.
    pub fn splitting(&self) -> Splitting {
        self.extra.as_ref().map_or(Splitting::No, |extra| extra.splitting)
    }

    /// The backend that answered; never [`Backend::Auto`].
    pub fn backend(&self) -> Backend {
        self.backend
    }
}
