//! Square roots in a number field.

use dashu_int::ops::SquareRoot;
use dashu_int::{IBig, UBig};

use super::{Number, NumberField};
use crate::algebra::{Field, Poly, Ring};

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
}
