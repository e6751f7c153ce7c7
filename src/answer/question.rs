//! A curve on its way to a search.

use crate::algebra::{AnyField, Gf};
use crate::curve::{Form, Mobius, Model};
use crate::error::Result;
use crate::galois::{Geometric, MapField};
use crate::kernel::{Kernel, PackedCurve};
use crate::search::Method;
use crate::search::covariant::Verdict;

#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub curve: &'a PackedCurve,
    pub field: &'a Gf,
    pub kernel: &'a dyn Kernel,
}

/// The reduced group, by matrices over a field that has grown from the given one.
pub struct Generated {
    pub order: u64,
    pub matrices: Vec<Mobius<Gf>>,
}

impl Question<'_> {
    pub fn model(&self) -> Model<AnyField> {
        self.curve.model(self.field).map(&AnyField::Finite(self.field.clone()), |c| c.clone().into())
    }

    pub fn branch_form(&self) -> Form<Gf> {
        self.curve.branch_form(self.field)
    }

    /// The order of the group over the closure.
    #[inline]
    pub fn order(&self, method: Method<'_>) -> Result<u64> {
        match (self.kernel.shortcut(self.curve), method) {
            (Verdict::Trivial, Method::Direct) => Ok(2),
            (Verdict::Involution(_), Method::Direct) => Ok(4),
            (verdict, _) => Ok(2 * method.reduced_group(&self.branch_form(), verdict, &mut self.field.clone())?.order),
        }
    }

    /// `k` has grown from the given field, and may grow more.
    pub fn reduced_group(&self, verdict: Verdict<Gf>, method: Method<'_>, k: &mut Gf) -> Result<Generated> {
        let form = self.branch_form();
        let reduced = method.reduced_group(&form, verdict, k)?;
        Ok(Generated { order: reduced.order, matrices: reduced.generators(&form, k)? })
    }

    /// The whole group, from a reduced one over `k`.
    pub fn geometric(&self, reduced: Generated, k: Gf, field: MapField) -> Result<Geometric> {
        Geometric::new(&self.branch_form(), self.field, (reduced.matrices, k), reduced.order, field)
    }
}
