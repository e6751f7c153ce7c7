//! What code may ask of a field. A field is a value that does arithmetic on plain elements.

use std::fmt::Debug;
use std::hash::Hash;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::formula::Formula;
use crate::stop;

/// A perfect field, of any characteristic.
pub trait Field: Clone + Debug + Eq + Hash + Send + Sync + 'static {
    /// Equal elements have equal representations.
    type Elem: Clone + Debug + Eq + Hash + Send + Sync;

    /// Whether [`Self::long_product`] ever gives one. Only then are the algorithms compiled that need it.
    const HAS_LONG_PRODUCT: bool = false;

    /// The characteristic, or `usize::MAX` if it is 0 or larger than that. So it divides a degree,
    /// or exceeds it, exactly when the true characteristic does.
    fn small_characteristic(&self) -> usize;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn natural(&self, n: u64) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The inverse. It asserts that `a` is not zero.
    fn inv(&self, a: &Self::Elem) -> Self::Elem;

    /// Σ aᵢ·bᵢ, reduced once.
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem;

    /// The length from which polynomials are multiplied in less than quadratic time.
    fn long_from(&self) -> usize {
        usize::MAX
    }

    /// The product of two lists of coefficients, if the field has a quick way to it.
    fn long_product(&self, _: &[Self::Elem], _: &[Self::Elem]) -> Option<Vec<Self::Elem>> {
        None
    }

    /// The degree from which a substitution is quicker with many sums and a few quotients than with many products.
    fn substitutes_by_sums_from(&self) -> usize {
        16
    }

    /// Whether elements get longer with each product, as in characteristic 0.
    fn has_growing_elements(&self) -> bool {
        false
    }

    /// The p-th root, in characteristic p. A prime field is fixed by it.
    fn pth_root(&self, a: &Self::Elem) -> Self::Elem {
        a.clone()
    }

    /// Distinct elements for 0, 1, 2, …, as long as the field has more.
    fn small_element(&self, index: usize) -> Option<Self::Elem> {
        (index < self.small_characteristic()).then(|| self.natural(index as u64))
    }

    /// a·b + c·d.
    #[inline]
    fn dot2(&self, a: &Self::Elem, b: &Self::Elem, c: &Self::Elem, d: &Self::Elem) -> Self::Elem {
        self.dot([(a, b), (c, d)].into_iter())
    }

    /// a·b − c·d.
    #[inline]
    fn cross(&self, a: &Self::Elem, b: &Self::Elem, c: &Self::Elem, d: &Self::Elem) -> Self::Elem {
        self.dot2(a, b, &self.neg(c), d)
    }

    #[inline]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    #[inline]
    fn double(&self, a: &Self::Elem) -> Self::Elem {
        self.add(a, a)
    }

    #[inline]
    fn square(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, a)
    }

    fn integer(&self, n: i64) -> Self::Elem {
        let size = self.natural(n.unsigned_abs());
        if n < 0 { self.neg(&size) } else { size }
    }

    /// n·a.
    fn times(&self, n: usize, a: &Self::Elem) -> Self::Elem {
        self.mul(&self.natural(n as u64), a)
    }

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.mul(a, &self.inv(b))
    }

    /// `None` unless `b` is a unit.
    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        (!self.is_zero(b)).then(|| self.div(a, b))
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.square(&power);
            if (exponent >> bit) & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    fn pow_big(&self, a: &Self::Elem, exponent: &UBig) -> Self::Elem {
        (0..exponent.bit_len()).rev().fold(self.one(), |power, bit| {
            stop::check();
            let square = self.square(&power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// 1, a, a², … without end.
    fn powers(&self, a: &Self::Elem) -> impl Iterator<Item = Self::Elem> {
        std::iter::successors(Some(self.one()), move |power| Some(self.mul(power, a)))
    }
}

/// GF(pⁿ): what factoring needs beyond arithmetic.
pub trait FiniteField: Field {
    fn characteristic(&self) -> &UBig;
    /// The degree n over the prime field.
    fn degree(&self) -> usize;
    /// a^p.
    fn frobenius(&self, a: &Self::Elem) -> Self::Elem;
    /// A random element of the prime field.
    fn random_scalar(&self, rng: &mut fastrand::Rng) -> Self::Elem;
    fn random(&self, rng: &mut fastrand::Rng) -> Self::Elem;

    /// The number of elements.
    fn order(&self) -> UBig {
        self.characteristic().pow(self.degree())
    }
}

/// A field whose elements can be written down.
pub trait Printable: Field {
    /// The element as a polynomial in the field's generator, which has this name.
    fn formula(&self, a: &Self::Elem, generator: &str) -> Formula;
}
