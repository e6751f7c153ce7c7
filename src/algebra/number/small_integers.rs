//! Small algebraic integers of an extension k(x), as PARI's `polredbest` finds them: a basis of a large
//! order, reduced by LLL for the sum of the squares of the conjugates. Any of them would do as a
//! generator, so the choice affects only how long an answer is.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::complex::{Complex, Precision};
use super::long_vectors::reducing_matrix;
use super::order::{Order, Vector, combine};
use super::{Number, NumberField, NumberPoly};
use crate::algebra::integer::content;
use crate::algebra::{Field, Poly, Ring};

/// The work grows as the fourth power of the degree over Q, times the square of the length of the
/// discriminant. Past these it costs more than it saves.
const LARGEST_DEGREE: usize = 32;
const MOST_WORK: usize = 1 << 19;

impl NumberField {
    /// As polynomials in a root x of f, about the smallest first. f is monic and irreducible, with coefficients
    /// in Z[A] for the integral generator A. The list is empty if the field is too large to try. `hints` are
    /// rational numbers that may share large factors with the discriminant.
    pub fn small_integers(&self, f: &NumberPoly, hints: &[Number]) -> Vec<NumberPoly> {
        let (m, size) = (self.degree(), self.root_size(f));
        let n = m * f.degree();
        if n > LARGEST_DEGREE || (n * n * f.degree()).saturating_mul(size) > MOST_WORK {
            return Vec::new();
        }
        let powers: Vec<_> = self.powers(&self.integral_generator()).take(m).collect();
        let first_basis: Vec<_> = (0..n).map(|i| Poly::monomial(powers[i % m].clone(), i / m, self)).collect();
        let products = |a: &NumberPoly| first_basis.iter().map(|b| self.on_powers(&a.mul_mod(b, f, self), n)).collect();
        let mut order = Order::new(first_basis.iter().map(products).collect());
        let splitters = hints.iter().flat_map(|hint| [hint.numerator().unsigned_abs(), hint.denominator().clone()]);
        order.enlarge(order.discriminant(), &splitters.collect::<Vec<_>>());

        let common = content(order.basis.iter().flatten());
        let denominator = &order.denominator / &common;
        let basis: Vec<Vector> = order.basis.iter().map(|b| b.iter().map(|c| c / &common).collect()).collect();
        let own_size = Self::rationals().root_size(&self.modulus()) + self.generator_scale().bit_len();
        // The norm of x is at least 1, so a conjugate can be as small as 2^(−m·size).
        let precision = Precision(128 + (m + 2) * f.degree() * size + 3 * (m * own_size + denominator.bit_len()));
        let conjugates = self.conjugates_of_powers(f, precision);
        let images: Vec<Vector> =
            basis.iter().map(|b| combine(b, &conjugates).into_iter().map(|c| c / &denominator).collect()).collect();

        let scale = self.inv(&Number::integer(denominator));
        let element = |row: &Vector| {
            let coordinates: Vec<_> = combine(row, &basis).into_iter().map(Number::integer).collect();
            Poly::new(coordinates.chunks(m).map(|c| self.dot(c.iter().zip(&powers))).collect(), self)
                .scale(&scale, self)
        };
        reducing_matrix(images).iter().map(element).collect()
    }

    /// The n coordinates on the Aʲ·xⁱ.
    fn on_powers(&self, g: &NumberPoly, n: usize) -> Vector {
        let coordinate = |i: usize| {
            let (c, j) = (g.coefficient(i / self.degree(), self), i % self.degree());
            c.numerators().get(j).map_or(IBig::ZERO, |top| top / (c.denominator() * self.generator_scale().pow(j)))
        };
        (0..n).map(coordinate).collect()
    }

    /// For each Aʲ·xⁱ, the real and imaginary parts of all its conjugates.
    fn conjugates_of_powers(&self, f: &NumberPoly, precision: Precision) -> Vec<Vector> {
        let roots_at = |g: &NumberPoly, k: &Self, generator: &Complex| {
            let coefficients: Vec<_> = g.coefficients().iter().map(|c| precision.embed(c, generator)).collect();
            precision.roots(&coefficients, k.root_size(g))
        };
        let mut vectors = vec![Vector::new(); self.degree() * f.degree()];
        for generator in roots_at(&self.modulus(), &Self::rationals(), &precision.one()) {
            let integral = precision.embed(&self.integral_generator(), &generator);
            for x in roots_at(f, self, &generator) {
                let mut x_power = precision.one();
                for block in vectors.chunks_mut(self.degree()) {
                    let mut value = x_power.clone();
                    for vector in block {
                        vector.extend(value.clone());
                        value = precision.mul(&value, &integral);
                    }
                    x_power = precision.mul(&x_power, &x);
                }
            }
        }
        vectors
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::UBig;

    use super::*;
    use crate::testing::{integer_polynomial, number_fields, random_number};

    /// The field of a long element of Z[θ], for θ⁵ = θ + 1, has a generator as small as θ.
    #[test]
    fn a_disguised_field_is_recognised() {
        let (q, mut rng) = (&NumberField::rationals(), fastrand::Rng::with_seed(1));
        let l = NumberField::new(&integer_polynomial(&[-1, -1, 0, 0, 0, 1], q));
        for bits in [5, 60] {
            let long = Number::new(random_number(&l, bits, &mut rng).numerators().to_vec(), UBig::ONE);
            for g in q.small_integers(&l.characteristic_polynomial(&long), &[]) {
                let polynomial = l.characteristic_polynomial(&g.evaluate(&long, &l));
                assert!(polynomial.coefficients().iter().all(|c| c.as_integer().is_some() && c.bits() <= 5));
            }
        }
    }

    #[test]
    fn a_square_is_removed_from_under_a_root() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &number_fields()[1..4] {
            let long = random_number(k, 40, &mut rng);
            let square = k.times(7, &k.square(&k.mul(&long, &k.clearing([&long]))));
            let smallest = k.small_integers(&Poly::power_minus(2, vec![square.clone()], k), &[]);
            let slope = smallest.iter().find(|g| g.degree() == 1).unwrap().leading(k);
            assert!(k.mul(&k.square(&slope), &square).bits() < 16);
        }
    }
}
