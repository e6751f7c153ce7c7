//! Cyclotomic polynomials.

use super::field::NumberField;
use crate::algebra::integer::prime_divisors;
use crate::algebra::poly::Poly;
use crate::algebra::{Fit as _, Ring};

/// Euler's φ.
pub fn totient(n: usize) -> usize {
    prime_divisors(n as u64).into_iter().fold(n, |count, l| count / l.fit::<usize>() * (l.fit::<usize>() - 1))
}

/// Φₙ, by Φ_ml(x) = Φₘ(xˡ)/Φₘ(x) for a prime l ∤ m, and Φ_ml(x) = Φₘ(xˡ) for l | m.
pub fn cyclotomic_polynomial(n: usize) -> Poly<NumberField> {
    let q = &NumberField::rationals();
    let primes: Vec<_> = prime_divisors(n as u64).into_iter().map(|l| l.fit::<usize>()).collect();
    let squarefree = primes.iter().fold(Poly::linear(&q.one(), q), |phi, l| phi.inflated(*l, q).quotient(&phi, q));
    squarefree.inflated(n / primes.iter().product::<usize>(), q)
}

/// The n ≥ 3 for which a polynomial is Φₙ. Here φ(n) > n/6, as for every n below 2·10⁸.
pub fn cyclotomic_order(f: &Poly<NumberField>) -> Option<usize> {
    (3..=6 * f.degree()).find(|n| totient(*n) == f.degree() && cyclotomic_polynomial(*n) == *f)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer::divisors;

    #[test]
    fn their_product_over_the_divisors_is_a_binomial() {
        let q = &NumberField::rationals();
        for n in [1, 2, 9, 12, 30, 105] {
            let product = divisors(n).fold(Poly::one(q), |product, d| product.mul(&cyclotomic_polynomial(d), q));
            assert_eq!(product, Poly::power_minus(n, vec![q.one()], q));
            assert_eq!(cyclotomic_polynomial(n).degree(), totient(n));
        }
    }
}
