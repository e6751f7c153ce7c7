//! A group of automorphisms that contains the hyperelliptic involution, in its standard presentation.

use std::cmp::Reverse;

use crate::algebra::field::radicals::smaller_sign;
use crate::algebra::{Ext, Field, FiniteField, PrimeField};
use crate::curve::{Chain, Lift, orbit, point_key};
use crate::kinds::NormalForm;
use crate::kinds::classify;
use crate::{Error, Result, limits};

/// Up to this reduced order, generators are chosen among all elements; above, among a sample.
const SMALL_ORDER: u64 = 256;
const SAMPLE_SIZE: usize = 24;

#[derive(Clone, Debug)]
pub struct Subgroup<P: PrimeField> {
    /// For a wild group, its first orbit is that of the fixed points of the elements of order p.
    pub chain: Chain<Ext<P>>,
    /// The reduced group, and which of its short orbits are branch points.
    pub shape: NormalForm,
    /// Few, and normalised.
    pub generators: Vec<Lift<Ext<P>>>,
}

impl<P: PrimeField> Subgroup<P> {
    /// `degree` is the number of branch points.
    pub fn new(chain: Chain<Ext<P>>, degree: usize) -> Result<Self> {
        let k = &chain.field().clone();
        let mut base = Vec::new();
        if chain.reduced_order().is_multiple_of(k.small_characteristic() as u64) {
            let point = chain.reduced_elements().find_map(|map| map.matrix.parabolic_point(k));
            base.extend(point.into_iter().flat_map(|point| orbit(point, &chain.matrices(), k)));
            base.sort_by_cached_key(|point| point_key(point, k));
        }
        let chain = chain.rebased(base);
        let generators = few_generators(&chain);
        Ok(Self { shape: classify(&chain, degree)?, chain, generators })
    }

    /// Refuses a group too large to hold element by element.
    pub fn ensure_listable(&self) -> Result<()> {
        match self.chain.order() {
            order if order > limits::LISTED_ORDER => Err(Error::input(format!(
                "the group has {order} elements; the limit for going through them all is {}",
                limits::LISTED_ORDER
            ))),
            _ => Ok(()),
        }
    }

    /// One normalised map for each element of the reduced group, simplest first.
    pub fn sorted_reduced_elements(&self) -> Vec<Lift<Ext<P>>> {
        let k = self.chain.field();
        let mut elements: Vec<_> = self.chain.reduced_elements().map(|map| standard_sign(&map, k)).collect();
        elements.sort_by_cached_key(|map| (!map.matrix.is_identity(k), simplicity(map, k)));
        elements
    }
}

/// The normalised map, or its opposite if that has the smaller e.
fn standard_sign<K: FiniteField>(map: &Lift<K>, k: &K) -> Lift<K> {
    let map = map.normalised(k);
    Lift { e: smaller_sign(k, map.e), ..map }
}

/// Sorts normalised maps by the number of terms that they print.
fn simplicity<K: FiniteField>(map: &Lift<K>, k: &K) -> (usize, Vec<K::Elem>) {
    let terms = map.entries().flat_map(|a| k.coordinates(a)).filter(|c| !k.prime().is_zero(c)).count();
    (terms + usize::from(!k.is_zero(&map.matrix.0[2])), map.entries().map(|a| k.sort_key(a)).collect())
}

/// Takes maps of high order until they generate the whole group, then drops the needless ones.
fn few_generators<K: FiniteField>(chain: &Chain<K>) -> Vec<Lift<K>> {
    let (k, mut rng) = (chain.field(), fastrand::Rng::with_seed(0));
    let (mut generators, mut reached) = (Vec::new(), chain.emptied());
    while reached.reduced_order() < chain.reduced_order() {
        let pool: Vec<_> = match chain.reduced_order() {
            ..=SMALL_ORDER => chain.reduced_elements().collect(),
            _ => (0..SAMPLE_SIZE)
                .map(|_| chain.select(chain.identity(), |count| rng.u32(..count as u32) as usize))
                .collect(),
        };
        let mut pool: Vec<_> =
            pool.iter().map(|map| map.normalised(k)).flat_map(|map| [map.opposite(k), map]).collect();
        pool.sort_by_cached_key(|map| (Reverse(map.order(k)), simplicity(map, k)));
        for map in pool {
            if reached.reduced_order() < chain.reduced_order() && !reached.contains_matrix_of(&map) {
                reached.insert(&map);
                generators.push(map);
            }
        }
    }
    if !reached.has_involution() {
        generators.push(chain.identity().opposite(k));
    }
    for i in (0..generators.len()).rev() {
        let others = [&generators[..i], &generators[i + 1..]].concat();
        if others.len() >= 2 && chain.emptied().with(&others).order() == chain.order() {
            generators = others;
        }
    }
    generators
}
