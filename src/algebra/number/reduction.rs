//! The places of a number field, and the reduction of polynomials at them.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use dashu_int::UBig;

use super::element::Number;
use super::{NumberField, NumberPoly, Place, Primes};
use crate::algebra::linear::minimal_polynomial;
use crate::algebra::poly::is_separable;
use crate::algebra::primality::is_prime;
use crate::algebra::prime::Word;
use crate::algebra::{Gf, Poly};
use crate::pool::lock;
use crate::stop;

/// True only if a polynomial over Q is separable. It is false for a separable one only if a prime that depends on all
/// of its coefficients divides the discriminant; so a search for a generator that goes on to the next candidate ends.
pub fn is_surely_separable(f: &NumberPoly) -> bool {
    let seed = BuildHasherDefault::<DefaultHasher>::new().hash_one(f);
    let mut primes = Primes::LARGE.fields().take(1).chain(Primes::scattered(seed).take(1));
    primes.any(|prime| Place::of_rationals(prime).separable(f).is_some())
}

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
        let roots = below.separable(&self.modulus()).map(|modulus| modulus.roots(below.word()));
        roots.into_iter().flatten().map(|root| Place { root, ..below.clone() }).collect()
    }

    fn place(&self, primes: Primes, index: usize) -> Place {
        let known = || lock(&self.known_places().all);
        loop {
            let mut guard = known();
            let (places, primes_used) = guard.entry(primes).or_default();
            if let Some(place) = places.get(index) {
                return place.clone();
            }
            // The search runs outside the lock, because a caller's hook may use this field.
            let next = *primes_used;
            drop(guard);
            let found = self.places_above(primes.nth(next));
            let mut guard = known();
            let (places, primes_used) = guard.entry(primes).or_default();
            if *primes_used == next {
                places.extend(found);
                *primes_used += 1;
            }
        }
    }

    /// In a Galois field of degree d only one prime in d has places, and each trial is a power modulo the modulus.
    fn usual_primes(&self) -> Primes {
        if self.has_high_degree() { Primes::MEDIUM } else { Primes::LARGE }
    }

    /// Without a lock or a clone.
    pub fn first_place(&self) -> &Place {
        let first = &self.known_places().first;
        first.get().unwrap_or_else(|| {
            let place = self.place(self.usual_primes(), 0);
            first.get_or_init(|| place)
        })
    }

    /// An endless sequence, the same on every run.
    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.places_over(self.usual_primes())
    }

    /// The places above the given primes.
    pub fn places_over(&self, primes: Primes) -> impl Iterator<Item = Place> {
        (0..).map(move |index| {
            stop::check();
            self.place(primes, index)
        })
    }

    /// The separable reductions of a polynomial, with their places. Places above one prime often give the same one, and
    /// then only the first is kept.
    pub(super) fn reductions(&self, f: &NumberPoly) -> impl Iterator<Item = (Poly<Word>, Place)> {
        let mut seen = HashSet::new();
        let all = self.places().filter_map(|place| Some((place.polynomial(f)?, place)));
        all.filter(move |(reduced, place)| {
            seen.insert((place.p, reduced.clone())) && is_separable(reduced.coefficients(), place.word())
        })
    }

    /// The places above the primes in a range, from the largest down.
    pub fn places_between(&self, [low, high]: [u64; 2]) -> impl Iterator<Item = Place> {
        (low..high).map(UBig::from).filter(is_prime).flat_map(|p| self.places_above(Gf::prime(&p)))
    }
}

impl NumberField {
    /// The degree of a number over Q, unless one large prime gives less.
    pub fn likely_degree(&self, x: &Number) -> usize {
        let with_prime = |prime: Place| {
            let (k, modulus, x) = (prime.word(), prime.polynomial(&self.modulus())?, prime.polynomial_in_generator(x)?);
            let powers = std::iter::successors(Some(Poly::one(k)), |power| Some(power.mul_mod(&x, &modulus, k)));
            let coordinates = |power: Poly<Word>| (0..self.degree()).map(|i| power.coefficient(i, k)).collect();
            Some(minimal_polynomial(powers.map(coordinates), k).degree())
        };
        Primes::LARGE.fields().map(Place::of_rationals).find_map(with_prime).expect("the primes have no end")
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
