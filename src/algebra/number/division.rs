//! Division in a number field.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::integer_system::solve_integer_system;
use super::remaindering::{Remaindering, inverse_modulo};
use super::{Number, NumberField, Place, Primes};
use crate::algebra::Ring;

/// Up to this degree, elimination is quicker than reduction.
const ELIMINATION_DEGREE: usize = 6;

impl NumberField {
    pub(super) fn quotient(&self, a: &Number, b: &Number) -> Number {
        assert!(!self.is_zero(b), "zero has no inverse");
        if let (Some(a), Some(b)) = (a.as_integer(), b.as_integer()) {
            Number::rational(a.clone() * b.sign(), b.unsigned_abs())
        } else if b.is_rational() {
            self.mul(a, &Number::fraction(vec![b.denominator().clone().into()], b.numerator()))
        } else if self.is_zero(a) {
            self.zero()
        } else if self.degree() <= ELIMINATION_DEGREE {
            self.quotient_by_elimination(a, b)
        } else {
            self.quotient_by_reduction(a, b)
        }
    }

    /// Solves x·b = a for the coordinates of x.
    fn quotient_by_elimination(&self, a: &Number, b: &Number) -> Number {
        let (n, generator) = (self.degree(), self.generator());
        let multiples = std::iter::successors(Some(b.clone()), |c| Some(self.mul(c, &generator)));
        let columns: Vec<_> = multiples.take(n).chain([a.clone()]).collect();
        let scale = Number::common_denominator(&columns);
        let entry = |column: &Number, i: usize| {
            column.numerators().get(i).map_or(IBig::ZERO, |c| c * (&scale / column.denominator()))
        };
        let rows = (0..n).map(|i| columns.iter().map(|column| entry(column, i)).collect()).collect();
        let (solution, determinant) = solve_integer_system(rows).expect("the modulus is irreducible");
        Number::fraction(solution, determinant)
    }

    /// Divides modulo primes until the Chinese remainder theorem gives a quotient that is right. The
    /// cost follows the size of the quotient, which is often far below that of the norm of b.
    fn quotient_by_reduction(&self, a: &Number, b: &Number) -> Number {
        let (modulus, mut remaindering) = (self.modulus(), Remaindering::new(1, self));
        let with_prime = |prime: Place| {
            let (k, modulus) = (prime.word(), prime.polynomial(&modulus)?);
            let inverse = inverse_modulo(&prime.polynomial_in_generator(b)?, &modulus, k)?;
            let image = prime.polynomial_in_generator(a)?.mul_mod(&inverse, &modulus, k);
            remaindering.absorb(&[image], &prime)?.pop().filter(|guess| self.mul(guess, b) == *a)
        };
        Primes::LARGE.fields().map(Place::of_rationals).find_map(with_prime).expect("the primes have no end")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::testing::{integer_polynomial, random_number};

    #[test]
    fn a_quotient_times_the_divisor_is_the_dividend() {
        let (q, rng) = (&NumberField::rationals(), &mut fastrand::Rng::with_seed(1));
        // Eisenstein's polynomials, of degrees on both sides of the choice of method.
        for step in [1, 3] {
            let k = &NumberField::new(&integer_polynomial(&[6, 10, -4, 2, 1], q).inflated(step, q));
            let (a, b) = (random_number(k, 200, rng), random_number(k, 90, rng));
            assert_eq!(k.mul(&k.div(&a, &b), &b), a);
            assert_eq!(k.div(&k.mul(&a, &b), &b), a);
        }
    }
}
