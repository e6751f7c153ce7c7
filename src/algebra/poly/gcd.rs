//! Euclid's algorithm.

use smallvec::{SmallVec, smallvec};

use super::dense::Poly;
use crate::algebra::field::Field;
use crate::algebra::linear::add_multiple;
use crate::stop;

/// A gcd gains from quick products only at this many times the length at which a product does.
const LONG_FACTOR: usize = 32;

impl<K: Field> Poly<K> {
    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self, k: &K) -> Self {
        let (long, short) = if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        if let Some(common) = k.quick_gcd([&short.0, &long.0]) {
            return Self(common);
        } else if K::HAS_LONG_PRODUCT && short.0.len() / LONG_FACTOR >= k.long_from() {
            let [a, b] = Self::shortened_pair([long.clone(), short.clone()], LONG_FACTOR * k.long_from(), k);
            return a.gcd(&b, k);
        } else if k.has_growing_elements() {
            // Without inversions the coefficients would double in length at each step.
            let (mut a, mut b) = (long.monic(k), short.monic(k));
            while !b.is_zero() {
                (b, a) = (a.rem(&b, k).monic(k), b);
            }
            return a;
        }
        // A long first quotient is cheaper with one inversion than with none.
        let is_unbalanced = long.0.len() > short.0.len() + 1 && !short.is_zero();
        let (mut a, mut b) =
            if is_unbalanced { (short.0.clone(), long.rem(short, k).0) } else { (long.0.clone(), short.0.clone()) };
        Self(euclid(&mut a, &mut b, k).to_vec()).monic(k)
    }

    /// The inverse of a unit modulo `modulus`.
    pub fn inverse_mod(&self, modulus: &Self, k: &K) -> Self {
        // Each pair (r, c) has r ≡ c·self.
        let mut upper = (modulus.0.clone(), Vec::new());
        let mut lower = (self.rem(modulus, k).0, vec![k.one()]);
        loop {
            stop::check();
            let scale = k.inv(lower.0.last().expect("a unit is prime to the modulus"));
            if lower.0.len() == 1 {
                return Self::new(lower.1, k).scale(&scale, k);
            }
            while let Some(shift) = upper.0.len().checked_sub(lower.0.len()) {
                let factor = k.neg(&k.mul(&upper.0[upper.0.len() - 1], &scale));
                upper.1.resize(upper.1.len().max(shift + lower.1.len()), k.zero());
                add_multiple(&mut upper.0[shift..], &factor, &lower.0, k);
                add_multiple(&mut upper.1[shift..], &factor, &lower.1, k);
                let length = trim(&mut upper.0, k).len();
                upper.0.truncate(length);
            }
            std::mem::swap(&mut upper, &mut lower);
        }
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
    if k.has_growing_elements() || K::HAS_LONG_PRODUCT && f.len() / LONG_FACTOR >= k.long_from() {
        let f = Poly::new(f.to_vec(), k);
        return f.gcd(&f.derivative(k), k).degree() == 0;
    }
    let mut both: SmallVec<[K::Elem; 24]> = smallvec![k.zero(); 2 * f.len() - 1];
    let (a, derivative) = both.split_at_mut(f.len());
    a.clone_from_slice(f);
    let (one, mut exponent) = (k.one(), k.zero());
    for (slope, c) in derivative.iter_mut().zip(&f[1..]) {
        exponent = k.add(&exponent, &one);
        *slope = k.mul(c, &exponent);
    }
    euclid(a, trim(derivative, k), k).len() == 1
}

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
