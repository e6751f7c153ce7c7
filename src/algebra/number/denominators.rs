//! Small algebraic denominators. The rational denominator of u/v is the norm of v, which is as many times longer as the degree.
//!
//! # Algorithm
//!
//! The v in Z\[A\] that make some numbers integral form an ideal. For most numbers its quotient is cyclic, so that one coordinate of
//! v·x for one combination x decides. That is a congruence modulo the rational denominator, and LLL finds a short solution.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, RemEuclid};

use super::long_vectors::reducing_matrix;
use super::{Number, NumberField};
use crate::algebra::Ring;

/// A rational denominator of up to so many bits is kept.
const SHORT_BITS: usize = 96;
/// The reduction costs about the cube of the degree times those bits. Past this it costs more than it saves.
const MOST_WORK: usize = 1 << 26;

impl NumberField {
    /// A rational denominator is simpler to work with, so it is kept unless it is long.
    pub fn convenient_denominator(&self, numbers: &[Number]) -> Number {
        let rational = self.clearing(numbers);
        if rational.bits() <= SHORT_BITS { rational } else { self.small_denominator(numbers) }
    }

    /// An element of Z\[A\] that takes all of these into Z\[A\]: [`Self::clearing`], unless a far shorter one is found.
    pub fn small_denominator(&self, numbers: &[Number]) -> Number {
        let (n, rational) = (self.degree(), self.clearing(numbers));
        let modulus = rational.numerator();
        if n == 1 || modulus.is_one() || n.pow(3).saturating_mul(modulus.bit_len()) > MOST_WORK {
            return rational;
        }
        let basis = Vec::from_iter(self.powers(&self.integral_generator()).take(n));
        let combination =
            self.mul(&rational, &numbers.iter().fold(self.zero(), |sum, x| self.add(&self.times(3, &sum), x)));
        let constant_term =
            |b: &Number| self.mul(b, &combination).coordinates().first().map_or(IBig::ZERO, Number::numerator);
        // The weight makes every vector that fails the congruence longer than the solutions.
        let weight = modulus.bit_len() / n + n + SHORT_BITS;
        let residues = basis.iter().map(|b| IBig::from(constant_term(b).rem_euclid(&modulus)));
        let rows = reducing_matrix(residues.chain([modulus.clone()]).map(|c| vec![c << weight]).collect());
        let short = self.dot(Vec::from_iter(rows[0].iter().cloned().map(Number::integer)).iter().zip(&basis));
        let found = self.mul(&short, &self.clearing(&Vec::from_iter(numbers.iter().map(|x| self.mul(x, &short)))));
        if !self.is_zero(&found) && 3 * found.bits() < 2 * rational.bits() { found } else { rational }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Poly};
    use crate::testing::{integer_polynomial, random_number};

    #[test]
    fn a_denominator_is_found_again_from_its_norm() {
        let (q, rng) = (&NumberField::rationals(), &mut fastrand::Rng::with_seed(1));
        for degree in [3, 8, 14] {
            let k =
                &NumberField::new(&Poly::power_minus(degree, integer_polynomial(&[1, 1], q).into_coefficients(), q));
            let [a, b, v] = [(); 3].map(|()| random_number(k, 80, rng)).map(|x| k.mul(&x, &k.clearing([&x])));
            let numbers = [k.div(&a, &v), k.div(&b, &v)];
            let found = k.small_denominator(&numbers);
            assert_eq!(k.clearing(&numbers.map(|x| k.mul(&x, &found))), k.one());
            assert!(found.bits() < v.bits() + 20, "{} bits for {}", found.bits(), v.bits());
        }
    }
}
