//! The factor e of a map, from its square: in the field of the matrix, or a multiple of the root of a short number.

use super::length;
use super::named_field::NamedField;
use crate::algebra::number::TowerElem;
use crate::algebra::{Field, Number, NumberField, Poly, Ring};
use crate::curves::lifting::Matrix;

/// A radicand of at most this length is not worth lattice reduction.
const SHORT_ENOUGH: usize = 6;
/// Above this degree over Q, it takes seconds.
const REDUCTION_DEGREE: usize = 8;
/// A rational radicand is preferred to one that is this much shorter.
const RATIONAL_BONUS: usize = 6;

/// The number factor·√radicand. The radicand is 1, or no square.
pub struct SquareRoot {
    pub factor: Number,
    pub radicand: Number,
}

impl SquareRoot {
    /// A root of x ≠ 0. The radicand is x times a square: one of the `cofactors`, if that makes it short.
    pub fn new(x: &Number, cofactors: &[Number], named: &NamedField) -> Self {
        let l = named.field();
        let length = |radicand: &Number| length::of_element(&named.written(radicand), &named.tower);
        // Each candidate is (t, x·t²).
        let candidate = |t: &Number| {
            let scale = rational_scale(&named.written(&l.mul(x, &l.square(t))));
            let t = l.mul(t, &scale);
            (l.mul(x, &l.square(&t)), t)
        };
        let rank = |(radicand, _): &(Number, Number)| {
            let bonus = if radicand.is_rational() { 0 } else { RATIONAL_BONUS };
            (*radicand != l.one(), length(radicand) + bonus, radicand.is_negative())
        };
        let usable = std::iter::once(l.one()).chain(cofactors.iter().filter(|t| !l.is_zero(t)).cloned());
        let mut best = usable.map(|t| candidate(&t)).min_by_key(rank).expect("1 is a cofactor");
        if let Some(root) = l.square_root(&best.0) {
            return Self { factor: l.div(&root, &best.1), radicand: l.one() };
        }
        if !best.0.is_rational() && l.degree() <= REDUCTION_DEGREE && length(&best.0) > SHORT_ENOUGH {
            let more = towards_rational(&best.0, l).or_else(|| by_lattice_reduction(&best.0, l));
            best = more
                .map(|t| candidate(&l.mul(&t, &best.1)))
                .into_iter()
                .chain([best])
                .min_by_key(rank)
                .expect("there is one");
        }
        Self { factor: l.inv(&best.1), radicand: best.0 }
    }
}

/// A t for which μ·t² is likely to be short, where a matrix M multiplies a form of degree 2·weight by μ.
///
/// Let the two forms be F∘A and d·F∘B, with integral A and B. The integral multiple of M is adj(B)·A. It has the determinant
/// det A·det B, and the multiplier d·(det B)^(2·weight). So det A is the denominator of their quotient, and that gives det B.
pub fn cofactor_of_matrix(matrix: &Matrix, multiplier: &Number, weight: usize, k: &NumberField) -> Number {
    let scale = k.small_denominator(&matrix.0);
    let determinant = k.mul(&matrix.determinant(k), &k.square(&scale));
    let of_source = k.small_denominator(&[k.div(&k.mul(multiplier, &k.pow(&scale, 2 * weight as u64)), &determinant)]);
    k.pow(&k.div(&k.mul(&scale, &of_source), &determinant), weight as u64)
}

/// A short number that is the multiplier of a matrix times a square.
pub fn short_radicand(matrix: &Matrix, multiplier: &Number, weight: usize, k: &NumberField) -> Number {
    SquareRoot::new(multiplier, &[cofactor_of_matrix(matrix, multiplier, weight, k)], &NamedField::of(k)).radicand
}

/// The rational s for which x·s² has integer coordinates on the named roots, and no square is seen to divide them.
pub fn rational_scale(x: &TowerElem) -> Number {
    let q = &NumberField::rationals();
    let coordinates: Vec<_> = x.iter().flat_map(Number::coordinates).collect();
    q.integral_scale(&Poly::power_minus(2, vec![q.content(&Number::from_coordinates(&coordinates))], q), &[])
}

/// A t for which x·t² is rational. In a field of odd degree, a rational number is its own norm up to squares. So the
/// norm of x is the only candidate.
fn towards_rational(x: &Number, l: &NumberField) -> Option<Number> {
    let norm = (l.degree() % 2 == 1).then(|| l.neg(&l.characteristic_polynomial(x).coefficient(0, l)))?;
    l.square_root(&l.div(&norm, x))
}

/// The t of a small integer s + t·√x.
fn by_lattice_reduction(x: &Number, l: &NumberField) -> Option<Number> {
    let scale = l.clearing([x]);
    let small = l.small_integers(&Poly::power_minus(2, vec![l.mul(x, &l.square(&scale))], l), &[]);
    small.iter().find(|g| g.degree() == 1).map(|g| l.mul(&g.leading(l), &scale))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn a_square_comes_out_from_under_the_root() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &number_fields()[..4] {
            for inside in [1, 7] {
                let x = k.times(inside, &k.square(&random_number(k, 10, rng)));
                let SquareRoot { factor, radicand } = SquareRoot::new(&x, &[], &NamedField::of(k));
                assert_eq!(k.mul(&k.square(&factor), &radicand), x);
                assert!(radicand.bits() < 10 && (radicand == k.one()) == (inside == 1));
            }
        }
    }
}
