//! Q[a]/(m). With m = a it is Q itself.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use smallvec::SmallVec;

use super::element::{Number, lcm};
use super::place::KnownPlaces;
use crate::algebra::Ring;
use crate::algebra::coordinates::Coordinates;
use crate::algebra::field::{Field, Printable};
use crate::algebra::formula::Formula;
use crate::algebra::poly::Poly;
use crate::stop;

/// A number field. Clones share their data.
#[derive(Clone, Debug)]
pub struct NumberField {
    degree: usize,
    shared: Arc<Shared>,
}

#[derive(Debug)]
struct Shared {
    /// a^degree, as an element.
    overflow: Number,
    places: KnownPlaces,
}

impl NumberField {
    fn with_overflow(degree: usize, overflow: Number) -> Self {
        Self { degree, shared: Arc::new(Shared { overflow, places: KnownPlaces::default() }) }
    }

    pub fn rationals() -> Self {
        thread_local!(static RATIONALS: NumberField = NumberField::with_overflow(1, Number::integer(0)));
        RATIONALS.with(Self::clone)
    }

    /// For a monic polynomial over Q of degree 2 or more. It is a field if that is irreducible.
    pub fn new(modulus: &Poly<Self>) -> Self {
        let (degree, q) = (modulus.degree(), Self::rationals());
        assert!(degree > 1 && modulus.leading(&q) == q.one(), "a modulus is monic, and of degree 2 or more");
        Self::with_overflow(degree, q.neg(&Number::from_coordinates(&modulus.coefficients()[..degree])))
    }

    pub(super) fn known_places(&self) -> &KnownPlaces {
        &self.shared.places
    }

    /// An integer whose product with the generator is an algebraic integer.
    pub(super) fn generator_scale(&self) -> &UBig {
        self.shared.overflow.denominator()
    }

    /// Over Q.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Whether lattice reduction in the dimension of the field takes seconds.
    pub fn has_high_degree(&self) -> bool {
        self.degree >= 16
    }

    pub fn modulus(&self) -> Poly<Self> {
        Poly::power_minus(self.degree, self.shared.overflow.coordinates(), self)
    }

    /// The class of a; 0 for Q.
    pub fn generator(&self) -> Number {
        if self.degree == 1 { Number::ZERO } else { Number::new(vec![IBig::ZERO, IBig::ONE], UBig::ONE) }
    }

    /// The class of a polynomial over a denominator. With aⁿ = r(a)/s, each step multiplies all by s,
    /// and replaces the top term c·aⁿ⁺ʲ by c·aʲ·r(a).
    fn reduced(&self, mut numerators: Vec<IBig>, mut denominator: UBig) -> Number {
        let (r, s) = (self.shared.overflow.numerators(), self.shared.overflow.denominator());
        while numerators.len() > self.degree {
            let Some(top) = numerators.pop().filter(|top| !top.is_zero()) else { continue };
            if !s.is_one() {
                numerators.iter_mut().for_each(|n| *n *= s);
                denominator *= s;
            }
            let shift = numerators.len() - self.degree;
            for (n, c) in numerators[shift..].iter_mut().zip(r).filter(|(_, c)| !c.is_zero()) {
                *n += &top * c;
            }
        }
        Number::new(numerators, denominator)
    }

    #[inline(never)]
    fn combined(a: &Number, b: &Number, operation: fn(&IBig, &IBig) -> IBig) -> Number {
        if let (Some(a), Some(b)) = (a.as_integer(), b.as_integer()) {
            return Number::integer(operation(a, b));
        } else if b.numerators().is_empty() {
            return a.clone();
        }
        let denominator = lcm(a.denominator(), b.denominator());
        let [a_scale, b_scale] = [a, b].map(|number| &denominator / number.denominator());
        let scaled =
            |number: &Number, scale: &UBig, i: usize| number.numerators().get(i).map_or(IBig::ZERO, |n| n * scale);
        let length = a.numerators().len().max(b.numerators().len());
        Number::new(
            (0..length).map(|i| operation(&scaled(a, &a_scale, i), &scaled(b, &b_scale, i))).collect(),
            denominator,
        )
    }

    /// It needs no list of coordinates.
    fn sum_of_rational_products(pairs: &[(&Number, &Number)]) -> Number {
        let (mut sum, mut common) = (IBig::ZERO, UBig::ONE);
        for (a, b) in pairs {
            let (top, bottom) = (&a.numerators()[0] * &b.numerators()[0], a.denominator() * b.denominator());
            if bottom == common {
                sum += top;
            } else {
                let next = lcm(&common, &bottom);
                sum = sum * (&next / common) + top * (&next / bottom);
                common = next;
            }
        }
        Number::rational(sum, common)
    }

    #[inline(never)]
    fn plus_products(&self, words: i128, pairs: &[(&Number, &Number)]) -> Number {
        match pairs {
            [] => Number::integer(words),
            [(a, b)] if words == 0 => self.mul(a, b),
            _ if words == 0 => self.sum_of_products(pairs),
            _ => self.add(&Number::integer(words), &self.sum_of_products(pairs)),
        }
    }

    #[inline(never)]
    fn sum_of_products(&self, pairs: &[(&Number, &Number)]) -> Number {
        stop::check();
        if let Some(sum) = pairs.iter().map(|(a, b)| Some(a.as_integer()? * b.as_integer()?)).sum::<Option<IBig>>() {
            return Number::integer(sum);
        } else if pairs.iter().all(|(a, b)| a.is_rational() && b.is_rational()) {
            return Self::sum_of_rational_products(pairs);
        }
        let denominators: SmallVec<[_; 4]> = pairs.iter().map(|(a, b)| a.denominator() * b.denominator()).collect();
        let common = denominators.iter().fold(UBig::ONE, |common, d| lcm(&common, d));
        let length = pairs.iter().map(|(a, b)| a.numerators().len() + b.numerators().len() - 1).max().unwrap_or(0);
        let mut sum = vec![IBig::ZERO; length];
        for ((a, b), own) in pairs.iter().zip(&denominators) {
            let scale = &common / own;
            // A rational factor needs no product of polynomials.
            if let ([factor], other) | (other, [factor]) = (a.numerators(), b.numerators()) {
                let factor = factor * scale;
                sum.iter_mut().zip(other).for_each(|(total, n)| *total += n * &factor);
                continue;
            }
            for (total, term) in sum.iter_mut().zip(product(a.numerators(), b.numerators())) {
                *total += if scale.is_one() { term } else { term * &scale };
            }
        }
        self.reduced(sum, common)
    }
}

/// Of two polynomials, by Karatsuba's method: a product of long integers costs far more than a sum.
fn product(a: &[IBig], b: &[IBig]) -> Vec<IBig> {
    let mut result = vec![IBig::ZERO; a.len() + b.len() - 1];
    let half = a.len().max(b.len()).div_ceil(2);
    let is_long = |x: &[IBig]| x.len() > half && x[half].bit_len() > 256;
    if !(is_long(a) && is_long(b)) {
        for (i, left) in a.iter().enumerate().filter(|(_, n)| !n.is_zero()) {
            result[i..]
                .iter_mut()
                .zip(b)
                .filter(|(_, n)| !n.is_zero())
                .for_each(|(total, right)| *total += left * right);
        }
        return result;
    }
    stop::check();
    let folded =
        |x: &[IBig]| (0..half).map(|i| x.get(half + i).map_or(x[i].clone(), |high| &x[i] + high)).collect::<Vec<_>>();
    for (i, term) in product(&folded(a), &folded(b)).into_iter().enumerate().take(result.len() - half) {
        result[half + i] += term;
    }
    for (start, part) in [(0, product(&a[..half], &b[..half])), (2 * half, product(&a[half..], &b[half..]))] {
        for (i, term) in part.into_iter().enumerate() {
            if let Some(middle) = result.get_mut(half + i) {
                *middle -= &term;
            }
            result[start + i] += term;
        }
    }
    result
}

/// Fields are equal when their moduli are.
impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        self.degree == other.degree && self.shared.overflow == other.shared.overflow
    }
}

impl Eq for NumberField {}

impl Hash for NumberField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.degree, &self.shared.overflow).hash(state);
    }
}

impl Ring for NumberField {
    type Elem = Number;

    fn small_characteristic(&self) -> usize {
        usize::MAX
    }

    /// In a low degree, quotients are longer than products. In a high one, the length of either is mostly that of
    /// the index of Z\[a\].
    fn substitutes_by_sums_from(&self) -> usize {
        if self.degree > 8 { 4 } else { usize::MAX }
    }

    fn has_growing_elements(&self) -> bool {
        true
    }

    fn zero(&self) -> Number {
        Number::ZERO
    }

    fn natural(&self, n: u64) -> Number {
        Number::integer(n)
    }

    fn is_zero(&self, a: &Number) -> bool {
        a.numerators().is_empty()
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        if self.is_zero(a) { b.clone() } else { Self::combined(a, b, |a, b| a + b) }
    }

    fn sub(&self, a: &Number, b: &Number) -> Number {
        Self::combined(a, b, |a, b| a - b)
    }

    fn neg(&self, a: &Number) -> Number {
        a.negated()
    }

    #[inline(never)]
    fn mul(&self, a: &Number, b: &Number) -> Number {
        match (a.as_integer(), b.as_integer()) {
            (Some(a), Some(b)) => Number::integer(a * b),
            _ if self.is_zero(a) || self.is_zero(b) => self.zero(),
            (Some(one), _) if one.is_one() => b.clone(),
            (_, Some(one)) if one.is_one() => a.clone(),
            _ if a.is_rational() && b.is_rational() => {
                stop::check();
                Number::rational(&a.numerators()[0] * &b.numerators()[0], a.denominator() * b.denominator())
            }
            _ => self.sum_of_products(&[(a, b)]),
        }
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Number, &'a Number)>) -> Number {
        // Most products in a table of curves are of words.
        let (mut words, mut others) = (0i128, SmallVec::<[_; 8]>::new());
        for (a, b) in pairs.filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b)) {
            match a.as_word().zip(b.as_word()).and_then(|(a, b)| words.checked_add(i128::from(a) * i128::from(b))) {
                Some(sum) => words = sum,
                None => others.push((a, b)),
            }
        }
        self.plus_products(words, &others)
    }

    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.div_unless_zero(a, b)
    }
}

impl Field for NumberField {
    fn quick_gcd(&self, pair: [&[Number]; 2]) -> Option<Vec<Number>> {
        let [short, long] = (pair[0].len() > 2).then(|| pair.map(|own| Poly::new(own.to_vec(), self)))?;
        Some(self.modular_gcd(&short, &long).into_coefficients())
    }

    fn inv(&self, a: &Number) -> Number {
        self.quotient(&self.one(), a)
    }

    fn div(&self, a: &Number, b: &Number) -> Number {
        self.quotient(a, b)
    }
}

impl Printable for NumberField {
    fn formula(&self, a: &Number, generator: &str) -> Formula {
        let rational = |c: &Number| Formula::integer(c.numerator()).over(Formula::integer(c.denominator()));
        if a.is_rational() {
            rational(a)
        } else {
            Formula::polynomial(a.coordinates().iter().map(rational).collect(), generator)
        }
    }
}

impl Coordinates for NumberField {
    fn dimension(&self) -> usize {
        self.degree()
    }

    fn basis_generator(&self) -> Number {
        self.generator()
    }

    fn coordinate(&self, a: &Number, index: usize) -> Number {
        Number::rational(a.numerators().get(index).cloned().unwrap_or_default(), a.denominator().clone())
    }

    fn coordinate_count(&self, a: &Number) -> usize {
        a.numerators().len()
    }

    fn with_coordinates(&self, coordinates: &[Number]) -> Number {
        Number::from_coordinates(coordinates)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::assert_field;

    #[test]
    fn number_fields_are_fields() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in crate::testing::number_fields() {
            let mut random =
                |length| Number::new((0..length).map(|_| rng.i64(-50..50).into()).collect(), rng.u64(1..30).into());
            let values = [random(1), random(k.degree()), random(k.degree()), k.generator(), k.zero()];
            assert_field(&k, &values);
            assert!(k.is_zero(&k.modulus().evaluate(&k.generator(), &k)));
        }
    }
}
