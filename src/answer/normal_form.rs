//! The normal form of a curve, as it is printed.

use super::maps::{Ends, equation};
use crate::algebra::{AnyField, FiniteField, Formula, GfElem, Printable};
use crate::check::{PrintedNormalForm, check_normal_form};
use crate::curve::Model;
use crate::error::Result;
use crate::galois::Geometric;
use crate::kinds::NormalForm;
use crate::lifting::definition::{Landmarks, standard_frame};
use crate::progress::Progress;
use crate::stop;

/// F(at + b, ct + d) = scale·polynomial(t), where F = f + h²/4 as a form of degree 2g + 2.
/// Entries are polynomials in z and in the roots w and v, where their squares are given.
#[derive(Clone, Debug)]
pub struct NormalFormReached {
    pub family: NormalForm,
    pub polynomial: Formula,
    pub scale: Formula,
    pub matrix: [Formula; 4],
    pub w_squared: Option<Formula>,
    pub v_squared: Option<Formula>,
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

    let print = |a: &GfElem| Formula::polynomial(l.split(a).iter().map(|c| l.formula(c, "z")).collect(), "w");
    let needs_w = frame.field.level_of(&frame.matrix.0).degree() > l.degree();
    Ok(Some(NormalFormReached {
        family: family.clone(),
        polynomial: Formula::polynomial(frame.monic.coefficients().iter().map(print).collect(), "t"),
        scale: print(&frame.scale),
        matrix: frame.matrix.0.each_ref().map(print),
        w_squared: needs_w.then(|| l.formula(&frame.non_square, "z")),
        v_squared: None,
    }))
}

/// `ends` has the curve over the field of definition.
pub fn over_number_field(family: &NormalForm, landmarks: &Landmarks, ends: &Ends) -> Result<NormalFormReached> {
    let AnyField::Number(l) = ends.field() else { unreachable!("the curve is over a number field") };
    stop::report(Progress::Step("finding the normal form"));
    let curve = ends.source.map(l, |c| c.number().clone());
    let frame = standard_frame(&curve.branch_form(l), family.kind, landmarks, l);
    let claim = PrintedNormalForm {
        family,
        constants: &frame.constants,
        matrix: &frame.matrix.0,
        scale: &frame.scale,
        polynomial: frame.monic.coefficients(),
    };
    let ring = &frame.ring;
    check_normal_form(&claim, &equation(&curve.map(ring, |c| ring.scalar(c))), ring)?;

    let print = |x| ring.formula(x, &["w", "v"][..frame.squares.len()]);
    let [w_squared, v_squared] = [0, 1].map(|i| frame.squares.get(i).map(|square| l.formula(square, "z")));
    Ok(NormalFormReached {
        family: family.clone(),
        polynomial: Formula::polynomial(frame.monic.coefficients().iter().map(print).collect(), "t"),
        scale: print(&frame.scale),
        matrix: frame.matrix.0.each_ref().map(print),
        w_squared,
        v_squared,
    })
}
