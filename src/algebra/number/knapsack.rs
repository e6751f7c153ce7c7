//! Which p-adic factors belong together, by lattice reduction (van Hoeij, *Factoring polynomials and the knapsack
//! problem*, J. Number Theory 95, 2002; with the data fed a little at a time, as in Hart, van Hoeij and Novocin,
//! *Practical polynomial factoring in polynomial time*, ISSAC 2011).
//!
//! # Algorithm
//!
//! There are r items. A *condition* gives each item a fraction modulo 1, such that the fractions of a set that is
//! sought add up to 0. The lattice starts as C·Zʳ. Each condition adds a coordinate: the sum of the fractions in units
//! of 2⁻ᴮ, modulo 2ᴮ. The vector of a set that is sought then has entries of at most C, so its length is bounded. If
//! the last orthogonalised vector of a basis is longer than that bound, the others span all those vectors.
//!
//! Floating point finds the basis. Whether a vector may be dropped is decided by exact Gram determinants.

use dashu_int::IBig;
use indexmap::IndexMap;

use super::lattice::reduce_images;
use crate::stop;

/// B. Floating point can reduce a basis with entries of this size.
const CONDITION_BITS: u32 = 40;

pub struct Knapsack {
    items: usize,
    /// C, which bounds the error of a sum of rounded fractions.
    weight: i128,
    basis: Vec<Vec<i128>>,
    conditions: usize,
}

impl Knapsack {
    pub fn new(items: usize) -> Self {
        let weight = items as i128 / 2 + 2;
        let basis = (0..items).map(|i| (0..items).map(|j| if i == j { weight } else { 0 }).collect()).collect();
        Self { items, weight, basis, conditions: 0 }
    }

    /// The fractions are in units of 2⁻⁶⁴, and each may be wrong by one or two.
    pub fn impose(&mut self, fractions: &[u64]) {
        let (shift, modulus) = (64 - CONDITION_BITS, 1i128 << CONDITION_BITS);
        let rounded: Vec<_> = fractions.iter().map(|x| i128::from(x.wrapping_add(1 << (shift - 1)) >> shift)).collect();
        let entry = |vector: &Vec<i128>| {
            let sum = vector
                .iter()
                .zip(&rounded)
                .fold(0i128, |sum, (c, x)| sum.wrapping_add((c / self.weight).wrapping_mul(*x)));
            (sum.wrapping_add(modulus / 2) & (modulus - 1)) - modulus / 2
        };
        let entries: Vec<_> = self.basis.iter().map(entry).collect();
        // A condition that the whole lattice meets says nothing.
        if entries.iter().all(|entry| entry.abs() < 1 << (CONDITION_BITS / 2)) {
            return;
        }
        self.basis.iter_mut().zip(entries).for_each(|(vector, entry)| vector.push(entry));
        self.conditions += 1;
        let length = self.items + self.conditions;
        self.basis.insert(0, (1..=length).map(|i| if i == length { modulus } else { 0 }).collect());
        let norms = reduce_images(&mut self.basis, length, |row, vector| {
            vector
                .iter_mut()
                .zip(row)
                .for_each(|(x, c)| *x = i64::try_from(*c).map_or_else(|_| *c as f64, |c| c as f64));
        });

        // The exact test costs as much as several reductions, so it waits until it may drop many.
        let bound = self.weight.pow(2) * length as i128;
        if 4 * norms.iter().rev().take_while(|norm| **norm > bound as f64).count() >= norms.len() {
            let determinants = gram_determinants(&self.basis);
            let is_long = |pair: &&[IBig]| pair[1] > &pair[0] * bound;
            self.basis.truncate(norms.len() - determinants.windows(2).rev().take_while(is_long).count());
        }
    }

    /// The classes of items that no vector of the lattice tells apart. Each set that is sought is a union of some. The
    /// items that are in no such set are left out.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: IndexMap<Vec<i128>, Vec<usize>> = IndexMap::new();
        for item in 0..self.items {
            classes.entry(self.basis.iter().map(|vector| vector[item]).collect()).or_default().push(item);
        }
        classes.into_iter().filter(|(column, _)| column.iter().any(|c| *c != 0)).map(|(_, class)| class).collect()
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }
}

/// The Gram determinants of the first 0, 1, 2, … of some independent vectors, by elimination without fractions. The
/// quotients of neighbours are the squared lengths of the orthogonalised vectors.
fn gram_determinants(basis: &[Vec<i128>]) -> Vec<IBig> {
    let product = |a: &[i128], b: &[i128]| a.iter().zip(b).map(|(a, b)| IBig::from(*a) * *b).sum::<IBig>();
    let mut determinants = vec![IBig::ONE];
    let mut rows: Vec<Vec<IBig>> = Vec::new();
    for (i, vector) in basis.iter().enumerate() {
        stop::check();
        rows.push(Vec::new());
        for (j, other) in basis[..=i].iter().enumerate() {
            let step =
                |entry: IBig, l: usize| (entry * &determinants[l + 1] - &rows[i][l] * &rows[j][l]) / &determinants[l];
            let entry = (0..j).fold(product(vector, other), step);
            rows[i].push(entry);
        }
        determinants.push(rows[i][i].clone());
    }
    determinants
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hidden_partition_is_found_and_never_lost() {
        let mut rng = fastrand::Rng::with_seed(1);
        // The items 45 to 49 are in no set.
        let sets: Vec<Vec<usize>> = (0..3).map(|start| (start..45).step_by(3).collect()).collect();
        let mut knapsack = Knapsack::new(50);
        for _ in 0..30 {
            let mut fractions: Vec<_> = (0..50).map(|_| rng.u64(..)).collect();
            for set in &sets {
                fractions[set[0]] = set[1..].iter().fold(1, |sum: u64, i| sum.wrapping_sub(fractions[*i]));
            }
            knapsack.impose(&fractions);
            let classes = knapsack.classes();
            let is_union = |set: &Vec<usize>| {
                classes.iter().filter(|class| class.iter().all(|i| set.contains(i))).map(Vec::len).sum::<usize>()
                    == set.len()
            };
            assert!(sets.iter().all(is_union));
        }
        assert_eq!(knapsack.classes(), sets);
    }

    #[test]
    fn gram_determinants_are_squared_volumes() {
        let found = gram_determinants(&[vec![3, 4, 0], vec![1, 2, 0], vec![5, -1, 7]]);
        assert_eq!(found, [1, 25, 4, 196].map(IBig::from));
    }
}
