//! Making a generator simple: an algebraic integer that no integer is seen to divide.
//!
//! No large integer is factored. Small primes are tried, and the rest is split only by gcds and roots.

use std::sync::LazyLock;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};

use super::{Number, NumberField, NumberPoly};
use crate::algebra::{Field, Poly, Ring};
use crate::stop;

const TRIAL_BOUND: u64 = 1 << 12;

static SMALL_PRIMES: LazyLock<Vec<u64>> =
    LazyLock::new(|| (2..TRIAL_BOUND).filter(|n| (2..=n.isqrt()).all(|d| n % d != 0)).collect());

/// The change x ↦ scale·(x − shift), and the polynomial of the new roots.
pub struct Tidy {
    pub shift: Number,
    pub scale: Number,
    pub polynomial: NumberPoly,
}

impl Tidy {
    /// For a monic polynomial. `hints` are numbers that may share large factors with its coefficients.
    pub fn new(f: &NumberPoly, hints: &[Number], k: &NumberField) -> Self {
        let n = f.degree();
        let with_shift = |shift: Number| {
            let step = Poly::linear(&k.neg(&shift), k);
            let horner = |sum: NumberPoly, c: &Number| sum.mul(&step, k).add(&Poly::constant(c.clone(), k), k);
            let shifted =
                if k.is_zero(&shift) { f.clone() } else { f.coefficients().iter().rev().fold(Poly::zero(), horner) };
            let scale = k.integral_scale(&shifted, hints);
            Self { polynomial: shifted.with_roots_scaled(&scale, k), shift, scale }
        };
        let centred = with_shift(f.centroid(k).expect("the degree is positive"));
        if n == 2 || k.is_zero(&centred.shift) {
            return centred;
        }
        std::cmp::min_by_key(with_shift(k.zero()), centred, Self::length)
    }

    /// About the number of bits that the polynomial prints.
    pub fn length(&self) -> usize {
        self.polynomial.coefficients().iter().map(|c| c.bits() * c.numerators().len()).sum()
    }

    pub fn apply(&self, x: &Number, k: &NumberField) -> Number {
        k.mul(&self.scale, &k.sub(x, &self.shift))
    }
}

impl NumberField {
    /// A small positive rational s that makes the roots of a monic polynomial algebraic integers: sⁱ·cₙ₋ᵢ
    /// is integral for all i.
    pub fn integral_scale(&self, f: &NumberPoly, hints: &[Number]) -> Number {
        let weighted = f.coefficients().iter().rev().enumerate().skip(1).filter(|(_, c)| !self.is_zero(c));
        let contents: Vec<_> = weighted.map(|(weight, c)| (weight as i64, self.content(c))).collect();
        let Some(common) = contents.iter().map(|(_, c)| c.numerator().unsigned_abs()).reduce(|a, b| a.gcd(b)) else {
            return self.one();
        };
        let relevant = common * Number::common_denominator(contents.iter().map(|(_, c)| c));
        let hints: Vec<_> = hints.iter().filter(|hint| !self.is_zero(hint)).map(|hint| self.content(hint)).collect();
        let splitters = contents
            .iter()
            .map(|(_, c)| c)
            .chain(&hints)
            .flat_map(|c| [c.numerator().unsigned_abs(), c.denominator().clone()]);
        coprime_factors(relevant, splitters, f.degree()).into_iter().fold(self.one(), |scale, base| {
            let order = |c: &Number| {
                strip(&mut c.numerator().unsigned_abs(), &base) - strip(&mut c.denominator().clone(), &base)
            };
            let exponent =
                contents.iter().map(|(weight, c)| order(c).div_euclid(*weight)).min().expect("there is a content");
            let power = Number::integer(base.pow(exponent.unsigned_abs() as usize));
            if exponent < 0 { self.mul(&scale, &power) } else { self.div(&scale, &power) }
        })
    }
}

/// Divides n > 0 by `base` as often as it goes, and tells how often.
fn strip(n: &mut UBig, base: &UBig) -> i64 {
    stop::check();
    if !(&*n % base).is_zero() {
        return 0;
    }
    *n /= base;
    let pairs = strip(n, &base.sqr());
    let is_odd = (&*n % base).is_zero();
    if is_odd {
        *n /= base;
    }
    1 + 2 * pairs + i64::from(is_odd)
}

/// Pairwise coprime numbers whose powers give n, and the part of each splitter that is not prime to n.
/// None of them is a power with an exponent up to `largest_exponent`.
pub(super) fn coprime_factors(
    mut n: UBig,
    splitters: impl Iterator<Item = UBig>,
    largest_exponent: usize,
) -> Vec<UBig> {
    let mut small = Vec::new();
    for p in SMALL_PRIMES.iter().copied() {
        if n < UBig::from(p * p) {
            return small.into_iter().chain(Some(n).filter(|prime| !prime.is_one())).collect();
        } else if &n % p == 0 {
            small.push(p.into());
            strip(&mut n, &p.into());
        }
    }
    let mut large: Vec<UBig> = Some(n).filter(|n| !n.is_one()).into_iter().collect();
    for mut splitter in splitters {
        let mut pending = std::mem::take(&mut large);
        while let Some(base) = pending.pop() {
            strip(&mut splitter, &base);
            match (&base).gcd(&splitter) {
                common if common.is_one() => large.push(base),
                common => pending.extend(coprime_parts(vec![base / &common, common])),
            }
        }
    }
    let root = |mut base: UBig| {
        for l in SMALL_PRIMES.iter().map(|l| *l as usize).take_while(|l| *l <= largest_exponent.max(3)) {
            while base.bit_len() > l
                && let root = base.nth_root(l)
                && root.pow(l) == base
            {
                base = root;
            }
        }
        base
    };
    small.into_iter().chain(large.into_iter().map(root)).collect()
}

/// Replaces any two numbers that share a factor g by g and their quotients by it.
fn coprime_parts(mut pending: Vec<UBig>) -> Vec<UBig> {
    let mut parts: Vec<UBig> = Vec::new();
    while let Some(mut n) = pending.pop() {
        let shared = parts.iter().enumerate().map(|(i, part)| (i, part.gcd(&n))).find(|(_, common)| !common.is_one());
        match shared {
            Some((i, common)) => {
                let mut other = parts.swap_remove(i);
                strip(&mut other, &common);
                strip(&mut n, &common);
                pending.extend([other, n, common]);
            }
            None => parts.extend((!n.is_one()).then_some(n)),
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn a_disguised_radical_is_restored() {
        let (q, mut rng) = (&NumberField::rationals(), fastrand::Rng::with_seed(1));
        for modulus in [&[-6, 0, 1][..], &[2, 0, 0, 1], &[-1, -1, 0, 0, 0, 1]] {
            let modulus = integer_polynomial(modulus, q);
            let k = &NumberField::new(&modulus);
            let [scale, shift] = [(); 2].map(|()| q.content(&random_number(q, 200, &mut rng)));
            let disguised = k.add(&k.mul(&scale, &k.generator()), &shift);
            assert_eq!(Tidy::new(&k.characteristic_polynomial(&disguised), &[], q).polynomial, modulus);
        }
    }
}
