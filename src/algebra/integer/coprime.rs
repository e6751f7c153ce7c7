//! Splitting an integer without factoring it: by small primes, gcds and roots.

use std::sync::LazyLock;

use dashu_int::UBig;
use dashu_int::ops::Gcd;

use super::divisors::perfect_power;
use crate::stop;

/// A part that is below the square of this is therefore prime.
pub const TRIAL_BOUND: u64 = 1 << 12;

static SMALL_PRIMES: LazyLock<Vec<u64>> =
    LazyLock::new(|| (2..TRIAL_BOUND).filter(|n| (2..=n.isqrt()).all(|d| n % d != 0)).collect());

/// Divides n > 0 by `base` as often as it goes, and tells how often.
pub fn strip(n: &mut UBig, base: &UBig) -> i64 {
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
pub fn coprime_factors(mut n: UBig, splitters: impl Iterator<Item = UBig>, largest_exponent: usize) -> Vec<UBig> {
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
    let root = |base: UBig| perfect_power(&base, largest_exponent.max(3)).0;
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

    #[test]
    fn a_splitter_takes_a_product_of_large_primes_apart() {
        let [p, q] = [61, 89].map(|bits| (UBig::ONE << bits) - 1u8);
        let mut parts = coprime_factors(p.pow(5) * q.pow(2) * 12u8, [&p * 7u8].into_iter(), 2);
        parts.sort();
        assert_eq!(parts, [2u8.into(), 3u8.into(), p, q]);
    }
}
