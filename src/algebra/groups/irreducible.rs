//! The irreducible characters of a group on which a central involution acts as −1, up to Galois.
//!
//! # Algorithm
//!
//! They are computed modulo a prime ℓ that is 1 modulo the exponent, and larger than any integer that is read off (Dixon, *High
//! speed computation of group characters*, Numer. Math. 10, 1967). The centre of the group algebra over GF(ℓ) is then a sum of
//! copies of that field. The class sums split it, one after another, into the idempotents χ(1)/|G|·Σ χ(g⁻¹)·g.

use std::collections::HashSet;

use super::abelian_field::{AbelianField, units};
use super::closure::closure;
use super::idempotents::split;
use super::table::Table;
use crate::algebra::integer::gcd;
use crate::algebra::primality::is_prime;
use crate::algebra::prime::Word;
use crate::algebra::{Field, Fit as _, Poly, Ring};

pub struct Classes {
    /// For each member, the number of its class.
    pub of: Vec<usize>,
    pub members: Vec<Vec<usize>>,
}

impl Classes {
    pub fn new(table: &Table, generators: &[usize]) -> Self {
        let conjugations: Vec<_> = generators.iter().map(|g| table.conjugation(*g)).collect();
        let mut classes = Self { of: vec![usize::MAX; table.len()], members: Vec::new() };
        while let Some(first) = classes.of.iter().position(|class| *class == usize::MAX) {
            let class = Vec::from_iter(closure(first, &conjugations, |conjugation, g| conjugation[*g]));
            class.iter().for_each(|g| classes.of[*g] = classes.members.len());
            classes.members.push(class);
        }
        classes
    }
}

/// A simple factor of a rational group algebra, or of a subalgebra, by one of its conjugate characters.
pub struct Character {
    pub(super) k: Word,
    /// On each member g: |G|·e(g⁻¹)/degree, for a primitive central idempotent e over the closure, or the mean of its conjugates.
    pub(super) values: Vec<u64>,
    /// The factor is a form of the matrices of this size.
    pub degree: usize,
    /// Its centre.
    pub field: AbelianField,
    /// Whether the Frobenius–Schur indicator is −1.
    pub is_quaternionic: bool,
}

impl Character {
    /// For a natural number below the bound.
    fn integer(&self, x: u64) -> usize {
        (0..).find(|n| self.k.natural(*n as u64) == x).expect("each residue is reached")
    }

    /// How often a representation has it: the mean of χ(g) times the rational trace of g.
    pub fn multiplicity(&self, trace: impl Fn(usize) -> i64) -> usize {
        let (k, values) = (&self.k, self.values.iter().enumerate());
        let sum = values.fold(k.zero(), |sum, (g, value)| k.add(&sum, &k.mul(&k.integer(trace(g)), value)));
        self.integer(k.div(&sum, &k.natural(self.values.len() as u64)))
    }

    /// The rank in those matrices of the idempotent of a subgroup, whose first member is the identity.
    pub fn fixed_dimension(&self, subgroup: &[usize]) -> usize {
        let k = &self.k;
        let sum = subgroup.iter().fold(k.zero(), |sum, g| k.add(&sum, &self.values[*g]));
        self.integer(k.div(&k.times(self.degree, &sum), &k.times(subgroup.len(), &self.values[subgroup[0]])))
    }
}

/// The parts of a central idempotent on which a class sum has its different values. Each is a list of coefficients by class.
fn split_by(class: &[usize], idempotent: Vec<u64>, table: &Table, classes: &Classes, k: &Word) -> Vec<Vec<u64>> {
    let times_sum = |x: &[u64]| {
        let coefficient = |own: &Vec<usize>| {
            class.iter().fold(k.zero(), |sum, g| k.add(&sum, &x[classes.of[table.product(table.inverse(*g), own[0])]]))
        };
        classes.members.iter().map(coefficient).collect()
    };
    let linear_factors = |f: &Poly<Word>| f.roots(k).iter().map(|root| Poly::linear(root, k)).collect();
    split(idempotent, &times_sum, &linear_factors, k).into_iter().map(|(part, _)| part).collect()
}

/// They can give multiplicities up to `bound`.
pub fn odd_characters(table: &Table, classes: &Classes, involution: usize, bound: usize) -> Vec<Character> {
    let (n, representatives) = (table.len(), || classes.members.iter().map(|class| class[0]));
    let exponent = representatives().fold(1, |exponent, g| exponent / gcd(exponent, table.order(g)) * table.order(g));
    let mut candidates = (1..).map(|i| i * exponent + 1);
    let k = &Word::new(
        candidates.find(|l| *l > n.max(bound) && is_prime(&(*l).into())).expect("primes have no end") as u64
    );

    let mut first = vec![k.zero(); classes.members.len()];
    [first[classes.of[table.identity]], first[classes.of[involution]]] = [2, -2].map(|two| k.inv(&k.integer(two)));
    let count = representatives().filter(|g| classes.of[table.product(*g, involution)] != classes.of[*g]).count() / 2;
    let mut by_order: Vec<_> = classes.members.iter().collect();
    by_order.sort_by_cached_key(|class| std::cmp::Reverse(table.order(class[0])));
    let mut idempotents = vec![first];
    for class in by_order {
        if idempotents.len() < count {
            idempotents =
                idempotents.into_iter().flat_map(|idempotent| split_by(class, idempotent, table, classes, k)).collect();
        }
    }

    let (mut seen, mut characters) = (HashSet::new(), Vec::new());
    for idempotent in idempotents {
        if seen.contains(&idempotent) {
            continue;
        }
        let conjugate = |a: usize| {
            Vec::from_iter(representatives().map(|g| idempotent[classes.of[table.powers[g][a % table.order(g)]]]))
        };
        let fixed_by: Vec<_> = units(exponent).filter(|a| conjugate(*a) == idempotent).collect();
        seen.extend(units(exponent).map(conjugate));
        let square = k.times(n, &idempotent[classes.of[table.identity]]);
        let degree = (1..).find(|degree| k.natural(degree * degree) == square).expect("it is the square of the degree");
        let scale = k.div(&k.natural(n as u64), &k.natural(degree));
        let values = Vec::from_iter((0..n).map(|g| k.mul(&scale, &idempotent[classes.of[table.inverse(g)]])));
        // The indicator is the mean of χ(g²).
        let on_squares = (0..n).fold(k.zero(), |sum, g| k.add(&sum, &values[table.product(g, g)]));
        characters.push(Character {
            k: k.clone(),
            values,
            is_quaternionic: on_squares == k.integer(-(n as i64)),
            degree: degree.fit(),
            field: AbelianField::new(exponent, &fixed_by),
        });
    }
    characters
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each as its degree, its field, and whether it is quaternionic.
    fn of_matrices(generators: &[[u64; 4]], p: u64) -> Vec<(usize, String, bool)> {
        let product = |[a, b, c, d]: &[u64; 4], [e, f, g, h]: &[u64; 4]| {
            [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h].map(|x| x % p)
        };
        let members = closure([1, 0, 0, 1], generators, product);
        let table = Table::new(&Vec::from_iter(members.iter().copied()), product).unwrap();
        let classes = Classes::new(&table, &table.generators(&|g| g));
        let characters = odd_characters(&table, &classes, members.get_index_of(&[p - 1, 0, 0, p - 1]).unwrap(), 0);
        assert_eq!(characters.iter().map(|chi| chi.field.degree * chi.degree.pow(2)).sum::<usize>(), table.len() / 2);
        let mut found: Vec<_> =
            characters.iter().map(|chi| (chi.degree, chi.field.name(), chi.is_quaternionic)).collect();
        found.sort();
        found
    }

    #[test]
    fn they_are_those_of_the_published_tables() {
        let own = |list: &[(usize, &str, bool)]| {
            Vec::from_iter(list.iter().map(|(n, field, is)| (*n, (*field).to_owned(), *is)))
        };
        let special = [[1, 1, 0, 1], [1, 0, 1, 1]];
        assert_eq!(of_matrices(&special, 3), own(&[(2, "Q", true), (2, "Q(sqrt(-3))", false)]));
        assert_eq!(of_matrices(&special, 5), own(&[(2, "Q(sqrt(5))", true), (4, "Q", true), (6, "Q", true)]));
        assert_eq!(
            of_matrices(&[special[0], special[1], [2, 0, 0, 1]], 3),
            own(&[(2, "Q(sqrt(-2))", false), (4, "Q", false)])
        );
        assert_eq!(of_matrices(&[[2, 0, 0, 2]], 29), own(&[(1, "Q(i)", false), (1, "Q(zeta28)", false)]));
        assert_eq!(of_matrices(&[[4, 0, 0, 22], [0, 1, 1, 0]], 29)[2], (2, "Q(zeta7 + zeta7^6)".to_owned(), false));
    }
}
