//! The centred frame of a form at a point.
//!
//! The matrices that take infinity to y are x = y + 1/(λt + s). With F(y + 1/t)·tᴺ = Σ aⱼ·tᴺ⁻ʲ, where
//! aⱼ is the j-th Hasse derivative of F at y, a shift by s turns
//!
//! ```text
//! a₁ into a₁ + N·a₀·s,    and    a₂ into a₂ + (N − 1)·a₁·s + C(N, 2)·a₀·s².
//! ```
//!
//! So one s removes a₁ if p ∤ N, and one removes a₂ if p | N and a₁ ≠ 0. That leaves only λ.

use crate::algebra::binomial::Binomials;
use crate::algebra::{Field, Poly};
use crate::curves::curve::{Form, LinePoint, Mobius};

/// The shift s as [numerator, denominator], from a₀, a₁ and a₂.
pub fn centring_shift<K: Field>([a0, a1, a2]: [Poly<K>; 3], degree: usize, k: &K) -> [Poly<K>; 2] {
    if degree.is_multiple_of(k.small_characteristic()) {
        [a2, a1]
    } else {
        [a1, a0.scale(&k.integer(-(degree as i64)), k)]
    }
}

/// The frame at `point`, unless it is a root of the form or has no centre.
pub fn centred_frame<K: Field>(form: &Form<K>, point: &LinePoint<K>, k: &K) -> Option<Mobius<K>> {
    let binomials = Binomials::up_to(form.degree, k);
    let leading = [0, 1, 2].map(|j| match point {
        Some(y) => binomials.hasse_derivative(&form.poly, j).evaluate(y, k),
        None => form.poly.coefficient(form.degree - j, k),
    });
    let is_root = k.is_zero(&leading[0]);
    let [top, bottom] = centring_shift(leading.map(|a| Poly::constant(a, k)), form.degree, k);
    (!is_root && !bottom.is_zero()).then(|| {
        let shift = k.div(&top.leading(k), &bottom.leading(k));
        Mobius::towards(point, k).compose(&Mobius::translation(shift, k), k)
    })
}

/// The quadratic form of the root of a linear one and of the origin of its centred frame, if it has
/// one. A rotation about the first point also fixes the second.
pub fn pair_through<K: Field>(form: &Form<K>, point: &Form<K>, k: &K) -> Option<Form<K>> {
    let root = (point.poly.degree() == 1).then(|| point.poly.root_of_linear(k));
    let towards = Mobius::towards(&root, k);
    // With the first point at infinity, the second is the mean of the finite roots.
    let mean = form.substitute(&towards, k).poly.centroid(k)?;
    Some(Form::new(Poly::linear(&mean, k), 2).substitute(&towards.inverse(k), k))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::algebra::Ring;
    use crate::testing::*;

    #[test]
    fn the_frame_moves_with_the_form_up_to_scaling() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut compared = 0;
        for k in &odd_fields() {
            for degree in 4..16 {
                let (form, m) = (random_form(degree, k, &mut rng), random_matrix(k, &mut rng));
                let point = Some(k.random(&mut rng));
                let moved = centred_frame(&form.substitute(&m, k), &point, k);
                let own = centred_frame(&form, &m.apply(&point, k), k);
                assert_eq!(moved.is_some(), own.is_some());
                if let (Some(moved), Some(own)) = (moved, own) {
                    let [_, b, c, _] = own.inverse(k).compose(&m, k).compose(&moved, k).0;
                    assert!(k.is_zero(&b) && k.is_zero(&c));
                    compared += 1;
                }
            }
        }
        assert!(compared > 40);
    }
}
