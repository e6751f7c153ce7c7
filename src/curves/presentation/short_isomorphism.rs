//! An isomorphism between twists, on short roots and on one short generator over Q.

use super::named_field::NamedField;
use super::tower_map::TowerMap;
use crate::algebra::number::Overfield;
use crate::algebra::{Number, Ring};
use crate::curves::lifting::Map;
use crate::curves::lifting::group::Partial;

/// The shortest of some isomorphisms, of which there must be one. In a large field each costs seconds, and the first is taken.
pub fn short_isomorphism(candidates: &[Partial], weight: usize) -> TowerMap {
    let shortened = |Partial { over, image, matrix, multiplier }: &Partial| {
        TowerMap::above(matrix, multiplier, weight, (&NamedField::of(&over.base), over), std::slice::from_ref(image))
    };
    let count = if candidates[0].over.field.has_high_degree() { 1 } else { candidates.len() };
    candidates[..count].iter().map(shortened).min_by_key(TowerMap::length).expect("there is a candidate")
}

/// A map in its field Q(z), unless an element of that would have more than `longest` bits.
pub fn in_one_field(short: &TowerMap, longest: usize) -> Option<(Overfield, Map)> {
    let (tower, n) = (&short.tower, short.tower.degree() * short.tower.base.degree());
    let bits_of_root = |letter: usize| {
        let equation = tower.equation(letter);
        equation.coefficients().iter().flatten().map(Number::bits).max().unwrap_or(0) / equation.degree()
    };
    // In degree n, the n coordinates on a generator of h bits have about n²·h bits each.
    if n.saturating_pow(3).saturating_mul((0..tower.height()).map(bits_of_root).max().unwrap_or(0)) > longest {
        return None;
    }
    let (over, roots) = short.tower.as_field();
    let l = &over.field;
    // With r⁵ = 2 and s² = 2, one of the rⁱ·s is a multiple of a tenth root of 2.
    let (first, last) = (&roots[0], &roots[roots.len() - 1]);
    let products = l.powers(first).take(short.tower.equation(0).degree().min(12)).map(|power| l.mul(&power, last));
    let simpler = Overfield::simplifying(l, &products.chain([l.add(first, last)]).collect::<Vec<_>>());
    let map = short.map.map(&simpler.field, |x| simpler.raise(&short.tower.value(x, &over, &roots)));
    Some((over.followed_by(&simpler), map))
}
