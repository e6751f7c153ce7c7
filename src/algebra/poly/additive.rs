//! Additive polynomials Σ cᵢ·x^(pⁱ), whose roots form a vector space over GF(p).

use super::dense::Poly;
use crate::algebra::field::Field;

impl<K: Field> Poly<K> {
    /// For an additive S and an `a` that is no root of it, Sᵖ − S(a)ᵖ⁻¹·S. That is the product of
    /// S − j·S(a) over j in GF(p), so its roots are the span of a and those of S.
    pub fn with_additive_root(&self, a: &K::Elem, k: &K) -> Self {
        let p = k.small_characteristic();
        let mut power = vec![k.zero(); self.degree() * p + 1];
        for i in self.additive_exponents(k) {
            power[i * p] = k.pow(&self.0[i], p as u64);
        }
        Self::new(power, k).sub(&self.scale(&k.pow(&self.additive_value(a, k), p as u64 - 1), k), k)
    }

    /// The value of an additive polynomial, from its few terms.
    pub fn additive_value(&self, a: &K::Elem, k: &K) -> K::Elem {
        let mut power = a.clone();
        self.additive_exponents(k).fold(k.zero(), |sum, i| {
            let sum = k.add(&sum, &k.mul(&self.0[i], &power));
            power = k.pow(&power, k.small_characteristic() as u64);
            sum
        })
    }

    /// [`Self::div_rem`], in time proportional to the number of terms of a monic additive divisor.
    pub fn div_rem_sparse(&self, divisor: &Self, k: &K) -> (Self, Self) {
        let (n, mut rest) = (divisor.degree(), self.0.clone());
        let lower: Vec<_> = divisor.additive_exponents(k).filter(|i| *i < n).collect();
        crate::stop::check();
        for top in (n..rest.len()).rev() {
            for i in &lower {
                rest[top - n + i] = k.sub(&rest[top - n + i], &k.mul(&rest[top], &divisor.0[*i]));
            }
        }
        let quotient = rest.split_off(n.min(rest.len()));
        (Self::new(quotient, k), Self::new(rest, k))
    }

    fn additive_exponents(&self, k: &K) -> impl Iterator<Item = usize> {
        let p = k.small_characteristic();
        std::iter::successors(Some(1usize), move |i| i.checked_mul(p)).take_while(|i| *i <= self.degree())
    }
}
