//! A group of automorphisms that contains the hyperelliptic involution, in its standard presentation.

use std::cmp::Reverse;
use std::sync::OnceLock;

use crate::algebra::finite::SortKey;
use crate::algebra::groups::without_redundant;
use crate::algebra::integer::draw_below;
use crate::algebra::{Coordinates, Gf, Ring};
use crate::curves::curve::{Chain, Map, orbit, point_key};
use crate::curves::kinds::{NormalForm, Shape, classify, classify_binary};
use crate::error::Result;
use crate::limits;

/// Up to this reduced order, generators are chosen among all elements; above, among a sample.
const SMALL_ORDER: u64 = 256;
const SAMPLE_SIZE: usize = 24;

#[derive(Clone, Debug)]
pub struct Subgroup {
    /// For a wild group, its first orbit is that of the fixed points of the elements of order p.
    pub chain: Chain,
    /// The reduced group, and which of its short orbits are branch points.
    pub shape: Shape,
    /// They cost more than all else here, and `screen` prints none.
    generators: OnceLock<Vec<Map<Gf>>>,
}

impl Subgroup {
    /// `degree` is the number of branch points.
    pub fn new(chain: Chain, degree: usize) -> Result<Self> {
        let k = &chain.field().clone();
        let chain = Self::on_short_orbit(chain);
        let shape = if k.has_characteristic_two() {
            Shape::Binary(classify_binary(&chain)?)
        } else {
            Shape::Brandt(classify(&chain, degree)?)
        };
        Ok(Self { shape, chain, generators: OnceLock::new() })
    }

    /// The same group on a standard base: for a wild group the least fixed points of its elements of order p.
    pub fn on_short_orbit(chain: Chain) -> Chain {
        let k = chain.field();
        let mut base = Vec::new();
        if chain.reduced_order().is_multiple_of(k.small_characteristic() as u64) {
            let point = chain.reduced_elements().find_map(|map| map.matrix.parabolic_point(k));
            base.extend(orbit(point.expect("the group has an element of order p"), &chain.matrices(), k));
            base.sort_by_cached_key(|point| point_key(point, k));
        }
        chain.rebased(base)
    }

    /// Few, and normalised. They depend on the group alone.
    pub fn generators(&self) -> &[Map<Gf>] {
        self.generators.get_or_init(|| few_generators(&self.chain))
    }

    /// Outside characteristic 2.
    pub fn normal_form(&self) -> &NormalForm {
        let Shape::Brandt(form) = &self.shape else { unreachable!("the characteristic is odd") };
        form
    }

    /// One normalised map for each element of the reduced group, simplest first.
    pub fn sorted_reduced_elements(&self) -> Vec<Map<Gf>> {
        let k = self.chain.field();
        let simpler_lift = |map: Map<Gf>| {
            let map = map.normalised(k);
            std::cmp::min_by_key(self.chain.opposite(&map), map, |map| lift_key(map, k))
        };
        let mut elements: Vec<_> = self.chain.reduced_elements().map(simpler_lift).collect();
        elements.sort_by_cached_key(|map| (!map.matrix.is_identity(k), simplicity(map, k)));
        elements
    }
}

/// Refuses a group too large to hold element by element.
pub fn ensure_listable(order: u64) -> Result<()> {
    limits::ensure_within(order, limits::LISTED_ORDER, "the group has {} elements, too many to go through")
}

/// Tells the two lifts of a normalised matrix apart.
pub fn lift_key(map: &Map<Gf>, k: &Gf) -> Vec<SortKey> {
    map.entries().skip(4).map(|a| k.sort_key(a)).collect()
}

/// Sorts normalised maps by the number of terms that they print.
fn simplicity(map: &Map<Gf>, k: &Gf) -> (usize, Vec<SortKey>) {
    let terms: usize = map.entries().map(|a| k.coordinates(a).iter().filter(|c| !k.is_zero(c)).count()).sum();
    let has_denominator = !k.is_zero(&map.matrix.0[2]);
    (terms + usize::from(has_denominator), map.entries().map(|a| k.sort_key(a)).collect())
}

/// Takes maps of high order until they generate the whole group, then drops the needless ones.
fn few_generators(chain: &Chain) -> Vec<Map<Gf>> {
    let k = chain.field();
    let mut rng = fastrand::Rng::with_seed(0);
    let mut generators = Vec::new();
    let mut reached = chain.emptied();
    while reached.reduced_order() < chain.reduced_order() {
        let pool: Vec<_> = match chain.reduced_order() {
            ..=SMALL_ORDER => chain.reduced_elements().collect(),
            _ => {
                (0..SAMPLE_SIZE).map(|_| chain.select(chain.identity(), |count| draw_below(count, &mut rng))).collect()
            }
        };
        let mut pool: Vec<_> =
            pool.iter().map(|map| map.normalised(k)).flat_map(|map| [chain.opposite(&map), map]).collect();
        pool.sort_by_cached_key(|map| (Reverse(map.order(k)), simplicity(map, k)));
        for map in pool {
            if reached.reduced_order() < chain.reduced_order() && !reached.contains_matrix_of(&map) {
                reached.insert(&map);
                generators.push(map);
            }
        }
    }
    if !reached.has_involution() {
        generators.push(chain.opposite(chain.identity()));
    }
    without_redundant(generators, |others| others.len() >= 2 && chain.emptied().with(others).order() == chain.order())
}
