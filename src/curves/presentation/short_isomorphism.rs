//! An isomorphism between twists, on short roots and on one short generator over Q.

use super::named_field::NamedField;
use super::tower_map::TowerMap;
use crate::algebra::Ring;
use crate::algebra::number::Overfield;
use crate::curves::lifting::Map;
use crate::curves::lifting::group::Partial;

/// The shortest of some isomorphisms, of which there must be one; and that map in its field Q(z).
pub fn short_isomorphism(candidates: &[Partial], weight: usize) -> (TowerMap, Overfield, Map) {
    let shortened = |Partial { over, image, matrix, multiplier }: &Partial| {
        TowerMap::above(matrix, multiplier, weight, (&NamedField::of(&over.base), over), std::slice::from_ref(image))
    };
    let short = candidates.iter().map(shortened).min_by_key(TowerMap::length).expect("there is a candidate");
    let (over, roots) = short.tower.as_field();
    let l = &over.field;
    // With r⁵ = 2 and s² = 2, one of the rⁱ·s is a multiple of a tenth root of 2.
    let (first, last) = (&roots[0], &roots[roots.len() - 1]);
    let products = l.powers(first).take(short.tower.equation(0).degree().min(12)).map(|power| l.mul(&power, last));
    let simpler = Overfield::simplifying(l, &products.chain([l.add(first, last)]).collect::<Vec<_>>());
    let map = short.map.map(&simpler.field, |x| simpler.raise(&short.tower.value(x, &over, &roots)));
    (short, over.followed_by(&simpler), map)
}
