//! The quick reader for the forms that programs write:
//!
//! ```text
//! y^2 = 3*x^5 - (2*a + 1)*x^2 + 7        y^2 + (x + 1)*y = x^5
//! [x^5 + x^4, x^3 + x + 1]               [[0, 0, 0, 0, 1, 1], [1, 1, 0, 1]]
//! ```
//!
//! It declines anything else, which the full grammar then reads or explains.

use dashu_int::UBig;

use crate::algebra::prime::Packed;
use crate::algebra::{Coordinates as _, Field, FiniteField, Fit as _, Gf, GfElem, Number, NumberField, Poly, Ring};
use crate::limits;

const MOST_FACTORS: usize = 4;
const MOST_FRACTIONS: usize = 100;

/// A field whose elements can be read.
pub trait Numerals: Field {
    /// The value of a string of ASCII digits, unless it is left to the full reader.
    fn numeral(&self, digits: &[u8]) -> Option<Self::Elem>;
    /// A power of the generator, if the field has one.
    fn generator_power(&self, exponent: u64) -> Option<Self::Elem>;
}

impl<P: Packed> Numerals for P {
    fn numeral(&self, digits: &[u8]) -> Option<P::Elem> {
        Some(self.decimal(digits))
    }

    fn generator_power(&self, _: u64) -> Option<P::Elem> {
        None
    }
}

impl Numerals for Gf {
    fn numeral(&self, digits: &[u8]) -> Option<GfElem> {
        Some(self.decimal(digits))
    }

    fn generator_power(&self, exponent: u64) -> Option<GfElem> {
        let is_in_basis = exponent < self.degree() as u64;
        (self.degree() > 1).then(|| {
            if is_in_basis { self.basis_element(exponent.fit()) } else { self.pow(&self.generator(), exponent) }
        })
    }
}

impl Numerals for NumberField {
    fn numeral(&self, digits: &[u8]) -> Option<Number> {
        const WORD_DIGITS: usize = 18;
        const MOST_DIGITS: usize = 1000;
        match digits.len() {
            ..=WORD_DIGITS => {
                Some(Number::integer(digits.iter().fold(0, |n: u64, digit| 10 * n + u64::from(digit - b'0'))))
            }
            length if length <= MOST_DIGITS => str::from_utf8(digits).ok()?.parse::<UBig>().ok().map(Number::integer),
            _ => None,
        }
    }

    /// The full reader has the limits on what powers may grow to.
    fn generator_power(&self, exponent: u64) -> Option<Number> {
        (self.degree() > 1 && exponent < self.degree() as u64).then(|| self.basis_element(exponent.fit()))
    }
}

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn skip_spaces(&mut self) {
        while let [b' ', rest @ ..] = self.0 {
            self.0 = rest;
        }
    }

    fn take(&mut self, byte: u8) -> bool {
        let found = self.0.first() == Some(&byte);
        if found {
            self.0 = &self.0[1..];
            self.skip_spaces();
        }
        found
    }

    #[inline(always)]
    fn digits(&mut self) -> &'a [u8] {
        if !self.0.first().is_some_and(u8::is_ascii_digit) {
            return &[];
        }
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
    #[inline(always)]
    fn exponent(&mut self) -> Option<usize> {
        if !self.take(b'^') {
            return Some(1);
        } else if let [digit @ b'0'..=b'9', b' ', rest @ ..] = self.0 {
            self.0 = rest;
            self.skip_spaces();
            return Some(usize::from(digit - b'0'));
        }
        let digits = Some(self.digits()).filter(|digits| (1..=5).contains(&digits.len()))?;
        Some(digits.iter().fold(0, |n, digit| 10 * n + usize::from(digit - b'0'))).filter(|n| *n <= limits::DEGREE)
    }
}

struct Reader<'a, K: Numerals> {
    cursor: Cursor<'a>,
    k: &'a K,
    generator: Option<u8>,
    fractions: usize,
}

impl<K: Numerals> Reader<'_, K> {
    /// A product, as a coefficient and a power of x. In a coefficient there is no x and no bracket.
    fn term(&mut self, is_coefficient: bool) -> Option<(K::Elem, usize)> {
        let k = self.k;
        let (mut product, mut factors) = (None, 0);
        loop {
            let digits = self.cursor.digits();
            let factor = if !digits.is_empty() {
                let numerator = k.numeral(digits)?;
                // In characteristic 0 fractions are common. Many in one sum must meet the full reader's limits.
                if k.has_growing_elements() && self.cursor.take(b'/') {
                    self.fractions = Some(self.fractions + 1).filter(|count| *count <= MOST_FRACTIONS)?;
                    k.try_div(&numerator, &k.numeral(self.cursor.digits())?)?
                } else {
                    numerator
                }
            } else if !is_coefficient && self.cursor.take(b'x') {
                return Some((product.unwrap_or_else(|| k.one()), self.cursor.exponent()?));
            } else if self.generator.is_some_and(|letter| self.cursor.take(letter)) {
                k.generator_power(self.cursor.exponent()? as u64)?
            } else if !is_coefficient && self.cursor.take(b'(') {
                self.sum(true)?.pop().filter(|_| self.cursor.take(b')'))?
            } else {
                return None;
            };
            // Over Q a long product must meet the full reader's limits.
            factors += 1;
            let value = match product {
                Some(_) if factors > MOST_FACTORS => return None,
                Some(product) => k.mul(&product, &factor),
                None => factor,
            };
            if !self.cursor.take(b'*') {
                return Some((value, 0));
            }
            product = Some(value);
        }
    }

    /// The coefficients of a sum of terms.
    fn sum(&mut self, is_coefficient: bool) -> Option<Vec<K::Elem>> {
        let k = self.k;
        let mut coefficients = Vec::new();
        let mut is_negative = self.cursor.take(b'-');
        loop {
            let (value, exponent) = self.term(is_coefficient)?;
            if coefficients.len() <= exponent {
                coefficients.resize(exponent + 1, k.zero());
            }
            let slot = &mut coefficients[exponent];
            *slot = match (is_negative, k.is_zero(slot)) {
                (true, _) => k.sub(slot, &value),
                (false, true) => value,
                (false, false) => k.add(slot, &value),
            };
            is_negative = self.cursor.take(b'-');
            if !is_negative && !self.cursor.take(b'+') {
                return Some(coefficients);
            }
        }
    }

    /// Integers up to the closing bracket.
    fn list(&mut self) -> Option<Vec<K::Elem>> {
        let mut coefficients = Vec::with_capacity(12);
        let mut length = 0;
        while !self.cursor.take(b']') {
            if !coefficients.is_empty() {
                self.expect(b",")?;
            }
            let is_negative = self.cursor.take(b'-');
            let digits = Some(self.cursor.digits()).filter(|digits| !digits.is_empty())?;
            let value = self.k.numeral(digits)?;
            coefficients.push(if is_negative { self.k.neg(&value) } else { value });
            length = if digits == b"0" { length } else { coefficients.len() };
        }
        coefficients.truncate(length);
        (coefficients.len() <= limits::DEGREE).then_some(coefficients)
    }

    fn expect(&mut self, signs: &[u8]) -> Option<()> {
        signs.iter().all(|sign| self.cursor.take(*sign)).then_some(())
    }

    /// The h of `y`, `(…)*y` or `x*y`.
    fn coefficient_of_y(&mut self) -> Option<Vec<K::Elem>> {
        let mut h = vec![self.k.one()];
        if self.cursor.take(b'(') {
            h = self.sum(false)?;
            self.expect(b")*")?;
        } else if self.cursor.take(b'x') {
            h.splice(..0, vec![self.k.zero(); self.cursor.exponent()?]);
            self.expect(b"*")?;
        }
        self.expect(b"y").map(|()| h)
    }

    /// The coefficients of f and h.
    fn curve(&mut self) -> Option<[Vec<K::Elem>; 2]> {
        let mut h = Vec::new();
        if self.cursor.take(b'[') {
            let mut member = |end: &[u8]| {
                let polynomial = if self.cursor.take(b'[') { self.list() } else { self.sum(false) };
                self.expect(end).and(polynomial)
            };
            return Some([member(b",")?, member(b"]")?]);
        } else if self.cursor.take(b'y') {
            self.expect(b"^2")?;
            if self.cursor.take(b'+') {
                h = self.coefficient_of_y()?;
            }
            self.expect(b"=")?;
        }
        Some([self.sum(false)?, h])
    }
}

/// f and h. `generator` is the one-letter name of the field's generator, if it may appear.
pub fn read<K: Numerals>(text: &str, generator: Option<u8>, k: &K) -> Option<[Poly<K>; 2]> {
    let mut reader = Reader { cursor: Cursor(text.as_bytes()), k, generator, fractions: 0 };
    reader.cursor.skip_spaces();
    let [f, h] = reader.curve().filter(|_| reader.cursor.0.is_empty())?;
    let weight = |f_length: usize, h_length: usize| (f_length / 2).max(h_length.saturating_sub(1));
    let written = weight(f.len(), h.len());
    let [f, h] = [f, h].map(|list| Poly::new(list, k));
    // Where the leading terms vanish in the field, the genus may fall, and the full reader says so.
    (weight(f.coefficients().len(), h.coefficients().len()) == written).then_some([f, h])
}
