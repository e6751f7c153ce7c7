//! One map over a field K of high degree, found on its named roots alone.
//!
//! Short generators are sought in the field of the map, on one generator over Q. If K has a high degree, a number there
//! has thousands of digits in each of hundreds of coordinates. So the root that is at hand is kept.

use super::length;
use super::short_map::ShortMap;
use super::square_root::rational_scale;
use crate::algebra::number::{NumberPoly, Tidy, Tower, TowerElem};
use crate::algebra::{Field, NumberField, Ring};
use crate::curve::Mobius;

/// The tower K(r) for a monic irreducible polynomial, and a root of it. The letter is an integer without needless factors.
pub fn tower_of_root(f: &NumberPoly, k: &NumberField) -> (Tower, TowerElem) {
    let (mut ring, Tidy { shift, scale, polynomial }) = (Tower::new(k), Tidy::new(f, &[], k));
    let letter = ring.adjoin(&polynomial.map(&ring, |c| ring.scalar(c)));
    let root = ring.add(&ring.mul(&letter, &ring.scalar(&k.inv(&scale))), &ring.scalar(&shift));
    (ring, root)
}

impl ShortMap {
    /// As [`Self::above`], for a matrix that generates the tower.
    pub fn above_in(matrix: &Mobius<Tower>, multiplier: &TowerElem, weight: usize, mut ring: Tower) -> Self {
        let divided = |a: &TowerElem, b: &TowerElem| ring.try_div(a, b);
        // The multiplier is a root of unity times det(M)ⁿ, and det M is close to the square of the trace, or of a radical.
        let outside = ring.pow(&matrix.determinant(&ring), weight as u64 / 2);
        let inside = divided(multiplier, &ring.square(&outside)).expect("the matrix is invertible");
        let last = ring.height().checked_sub(1).map_or(ring.one(), |letter| ring.root(letter));
        let divisors = ring.powers(&last).take(ring.degree()).chain([matrix.trace(&ring)]);
        let candidate = |divisor: TowerElem| {
            let radicand = divided(&inside, &ring.square(&divisor))?;
            let scale = ring.scalar(&rational_scale(&radicand));
            Some((divided(&divisor, &scale)?, ring.mul(&radicand, &ring.square(&scale))))
        };
        let (factor, radicand) = divisors
            .filter_map(candidate)
            .min_by_key(|(_, radicand)| (radicand.len() > 1, length::of_element(radicand, &ring)))
            .expect("1 is a divisor");

        let root = ring.square_root(&radicand);
        let has_both_signs = root.is_none();
        let root = root.unwrap_or_else(|| ring.adjoin_square_root(radicand));
        let e = ring.mul(&ring.mul(&outside, &factor), &root);
        Self { has_both_signs, ..Self::new(matrix, &e, weight, &ring) }.with_positive_e()
    }
}
