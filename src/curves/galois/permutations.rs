//! The group as a group of permutations.

use indexmap::IndexSet;

use super::subgroup::Subgroup;
use crate::algebra::Ring;
use crate::algebra::groups::closure_with_action;

impl Subgroup {
    /// The images of 0, 1, … under each generator, in a faithful action on points (x : z : y) of
    /// the weighted plane. Composition of maps is composition of permutations.
    ///
    /// Outside characteristic 2, a map that fixes a point with y = 1 above each of three points of the line is the
    /// identity. One orbit is enough if it is as large as the group.
    pub fn permutations(&self) -> Vec<Vec<usize>> {
        let k = self.chain.field();
        let mut points = IndexSet::new();
        let mut images = vec![Vec::new(); self.generators().len()];
        for x in self.chain.base() {
            if points.contains(&(x.clone(), k.one())) {
                continue;
            }
            let (orbit, action) =
                closure_with_action((x.clone(), k.one()), self.generators(), |map, (x, y)| map.apply(x, y, k));
            for (images, on_orbit) in images.iter_mut().zip(action) {
                images.extend(on_orbit.into_iter().map(|i| points.len() + i));
            }
            if orbit.len() as u64 == self.chain.order() {
                break;
            }
            points.extend(orbit);
        }
        images
    }
}
