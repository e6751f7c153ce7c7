//! Primes of degree one, and reduction at them.

use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock};

use dashu_int::{IBig, Sign};

use super::{Number, Primes};
use crate::algebra::prime::{Packed, Word};
use crate::algebra::{Field, Gf, Poly, Ring};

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
    /// For each sequence of primes: the places, and the number of primes that they come from.
    pub(super) all: Mutex<BTreeMap<Primes, (Vec<Place>, usize)>>,
    pub(super) first: OnceLock<Place>,
}

impl Place {
    /// The place of Q at this prime.
    pub(super) fn of_rationals(field: Gf) -> Self {
        Self { p: field.word().expect("the prime fits a word").prime(), field, root: 0 }
    }

    pub fn word(&self) -> &Word {
        self.field.word().expect("the prime of a place fits a word")
    }

    pub fn integer(&self, n: &IBig) -> u64 {
        let k = self.word();
        if let Ok(small) = i64::try_from(n) {
            return k.integer(small);
        }
        let (sign, limbs) = n.as_sign_words();
        if sign == Sign::Negative { k.neg(&k.of_limbs(limbs)) } else { k.of_limbs(limbs) }
    }

    /// The image of Σ nᵢaⁱ.
    pub fn integral(&self, coordinates: &[IBig]) -> u64 {
        let k = self.word();
        coordinates.iter().rev().fold(0, |value, n| k.add(&k.mul(&value, &self.root), &self.integer(n)))
    }

    /// `None` if p divides the denominator.
    pub fn reduce(&self, x: &Number) -> Option<u64> {
        let (k, top) = (self.word(), self.integral(x.numerators()));
        if x.denominator().is_one() {
            return Some(top);
        }
        let bottom = k.of_limbs(x.denominator().as_words());
        (bottom != 0).then(|| k.div(&top, &bottom))
    }

    /// The coordinates of x modulo p, as a polynomial; `None` if p divides the denominator.
    pub(super) fn polynomial_in_generator(&self, x: &Number) -> Option<Poly<Word>> {
        let k = self.word();
        let scale = k.try_div(&k.one(), &k.of_limbs(x.denominator().as_words()))?;
        Some(Poly::new(x.numerators().iter().map(|n| k.mul(&self.integer(n), &scale)).collect(), k))
    }

    /// The least non-negative residue.
    pub fn residue(&self, a: u64) -> u64 {
        self.word().plain(&a)
    }
}
