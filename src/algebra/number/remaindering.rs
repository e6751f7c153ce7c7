//! Guessing elements of a number field from their coordinates modulo rational primes. The caller must check the guess.
//!
//! It needs no lattice of the field's dimension, as [`Recovery`] does. But it takes as many digits as the coordinates have, and those
//! of a quotient have the digits of a norm.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::span::fractions;
use super::{Number, NumberField, Place, Recovery};
use crate::algebra::prime::Word;
use crate::algebra::{Field, Poly, Ring};

/// Small primes of the common denominator may cancel in the probe.
const BITS_LACKING_BY_CHANCE: usize = 30;

/// The Chinese remainder theorem, a prime at a time.
pub(super) struct Remaindering {
    /// Those of one element after another, modulo `product`.
    coordinates: Vec<UBig>,
    degree: usize,
    product: UBig,
    /// Of a general combination of the coordinates, which has about their common denominator.
    probe: Recovery,
    /// No guess is made before the product has so many bits.
    next_attempt: usize,
}

impl Remaindering {
    /// For so many elements of k.
    pub fn new(count: usize, k: &NumberField) -> Self {
        Self {
            coordinates: vec![UBig::ZERO; count * k.degree()],
            degree: k.degree(),
            product: UBig::ONE,
            probe: Recovery::default(),
            next_attempt: 0,
        }
    }

    /// Takes in the elements modulo one more prime, as polynomials in the generator. Gives a guess, if one fits them.
    pub fn absorb(&mut self, images: &[Poly<Word>], prime: &Place) -> Option<Vec<Number>> {
        let k = prime.word();
        let scale = k.inv(&k.of_limbs(self.product.as_words()));
        let residues = images.iter().flat_map(|image| (0..self.degree).map(|i| image.coefficient(i, k)));
        let mut combination = k.zero();
        for (c, residue) in self.coordinates.iter_mut().zip(residues) {
            let step = k.mul(&k.sub(&residue, &k.of_limbs(c.as_words())), &scale);
            *c += &self.product * prime.residue(step);
            combination = k.add(&k.double(&combination), &residue);
        }
        self.product *= prime.p;
        let bits = self.product.bit_len();
        let probe = self.probe.absorb(&[combination], prime, &NumberField::rationals());
        let common = probe.filter(|_| bits >= self.next_attempt)?[0].denominator().clone();
        self.next_attempt = bits * 5 / 4;
        // A fraction n/d with a given residue is unique once |n|·d < product/2. The probe has most of d, so n gets all the bits but
        // those that it may lack: a few by chance, and up to half of its own. If it lacks more, only equal room for both finds them.
        let lacking = BITS_LACKING_BY_CHANCE + common.bit_len() / 2;
        let mostly_numerator = bits.saturating_sub(lacking).max(bits / 2);
        let with_room = |numerator_bits| fractions(&self.coordinates, &self.product, common.clone(), numerator_bits);
        let all = with_room(mostly_numerator).or_else(|| with_room(bits / 2))?;
        Some(all.chunks(self.degree).map(Number::from_coordinates).collect())
    }
}

/// The inverse in GF(p)\[a]/(m), which has zero divisors unless p stays prime.
pub(super) fn inverse_modulo(x: &Poly<Word>, modulus: &Poly<Word>, k: &Word) -> Option<Poly<Word>> {
    (x.gcd(modulus, k).degree() == 0).then(|| x.inverse_mod(modulus, k))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::{Primes, cyclotomic_polynomial};
    use crate::testing::random_number;

    /// In the second element the probe sees no denominator.
    #[test]
    fn elements_come_back_from_their_coordinates() {
        let (k, rng) = (&NumberField::new(&cyclotomic_polynomial(5)), &mut fastrand::Rng::with_seed(1));
        let hidden = Number::new(vec![1.into(), (-2).into()], UBig::from(3u8).pow(200));
        for wanted in [vec![random_number(k, 300, rng), k.zero(), k.integer(-7)], vec![hidden]] {
            let mut remaindering = Remaindering::new(wanted.len(), k);
            let mut guesses = Primes::LARGE.fields().take(100).map(Place::of_rationals).filter_map(|prime| {
                let images = Vec::from_iter(wanted.iter().map(|x| prime.polynomial_in_generator(x).unwrap()));
                remaindering.absorb(&images, &prime)
            });
            assert!(guesses.any(|guess| guess == wanted));
        }
    }
}
