//! What `screen` says of a curve with extra automorphisms.

use super::question::Question;
use crate::algebra::Gf;
use crate::error::Result;
use crate::galois::{MapField, has_splitting_subgroup};
use crate::kinds::NormalForm;
use crate::search::Method;
use crate::search::covariant::Verdict;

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

#[derive(Clone, Debug)]
pub struct Extra {
    pub geometric: NormalForm,
    pub rational: NormalForm,
    pub splitting: Splitting,
}

impl Question<'_> {
    /// `None` if the hyperelliptic involution generates the group.
    #[inline]
    pub fn screen(&self, method: Method<'_>) -> Result<Option<Box<Extra>>> {
        match (self.kernel.shortcut(self.curve), method) {
            (Verdict::Trivial, Method::Direct) => Ok(None),
            (verdict, _) => self.screen_in_full(verdict, method),
        }
    }

    fn screen_in_full(&self, verdict: Verdict<Gf>, method: Method<'_>) -> Result<Option<Box<Extra>>> {
        let mut k = self.field.clone();
        let reduced = self.reduced_group(verdict, method, &mut k)?;
        if reduced.order == 1 {
            return Ok(None);
        }
        let whole = self.geometric(reduced, k, MapField::Any)?;
        let rational = whole.over(1)?;
        let splitting = match whole.splits_over_field(&rational) {
            Some(true) => Splitting::OverField,
            Some(false) if has_splitting_subgroup(&whole.group.shape) => Splitting::OverExtension,
            Some(false) => Splitting::No,
            None => Splitting::OverClosure,
        };
        Ok(Some(Box::new(Extra { geometric: whole.group.shape, rational: rational.shape, splitting })))
    }
}
