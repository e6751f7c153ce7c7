//! The normal form of a curve, as it is printed.

use super::group::WholeGroup;
use crate::algebra::{FiniteField, Formula, GfElem, Printable};
use crate::check::{Equation, PrintedNormalForm, check_normal_form};
use crate::error::Result;
use crate::kinds::NormalForm;

/// F(at + b, ct + d) = scale·polynomial(t), where F = f + h²/4 as a form of degree 2g + 2.
/// Entries are polynomials in z and, if `w_squared` is there, in w.
#[derive(Clone, Debug)]
pub struct NormalFormReached {
    pub family: NormalForm,
    pub polynomial: Formula,
    pub scale: Formula,
    pub matrix: [Formula; 4],
    pub w_squared: Option<Formula>,
}

impl WholeGroup {
    /// `None` for a curve with no type.
    pub fn normal_form(&self) -> Result<Option<NormalFormReached>> {
        let family = &self.geometric.group.shape;
        if family.kind.order() == 1 {
            return Ok(None);
        }
        let frame = self.geometric.standard_frame()?;
        let claim = PrintedNormalForm {
            family,
            constants: &frame.constants,
            matrix: &frame.matrix.0,
            scale: &frame.scale,
            polynomial: frame.monic.coefficients(),
        };
        let l = self.geometric.field();
        let curve = self.ends.source.map(l, |c| c.finite().clone());
        let equation =
            Equation { f: curve.f.poly.coefficients(), h: curve.h.poly.coefficients(), genus: curve.genus() };
        check_normal_form(&claim, &equation, &frame.field)?;

        let print = |a: &GfElem| Formula::polynomial(l.split(a).iter().map(|c| l.formula(c, "z")).collect(), "w");
        let needs_w = frame.field.level_of(&frame.matrix.0).degree() > l.degree();
        Ok(Some(NormalFormReached {
            family: family.clone(),
            polynomial: Formula::polynomial(frame.monic.coefficients().iter().map(print).collect(), "t"),
            scale: print(&frame.scale),
            matrix: frame.matrix.0.each_ref().map(print),
            w_squared: needs_w.then(|| l.formula(&frame.non_square, "z")),
        }))
    }
}
