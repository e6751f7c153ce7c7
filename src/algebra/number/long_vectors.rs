//! LLL for independent vectors with long entries.
//!
//! It runs on each vector beside its row of the change of basis, and the weight of the vectors rises a little at a
//! time, so floating point always suffices (Novocin, Stehlé and Villard, *An LLL-reduction algorithm with quasi-linear
//! time complexity*, STOC 2011). On the way, some vectors can be far longer than others. Then they are reduced in
//! separate blocks.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::lattice::{add_multiple, approximation, dot, identity_rows, reduce, transformed};
use super::order::{Vector, combine, unit_vector};
use crate::algebra::Fit as _;
use crate::algebra::integer::nearest;

const STEP_BITS: usize = 14;
/// A vector that is this many bits longer than the one before it starts a block.
const GAP_BITS: usize = 32;
/// The bits of a floating-point number.
const MANTISSA_BITS: usize = 52;

fn bits(vector: &[IBig]) -> usize {
    vector.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

/// The vector over 2^bits, in floating point.
fn direction(vector: &[IBig]) -> Vec<f64> {
    let length = bits(vector);
    vector.iter().map(|c| ((c << 64) >> length).to_f64().value() / 2f64.powi(64)).collect()
}

/// Subtracts from each of `longer` about the nearest combination of `shorter`, as in Babai's nearest plane.
fn shorten(longer: &mut [Vector], shorter: &[Vector]) {
    let directions: Vec<_> = shorter.iter().map(|vector| direction(vector)).collect();
    let mut orthogonal: Vec<Vec<f64>> = Vec::new();
    for mut vector in directions.iter().cloned() {
        for earlier in &orthogonal {
            let projection = dot(&vector, earlier) / dot(earlier, earlier);
            add_multiple(&mut vector, -projection, earlier);
        }
        orthogonal.push(vector);
    }
    for vector in longer {
        let (mut rest, mut factors) = (direction(vector), vec![IBig::ZERO; shorter.len()]);
        for j in (0..shorter.len()).rev() {
            let gap = bits(vector).saturating_sub(bits(&shorter[j]));
            let known_bits = gap.min(MANTISSA_BITS);
            let unit = 2f64.powi(known_bits.fit());
            let factor = (unit * dot(&rest, &orthogonal[j]) / dot(&orthogonal[j], &orthogonal[j])).round();
            add_multiple(&mut rest, -factor / unit, &directions[j]);
            factors[j] = IBig::from(nearest(factor)) << (gap - known_bits);
        }
        vector.iter_mut().zip(combine(&factors, shorter)).for_each(|(c, part)| *c -= part);
    }
}

fn reduce_in_blocks(basis: &mut [Vector]) {
    basis.sort_by_cached_key(|vector| bits(vector));
    let mut start = 0;
    while start < basis.len() {
        let is_gap = |i: &usize| bits(&basis[*i]) > bits(&basis[i - 1]) + GAP_BITS;
        let end = (start + 1..basis.len()).find(is_gap).unwrap_or(basis.len());
        let (shorter, block) = basis[..end].split_at_mut(start);
        shorten(block, shorter);
        let mut rows = identity_rows(block.len());
        reduce(&mut rows, &approximation(block));
        block.clone_from_slice(&transformed(&rows, block));
        start = end;
    }
}

/// The matrix that reduces the vectors.
pub fn reducing_matrix(vectors: Vec<Vector>) -> Vec<Vector> {
    let (n, length) = (vectors.len(), vectors[0].len());
    let mut shift = vectors.iter().map(|vector| bits(vector)).max().unwrap_or(0);
    let with_row =
        |(i, vector): (usize, Vector)| [vector, unit_vector(i, n).iter().map(|c| c << shift).collect()].concat();
    let mut basis: Vec<_> = vectors.into_iter().enumerate().map(with_row).collect();
    while shift >= STEP_BITS && basis.iter().any(|b| bits(&b[..length]) <= bits(&b[length..]) + STEP_BITS) {
        shift -= STEP_BITS;
        basis.iter_mut().flat_map(|b| &mut b[length..]).for_each(|c| *c >>= STEP_BITS);
        reduce_in_blocks(&mut basis);
    }
    basis.iter().map(|b| b[length..].iter().map(|c| c >> shift).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The unit vectors in disguise, where the first two of the disguised vectors span the first two.
    #[test]
    fn vectors_of_very_different_lengths_are_reduced() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let mut vectors: Vec<Vector> = (0..6).map(|i| unit_vector(i, 6).iter().map(|c| c << 4000).collect()).collect();
        for (block, steps) in [(0, 4), (2, 150), (4, 400)] {
            for step in 0..steps {
                let (target, source) = (block + step % 2, block + 1 - step % 2);
                let mut factors: Vector = (0..6).map(|j| if j < block { rng.i8(..) } else { 0 }.into()).collect();
                (factors[target], factors[source]) = (IBig::ONE, rng.u8(1..).into());
                vectors[target] = combine(&factors, &vectors);
            }
        }
        for row in reducing_matrix(vectors.clone()) {
            assert!(bits(&combine(&row, &vectors)) <= 4002);
        }
    }
}
