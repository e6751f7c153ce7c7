//! Products of polynomials over GF(2), held as bits.

use crate::algebra::integer::low_word;

/// How 64 bits are multiplied by 64. The choice is made at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Multiplier {
    has_instruction: bool,
}

impl Multiplier {
    pub const PORTABLE: Self = Self { has_instruction: false };

    pub fn fastest() -> Self {
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("pclmulqdq") {
            return Self { has_instruction: true };
        }
        #[cfg(target_arch = "aarch64")]
        if std::arch::is_aarch64_feature_detected!("aes") {
            return Self { has_instruction: true };
        }
        Self::PORTABLE
    }

    pub fn product(self, a: u64, b: u64) -> u128 {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        if self.has_instruction {
            // SAFETY: `fastest` has found that the processor has the instruction.
            return unsafe { by_instruction(a, b) };
        }
        portably(a, b)
    }

    /// sum += a·b. `sum` has room for both lengths together. The limbs of a that are zero cost nothing.
    pub fn add_product(self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        for (i, a) in a.iter().enumerate().filter(|(_, a)| **a != 0) {
            let (places, mut carry) = (&mut sum[i..=i + b.len()], 0);
            for (place, b) in places.iter_mut().zip(b) {
                let product = self.product(*a, *b);
                *place ^= low_word(product) ^ carry;
                carry = (product >> 64) as u64;
            }
            places[b.len()] ^= carry;
        }
    }
}

/// In assembly, because an intrinsic could not be inlined into code that runs on every processor.
#[cfg(target_arch = "x86_64")]
unsafe fn by_instruction(a: u64, b: u64) -> u128 {
    use std::arch::x86_64::{__m128i, _mm_cvtsi64_si128};
    // SAFETY: the caller vouches for the instruction, which touches only these registers. Every
    // x86-64 processor has the conversions, and any 128 bits are a number.
    unsafe {
        let (mut a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
        std::arch::asm!("pclmulqdq {a}, {b}, 0", a = inout(xmm_reg) a, b = in(xmm_reg) b, options(pure, nomem, nostack));
        std::mem::transmute::<__m128i, u128>(a)
    }
}

#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "aes")]
unsafe fn by_instruction(a: u64, b: u64) -> u128 {
    std::arch::aarch64::vmull_p64(a, b)
}

/// Keep every fifth bit of each factor. An integer product then has at most 13 terms in a column, so
/// no carry reaches the next bit that is kept.
fn portably(a: u64, b: u64) -> u128 {
    const EVERY_FIFTH: u128 = (((u128::MAX >> 3) / 31) << 5) | 1;
    let part = |x: u64, i: usize| u128::from(x) & (EVERY_FIFTH << i);
    let column = |c: usize| (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (5 + c - i) % 5))) & (EVERY_FIFTH << c);
    (0..5).fold(0, |product, c| product | column(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_paths_are_sums_of_shifts() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (a, b) in (0..500).map(|_| (rng.u64(..), rng.u64(..))).chain([(u64::MAX, u64::MAX)]) {
            let shifts = (0..64).filter(|i| b >> i & 1 == 1).fold(0, |sum, i| sum ^ (u128::from(a) << i));
            assert_eq!([Multiplier::PORTABLE, Multiplier::fastest()].map(|way| way.product(a, b)), [shifts; 2]);
        }
    }
}
