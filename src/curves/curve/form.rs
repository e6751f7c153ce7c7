//! Binary forms.

use super::mobius::Mobius;
use crate::algebra::poly::is_separable;
use crate::algebra::prime::Word;
use crate::algebra::{Field, FiniteField, Gf, GfElem, Poly, Ring};
use crate::error::Result;
use crate::stop;

/// Up to this degree, Horner's rule takes about as many products as a substitution by shifts.
const SHORT_DEGREE: usize = 8;

/// z^degree·poly(x/z). Infinity is a root as often as `poly` falls short of `degree`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Form<K: Ring> {
    pub poly: Poly<K>,
    pub degree: usize,
}

impl<K: Ring> Form<K> {
    pub fn new(poly: Poly<K>, degree: usize) -> Self {
        Self { poly, degree }
    }

    pub fn one(k: &K) -> Self {
        Self::new(Poly::one(k), 0)
    }

    /// The form with just the roots of a polynomial.
    pub fn of_roots(poly: Poly<K>) -> Self {
        Self { degree: poly.degree(), poly }
    }

    /// All degree + 1 coefficients, from that of z^degree up.
    pub fn coefficients(&self, k: &K) -> Vec<K::Elem> {
        (0..=self.degree).map(|i| self.poly.coefficient(i, k)).collect()
    }

    pub fn multiplicity_at_infinity(&self) -> usize {
        self.degree - self.poly.degree()
    }

    /// The sum with a form of the same degree.
    pub fn add(&self, other: &Self, k: &K) -> Self {
        Self::new(self.poly.add(&other.poly, k), self.degree)
    }

    pub fn sub(&self, other: &Self, k: &K) -> Self {
        Self::new(self.poly.sub(&other.poly, k), self.degree)
    }

    pub fn scale(&self, c: &K::Elem, k: &K) -> Self {
        Self::new(self.poly.scale(c, k), self.degree)
    }

    pub fn mul(&self, other: &Self, k: &K) -> Self {
        Self::new(self.poly.mul(&other.poly, k), self.degree + other.degree)
    }

    pub fn pow(&self, exponent: usize, k: &K) -> Self {
        Self::new(self.poly.pow(exponent, k), self.degree * exponent)
    }

    pub fn exact_quotient(&self, divisor: &Self, k: &K) -> Option<Self> {
        let degree = self.degree.checked_sub(divisor.degree)?;
        let (quotient, remainder) = self.poly.div_rem(&divisor.poly, k);
        (remainder.is_zero() && quotient.degree() <= degree).then(|| Self::new(quotient, degree))
    }

    pub fn gcd(&self, other: &Self, k: &K) -> Self
    where
        K: Field,
    {
        let finite = self.poly.gcd(&other.poly, k);
        let degree = finite.degree() + self.multiplicity_at_infinity().min(other.multiplicity_at_infinity());
        Self::new(finite, degree)
    }

    /// For each multiplicity that occurs in a non-zero form, the separable form of the roots that have it.
    pub fn squarefree_parts(&self, k: &K) -> Vec<(usize, Self)>
    where
        K: Field,
    {
        let mut parts: Vec<_> =
            self.poly.squarefree_parts(k).into_iter().map(|(m, part)| (m, Self::of_roots(part))).collect();
        let at_infinity = self.multiplicity_at_infinity();
        match parts.iter_mut().find(|(m, _)| *m == at_infinity) {
            Some((_, points)) => points.degree += 1,
            None => parts.extend((at_infinity > 0).then(|| (at_infinity, Self::new(Poly::one(k), 1)))),
        }
        parts
    }

    pub fn map<L: Ring>(&self, l: &L, image: impl FnMut(&K::Elem) -> L::Elem) -> Form<L> {
        Form::new(self.poly.map(l, image), self.degree)
    }

    /// The image under a map into `l` that is defined on a subfield only.
    pub fn try_map(&self, l: &K, image: &dyn Fn(&K::Elem) -> Result<K::Elem>) -> Result<Self> {
        Ok(Self::new(Poly::new(self.poly.coefficients().iter().map(image).collect::<Result<_>>()?, l), self.degree))
    }

    /// Horner's rule, with the powers of z alongside.
    pub fn evaluate(&self, [x, z]: &[K::Elem; 2], k: &K) -> K::Elem {
        if self.poly.is_zero() {
            return k.zero();
        }
        let mut power = k.pow(z, self.multiplicity_at_infinity() as u64);
        self.poly.coefficients().iter().rev().fold(k.zero(), |value, c| {
            let value = k.dot2(&value, x, c, &power);
            power = k.mul(&power, z);
            value
        })
    }

    /// F∘M = F(ax + bz, cx + dz), as a product of shifts, stretches and one reversal.
    pub fn substitute(&self, m: &Mobius<K>, k: &K) -> Self
    where
        K: Field,
    {
        if self.poly.is_zero() {
            return self.clone();
        } else if let Some(image) = self.substitute_by_sums(m, k) {
            return image;
        }
        let [a, b, c, d] = &m.0;
        let mut f = self.coefficients(k);
        if k.is_zero(c) {
            f.reverse();
            stretch(&mut f, d, k);
            f.reverse();
            shift(&mut f, b, k);
            stretch(&mut f, a, k);
        } else {
            // ax + b = (a/c)·w − det/c, where w = cx + d.
            let scale = k.inv(c);
            shift(&mut f, &k.mul(a, &scale), k);
            stretch(&mut f, &k.neg(&k.mul(&m.determinant(k), &scale)), k);
            f.reverse();
            shift(&mut f, d, k);
            stretch(&mut f, c, k);
        }
        Self::new(Poly::new(f, k), self.degree)
    }

    /// F∘M with shifts by 1 alone, which take no products; `None` if that would not pay, or a, c or d is no unit.
    ///
    /// Put cx + d = d·(1 + s). Then ax + b = (a/c)·d·(1 + s + r), where r = bc/ad − 1.
    pub fn substitute_by_sums(&self, m: &Mobius<K>, k: &K) -> Option<Self> {
        let [a, b, c, d] = &m.0;
        if self.degree < k.substitutes_by_sums_from()
            || has_small_digits(self.degree, k)
            || [a, c, d].iter().any(|entry| k.is_zero(entry))
        {
            return None;
        }
        let r = k.sub(&k.try_div(&k.mul(b, c), &k.mul(a, d))?, &k.one());
        let mut f = self.coefficients(k);
        stretch(&mut f, &k.try_div(a, c)?, k);
        shift(&mut f, &k.one(), k);
        stretch(&mut f, &r, k);
        f.reverse();
        shift(&mut f, &k.one(), k);
        stretch(&mut f, &k.try_div(c, d)?, k);
        Some(Self::new(Poly::new(f, k).scale(&k.pow(d, self.degree as u64), k), self.degree))
    }

    /// F∘M over any ring: by sums if that is possible and pays, and else by Horner's rule, which needs no division.
    pub fn substitute_in_ring(&self, m: &Mobius<K>, k: &K) -> Self {
        if let Some(image) = if self.poly.is_zero() { Some(self.clone()) } else { self.substitute_by_sums(m, k) } {
            return image;
        }
        self.substitute_by_horner(m, k)
    }

    /// G(A, B), by Horner's rule in A with the powers of B alongside.
    pub fn pulled_back(&self, [a, b]: &[Self; 2], k: &K) -> Self {
        let mut power = Poly::one(k);
        let horner = |sum: Poly<K>, c: &K::Elem| {
            let sum = sum.mul(&a.poly, k).add(&power.scale(c, k), k);
            power = power.mul(&b.poly, k);
            sum
        };
        Self::new(self.coefficients(k).iter().rev().fold(Poly::zero(), horner), self.degree * a.degree)
    }

    fn substitute_by_horner(&self, m: &Mobius<K>, k: &K) -> Self {
        let [a, b, c, d] = m.0.clone();
        self.pulled_back(&[[b, a], [d, c]].map(|linear| Self::new(Poly::new(linear.into(), k), 1)), k)
    }

    /// The involution that fixes the roots of a quadratic form.
    pub fn half_turn(&self, k: &K) -> Mobius<K> {
        let [c0, c1, c2] = [0, 1, 2].map(|i| self.poly.coefficient(i, k));
        Mobius([k.neg(&c1), k.neg(&k.double(&c0)), k.double(&c2), c1])
    }

    /// The c with self∘M = c·source, if there is one.
    pub fn multiplier(&self, m: &Mobius<K>, source: &Self, k: &K) -> Option<K::Elem>
    where
        K: Field,
    {
        // In a number field a quotient has the digits of a norm, and a short form needs few products without one.
        let avoids_quotients = k.has_growing_elements() && self.degree <= SHORT_DEGREE;
        let image = if avoids_quotients { self.substitute_by_horner(m, k) } else { self.substitute(m, k) }.poly;
        let c = k.div(&image.leading(k), &source.poly.leading(k));
        (!k.is_zero(&c) && source.poly.scale(&c, k) == image).then_some(c)
    }
}

impl<K: Ring> Mobius<K> {
    /// The quadratic form whose roots are the fixed points.
    pub fn fixed_form(&self, k: &K) -> Form<K> {
        let [a, b, c, d] = &self.0;
        Form::new(Poly::new(vec![k.neg(b), k.sub(d, a), c.clone()], k), 2)
    }
}

impl<K: Field> Form<K> {
    /// Whether it has as many roots as its degree.
    pub fn is_separable(&self, k: &K) -> bool {
        !self.poly.is_zero() && self.multiplicity_at_infinity() <= 1 && is_separable(self.poly.coefficients(), k)
    }
}

impl Form<Gf> {
    /// The same form on bare words, if its coefficients lie in a prime field of one word.
    pub fn in_words<'a>(&self, k: &'a Gf) -> Option<(Form<Word>, &'a Word)> {
        self.poly.in_words(k).map(|(poly, word)| (Form::new(poly, self.degree), word))
    }

    /// The degrees of the distinct irreducible factors of a non-zero form, least first.
    pub fn factor_degrees(&self, k: &Gf) -> Vec<usize> {
        let finite = match self.poly.in_words(k).filter(|_| k.degree() == 1) {
            Some((poly, word)) => poly.radical(word).factor_degrees(word),
            None => self.poly.radical(k).factor_degrees(k),
        };
        (self.multiplicity_at_infinity() > 0).then_some(1).into_iter().chain(finite).collect()
    }

    /// A finite point that is no root. `k` grows if it has none.
    pub fn point_off_roots(&self, k: &mut Gf) -> Result<GfElem> {
        let point = (0..).map_while(|i| k.small_element(i)).find(|x| !k.is_zero(&self.poly.evaluate(x, k)));
        point.map_or_else(|| k.extend(2).and_then(|()| self.point_off_roots(k)), Ok)
    }

    pub fn of_words(form: &Form<Word>, k: &Gf) -> Self {
        Self::new(Poly::of_words(&form.poly, k), form.degree)
    }
}

/// Whether [`shift_by_digits`] pays at this degree.
fn has_small_digits<K: Ring>(degree: usize, k: &K) -> bool {
    k.small_characteristic() < (degree / 4).min(64)
}

/// f(x) becomes f(x + by).
fn shift<K: Ring>(f: &mut [K::Elem], by: &K::Elem, k: &K) {
    if k.is_zero(by) {
        return;
    } else if has_small_digits(f.len(), k) {
        return shift_by_digits(f, by, k);
    } else if K::HAS_LONG_PRODUCT && f.len() / 2 >= k.long_from() {
        // With f = low + xʰ·high, shift both, and multiply the second by (x + by)ʰ.
        let half = f.len() / 2;
        let (low, high) = f.split_at_mut(half);
        shift(low, by, k);
        shift(high, by, k);
        let upper = Poly::linear(&k.neg(by), k).pow(half, k).mul(&Poly::new(high.to_vec(), k), k);
        let sum = upper.add(&Poly::new(low.to_vec(), k), k);
        return f.iter_mut().enumerate().for_each(|(i, c)| *c = sum.coefficient(i, k));
    }
    let is_one = *by == k.one();
    for start in (0..f.len() - 1).rev() {
        stop::check();
        for i in start..f.len() - 1 {
            f[i] = if is_one { k.add(&f[i], &f[i + 1]) } else { k.add(&f[i], &k.mul(by, &f[i + 1])) };
        }
    }
}

/// f(x) becomes f(x + by), in a small characteristic p. There (x + b)^(pʲ) = x^(pʲ) + b^(pʲ), so each digit of the exponents is
/// shifted by itself.
fn shift_by_digits<K: Ring>(f: &mut [K::Elem], by: &K::Elem, k: &K) {
    let (p, mut stride, mut by) = (k.small_characteristic(), 1, by.clone());
    while stride < f.len() {
        for lowest_digit in (0..p - 1).rev() {
            stop::check();
            for i in (0..f.len() - stride).filter(|i| (lowest_digit..p - 1).contains(&(i / stride % p))) {
                f[i] = k.add(&f[i], &k.mul(&by, &f[i + stride]));
            }
        }
        (stride, by) = (stride * p, k.pow(&by, p as u64));
    }
}

/// f(x) becomes f(by·x).
fn stretch<K: Ring>(f: &mut [K::Elem], by: &K::Elem, k: &K) {
    if *by != k.one() {
        for (c, power) in f.iter_mut().zip(k.powers(by)) {
            *c = k.mul(c, &power);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::FiniteField;
    use crate::testing::*;

    #[test]
    fn substitution_is_composition_of_functions() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &odd_fields() {
            for degree in 1..40 {
                let (form, m) = (random_form(degree, k, &mut rng), random_matrix(k, &mut rng));
                let vector = [k.random(&mut rng), k.random(&mut rng)];
                assert_eq!(
                    form.substitute(&m, k).evaluate(&vector, k),
                    form.evaluate(&m.apply_to_vector(&vector, k), k)
                );
            }
        }
    }
}
