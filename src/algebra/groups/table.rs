//! A small group as a multiplication table.

use std::hash::Hash;

use indexmap::IndexSet;

use super::closure::closure;
use super::generators::few_generators;
use crate::algebra::Fit as _;
use crate::stop;

/// The members are numbered as in the list that the table was made from.
pub struct Table {
    pub identity: usize,
    products: Vec<Vec<u16>>,
    /// 1, g, g², … for each g, up to its order.
    pub powers: Vec<Vec<usize>>,
}

impl Table {
    /// `None` unless the members are distinct, and closed under the product, which must be that of a group.
    pub fn new<T: Eq + Hash>(list: &[T], product: impl Fn(&T, &T) -> T) -> Option<Self> {
        let members: IndexSet<_> = list.iter().collect();
        let identity = list.iter().position(|g| product(g, g) == *g).filter(|_| members.len() == list.len())?;
        // Only the rows of generators cost products.
        let mut generators: Vec<Vec<usize>> = Vec::new();
        while let reached = closure(identity, &generators, |row, g| row[*g])
            && let Some(new) = (0..list.len()).find(|g| !reached.contains(g))
        {
            generators.push(list.iter().map(|g| members.get_index_of(&product(&list[new], g))).collect::<Option<_>>()?);
        }
        Some(Self::of_generators(identity, list.len(), &generators))
    }

    /// From the rows of some generators. The row of g·h is that of h, looked up in that of g.
    pub fn of_generators(identity: usize, order: usize, generators: &[Vec<usize>]) -> Self {
        let mut rows: Vec<Vec<u16>> = vec![Vec::new(); order];
        rows[identity] = (0..order.fit::<u16>()).collect();
        let mut pending = vec![identity];
        while let Some(known) = pending.pop() {
            stop::check();
            for generator in generators {
                if rows[generator[known]].is_empty() {
                    rows[generator[known]] =
                        rows[known].iter().map(|i| generator[usize::from(*i)].fit::<u16>()).collect();
                    pending.push(generator[known]);
                }
            }
        }
        let mut table = Self { identity, products: rows, powers: Vec::new() };
        table.powers = (0..order).map(|g| table.generated(&[g]).into_iter().collect()).collect();
        table
    }

    /// The images of all members under g ↦ by·g·by⁻¹.
    pub fn conjugation(&self, by: usize) -> Vec<usize> {
        (0..self.len()).map(|g| self.product(self.product(by, g), self.inverse(by))).collect()
    }

    pub fn len(&self) -> usize {
        self.products.len()
    }

    pub fn product(&self, g: usize, h: usize) -> usize {
        self.products[g][h].into()
    }

    pub fn order(&self, g: usize) -> usize {
        self.powers[g].len()
    }

    pub fn inverse(&self, g: usize) -> usize {
        self.powers[g][self.order(g) - 1]
    }

    pub fn generated(&self, generators: &[usize]) -> IndexSet<usize> {
        closure(self.identity, generators, |h, g| self.product(*g, *h))
    }

    /// Few generators: those of high order first, and of equal orders the one that `rank` puts first.
    pub fn generators(&self, rank: &dyn Fn(usize) -> usize) -> Vec<usize> {
        let mut candidates: Vec<_> = (0..self.len()).collect();
        candidates.sort_by_cached_key(|g| (std::cmp::Reverse(self.order(*g)), rank(*g)));
        few_generators(candidates, self.len(), |generators| self.generated(generators).len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_has_the_products_of_its_members() {
        let units: Vec<_> = (1..63).filter(|u| u % 3 != 0 && u % 7 != 0).rev().collect();
        let table = Table::new(&units, |a, b| a * b % 63).unwrap();
        for (g, h) in (0..36).flat_map(|g| (0..36).map(move |h| (g, h))) {
            assert_eq!(units[table.product(g, h)], units[g] * units[h] % 63);
        }
        assert_eq!(table.generators(&|g| g).len(), 2);
        assert!(Table::new(&units[1..], |a, b| a * b % 63).is_none());
    }
}
