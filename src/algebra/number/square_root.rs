//! Square roots in a number field.

use dashu_int::ops::{RemEuclid, SquareRoot};
use dashu_int::{IBig, UBig};

use super::{Number, NumberField, Place};
use crate::algebra::{Field, Poly, Ring};

/// A number is first tested at this many places. One where it is no square is a proof.
const PLACES_TRIED: usize = 8;
/// Before those, it is tested above the primes i·n + 1 for i below this, which is far cheaper in a low degree.
const SMALL_PRIMES_PER_EXPONENT: u64 = 64;

fn exact_root(n: &UBig) -> Option<UBig> {
    Some(n.sqrt()).filter(|root| root.sqr() == *n)
}

/// The root of a rational number, if that is rational.
fn rational_root(x: &Number) -> Option<Number> {
    let top = IBig::from(exact_root(x.numerator().as_ubig()?)?);
    Some(Number::new(vec![top], exact_root(x.denominator())?))
}

impl NumberField {
    /// Whether x is no n-th power at a place above this small prime p ≡ 1 modulo n. The roots of the modulus are found by trial. A simple
    /// one lifts to the p-adic integers, by Hensel's lemma, and so gives a place.
    fn is_non_residue_above(&self, x: &Number, n: u64, modulus: &Number, p: u64) -> bool {
        let [top, equation] = [x, modulus].map(|each| {
            Vec::from_iter(
                each.numerators().iter().map(|n| u64::try_from(n.rem_euclid(IBig::from(p))).expect("it is below p")),
            )
        });
        let bottom = x.denominator() % p;
        let value = |f: &[u64], at: u64| f.iter().rev().fold(0, |sum, c| (sum * at + c) % p);
        let slope: Vec<_> = (0..).zip(&equation).skip(1).map(|(i, c)| i * c % p).collect();
        let mut roots = (0..p).filter(|root| value(&equation, *root) == 0 && value(&slope, *root) != 0);
        roots.any(|root| {
            // By Euler's criterion, units u and v have a quotient that is an n-th power if their (p − 1)/n-th powers agree.
            let [u, v] = [value(&top, root), bottom].map(|base| (0..(p - 1) / n).fold(1, |power, _| power * base % p));
            u != 0 && v != 0 && u != v
        })
    }

    /// A cheap test that never fails for an n-th power, for a prime n.
    pub fn may_be_power(&self, x: &Number, n: u64) -> bool {
        let modulus = Number::from_coordinates(self.modulus().coefficients());
        let candidates = (1..SMALL_PRIMES_PER_EXPONENT).map(|i| i * n + 1);
        let mut small_primes = candidates.filter(|p| (2..=p.isqrt()).all(|d| p % d != 0));
        let is_residue = |place: Place| {
            let k = place.word();
            place.p % n != 1
                || place.reduce(x).is_none_or(|residue| [0, k.one()].contains(&k.pow(&residue, place.p / n)))
        };
        !small_primes.any(|p| self.is_non_residue_above(x, n, &modulus, p))
            && self.places().take(PLACES_TRIED).all(is_residue)
    }

    /// Of the two roots, the one whose top coordinate is positive.
    pub fn square_root(&self, x: &Number) -> Option<Number> {
        if let Some(root) = Some(x).filter(|x| x.is_rational()).and_then(rational_root) {
            return Some(root);
        } else if self.degree() == 1 || self.degree() > 2 && !self.may_be_power(x, 2) {
            return None;
        }
        let root = if self.degree() == 2 { self.root_in_degree_two(x) } else { self.root_by_norm(x) };
        root.map(|root| if root.is_negative() { self.neg(&root) } else { root })
    }

    /// If r has the trace t and the norm n, then r² + n = t·r. So n² is the norm of x, and t² = Tr(x) + 2n. For t = 0,
    /// r is a rational multiple of the difference of the generator and its conjugate.
    fn root_in_degree_two(&self, x: &Number) -> Option<Number> {
        let slope = self.modulus().derivative(self).evaluate(&self.generator(), self);
        if x.is_rational() {
            return Some(self.mul(&rational_root(&self.div(x, &self.square(&slope)))?, &slope));
        }
        let trace = self.traces([x.clone()]).remove(0);
        let norm = rational_root(&self.mul(x, &self.sub(&trace, x)))?;
        let with = |n: Number| Some(self.div(&self.add(x, &n), &rational_root(&self.add(&trace, &self.double(&n)))?));
        with(norm.clone()).or_else(|| with(self.neg(&norm)))
    }

    /// Trager's method (*Algebraic factoring and rational function integration*, SYMSAC 1976, section 2).
    /// For y = x·c² that generates the field, with minimal polynomial m, y is a square
    /// exactly when m(T²) has a factor E(T²) + T·O(T²) of half its degree. Then √y = ±E(y)/O(y).
    fn root_by_norm(&self, x: &Number) -> Option<Number> {
        let q = &Self::rationals();
        let cofactors = std::iter::once(self.one()).chain((0..).map(|j| self.add(&self.generator(), &self.natural(j))));
        let mut generators = cofactors.filter_map(|c| {
            let y = self.mul(x, &self.square(&c));
            let norm = self.characteristic_polynomial(&y).inflated(2, q);
            q.places().take(2).any(|place| place.separable(&norm).is_some()).then_some((c, y, norm))
        });
        let (c, y, norm) = generators.next().expect("all but finitely many cofactors give a generator");
        let factor = q.factors(&norm, self.degree()).pop()?;
        let [even, odd] = [0, 1].map(|start| {
            Poly::new(factor.coefficients().iter().skip(start).step_by(2).cloned().collect(), q).evaluate(&y, self)
        });
        Some(self.div(&even, &self.mul(&odd, &c)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::cyclotomic_polynomial;
    use crate::testing::*;

    #[test]
    fn squares_have_roots_and_their_multiples_by_a_prime_have_none() {
        let mut rng = fastrand::Rng::with_seed(1);
        let q = &NumberField::rationals();
        let with_denominators = cyclotomic_polynomial(15).with_roots_scaled(&q.div(&q.integer(2), &q.integer(3)), q);
        for k in number_fields()
            .iter()
            .chain(&[cyclotomic_polynomial(13), with_denominators].each_ref().map(NumberField::new))
        {
            let square = k.square(&random_number(k, 60, &mut rng));
            assert_eq!(k.square(&k.square_root(&square).unwrap()), square);
            let cube = k.pow(&square, 3);
            assert!(k.may_be_power(&cube, 3));
            assert!(k.degree() > 4 || !k.may_be_power(&k.times(101, &cube), 3));
            assert_eq!(k.square_root(&k.times(101, &square)), None);
        }
    }
}
