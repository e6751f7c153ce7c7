//! Division in a number field.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::integer_system::solve_integer_system;
use super::place::usual_prime;
use super::{Number, NumberField, Place, Recovery};
use crate::algebra::integer::gcd;
use crate::algebra::{Field, Poly, Ring};
use crate::stop;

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
        } else if let Some(inverse) = self.inverse_through_subfield(b) {
            self.mul(a, &inverse)
        } else {
            self.quotient_by_reduction(a, b)
        }
    }

    /// If the modulus is a polynomial in aˢ for an s > 1, and some aʳ·b is one too, then that lies in a smaller field.
    fn inverse_through_subfield(&self, b: &Number) -> Option<Number> {
        let (modulus, q) = (self.modulus(), Self::rationals());
        let mut exponents = b.numerators().iter().enumerate().filter(|(_, n)| !n.is_zero()).map(|(i, _)| i);
        let lowest = exponents.next()?;
        let in_modulus = modulus.coefficients().iter().enumerate().filter(|(_, c)| !self.is_zero(c)).map(|(i, _)| i);
        let s = exponents.map(|i| i - lowest).chain(in_modulus).fold(0, gcd);
        if s == 1 || s == self.degree() {
            return None;
        }
        let factor = self.pow(&self.generator(), (lowest.next_multiple_of(s) - lowest) as u64);
        let deflated = |coefficients: &[Number]| coefficients.iter().step_by(s).cloned().collect::<Vec<_>>();
        let subfield = Self::new(&Poly::new(deflated(modulus.coefficients()), &q));
        let inverse = subfield.inv(&Number::from_coordinates(&deflated(&self.mul(b, &factor).coordinates())));
        let inflated = Poly::new(inverse.coordinates(), &q).inflated(s, &q);
        Some(self.mul(&Number::from_coordinates(inflated.coefficients()), &factor))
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
        for place in (0..).map(|index| Place::of_rationals(usual_prime(index))) {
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
            let guess = fractions(&coordinates, &product, probe[0].denominator().clone());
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
    let [a, b] = numbers.map(|x| {
        let bottom = Some(k.of_limbs(x.denominator().as_words())).filter(|bottom| *bottom != 0)?;
        Some(Poly::new(x.numerators().iter().map(|n| place.integer(n)).collect(), k).scale(&k.inv(&bottom), k))
    });
    let b = b.filter(|b| b.gcd(&modulus, k).degree() == 0)?;
    Some(a?.mul_mod(&b.inverse_mod(&modulus, k), &modulus, k))
}

/// Coordinates with these residues, whose denominator is about `common`. What that lacks is found by
/// Euclid's algorithm, in few steps.
fn fractions(residues: &[UBig], modulus: &UBig, mut common: UBig) -> Option<Number> {
    let bound = modulus.bit_len().saturating_sub(30 + common.bit_len() / 2).max(modulus.bit_len() / 2);
    let mut coordinates = Vec::new();
    for residue in residues {
        let (mut upper, mut lower) = (modulus.clone(), residue * &common % modulus);
        let (mut previous, mut cofactor) = (IBig::ZERO, IBig::ONE);
        while lower.bit_len() > bound {
            stop::check();
            let (quotient, remainder) = upper.div_rem(&lower);
            previous -= quotient * &cofactor;
            std::mem::swap(&mut previous, &mut cofactor);
            upper = std::mem::replace(&mut lower, remainder);
        }
        common *= (&cofactor).unsigned_abs();
        if (&cofactor).unsigned_abs().bit_len() + lower.bit_len() + 10 > modulus.bit_len() {
            return None;
        }
        coordinates.push(Number::new(vec![lower * cofactor.sign()], common.clone()));
    }
    Some(Number::from_coordinates(&coordinates))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{integer_polynomial, random_number};

    #[test]
    fn a_quotient_times_the_divisor_is_the_dividend() {
        let (q, rng) = (&NumberField::rationals(), &mut fastrand::Rng::with_seed(1));
        // Eisenstein's, in a³.
        let k = &NumberField::new(&integer_polynomial(&[6, 10, -4, 2, 1], q).inflated(3, q));
        let (a, cube) = (random_number(k, 200, rng), k.pow(&k.generator(), 3));
        let in_subfield = integer_polynomial(&[5, -7, 0, 11], k).evaluate(&cube, k);
        let generator = k.generator();
        let through_subfield = k.powers(&generator).take(4).map(|power| k.mul(&power, &in_subfield));
        for (b, is_through_subfield) in through_subfield.map(|b| (b, true)).chain([(random_number(k, 90, rng), false)])
        {
            assert_eq!(k.inverse_through_subfield(&b).is_some(), is_through_subfield);
            assert_eq!(k.mul(&k.div(&a, &b), &b), a);
        }
    }
}
