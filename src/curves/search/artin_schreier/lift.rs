//! From a matrix to a map. M lifts exactly when H′∘M = e·H, and F′∘M + e²·F = u² + u·(H′∘M) for some u.

use crate::algebra::{Field, Gf, GfElem, Poly, Ring};
use crate::curves::curve::binary::{Reduction, reduction};
use crate::curves::curve::{Form, Map, Mobius, Model};
use crate::error::{Error, Result};

/// e, and u up to a multiple of H.
fn partial_lift(matrix: &Mobius<Gf>, [source, target]: [&Model<Gf>; 2], k: &Gf) -> Option<(GfElem, Reduction<Gf>)> {
    let e = target.h.multiplier(matrix, &source.h, k)?;
    let difference = target.f.substitute(matrix, k).add(&source.f.scale(&k.square(&e), k), k);
    let reduced = reduction(&difference.poly, &source.h.poly.scale(&e, k), k);
    reduced.rest.is_zero().then_some((e, reduced))
}

pub fn lifts(matrix: &Mobius<Gf>, models: [&Model<Gf>; 2], k: &Gf) -> bool {
    partial_lift(matrix, models, k).is_some()
}

/// One of the two normalised maps above a matrix that lifts.
pub fn lift(matrix: &Mobius<Gf>, models: [&Model<Gf>; 2], k: &mut Gf) -> Result<Map<Gf>> {
    let matrix = matrix.normalised(k);
    let (e, Reduction { u, constant, .. }) =
        partial_lift(&matrix, models, k).ok_or_else(|| Error::check("a matrix does not lift to the curve"))?;
    let root = k.adjoin_artin_schreier_root(&constant)?;
    let h = &models[0].h;
    Ok(Map { matrix, u: Form::new(u.add(&h.poly.scale(&k.mul(&root, &e), k), k), h.degree), e })
}

/// The principal part of f/h² at infinity, with each c·x²ⁱ replaced by √c·xⁱ until only odd powers are
/// left. Its degree is 2m − 1, for the multiplicity m of infinity in H.
pub fn odd_part(model: &Model<Gf>, k: &Gf) -> Poly<Gf> {
    let mut part = model.f.poly.quotient(&model.h.poly.mul(&model.h.poly, k), k).into_coefficients();
    for i in (0..part.len()).step_by(2).rev() {
        part[i / 2] = k.add(&part[i / 2], &k.pth_root(&part[i]));
        part[i] = k.zero();
    }
    Poly::new(part, k)
}
