//! The field K(t).

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex};

use indexmap::IndexSet;

use super::any::AnyField;
use super::field::{Field, Printable};
use super::formula::Formula;
use super::poly::Poly;
use super::ring::Ring;

type Polynomial = Poly<AnyField>;

/// In lowest terms, with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    pub top: Polynomial,
    pub bottom: Polynomial,
}

#[derive(Clone, Debug)]
pub struct RationalFunctions {
    pub constants: AnyField,
    /// The name of t in print.
    pub variable: Arc<str>,
    /// If it is kept: the monic numerators of all that was inverted.
    inverted: Option<Arc<Mutex<IndexSet<Polynomial>>>>,
}

impl PartialEq for RationalFunctions {
    fn eq(&self, other: &Self) -> bool {
        (&self.constants, &self.variable) == (&other.constants, &other.variable)
    }
}

impl Eq for RationalFunctions {}

impl Hash for RationalFunctions {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.constants.hash(state);
    }
}

impl RationalFunctions {
    pub fn new(constants: &AnyField, variable: &str) -> Self {
        Self { constants: constants.clone(), variable: variable.into(), inverted: None }
    }

    /// Runs a computation on polynomials, and gives all that it has divided by. It stays valid at any t where none of those is 0.
    pub fn divisors_in(constants: &AnyField, computation: impl FnOnce(&Self)) -> Vec<Polynomial> {
        let inverted = Arc::new(Mutex::new(IndexSet::new()));
        computation(&Self { inverted: Some(inverted.clone()), ..Self::new(constants, "t") });
        std::mem::take(&mut *inverted.lock().expect("the computation has ended")).into_iter().collect()
    }

    pub fn polynomial(&self, top: Polynomial) -> RationalFunction {
        RationalFunction { top, bottom: Poly::one(&self.constants) }
    }

    /// The least monic polynomial that clears all their denominators.
    pub fn common_denominator<'a>(&self, list: impl IntoIterator<Item = &'a RationalFunction>) -> Polynomial {
        let k = &self.constants;
        list.into_iter().fold(Poly::one(k), |common, x| common.mul(&self.cancelled(&x.bottom, &common)[0], k))
    }

    /// Both without their gcd. The second is monic.
    fn cancelled(&self, a: &Polynomial, b: &Polynomial) -> [Polynomial; 2] {
        let k = &self.constants;
        match (b.degree() > 0).then(|| k.gcd(a, b)).filter(|common| common.degree() > 0) {
            Some(common) => [a, b].map(|own| own.quotient(&common, k)),
            None => [a.clone(), b.clone()],
        }
    }
}

impl Ring for RationalFunctions {
    type Elem = RationalFunction;

    fn small_characteristic(&self) -> usize {
        self.constants.small_characteristic()
    }

    fn natural(&self, n: u64) -> RationalFunction {
        self.polynomial(Poly::constant(self.constants.natural(n), &self.constants))
    }

    fn is_zero(&self, a: &RationalFunction) -> bool {
        a.top.is_zero()
    }

    fn add(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        let k = &self.constants;
        let [of_a, of_b] = self.cancelled(&a.bottom, &b.bottom);
        let [top, bottom] = self.cancelled(&a.top.mul(&of_b, k).add(&b.top.mul(&of_a, k), k), &a.bottom.mul(&of_b, k));
        RationalFunction { top, bottom }
    }

    fn sub(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        self.add(a, &RationalFunction { top: Poly::zero().sub(&b.top, &self.constants), bottom: b.bottom.clone() })
    }

    fn mul(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        let k = &self.constants;
        let ([top, bottom], [other_top, other_bottom]) =
            (self.cancelled(&a.top, &b.bottom), self.cancelled(&b.top, &a.bottom));
        RationalFunction { top: top.mul(&other_top, k), bottom: bottom.mul(&other_bottom, k) }
    }

    fn try_div(&self, a: &RationalFunction, b: &RationalFunction) -> Option<RationalFunction> {
        self.div_unless_zero(a, b)
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a RationalFunction, &'a RationalFunction)>) -> RationalFunction {
        pairs.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    fn has_growing_elements(&self) -> bool {
        true
    }
}

/// In positive characteristic it is not perfect, so no p-th root may be asked of it.
impl Field for RationalFunctions {
    fn inv(&self, a: &RationalFunction) -> RationalFunction {
        let k = &self.constants;
        let scale = k.inv(&a.top.leading(k));
        let bottom = a.top.scale(&scale, k);
        if let Some(inverted) = self.inverted.as_ref().filter(|_| bottom.degree() > 0) {
            inverted.lock().expect("an insertion cannot fail").insert(bottom.clone());
        }
        RationalFunction { top: a.bottom.scale(&scale, k), bottom }
    }
}

impl Printable for RationalFunctions {
    fn formula(&self, a: &RationalFunction, generator: &str) -> Formula {
        let k = &self.constants;
        // The denominator is monic, so this clears the numbers' denominators from both.
        let both = Poly::new([a.top.coefficients(), a.bottom.coefficients()].concat(), k);
        let scale = if a.bottom.degree() == 0 { k.one() } else { k.primitive(&both).leading(k) };
        let [top, bottom] = [&a.top, &a.bottom].map(|part| part.scale(&scale, k).formula(&self.variable, generator, k));
        top.over(bottom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::NumberField;
    use crate::algebra::testing::assert_field;
    use crate::testing::*;

    #[test]
    fn it_is_a_field_and_tells_its_divisors() {
        for k in &[AnyField::Finite(field(5, 1)), AnyField::Number(NumberField::rationals())] {
            let parts =
                [&[1, 1][..], &[-1, 0, 1], &[2], &[0, 3, 3], &[1, 2, 1]].map(|list| integer_polynomial(list, k));
            let divisors = RationalFunctions::divisors_in(k, |l| {
                l.div(&l.polynomial(parts[0].clone()), &l.polynomial(parts[3].clone()));
            });
            assert_eq!(divisors, [parts[3].monic(k)]);
            let l = &RationalFunctions::new(k, "t");
            let quotient = |i: usize| l.div(&l.polynomial(parts[i].clone()), &l.polynomial(parts[(i + 2) % 5].clone()));
            assert_field(l, &Vec::from_iter((0..5).map(quotient).chain([l.zero()])));
        }
    }
}
