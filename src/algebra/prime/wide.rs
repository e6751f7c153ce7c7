//! GF(p) for multi-word p, in Montgomery form on `ruint`'s fixed-width integers.
//!
//! Product and reduction are separate steps, which `ruint` does not offer, so that a sum of
//! products is reduced once.

use dashu_int::UBig;
use ruint::Uint;

use super::limbs::{WORD_DIGITS, decimal_word, long_decimal, negated_word_inverse};
use super::packed::Packed;
use crate::algebra::field::Field;
use crate::algebra::integer::low_word;
use crate::algebra::{Fit as _, Ring};

pub type Wide128 = Wide<128, 2>;
pub type Wide256 = Wide<256, 4>;
/// One type for every larger prime, to bound compile time. It multiplies on the limbs in use.
pub type Wide2048 = Wide<2048, 32>;

const SHORT_LIMBS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Wide<const BITS: usize, const LIMBS: usize> {
    p: Uint<BITS, LIMBS>,
    /// −1/p modulo 2⁶⁴.
    p_inverse: u64,
    /// R = 2^(64·width).
    width: usize,
    /// R, R² and R³ modulo p.
    r: [Uint<BITS, LIMBS>; 3],
    characteristic: UBig,
}

impl<const BITS: usize, const LIMBS: usize> Wide<BITS, LIMBS> {
    /// `p` must be odd, above 2⁶⁴ and below 2^BITS.
    pub fn new(p: &UBig) -> Self {
        let limbs = Self::uint(p);
        let width = if LIMBS <= SHORT_LIMBS { LIMBS } else { limbs.bit_len().div_ceil(64) };
        Self {
            p: limbs,
            p_inverse: negated_word_inverse(limbs.as_limbs()[0]),
            width,
            r: [1, 2, 3].map(|i| Self::uint(&((UBig::ONE << (64 * width * i)) % p))),
            characteristic: p.clone(),
        }
    }

    fn uint(n: &UBig) -> Uint<BITS, LIMBS> {
        Uint::from_le_slice(&n.to_le_bytes())
    }

    /// Adds a·b to `low`, and gives the high half, which is at most p. `b` gives its limb i from i
    /// and limb i of the sum so far.
    fn mul_add(
        &self,
        low: &mut [u64; LIMBS],
        a: &[u64; LIMBS],
        mut b: impl FnMut(usize, u64) -> u64,
    ) -> Uint<BITS, LIMBS> {
        // Row i adds a·bᵢ to a window that then slides up by one limb.
        let width = self.width();
        let mut window = *low;
        for (i, finished) in low[..width].iter_mut().enumerate() {
            let factor = b(i, window[0]);
            let step = |a: u64, sum: u64, carry: u64| {
                let wide = (u128::from(a) * u128::from(factor)).wrapping_add(sum.into()).wrapping_add(carry.into());
                (low_word(wide), (wide >> 64) as u64)
            };
            let mut carry;
            (*finished, carry) = step(a[0], window[0], 0);
            for j in 1..width.min(LIMBS) {
                (window[j - 1], carry) = step(a[j], window[j], carry);
            }
            window[width - 1] = carry;
        }
        Uint::from_limbs(window)
    }

    /// The integer that the digits spell, unless it overflows.
    fn plain_decimal(digits: &[u8]) -> Option<Uint<BITS, LIMBS>> {
        let mut limbs = [0u64; LIMBS];
        for group in digits.rchunks(WORD_DIGITS).rev() {
            let mut carry = decimal_word(group);
            for limb in &mut limbs {
                let wide = u128::from(*limb) * 10u128.pow(WORD_DIGITS.fit()) + u128::from(carry);
                (*limb, carry) = (low_word(wide), (wide >> 64) as u64);
            }
            if carry != 0 {
                return None;
            }
        }
        Some(Uint::from_limbs(limbs))
    }
}

impl<const BITS: usize, const LIMBS: usize> Ring for Wide<BITS, LIMBS> {
    type Elem = Uint<BITS, LIMBS>;

    fn small_characteristic(&self) -> usize {
        usize::MAX
    }

    fn zero(&self) -> Self::Elem {
        Uint::ZERO
    }

    fn one(&self) -> Self::Elem {
        self.r[0]
    }

    fn natural(&self, n: u64) -> Self::Elem {
        self.mul(&Uint::from(n), &self.r[1])
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.sub(a, &self.p.wrapping_sub(*b))
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (difference, borrow) = a.overflowing_sub(*b);
        let mask = u64::from(borrow).wrapping_neg();
        difference.wrapping_add(Uint::from_limbs(self.p.as_limbs().map(|limb| limb & mask)))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.dot(std::iter::once((a, b)))
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem {
        let mut sum = self.empty_sum();
        for (a, b) in pairs {
            self.accumulate(&mut sum, a, b);
        }
        self.finish(&sum)
    }

    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.div_unless_zero(a, b)
    }
}

impl<const BITS: usize, const LIMBS: usize> Field for Wide<BITS, LIMBS> {
    fn inv(&self, a: &Self::Elem) -> Self::Elem {
        // The stored aR has the inverse 1/(aR), and the product with R³ divides by R once more.
        self.mul(&a.inv_mod(self.p).expect("zero has no inverse"), &self.r[2])
    }
}

impl<const BITS: usize, const LIMBS: usize> Packed for Wide<BITS, LIMBS> {
    /// The low half, and the high half modulo p.
    type Sum = ([u64; LIMBS], Self::Elem);

    /// For the short types it is a constant, so that loops unroll.
    fn width(&self) -> usize {
        if LIMBS <= SHORT_LIMBS { LIMBS } else { self.width }
    }

    fn load(&self, limbs: &[u64]) -> Self::Elem {
        let mut all = [0; LIMBS];
        all[..self.width()].copy_from_slice(limbs);
        Uint::from_limbs(all)
    }

    fn store(&self, a: &Self::Elem, limbs: &mut [u64]) {
        limbs.copy_from_slice(&a.as_limbs()[..self.width()]);
    }

    fn empty_sum(&self) -> Self::Sum {
        ([0; LIMBS], Uint::ZERO)
    }

    #[inline(always)]
    fn accumulate(&self, (low, high): &mut Self::Sum, a: &Self::Elem, b: &Self::Elem) {
        *high = self.add(high, &self.mul_add(low, a.as_limbs(), |i, _| b.as_limbs()[i]));
    }

    /// Montgomery's reduction: adds the multiple of p that clears the low half.
    fn finish(&self, (low, high): &Self::Sum) -> Self::Elem {
        self.add(high, &self.mul_add(&mut low.clone(), self.p.as_limbs(), |_, limb| limb.wrapping_mul(self.p_inverse)))
    }

    fn plain(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, &Uint::ONE)
    }

    fn reduce(&self, n: &UBig) -> Self::Elem {
        self.mul(&Self::uint(&(n % &self.characteristic)), &self.r[1])
    }

    fn decimal(&self, digits: &[u8]) -> Self::Elem {
        match Self::plain_decimal(digits) {
            Some(n) if n < self.p => self.mul(&n, &self.r[1]),
            _ => long_decimal(self, digits),
        }
    }
}
