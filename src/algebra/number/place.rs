//! Primes of degree one, and reduction at them.

use std::sync::{Mutex, OnceLock, PoisonError};

use dashu_int::{IBig, Sign, UBig};

use super::Number;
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
    pub(super) all: Mutex<(Vec<Place>, usize)>,
    pub(super) first: OnceLock<Place>,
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
    /// The place of Q at this prime.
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

    /// The least non-negative residue.
    pub fn residue(&self, a: u64) -> u64 {
        self.word().plain(&a)
    }
}
