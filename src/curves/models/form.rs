//! An integral form that remembers its coordinate.

use dashu_int::{IBig, UBig};

use crate::algebra::Number;
use crate::algebra::integer::{content, shift};

/// A rational multiple of F∘M, for the form F that it started as.
#[derive(Clone, Debug)]
pub struct MovedForm {
    /// All n + 1, from that of zⁿ up.
    pub coefficients: Vec<IBig>,
    /// The entries a, b, c, d of M.
    pub matrix: [IBig; 4],
}

impl MovedForm {
    pub fn new(coefficients: Vec<IBig>) -> Self {
        Self { coefficients, matrix: [IBig::ONE, IBig::ZERO, IBig::ZERO, IBig::ONE] }
    }

    /// A form over Q times the square of its denominator, which is given too.
    pub fn of_fractions(coefficients: &[Number]) -> (Self, UBig) {
        let denominator = Number::common_denominator(coefficients);
        let square = denominator.sqr();
        (Self::new(coefficients.iter().map(|c| c.numerator() * (&square / c.denominator())).collect()), denominator)
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// x ↦ x + by.
    pub fn shift(&mut self, by: &IBig) {
        shift(&mut self.coefficients, by);
        let [a, b, c, d] = &mut self.matrix;
        *b += &*a * by;
        *d += &*c * by;
    }

    /// x ↦ by·x.
    pub fn stretch(&mut self, by: &UBig) {
        let mut power = UBig::ONE;
        for c in &mut self.coefficients[1..] {
            power *= by;
            *c *= &power;
        }
        self.matrix.iter_mut().step_by(2).for_each(|entry| *entry *= by);
    }

    /// x ↦ 1/x.
    pub fn reverse(&mut self) {
        self.coefficients.reverse();
        self.matrix.chunks_mut(2).for_each(<[IBig]>::reverse);
    }

    /// x ↦ −x.
    pub fn reflect(&mut self) {
        let changed = self.coefficients.iter_mut().skip(1).step_by(2).chain(self.matrix.iter_mut().step_by(2));
        changed.for_each(|c| *c = -std::mem::take(c));
    }

    pub fn negate(&mut self) {
        self.coefficients.iter_mut().for_each(|c| *c = -std::mem::take(c));
    }

    pub fn multiply(&mut self, by: &UBig) {
        self.coefficients.iter_mut().for_each(|c| *c *= by);
    }

    /// By a divisor of the content.
    pub fn divide(&mut self, by: &UBig) {
        self.coefficients.iter_mut().for_each(|c| *c /= by);
    }

    pub fn make_primitive(&mut self) {
        self.divide(&content(&self.coefficients));
    }

    pub fn evaluate(&self, x: &IBig, z: &IBig) -> IBig {
        let mut power = IBig::ONE;
        self.coefficients.iter().rev().fold(IBig::ZERO, |value, c| {
            let value = value * x + c * &power;
            power *= z;
            value
        })
    }

    /// The coefficients of h, which are those of the even powers of x modulo 2.
    pub fn h(&self) -> impl Iterator<Item = bool> + Clone {
        self.coefficients.iter().step_by(2).map(|c| c.trailing_zeros() == Some(0))
    }

    /// The coefficients of F − h².
    pub fn four_f(&self) -> impl Iterator<Item = IBig> {
        let mut square: smallvec::SmallVec<[u32; 16]> = smallvec::smallvec![0; self.coefficients.len()];
        let exponents: smallvec::SmallVec<[usize; 8]> =
            (0..).zip(self.h()).filter(|(_, c)| *c).map(|(i, _)| i).collect();
        exponents.iter().for_each(|i| exponents.iter().for_each(|j| square[i + j] += 1));
        self.coefficients.iter().zip(square).map(|(c, square)| c - square)
    }

    pub fn is_model(&self) -> bool {
        self.four_f().all(|c| c.trailing_zeros().is_none_or(|zeros| zeros >= 2))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_matrix_follows_the_form() {
        let start = MovedForm::new([3, -1, 4, 1, -5, 9, 2].map(IBig::from).to_vec());
        let mut form = start.clone();
        for step in 1..5u8 {
            form.shift(&(2 - IBig::from(step)));
            form.reverse();
            form.stretch(&step.into());
            form.reflect();
            let ([a, b, c, d], [x, z]) = (&form.matrix, [7, -11].map(IBig::from));
            assert_eq!(form.evaluate(&x, &z), start.evaluate(&(a * &x + b * &z), &(c * &x + d * &z)));
        }
    }
}
