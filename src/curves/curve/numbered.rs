//! A group of maps of the line whose members are numbers, so that a product needs no arithmetic in its field.
//!
//! A member is known by its images of the three base points of a stabiliser chain. It is a product t₀·t₁·t₂ of one map
//! from each level, and only those few maps are tabulated on the orbits of the base points. For PGL₂(r) that is 3r²
//! entries.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::chain::Chain;
use super::mobius::{LinePoint, Mobius, orbit};
use crate::algebra::{Fit as _, Gf};
use crate::stop;

/// A larger table is not built. It belongs to a cyclic or dihedral group of high order, which has few subgroups.
const LARGEST_TABLE: usize = 1 << 20;

pub struct NumberedGroup {
    pub k: Gf,
    points: IndexSet<LinePoint<Gf>>,
    levels: [Vec<Mobius<Gf>>; 3],
    /// For each map of each level, its images of the points.
    tables: Option<[Vec<Vec<u32>>; 3]>,
    /// For each member, its images of the base points.
    images: Vec<[u32; 3]>,
    numbers: HashMap<[u32; 3], usize>,
}

impl NumberedGroup {
    /// The identity has the number 0.
    pub fn new(chain: &Chain) -> Self {
        let k = chain.field();
        let mut points: IndexSet<_> = chain.base().cloned().collect();
        points.extend(chain.base().flat_map(|point| orbit(point.clone(), &chain.matrices(), k)));
        let levels = chain.transversals();
        let mut group =
            Self { k: k.clone(), points, levels, tables: None, images: Vec::new(), numbers: HashMap::new() };
        if group.levels.iter().map(Vec::len).sum::<usize>() * group.points.len() <= LARGEST_TABLE {
            let table = |matrix: &Mobius<Gf>| {
                (0..group.points.len().fit::<u32>()).map(|point| group.image(matrix, point)).collect()
            };
            group.tables = Some(group.levels.each_ref().map(|level| level.iter().map(table).collect()));
        }
        group.images =
            (0..chain.reduced_order().fit::<usize>()).map(|g| [0, 1, 2].map(|point| group.apply(g, point))).collect();
        group.numbers = group.images.iter().copied().zip(0..).collect();
        group
    }

    pub fn order(&self) -> usize {
        self.images.len()
    }

    fn image(&self, matrix: &Mobius<Gf>, point: u32) -> u32 {
        stop::check();
        let image = matrix.apply(&self.points[point as usize], &self.k);
        self.points.get_index_of(&image).expect("the points are orbits").fit::<u32>()
    }

    /// The numbers of t₀, t₁ and t₂ in their levels.
    fn factors(&self, g: usize) -> [usize; 3] {
        let [_, middle, last] = self.levels.each_ref().map(Vec::len);
        [g / last / middle, g / last % middle, g % last]
    }

    fn apply(&self, g: usize, point: u32) -> u32 {
        self.factors(g).into_iter().enumerate().rev().fold(point, |point, (level, i)| match &self.tables {
            Some(tables) => tables[level][i][point as usize],
            None if i == 0 => point,
            None => self.image(&self.levels[level][i], point),
        })
    }

    pub fn matrix(&self, g: usize) -> Mobius<Gf> {
        let [i, j, l] = self.factors(g);
        self.levels[0][i].compose(&self.levels[1][j], &self.k).compose(&self.levels[2][l], &self.k)
    }

    /// g after h.
    pub fn product(&self, g: usize, h: usize) -> usize {
        self.numbers[&self.images[h].map(|point| self.apply(g, point))]
    }

    /// The map g ↦ π·g·π⁻¹ on all members, for a map π of the line that normalises the group and permutes the points.
    pub fn conjugation(&self, pi: &dyn Fn(&LinePoint<Gf>) -> LinePoint<Gf>) -> Vec<usize> {
        let pi: Vec<_> = self
            .points
            .iter()
            .map(|point| self.points.get_index_of(&pi(point)).expect("π permutes the points").fit::<u32>())
            .collect();
        let preimages =
            [0, 1, 2].map(|base| pi.iter().position(|image| *image == base).expect("π is onto").fit::<u32>());
        (0..self.order()).map(|g| self.numbers[&preimages.map(|point| pi[self.apply(g, point) as usize])]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::finite::radicals::root_of_unity;
    use crate::algebra::{FiniteField, Ring};
    use crate::testing::*;

    #[test]
    fn products_and_conjugates_are_those_of_the_matrices() {
        let rng = &mut fastrand::Rng::with_seed(1);
        // The second group has no table.
        for (k, has_translations) in [(&field(3, 2), true), (&field(1201, 1), false)] {
            let mut generators = vec![Mobius::scaling(root_of_unity(k, k.small_order() - 1), k), Mobius::flip(k)];
            generators.extend(has_translations.then(|| Mobius::translation(k.one(), k)));
            let group = NumberedGroup::new(&Chain::of_matrices(&generators, k));
            let conjugates = group.conjugation(&|point| point.as_ref().map(|x| k.frobenius(x)));
            assert!(group.matrix(0).is_identity(k) && group.tables.is_some() == has_translations);
            for [g, h] in (0..50).map(|_| [(); 2].map(|()| rng.usize(..group.order()))) {
                assert_eq!(
                    group.matrix(group.product(g, h)).normalised(k),
                    group.matrix(g).compose(&group.matrix(h), k).normalised(k)
                );
                assert_eq!(
                    group.matrix(conjugates[g]).normalised(k),
                    group.matrix(g).map::<Gf>(|c| k.frobenius(c)).normalised(k)
                );
            }
        }
    }
}
