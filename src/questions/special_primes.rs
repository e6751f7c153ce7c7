//! The primes at which the group of a curve over Q grows.

use dashu_int::UBig;
use dashu_int::ops::{Gcd, UnsignedAbs};

use super::maps::GroupName;
use crate::algebra::integer::Factoring;
use crate::algebra::primality::is_prime;
use crate::algebra::{AnyField, NumberField, Ring};
use crate::curves::curve::Form;
use crate::curves::families::candidate_primes;
use crate::curves::lifting::NumberCurve;
use crate::curves::models::{Competitors, canonical_model};
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::reading::{Curve, Element, Field, Polynomial};
use crate::{limits, stop};

/// The primes of good reduction at which a curve over Q has more automorphisms over the closure.
///
/// ```
/// let found = "x^6 + 4*x^3 + 3".parse::<hyperaut::Curve>()?.special_primes()?;
/// let [(p, group)] = &found.special[..] else { panic!("there is one") };
/// assert_eq!((found.generic.order, p.to_string(), group.order), (12, "83".into(), 48));
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SpecialPrimes {
    /// The curve.
    pub curve: Curve,
    /// Its own group.
    pub generic: GroupName,
    /// In increasing order, each with the group of the reduction.
    pub special: Vec<(Element, GroupName)>,
    /// Numbers that could not be factored in time. Their prime factors may be special too, and no others.
    pub unfactored: Vec<Element>,
}

impl Curve {
    /// The special primes, 2 included. Factoring takes part of the time that the present [`Limit`](crate::Limit) leaves.
    ///
    /// # Errors
    ///
    /// Over a field other than Q, and past the limit on the genus.
    pub fn special_primes(&self) -> Result<SpecialPrimes> {
        let q = &NumberField::rationals();
        limits::ensure_within(self.genus(), limits::FAMILY_GENUS, "special primes are sought in genus {}")?;
        let Some(form) = self.number().filter(|_| self.field().degree() == 1).map(NumberCurve::branch_form) else {
            let field = self.field();
            return Err(Error::input(format!(
                "special primes are those of a curve over Q, and this one is over {field}"
            )));
        };
        let (generic, mut factoring) = (self.geometric_name()?, Factoring::new());
        // A minimal model has good reduction wherever the curve has.
        let minimal = canonical_model(&form, Competitors::Curve, &mut factoring)?;
        let (model, discriminant) = (minimal.model, minimal.discriminant.unsigned_abs());
        let small = Vec::from_iter((2..=form.degree).map(UBig::from).filter(is_prime));
        let elsewhere = small.iter().product::<UBig>() * &discriminant;
        let prime_to_those = |mut n: UBig| {
            while let common = (&n).gcd(&elsewhere)
                && !common.is_one()
            {
                n /= common;
            }
            n
        };
        stop::step("solving the systems of the curve");
        let numbers = Vec::from_iter(
            candidate_primes(&model.branch_form(q).scale(&q.integer(4), q)).into_iter().map(prime_to_those),
        );
        factoring.remember(numbers.iter().cloned());
        let [mut primes, unfactored] = factoring.factor(factoring.parts(numbers.into_iter().product()));
        primes.extend(small.into_iter().filter(|p| !(&discriminant % p).is_zero()));
        primes.sort();

        let integer = |n: UBig| self.field().big_integer(n);
        let mut special = Vec::new();
        for p in primes {
            let field = Field::of_extension(&AnyField::prime(&p));
            let k = field.arithmetic();
            let reduced = |form: &Form<NumberField>| {
                Polynomial::wrap(&field, form.poly.map(k, |c| k.big_integer(&c.numerator())))
            };
            let reduction = Self::from_polynomials(&reduced(&model.f), &reduced(&model.h))?;
            if reduction.order(Method::Direct)? > generic.order {
                special.push((integer(p), reduction.geometric_name()?));
            }
        }
        let unfactored = minimal.unfactored.into_iter().chain(unfactored).map(integer).collect();
        Ok(SpecialPrimes { curve: self.clone(), generic, special, unfactored })
    }
}
