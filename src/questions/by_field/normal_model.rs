//! The member of a normal form that a curve is.

use crate::algebra::{FiniteField as _, GfElem, Ring, Terms};
use crate::curves::check::{PrintedNormalForm, check_normal_form};
use crate::curves::curve::Model;
use crate::curves::galois::Geometric;
use crate::curves::kinds;
use crate::curves::lifting::definition::StandardFrame;
use crate::curves::presentation::terms_in;
use crate::error::Result;
use crate::questions::maps::{Ends, Expression, Roots, SQUARE_ROOTS, equation};
use crate::questions::types::NormalForm;
use crate::stop;

/// A curve as a member of the normal form of its group, checked by substitution.
///
/// With F = f + h²/4 as a form of degree 2g + 2, F(at + b, ct + d) = scale·polynomial(t), for every solution of the equations of
/// the roots. Over the field of definition those are at most two square roots, `w` and `v`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NormalModel {
    /// The family that the polynomial belongs to.
    pub family: NormalForm,
    /// The equations of the roots.
    pub roots: Roots,
    /// The coefficients of the monic polynomial, from the constant term up.
    pub polynomial: Vec<Expression>,
    /// The constant factor.
    pub scale: Expression,
    /// The entries a, b, c, d.
    pub matrix: [Expression; 4],
}

impl NormalModel {
    fn checked<K: Ring>(
        claim: PrintedNormalForm<'_, K>,
        curve: &Model<K>,
        k: &K,
        roots: Roots,
        terms: &dyn Fn(&K::Elem) -> Terms,
    ) -> Result<Self> {
        check_normal_form(&claim, &equation(curve), k)?;
        let expression = |x| roots.expression(terms(x));
        Ok(Self {
            family: NormalForm::of_brandt(claim.family),
            polynomial: claim.polynomial.iter().map(expression).collect(),
            scale: expression(claim.scale),
            matrix: claim.matrix.each_ref().map(expression),
            roots,
        })
    }

    /// `ends` are over the field of definition.
    pub(super) fn over_finite_field(whole: &Geometric, ends: &Ends) -> Result<Self> {
        stop::step("finding the normal form");
        let (frame, l, family) = (whole.standard_frame()?, whole.field(), whole.group.normal_form());
        let (matrix, polynomial) = (&frame.matrix.0, frame.monic.coefficients());
        let claim = PrintedNormalForm { family, constants: &frame.constants, matrix, scale: &frame.scale, polynomial };
        let constant = |c: &GfElem| Terms::constant(c.clone().into(), ends.k());
        let needs_w = frame.field.level_of(matrix).degree() > l.degree();
        let of_w = needs_w.then(|| [l.neg(&frame.non_square), l.zero(), l.one()].iter().map(constant).collect());
        let roots = Roots::new(&ends.field, SQUARE_ROOTS, Vec::from_iter(of_w));
        let terms = |a: &GfElem| Terms::of_polynomial(l.split(a).iter().map(constant).collect(), 0);
        Self::checked(claim, &ends.source.map(l, |c| c.finite().clone()), &frame.field, roots, &terms)
    }

    /// `ends` are over the base of the frame's tower, whose roots get these letters.
    pub(crate) fn over_tower(
        family: &kinds::NormalForm,
        frame: &StandardFrame,
        ends: &Ends,
        letters: &'static [&'static str],
    ) -> Result<Self> {
        let (ring, matrix, polynomial) = (&frame.ring, &frame.matrix.0, frame.monic.coefficients());
        let claim = PrintedNormalForm { family, constants: &frame.constants, matrix, scale: &frame.scale, polynomial };
        let roots = Roots::of_tower(&ends.field, letters, ring, frame.letters);
        Self::checked(claim, &ends.source.map(ring, |c| ring.scalar(c.number())), ring, roots, &terms_in(ring))
    }
}
