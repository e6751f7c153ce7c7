//! Computing modulo a number as if it were prime. A zero divisor ends the computation, and splits the number.

use dashu_int::ops::{ExtendedGcd, Gcd, RemEuclid};
use dashu_int::{IBig, UBig};

use super::coprime::coprime_factors;
use super::polynomial::trimmed;
use crate::algebra::Gf;
use crate::algebra::finite::radicals::sqrt;
use crate::stop;

/// A proper divisor of the modulus.
#[derive(Debug)]
pub struct Divisor(pub UBig);

/// Does `work` for each number, or else for the parts into which it splits that. Gives the numbers for which it was done.
pub fn for_each_part(mut pending: Vec<UBig>, mut work: impl FnMut(&UBig) -> Result<(), Divisor>) -> Vec<UBig> {
    let mut done = Vec::new();
    while let Some(part) = pending.pop() {
        match work(&part) {
            Ok(()) => done.push(part),
            Err(Divisor(divisor)) => pending.extend(coprime_factors(part, [divisor].into_iter(), 3)),
        }
    }
    done
}

/// Whether m divides all the numbers. If not, no factor of it does.
pub fn divides_all<'a>(m: &UBig, numbers: impl IntoIterator<Item = &'a IBig>) -> Result<bool, Divisor> {
    let mut common = m.clone();
    for n in numbers {
        let rest = n % &common;
        if !rest.is_zero() {
            common = common.gcd(rest);
            if common.is_one() {
                return Ok(false);
            }
        }
    }
    if common == *m { Ok(true) } else { Err(Divisor(common)) }
}

fn reduced(a: &IBig, m: &UBig) -> IBig {
    a.rem_euclid(IBig::from(m.clone())).into()
}

/// `None` if m divides a.
pub fn inverse_modulo(a: &IBig, m: &UBig) -> Result<Option<IBig>, Divisor> {
    match reduced(a, m).gcd_ext(m) {
        (common, inverse, _) if common.is_one() => Ok(Some(inverse)),
        (common, ..) if common == *m => Ok(None),
        (common, ..) => Err(Divisor(common)),
    }
}

/// The monic gcd of two polynomials that do not both vanish modulo m.
pub fn gcd_modulo(a: &[IBig], b: &[IBig], m: &UBig) -> Result<Vec<IBig>, Divisor> {
    let monic = |f: &[IBig]| {
        let f: Vec<_> = f.iter().map(|c| reduced(c, m)).collect();
        let scale = trimmed(&f).last().map_or(Ok(None), |top| inverse_modulo(top, m))?.unwrap_or_default();
        Ok(Vec::from_iter(trimmed(&f).iter().map(|c| reduced(&(c * &scale), m))))
    };
    let (mut a, mut b) = (monic(a)?, monic(b)?);
    while let Some(degree) = b.len().checked_sub(1) {
        while let Some(start) = a.len().checked_sub(degree + 1) {
            stop::check();
            let top = reduced(&a.pop().expect("the dividend is the longer"), m);
            a[start..].iter_mut().zip(&b).for_each(|(c, d)| *c -= &top * d);
        }
        (b, a) = (monic(&a)?, b);
    }
    Ok(a)
}

/// For a prime p.
pub fn square_root_modulo(a: &IBig, p: &UBig) -> Option<IBig> {
    if *p == 2u8.into() {
        return Some(a.clone());
    }
    let k = &Gf::prime(p);
    let root = sqrt(k, &k.reduce(&a.rem_euclid(IBig::from(p.clone()))))?;
    Some(k.residues(&root).pop().unwrap_or_default().into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gcd_is_common_to_both_primes_or_tells_them_apart() {
        let (list, m) =
            (|values: &[i64]| Vec::from_iter(values.iter().map(|c| IBig::from(*c))), UBig::from(101 * 103u32));
        // (x − 2)(x − 5) against (x − 2)(x − 7), and against (x − 2)(x − 106).
        let first = list(&[10, -7, 1]);
        assert_eq!(gcd_modulo(&first, &list(&[14, -9, 1]), &m).unwrap(), list(&[101 * 103 - 2, 1]));
        assert_eq!(gcd_modulo(&first, &list(&[212, -108, 1]), &m).unwrap_err().0, 101u8.into());
    }
}
