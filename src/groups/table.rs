//! A small group as a multiplication table.

use std::hash::Hash;

use indexmap::IndexSet;

use super::closure::closure;
use super::generators::few_generators;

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
        // Only the rows of generators cost products: the row of g·h is that of h, looked up in that of g.
        let mut rows: Vec<Option<Vec<u16>>> = vec![None; list.len()];
        rows[identity] = Some((0..list.len() as u16).collect());
        let mut generators = Vec::new();
        while let Some(new) = rows.iter().position(Option::is_none) {
            let times = |other| members.get_index_of(&product(&list[new], other)).map(|i| i as u16);
            generators.push(list.iter().map(times).collect::<Option<Vec<_>>>()?);
            let mut pending: Vec<_> = (0..list.len()).filter(|i| rows[*i].is_some()).collect();
            while let Some(known) = pending.pop() {
                for generator in &generators {
                    let target = usize::from(generator[known]);
                    if rows[target].is_none() {
                        rows[target] = Some(rows[known].as_ref()?.iter().map(|i| generator[usize::from(*i)]).collect());
                        pending.push(target);
                    }
                }
            }
        }
        let mut table = Self { identity, products: rows.into_iter().collect::<Option<_>>()?, powers: Vec::new() };
        table.powers = (0..list.len()).map(|g| table.generated(&[g]).into_iter().collect()).collect();
        Some(table)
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

    /// The symmetric group on n letters.
    #[cfg(test)]
    pub fn symmetric(n: usize) -> Self {
        let product = |g: &Vec<usize>, h: &Vec<usize>| h.iter().map(|i| g[*i]).collect::<Vec<_>>();
        let cycle = (0..n).map(|i| (i + 1) % n).collect();
        let swap = (0..n).map(|i| if i < 2 { 1 - i } else { i }).collect();
        Self::new(&Vec::from_iter(closure((0..n).collect(), &[cycle, swap], product)), product).unwrap()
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
