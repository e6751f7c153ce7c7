//! GF(2ᵏ) for k < 64, on bare words.

use std::sync::Arc;

use super::carryless::Multiplier;
use crate::algebra::integer::low_word;
use crate::algebra::{Field, Fit as _, Ring};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ShortBits {
    pub degree: u32,
    modulus: u64,
    /// ⌊z²ᵏ/m⌋.
    reciprocal: u64,
    root_of_generator: u64,
    multiplier: Multiplier,
    tables: Option<Arc<Tables>>,
}

/// Up to this degree, tables of logarithms fit the processor's cache, and are quicker than its products.
const TABLE_DEGREE: u32 = 12;

/// Zero has a logarithm so large that the power of any sum with it is 0.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Tables {
    logarithms: Vec<u16>,
    powers: Vec<u16>,
}

impl Tables {
    fn new(k: &ShortBits) -> Self {
        let units = (1 << k.degree) - 1;
        let generates = |g: &u64| k.powers(g).skip(1).take(units - 1).all(|power| power != 1);
        let generator = (1..).find(generates).expect("the units are cyclic");
        let mut powers: Vec<_> = k.powers(&generator).take(2 * units).map(|power| power.fit::<u16>()).collect();
        let mut logarithms = vec![2 * units.fit::<u16>(); units + 1];
        powers[..units].iter().zip(0..).for_each(|(power, i)| logarithms[usize::from(*power)] = i);
        powers.resize(4 * units + 1, 0);
        Self { logarithms, powers }
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        let [a, b] = [a, b].map(|x| usize::from(self.logarithms[x.fit::<usize>()]));
        self.powers[a + b].into()
    }
}

/// The bits in even places, packed together.
pub(super) fn even_bits(a: u64) -> u64 {
    let masks =
        [0x3333_3333_3333_3333, 0x0f0f_0f0f_0f0f_0f0f, 0x00ff_00ff_00ff_00ff, 0x0000_ffff_0000_ffff, 0xffff_ffff];
    masks.iter().enumerate().fold(a & 0x5555_5555_5555_5555, |a, (i, mask)| (a | a >> (1 << i)) & mask)
}

impl ShortBits {
    pub(super) fn new(modulus: u64, reciprocal: u64, multiplier: Multiplier) -> Self {
        let k = Self { degree: modulus.ilog2(), modulus, reciprocal, root_of_generator: 0, multiplier, tables: None };
        Self { root_of_generator: (1..k.degree).fold(k.reduced(2), |a, _| k.square(&a)), ..k }
    }

    /// For a field that will do many products.
    pub fn with_tables(self) -> Self {
        Self { tables: (self.degree <= TABLE_DEGREE).then(|| Arc::new(Tables::new(&self))), ..self }
    }

    /// Barrett's reduction.
    pub(super) fn reduced(&self, sum: u128) -> u64 {
        let quotient = self.multiplier.product(low_word(sum >> self.degree), self.reciprocal) >> self.degree;
        low_word(sum ^ self.multiplier.product(low_word(quotient), self.modulus))
    }
}

impl Ring for ShortBits {
    type Elem = u64;

    fn small_characteristic(&self) -> usize {
        2
    }

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn natural(&self, n: u64) -> u64 {
        n & 1
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.tables.as_ref().map_or_else(|| self.reduced(self.multiplier.product(*a, *b)), |tables| tables.mul(*a, *b))
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        match &self.tables {
            Some(tables) => pairs.fold(0, |sum, (a, b)| sum ^ tables.mul(*a, *b)),
            None => self.reduced(pairs.fold(0, |sum, (a, b)| sum ^ self.multiplier.product(*a, *b))),
        }
    }

    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.div_unless_zero(a, b)
    }
}

impl Field for ShortBits {
    /// Euclid's algorithm by shifts. Each pair (r, c) has r ≡ c·a.
    fn inv(&self, a: &u64) -> u64 {
        assert!(*a != 0, "zero has no inverse");
        let (mut lower, mut upper) = ((*a, 1), (self.modulus, 0));
        while lower.0 > 1 {
            (lower, upper) = if lower.0 < upper.0 { (upper, lower) } else { (lower, upper) };
            let shift = upper.0.leading_zeros() - lower.0.leading_zeros();
            lower = (lower.0 ^ upper.0 << shift, lower.1 ^ upper.1 << shift);
        }
        lower.1
    }

    /// √(E(z²) + z·O(z²)) = E(z) + √z·O(z).
    fn pth_root(&self, a: &u64) -> u64 {
        even_bits(*a) ^ self.mul(&self.root_of_generator, &even_bits(a >> 1))
    }
}
