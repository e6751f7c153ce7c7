//! A formula as a person would write it.

use dashu_int::UBig;
use dashu_int::ops::Gcd;

use super::tree::{Factor, Formula, Term, is_number};

/// ± a fraction of integers, times powers of distinct bases.
struct Monomial<'a> {
    /// That of the field, or 0.
    characteristic: &'a UBig,
    is_negative: bool,
    numbers: [UBig; 2],
    powers: Vec<(Formula, isize)>,
}

impl Monomial<'_> {
    fn multiply_by_term(&mut self, term: &Term, exponent: isize) {
        self.is_negative ^= term.is_negative && exponent % 2 != 0;
        for factor in &term.factors {
            match factor {
                Factor::Atom(digits, n) if is_number(digits) => {
                    let number: UBig = digits.parse().expect("they are digits");
                    self.numbers[usize::from(exponent < 0)] *= number.pow(n * exponent.unsigned_abs());
                }
                Factor::Atom(name, n) => self.multiply_by_base(Formula::symbol(name), exponent * n.cast_signed()),
                Factor::Bracket(inner, n) => self.multiply(inner, exponent * n.cast_signed()),
                Factor::Quotient(top, bottom) => {
                    self.multiply(top, exponent);
                    self.multiply(bottom, -exponent);
                }
                other => self.multiply_by_base(Formula::of(other.clone()), exponent),
            }
        }
    }

    /// A sum gives up the sign of its first term.
    fn multiply(&mut self, formula: &Formula, exponent: isize) {
        if let [term] = &formula.0[..] {
            return self.multiply_by_term(term, exponent);
        }
        let mut sum = formula.simplified(self.characteristic);
        let is_negative = sum.0.first().is_some_and(|term| term.is_negative);
        sum.0.iter_mut().for_each(|term| term.is_negative ^= is_negative);
        self.is_negative ^= is_negative && exponent % 2 != 0;
        self.multiply_by_base(sum, exponent);
    }

    fn multiply_by_base(&mut self, base: Formula, exponent: isize) {
        match self.powers.iter_mut().find(|(known, _)| *known == base) {
            Some((_, total)) => *total += exponent,
            None => self.powers.push((base, exponent)),
        }
    }

    fn into_formula(self) -> Formula {
        let (p, common) = (self.characteristic, (&self.numbers[0]).gcd(&self.numbers[1]));
        let least_residue = |n: UBig| match if p.is_zero() { n } else { n % p } {
            n if !p.is_zero() && 2u8 * &n > *p => (p - n, true),
            n => (n, false),
        };
        let [(top, flips_top), (bottom, flips_bottom)] = self.numbers.map(|n| least_residue(n / &common));
        let product = |number: Formula, sign: isize| {
            let powers = self.powers.iter().filter(|(_, exponent)| exponent.signum() == sign);
            powers.map(|(base, exponent)| base.clone().pow(exponent.unsigned_abs())).fold(number, Formula::times)
        };
        let top =
            if self.is_negative ^ flips_top ^ flips_bottom { Formula::integer(-top) } else { Formula::integer(top) };
        product(top, 1).over(product(Formula::integer(bottom), -1))
    }
}

impl Formula {
    /// The same value in a field of this characteristic. Each term is one fraction, with its sign and its number in front, and
    /// no power of a product. An integer is its residue of least absolute value.
    pub fn simplified(&self, characteristic: &UBig) -> Self {
        Self::sum(self.0.iter().map(|term| {
            let mut monomial =
                Monomial { characteristic, is_negative: false, numbers: [UBig::ONE; 2], powers: Vec::new() };
            monomial.multiply_by_term(term, 1);
            monomial.into_formula()
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(depth: usize, rng: &mut fastrand::Rng) -> Formula {
        let mut part = || drawn(depth - 1, &mut rng.fork());
        match if depth == 0 { 9 } else { fastrand::Rng::with_seed(part().to_string().len() as u64).u8(..4) } {
            0 => Formula::sum([part(), part()]),
            1 => part().times(part()),
            2 => part().over(part()),
            3 => part().pow(2 + depth % 2),
            _ if rng.bool() => Formula::symbol(["x", "r"][rng.usize(..2)]),
            _ => Formula::integer([-1, 1][rng.usize(..2)] * rng.i32(1..101)),
        }
    }

    /// Modulo 101, at x = 2 and r = 3. `None` at a pole.
    fn value(formula: &Formula) -> Option<u64> {
        let power = |base: u64, n: usize| (0..n).fold(1, |power, _| power * base % 101);
        let of_factor = |factor: &Factor| match factor {
            Factor::Atom(name, n) if is_number(name) => Some(power(&name.parse::<UBig>().unwrap() % 101u64, *n)),
            Factor::Atom(name, n) => Some(power(if name == "x" { 2 } else { 3 }, *n)),
            Factor::Bracket(inner, n) => Some(power(value(inner)?, *n)),
            Factor::Quotient(top, bottom) => Some(value(top)? * power(value(bottom).filter(|v| *v != 0)?, 99)),
            _ => None,
        };
        let of_term = |term: &Term| {
            term.factors
                .iter()
                .try_fold(if term.is_negative { 100 } else { 1 }, |all, own| Some(all * of_factor(own)? % 101))
        };
        formula.0.iter().try_fold(0, |sum, term| Some((sum + of_term(term)?) % 101))
    }

    #[test]
    fn simplifying_keeps_the_value() {
        let (rng, mut compared) = (&mut fastrand::Rng::with_seed(1), 0);
        for formula in (0..600).map(|i| drawn(1 + i % 4, rng)) {
            if let Some(expected) = value(&formula) {
                for p in [0u8, 101] {
                    assert_eq!(value(&formula.simplified(&p.into())), Some(expected), "{formula} modulo {p}");
                }
                compared += 1;
            }
        }
        assert!(compared > 400);
    }

    #[test]
    fn a_term_is_one_fraction_of_least_residues() {
        let [x, y, r] = ["x", "y", "r"].map(Formula::symbol);
        let shown = |formula: Formula, p: u32| formula.simplified(&p.into()).to_string();
        assert_eq!(shown(Formula::integer(10006).times(y.clone()), 10007), "-y");
        assert_eq!(shown(x.clone().over(Formula::integer(100)), 101), "-x");
        assert_eq!(shown(r.clone().times(y.clone()).over(r.clone().pow(2).times(x.clone()).pow(3)), 0), "y/(r^5*x^3)");
        assert_eq!(shown(r.pow(3).over(Formula::integer(2)).times(x.clone()), 0), "r^3*x/2");
        assert_eq!(
            shown(y.over(Formula::polynomial(vec![Formula::one(), Formula::integer(-1)], "x").pow(3)), 0),
            "-y/(x - 1)^3"
        );
    }
}
