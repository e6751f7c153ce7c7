//! The equations of a rotation about the two roots of a quadratic Q, for p = 0 or p > n. Their unknowns are s and u.
//!
//! The derivation D = 2Q·d/dx − n·Q′ turns the line about those roots. On the form of degree n that is the i-th power in that
//! coordinate, it has the eigenvalue (2i − n)·√disc Q. So F has a rotation of order m exactly when the product of D − (2i − n)·√disc Q
//! over one class of i modulo m kills it. For Q = x² + s·x + u, opposite eigenvalues pair up. If just one root is a branch point they
//! do not, and then Q = (x − s)(x − u). Where Q is a square, F has a repeated root.

use super::form::FamilyForm;
use crate::algebra::multivariate::MPoly;
use crate::algebra::{AnyField, Ring};

type Polynomial = MPoly<AnyField>;

/// Up to three roots (x : z) of the form that are rational functions of the parameters.
pub fn rational_roots(form: &FamilyForm) -> Vec<[Polynomial; 2]> {
    let (k, x) = (&form.k, form.parameters);
    let factors = MPoly::of_powers(&form.coefficients, &MPoly::variable(x, k), k).distinct_factors(k);
    let linear = factors.iter().filter_map(|own| <[Polynomial; 2]>::try_from(own.coefficients_in(x)).ok());
    let mut roots = Vec::from_iter(
        linear.map(|[constant, leading]| [MPoly::zero().sub(&constant, k), leading].map(|own| own.shifted(2))),
    );
    roots.sort_by_cached_key(|[x, z]| x.degree() + z.degree());
    roots.into_iter().take(3).collect()
}

/// For a rotation of order m whose class is `branched`. If m is even, a half-turn takes each of these `roots` to a root. Those
/// equations come first: they follow from the others, but they factor, and that splits the work.
pub fn about_axis(form: &FamilyForm, m: usize, branched: usize, roots: &[[Polynomial; 2]]) -> Vec<Polynomial> {
    let (k, n) = (&form.k, form.degree());
    let ([s, u], times) = ([0, 1].map(|i| MPoly::variable(i, k)), |c: i64, f: &Polynomial| f.scale(&k.integer(c), k));
    let (f, is_paired) =
        (Vec::from_iter(form.coefficients.iter().map(|c| c.shifted(2))), (n - 2 * branched).is_multiple_of(m));
    let [linear, constant] = if is_paired { [s.clone(), u.clone()] } else { [times(-1, &s.add(&u, k)), s.mul(&u, k)] };
    let discriminant = linear.pow(2, k).sub(&times(4, &constant), k);
    let derived = |g: &[Polynomial]| {
        let (zero, n) = (MPoly::zero(), n as i64);
        let coefficient = |(i, j): (usize, i64)| {
            let [below, above] = [g.get(i.wrapping_sub(1)), g.get(i + 1)].map(|c| c.unwrap_or(&zero));
            times(2 * (j - 1 - n), below).add_product(&times(2 * j - n, &linear), &g[i], k).add_product(
                &times(2 * j + 2, &constant),
                above,
                k,
            )
        };
        Vec::from_iter((0..g.len()).zip(0..).map(coefficient))
    };
    let weights =
        (branched..=n).step_by(m).map(|i| 2 * i as i64 - n as i64).filter(|weight| *weight >= 0 || !is_paired);
    let killed = weights.fold(f.clone(), |g, weight| {
        let (image, eigenvalue) = match is_paired && weight > 0 {
            true => (derived(&derived(&g)), times(weight * weight, &discriminant)),
            false => (derived(&g), times(weight, &s.sub(&u, k))),
        };
        image.iter().zip(&g).map(|(own, c)| own.sub(&eigenvalue.mul(c, k), k)).collect()
    });
    // The half-turn is x ↦ −(s·x + 2u)/(2x + s).
    let at_image = |[x, z]: &[Polynomial; 2]| {
        let (top, bottom) =
            (times(-1, &s.mul(x, k)).add_product(&times(-2, &u), z, k), times(2, x).add_product(&s, z, k));
        MPoly::of_powers(
            &Vec::from_iter(f.iter().zip((0..=n).rev()).map(|(c, i)| c.mul(&bottom.pow(i, k), k))),
            &top,
            k,
        )
    };
    roots.iter().filter(|_| m.is_multiple_of(2)).map(at_image).chain(killed).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Poly;
    use crate::curves::curve::{Form, Mobius};
    use crate::testing::*;

    /// x ↦ (x − 2)/(x − 7) takes the axis to the roots of x² − 9x + 14.
    #[test]
    fn an_axis_solves_just_the_systems_of_its_rotations() {
        let k = &AnyField::Finite(field(10007, 1));
        let cases = [
            (&[-4, 0, 0, 0, 3, 0, 0, 0, 1][..], &[(2, 0), (4, 0)][..]),
            (&[0, -4, 0, 0, 3, 0, 0, 1, 0], &[(3, 1)]),
            (&[0, 5, 0, 0, 0, 0, 0, 0, 1], &[(7, 0)]),
            (&[0, -6, 0, 3, 0, 2, 0, 1, 0], &[(2, 1)]),
        ];
        for (coefficients, expected) in cases {
            let form = Form::new(Poly::new(coefficients.iter().map(|c| k.integer(*c)).collect(), k), 8);
            let family = FamilyForm::constant(&form.substitute(&Mobius::integers([1, -2, 1, -7], k), k), k);
            let is_solved = |(m, branched): &(usize, usize)| {
                let equations = about_axis(&family, *m, *branched, &rational_roots(&family));
                let points: &[[i64; 2]] = if *m == 7 { &[[2, 7], [7, 2]] } else { &[[-9, 14]] };
                points
                    .iter()
                    .any(|point| equations.iter().all(|f| k.is_zero(&f.evaluate(&point.map(|c| k.integer(c)), k))))
            };
            assert_eq!(
                Vec::from_iter([(2, 0), (2, 1), (3, 1), (4, 0), (7, 0), (8, 0)].into_iter().filter(is_solved)),
                expected
            );
        }
    }
}
