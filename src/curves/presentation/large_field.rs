//! Short maps over a field K of high degree, found on their named roots alone.
//!
//! Elsewhere a short generator is sought in the field of a map, written on one generator over Q. Here a number in that field
//! would have thousands of digits in each of hundreds of coordinates. So the roots that are at hand are kept.

use super::length;
use super::poles::Poles;
use super::short_normal_form::scaling_to_normal_form;
use super::square_root::rational_scale;
use super::tower_map::TowerMap;
use crate::algebra::number::{NumberPoly, Tidy, Tower, TowerElem};
use crate::algebra::{Field, NumberField, Poly, Ring};
use crate::curves::curve::Mobius;
use crate::curves::kinds::Kind;
use crate::curves::lifting::group::Symmetry;
use crate::error::Result;

/// The tower K(r) for a monic irreducible polynomial, and a root of it. The letter is an integer without needless factors.
pub fn tower_of_root(f: &NumberPoly, k: &NumberField) -> (Tower, TowerElem) {
    let (mut ring, Tidy { shift, scale, polynomial }) = (Tower::new(k), Tidy::new(f, &[], k));
    let letter = ring.adjoin(&polynomial.map(&ring, |c| ring.scalar(c)));
    let root = ring.add(&ring.mul(&letter, &ring.scalar(&k.inv(&scale))), &ring.scalar(&shift));
    (ring, root)
}

impl TowerMap {
    /// One of the two maps above Φ·M·Φ⁻¹, where M multiplies F∘Φ by `multiplier`.
    pub fn conjugated(
        matrix: &Mobius<Tower>,
        multiplier: &TowerElem,
        frame: &Mobius<Tower>,
        weight: usize,
        ring: &Tower,
    ) -> Self {
        let ring = &mut ring.clone();
        let height = ring.height();
        let own = factor_on_y(matrix, multiplier, weight, ring);
        let e = ring.mul(&own, &ring.pow(&frame.determinant(ring), weight as u64));
        let short = Self::new(&matrix.conjugate_by(frame, ring), &e, weight, ring);
        Self { has_both_signs: ring.height() > height, ..short }.with_positive_e()
    }
}

/// A square root of the multiplier μ. The ring gains a letter if it has none.
fn factor_on_y(matrix: &Mobius<Tower>, multiplier: &TowerElem, weight: usize, ring: &mut Tower) -> TowerElem {
    let quotient = |a: &TowerElem, b: &TowerElem| ring.try_div(a, b).expect("the tower is a field");
    // If Mᵐ = c, then μᵐ = c²ⁿ. For an odd m that shows a root.
    let (order, scalar) = matrix.order(ring);
    if order % 2 == 1 {
        return quotient(&ring.pow(&scalar, weight as u64), &ring.pow(multiplier, order as u64 / 2));
    }
    // μ is a root of unity times det(M)ⁿ. For t ↦ λ/t that determinant is a radical, and else it is close to the square of the trace.
    let outside = ring.pow(&matrix.determinant(ring), weight as u64 / 2);
    let inside = quotient(multiplier, &ring.square(&outside));
    let divisors = match &matrix.0 {
        [zero, lambda, ..] if ring.is_zero(zero) => Vec::from_iter(ring.powers(lambda).take(ring.degree())),
        _ => vec![ring.one(), matrix.trace(ring)],
    };
    let candidate = |divisor: &TowerElem| {
        let radicand = ring.try_div(&inside, &ring.square(divisor))?;
        let scale = ring.scalar(&rational_scale(&radicand));
        Some((quotient(divisor, &scale), ring.mul(&radicand, &ring.square(&scale))))
    };
    let rank = |(_, radicand): &(TowerElem, TowerElem)| (radicand.len() > 1, length::of_element(radicand, ring));
    let (factor, radicand) = divisors.iter().filter_map(candidate).min_by_key(rank).expect("1 is a divisor");
    let root = square_root_in(ring, radicand);
    ring.mul(&ring.mul(&outside, &factor), &root)
}

/// The tower stays a field.
fn square_root_in(ring: &mut Tower, x: TowerElem) -> TowerElem {
    ring.square_root(&x).unwrap_or_else(|| ring.adjoin_square_root(x))
}

/// With the rotations about the poles, this map generates a group that is not cyclic. It is written down in the coordinate
/// of the normal form, so no orbit is factored.
pub fn second_generator(symmetry: &Symmetry, poles: &Poles) -> Result<TowerMap> {
    let (named, pattern) = (&poles.field, &poles.axis.pattern);
    let ring = &mut named.tower.clone();
    let (scaling, matrix) = match symmetry.family.kind {
        Kind::Dihedral(n) => {
            let lambda = ring.adjoin(&named.written_polynomial(&poles.equation_of_reflection(n)?));
            (Mobius::identity(ring), Mobius([ring.zero(), lambda, ring.one(), ring.zero()]))
        }
        kind => (scaling_to_normal_form(symmetry, poles, ring)?, polyhedral_turn(kind, ring)),
    };
    let pattern = pattern.map(ring, |c| named.written(c));
    let value = |vector: &[TowerElem; 2]| pattern.evaluate(&scaling.apply_to_vector(vector, ring), ring);
    let ratio = |point| ring.try_div(&value(&matrix.apply_to_vector(&point, ring)), &value(&point));
    let multiplier = (0..).find_map(|t| ratio([ring.natural(t), ring.one()])).expect("some t is no branch point");
    let frame = poles.axis.frame.map(|c| named.written(c)).compose(&scaling, ring);
    Ok(TowerMap::conjugated(&matrix, &multiplier, &frame, pattern.degree / 2, ring))
}

/// For S4, t ↦ (1 + t)/(1 − t). For A4, t ↦ (t + i)/(t − i). For A5, t ↦ (w − ζt)/(wζt + 1), where ζ⁵ = 1 and w = ζ + ζ⁴.
/// The last two have an odd order, so no map needs more than three letters.
fn polyhedral_turn(kind: Kind, ring: &mut Tower) -> Mobius<Tower> {
    match kind {
        Kind::Tetrahedral => {
            let i = square_root_in(ring, ring.integer(-1));
            Mobius([ring.one(), i.clone(), ring.one(), ring.neg(&i)])
        }
        Kind::Icosahedral => {
            let zeta = fifth_root_of_unity(ring);
            let w = ring.add(&zeta, &ring.pow(&zeta, 4));
            Mobius([ring.neg(&zeta), w.clone(), ring.mul(&w, &zeta), ring.one()])
        }
        _ => Mobius::integers([1, 1, -1, 1], ring),
    }
}

/// The only proper subfield of Q(ζ) but Q is Q(√5), and there 4ζ = s + √(s² − 16), for s = √5 − 1.
fn fifth_root_of_unity(ring: &mut Tower) -> TowerElem {
    let Some(root_of_five) = ring.square_root(&ring.natural(5)) else {
        return ring.adjoin(&Poly::new(vec![ring.one(); 5], ring));
    };
    let s = ring.sub(&root_of_five, &ring.one());
    let root = square_root_in(ring, ring.sub(&ring.square(&s), &ring.natural(16)));
    ring.try_div(&ring.add(&s, &root), &ring.natural(4)).expect("4 is a unit")
}
