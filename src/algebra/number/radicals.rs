//! A number field with a few square roots adjoined, each under a letter of its own.

use smallvec::SmallVec;

use super::{Number, NumberField};
use crate::algebra::{Field, Formula, Printable, Ring};

/// k[w₀, w₁, …]/(wᵢ² − dᵢ). If the roots are not independent this is a product of fields, in which an
/// identity holds for every choice of their signs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Radicals {
    pub base: NumberField,
    pub squares: Vec<Number>,
}

/// Entry i is the coefficient of the product of the wⱼ whose bit j is set in i. No zeros are at the end.
type Elem = Vec<Number>;

impl Radicals {
    fn trimmed(&self, mut x: Elem) -> Elem {
        x.truncate(x.iter().rposition(|c| !self.base.is_zero(c)).map_or(0, |top| top + 1));
        x
    }

    pub fn scalar(&self, c: &Number) -> Elem {
        self.trimmed(vec![c.clone()])
    }

    /// A new root of this number.
    pub fn adjoin(&mut self, square: Number) -> Elem {
        let mut root = vec![self.base.zero(); 1 << self.squares.len()];
        root.push(self.base.one());
        self.squares.push(square);
        root
    }

    fn combined(&self, a: &Elem, b: &Elem, operation: fn(&NumberField, &Number, &Number) -> Number) -> Elem {
        let zero = self.base.zero();
        let entry = |i| operation(&self.base, a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero));
        self.trimmed((0..a.len().max(b.len())).map(entry).collect())
    }

    fn sum_of_products(&self, pairs: &[(&Elem, &Elem)]) -> Elem {
        let k = &self.base;
        let size = pairs.iter().map(|(a, b)| a.len().max(b.len())).max().unwrap_or(0).next_power_of_two();
        if size == 1 {
            let sum = k.dot(pairs.iter().filter_map(|(a, b)| a.first().zip(b.first())));
            return if k.is_zero(&sum) { Vec::new() } else { vec![sum] };
        }
        // The terms i and j give the term i xor j, times the squares of the roots that both have.
        let part = |term: usize, shared: usize| {
            let indices = || (0..size).filter(|i| i & (i ^ term) == shared);
            let sum =
                k.dot(pairs.iter().flat_map(|(a, b)| indices().filter_map(|i| Some((a.get(i)?, b.get(i ^ term)?)))));
            self.squares
                .iter()
                .enumerate()
                .filter(|(bit, _)| shared >> bit & 1 == 1)
                .fold(sum, |sum, (_, d)| k.mul(&sum, d))
        };
        let coefficient = |term: usize| {
            let parts = (0..size).filter(|shared| shared & term == 0).map(|shared| part(term, shared));
            parts.reduce(|sum, part| k.add(&sum, &part)).expect("one part shares no root")
        };
        self.trimmed((0..size).map(coefficient).collect())
    }

    /// With these letters for the roots, and z for the generator of the base.
    pub fn formula(&self, x: &Elem, letters: &[&str]) -> Formula {
        let term = |(i, c): (usize, &Number)| {
            let roots = letters.iter().enumerate().filter(|(bit, _)| i >> bit & 1 == 1);
            roots.fold(self.base.formula(c, "z"), |term, (_, letter)| term.times(Formula::symbol(letter)))
        };
        assert!(x.len() <= 1 << letters.len(), "each root that occurs has a letter");
        Formula::sum(x.iter().enumerate().rev().map(term))
    }
}

impl Ring for Radicals {
    type Elem = Elem;

    fn small_characteristic(&self) -> usize {
        usize::MAX
    }

    fn substitutes_by_sums_from(&self) -> usize {
        self.base.substitutes_by_sums_from()
    }

    fn zero(&self) -> Elem {
        Vec::new()
    }

    fn one(&self) -> Elem {
        self.natural(1)
    }

    fn natural(&self, n: u64) -> Elem {
        self.scalar(&self.base.natural(n))
    }

    fn is_zero(&self, a: &Elem) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Elem, b: &Elem) -> Elem {
        self.combined(a, b, NumberField::add)
    }

    fn sub(&self, a: &Elem, b: &Elem) -> Elem {
        self.combined(a, b, NumberField::sub)
    }

    fn mul(&self, a: &Elem, b: &Elem) -> Elem {
        self.sum_of_products(&[(a, b)])
    }

    /// The product of b with its conjugate in the last root lies in the ring before that root.
    fn try_div(&self, a: &Elem, b: &Elem) -> Option<Elem> {
        match &b[..] {
            [] => None,
            [c] if a.iter().filter(|c| !self.base.is_zero(c)).count() <= 1 => {
                Some(a.iter().map(|own| self.base.div(own, c)).collect())
            }
            [c] => Some(self.mul(a, &vec![self.base.inv(c)])),
            _ => {
                let half = b.len().next_power_of_two() / 2;
                let conjugate =
                    b.iter().enumerate().map(|(i, c)| if i < half { c.clone() } else { self.base.neg(c) }).collect();
                self.try_div(&self.mul(a, &conjugate), &self.mul(b, &conjugate))
            }
        }
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Elem, &'a Elem)>) -> Elem {
        self.sum_of_products(&pairs.filter(|(a, b)| !a.is_empty() && !b.is_empty()).collect::<SmallVec<[_; 8]>>())
    }
}
