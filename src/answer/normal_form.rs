//! The normal form of a curve, as it is printed.

use super::maps::{Ends, equation};
use crate::algebra::{AnyField, FiniteField, GfElem, NumberField, Ring, Terms};
use crate::curves::check::{PrintedNormalForm, check_normal_form};
use crate::curves::curve::Model;
use crate::curves::galois::Geometric;
use crate::curves::kinds::NormalForm;
use crate::curves::lifting::definition::{Landmarks, StandardFrame, standard_frame};
use crate::curves::presentation::{order_of_first_root, terms_in};
use crate::error::Result;
use crate::progress::Progress;
use crate::stop;

/// F(at + b, ct + d) = scale·polynomial(t), where F = f + h²/4 as a form of degree 2g + 2. The entries are
/// polynomials in some roots, over the field of definition or over the curve's own.
#[derive(Clone, Debug)]
pub struct NormalFormReached {
    pub family: NormalForm,
    /// From the constant term up.
    pub polynomial: Vec<Terms>,
    pub scale: Terms,
    pub matrix: [Terms; 4],
    /// For each root in turn, the coefficients of its monic polynomial.
    pub equations: Vec<Vec<Terms>>,
    /// The order of the first root, if that is a root of unity.
    pub order_of_first_root: Option<usize>,
}

/// `curve` is over the field of definition. `None` if it has no type.
pub fn over_finite_field(whole: &Geometric, curve: &Model<AnyField>) -> Result<Option<NormalFormReached>> {
    let family = whole.group.normal_form();
    if family.kind.order() == 1 {
        return Ok(None);
    }
    stop::report(Progress::Step("finding the normal form"));
    let frame = whole.standard_frame()?;
    let claim = PrintedNormalForm {
        family,
        constants: &frame.constants,
        matrix: &frame.matrix.0,
        scale: &frame.scale,
        polynomial: frame.monic.coefficients(),
    };
    let l = whole.field();
    check_normal_form(&claim, &equation(&curve.map(l, |c| c.finite().clone())), &frame.field)?;

    let constant = |c: &GfElem| Terms((!l.is_zero(c)).then(|| (Vec::new(), c.clone().into())).into_iter().collect());
    let print = |a: &GfElem| Terms::of_polynomial(l.split(a).iter().map(constant).collect(), 0);
    let needs_w = frame.field.level_of(&frame.matrix.0).degree() > l.degree();
    Ok(Some(NormalFormReached {
        family: family.clone(),
        polynomial: frame.monic.coefficients().iter().map(print).collect(),
        scale: print(&frame.scale),
        matrix: frame.matrix.0.each_ref().map(print),
        equations: Vec::from_iter(
            needs_w.then(|| [l.neg(&frame.non_square), l.zero(), l.one()].iter().map(constant).collect()),
        ),
        order_of_first_root: None,
    }))
}

/// `ends` has the curve over the field of definition.
pub fn over_number_field(family: &NormalForm, landmarks: &Landmarks, ends: &Ends) -> Result<NormalFormReached> {
    let AnyField::Number(l) = ends.field() else { unreachable!("the curve is over a number field") };
    stop::report(Progress::Step("finding the normal form"));
    let curve = ends.source.map(l, |c| c.number().clone());
    checked(family, &standard_frame(&curve.branch_form(l), family.kind, landmarks, l), &curve)
}

/// `curve` is over the base of the frame's tower.
pub fn checked(family: &NormalForm, frame: &StandardFrame, curve: &Model<NumberField>) -> Result<NormalFormReached> {
    let claim = PrintedNormalForm {
        family,
        constants: &frame.constants,
        matrix: &frame.matrix.0,
        scale: &frame.scale,
        polynomial: frame.monic.coefficients(),
    };
    let ring = &frame.ring;
    check_normal_form(&claim, &equation(&curve.map(ring, |c| ring.scalar(c))), ring)?;

    let print = &terms_in(ring);
    Ok(NormalFormReached {
        family: family.clone(),
        polynomial: frame.monic.coefficients().iter().map(print).collect(),
        scale: print(&frame.scale),
        matrix: frame.matrix.0.each_ref().map(print),
        equations: (0..frame.letters).map(|i| ring.equation(i).coefficients().iter().map(print).collect()).collect(),
        order_of_first_root: order_of_first_root(ring).filter(|_| frame.letters > 0),
    })
}
