//! The group as a group of permutations.

use indexmap::IndexSet;

use super::subgroup::Subgroup;
use crate::algebra::Field;
use crate::stop;

impl Subgroup {
    /// The images of 0, 1, … under each generator, in a faithful action on points (x : z : y) of
    /// the weighted plane. Composition of maps is composition of permutations.
    ///
    /// Outside characteristic 2, a map that fixes a point with y = 1 above each of three points of the line is the identity.
    /// One orbit is enough if it is as large as the group.
    pub fn permutations(&self) -> Vec<Vec<usize>> {
        let k = self.chain.field();
        let mut points = IndexSet::new();
        let mut images = vec![Vec::new(); self.generators.len()];
        for x in self.chain.base() {
            let start = points.len();
            points.insert((x.clone(), k.one()));
            while let Some((x, y)) = points.get_index(images[0].len()).cloned() {
                stop::check();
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
