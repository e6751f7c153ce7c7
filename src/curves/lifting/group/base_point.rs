//! A map from the image of one point.
//!
//! Let F(y + s) = g₀ + g₁s + g₂s² + g₃s³ + …, and let
//!
//! ```text
//! h₂ = 2N·g₀g₂ − (N − 1)·g₁²,    h₃ = 3N²·g₀²g₃ − 3N(N − 2)·g₀g₁g₂ + (N − 1)(N − 2)·g₁³.
//! ```
//!
//! Up to constants these are the values at y of the Hessian of F and of its Jacobian with F. Where
//! g₀h₂h₃ ≠ 0, just one map x = y + λt/(1 + κt) leaves F without a term in t, and with a fixed ratio of
//! the terms in t² and t³: that with λ = N·g₀h₂/h₃ and κ = −g₁h₂/h₃. An isomorphism takes this frame at y
//! to the frame at the image of y.

use crate::algebra::{Number, NumberField, Ring};
use crate::curves::curve::{self, Mobius};
use crate::curves::lifting::{Form, Matrix};

/// `None` where g₀h₂h₃ = 0. It takes 0 to y.
pub fn canonical_frame<K: Ring>(form: &curve::Form<K>, y: &K::Elem, k: &K) -> Option<Mobius<K>> {
    let mut taylor = [(); 4].map(|()| k.zero());
    for c in form.poly.coefficients().iter().rev() {
        for i in (0..4).rev() {
            taylor[i] = k.add(&k.mul(&taylor[i], y), if i == 0 { c } else { &taylor[i - 1] });
        }
    }
    let ([g0, g1, g2, g3], n) = (&taylor, form.degree);
    let (g0_g2, g1_g1) = (k.mul(g0, g2), k.square(g1));
    let h2 = k.sub(&k.times(2 * n, &g0_g2), &k.times(n - 1, &g1_g1));
    let with_g1 = k.times(n - 2, &k.sub(&k.times(n - 1, &g1_g1), &k.times(3 * n, &g0_g2)));
    let h3 = k.dot2(&k.times(3 * n * n, g3), &k.square(g0), g1, &with_g1);
    if [g0, &h2, &h3].iter().any(|value| k.is_zero(value)) {
        return None;
    }
    let kappa = k.neg(&k.mul(g1, &h2));
    Some(Mobius([k.dot2(&k.times(n, g0), &h2, y, &kappa), k.mul(y, &h3), kappa, h3]))
}

/// A point of the source with a frame. Only the identity fixes it.
#[derive(Clone)]
pub struct BasePoint {
    pub point: Number,
    /// The inverse of the frame.
    pub back: Matrix,
}

impl BasePoint {
    /// The base points among 0, 1, −1, 2, …: all but finitely many.
    pub fn all(form: &Form, k: &NumberField) -> impl Iterator<Item = Self> {
        (1..)
            .map(|i: i64| k.integer(if i % 2 == 0 { i / 2 } else { -(i / 2) }))
            .filter_map(|point| Some(Self { back: canonical_frame(form, &point, k)?.normalised(k).inverse(k), point }))
    }

    /// The normalised matrix of the isomorphism that takes this point to `image`, if there is one. The
    /// target and the image are over the field `l`, and `raise` goes there.
    pub fn matrix_to<L: Ring>(
        &self,
        target: &curve::Form<L>,
        image: &L::Elem,
        raise: &dyn Fn(&Number) -> L::Elem,
        l: &L,
    ) -> Option<Mobius<L>> {
        let matrix = canonical_frame(target, image, l)?.compose(&self.back.map(raise), l);
        Some(matrix.map(|entry| l.try_div(entry, matrix.pivot(l)).expect("the pivot is not zero")))
    }

    /// The μ with target∘M = μ·source, if there is one. Its square roots are the e of the two maps.
    pub fn multiplier<L: Ring>(
        &self,
        matrix: &Mobius<L>,
        [source, target]: [&curve::Form<L>; 2],
        raise: &dyn Fn(&Number) -> L::Elem,
        l: &L,
    ) -> L::Elem {
        let vector = [raise(&self.point), l.one()];
        let values = [target.evaluate(&matrix.apply_to_vector(&vector, l), l), source.evaluate(&vector, l)];
        l.try_div(&values[0], &values[1]).expect("a base point is no branch point")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::testing::*;

    #[test]
    fn the_frame_moves_with_the_form() {
        let (k, mut rng) = (&field(1_000_003, 1), fastrand::Rng::with_seed(1));
        for degree in 5..14 {
            let (form, matrix, y) = (random_form(degree, k, &mut rng), random_matrix(k, &mut rng), k.random(&mut rng));
            let moved = matrix.compose(&canonical_frame(&form.substitute(&matrix, k), &y, k).unwrap(), k);
            let image = matrix.apply(&Some(y), k).unwrap();
            assert_eq!(moved.normalised(k), canonical_frame(&form, &image, k).unwrap().normalised(k));
        }
    }
}
