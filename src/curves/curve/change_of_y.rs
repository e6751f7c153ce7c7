//! A change of y that keeps x.

use crate::algebra::{Field, Formula, Poly, Printable};

/// The new y is (factor·y + shift)/divisor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChangeOfY<K: Field> {
    pub factor: Poly<K>,
    pub shift: Poly<K>,
    pub divisor: Poly<K>,
}

impl<K: Field> ChangeOfY<K> {
    pub fn identity(k: &K) -> Self {
        Self { factor: Poly::one(k), shift: Poly::zero(), divisor: Poly::one(k) }
    }

    /// This change, and after it y ↦ (y + shift)/divisor.
    pub fn then(self, shift: &Poly<K>, divisor: &Poly<K>, k: &K) -> Self {
        Self {
            factor: self.factor,
            shift: self.shift.add(&shift.mul(&self.divisor, k), k),
            divisor: self.divisor.mul(divisor, k),
        }
    }

    pub fn in_lowest_terms(self, k: &K) -> Self {
        let common = self.divisor.gcd(&self.factor, k).gcd(&self.shift, k);
        let [factor, shift, divisor] = [self.factor, self.shift, self.divisor].map(|part| part.quotient(&common, k));
        Self { factor, shift, divisor }
    }
}

impl<K: Printable> ChangeOfY<K> {
    /// The new y, with these names for the old variables and for the field's generator.
    pub fn formula(&self, [x, y]: [&str; 2], generator: &str, k: &K) -> Formula {
        let [factor, shift, divisor] =
            [&self.factor, &self.shift, &self.divisor].map(|part| part.formula(x, generator, k));
        Formula::sum([factor.times(Formula::symbol(y)), shift]).over(divisor)
    }
}
