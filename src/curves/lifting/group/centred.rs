//! The images of a base point under all isomorphisms, as a gcd over the curves' own field.
//!
//! # Algorithm
//!
//! Put x = y + 1/w in a form of degree n, and shift w so that the second coefficient vanishes. Up to a scaling of w, what is left is
//! wⁿ + Σ qⱼ(y)·wⁿ⁻ʲ over j ≥ 2, where
//!
//! ```text
//! qⱼ = C(n, j)·(−a₁)ʲ + Σ C(n − i, j − i)·nⁱ·a₀ⁱ⁻¹·aᵢ·(−a₁)ʲ⁻ⁱ   over 1 ≤ i ≤ j,
//! ```
//!
//! and aᵢ is the i-th Hasse derivative at y. Let the source have the values cⱼ at its base point, where c₂·c₃ ≠ 0. A point y with
//! a₀·q₂ ≠ 0 is an image exactly if the target has qⱼ(y) = λʲ·cⱼ for some λ. With Q = q₂/c₂ and T = q₃/c₃ that says T² = Q³, and
//! qⱼ = cⱼ·Qᵐ for j = 2m, and qⱼ = cⱼ·T·Qᵐ for j = 2m + 3.

use super::base_point::BasePoint;
use crate::algebra::binomial::Binomials;
use crate::algebra::number::NumberPoly;
use crate::algebra::{NumberField, Poly, Ring};
use crate::curves::lifting::Form;

/// The polynomial qⱼ.
fn centred_coefficient(form: &Form, j: usize, k: &NumberField) -> NumberPoly {
    let (n, binomials) = (form.degree, Binomials::up_to(form.degree, k));
    let a = |i: usize| binomials.hasse_derivative(&form.poly, i);
    let (top, bottom) = (a(1).scale(&k.integer(-1), k), a(0).scale(&k.natural(n as u64), k));
    let mut power = Poly::constant(k.natural(n as u64), k);
    (1..=j).fold(Poly::constant(binomials.choose(n, j), k), |sum, i| {
        let term = power.mul(&a(i), k).scale(&binomials.choose(n - i, j - i), k);
        power = power.mul(&bottom, k);
        sum.mul(&top, k).add(&term, k)
    })
}

/// The monic polynomial of the images, if it has this degree. None of them must be infinity.
pub fn images_by_gcd(
    base_point: &BasePoint,
    [source, target]: [&Form; 2],
    count: usize,
    k: &NumberField,
) -> Option<NumberPoly> {
    let q = |j: usize| centred_coefficient(target, j, k);
    let c = |j: usize| centred_coefficient(source, j, k).evaluate(&base_point.point, k);
    let (second, third) = ((q(2), c(2)), (q(3), c(3)));
    let product = |(f, c): (NumberPoly, _), (g, d): &(NumberPoly, _)| (f.mul(g, k), k.mul(&c, d));
    let times_second = |start, count: usize| (0..count).fold(start, |power, _| product(power, &second));
    // Each is a polynomial over a constant. This one vanishes where they are equal.
    let difference = |(f, c): (NumberPoly, _), (g, d): (NumberPoly, _)| f.scale(&d, k).sub(&g.scale(&c, k), k);
    let first = difference(product(third.clone(), &third), times_second(second.clone(), 2));
    let others = (4..=source.degree).map(|j| match j % 2 {
        0 => difference((q(j), c(j)), times_second(second.clone(), j / 2 - 1)),
        _ => difference((q(j), c(j)), times_second(third.clone(), (j - 3) / 2)),
    });

    let mut images = Some(first).filter(|first| !first.is_zero())?;
    for condition in others.filter(|condition| !condition.is_zero()) {
        // Once the degree is reached, the division is exact unless the curves are not isomorphic.
        if images.degree() > count || !condition.rem(&images, k).is_zero() {
            images = k.primitive(&images.gcd(&condition, k));
        }
    }
    let is_regular =
        Form::of_roots(images.mul(&target.poly, k)).is_separable(k) && images.gcd(&second.0, k).degree() == 0;
    (is_regular && images.degree() == count).then(|| images.monic(k))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::curve::Mobius;
    use crate::testing::*;

    /// The first form has no symmetry, and the second has x ↦ ±x^(±1).
    #[test]
    fn the_images_are_those_of_a_planted_matrix() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &number_fields() {
            for (coefficients, count) in [(&[3, 1, 0, 5, 0, 2, 1][..], 1), (&[1, 0, 3, 0, 7, 0, 3, 0, 1], 4)] {
                let target = Form::new(integer_polynomial(coefficients, k), coefficients.len() - 1);
                let matrix = Mobius([(); 4].map(|()| random_number(k, 6, rng)));
                let source = target.substitute(&matrix, k);
                let base_point = BasePoint::all(&source, k).next().unwrap();
                let image = matrix.apply(&Some(base_point.point.clone()), k).unwrap();
                let images = images_by_gcd(&base_point, [&source, &target], count, k).unwrap();
                assert!(k.is_zero(&images.evaluate(&image, k)));
                assert_eq!(k.is_zero(&images.evaluate(&k.neg(&image), k)), count == 4);
                let other = Form::new(target.poly.add(&Poly::x(k), k), target.degree);
                assert_eq!(images_by_gcd(&base_point, [&source, &other], count, k), None);
            }
        }
    }
}
