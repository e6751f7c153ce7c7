//! The critical pairs still to reduce, pruned by the criteria of Gebauer and Möller (*On an
//! installation of Buchberger's algorithm*, J. Symbolic Comput. 6 (1988), section 3).

use crate::algebra::multivariate::Monomial;

/// A degree, then a monomial: the least is reduced first.
pub type Priority = (usize, Monomial);

pub struct Pair {
    /// The degree of the lcm, plus any sugar.
    pub degree: usize,
    pub lcm: Monomial,
    pub members: [usize; 2],
}

#[derive(Default)]
pub struct Pairs {
    /// The leading monomial of every member so far.
    leading: Vec<Monomial>,
    /// How far each member's degree fell in its reductions, if that is counted.
    sugar: Vec<usize>,
    /// The members whose leading monomial no other's divides, oldest first.
    minimal: Vec<(Monomial, usize)>,
    /// The last has the least priority value.
    queue: Vec<Pair>,
}

impl Pairs {
    pub fn next_priority(&self) -> Option<Priority> {
        self.queue.last().map(|pair| (pair.degree, pair.lcm))
    }

    pub fn pop(&mut self) -> Option<Pair> {
        self.queue.pop()
    }

    pub fn minimal_members(&self) -> impl Iterator<Item = usize> {
        self.minimal.iter().map(|(_, i)| *i)
    }

    /// The oldest member whose leading monomial divides this one. Old members are the sparse ones.
    pub fn divisor_of(&self, monomial: Monomial) -> Option<usize> {
        self.leading.iter().position(|leading| leading.divides(monomial))
    }

    /// Registers the next member, whose leading monomial no earlier one divides.
    pub fn add_member(&mut self, new: Monomial, sugar: usize) {
        let index = self.leading.len();
        self.queue.retain(|pair| {
            !new.divides(pair.lcm) || pair.members.iter().any(|i| self.leading[*i].lcm(new) == pair.lcm)
        });

        // Among equal lcms a coprime pair comes first, so that it removes the others with itself.
        let mut fresh: Vec<_> =
            self.minimal.iter().map(|(old, i)| (old.lcm(new), old.lcm(new) != old.times(new), *i)).collect();
        fresh.sort_unstable();
        let mut kept: Vec<Monomial> = Vec::new();
        for (lcm, overlaps, i) in fresh {
            if !kept.iter().any(|smaller| smaller.divides(lcm)) {
                kept.push(lcm);
                self.queue.extend(overlaps.then_some(Pair {
                    degree: lcm.degree() + sugar.max(self.sugar[i]),
                    lcm,
                    members: [i, index],
                }));
            }
        }
        self.queue.sort_by_key(|pair| std::cmp::Reverse((pair.degree, pair.lcm)));
        self.minimal.retain(|(old, _)| !new.divides(*old));
        self.minimal.push((new, index));
        self.leading.push(new);
        self.sugar.push(sugar);
    }
}
