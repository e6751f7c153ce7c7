//! Sequences of primes that are the same on every run.

use std::collections::BTreeMap;
use std::sync::Mutex;

use dashu_int::UBig;

use crate::algebra::Gf;
use crate::algebra::primality::is_prime;
use crate::pool::lock;
use crate::stop;

/// The primes among first, first + step, first + 2·step, ….
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Primes {
    first: u64,
    step: i64,
}

impl Primes {
    /// They have 61 bits, so one of them says much.
    pub const LARGE: Self = Self { first: 0x1b7e_1516_28ae_d2a5, step: -2 };

    /// They still exceed the degree of every form, and a power modulo one costs a tenth as much.
    pub const MEDIUM: Self = Self { first: (1 << 19) + 1, step: 2 };

    /// For factoring, where the cost grows with the length of p, and lifting follows.
    pub const SMALL: Self = Self { first: 257, step: 2 };

    /// The large primes that are 1 modulo an even number.
    pub fn one_modulo(modulus: u64) -> Self {
        Self { first: Self::LARGE.first / modulus * modulus + 1, step: -(modulus as i64) }
    }

    /// Primes of 41 bits, from a start that depends on the seed. No input is a multiple of these by design.
    pub fn scattered(seed: u64) -> impl Iterator<Item = Gf> {
        ((1 << 40) + (seed >> 24)..).map(UBig::from).filter(is_prime).map(|p| Gf::prime(&p))
    }

    /// The prime field with this number, from 0.
    pub fn nth(self, index: usize) -> Gf {
        static KNOWN: Mutex<BTreeMap<Primes, Vec<Gf>>> = Mutex::new(BTreeMap::new());
        stop::check();
        let mut known = lock(&KNOWN);
        let fields = known.entry(self).or_default();
        while fields.len() <= index {
            let after = |n: u64| n.checked_add_signed(self.step);
            let start = fields.last().map_or(Some(self.first), |k| after(k.word()?.prime()));
            let prime = std::iter::successors(start, |n| after(*n)).map(UBig::from).find(is_prime);
            fields.push(Gf::prime(&prime.expect("the progression is long")));
        }
        fields[index].clone()
    }

    pub fn fields(self) -> impl Iterator<Item = Gf> {
        (0..).map(move |index| self.nth(index))
    }
}
