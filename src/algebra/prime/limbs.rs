//! Arithmetic on single words that the prime fields share.

use dashu_int::UBig;

use crate::algebra::Fit as _;
use crate::algebra::field::Field;

/// The most decimal digits that always fit a word.
pub const WORD_DIGITS: usize = 19;

/// The value of at most [`WORD_DIGITS`] ASCII digits.
#[inline(always)]
pub fn decimal_word(digits: &[u8]) -> u64 {
    let (octets, rest) = digits.as_chunks::<8>();
    let head = octets.iter().fold(0, |value, octet| {
        // Eight digits at once: merge neighbouring lanes three times.
        let lanes = u64::from_le_bytes(*octet) & 0x0f0f_0f0f_0f0f_0f0f;
        let lanes = (lanes * 10 + (lanes >> 8)) & 0x00ff_00ff_00ff_00ff;
        let lanes = (lanes * 100 + (lanes >> 16)) & 0x0000_ffff_0000_ffff;
        value * 100_000_000 + (lanes.wrapping_mul(10_000).wrapping_add(lanes >> 32) & 0xffff_ffff)
    });
    rest.iter().fold(head, |value: u64, digit| value.wrapping_mul(10).wrapping_add(u64::from(digit & 0x0f)))
}

/// Horner's rule on word-sized groups of digits, for numbers of any length.
#[inline(never)]
pub fn long_decimal<K: Field>(k: &K, digits: &[u8]) -> K::Elem {
    let base = k.natural(10u64.pow(WORD_DIGITS.fit()));
    let groups = digits.rchunks(WORD_DIGITS).rev();
    groups.fold(k.zero(), |value, group| k.add(&k.mul(&value, &base), &k.natural(decimal_word(group))))
}

/// An integer with 64 bits more than a p of this length, so that its residue has no visible bias.
pub fn random_integer(bits: usize, rng: &mut fastrand::Rng) -> UBig {
    UBig::from_le_bytes(&(0..bits / 32 + 3).flat_map(|_| rng.u32(..).to_le_bytes()).collect::<Vec<_>>())
}

/// −1/p modulo 2⁶⁴ for odd p, by Newton's iteration.
pub fn negated_word_inverse(p: u64) -> u64 {
    (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)))).wrapping_neg()
}
