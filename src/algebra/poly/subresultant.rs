//! Subresultants without fractions (Cohen, *A Course in Computational Algebraic Number Theory*, section 3.3), and interpolation.

use super::dense::Poly;
use crate::algebra::field::Field;
use crate::stop;

impl<K: Field> Poly<K> {
    /// The remainder of lc(b)^(deg a − deg b + 1)·a by b.
    fn pseudo_remainder(&self, divisor: &Self, k: &K) -> Self {
        let (mut rest, (leading, lower)) = (self.0.clone(), divisor.0.split_last().expect("the divisor is not zero"));
        while let Some(start) = rest.len().checked_sub(divisor.0.len()) {
            stop::check();
            let top = rest.pop().expect("the dividend is the longer");
            for (i, c) in rest.iter_mut().enumerate() {
                *c = if i < start { k.mul(c, leading) } else { k.cross(c, leading, &top, &lower[i - start]) };
            }
        }
        Self::new(rest, k)
    }

    /// For a polynomial and one of no higher degree that is not zero: a multiple of their gcd, and the leading coefficient of their
    /// subresultant of that degree. The subresultants of lower degree are 0.
    pub fn last_subresultant(&self, other: &Self, k: &K) -> (Self, K::Elem) {
        let (mut a, mut b, mut g, mut h) = (self.clone(), other.clone(), k.one(), k.one());
        let mut degrees = vec![a.degree()];
        while !b.is_zero() {
            degrees.push(b.degree());
            let drop = (a.degree() - b.degree()) as u64;
            let power = k.pow(&h, drop);
            let next = if b.degree() == 0 {
                Self::zero()
            } else {
                a.pseudo_remainder(&b, k).scale(&k.inv(&k.mul(&g, &power)), k)
            };
            (g, a, b) = (b.leading(k), b, next);
            h = k.div(&k.mul(&k.pow(&g, drop), &h), &power);
        }
        let swaps: usize = degrees.windows(2).map(|pair| (pair[0] - a.degree()) * (pair[1] - a.degree())).sum();
        (a, if swaps % 2 == 1 { k.neg(&h) } else { h })
    }

    /// Of a monic polynomial, and the values of one of lower degree: their resultant.
    pub fn product_at_roots(&self, other: &Self, k: &K) -> K::Elem {
        let last = (!other.is_zero()).then(|| self.last_subresultant(other, k));
        last.filter(|(common, _)| common.degree() == 0).map_or_else(|| k.zero(), |(_, resultant)| resultant)
    }

    /// The polynomial of least degree with these values at distinct points, by Newton's divided differences.
    pub fn interpolating(points: &[K::Elem], mut values: Vec<K::Elem>, k: &K) -> Self {
        for step in 1..points.len() {
            stop::check();
            for i in (step..points.len()).rev() {
                values[i] = k.div(&k.sub(&values[i], &values[i - 1]), &k.sub(&points[i], &points[i - step]));
            }
        }
        let with_term =
            |sum: Self, (point, value)| sum.mul(&Self::linear(point, k), k).add(&Self::constant(value, k), k);
        points.iter().zip(values).rev().fold(Self::zero(), with_term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::prime::Word;
    use crate::algebra::{FiniteField, Ring};

    fn determinant(rows: &[Vec<u64>], k: &Word) -> u64 {
        let minor = |i: usize| {
            Vec::from_iter(rows.iter().enumerate().filter(|(j, _)| *j != i).map(|(_, row)| row[1..].to_vec()))
        };
        let terms = (0..rows.len()).filter(|i| !k.is_zero(&rows[*i][0])).map(|i| {
            k.mul(&k.mul(&rows[i][0], &k.integer(if i % 2 == 0 { 1 } else { -1 })), &determinant(&minor(i), k))
        });
        terms.fold(k.natural(rows.is_empty().into()), |sum, term| k.add(&sum, &term))
    }

    /// Over so small a field, degrees are often skipped.
    #[test]
    fn the_coefficient_is_a_minor_of_sylvesters_matrix() {
        let (k, rng) = (&Word::new(5), &mut fastrand::Rng::with_seed(1));
        for _ in 0..500 {
            let (m, n) = (rng.usize(4..6), rng.usize(1..5));
            let [a, b] = [m, n].map(|degree| {
                let leading = k.natural(rng.u64(1..5));
                Poly::new((0..degree).map(|_| k.random(rng)).chain([leading]).collect(), k)
            });
            let (common, coefficient) = a.last_subresultant(&b, k);
            assert_eq!(common.monic(k), a.gcd(&b, k));
            let d = common.degree();
            let row = |f: &Poly<Word>, shift: usize| {
                (d..m + n - d).rev().map(|i| i.checked_sub(shift).map_or(k.zero(), |i| f.coefficient(i, k))).collect()
            };
            let rows = (0..n - d).rev().map(|shift| row(&a, shift)).chain((0..m - d).rev().map(|shift| row(&b, shift)));
            assert_eq!(coefficient, determinant(&Vec::from_iter(rows), k), "{a:?} {b:?}");
            let points = [0, 1, 2, 3, 4].map(|i| k.natural(i));
            assert_eq!(Poly::interpolating(&points, points.iter().map(|x| b.evaluate(x, k)).collect(), k), b);
        }
    }

    #[test]
    fn the_resultant_is_the_product_of_the_values_at_the_roots() {
        let (k, rng) = (&Word::new(7), &mut fastrand::Rng::with_seed(2));
        for _ in 0..200 {
            let roots = Vec::from_iter((0..rng.usize(1..6)).map(|_| k.random(rng)));
            let f = roots.iter().fold(Poly::one(k), |f, root| f.mul(&Poly::linear(root, k), k));
            let g = Poly::new(roots.iter().map(|_| k.random(rng)).collect(), k);
            assert_eq!(
                f.product_at_roots(&g, k),
                roots.iter().fold(k.one(), |all, root| k.mul(&all, &g.evaluate(root, k)))
            );
        }
    }
}
