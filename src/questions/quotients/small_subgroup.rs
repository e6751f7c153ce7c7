//! A subgroup that stands for a group that is too large for its table.

use crate::algebra::groups::closure_within;
use crate::algebra::{AnyField, Gf, Ring};
use crate::curves::curve::{Chain, Map};
use crate::curves::kinds::Kind;
use crate::questions::maps::Group;

/// The subgroup has at most this order.
const SUBGROUP_ORDER: usize = 1024;
/// A larger 2-group has too many subgroups of its own.
const BINARY_SUBGROUP_ORDER: usize = 128;
/// It grows until so many maps would have made it larger than that.
const MOST_MISSES: usize = 6;

/// Of the conjugates of a translation, so many are tried.
const CONJUGATES: usize = 16;

/// Generators of a small subgroup, with the hyperelliptic involution. In a wild group it is as much as will fit of the stabiliser of a
/// point that a translation fixes.
pub fn generators_of_small_subgroup(group: &Group) -> Vec<Map<AnyField>> {
    let (any, h, kind) = (group.ends.k(), &group.ends.source.h, group.shape.kind());
    let involution = Map::identity(h.degree, any).opposite(h, any);
    let is_wild = kind.order().is_multiple_of(any.small_characteristic() as u64);
    let (AnyField::Finite(k), true) = (any, is_wild) else { return vec![involution] };
    let finite = |map: &Map<AnyField>| map.map(k, |c| c.finite().clone());
    let maps = Vec::from_iter(group.generators.iter().map(|map| finite(&map.entries)));
    let is_translation = |map: &Map<Gf>| map.matrix.parabolic_point(k).is_some();

    let mut generators = vec![finite(&involution)];
    if k.has_characteristic_two() && matches!(kind, Kind::Affine { .. }) {
        // With one branch point there may be 4g² translations, and a stabiliser chain would hold a map for each.
        let conjugate = |map: &Map<Gf>| Some(maps[0].compose(map, k).compose(&maps[0].inverse(k), k).normalised(k));
        let translations = maps.iter().filter(|map| is_translation(map));
        let conjugates =
            translations.flat_map(|map| std::iter::successors(Some(map.clone()), conjugate).take(CONJUGATES));
        enlarge(&mut generators, conjugates, k);
    } else {
        let whole = Chain::generated(&maps, &h.map(k, |c| c.finite().clone()), k);
        let point =
            whole.reduced_elements().find_map(|map| map.matrix.parabolic_point(k)).expect("p divides the order");
        let whole = whole.rebased([point.clone()]);
        let stabiliser = || whole.coset_where(whole.identity(), |depth, _| (depth == 0).then(|| point.clone()));
        enlarge(&mut generators, stabiliser().filter(is_translation), k);
        enlarge(&mut generators, stabiliser(), k);
    }
    generators.iter().map(|map| map.map(any, |c| c.clone().into())).collect()
}

/// Adds those of the candidates that leave the group small.
fn enlarge(generators: &mut Vec<Map<Gf>>, candidates: impl Iterator<Item = Map<Gf>>, k: &Gf) {
    let largest = if k.has_characteristic_two() { BINARY_SUBGROUP_ORDER } else { SUBGROUP_ORDER };
    let members_of = |generators: &[Map<Gf>]| {
        let identity = Map::identity(generators[0].weight(), k);
        closure_within(identity, generators, |a, b| a.compose(b, k).normalised(k), largest, |_| true)
    };
    let (mut members, mut misses) = (members_of(generators).expect("the group is small"), 0);
    for map in candidates.map(|map| map.normalised(k)) {
        if misses == MOST_MISSES {
            break;
        } else if !members.contains(&map) {
            generators.push(map);
            match members_of(generators) {
                Some(larger) => members = larger,
                None => (misses, _) = (misses + 1, generators.pop()),
            }
        }
    }
}
