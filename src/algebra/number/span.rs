//! Linear algebra over Q in a number field, by p-adic lifting (Dixon, *Exact solution of linear equations using p-adic
//! expansions*, Numer. Math. 40, 1982). The cost follows the size of a solution, which is often far below Cramer's
//! bound.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::order::{Vector, combine};
use super::{Number, NumberField, Place, Primes};
use crate::algebra::Ring;
use crate::algebra::linear::Echelon;
use crate::algebra::prime::Word;
use crate::stop;

/// The span over Q of some independent numbers.
pub struct Span {
    degree: usize,
    basis: Vec<Number>,
    /// The numerators of the basis, which are independent at the place too.
    numerators: Vec<Vector>,
    place: Place,
    reduced: Echelon<Word>,
}

impl Span {
    /// For numbers of a field of this degree; `None` if they are dependent.
    pub fn new(numbers: &[Number], degree: usize) -> Option<Self> {
        'primes: for place in Primes::LARGE.fields().map(Place::of_rationals) {
            let mut span =
                Self { degree, basis: Vec::new(), numerators: Vec::new(), place, reduced: Echelon::default() };
            for x in numbers {
                let numerators = span.numerators_of(x);
                let residues = span.residues(&numerators);
                if span.reduced.insert_or_express(residues, span.place.word()).is_some() {
                    match span.express(x) {
                        Some(_) => return None,
                        None => continue 'primes,
                    }
                }
                span.basis.push(x.clone());
                span.numerators.push(numerators);
            }
            return Some(span);
        }
        unreachable!("finitely many primes divide a minor")
    }

    fn numerators_of(&self, x: &Number) -> Vector {
        (0..self.degree).map(|i| x.numerators().get(i).cloned().unwrap_or_default()).collect()
    }

    fn residues(&self, vector: &[IBig]) -> Vec<u64> {
        vector.iter().map(|n| self.place.integer(n)).collect()
    }

    /// The rational coefficients of x on the basis, if it is in the span. If it is not, some digit has no solution.
    pub fn express(&self, x: &Number) -> Option<Vec<Number>> {
        let (q, place) = (NumberField::rationals(), &self.place);
        // The numerators of x are Σ solutionᵢ·numeratorsᵢ + modulus·rest.
        let mut solution = vec![UBig::ZERO; self.basis.len()];
        let mut modulus = UBig::ONE;
        let mut rest = self.numerators_of(x);
        let mut next_attempt = 0;
        loop {
            let digits = self.reduced.express(self.residues(&rest), place.word())?;
            let digits: Vec<_> = digits.into_iter().map(|digit| place.residue(digit)).collect();
            solution.iter_mut().zip(&digits).for_each(|(c, digit)| *c += &modulus * *digit);
            let mut reached = combine(&Vec::from_iter(digits.into_iter().map(IBig::from)), &self.numerators);
            reached.resize(self.degree, IBig::ZERO);
            rest.iter_mut().zip(reached).for_each(|(c, part)| *c = (&*c - part) / place.p);
            modulus *= place.p;

            if modulus.bit_len() < next_attempt {
                continue;
            }
            next_attempt = modulus.bit_len() * 3 / 2;
            let Some(guess) = fractions(&solution, &modulus, UBig::ONE, modulus.bit_len() / 2) else { continue };
            let rescaled = |(c, b): (&Number, &Number)| {
                q.mul(c, &Number::rational(b.denominator().clone().into(), x.denominator().clone()))
            };
            let coefficients: Vec<_> = guess.iter().zip(&self.basis).map(rescaled).collect();
            if self.combination(&coefficients) == *x {
                return Some(coefficients);
            }
        }
    }

    fn combination(&self, coefficients: &[Number]) -> Number {
        let q = NumberField::rationals();
        let on_numerators =
            |(c, b): (&Number, &Number)| q.mul(c, &Number::rational(IBig::ONE, b.denominator().clone()));
        let weights =
            Number::from_coordinates(&Vec::from_iter(coefficients.iter().zip(&self.basis).map(on_numerators)));
        Number::new(combine(weights.numerators(), &self.numerators), weights.denominator().clone())
    }
}

/// A guess at fractions with these residues, whose denominator is a multiple of `common`. What that lacks is found by
/// Euclid's algorithm.
pub(super) fn fractions(
    residues: &[UBig],
    modulus: &UBig,
    mut common: UBig,
    numerator_bits: usize,
) -> Option<Vec<Number>> {
    let mut coordinates = Vec::new();
    for residue in residues {
        let (mut upper, mut lower) = (modulus.clone(), residue * &common % modulus);
        let (mut previous, mut cofactor) = (IBig::ZERO, IBig::ONE);
        while lower.bit_len() > numerator_bits {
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
    Some(coordinates)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn combinations_are_found_again_and_nothing_else_is() {
        let mut rng = fastrand::Rng::with_seed(1);
        let q = &NumberField::rationals();
        for k in number_fields().iter().filter(|k| k.degree() > 1) {
            let mut numbers: Vec<_> = (0..k.degree()).map(|_| random_number(k, 200, &mut rng)).collect();
            // The first prime sees this one as zero.
            numbers[0] = k.mul(&numbers[0], &k.natural(q.first_place().p));
            let outside = numbers.pop().unwrap();
            let coefficients: Vec<_> = numbers.iter().map(|_| random_number(q, 300, &mut rng)).collect();
            let inside = k.dot(coefficients.iter().zip(&numbers));
            let span = Span::new(&numbers, k.degree()).unwrap();
            assert_eq!(span.express(&inside), Some(coefficients));
            assert_eq!(span.express(&outside), None);
            numbers.push(inside);
            assert!(Span::new(&numbers, k.degree()).is_none());
        }
    }
}
