//! Denominators, and upper bounds on complex absolute values, as powers of 2.

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::element::lcm;
use super::{Number, NumberField, NumberPoly};
use crate::algebra::{Field, Ring};

pub fn bits_of(n: usize) -> usize {
    (usize::BITS - n.leading_zeros()) as usize
}

impl NumberField {
    /// The multiple of the generator that is used as an algebraic integer. It is called A below.
    pub fn integral_generator(&self) -> Number {
        self.mul(&Number::integer(self.generator_scale().clone()), &self.generator())
    }

    /// The positive rational c for which x/c has coprime integer coordinates on 1, A, A², ….
    pub fn content(&self, x: &Number) -> Number {
        let scale = self.generator_scale();
        let top = x.numerators().len().saturating_sub(1);
        let scaled = x
            .numerators()
            .iter()
            .enumerate()
            .filter(|(_, n)| !n.is_zero())
            .map(|(i, n)| n.unsigned_abs() * scale.pow(top - i));
        let common = scaled.reduce(|common, n| common.gcd(n)).unwrap_or_default();
        Number::new(vec![common.into()], x.denominator() * scale.pow(top))
    }

    /// The least positive integer that takes all of these into Z[A].
    pub fn clearing<'a>(&self, numbers: impl IntoIterator<Item = &'a Number>) -> Number {
        Number::integer(numbers.into_iter().fold(UBig::ONE, |common, x| lcm(&common, self.content(x).denominator())))
    }

    /// The multiple with coefficients in Z[A] that no integer divides.
    pub fn primitive(&self, f: &NumberPoly) -> NumberPoly {
        let contents: Vec<_> = f.coefficients().iter().map(|c| self.content(c)).collect();
        f.scale(&self.inv(&Self::rationals().content(&Number::from_coordinates(&contents))), self)
    }

    /// The primitive multiple of f or of the monic one, whichever is shorter. Dividing by the leading coefficient cancels
    /// a common factor, and brings in the rest as a denominator. A quotient costs only what it is long, so no inverse is taken.
    pub fn short_multiple(&self, f: &NumberPoly) -> NumberPoly {
        let leading = f.leading(self);
        let monic = f.map(self, |c| self.div(c, &leading));
        let monic = self.primitive(&monic.scale(&self.convenient_denominator(monic.coefficients()), self));
        let bits = |g: &NumberPoly| g.coefficients().iter().map(Number::bits).sum::<usize>();
        std::cmp::min_by_key(monic, self.primitive(f), bits)
    }

    /// An n ≥ 0 with |σ(x)| ≤ 2ⁿ in every embedding.
    pub fn size(&self, x: &Number) -> usize {
        let generator = if x.is_rational() { 0 } else { Self::rationals().root_size(&self.modulus()) };
        let term = |(i, n): (usize, &IBig)| n.unsigned_abs().bit_len() + i * generator;
        let top = x.numerators().iter().enumerate().map(term).max().unwrap_or(0) + bits_of(x.numerators().len());
        top.saturating_sub(x.denominator().bit_len() - 1)
    }

    /// An n with Σ |σ(cᵢ)| ≤ 2ⁿ in every embedding, for the coefficients cᵢ.
    pub fn polynomial_size(&self, f: &NumberPoly) -> usize {
        f.coefficients().iter().map(|c| self.size(c)).max().unwrap_or(0) + bits_of(f.degree() + 1)
    }

    /// A bound in bits on the coordinates of m′(A)·γ on 1, A, A², …, for the minimal polynomial m of A and an algebraic
    /// integer γ whose conjugates are at most 2^size. They are those of Σ σ(γ)·m(X)/(X − σ(A)). Division from the top,
    /// or from the bottom if |σ(A)| > 1, shows that no coefficient of such a quotient exceeds Σ |mᵢ|.
    pub fn coordinate_bits(&self, size: usize) -> usize {
        size + bits_of(self.degree()) + self.polynomial_size(&self.integral_modulus())
    }

    /// The minimal polynomial of A.
    pub fn integral_modulus(&self) -> NumberPoly {
        self.modulus().with_roots_scaled(&Number::integer(self.generator_scale().clone()), self)
    }

    /// An n with |r| ≤ 2ⁿ for all roots r of a monic f. By Fujiwara's bound, none exceeds 2·max |cₙ₋ᵢ|^(1/i).
    pub fn root_size(&self, f: &NumberPoly) -> usize {
        let lower = f.coefficients().iter().rev().enumerate().skip(1);
        1 + lower.map(|(i, c)| self.size(c).div_ceil(i)).max().unwrap_or(0)
    }
}
