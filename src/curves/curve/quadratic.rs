//! The model of an equation A·y² + B·y + C = 0 whose A is not constant.
//!
//! # Algorithm
//!
//! Y = A·y gives Y² + B·Y = −A·C. Its singular points come off with one more change, Y′ = (Y + u)/s:
//!
//! - outside characteristic 2, s² is the largest square in the discriminant B² − 4AC. If s divides B, then u = 0;
//!   otherwise u = B/2 completes the square;
//! - in characteristic 2 by [`smooth_model`].

use super::binary::smooth_model;
use super::change_of_y::ChangeOfY;
use super::model::complete_square;
use crate::algebra::{Field, Poly};

/// [f, h] of a model y² + h·y = f, from [C, B, A]. It is smooth, unless the equation is reducible or inseparable.
pub fn model_of_quadratic<K: Field>(equation: &[Poly<K>; 3], k: &K) -> ([Poly<K>; 2], ChangeOfY<K>) {
    let unit = k.inv(&equation[2].leading(k));
    let [c, h, a] = equation.each_ref().map(|part| part.scale(&unit, k));
    let f = a.mul(&c, k).scale(&k.integer(-1), k);
    let scaling = ChangeOfY { factor: a, ..ChangeOfY::identity(k) };
    let (sides, change) = if k.small_characteristic() != 2 {
        without_squares(f, h, scaling, k)
    } else if h.is_zero() {
        ([f, h], scaling)
    } else {
        let (sides, change) = smooth_model(f, h, k);
        (sides, scaling.then(&change.shift, &change.divisor, k))
    };
    (sides, change.in_lowest_terms(k))
}

fn without_squares<K: Field>(f: Poly<K>, h: Poly<K>, change: ChangeOfY<K>, k: &K) -> ([Poly<K>; 2], ChangeOfY<K>) {
    let branch = complete_square(&f, &h, k);
    if branch.degree() == 0 {
        return ([f, h], change);
    }
    let parts = branch.squarefree_parts(k);
    let s = parts.iter().fold(Poly::one(k), |s, (multiplicity, part)| s.mul(&part.pow(multiplicity / 2, k), k));
    // A field of functions may lack the p-th root that this needed. The model then stays singular.
    let s = if branch.rem(&s.mul(&s, k), k).is_zero() { s } else { Poly::one(k) };
    let square = s.mul(&s, k);
    let fits_weight = h.degree() <= branch.degree().div_ceil(2);
    if fits_weight && h.rem(&s, k).is_zero() {
        return ([f.quotient(&square, k), h.quotient(&s, k)], change.then(&Poly::zero(), &s, k));
    }
    let half_h = h.scale(&k.inv(&k.natural(2)), k);
    ([branch.quotient(&square, k), Poly::zero()], change.then(&half_h, &s, k))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::curve::Model;
    use crate::testing::*;

    /// With Y = (p·y + u)/s, the polynomial s²·(Y² + h·Y − f) in y must be a multiple of the equation.
    #[test]
    fn the_change_takes_the_equation_to_a_smooth_model() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut smooth = 0;
        for k in odd_fields().iter().chain(&binary_fields()) {
            for round in 0..30 {
                let mut draw = |degree| random_monic(degree, k, &mut rng);
                let pole = draw(1).pow(round % 5, k);
                let equation = [draw(6), draw(2).mul(&pole.pow(round % 2, k), k), draw(1).mul(&pole, k)];
                let ([f, h], ChangeOfY { factor: p, shift: u, divisor: s }) = model_of_quadratic(&equation, k);
                let hs = h.mul(&s, k);
                let image = [
                    u.mul(&u.add(&hs, k), k).sub(&f.mul(&s.mul(&s, k), k), k),
                    p.mul(&u.add(&u, k).add(&hs, k), k),
                    p.mul(&p, k),
                ];
                assert!((0..2).all(|i| image[i].mul(&equation[2], k) == equation[i].mul(&image[2], k)));
                match Model::new(f, h, "a", k) {
                    Ok(_) => smooth += 1,
                    Err(fault) => assert!(fault.to_string().starts_with("the genus is"), "{fault}"),
                }
            }
        }
        assert!(smooth > 100);
    }
}
