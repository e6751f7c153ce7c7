//! The twists of a curve over a finite field.

use super::backend::Backend;
use super::curve::Curve;
use crate::algebra::Gf;
use crate::curve::Model;

/// A curve that becomes isomorphic to a given one over the closure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Twist {
    /// An equation over the given field: y² = f, outside characteristic 2.
    pub curve: Curve,
    /// The number of its automorphisms over that field.
    pub order: u64,
}

/// The answer of [`Solver::twists`](crate::Solver::twists).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Twists {
    /// The curve that was given.
    pub curve: Curve,
    /// The backend that answered; never [`Backend::Auto`].
    pub backend: Backend,
    /// One curve of each class, the given curve's own class first.
    pub list: Vec<Twist>,
}

impl Twists {
    pub(super) fn new(curve: &Curve, backend: Backend, twists: &[(Model<Gf>, u64)]) -> Self {
        let twist = |(model, order): &(Model<Gf>, u64)| Twist {
            curve: Curve::of_finite_model(curve.field(), model),
            order: *order,
        };
        Self { curve: curve.clone(), backend, list: twists.iter().map(twist).collect() }
    }
}
