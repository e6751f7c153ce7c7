//! The quick reader for the form that programs write: `y^2 = 3*x^5 - (2*a + 1)*x^2 + 7`.
//! It declines anything else, which the full parser then reads or explains.

use crate::algebra::{FiniteField, Poly, PrimeField};
use crate::limits;

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    #[inline]
    fn skip_spaces(&mut self) {
        while let [b' ', rest @ ..] = self.0 {
            self.0 = rest;
        }
    }

    #[inline]
    fn take(&mut self, byte: u8) -> bool {
        let found = self.0.first() == Some(&byte);
        if found {
            self.0 = &self.0[1..];
            self.skip_spaces();
        }
        found
    }

    #[inline]
    fn digits(&mut self) -> &'a [u8] {
        let mut length = 0;
        // Eight bytes at a time: a digit has 3 in its high half, before and after adding 6.
        while let Some(octet) = self.0[length..].first_chunk::<8>().map(|octet| u64::from_le_bytes(*octet)) {
            const HIGH: u64 = 0xf0f0_f0f0_f0f0_f0f0;
            const THREES: u64 = 0x3030_3030_3030_3030;
            let others = ((octet & HIGH) ^ THREES) | ((octet.wrapping_add(0x0606_0606_0606_0606) & HIGH) ^ THREES);
            length += others.trailing_zeros() as usize / 8;
            if others != 0 {
                break;
            }
        }
        while self.0.get(length).is_some_and(u8::is_ascii_digit) {
            length += 1;
        }
        let (digits, rest) = self.0.split_at(length);
        self.0 = rest;
        self.skip_spaces();
        digits
    }

    /// The exponent after a letter.
    #[inline]
    fn exponent(&mut self) -> Option<usize> {
        if !self.take(b'^') {
            return Some(1);
        }
        let digits = Some(self.digits()).filter(|digits| (1..=5).contains(&digits.len()))?;
        Some(digits.iter().fold(0, |n, digit| 10 * n + usize::from(digit - b'0'))).filter(|n| *n <= limits::DEGREE)
    }
}

struct Reader<'a, K: FiniteField> {
    cursor: Cursor<'a>,
    k: &'a K,
    has_generator: bool,
}

impl<K: FiniteField> Reader<'_, K> {
    /// A product, as a coefficient and a power of x. In brackets there is no x and no bracket.
    #[inline]
    fn term(&mut self, in_brackets: bool) -> Option<(K::Elem, usize)> {
        let (k, mut product) = (self.k, None);
        loop {
            let digits = self.cursor.digits();
            let factor = if !digits.is_empty() {
                k.scalar(k.prime().decimal(digits))
            } else if !in_brackets && self.cursor.take(b'x') {
                return Some((product.unwrap_or_else(|| k.one()), self.cursor.exponent()?));
            } else if self.has_generator && self.cursor.take(b'a') {
                k.pow(&k.basis_generator(), self.cursor.exponent()? as u64)
            } else if !in_brackets && self.cursor.take(b'(') {
                self.sum(true)?.pop().filter(|_| self.cursor.take(b')'))?
            } else {
                return None;
            };
            let value = product.map_or(factor.clone(), |product| k.mul(&product, &factor));
            if !self.cursor.take(b'*') {
                return Some((value, 0));
            }
            product = Some(value);
        }
    }

    /// The coefficients of a sum of terms.
    fn sum(&mut self, in_brackets: bool) -> Option<Vec<K::Elem>> {
        let (k, mut coefficients) = (self.k, Vec::new());
        let mut negative = self.cursor.take(b'-');
        loop {
            let (value, exponent) = self.term(in_brackets)?;
            if coefficients.len() <= exponent {
                coefficients.resize(exponent + 1, k.zero());
            }
            let slot = &mut coefficients[exponent];
            *slot = if negative { k.sub(slot, &value) } else { k.add(slot, &value) };
            negative = self.cursor.take(b'-');
            if !negative && !self.cursor.take(b'+') {
                return Some(coefficients);
            }
        }
    }
}

/// `has_generator` tells whether `a` may appear.
pub fn read<K: FiniteField>(text: &str, has_generator: bool, k: &K) -> Option<Poly<K>> {
    let mut cursor = Cursor(text.as_bytes());
    cursor.skip_spaces();
    if cursor.take(b'y') && !b"^2=".iter().all(|byte| cursor.take(*byte)) {
        return None;
    }
    let mut reader = Reader { cursor, k, has_generator };
    reader.sum(false).filter(|_| reader.cursor.0.is_empty()).map(|coefficients| Poly::new(coefficients, k))
}
