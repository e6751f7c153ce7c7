//! Division in a number field.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::integer_system::solve_integer_system;
use super::span::fractions;
use super::{Number, NumberField, Place, Primes, Recovery};
use crate::algebra::{Field, Poly, Ring};

/// Up to this degree, elimination is quicker than reduction.
const ELIMINATION_DEGREE: usize = 6;

impl NumberField {
    pub(super) fn quotient(&self, a: &Number, b: &Number) -> Number {
        assert!(!self.is_zero(b), "zero has no inverse");
        if b.is_rational() {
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
        let modulus = self.modulus();
        let (mut coordinates, mut product) = (vec![UBig::ZERO; self.degree()], UBig::ONE);
        let (mut next_attempt, mut recovery, q) = (0, Recovery::default(), Self::rationals());
        for place in Primes::LARGE.fields().map(Place::of_rationals) {
            let Some(image) = quotient_modulo([a, b], &modulus, &place) else { continue };
            let k = place.word();
            let scale = k.inv(&k.of_limbs(product.as_words()));
            for (i, c) in coordinates.iter_mut().enumerate() {
                let step = k.mul(&k.sub(&image.coefficient(i, k), &k.of_limbs(c.as_words())), &scale);
                *c += &product * place.residue(step);
            }
            product *= place.p;
            // A general combination of the coordinates has about their common denominator.
            let combination = image.evaluate(&k.natural(2), k);
            let Some(probe) = recovery.absorb(&[combination], &place, &q).filter(|_| product.bit_len() >= next_attempt)
            else {
                continue;
            };
            next_attempt = product.bit_len() * 5 / 4;
            let common = probe[0].denominator().clone();
            let numerator_bits = product.bit_len().saturating_sub(30 + common.bit_len() / 2).max(product.bit_len() / 2);
            let guess =
                fractions(&coordinates, &product, common, numerator_bits).map(|all| Number::from_coordinates(&all));
            if let Some(guess) = guess.filter(|guess| self.mul(guess, b) == *a) {
                return guess;
            }
        }
        unreachable!("the primes have no end")
    }
}

fn quotient_modulo(
    numbers: [&Number; 2],
    modulus: &Poly<NumberField>,
    place: &Place,
) -> Option<Poly<crate::algebra::prime::Word>> {
    let (k, modulus) = (place.word(), place.polynomial(modulus)?);
    let [a, b] = numbers.map(|x| place.polynomial_in_generator(x));
    let b = b.filter(|b| b.gcd(&modulus, k).degree() == 0)?;
    Some(a?.mul_mod(&b.inverse_mod(&modulus, k), &modulus, k))
}

#[cfg(test)]
mod tests {
    use super::*;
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
