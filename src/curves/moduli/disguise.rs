//! The same curve in other coordinates.

use crate::algebra::{AnyField, Fit, Poly, Ring};
use crate::curves::curve::{Form, Mobius, Model};

/// The source of a map (M, 1, u) to `model`, for a matrix and a linear u that are the same on every run.
/// By the equations of a map, h = 2u + H′∘M and f = F′∘M − u² − u·H′∘M.
pub fn disguised(model: &Model<AnyField>, k: &AnyField) -> Model<AnyField> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut matrices = std::iter::repeat_with(|| {
        Mobius([(); 4].map(|()| k.add(&k.integer(rng.i64(-4..5)), &k.times(rng.u64(..2).fit(), &k.generator()))))
    });
    let matrix =
        matrices.find(|m| !k.is_zero(&m.determinant(k)) && !k.is_zero(&m.0[2])).expect("there is no end to them");
    let u = Form::new(Poly::linear(&k.one(), k), model.h.degree);
    let u_plus_h = u.add(&model.h.substitute(&matrix, k), k);
    Model { f: model.f.substitute(&matrix, k).sub(&u.mul(&u_plus_h, k), k), h: u.add(&u_plus_h, k) }
}
