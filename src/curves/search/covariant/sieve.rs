//! The y for which one scalar λ satisfies λ^wᵢ = ρᵢ(y) for all i, kept as a polynomial in y.
//!
//! # Algorithm
//!
//! Two conditions λᵛ = ρ and λʷ = ρ′, with d = gcd(v, w), have a common non-zero λ exactly when
//! ρ^(w/d) = ρ′^(v/d). That is a polynomial condition on y, so a gcd keeps the y that satisfy it.
//! Euclid's algorithm on v and w then merges the two into one condition on λᵈ.

use crate::algebra::integer::gcd;
use crate::algebra::{Field, Poly};

/// A numerator and a denominator.
type Ratio<K> = [Poly<K>; 2];

pub struct Sieve<'a, K: Field> {
    k: &'a K,
    /// Separable, with the surviving y as roots; zero while almost every y survives.
    survivors: Poly<K>,
    /// While `survivors` is zero: polynomials whose roots are out.
    excluded: Vec<Poly<K>>,
    /// The conditions so far say λ^weight = power; weight 0 says nothing.
    weight: usize,
    power: Ratio<K>,
}

impl<'a, K: Field> Sieve<'a, K> {
    /// Starts from every y.
    pub fn new(k: &'a K) -> Self {
        Self { k, survivors: Poly::zero(), excluded: Vec::new(), weight: 0, power: [Poly::one(k), Poly::one(k)] }
    }

    pub fn survivors(&self) -> &Poly<K> {
        &self.survivors
    }

    pub fn is_empty(&self) -> bool {
        self.survivors.coefficients().len() == 1
    }

    pub fn reduce(&self, f: Poly<K>) -> Poly<K> {
        if self.survivors.is_zero() || f.degree() < self.survivors.degree() {
            f
        } else {
            f.rem(&self.survivors, self.k)
        }
    }

    pub fn mul(&self, a: &Poly<K>, b: &Poly<K>) -> Poly<K> {
        self.reduce(a.mul(b, self.k))
    }

    fn pow(&self, a: &Poly<K>, exponent: usize) -> Poly<K> {
        self.reduce(a.clone()).power_by(&exponent.into(), self.k, |a, b| self.mul(a, b))
    }

    /// a^i/b^j.
    fn quotient(&self, a: &Ratio<K>, i: usize, b: &Ratio<K>, j: usize) -> Ratio<K> {
        [0, 1].map(|side| self.mul(&self.pow(&a[side], i), &self.pow(&b[1 - side], j)))
    }

    pub fn exclude_roots_of(&mut self, f: &Poly<K>) {
        if f.is_zero() {
            self.survivors = Poly::one(self.k);
        } else if self.survivors.is_zero() {
            self.excluded.push(f.clone());
        } else {
            self.survivors = self.survivors.prime_to(f, self.k);
        }
    }

    fn keep_roots_of(&mut self, f: &Poly<K>) {
        let k = self.k;
        if f.is_zero() {
            return;
        }
        self.survivors = if self.survivors.is_zero() {
            self.excluded.drain(..).fold(f.clone(), |f, out| f.prime_to(&out, k)).radical(k)
        } else {
            self.survivors.gcd(f, k)
        };
        self.power = self.power.clone().map(|side| self.reduce(side));
    }

    /// Demands top(y)/bottom(y) = λ^weight·wanted. No surviving y is a root of `bottom`.
    pub fn impose(&mut self, weight: usize, top: Poly<K>, bottom: &Poly<K>, wanted: &K::Elem) {
        let k = self.k;
        let top = self.reduce(top);
        if k.is_zero(wanted) {
            return self.keep_roots_of(&top);
        }
        let mut ratio = [top, bottom.scale(wanted, k)];
        if self.survivors.is_zero()
            && let (quotient, remainder) = ratio[0].div_rem(&ratio[1], k)
            && remainder.is_zero()
        {
            ratio = [quotient, Poly::one(k)];
        }
        if self.weight == 0 {
            self.exclude_roots_of(&ratio[0]);
            (self.weight, self.power) = (weight, ratio);
            return;
        }
        let common = gcd(self.weight, weight);
        let [left, right] = self.quotient(&self.power, weight / common, &ratio, self.weight / common);
        self.keep_roots_of(&left.sub(&right, k));
        // λ^(w mod v) = ρ′/ρ^⌊w/v⌋.
        let mut weight = weight;
        while self.weight != common {
            let rest = self.quotient(&ratio, 1, &self.power, weight / self.weight);
            ratio = std::mem::replace(&mut self.power, rest);
            (weight, self.weight) = (self.weight, weight % self.weight);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::algebra::prime::Word;
    use crate::testing::random_monic;

    #[test]
    fn exactly_the_points_with_a_common_scalar_survive() {
        // The weights are coprime, so a scalar that fits at a point of GF(7) lies in GF(7).
        let (k, rng) = (&Word::new(7), &mut fastrand::Rng::with_seed(1));
        let mut survived = 0;
        for _ in 0..200 {
            let conditions = [2, 3, 6].map(|weight| (weight, random_monic(3, k, rng), k.natural(rng.u64(1..7))));
            let mut sieve = Sieve::new(k);
            sieve.keep_roots_of(&Poly::power_minus(7, vec![0, k.one()], k));
            for (weight, top, wanted) in &conditions {
                sieve.impose(*weight, top.clone(), &Poly::one(k), wanted);
            }
            for y in (0..7).map(|y| k.natural(y)) {
                let fits = |scalar: &u64| {
                    conditions
                        .iter()
                        .all(|(w, top, wanted)| top.evaluate(&y, k) == k.mul(&k.pow(scalar, *w as u64), wanted))
                };
                let has_scalar = (1..7).any(|scalar| fits(&k.natural(scalar)));
                assert_eq!(k.is_zero(&sieve.survivors().evaluate(&y, k)), has_scalar);
                survived += usize::from(has_scalar);
            }
        }
        assert!(survived > 5);
    }
}
