//! Binomial coefficients modulo p, by Lucas's theorem.

use super::field::Field;
use super::poly::Poly;

pub struct Binomials<'a, K: Field> {
    k: &'a K,
    p: usize,
    factorials: Vec<K::Elem>,
    inverses: Vec<K::Elem>,
}

impl<'a, K: Field> Binomials<'a, K> {
    pub fn up_to(n: usize, k: &'a K) -> Self {
        let p = k.small_characteristic();
        let factorials = factorials(n.min(p - 1), k);
        let mut inverses = vec![k.inv(&factorials[factorials.len() - 1]); factorials.len()];
        for i in (1..inverses.len()).rev() {
            inverses[i - 1] = k.mul(&inverses[i], &k.natural(i as u64));
        }
        Self { k, p, factorials, inverses }
    }

    pub fn choose(&self, n: usize, r: usize) -> K::Elem {
        let (k, p) = (self.k, self.p);
        if n >= p {
            k.mul(&self.choose(n / p, r / p), &self.choose(n % p, r % p))
        } else if r > n {
            k.zero()
        } else {
            k.mul(&self.factorials[n], &k.mul(&self.inverses[r], &self.inverses[n - r]))
        }
    }

    /// The coefficient of t^order in f(x + t): the derivative that works in characteristic p.
    pub fn hasse_derivative(&self, f: &Poly<K>, order: usize) -> Poly<K> {
        let terms = f.coefficients().iter().enumerate().skip(order);
        Poly::new(terms.map(|(i, c)| self.k.mul(c, &self.choose(i, order))).collect(), self.k)
    }
}

/// 0!, 1!, …, n!.
pub fn factorials<K: Field>(n: usize, k: &K) -> Vec<K::Elem> {
    let mut values = vec![k.one()];
    for i in 1..=n {
        values.push(k.times(i, &values[i - 1]));
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::algebra::prime::Word;

    #[test]
    fn pascals_rule_holds_across_the_powers_of_p() {
        for p in [3, 7, 10007] {
            let k = Word::new(p);
            let binomials = Binomials::up_to(60, &k);
            for (n, r) in (1..=60).flat_map(|n| (1..=n).map(move |r| (n, r))) {
                assert_eq!(binomials.choose(n, r), k.add(&binomials.choose(n - 1, r), &binomials.choose(n - 1, r - 1)));
            }
        }
    }
}
