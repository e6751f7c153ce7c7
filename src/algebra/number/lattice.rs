//! A lattice of integer vectors that is cut down by one congruence at a time, and kept reduced.
//!
//! Each step changes the basis by a matrix of small numbers, which LLL finds in floating point
//! (Schnorr and Euchner, *Lattice basis reduction*, Math. Programming 66, 1994). The basis itself is
//! exact. Rounding can only leave it longer than it might be, and no proof assumes that it is short.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::order::{Vector, unit_vector};
use super::place::Place;
use crate::algebra::integer::nearest;
use crate::algebra::{Field, Ring};
use crate::stop;

const LOVASZ_CONSTANT: f64 = 0.9;
/// A projection whose square is below this part of that of the vector is lost in rounding.
const NOISE: f64 = 1e-16;

pub struct Lattice {
    /// The shortest comes first, roughly.
    pub basis: Vec<Vec<IBig>>,
}

/// Σ cᵢ·vᵢ.
pub fn combination<'a>(coefficients: &[i128], values: impl Iterator<Item = &'a IBig>) -> IBig {
    coefficients.iter().zip(values).filter(|(c, _)| **c != 0).map(|(c, value)| value * *c).sum()
}

impl Lattice {
    /// All of Zⁿ.
    pub fn whole(n: usize) -> Self {
        Self { basis: (0..n).map(|i| unit_vector(i, n)).collect() }
    }

    /// Passes to the kernel of a map to GF(p) that has these values on the basis, not all zero.
    /// Gives the new basis in terms of the old.
    pub fn impose(&mut self, values: &[u64], place: &Place) -> Vec<Vec<i128>> {
        let (k, n) = (place.word(), values.len());
        let pivot = values.iter().position(|value| *value != 0).expect("the map is not zero");
        let scale = k.neg(&k.inv(&values[pivot]));
        let mut rows = identity_rows(n);
        for (i, row) in rows.iter_mut().enumerate() {
            row[pivot] = i128::from(if i == pivot { place.p } else { place.residue(k.mul(&values[i], &scale)) });
        }
        reduce(&mut rows, &approximation(&self.basis));
        self.basis = transformed(&rows, &self.basis);
        rows
    }
}

pub fn identity_rows(n: usize) -> Vec<Vec<i128>> {
    (0..n).map(|i| (0..n).map(|j| i128::from(i == j)).collect()).collect()
}

pub fn transformed(rows: &[Vec<i128>], basis: &[Vector]) -> Vec<Vector> {
    let combined =
        |row: &Vec<i128>| (0..basis[0].len()).map(|j| combination(row, basis.iter().map(|b| &b[j]))).collect();
    rows.iter().map(combined).collect()
}

/// The basis in floating point, up to a common factor.
pub fn approximation(basis: &[Vector]) -> Vec<Vec<f64>> {
    const KEPT_BITS: usize = 300;
    let longest = basis.iter().flatten().map(BitTest::bit_len).max().unwrap_or(0);
    let approximate = |n: &IBig| (n >> longest.saturating_sub(KEPT_BITS)).to_f64().value();
    basis.iter().map(|vector| vector.iter().map(approximate).collect()).collect()
}

/// In four running sums, which the processor adds at once.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sums =
        a_blocks.iter().zip(b_blocks).fold([0.0; 4], |sums, (a, b)| std::array::from_fn(|i| sums[i] + a[i] * b[i]));
    sums.into_iter().chain(a_rest.iter().zip(b_rest).map(|(a, b)| a * b)).sum()
}

pub fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t += factor * s);
}

/// Subtracts a multiple of another row. If that would overflow, it leaves the row as it is and says so.
fn subtract_multiple(row: &mut [i128], factor: i128, other: &[i128]) -> bool {
    let difference = |own: &i128, other: &i128| own.checked_sub(factor.checked_mul(*other)?);
    let fits = row.iter().zip(other).all(|(own, other)| difference(own, other).is_some());
    if fits {
        row.iter_mut().zip(other).for_each(|(own, other)| *own = own.wrapping_sub(factor.wrapping_mul(*other)));
    }
    fits
}

/// LLL on the vectors Σⱼ row\[j\]·metric\[j\]. It stops short of an overflow, and the rows span what they did.
pub fn reduce(rows: &mut [Vec<i128>], metric: &[Vec<f64>]) {
    reduce_images(rows, metric[0].len(), |row, vector| {
        vector.fill(0.0);
        row.iter().zip(metric).filter(|(c, _)| **c != 0).for_each(|(c, b)| add_multiple(vector, *c as f64, b));
    });
}

/// LLL on the images of the rows under a linear map to vectors of this length. It gives about the squared lengths of
/// the orthogonalised vectors.
pub fn reduce_images(rows: &mut [Vec<i128>], length: usize, image: impl Fn(&[i128], &mut [f64])) -> Vec<f64> {
    let n = rows.len();
    let mut vector = vec![0.0; length];
    let mut vectors = vec![vector.clone(); n];
    let mut orthogonal = vectors.clone();
    let mut norms = vec![0.0; n];
    let mut i = 0;
    // Exact arithmetic would need far fewer steps; the cap guards against rounding going in circles.
    for _ in 0..2000 * n * n {
        if i == n {
            break;
        }
        stop::check();
        image(&rows[i], &mut vector);
        let (earlier, [row, ..]) = rows.split_at_mut(i) else { unreachable!("i is below n") };
        let mut needs_fresh_vector = false;
        let noise = NOISE * dot(&vector, &vector);
        for j in (0..i).rev() {
            let projection = dot(&vector, &orthogonal[j]) / norms[j];
            if projection.abs() > 0.51 && projection * projection * norms[j] > noise {
                let factor = projection.round();
                if !subtract_multiple(row, nearest(factor), &earlier[j]) {
                    return norms;
                }
                add_multiple(&mut vector, -factor, &vectors[j]);
                needs_fresh_vector = true;
            }
        }
        if needs_fresh_vector {
            continue;
        }
        vectors[i].copy_from_slice(&vector);
        let mut last_projection = 0.0;
        for j in 0..i {
            last_projection = dot(&vector, &orthogonal[j]) / norms[j];
            add_multiple(&mut vector, -last_projection, &orthogonal[j]);
        }
        norms[i] = dot(&vector, &vector);
        orthogonal[i].copy_from_slice(&vector);
        if i > 0 && norms[i] < (LOVASZ_CONSTANT - last_projection * last_projection) * norms[i - 1] {
            rows.swap(i - 1, i);
            i -= 1;
        } else {
            i += 1;
        }
    }
    norms
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_that_would_overflow_changes_nothing() {
        let mut row = [5, 7];
        assert!(!subtract_multiple(&mut row, 1 << 100, &[1, 1 << 40]));
        assert_eq!(row, [5, 7]);
        assert!(subtract_multiple(&mut row, 2, &[1, 4]));
        assert_eq!(row, [3, -1]);
    }

    /// In exact fractions: the basis stays in the kernel, has the kernel's index, is size-reduced, and meets Lovász's
    /// condition.
    #[test]
    fn each_congruence_leaves_a_reduced_basis_of_its_kernel() {
        use crate::algebra::{Number, NumberField};
        let (q, rng) = (&NumberField::rationals(), &mut fastrand::Rng::with_seed(1));
        let fraction = |top: i64| q.div(&q.integer(top), &q.integer(100));
        for n in [2, 3, 5, 8] {
            let (mut lattice, mut index) = (Lattice::whole(n), q.one());
            for place in q.places().take(4) {
                let map: Vec<_> = (0..n).map(|_| rng.i128(1..1 << 60)).collect();
                let value = |vector: &Vector| place.integer(&combination(&map, vector.iter()));
                lattice.impose(&lattice.basis.iter().map(value).collect::<Vec<_>>(), &place);
                assert!(lattice.basis.iter().all(|vector| value(vector) == 0));
                index = q.times(place.p as usize, &index);

                // Gram and Schmidt's vectors bᵢ*, with their squares.
                let mut orthogonal: Vec<(Vec<Number>, Number)> = Vec::new();
                for vector in &lattice.basis {
                    let (mut vector, mut mu) = (Vec::from_iter(vector.iter().cloned().map(Number::integer)), q.zero());
                    for (earlier, square) in &orthogonal {
                        mu = q.div(&q.dot(vector.iter().zip(earlier)), square);
                        assert!(q.sub(&q.square(&mu), &fraction(27)).is_negative());
                        vector.iter_mut().zip(earlier).for_each(|(c, e)| *c = q.sub(c, &q.mul(&mu, e)));
                    }
                    let square = q.dot(vector.iter().zip(&vector));
                    let least =
                        orthogonal.last().map(|(_, before)| q.mul(before, &q.sub(&fraction(89), &q.square(&mu))));
                    assert!(least.is_none_or(|least| q.sub(&least, &square).is_negative()));
                    orthogonal.push((vector, square));
                }
                assert_eq!(
                    orthogonal.iter().fold(q.one(), |product, (_, square)| q.mul(&product, square)),
                    q.square(&index)
                );
            }
        }
    }
}
