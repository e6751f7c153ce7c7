//! Square roots in a number field, and in a tower over one.

use dashu_int::ops::SquareRoot;
use dashu_int::{IBig, UBig};

use super::traces::from_power_sums;
use super::{Number, NumberField, NumberPoly, Tower, TowerElem};
use crate::algebra::poly::is_separable;
use crate::algebra::prime::Word;
use crate::algebra::{Field, Poly, Ring};

/// A number in a tower is tested at so many places before its root is sought.
const PLACES_TRIED: usize = 12;

fn exact_root(n: &UBig) -> Option<UBig> {
    Some(n.sqrt()).filter(|root| root.sqr() == *n)
}

/// The root of a rational number, if that is rational.
fn rational_root(x: &Number) -> Option<Number> {
    let top = IBig::from(exact_root(x.numerator().as_ubig()?)?);
    Some(Number::new(vec![top], exact_root(x.denominator())?))
}

impl NumberField {
    /// Of the two roots, the one whose top coordinate is positive.
    pub fn square_root(&self, x: &Number) -> Option<Number> {
        if let Some(root) = Some(x).filter(|x| x.is_rational()).and_then(rational_root) {
            return Some(root);
        } else if self.degree() == 1 {
            return None;
        }
        let root = match self.degree() {
            2 => self.root_in_degree_two(x),
            _ => self.roots(&Poly::power_minus(2, vec![x.clone()], self)).pop(),
        };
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
}

impl Tower {
    /// For x ≠ 0 in a tower that is a field, of degree n over K. Only a polynomial over K is factored (Trager, *Algebraic
    /// factoring and rational function integration*, SYMSAC 1976).
    ///
    /// Let y = x·t² generate the tower, with the minimal polynomial P. It is a square exactly when P(T²) has a factor of
    /// degree n. If that is A(T²) + T·B(T²), then A(y)/B(y) is a root.
    pub fn square_root(&self, x: &TowerElem) -> Option<TowerElem> {
        let (k, n) = (&self.base, self.degree());
        if let [scalar] = &x[..] {
            let root = k.square_root(scalar);
            if root.is_some() || n % 2 == 1 {
                return root.map(|root| self.scalar(&root));
            }
            // For a letter with r²ᵐ = c, the root is often a multiple of rᵐ.
            let half = self.pow(&self.root(0), self.equation(0).degree() as u64 / 2);
            if let [c] = &self.square(&half)[..]
                && let Some(root) = k.square_root(&k.div(scalar, c))
            {
                return Some(self.mul(&self.scalar(&root), &half));
            }
        }
        let rng = &mut fastrand::Rng::with_seed(0);
        let random =
            (2..).map(|bound| self.of_coordinates(&Vec::from_iter((0..n).map(|_| k.natural(rng.u64(..bound))))));
        let with_polynomial = |t: TowerElem| {
            let y = self.mul(x, &self.square(&t));
            let polynomial = self.characteristic_polynomial(&y);
            is_separable(polynomial.coefficients(), k).then_some((t, y, polynomial))
        };
        let (t, y, polynomial) =
            std::iter::once(self.one()).chain(random).find_map(with_polynomial).expect("the candidates have no end");
        // If y is a square, so is its residue at each place, and each local factor of P gives two of P(T²).
        let doubled = polynomial.inflated(2, k);
        for (reduced, place) in k.reductions(&doubled).take(PLACES_TRIED) {
            let word = place.word();
            let count = |f: &Poly<Word>| f.irreducible_factors(word).count();
            let halved = Poly::new(reduced.coefficients().iter().step_by(2).copied().collect(), word);
            if count(&reduced) < 2 * count(&halved) {
                return None;
            }
        }
        let factor = k.factors_at_one_place(&doubled, n).pop()?;
        let [even, odd] = [0, 1].map(|first| {
            let coefficients = factor.coefficients().iter().skip(first).step_by(2).map(|c| self.scalar(c));
            Poly::new(coefficients.collect(), self).evaluate(&y, self)
        });
        self.try_div(&even, &self.mul(&odd, &t))
    }

    /// Over K.
    fn characteristic_polynomial(&self, x: &TowerElem) -> NumberPoly {
        let traces: Vec<_> = (0..self.height()).rev().map(|letter| self.trace_from(letter)).collect();
        let down = |power: TowerElem| traces.iter().fold(power, |x, trace| trace(&x)).pop().unwrap_or(Number::ZERO);
        from_power_sums(&Vec::from_iter(self.powers(x).take(self.degree() + 1).map(down)), &self.base)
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
            assert_eq!(k.square_root(&k.times(101, &square)), None);
        }
    }

    #[test]
    fn so_it_is_in_a_tower() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &number_fields()[..3] {
            let mut ring = Tower::new(k);
            for modulus in [&[5, 5, 0, 1][..], &[-7, 0, 1]] {
                ring.adjoin(&integer_polynomial(modulus, k).map(&ring, |c| ring.scalar(c)));
                let x = ring.of_coordinates(&Vec::from_iter((0..ring.degree()).map(|_| random_number(k, 5, rng))));
                for square in [ring.square(&x), ring.square(&ring.root(ring.height() - 1))] {
                    assert_eq!(ring.square(&ring.square_root(&square).unwrap()), square);
                    assert_eq!(ring.square_root(&ring.times(101, &square)), None);
                }
            }
        }
    }
}
