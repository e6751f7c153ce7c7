//! Q[a]/(m). With m = a it is Q itself.

use std::sync::Arc;

use dashu_int::{IBig, UBig};

use super::element::{Number, lcm};
use crate::algebra::field::{Field, Printable};
use crate::algebra::formula::Formula;
use crate::algebra::poly::Poly;
use crate::stop;

/// A number field. Clones share their data.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NumberField {
    degree: usize,
    /// a^degree, as an element.
    overflow: Arc<Number>,
}

impl NumberField {
    pub fn rationals() -> Self {
        Self { degree: 1, overflow: Arc::new(Number::integer(0)) }
    }

    /// For a monic polynomial over Q of degree 2 or more. It is a field if that is irreducible.
    pub fn new(modulus: &Poly<Self>) -> Self {
        let (degree, q) = (modulus.degree(), Self::rationals());
        assert!(degree > 1 && modulus.leading(&q) == q.one(), "a modulus is monic, and of degree 2 or more");
        Self { degree, overflow: Arc::new(q.neg(&Number::from_coordinates(&modulus.coefficients()[..degree]))) }
    }

    /// Over Q.
    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn modulus(&self) -> Poly<Self> {
        Poly::power_minus(self.degree, self.overflow.coordinates(), self)
    }

    /// The class of a; 0 for Q.
    pub fn generator(&self) -> Number {
        self.reduced(vec![IBig::ZERO, IBig::ONE], UBig::ONE)
    }

    /// The class of a polynomial over a denominator. With aⁿ = r(a)/s, each step multiplies all by s,
    /// and replaces the top term c·aⁿ⁺ʲ by c·aʲ·r(a).
    fn reduced(&self, mut numerators: Vec<IBig>, mut denominator: UBig) -> Number {
        let (r, s) = (self.overflow.numerators(), self.overflow.denominator());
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

    fn combined(a: &Number, b: &Number, operation: fn(IBig, IBig) -> IBig) -> Number {
        let denominator = lcm(a.denominator(), b.denominator());
        let [a_scale, b_scale] = [a, b].map(|number| &denominator / number.denominator());
        let scaled =
            |number: &Number, scale: &UBig, i: usize| number.numerators().get(i).map_or(IBig::ZERO, |n| n * scale);
        let length = a.numerators().len().max(b.numerators().len());
        Number::new(
            (0..length).map(|i| operation(scaled(a, &a_scale, i), scaled(b, &b_scale, i))).collect(),
            denominator,
        )
    }

    fn sum_of_products(&self, pairs: &[(&Number, &Number)]) -> Number {
        stop::check();
        let denominators: Vec<_> = pairs.iter().map(|(a, b)| a.denominator() * b.denominator()).collect();
        let common = denominators.iter().fold(UBig::ONE, |common, d| lcm(&common, d));
        let length = pairs.iter().map(|(a, b)| a.numerators().len() + b.numerators().len() - 1).max().unwrap_or(0);
        let mut sum = vec![IBig::ZERO; length];
        for ((a, b), own) in pairs.iter().zip(&denominators) {
            let scale = &common / own;
            for (i, left) in a.numerators().iter().enumerate().filter(|(_, n)| !n.is_zero()) {
                let left = left * &scale;
                for (total, right) in sum[i..].iter_mut().zip(b.numerators()).filter(|(_, n)| !n.is_zero()) {
                    *total += &left * right;
                }
            }
        }
        self.reduced(sum, common)
    }

    /// Solves x·b = 1 for the coordinates of x, by elimination without fractions (Bareiss; Cohen,
    /// *A Course in Computational Algebraic Number Theory*, algorithm 2.2.6). `None` for a zero divisor.
    pub fn try_inverse(&self, b: &Number) -> Option<Number> {
        if b.is_rational() {
            return (!self.is_zero(b)).then(|| Number::fraction(vec![b.denominator().clone().into()], b.numerator()));
        }
        let n = self.degree;
        let generator = self.generator();
        let columns: Vec<_> =
            std::iter::successors(Some(b.clone()), |c| Some(self.mul(c, &generator))).take(n).collect();
        let scale = Number::common_denominator(&columns);
        let entry = |column: &Number, i: usize| {
            column.numerators().get(i).map_or(IBig::ZERO, |c| c * (&scale / column.denominator()))
        };
        let right_side = |i: usize| if i == 0 { scale.clone().into() } else { IBig::ZERO };
        let mut rows: Vec<Vec<IBig>> =
            (0..n).map(|i| columns.iter().map(|c| entry(c, i)).chain([right_side(i)]).collect()).collect();
        let mut previous_pivot = IBig::ONE;
        for step in 0..n {
            let found = (step..n).find(|i| !rows[*i][step].is_zero())?;
            rows.swap(step, found);
            let (upper, lower) = rows.split_at_mut(step + 1);
            let pivot_row = &upper[step];
            for row in lower {
                stop::check();
                for j in step + 1..=n {
                    row[j] = (&row[j] * &pivot_row[step] - &row[step] * &pivot_row[j]) / &previous_pivot;
                }
            }
            previous_pivot = pivot_row[step].clone();
        }
        // The last pivot is the determinant, so by Cramer's rule it clears every denominator.
        let mut solution = vec![IBig::ZERO; n];
        for i in (0..n).rev() {
            let known: IBig = (i + 1..n).map(|j| &rows[i][j] * &solution[j]).sum();
            solution[i] = (&rows[i][n] * &previous_pivot - known) / &rows[i][i];
        }
        Some(Number::fraction(solution, previous_pivot))
    }
}

impl Field for NumberField {
    type Elem = Number;

    fn small_characteristic(&self) -> usize {
        usize::MAX
    }

    fn zero(&self) -> Number {
        Number::new(Vec::new(), UBig::ONE)
    }

    fn one(&self) -> Number {
        Number::integer(1)
    }

    fn natural(&self, n: u64) -> Number {
        Number::integer(n)
    }

    fn is_zero(&self, a: &Number) -> bool {
        a.numerators().is_empty()
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        Self::combined(a, b, |a, b| a + b)
    }

    fn sub(&self, a: &Number, b: &Number) -> Number {
        Self::combined(a, b, |a, b| a - b)
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        if self.is_zero(a) || self.is_zero(b) { self.zero() } else { self.sum_of_products(&[(a, b)]) }
    }

    fn inv(&self, a: &Number) -> Number {
        self.try_inverse(a).expect("zero has no inverse")
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Number, &'a Number)>) -> Number {
        self.sum_of_products(&pairs.filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b)).collect::<Vec<_>>())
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::axioms::assert_field;

    #[test]
    fn number_fields_are_fields() {
        let (q, mut rng) = (NumberField::rationals(), fastrand::Rng::with_seed(1));
        let field = |modulus: &[i64]| {
            NumberField::new(&Poly::new(modulus.iter().map(|c| q.integer(*c)).collect(), &q).monic(&q))
        };
        for k in [q.clone(), field(&[1, 0, 1]), field(&[-3, 2, 0, 5]), field(&[-1, -1, 0, 0, 0, 1])] {
            let mut random =
                |length| Number::new((0..length).map(|_| rng.i64(-50..50).into()).collect(), rng.u64(1..30).into());
            let values = [random(1), random(k.degree()), random(k.degree()), k.generator(), k.zero()];
            assert_field(&k, &values);
            assert!(k.is_zero(&k.modulus().evaluate(&k.generator(), &k)));
        }
    }
}
