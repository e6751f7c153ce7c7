//! Primes of degree one, and reduction at them.

use std::sync::{Mutex, OnceLock, PoisonError};

use dashu_int::{IBig, Sign, UBig};

use super::{Number, NumberField, NumberPoly};
use crate::algebra::poly::is_separable;
use crate::algebra::primality::is_prime;
use crate::algebra::prime::{Packed, Word};
use crate::algebra::{Field, FiniteField, Gf, Poly, Ring};
use crate::stop;

/// The usual places lie above the primes below this. They exceed every degree, so all is tame there.
const FIRST_PRIME_BOUND: u64 = 0x1b7e_1516_28ae_d2a6;

/// The map onto GF(p) that sends the generator to a simple root of its modulus.
#[derive(Clone, Debug)]
pub struct Place {
    pub field: Gf,
    pub p: u64,
    /// In the representation of [`Word`].
    pub root: u64,
}

/// The places of one field that have been found so far.
#[derive(Debug, Default)]
pub struct KnownPlaces {
    /// With the number of primes that they come from.
    all: Mutex<(Vec<Place>, usize)>,
    first: OnceLock<Place>,
}

fn prime_below(bound: u64) -> Gf {
    Gf::prime(&(3..bound).rev().map(UBig::from).find(is_prime).expect("the bound is large"))
}

/// The same sequence of primes for every field.
pub(super) fn usual_prime(index: usize) -> Gf {
    static PRIMES: Mutex<Vec<Gf>> = Mutex::new(Vec::new());
    stop::check();
    let known = || PRIMES.lock().unwrap_or_else(PoisonError::into_inner);
    loop {
        let primes = known();
        if let Some(prime) = primes.get(index) {
            return prime.clone();
        }
        let (count, bound) =
            (primes.len(), primes.last().map_or(FIRST_PRIME_BOUND, |k| k.small_characteristic() as u64));
        drop(primes);
        let next = prime_below(bound);
        let mut primes = known();
        if primes.len() == count {
            primes.push(next);
        }
    }
}

/// The distinct roots in GF(p) of a polynomial of positive degree.
pub fn roots_modulo(f: &Poly<Word>, k: &Word) -> Vec<u64> {
    let (f, x) = (f.monic(k), Poly::x(k));
    let linear_part = if f.degree() == 1 { f } else { f.gcd(&x.pow_mod(k.characteristic(), &f, k).sub(&x, k), k) };
    if linear_part.degree() == 0 {
        return Vec::new();
    }
    linear_part.equal_degree_factors(1, k).map(|factor| factor.root_of_linear(k)).collect()
}

impl Place {
    /// That of Q above this prime.
    pub(super) fn of_rationals(field: Gf) -> Self {
        Self { p: field.small_characteristic() as u64, field, root: 0 }
    }

    pub fn word(&self) -> &Word {
        self.field.word().expect("the prime of a place fits a word")
    }

    #[inline]
    pub fn integer(&self, n: &IBig) -> u64 {
        let k = self.word();
        if let Ok(small) = i64::try_from(n) {
            return k.integer(small);
        }
        let (sign, limbs) = n.as_sign_words();
        if sign == Sign::Negative { k.neg(&k.of_limbs(limbs)) } else { k.of_limbs(limbs) }
    }

    /// The image of Σ nᵢaⁱ.
    #[inline]
    pub fn integral(&self, coordinates: &[IBig]) -> u64 {
        let k = self.word();
        coordinates.iter().rev().fold(0, |value, n| k.add(&k.mul(&value, &self.root), &self.integer(n)))
    }

    /// `None` if p divides the denominator.
    #[inline]
    pub fn reduce(&self, x: &Number) -> Option<u64> {
        let (k, top) = (self.word(), self.integral(x.numerators()));
        if x.denominator().is_one() {
            return Some(top);
        }
        let bottom = k.of_limbs(x.denominator().as_words());
        (bottom != 0).then(|| k.div(&top, &bottom))
    }

    /// `None` if p divides a denominator, or the degree drops.
    pub fn polynomial(&self, f: &NumberPoly) -> Option<Poly<Word>> {
        let coefficients = f.coefficients().iter().map(|c| self.reduce(c)).collect::<Option<Vec<_>>>()?;
        coefficients.last().is_none_or(|leading| *leading != 0).then(|| Poly::new(coefficients, self.word()))
    }

    /// The reduction of a polynomial of positive degree, if that has the same degree and is separable.
    pub fn separable(&self, f: &NumberPoly) -> Option<Poly<Word>> {
        self.polynomial(f).filter(|reduced| is_separable(reduced.coefficients(), self.word()))
    }

    /// The least non-negative residue.
    pub fn residue(&self, a: u64) -> u64 {
        self.word().plain(&a)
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

    /// Those above the primes in a range, from the largest down.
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
