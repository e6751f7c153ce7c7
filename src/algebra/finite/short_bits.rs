//! GF(2ᵏ) for k < 64, on bare words.

use super::carryless::Multiplier;
use crate::algebra::Field;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ShortBits {
    pub degree: u32,
    modulus: u64,
    /// ⌊z²ᵏ/m⌋.
    reciprocal: u64,
    root_of_generator: u64,
    multiplier: Multiplier,
}

/// The bits in even places, packed together.
fn even_bits(a: u64) -> u64 {
    let masks =
        [0x3333_3333_3333_3333, 0x0f0f_0f0f_0f0f_0f0f, 0x00ff_00ff_00ff_00ff, 0x0000_ffff_0000_ffff, 0xffff_ffff];
    masks.iter().enumerate().fold(a & 0x5555_5555_5555_5555, |a, (i, mask)| (a | a >> (1 << i)) & mask)
}

impl ShortBits {
    pub(super) fn new(modulus: u64, reciprocal: u64, multiplier: Multiplier) -> Self {
        let k = Self { degree: modulus.ilog2(), modulus, reciprocal, root_of_generator: 0, multiplier };
        Self { root_of_generator: (1..k.degree).fold(2, |a, _| k.square(&a)), ..k }
    }

    /// Barrett's reduction.
    #[inline]
    fn reduced(&self, sum: u128) -> u64 {
        let quotient = self.multiplier.product((sum >> self.degree) as u64, self.reciprocal) >> self.degree;
        (sum ^ self.multiplier.product(quotient as u64, self.modulus)) as u64
    }
}

impl Field for ShortBits {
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

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduced(self.multiplier.product(*a, *b))
    }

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

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.reduced(pairs.fold(0, |sum, (a, b)| sum ^ self.multiplier.product(*a, *b)))
    }

    /// √(E(z²) + z·O(z²)) = E(z) + √z·O(z).
    fn pth_root(&self, a: &u64) -> u64 {
        even_bits(*a) ^ self.mul(&self.root_of_generator, &even_bits(a >> 1))
    }
}
