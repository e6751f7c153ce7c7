//! The quick test of a cryptographic candidate.

use super::method::Method;
use super::{Backend, Curve};
use crate::Result;
use crate::algebra::FiniteField;
use crate::galois::{Target, has_splitting_subgroup};
use crate::kinds::NormalForm;

/// Whether the quotient by some group of automorphisms has positive genus, and so splits the
/// Jacobian. A Jacobian can also split for other reasons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Splitting {
    /// No such quotient exists.
    No,
    /// One is defined over the curve's field.
    OverField,
    /// One exists, but only over an extension.
    OverExtension,
    /// One exists over the closure; the group is too large to search for one over the field.
    OverClosure,
}

/// What a curve's automorphisms mean for its use in cryptography. It is no verdict on security.
#[derive(Clone, Debug)]
pub struct Screening {
    backend: Backend,
    extra: Option<Box<Extra>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Extra {
    pub geometric: NormalForm,
    pub rational: NormalForm,
    pub splitting: Splitting,
}

impl Screening {
    #[inline]
    pub(super) fn new<K: FiniteField>(curve: &Curve, method: Method<'_>, backend: Backend, k: &K) -> Result<Self> {
        let form = &curve.model(k).form;
        let reduced = method.reduced_group(form, curve.field(), k)?;
        if reduced.order() == 1 {
            return Ok(Self { backend, extra: None });
        }
        let whole = reduced.complete(form, Target::Any, k)?;
        let rational = whole.over(1)?;
        let splitting = match whole.splits_over_field(&rational) {
            Some(true) => Splitting::OverField,
            Some(false) if has_splitting_subgroup(&whole.group.shape) => Splitting::OverExtension,
            Some(false) => Splitting::No,
            None => Splitting::OverClosure,
        };
        Ok(Self {
            backend,
            extra: Some(Box::new(Extra { geometric: whole.group.shape, rational: rational.shape, splitting })),
        })
    }

    pub(crate) fn extra(&self) -> Option<&Extra> {
        self.extra.as_deref()
    }

    /// Whether the group over the closure is larger than that of the hyperelliptic involution.
    pub fn has_extra_automorphisms(&self) -> bool {
        self.extra.is_some()
    }

    /// The order of the group over the closure.
    pub fn order(&self) -> u64 {
        self.extra().map_or(2, |extra| extra.geometric.full_order())
    }

    /// The name of the reduced group over the closure.
    pub fn reduced(&self) -> String {
        self.extra().map_or_else(|| "C1".into(), |extra| extra.geometric.kind.to_string())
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
