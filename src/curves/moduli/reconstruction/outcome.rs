//! A curve in characteristic 0, and why it is not over the field of its invariants.

use dashu_int::UBig;

use crate::algebra::number::Overfield;
use crate::algebra::{AnyField, Inclusion, NumberField};
use crate::curves::curve::Model;

pub enum Obstruction {
    None,
    /// The primes at which the conic over Q has no point, and whether the real place has none.
    Places(Vec<UBig>, bool),
    Undecided,
}

pub struct Reconstructed {
    /// Over the field of `over`.
    pub model: Model<AnyField>,
    /// Of degree 2 if there is an obstruction, or may be one.
    pub over: Inclusion,
    pub obstruction: Obstruction,
    /// Over Q: what keeps the model from being proved canonical.
    pub unfactored: Option<UBig>,
}

impl Reconstructed {
    pub(super) fn new(model: &Model<NumberField>, over: &Overfield) -> Self {
        let (obstruction, over) =
            (if over.degree() == 1 { Obstruction::None } else { Obstruction::Undecided }, Inclusion::from(over));
        Self { model: model.map(&over.field, |c| c.clone().into()), over, obstruction, unfactored: None }
    }
}
