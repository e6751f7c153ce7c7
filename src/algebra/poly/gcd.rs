//! Euclid's algorithm.

use smallvec::SmallVec;

use super::dense::Poly;
use crate::algebra::field::Field;
use crate::stop;

impl<K: Field> Poly<K> {
    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self, k: &K) -> Self {
        let (long, short) = if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        // A long first quotient is cheaper with one inversion than with none.
        let is_unbalanced = long.0.len() > short.0.len() + 1 && !short.is_zero();
        let (mut a, mut b) =
            if is_unbalanced { (short.0.clone(), long.rem(short, k).0) } else { (long.0.clone(), short.0.clone()) };
        Self(euclid(&mut a, &mut b, k).to_vec()).monic(k)
    }

    /// The inverse of a unit modulo `modulus`.
    pub fn inverse_mod(&self, modulus: &Self, k: &K) -> Self {
        let (mut upper, mut lower) = (modulus.clone(), self.rem(modulus, k));
        let (mut previous, mut cofactor) = (Self::zero(), Self::one(k));
        while lower.degree() > 0 {
            let (quotient, remainder) = upper.div_rem(&lower, k);
            previous = previous.sub(&quotient.mul(&cofactor, k), k);
            std::mem::swap(&mut previous, &mut cofactor);
            upper = std::mem::replace(&mut lower, remainder);
        }
        cofactor.scale(&k.inv(&lower.leading(k)), k)
    }

    /// The part of a non-zero polynomial that is prime to `other`.
    pub fn prime_to(&self, other: &Self, k: &K) -> Self {
        let mut rest = self.clone();
        let mut common = self.gcd(other, k);
        while common.degree() > 0 {
            rest = rest.quotient(&common, k);
            common = rest.gcd(&common, k);
        }
        rest
    }
}

/// Whether a non-constant polynomial has no repeated root. Small degrees do not allocate.
pub fn is_separable<K: Field>(f: &[K::Elem], k: &K) -> bool {
    let mut a: SmallVec<[K::Elem; 12]> = f.iter().cloned().collect();
    let mut derivative: SmallVec<[K::Elem; 12]> =
        f.iter().zip(0..).skip(1).map(|(c, i)| k.mul(c, &k.natural(i))).collect();
    euclid(&mut a, trim(&mut derivative, k), k).len() == 1
}

#[inline]
fn trim<'a, K: Field>(a: &'a mut [K::Elem], k: &K) -> &'a mut [K::Elem] {
    let length = a.iter().rposition(|c| !k.is_zero(c)).map_or(0, |top| top + 1);
    &mut a[..length]
}

/// A scalar multiple of the gcd, in place and with no inversion.
fn euclid<'a, K: Field>(mut a: &'a mut [K::Elem], mut b: &'a mut [K::Elem], k: &K) -> &'a [K::Elem] {
    while b.len() > 1 {
        let n = b.len() - 1;
        while a.len() > n {
            stop::check();
            let top = a.len() - 1;
            let shift = top - n;
            let minus_top = k.neg(&a[top]);
            if shift == 1 {
                // The usual case: bₙ²·a + (q₁x + q₀)·b loses both leading terms in one pass, for
                // q₁ = −aₙ₊₁bₙ and q₀ = aₙ₊₁bₙ₋₁ − aₙbₙ.
                let scale = k.square(&b[n]);
                let q1 = k.mul(&minus_top, &b[n]);
                let q0 = k.cross(&a[top], &b[n - 1], &a[n], &b[n]);
                a[0] = k.dot2(&scale, &a[0], &q0, &b[0]);
                for (c, pair) in a[1..n].iter_mut().zip(b.windows(2)) {
                    *c = k.dot([(&scale, &*c), (&q1, &pair[0]), (&q0, &pair[1])].into_iter());
                }
                a = trim(&mut a[..n], k);
            } else {
                // bₙ·a − a_top·x^shift·b.
                for (i, c) in a[..top].iter_mut().enumerate() {
                    *c = if i < shift { k.mul(c, &b[n]) } else { k.dot2(c, &b[n], &minus_top, &b[i - shift]) };
                }
                a = trim(&mut a[..top], k);
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    if b.is_empty() { a } else { b }
}
