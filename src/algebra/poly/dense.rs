//! The arithmetic of polynomials.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::algebra::Ring;
use crate::algebra::field::{Field, Printable};
use crate::algebra::formula::Formula;
use crate::stop;

/// Coefficients from the constant term up; the last is not zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<K: Ring>(pub(super) Vec<K::Elem>);

/// The pairs whose products make up the coefficient of xⁱ in the product of two coefficient lists.
fn terms<'a, T>(a: &'a [T], b: &'a [T], i: usize) -> impl Iterator<Item = (&'a T, &'a T)> {
    let high = a.len().min(i + 1);
    let low = (i + 1).saturating_sub(b.len()).min(high);
    a[low..high].iter().zip(b[..b.len().min(i + 1)].iter().rev())
}

#[inline]
fn product_coefficient<K: Ring>(a: &[K::Elem], b: &[K::Elem], i: usize, k: &K) -> K::Elem {
    k.dot(terms(a, b, i))
}

/// Over a ring, only a polynomial that leads with a unit may be a divisor, or be made monic.
pub(super) fn inverse_of_leading<K: Ring>(leading: &K::Elem, k: &K) -> K::Elem {
    k.try_div(&k.one(), leading).expect("the leading coefficient is a unit")
}

impl<K: Ring> Poly<K> {
    pub fn new(mut coefficients: Vec<K::Elem>, k: &K) -> Self {
        while coefficients.last().is_some_and(|c| k.is_zero(c)) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn zero() -> Self {
        Self(Vec::new())
    }

    pub fn one(k: &K) -> Self {
        Self(vec![k.one()])
    }

    pub fn x(k: &K) -> Self {
        Self(vec![k.zero(), k.one()])
    }

    pub fn constant(c: K::Elem, k: &K) -> Self {
        Self::new(vec![c], k)
    }

    /// x − root.
    pub fn linear(root: &K::Elem, k: &K) -> Self {
        Self(vec![k.neg(root), k.one()])
    }

    pub fn monomial(c: K::Elem, degree: usize, k: &K) -> Self {
        let mut coefficients = vec![k.zero(); degree];
        coefficients.push(c);
        Self::new(coefficients, k)
    }

    /// xⁿ less the polynomial with these coefficients.
    pub fn power_minus(n: usize, lower: Vec<K::Elem>, k: &K) -> Self {
        Self::monomial(k.one(), n, k).sub(&Self::new(lower, k), k)
    }

    pub fn coefficients(&self) -> &[K::Elem] {
        &self.0
    }

    pub fn into_coefficients(self) -> Vec<K::Elem> {
        self.0
    }

    pub fn coefficient(&self, i: usize, k: &K) -> K::Elem {
        self.0.get(i).cloned().unwrap_or_else(|| k.zero())
    }

    pub fn leading(&self, k: &K) -> K::Elem {
        self.coefficient(self.degree(), k)
    }

    /// The degree, which is 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The closure loses its type, so that the loop is compiled once for each pair of rings.
    pub fn map<L: Ring>(&self, l: &L, mut image: impl FnMut(&K::Elem) -> L::Elem) -> Poly<L> {
        Poly::new(self.0.iter().map(&mut image as &mut dyn FnMut(_) -> _).collect(), l)
    }

    fn zip_with(&self, other: &Self, k: &K, combine: impl Fn(&K::Elem, &K::Elem) -> K::Elem) -> Self {
        let zero = k.zero();
        let indices = 0..self.0.len().max(other.0.len());
        Self::new(
            indices.map(|i| combine(self.0.get(i).unwrap_or(&zero), other.0.get(i).unwrap_or(&zero))).collect(),
            k,
        )
    }

    pub fn add(&self, other: &Self, k: &K) -> Self {
        self.zip_with(other, k, |a, b| k.add(a, b))
    }

    pub fn sub(&self, other: &Self, k: &K) -> Self {
        self.zip_with(other, k, |a, b| k.sub(a, b))
    }

    pub fn scale(&self, c: &K::Elem, k: &K) -> Self {
        self.map(k, |a| k.mul(a, c))
    }

    pub fn monic(&self, k: &K) -> Self {
        match self.0.last() {
            Some(leading) if *leading != k.one() => self.scale(&inverse_of_leading(leading, k), k),
            _ => self.clone(),
        }
    }

    pub fn mul(&self, other: &Self, k: &K) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        } else if K::HAS_LONG_PRODUCT
            && self.0.len().min(other.0.len()) >= k.long_from()
            && let Some(product) = k.long_product(&self.0, &other.0)
        {
            return Self(product);
        }
        let coefficient = |i| {
            stop::check();
            product_coefficient(&self.0, &other.0, i, k)
        };
        Self((0..self.0.len() + other.0.len() - 1).map(coefficient).collect())
    }

    pub fn pow(&self, exponent: usize, k: &K) -> Self {
        self.power_by(&exponent.into(), k, |a, b| a.mul(b, k))
    }

    /// The quotient q by a non-zero divisor d of degree n. From the top down, dₙ·qᵢ is the
    /// coefficient of xⁱ⁺ⁿ less Σ qⱼ·d₍i+n−j₎ over j > i.
    pub fn quotient(&self, divisor: &Self, k: &K) -> Self {
        assert!(!divisor.is_zero(), "a polynomial is divided by zero");
        if self.0.len() < divisor.0.len() {
            return Self::zero();
        }
        let n = divisor.degree();
        if K::HAS_LONG_PRODUCT && n.min(self.degree() - n) / 8 >= k.long_from() {
            return self.long_quotient(divisor, k);
        }
        if k.has_growing_elements() && self.degree() == n {
            // An inverse may be far longer than the quotient.
            return Self::constant(k.try_div(&self.0[n], &divisor.0[n]).expect("the leading coefficient is a unit"), k);
        }
        let lower = &divisor.0[..n];
        let scale = (divisor.0[n] != k.one()).then(|| inverse_of_leading(&divisor.0[n], k));
        let mut quotient = vec![k.zero(); self.0.len() - n];
        for i in (0..quotient.len()).rev() {
            stop::check();
            let top = k.sub(&self.0[i + n], &product_coefficient(&quotient, lower, i + n, k));
            quotient[i] = scale.as_ref().map_or_else(|| top.clone(), |scale| k.mul(&top, scale));
        }
        Self(quotient)
    }

    pub fn div_rem(&self, divisor: &Self, k: &K) -> (Self, Self) {
        let quotient = self.quotient(divisor, k);
        if K::HAS_LONG_PRODUCT && quotient.0.len().min(divisor.0.len()) / 4 >= k.long_from() {
            let remainder = self.sub(&quotient.mul(divisor, k), k);
            return (quotient, remainder);
        }
        let low = self.0.iter().take(divisor.degree()).enumerate();
        let remainder = low.map(|(i, c)| k.sub(c, &product_coefficient(&quotient.0, &divisor.0, i, k))).collect();
        (quotient, Self::new(remainder, k))
    }

    pub fn rem(&self, divisor: &Self, k: &K) -> Self {
        self.div_rem(divisor, k).1
    }

    pub fn mul_mod(&self, other: &Self, modulus: &Self, k: &K) -> Self {
        self.mul(other, k).rem(modulus, k)
    }

    pub fn pow_mod(&self, exponent: &UBig, modulus: &Self, k: &K) -> Self {
        let n = modulus.degree();
        if n == 0 || n >= k.long_from() {
            return self.rem(modulus, k).power_by(exponent, k, |a, b| a.mul_mod(b, modulus, k));
        }
        // With xⁿ = Σ rⱼxʲ, the coefficient cᵢ of a product gains Σⱼ c₍n+j₎·r₍i−j₎, from the top down.
        let overflow = Self::power_minus(n, modulus.monic(k).0, k).0;
        self.rem(modulus, k).power_by(exponent, k, |a, b| {
            stop::check();
            let mut c = vec![k.zero(); (a.0.len() + b.0.len()).saturating_sub(1)];
            for i in (0..c.len()).rev() {
                let high = c.get(n..).unwrap_or_default();
                c[i] = k.dot(terms(&a.0, &b.0, i).chain(terms(high, &overflow, i)));
            }
            c.truncate(n);
            Self::new(c, k)
        })
    }

    /// Square and multiply, with the given product.
    pub fn power_by(&self, exponent: &UBig, k: &K, product: impl Fn(&Self, &Self) -> Self) -> Self {
        let Some(top) = exponent.bit_len().checked_sub(1) else { return Self::one(k) };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = product(&power, &power);
            if exponent.bit(bit) { product(&square, self) } else { square }
        })
    }

    pub fn evaluate(&self, x: &K::Elem, k: &K) -> K::Elem {
        self.0.iter().rev().fold(k.zero(), |value, c| k.add(&k.mul(&value, x), c))
    }

    /// f(g).
    pub fn composed(&self, g: &Self, k: &K) -> Self {
        self.0.iter().rev().fold(Self::zero(), |sum, c| sum.mul(g, k).add(&Self::constant(c.clone(), k), k))
    }

    /// The root of a polynomial of degree 1.
    pub fn root_of_linear(&self, k: &K) -> K::Elem
    where
        K: Field,
    {
        let [constant, slope] = &self.0[..] else { panic!("the polynomial is not linear") };
        k.neg(&k.div(constant, slope))
    }

    /// The mean of the roots, if their number is a unit.
    pub fn centroid(&self, k: &K) -> Option<K::Elem> {
        let second = self.coefficient(self.degree().checked_sub(1)?, k);
        k.try_div(&k.neg(&second), &k.times(self.degree(), &self.leading(k)))
    }

    /// The number of coefficients that are not zero.
    pub fn terms(&self, k: &K) -> usize {
        self.0.iter().filter(|c| !k.is_zero(c)).count()
    }

    /// The polynomial whose roots are c times these, with the same leading coefficient.
    pub fn with_roots_scaled(&self, c: &K::Elem, k: &K) -> Self {
        let mut coefficients: Vec<_> =
            self.0.iter().rev().zip(k.powers(c)).map(|(a, power)| k.mul(a, &power)).collect();
        coefficients.reverse();
        Self::new(coefficients, k)
    }

    /// For xᵃ·g(xⁿ), where g(0) ≠ 0: xᵃ·g(c·xⁿ). It is f(λx) up to a factor, for λⁿ = c.
    pub fn twisted(&self, n: usize, c: &K::Elem, k: &K) -> Self {
        let mut coefficients = self.0.clone();
        let lowest = self.0.iter().position(|a| !k.is_zero(a)).unwrap_or(0);
        coefficients[lowest..].iter_mut().step_by(n).zip(k.powers(c)).for_each(|(a, power)| *a = k.mul(a, &power));
        Self::new(coefficients, k)
    }

    /// f(xⁿ).
    pub fn inflated(&self, n: usize, k: &K) -> Self {
        let coefficient = |i: usize| if i.is_multiple_of(n) { self.coefficient(i / n, k) } else { k.zero() };
        Self::new((0..=self.degree() * n).map(coefficient).collect(), k)
    }

    pub fn derivative(&self, k: &K) -> Self {
        Self::new(self.0.iter().enumerate().skip(1).map(|(i, c)| k.mul(c, &k.natural(i as u64))).collect(), k)
    }
}

impl<K: Printable> Poly<K> {
    /// The polynomial in `variable`, with this name for the field's generator.
    pub fn formula(&self, variable: &str, generator: &str, k: &K) -> Formula {
        Formula::polynomial(self.0.iter().map(|c| k.formula(c, generator)).collect(), variable)
    }
}
