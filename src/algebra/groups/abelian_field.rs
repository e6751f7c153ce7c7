//! The fields of characters, and their names.

use dashu_int::IBig;
use dashu_int::ops::RemEuclid;

use crate::algebra::integer::{divisors, gcd, prime_divisors, valuation};
use crate::algebra::number::NumberPoly;
use crate::algebra::poly::is_separable;
use crate::algebra::primality::is_prime;
use crate::algebra::prime::Word;
use crate::algebra::{Fit as _, Ring};
use crate::error::{Error, Result};

/// A subfield of a cyclotomic field.
pub struct AbelianField {
    /// The least f for which Q(ζ_f) holds it.
    pub conductor: usize,
    /// The units modulo f that fix it, in increasing order.
    pub fixed_by: Vec<usize>,
    pub degree: usize,
}

pub(super) fn units(n: usize) -> impl Iterator<Item = usize> {
    (1..=n).filter(move |a| gcd(*a, n) == 1)
}

impl AbelianField {
    /// The subfield of Q(ζₙ) that these units fix.
    pub(super) fn new(n: usize, fixed_by: &[usize]) -> Self {
        let is_modulus = |f: &usize| units(n).filter(|a| a % f == 1 % f).all(|a| fixed_by.contains(&a));
        let conductor = divisors(n).find(is_modulus).expect("n itself is a modulus");
        let reduced = units(conductor).filter(|a| fixed_by.iter().any(|b| a % conductor == b % conductor)).collect();
        Self { conductor, fixed_by: reduced, degree: units(n).count() / fixed_by.len() }
    }

    /// The field of a root of a monic irreducible polynomial over Z, which must be abelian, and unramified outside the primes of n.
    ///
    /// In degree d its conductor divides the product of p^(1 + v_p(d)) over those primes, with one more factor 2. A unit fixes the
    /// field exactly when a prime of its class splits there (Washington, *Introduction to Cyclotomic Fields*, theorem 3.7).
    pub(super) fn of_root(polynomial: &NumberPoly, n: u64) -> Result<Self> {
        let degree = polynomial.degree();
        let power = |p: u64| p.pow(1 + valuation(degree as u64, p) + u32::from(p == 2)).fit::<usize>();
        let modulus = if degree == 1 { 1 } else { prime_divisors(n).into_iter().map(power).product() };
        let splits_at = |l: usize| {
            let k = &Word::new(l as u64);
            let reduced = polynomial
                .map(k, |c| k.natural(c.numerator().rem_euclid(IBig::from(l)).try_into().expect("it is below l")));
            is_separable(reduced.coefficients(), k).then(|| !reduced.roots(k).is_empty())
        };
        let fixes = |a: &usize| {
            let mut primes = (*a..).step_by(modulus).filter(|l| *l > 2 && is_prime(&(*l).into()));
            primes.find_map(splits_at).expect("few primes divide the discriminant")
        };
        let field = Self::new(modulus, &Vec::from_iter(units(modulus).filter(fixes)));
        if field.degree == degree {
            Ok(field)
        } else {
            Err(Error::check("a field that acts on the Jacobian is not abelian"))
        }
    }

    pub fn is_real(&self) -> bool {
        self.conductor == 1 || self.fixed_by.contains(&(self.conductor - 1))
    }

    /// `Q`, `Q(i)`, `Q(sqrt(5))`, `Q(zeta5)`, or on a Gaussian period, as `Q(zeta7 + zeta7^6)`.
    pub fn name(&self) -> String {
        let f = self.conductor;
        let power = |a: &usize| if *a == 1 { format!("zeta{f}") } else { format!("zeta{f}^{a}") };
        match self.degree {
            1 => "Q".into(),
            2 if f == 4 => "Q(i)".into(),
            2 => format!(
                "Q(sqrt({}{}))",
                if self.is_real() { "" } else { "-" },
                if f.is_multiple_of(4) { f / 4 } else { f }
            ),
            _ => format!("Q({})", Vec::from_iter(self.fixed_by.iter().map(power)).join(" + ")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::NumberField;
    use crate::testing::integer_polynomial;

    #[test]
    fn a_polynomial_names_its_field() {
        for (coefficients, n, name) in [
            (&[-7, 1][..], 6, "Q"),
            (&[18, 0, 1], 6, "Q(sqrt(-2))"),
            (&[1, 1, 1], 24, "Q(sqrt(-3))"),
            (&[16, 8, 4, 2, 1], 10, "Q(zeta5)"),
            (&[1, -3, 0, 1], 18, "Q(zeta9 + zeta9^8)"),
        ] {
            let polynomial = integer_polynomial(coefficients, &NumberField::rationals());
            assert_eq!(AbelianField::of_root(&polynomial, n).unwrap().name(), name);
        }
    }
}
