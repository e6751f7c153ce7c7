//! Gcds of polynomials over a number field, from their reductions. Euclid's algorithm would be slow on long coefficients.
//!
//! No reduction that keeps the degrees has a gcd of lower degree. So a common divisor of the least degree that has been met is the
//! gcd (Encarnación, *Computing GCDs of polynomials over algebraic number fields*, J. Symbolic Comput. 20, 1995).

use super::remaindering::{Remaindering, inverse_modulo};
use super::{NumberField, NumberPoly, Place, Primes, Recovery};
use crate::algebra::Poly;
use crate::algebra::prime::Word;
use crate::stop;

/// Up to this degree of the field, places of degree 1 are quicker than whole primes.
const PLACES_DEGREE: usize = 4;

/// A polynomial over GF(p)\[a]/(m), with no zeros at the end.
type Reduction = Vec<Poly<Word>>;

/// The monic gcd; `None` if Euclid's algorithm meets a zero divisor.
fn gcd_modulo([mut a, mut b]: [Reduction; 2], modulus: &Poly<Word>, k: &Word) -> Option<Reduction> {
    while let Some(leading) = b.last() {
        stop::check();
        let inverse = inverse_modulo(leading, modulus, k)?;
        b.iter_mut().for_each(|c| *c = c.mul_mod(&inverse, modulus, k));
        while let Some(start) = a.len().checked_sub(b.len()) {
            let top = a.pop().expect("the dividend is the longer");
            a[start..].iter_mut().zip(&b).for_each(|(c, d)| *c = c.sub(&top.mul_mod(d, modulus, k), k));
        }
        a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        (a, b) = (b, a);
    }
    Some(a)
}

impl NumberField {
    /// The monic gcd of two polynomials that are not zero.
    pub(super) fn modular_gcd(&self, f: &NumberPoly, g: &NumberPoly) -> NumberPoly {
        self.at_places([f, g]).unwrap_or_else(|| self.gcd_by_whole_primes([f, g]))
    }

    /// Recovers the gcd from its reductions. In a field of high degree it only tells that the gcd is 1.
    fn at_places(&self, [f, g]: [&NumberPoly; 2]) -> Option<NumberPoly> {
        let (mut least, mut recovery) = (usize::MAX, Recovery::default());
        for place in self.places() {
            let Some((a, b)) = place.polynomial(f).zip(place.polynomial(g)) else { continue };
            let common = a.gcd(&b, place.word());
            match common.degree() {
                0 => return Some(Poly::one(self)),
                _ if self.degree() > PLACES_DEGREE => return None,
                degree if degree > least => continue,
                degree if degree < least => (least, recovery) = (degree, Recovery::default()),
                _ => {}
            }
            let guess = recovery.absorb(common.coefficients(), &place, self);
            if let Some(found) = guess.map(|guess| Poly::new(guess, self)).filter(|own| self.divides_both(own, [f, g]))
            {
                return Some(found);
            }
        }
        unreachable!("the places have no end")
    }

    fn gcd_by_whole_primes(&self, pair: [&NumberPoly; 2]) -> NumberPoly {
        let (mut least, mut remaindering) = (usize::MAX, Remaindering::new(0, self));
        let with_prime = |prime: Place| {
            let (k, modulus) = (prime.word(), prime.separable(&self.modulus())?);
            let reduced = |f: &NumberPoly| {
                let image = f.coefficients().iter().map(|c| prime.polynomial_in_generator(c));
                image.collect::<Option<Reduction>>().filter(|f| inverse_modulo(&f[f.len() - 1], &modulus, k).is_some())
            };
            let common = gcd_modulo([reduced(pair[0])?, reduced(pair[1])?], &modulus, k)?;
            if common.len() > least {
                return None;
            } else if common.len() < least {
                (least, remaindering) = (common.len(), Remaindering::new(common.len(), self));
            }
            Some(Poly::new(remaindering.absorb(&common, &prime)?, self)).filter(|guess| self.divides_both(guess, pair))
        };
        Primes::LARGE.fields().map(Place::of_rationals).find_map(with_prime).expect("the primes have no end")
    }

    fn divides_both(&self, monic: &NumberPoly, pair: [&NumberPoly; 2]) -> bool {
        let divisor = self.primitive(monic);
        pair.iter().all(|f| f.rem(&divisor, self).is_zero())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::algebra::number::cyclotomic_polynomial;
    use crate::testing::*;

    #[test]
    fn a_planted_factor_is_the_gcd() {
        let (q, rng) = (&NumberField::rationals(), &mut fastrand::Rng::with_seed(1));
        let with_denominators =
            cyclotomic_polynomial(13).with_roots_scaled(&q.try_div(&q.one(), &q.integer(6)).unwrap(), q);
        for k in number_fields().iter().chain([&NumberField::new(&with_denominators)]) {
            let [common, first, second] =
                [3, 4, 2].map(|degree| Poly::new((0..=degree).map(|_| random_number(k, 12, rng)).collect(), k));
            assert_eq!(k.modular_gcd(&common.mul(&first, k), &common.mul(&second, k)), common.monic(k));
            assert_eq!(k.modular_gcd(&first, &second), Poly::one(k));
            assert_eq!(common.pow(3, k).radical(k), common.monic(k));
        }
    }
}
