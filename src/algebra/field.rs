//! What code may ask of a field, beyond the arithmetic of a ring.

use dashu_int::UBig;

use super::formula::Formula;
use super::ring::Ring;

/// A perfect field, of any characteristic.
pub trait Field: Ring {
    /// The inverse. It asserts that `a` is not zero.
    fn inv(&self, a: &Self::Elem) -> Self::Elem;

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.mul(a, &self.inv(b))
    }

    /// The p-th root, in characteristic p. A prime field is fixed by it.
    fn pth_root(&self, a: &Self::Elem) -> Self::Elem {
        a.clone()
    }

    /// The coefficients of the monic gcd of two polynomials, if the field has a better way to it than Euclid's.
    fn quick_gcd(&self, _short_and_long: [&[Self::Elem]; 2]) -> Option<Vec<Self::Elem>> {
        None
    }

    /// Distinct elements for 0, 1, 2, …, as long as the field has more.
    fn small_element(&self, index: usize) -> Option<Self::Elem> {
        (index < self.small_characteristic()).then(|| self.natural(index as u64))
    }

    /// [`Ring::try_div`] in a field, where only 0 is no unit.
    fn div_unless_zero(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        (!self.is_zero(b)).then(|| self.div(a, b))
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
