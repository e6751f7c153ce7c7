//! The field K(t₁, …, tₙ). Denominators are kept factored, so that cancelling is trial division, and needs no gcd.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex};

use super::any::{AnyElem, AnyField};
use super::field::{Field, Printable};
use super::formula::Formula;
use super::multivariate::MPoly;
use super::poly::Poly;
use super::ring::Ring;
use crate::pool::lock;

type Polynomial = MPoly<AnyField>;

/// In lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    pub top: Polynomial,
    /// The exponents in the denominator of the field's divisors, up to the last that is not 0.
    bottom: Vec<usize>,
}

impl From<Polynomial> for RationalFunction {
    fn from(top: Polynomial) -> Self {
        Self { top, bottom: Vec::new() }
    }
}

#[derive(Clone, Debug, derive_more::PartialEq, derive_more::Eq)]
pub struct RationalFunctions {
    pub constants: AnyField,
    /// Their names in print.
    pub variables: Arc<[String]>,
    /// The monic irreducible factors of all that has been inverted. The elements of two fields must not meet.
    #[partial_eq(skip)]
    divisors: Arc<Mutex<Vec<Arc<Polynomial>>>>,
}

impl Hash for RationalFunctions {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.constants.hash(state);
    }
}

/// The list of f(aᵢ, bᵢ).
fn combined(a: &[usize], b: &[usize], f: fn(usize, usize) -> usize) -> Vec<usize> {
    (0..a.len().max(b.len())).map(|i| f(*a.get(i).unwrap_or(&0), *b.get(i).unwrap_or(&0))).collect()
}

impl RationalFunctions {
    pub fn new(constants: &AnyField, variables: &[&str]) -> Self {
        Self {
            constants: constants.clone(),
            variables: variables.iter().map(|name| (*name).to_owned()).collect(),
            divisors: Arc::default(),
        }
    }

    /// What has been computed stays valid wherever none of these is 0.
    pub fn divisors(&self) -> Vec<Arc<Polynomial>> {
        lock(&self.divisors).clone()
    }

    pub fn constant(&self, c: AnyElem) -> RationalFunction {
        MPoly::constant(c, &self.constants).into()
    }

    /// The irreducible factors of its denominator, with their exponents.
    pub fn poles(&self, a: &RationalFunction) -> Vec<(Arc<Polynomial>, usize)> {
        self.divisors().into_iter().zip(a.bottom.iter().copied()).filter(|(_, exponent)| *exponent > 0).collect()
    }

    /// The numerators over the least common denominator, and the inverse of that.
    pub fn over_common_denominator(&self, list: &[&RationalFunction]) -> (Vec<Polynomial>, RationalFunction) {
        let (k, bottom) =
            (&self.constants, list.iter().fold(Vec::new(), |common, a| combined(&common, &a.bottom, usize::max)));
        let numerator = |a: &&RationalFunction| {
            let missing = self.divisors().into_iter().zip(combined(&bottom, &a.bottom, |whole, own| whole - own));
            missing
                .filter(|(_, exponent)| *exponent > 0)
                .fold(a.top.clone(), |top, (f, exponent)| f.pow(exponent, k).mul(&top, k))
        };
        (list.iter().map(numerator).collect(), RationalFunction { top: self.one().top, bottom })
    }

    fn cancelled(&self, mut top: Polynomial, mut bottom: Vec<usize>) -> RationalFunction {
        bottom
            .iter_mut()
            .zip(self.divisors())
            .for_each(|(exponent, f)| *exponent -= top.strip(&f, *exponent, &self.constants));
        bottom.truncate(bottom.iter().rposition(|exponent| *exponent > 0).map_or(0, |last| last + 1));
        RationalFunction { top, bottom }
    }

    /// The irreducible factors of f ≠ 0 that have an x, as polynomials in that.
    pub fn distinct_factors(&self, f: &Poly<Self>) -> Vec<Vec<Polynomial>> {
        let (k, x) = (&self.constants, self.variables.len());
        let (numerators, _) = self.over_common_denominator(&Vec::from_iter(f.coefficients()));
        let factors = MPoly::of_powers(&numerators, &MPoly::variable(x, k), k).distinct_factors(k);
        factors.iter().map(|own| own.coefficients_in(x)).filter(|own| own.len() > 1).collect()
    }
}

impl Ring for RationalFunctions {
    type Elem = RationalFunction;

    fn small_characteristic(&self) -> usize {
        self.constants.small_characteristic()
    }

    fn natural(&self, n: u64) -> RationalFunction {
        self.constant(self.constants.natural(n))
    }

    fn is_zero(&self, a: &RationalFunction) -> bool {
        a.top.is_zero()
    }

    fn add(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        let (tops, scale) = self.over_common_denominator(&[a, b]);
        self.cancelled(tops[0].add(&tops[1], &self.constants), scale.bottom)
    }

    fn sub(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        self.add(a, &RationalFunction { top: MPoly::zero().sub(&b.top, &self.constants), bottom: b.bottom.clone() })
    }

    fn mul(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        let [left, right] = [(a, b), (b, a)].map(|(own, other)| self.cancelled(own.top.clone(), other.bottom.clone()));
        RationalFunction {
            top: left.top.mul(&right.top, &self.constants),
            bottom: combined(&left.bottom, &right.bottom, |i, j| i + j),
        }
    }

    fn try_div(&self, a: &RationalFunction, b: &RationalFunction) -> Option<RationalFunction> {
        self.div_unless_zero(a, b)
    }

    fn has_growing_elements(&self) -> bool {
        true
    }
}

/// In positive characteristic it is not perfect, so a p-th root in it must be checked.
impl Field for RationalFunctions {
    fn inv(&self, a: &RationalFunction) -> RationalFunction {
        let (k, mut rest) = (&self.constants, a.top.clone());
        let scale = k.inv(&rest.terms().last().expect("0 has no inverse").1);
        let mut divisors = lock(&self.divisors);
        divisors.iter().for_each(|f| _ = rest.strip(f, usize::MAX, k));
        divisors.extend(rest.distinct_factors(k).into_iter().map(Arc::new));
        rest = a.top.clone();
        let bottom = divisors.iter().map(|f| rest.strip(f, usize::MAX, k)).collect();
        drop(divisors);
        self.cancelled(
            self.poles(a).iter().fold(MPoly::constant(scale, k), |top, (f, exponent)| f.pow(*exponent, k).mul(&top, k)),
            bottom,
        )
    }

    /// Euclid's algorithm would factor the leading coefficient of each remainder.
    fn quick_gcd(&self, pair: [&[RationalFunction]; 2]) -> Option<Vec<RationalFunction>> {
        let ([short, long], mut common) = (&pair.map(|own| Poly::new(own.to_vec(), self)), Poly::one(self));
        for factor in (!short.is_zero()).then(|| self.distinct_factors(short))? {
            let factor = Poly::new(factor.into_iter().map(Into::into).collect(), self).monic(self);
            while [short, long].iter().all(|f| f.quotient(&common, self).rem(&factor, self).is_zero()) {
                common = common.mul(&factor, self);
            }
        }
        Some(common.into_coefficients())
    }
}

impl Printable for RationalFunctions {
    fn formula(&self, a: &RationalFunction, generator: &str) -> Formula {
        let (k, written) = (&self.constants, |f: &Polynomial| f.formula(&self.variables, generator, &self.constants));
        let mut poles = Vec::from_iter(self.poles(a).into_iter().map(|(f, exponent)| (f.primitive(k), exponent)));
        if poles.is_empty() {
            return written(&a.top);
        }
        poles.sort_by_cached_key(|(f, _)| (f.degree(), f.terms().len(), written(f).to_string()));
        // The factors lose their denominators, and then the numerator does.
        let top = poles
            .iter()
            .fold(a.top.clone(), |top, (f, e)| top.scale(&k.pow(&f.terms()[f.terms().len() - 1].1, *e as u64), k));
        let scale = k
            .primitive(&Poly::new(top.terms().iter().map(|(_, c)| c.clone()).chain([k.one()]).collect(), k))
            .leading(k);
        let bottom = poles
            .iter()
            .fold(k.formula(&scale, generator), |product, (f, exponent)| product.times(written(f).pow(*exponent)));
        written(&top.scale(&scale, k)).over(bottom)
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
            let (l, [a, b]) = (&RationalFunctions::new(k, &["a", "b"]), [0, 1].map(|i| MPoly::variable(i, k)));
            let (sum, difference) = (a.add(&b, k), a.sub(&b, k));
            let parts = [sum.clone(), sum.mul(&difference, k), l.integer(2).top, a.mul(&sum.pow(2, k), k), b]
                .map(RationalFunction::from);
            assert_eq!(
                l.formula(&l.div(&parts[1], &parts[3]), "").to_string(),
                if k.small_characteristic() == 5 { "(a + 4*b)/(a*(a + b))" } else { "(a - b)/(a*(a + b))" }
            );
            assert!(l.divisors().len() == 2 && [a, sum].map(Arc::new).iter().all(|f| l.divisors().contains(f)));
            assert_field(l, &Vec::from_iter((0..5).map(|i| l.div(&parts[i], &parts[(i + 2) % 5])).chain([l.zero()])));
        }
    }
}
