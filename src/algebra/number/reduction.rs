//! The places of a number field, and the reduction of polynomials at them.

use std::sync::PoisonError;

use dashu_int::UBig;

use super::place::{Place, roots_modulo, usual_prime};
use super::{NumberField, NumberPoly};
use crate::algebra::poly::is_separable;
use crate::algebra::primality::is_prime;
use crate::algebra::prime::Word;
use crate::algebra::{Gf, Poly};
use crate::stop;

impl Place {
    /// `None` if p divides a denominator, or the degree drops.
    pub fn polynomial(&self, f: &NumberPoly) -> Option<Poly<Word>> {
        let coefficients = f.coefficients().iter().map(|c| self.reduce(c)).collect::<Option<Vec<_>>>()?;
        coefficients.last().is_none_or(|leading| *leading != 0).then(|| Poly::new(coefficients, self.word()))
    }

    /// The reduction of a polynomial of positive degree, if that has the same degree and is separable.
    pub fn separable(&self, f: &NumberPoly) -> Option<Poly<Word>> {
        self.polynomial(f).filter(|reduced| is_separable(reduced.coefficients(), self.word()))
    }
}

impl NumberField {
    fn places_above(&self, prime: Gf) -> Vec<Place> {
        let below = Place::of_rationals(prime);
        let roots = below.separable(&self.modulus()).map(|modulus| roots_modulo(&modulus, below.word()));
        roots.into_iter().flatten().map(|root| Place { root, ..below.clone() }).collect()
    }

    fn place(&self, index: usize) -> Place {
        let known = || self.known_places().all.lock().unwrap_or_else(PoisonError::into_inner);
        loop {
            let guard = known();
            let (places, primes_used) = &*guard;
            if let Some(place) = places.get(index) {
                return place.clone();
            }
            // The search runs outside the lock, because a caller's hook may use this field.
            let next = *primes_used;
            drop(guard);
            let found = self.places_above(usual_prime(next));
            let mut guard = known();
            if guard.1 == next {
                guard.0.extend(found);
                guard.1 += 1;
            }
        }
    }

    /// Without a lock or a clone.
    pub fn first_place(&self) -> &Place {
        let first = &self.known_places().first;
        first.get().unwrap_or_else(|| {
            let place = self.place(0);
            first.get_or_init(|| place)
        })
    }

    /// An endless sequence, the same on every run.
    pub fn places(&self) -> impl Iterator<Item = Place> {
        (0..).map(|index| {
            stop::check();
            self.place(index)
        })
    }

    /// The places above the primes in a range, from the largest down.
    pub fn places_between(&self, [low, high]: [u64; 2]) -> impl Iterator<Item = Place> {
        (low..high).rev().map(UBig::from).filter(is_prime).flat_map(|p| self.places_above(Gf::prime(&p)))
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::Ring;
    use crate::testing::*;

    #[test]
    fn reduction_respects_sums_and_products() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &number_fields() {
            for place in k.places().take(3) {
                let [x, y, z] = [(); 3].map(|()| random_number(k, 200, &mut rng));
                let [a, b, c, value] = [&x, &y, &z, &k.add(&k.mul(&x, &y), &z)].map(|x| place.reduce(x).unwrap());
                assert_eq!(value, place.word().add(&place.word().mul(&a, &b), &c));
            }
        }
    }
}
