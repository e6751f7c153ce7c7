//! The group as a group of permutations.

use indexmap::IndexSet;

use super::Subgroup;
use crate::algebra::{Field, PrimeField};

impl<P: PrimeField> Subgroup<P> {
    /// The images of 0, 1, … under each generator, in a faithful action on points (x : z : y) of
    /// the weighted plane. Composition of maps is composition of permutations.
    pub fn permutations(&self) -> Vec<Vec<usize>> {
        let k = self.chain.field();
        let mut points = IndexSet::new();
        let mut images = vec![Vec::new(); self.generators.len()];
        for x in self.chain.base() {
            let start = points.len();
            points.insert((x.clone(), k.one()));
            while let Some((x, y)) = points.get_index(images[0].len()).cloned() {
                for (map, images) in self.generators.iter().zip(&mut images) {
                    images.push(points.insert_full(map.apply(&x, &y, k)).0);
                }
            }
            if (points.len() - start) as u64 == self.chain.order() {
                break;
            }
        }
        images
    }
}
