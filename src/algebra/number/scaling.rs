//! Making a generator simple: an algebraic integer that no integer is seen to divide.
//!
//! No large integer is factored. Small primes are tried, and the rest is split only by gcds and roots.

use dashu_int::ops::{Gcd, UnsignedAbs};

use super::{Number, NumberField, NumberPoly};
use crate::algebra::integer::{coprime_factors, strip};
use crate::algebra::{Field, Fit as _, Poly, Ring};

/// The change x ↦ scale·(x − shift), and the polynomial of the new roots.
pub struct Tidy {
    pub shift: Number,
    pub scale: Number,
    pub polynomial: NumberPoly,
}

impl Tidy {
    /// For a monic polynomial. `hints` are numbers that may share large factors with its coefficients.
    pub fn new(f: &NumberPoly, hints: &[Number], k: &NumberField) -> Self {
        let n = f.degree();
        let with_shift = |shift: Number| {
            let shifted = if k.is_zero(&shift) { f.clone() } else { f.composed(&Poly::linear(&k.neg(&shift), k), k) };
            let scale = k.integral_scale(&shifted, hints);
            Self { polynomial: shifted.with_roots_scaled(&scale, k), shift, scale }
        };
        let centred = with_shift(f.centroid(k).expect("the degree is positive"));
        if n == 2 || k.is_zero(&centred.shift) {
            return centred;
        }
        std::cmp::min_by_key(with_shift(k.zero()), centred, Self::length)
    }

    /// About the number of bits that the polynomial prints.
    pub fn length(&self) -> usize {
        self.polynomial.coefficients().iter().map(|c| c.bits() * c.numerators().len()).sum()
    }

    pub fn apply(&self, x: &Number, k: &NumberField) -> Number {
        k.mul(&self.scale, &k.sub(x, &self.shift))
    }
}

impl NumberField {
    /// A small positive rational s that makes the roots of a monic polynomial algebraic integers: sⁱ·cₙ₋ᵢ
    /// is integral for all i.
    pub fn integral_scale(&self, f: &NumberPoly, hints: &[Number]) -> Number {
        let weighted = f.coefficients().iter().rev().enumerate().skip(1).filter(|(_, c)| !self.is_zero(c));
        let contents: Vec<_> = weighted.map(|(weight, c)| (weight as i64, self.content(c))).collect();
        let Some(common) = contents.iter().map(|(_, c)| c.numerator().unsigned_abs()).reduce(|a, b| a.gcd(b)) else {
            return self.one();
        };
        let relevant = common * Number::common_denominator(contents.iter().map(|(_, c)| c));
        let hints: Vec<_> = hints.iter().filter(|hint| !self.is_zero(hint)).map(|hint| self.content(hint)).collect();
        let splitters = contents
            .iter()
            .map(|(_, c)| c)
            .chain(&hints)
            .flat_map(|c| [c.numerator().unsigned_abs(), c.denominator().clone()]);
        coprime_factors(relevant, splitters, f.degree()).into_iter().fold(self.one(), |scale, base| {
            let order = |c: &Number| {
                strip(&mut c.numerator().unsigned_abs(), &base) - strip(&mut c.denominator().clone(), &base)
            };
            let exponent =
                contents.iter().map(|(weight, c)| order(c).div_euclid(*weight)).min().expect("there is a content");
            let power = Number::integer(base.pow(exponent.unsigned_abs().fit()));
            if exponent < 0 { self.mul(&scale, &power) } else { self.div(&scale, &power) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn a_disguised_radical_is_restored() {
        let (q, mut rng) = (&NumberField::rationals(), fastrand::Rng::with_seed(1));
        for modulus in [&[-6, 0, 1][..], &[2, 0, 0, 1], &[-1, -1, 0, 0, 0, 1]] {
            let modulus = integer_polynomial(modulus, q);
            let k = &NumberField::new(&modulus);
            let [scale, shift] = [(); 2].map(|()| q.content(&random_number(q, 200, &mut rng)));
            let disguised = k.add(&k.mul(&scale, &k.generator()), &shift);
            assert_eq!(Tidy::new(&k.characteristic_polynomial(&disguised), &[], q).polynomial, modulus);
        }
    }
}
