//! Arithmetic of sparse polynomials.

use super::monomial::Monomial;
use crate::algebra::Ring;
use crate::algebra::field::{Field, Printable};
use crate::algebra::formula::Formula;
use crate::algebra::poly::Poly;
use crate::stop;

pub type Term<K> = (Monomial, <K as Ring>::Elem);

/// Non-zero terms in increasing order, so that the leading one is last.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MPoly<K: Field>(Vec<Term<K>>);

impl<K: Field> MPoly<K> {
    pub fn zero() -> Self {
        Self(Vec::new())
    }

    pub fn term(monomial: Monomial, c: K::Elem, k: &K) -> Self {
        Self(if k.is_zero(&c) { Vec::new() } else { vec![(monomial, c)] })
    }

    pub fn constant(c: K::Elem, k: &K) -> Self {
        Self::term(Monomial::ONE, c, k)
    }

    pub fn variable(index: usize, k: &K) -> Self {
        Self::term(Monomial::power(index, 1), k.one(), k)
    }

    /// The sum of terms in any order.
    pub fn from_terms(mut terms: Vec<Term<K>>, k: &K) -> Self {
        terms.sort_unstable_by_key(|(monomial, _)| *monomial);
        let like_terms = terms.chunk_by(|a, b| a.0 == b.0);
        let sums = like_terms.map(|like| (like[0].0, like.iter().fold(k.zero(), |sum, (_, c)| k.add(&sum, c))));
        Self(sums.filter(|(_, c)| !k.is_zero(c)).collect())
    }

    pub fn terms(&self) -> &[Term<K>] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The largest monomial, or 1 for the zero polynomial.
    pub fn leading_monomial(&self) -> Monomial {
        self.0.last().map_or(Monomial::ONE, |(monomial, _)| *monomial)
    }

    /// The total degree.
    pub fn degree(&self) -> usize {
        self.leading_monomial().degree()
    }

    pub fn monic(&self, k: &K) -> Self {
        self.0.last().map_or_else(Self::zero, |(_, leading)| self.scale(&k.inv(leading), k))
    }

    /// The image under an embedding of fields.
    pub fn map<L: Field>(&self, image: impl Fn(&K::Elem) -> L::Elem) -> MPoly<L> {
        MPoly(self.0.iter().map(|(monomial, c)| (*monomial, image(c))).collect())
    }

    /// The polynomial with a value put in for one variable.
    pub fn specialised(&self, variable: usize, value: &K::Elem, k: &K) -> Self {
        let powers: Vec<_> = k.powers(value).take(self.degree() + 1).collect();
        let term = |(monomial, c): &Term<K>| {
            let exponent = monomial.exponent(variable);
            (monomial.over(Monomial::power(variable, exponent)), k.mul(c, &powers[exponent]))
        };
        Self::from_terms(self.0.iter().map(term).collect(), k)
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &[K::Elem], k: &K) -> K::Elem {
        self.value_in(k, &Clone::clone, point)
    }

    /// The value at a point over a ring l, to which `raise` takes the coefficients.
    pub fn value_in<L: Ring>(&self, l: &L, raise: &dyn Fn(&K::Elem) -> L::Elem, point: &[L::Elem]) -> L::Elem {
        let term = |(monomial, c): &Term<K>| {
            let used = point.iter().enumerate().filter(|(i, _)| monomial.exponent(*i) > 0);
            used.fold(raise(c), |product, (i, value)| l.mul(&product, &l.pow(value, monomial.exponent(i) as u64)))
        };
        self.0.iter().fold(l.zero(), |sum, own| l.add(&sum, &term(own)))
    }

    /// The coefficients of the powers of one variable, up to the last that is not zero.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let mut coefficients = Vec::new();
        for (monomial, c) in &self.0 {
            let i = monomial.exponent(variable);
            coefficients.resize(coefficients.len().max(i + 1), Self::zero());
            coefficients[i].0.push((monomial.over(Monomial::power(variable, i)), c.clone()));
        }
        coefficients
    }

    /// Σ cᵢ·xⁱ, by Horner's rule.
    pub fn of_powers(coefficients: &[Self], x: &Self, k: &K) -> Self {
        coefficients.iter().rev().fold(Self::zero(), |higher, c| c.add_product(x, &higher, k))
    }

    /// A polynomial in one variable.
    pub fn of_univariate(f: &Poly<K>, variable: usize, k: &K) -> Self {
        Self::from_terms(
            f.coefficients().iter().cloned().enumerate().map(|(i, c)| (Monomial::power(variable, i), c)).collect(),
            k,
        )
    }

    /// With the number of each variable raised by so much.
    pub fn shifted(&self, by: usize) -> Self {
        let moved = |own: Monomial| {
            (by..Monomial::VARIABLES)
                .map(|i| Monomial::power(i, own.exponent(i - by)))
                .fold(Monomial::ONE, Monomial::times)
        };
        Self(self.0.iter().map(|(monomial, c)| (moved(*monomial), c.clone())).collect())
    }

    /// The polynomial in one variable that this is, if no other occurs.
    pub fn as_univariate(&self, variable: usize, k: &K) -> Option<Poly<K>> {
        let mut coefficients = vec![k.zero(); self.degree() + 1];
        for (monomial, c) in &self.0 {
            if monomial.exponent(variable) != monomial.degree() {
                return None;
            }
            coefficients[monomial.degree()] = c.clone();
        }
        Some(Poly::new(coefficients, k))
    }

    /// self + c·monomial·other.
    pub fn add_multiple(&self, monomial: Monomial, c: &K::Elem, other: &Self, k: &K) -> Self {
        if k.is_zero(c) {
            return self.clone();
        }
        let mut sum = Vec::with_capacity(self.0.len() + other.0.len());
        merge(&mut sum, &self.0, monomial, c, &other.0, k);
        Self(sum)
    }

    /// self + a·b, quickest when `a` is the shorter factor.
    pub fn add_product(&self, a: &Self, b: &Self, k: &K) -> Self {
        a.0.iter().fold(self.clone(), |sum, (monomial, c)| sum.add_multiple(*monomial, c, b, k))
    }

    pub fn mul(&self, other: &Self, k: &K) -> Self {
        Self::zero().add_product(self, other, k)
    }

    pub fn sub(&self, other: &Self, k: &K) -> Self {
        self.add_multiple(Monomial::ONE, &k.integer(-1), other, k)
    }

    pub fn add(&self, other: &Self, k: &K) -> Self {
        self.add_multiple(Monomial::ONE, &k.one(), other, k)
    }

    pub fn scale(&self, c: &K::Elem, k: &K) -> Self {
        Self::zero().add_multiple(Monomial::ONE, c, self, k)
    }

    pub fn pow(&self, exponent: usize, k: &K) -> Self {
        (0..exponent).fold(Self::constant(k.one(), k), |power, _| self.mul(&power, k))
    }

    /// `None` unless the monic `divisor` divides it.
    pub fn exact_quotient(&self, divisor: &Self, k: &K) -> Option<Self> {
        let (leading, mut rest, mut quotient) = (divisor.leading_monomial(), self.clone(), Vec::new());
        while let Some((monomial, c)) = rest.0.last().cloned() {
            let factor = leading.divides(monomial).then(|| monomial.over(leading))?;
            rest = rest.add_multiple(factor, &k.neg(&c), divisor, k);
            quotient.push((factor, c));
        }
        quotient.reverse();
        Some(Self(quotient))
    }

    /// Divides by a monic polynomial as often as that is exact, but at most so often, and gives the number of times.
    pub fn strip(&mut self, divisor: &Self, most: usize, k: &K) -> usize {
        (0..most).map_while(|_| self.exact_quotient(divisor, k).map(|quotient| *self = quotient)).count()
    }

    /// The remainder on division by monic polynomials: `divisor` offers one whose leading
    /// monomial divides the given monomial, if there is any.
    pub fn reduce<'a>(self, k: &K, mut divisor: impl FnMut(Monomial) -> Option<&'a Self>) -> Self {
        let mut rest = self.0;
        let mut scratch = Vec::new();
        let mut remainder = Vec::new();
        while let Some((monomial, c)) = rest.pop() {
            let Some(((leading, _), tail)) = divisor(monomial).and_then(|g| g.0.split_last()) else {
                remainder.push((monomial, c));
                continue;
            };
            scratch.clear();
            merge(&mut scratch, &rest, monomial.over(*leading), &k.neg(&c), tail, k);
            std::mem::swap(&mut rest, &mut scratch);
        }
        remainder.reverse();
        Self(remainder)
    }
}

/// Appends a + c·monomial·b to `sum`, for c ≠ 0.
fn merge<K: Field>(sum: &mut Vec<Term<K>>, a: &[Term<K>], monomial: Monomial, c: &K::Elem, b: &[Term<K>], k: &K) {
    stop::check();
    let mut a = a.iter().peekable();
    for (shifted, product) in b.iter().map(|(m, d)| (m.times(monomial), k.mul(c, d))) {
        while let Some(term) = a.next_if(|(m, _)| *m < shifted) {
            sum.push(term.clone());
        }
        let total = a.next_if(|(m, _)| *m == shifted).map_or(product.clone(), |(_, d)| k.add(d, &product));
        if !k.is_zero(&total) {
            sum.push((shifted, total));
        }
    }
    sum.extend(a.cloned());
}

impl<K: Printable> MPoly<K> {
    /// The polynomial with these names for its variables and for the generator of the field.
    pub fn formula(&self, variables: &[String], generator: &str, k: &K) -> Formula {
        Formula::sum(self.0.iter().rev().map(|(monomial, c)| {
            let powers = variables.iter().enumerate().filter(|(i, _)| monomial.exponent(*i) > 0);
            powers.fold(k.formula(c, generator), |term, (i, name)| {
                term.times(Formula::symbol(name).pow(monomial.exponent(i)))
            })
        }))
    }
}
