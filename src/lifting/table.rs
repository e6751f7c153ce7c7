//! A small group of maps as a multiplication table.

use indexmap::IndexSet;

use crate::algebra::Gf;
use crate::algebra::SortOn;
use crate::curve::Map;
use crate::stop;

/// The members are numbered as in the list that the table was made from.
pub struct Table {
    pub identity: usize,
    products: Vec<Vec<u16>>,
    /// 1, g, g², … for each g, up to its order.
    pub powers: Vec<Vec<usize>>,
}

/// The subgroup that `generators` generate, the identity first.
pub fn closure<T: Copy + Eq + std::hash::Hash>(
    identity: T,
    generators: &[T],
    product: impl Fn(T, T) -> T,
) -> IndexSet<T> {
    let mut members = IndexSet::from([identity]);
    let mut next = 0;
    while let Some(member) = members.get_index(next).copied() {
        stop::check();
        members.extend(generators.iter().map(|generator| product(member, *generator)));
        next += 1;
    }
    members
}

impl Table {
    /// `None` unless the normalised maps are distinct, and form a group.
    pub fn new(maps: &[Map<Gf>], k: &Gf) -> Option<Self> {
        let members: IndexSet<_> = maps.iter().collect();
        let identity = maps.iter().position(|map| map.is_identity(k)).filter(|_| members.len() == maps.len())?;
        // Only the rows of generators cost products of maps: the row of g·h is that of h, looked up in that of g.
        let mut rows: Vec<Option<Vec<u16>>> = vec![None; maps.len()];
        rows[identity] = Some((0..maps.len() as u16).collect());
        let mut generators = Vec::new();
        while let Some(new) = rows.iter().position(Option::is_none) {
            let product = |other| members.get_index_of(&maps[new].compose(other, k).normalised(k)).map(|i| i as u16);
            generators.push(maps.iter().map(product).collect::<Option<Vec<_>>>()?);
            let mut pending: Vec<_> = (0..maps.len()).filter(|i| rows[*i].is_some()).collect();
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
        table.powers = (0..maps.len()).map(|g| table.generated(&[g]).into_iter().collect()).collect();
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
        closure(self.identity, generators, |g, h| self.product(g, h))
    }

    /// Few generators: those of high order first, and of equal orders the one that `rank` puts first.
    pub fn generators(&self, rank: &dyn Fn(usize) -> usize) -> Vec<usize> {
        let mut candidates: Vec<_> = (0..self.len()).collect();
        candidates.sort_on(|g| (std::cmp::Reverse(self.order(*g)), rank(*g)));
        let (mut generators, mut reached) = (Vec::new(), self.generated(&[]));
        for g in candidates {
            if !reached.contains(&g) {
                generators.push(g);
                reached = self.generated(&generators);
            }
        }
        for i in (0..generators.len()).rev() {
            let others = [&generators[..i], &generators[i + 1..]].concat();
            if self.generated(&others).len() == self.len() {
                generators = others;
            }
        }
        generators
    }
}
