//! From a Gröbner basis of dimension zero to a lexicographic one.
//!
//! The monomials, in increasing lexicographic order, are written as vectors in the quotient ring.
//! Each one that depends on the earlier ones gives a member of the new basis. See Faugère, Gianni,
//! Lazard and Mora, *Efficient computation of zero-dimensional Gröbner bases by change of ordering*,
//! J. Symbolic Comput. 16 (1993), section 4.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::ideal::Basis;
use super::monomial::Monomial;
use super::polynomial::MPoly;
use crate::algebra::field::Field;
use crate::algebra::linear::{Echelon, add_multiple, minimal_polynomial};
use crate::algebra::poly::Poly;

/// No system here has this many points. A wrong basis could claim billions.
const MOST_POINTS: usize = 1 << 20;

/// K[x₀, …]/I, on the monomials that no leading monomial divides.
pub struct Quotient<'a, K: Field> {
    basis: &'a Basis<K>,
    variables: usize,
    staircase: Vec<Monomial>,
    /// The coordinates of the monomials outside the staircase that have been needed.
    border: HashMap<Monomial, Vec<K::Elem>>,
}

impl<'a, K: Field> Quotient<'a, K> {
    /// `None` unless the dimension is zero, and the number of points credible.
    pub fn new(basis: &'a Basis<K>, variables: usize) -> Option<Self> {
        let leading: Vec<_> = basis.members().iter().map(MPoly::leading_monomial).collect();
        if !(0..variables).all(|i| leading.iter().any(|m| m.exponent(i) == m.degree())) {
            return None;
        }
        let mut staircase = BTreeSet::new();
        let mut pending = vec![Monomial::ONE];
        while let Some(monomial) = pending.pop() {
            if staircase.len() > MOST_POINTS {
                return None;
            }
            if !leading.iter().any(|m| m.divides(monomial)) && staircase.insert(monomial) {
                pending.extend((0..variables).map(|i| monomial.times(Monomial::power(i, 1))));
            }
        }
        Some(Self { basis, variables, staircase: staircase.into_iter().collect(), border: HashMap::new() })
    }

    fn coordinates(&self, monomial: Monomial, k: &K) -> Vec<K::Elem> {
        let divisor = |m| self.basis.members().iter().find(|g| g.leading_monomial().divides(m));
        let mut vector = vec![k.zero(); self.staircase.len()];
        for (m, c) in MPoly::term(monomial, k.one(), k).reduce(k, divisor).terms() {
            vector[self.staircase.partition_point(|step| step < m)] = c.clone();
        }
        vector
    }

    fn multiply(&mut self, vector: &[K::Elem], variable: usize, k: &K) -> Vec<K::Elem> {
        let mut product = vec![k.zero(); vector.len()];
        for (i, c) in vector.iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
            let monomial = self.staircase[i].times(Monomial::power(variable, 1));
            if let Ok(j) = self.staircase.binary_search(&monomial) {
                product[j] = k.add(&product[j], c);
                continue;
            }
            if !self.border.contains_key(&monomial) {
                self.border.insert(monomial, self.coordinates(monomial, k));
            }
            add_multiple(&mut product, c, &self.border[&monomial], k);
        }
        product
    }

    /// The number of points, with multiplicity.
    pub fn dimension(&self) -> usize {
        self.staircase.len()
    }

    /// The least polynomial in one variable that the ideal has.
    pub fn eliminant(&mut self, variable: usize, k: &K) -> Poly<K> {
        let one = self.coordinates(Monomial::ONE, k);
        minimal_polynomial(std::iter::successors(Some(one), |power| Some(self.multiply(power, variable, k))), k)
    }

    /// A basis of the same ideal for the lexicographic order.
    pub fn lexicographic(&mut self, k: &K) -> Vec<MPoly<K>> {
        let variables = self.variables;
        let key = |m: Monomial| (0..variables).map(|i| m.exponent(i)).collect::<Vec<_>>();
        let mut span = Echelon::default();
        let mut members = Vec::new();
        let mut leading: Vec<Monomial> = Vec::new();
        let mut standard: Vec<(Monomial, Vec<K::Elem>)> = Vec::new();
        // Each candidate is a standard monomial times a variable.
        let mut candidates = BTreeMap::from([(key(Monomial::ONE), (Monomial::ONE, None::<(usize, usize)>))]);
        while let Some((_, (monomial, origin))) = candidates.pop_first() {
            if leading.iter().any(|m| m.divides(monomial)) {
                continue;
            }
            let vector = match origin {
                Some((parent, variable)) => self.multiply(&standard[parent].1, variable, k),
                None => self.coordinates(monomial, k),
            };
            if let Some(relation) = span.insert_or_express(vector.clone(), k) {
                let tail = standard.iter().zip(&relation).map(|((m, _), c)| (*m, k.neg(c)));
                members.push(MPoly::from_terms(tail.chain([(monomial, k.one())]).collect(), k));
                leading.push(monomial);
            } else {
                for variable in 0..variables {
                    let next = monomial.times(Monomial::power(variable, 1));
                    candidates.entry(key(next)).or_insert((next, Some((standard.len(), variable))));
                }
                standard.push((monomial, vector));
            }
        }
        members
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{FiniteField, Ring};
    use crate::testing::field;

    /// The quadrics x² − a(x, y) and y² − b(x, y), for linear a and b, are a basis: their leading terms are coprime.
    /// Over a small field, their common zeros can be found by trial.
    #[test]
    fn the_new_basis_lies_in_the_ideal_and_has_its_zeros() {
        let (k, rng) = (&field(7, 1), &mut fastrand::Rng::with_seed(1));
        for _ in 0..100 {
            let quadric = |variable: usize| {
                let lower = [Monomial::power(0, 1), Monomial::power(1, 1), Monomial::ONE].map(|m| (m, k.random(rng)));
                MPoly::from_terms(lower.into_iter().chain([(Monomial::power(variable, 2), k.one())]).collect(), k)
            };
            let basis = Basis::new([0, 1].map(quadric).to_vec(), k);
            let mut quotient = Quotient::new(&basis, 2).unwrap();
            let lexicographic = quotient.lexicographic(k);
            let divisor = |m| basis.members().iter().find(|g| g.leading_monomial().divides(m));
            assert!(lexicographic.iter().all(|g| g.clone().reduce(k, divisor).is_zero()));
            assert_eq!(
                (quotient.dimension(), lexicographic[0].as_univariate(1, k)),
                (4, Some(quotient.eliminant(1, k)))
            );
            for point in (0..49).map(|i| [k.natural(i / 7), k.natural(i % 7)]) {
                let is_zero_of = |list: &[MPoly<_>]| list.iter().all(|g| k.is_zero(&g.evaluate(&point, k)));
                assert_eq!(is_zero_of(&lexicographic), is_zero_of(basis.members()));
            }
        }
    }
}
