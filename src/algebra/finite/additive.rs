//! Additive polynomials Σ cᵢ·x^(pⁱ), whose roots form a vector space over GF(p).

use super::{Gf, GfElem};
use crate::algebra::{Field, FiniteField, LabelledSpan, Poly, Ring};
use crate::stop;

/// By its cᵢ, as the degree may be far too high to write it out. The last is not zero.
pub struct Additive(pub Vec<GfElem>);

fn exponents<'a>(f: &'a Poly<Gf>, k: &Gf) -> impl Iterator<Item = usize> + use<'a> {
    let p = k.small_characteristic();
    std::iter::successors(Some(1usize), move |i| i.checked_mul(p)).take_while(|i| *i <= f.degree())
}

impl Additive {
    pub fn new(f: &Poly<Gf>, k: &Gf) -> Self {
        Self(exponents(f, k).map(|i| f.coefficient(i, k)).collect())
    }

    /// That of its roots, if it is separable.
    pub fn dimension(&self) -> usize {
        self.0.len() - 1
    }

    pub fn value(&self, a: &GfElem, k: &Gf) -> GfElem {
        let powers = std::iter::successors(Some(a.clone()), |power| Some(k.frobenius(power)));
        k.dot(self.0.iter().zip(&Vec::from_iter(powers.take(self.0.len()))))
    }

    /// As a linear map of the field. The kernel is a basis of its roots there.
    pub fn on_field(&self, k: &Gf) -> LabelledSpan<Gf> {
        LabelledSpan::on_field(&|a| self.value(a, k), k)
    }

    /// The powers x, xᵖ, x^(p²), … modulo this polynomial less `value`, for a positive dimension. Each is a constant plus an additive
    /// polynomial of lower degree, and is given as that constant and its coefficients.
    pub fn pth_powers<'a>(&self, value: &GfElem, k: &'a Gf) -> impl Iterator<Item = Vec<GfElem>> + use<'a> {
        let (scale, lower) = (k.inv(&self.0[self.dimension()]), self.0[..self.dimension()].iter().map(|c| k.neg(c)));
        let overflow = Vec::from_iter(std::iter::once(value.clone()).chain(lower).map(|c| k.mul(&c, &scale)));
        let first = (0..overflow.len()).map(|j| k.natural(u64::from(j == 1))).collect();
        std::iter::successors(Some(first), move |power: &Vec<_>| {
            stop::check();
            let mut power: Vec<_> = power.iter().map(|c| k.frobenius(c)).collect();
            power.insert(1, k.zero());
            let top = power.pop()?;
            Some(power.iter().zip(&overflow).map(|(c, low)| k.add(c, &k.mul(&top, low))).collect())
        })
    }
}

impl Poly<Gf> {
    /// For an additive S and an `a` that is no root of it, Sᵖ − S(a)ᵖ⁻¹·S. That is the product of
    /// S − j·S(a) over j in GF(p), so its roots are the span of a and those of S.
    pub fn with_additive_root(&self, a: &GfElem, k: &Gf) -> Self {
        let p = k.small_characteristic();
        let mut power = vec![k.zero(); self.degree() * p + 1];
        for i in exponents(self, k) {
            power[i * p] = k.pow(&self.coefficients()[i], p as u64);
        }
        Self::new(power, k).sub(&self.scale(&k.pow(&Additive::new(self, k).value(a, k), p as u64 - 1), k), k)
    }

    /// [`Self::div_rem`], in time proportional to the number of terms of a monic additive divisor.
    pub fn div_rem_sparse(&self, divisor: &Self, k: &Gf) -> (Self, Self) {
        let (n, mut rest) = (divisor.degree(), self.coefficients().to_vec());
        let lower: Vec<_> = exponents(divisor, k).filter(|i| *i < n).collect();
        stop::check();
        for top in (n..rest.len()).rev() {
            for i in &lower {
                rest[top - n + i] = k.sub(&rest[top - n + i], &k.mul(&rest[top], &divisor.coefficients()[*i]));
            }
        }
        let quotient = rest.split_off(n.min(rest.len()));
        (Self::new(quotient, k), Self::new(rest, k))
    }
}
