//! What code may ask of a ring. A ring is a value that does arithmetic on plain elements.

use std::fmt::Debug;
use std::hash::Hash;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::stop;

/// A commutative ring with 1. It may have zero divisors.
pub trait Ring: Clone + Debug + Eq + Hash + Send + Sync + 'static {
    /// Equal elements have equal representations.
    type Elem: Clone + Debug + Eq + Hash + Send + Sync;

    /// Whether [`Self::long_product`] ever gives one. Only then are the algorithms compiled that need it.
    const HAS_LONG_PRODUCT: bool = false;

    /// The characteristic, or `usize::MAX` if it is 0 or above 2³², on every machine. So it divides a degree or the order of a group,
    /// or exceeds a degree, exactly when the true characteristic does.
    fn small_characteristic(&self) -> usize;

    fn zero(&self) -> Self::Elem {
        self.natural(0)
    }
    fn one(&self) -> Self::Elem {
        self.natural(1)
    }
    fn natural(&self, n: u64) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// a/b; `None` unless b is a unit.
    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;

    /// Σ aᵢ·bᵢ. Most rings reduce it only once.
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem {
        pairs.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// The length from which polynomials are multiplied in less than quadratic time.
    fn long_from(&self) -> usize {
        usize::MAX
    }

    /// The product of two lists of coefficients, if the ring has a quick way to it.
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

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    fn double(&self, a: &Self::Elem) -> Self::Elem {
        self.add(a, a)
    }

    fn square(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, a)
    }

    fn integer(&self, n: i64) -> Self::Elem {
        let size = self.natural(n.unsigned_abs());
        if n < 0 { self.neg(&size) } else { size }
    }

    /// Σ c·(the product of the factors).
    fn sum_of_terms(&self, terms: &[(i64, &[&Self::Elem])]) -> Self::Elem {
        let term = |(c, factors): &(i64, &[&Self::Elem])| {
            factors.iter().fold(self.integer(*c), |product, x| self.mul(&product, x))
        };
        terms.iter().map(term).fold(self.zero(), |sum, term| self.add(&sum, &term))
    }

    /// n·a.
    fn times(&self, n: usize, a: &Self::Elem) -> Self::Elem {
        self.mul(&self.natural(n as u64), a)
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.square(&power);
            if (exponent >> bit) & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    fn pow_big(&self, a: &Self::Elem, exponent: &UBig) -> Self::Elem {
        power_by_squares(a, exponent, self)
    }

    /// 1, a, a², … without end.
    fn powers(&self, a: &Self::Elem) -> impl Iterator<Item = Self::Elem> {
        std::iter::successors(Some(self.one()), move |power| Some(self.mul(power, a)))
    }
}

/// With one product for every few bits of the exponent (Knuth, *Seminumerical Algorithms*, section 4.6.3).
pub fn power_by_squares<K: Ring>(a: &K::Elem, exponent: &UBig, k: &K) -> K::Elem {
    let width = (exponent.bit_len().max(1).ilog2() as usize / 2).max(1);
    let small = Vec::from_iter(k.powers(a).take(1 << width));
    (0..exponent.bit_len().div_ceil(width)).rev().fold(k.one(), |power, place| {
        stop::check();
        let digit = (0..width).filter(|i| exponent.bit(place * width + i)).map(|i| 1 << i).sum::<usize>();
        let shifted = (0..width).fold(power, |power, _| k.square(&power));
        if digit == 0 { shifted } else { k.mul(&shifted, &small[digit]) }
    })
}
