//! One map over a field K of high degree, found on its named roots alone.
//!
//! Short generators are sought in the field of the map, on one generator over Q. If K has a high degree, a number there
//! has thousands of digits in each of hundreds of coordinates. So the root that is at hand is kept.

use super::binomial::factor_of_binomial;
use super::frame::Poles;
use super::length;
use super::short_group::ensure_short_degree;
use super::short_map::ShortMap;
use super::short_normal_form::scaling_to_normal_form;
use super::square_root::rational_scale;
use crate::algebra::number::{NumberPoly, Tidy, Tower, TowerElem};
use crate::algebra::{Field, NumberField, Ring};
use crate::curve::Mobius;
use crate::error::Result;
use crate::kinds::Kind;
use crate::lifting::group::Symmetry;

/// The tower K(r) for a monic irreducible polynomial, and a root of it. The letter is an integer without needless factors.
pub fn tower_of_root(f: &NumberPoly, k: &NumberField) -> (Tower, TowerElem) {
    let (mut ring, Tidy { shift, scale, polynomial }) = (Tower::new(k), Tidy::new(f, &[], k));
    let letter = ring.adjoin(&polynomial.map(&ring, |c| ring.scalar(c)));
    let root = ring.add(&ring.mul(&letter, &ring.scalar(&k.inv(&scale))), &ring.scalar(&shift));
    (ring, root)
}

impl ShortMap {
    /// One of the two maps above Φ·M·Φ⁻¹, where M multiplies F∘Φ by `multiplier`.
    pub fn conjugated(
        matrix: &Mobius<Tower>,
        multiplier: &TowerElem,
        frame: &Mobius<Tower>,
        weight: usize,
        ring: &Tower,
    ) -> Self {
        // The multiplier is a root of unity times det(M)ⁿ, and det M is close to the square of the trace, or of a radical.
        let outside = ring.pow(&matrix.determinant(ring), weight as u64 / 2);
        let inside = ring.try_div(multiplier, &ring.square(&outside)).expect("the matrix is invertible");
        let last = ring.height().checked_sub(1).map_or(ring.one(), |letter| ring.root(letter));
        let powers = if ring.is_zero(&matrix.0[0]) { ring.degree() } else { 1 };
        let candidate = |divisor: TowerElem| {
            let radicand = ring.try_div(&inside, &ring.square(&divisor))?;
            let scale = ring.scalar(&rational_scale(&radicand));
            Some((ring.try_div(&divisor, &scale)?, ring.mul(&radicand, &ring.square(&scale))))
        };
        let (factor, radicand) = (ring.powers(&last).take(powers).chain([matrix.trace(ring)]))
            .filter_map(candidate)
            .min_by_key(|(_, radicand)| (radicand.len() > 1, length::of_element(radicand, ring)))
            .expect("1 is a divisor");

        let (root, ring) = (ring.square_root(&radicand), &mut ring.clone());
        let has_both_signs = root.is_none();
        let root = root.unwrap_or_else(|| ring.adjoin_square_root(radicand));
        let of_frame = ring.pow(&frame.determinant(ring), weight as u64);
        let e = ring.mul(&ring.mul(&outside, &factor), &ring.mul(&root, &of_frame));
        Self { has_both_signs, ..Self::new(&matrix.conjugate_by(frame, ring), &e, weight, ring) }.with_positive_e()
    }
}

/// With the rotations about the poles, this map generates a group that is not cyclic. It is written down in the coordinate
/// of the normal form, so no orbit is factored.
pub fn second_generator(symmetry: &Symmetry, poles: &Poles) -> Result<ShortMap> {
    let (named, pattern) = (&poles.field, &poles.pattern);
    let ring = &mut named.tower.clone();
    let (scaling, matrix) = match symmetry.family.kind {
        Kind::Dihedral(n) => {
            let equation = factor_of_binomial(n, &poles.power_of_reflections()?, named.field());
            ensure_short_degree(equation.degree() * named.field().degree())?;
            let lambda = ring.adjoin(&named.written_polynomial(&equation));
            (Mobius::identity(ring), Mobius([ring.zero(), lambda, ring.one(), ring.zero()]))
        }
        kind => (scaling_to_normal_form(symmetry, poles, ring)?, polyhedral_turn(kind, ring)),
    };
    let pattern = pattern.map(ring, |c| named.written(c));
    let value = |vector: &[TowerElem; 2]| pattern.evaluate(&scaling.apply_to_vector(vector, ring), ring);
    let ratio = |point| ring.try_div(&value(&matrix.apply_to_vector(&point, ring)), &value(&point));
    let multiplier = (0..).find_map(|t| ratio([ring.natural(t), ring.one()])).expect("some t is no branch point");
    let frame = poles.frame.map(|c| named.written(c)).compose(&scaling, ring);
    Ok(ShortMap::conjugated(&matrix, &multiplier, &frame, pattern.degree / 2, ring))
}

/// For A4, t ↦ (t + i)/(t − i). For S4, t ↦ (1 + t)/(1 − t). For A5, t ↦ (w − t)/(wt + 1), where w² + w = 1.
fn polyhedral_turn(kind: Kind, ring: &mut Tower) -> Mobius<Tower> {
    let mut root = |square: i64| {
        let square = ring.integer(square);
        ring.square_root(&square).unwrap_or_else(|| ring.adjoin_square_root(square))
    };
    match kind {
        Kind::Tetrahedral => {
            let i = root(-1);
            Mobius([ring.one(), i.clone(), ring.one(), ring.neg(&i)])
        }
        Kind::Icosahedral => {
            let root_of_five = root(5);
            let twice_w = ring.sub(&root_of_five, &ring.one());
            Mobius([ring.integer(-2), twice_w.clone(), twice_w, ring.integer(2)])
        }
        _ => Mobius::integers([1, 1, -1, 1], ring),
    }
}
