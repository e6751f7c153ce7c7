//! Divisors of small integers, and perfect powers.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::elliptic_curves::divisor_by_curve;
use crate::algebra::primality::is_prime;
use crate::stop;

pub fn gcd(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

pub fn divisors(n: usize) -> impl DoubleEndedIterator<Item = usize> {
    (1..=n).filter(move |d| n.is_multiple_of(*d))
}

/// The exponent of p in n > 0.
pub fn valuation(mut n: u64, p: u64) -> u32 {
    let mut exponent = 0;
    while n.is_multiple_of(p) {
        n /= p;
        exponent += 1;
    }
    exponent
}

/// The primes that divide n > 0, in increasing order.
pub fn prime_divisors(mut n: u64) -> Vec<u64> {
    const TRIAL_BOUND: u64 = 1 << 10;
    let mut primes = Vec::new();
    let mut d = 2;
    while d < TRIAL_BOUND && d * d <= n {
        if n.is_multiple_of(d) {
            primes.push(d);
            n /= d.pow(valuation(n, d));
        }
        d += 1;
    }
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if n >= TRIAL_BOUND * TRIAL_BOUND && !is_prime(&n.into()) {
            let factor = proper_divisor(n);
            pending.extend([factor, n / factor]);
        } else if n > 1 {
            primes.push(n);
        }
    }
    primes.sort_by_cached_key(|l| *l);
    primes.dedup();
    primes
}

/// Of a composite n. Elliptic curves do not split the square of a prime, as Z has a double zero at their origin.
fn proper_divisor(n: u64) -> u64 {
    const BOUND: usize = 200;
    let by_curve = |sigma| u64::try_from(divisor_by_curve(&n.into(), sigma, BOUND, &|| false)?).ok();
    Some(n.isqrt())
        .filter(|root| root * root == n)
        .or_else(|| (6..).find_map(by_curve))
        .expect("the curves have no end")
}

/// (b, k) with n = b^k for n > 1, where k is the largest that has no prime above `bound`.
pub fn perfect_power(n: &UBig, bound: usize) -> (UBig, usize) {
    let mut base = n.clone();
    let mut exponent = 1;
    let mut l = 2;
    while l < base.bit_len() && l <= bound {
        stop::check();
        if is_prime(&l.into())
            && let root = base.nth_root(l)
            && root.pow(l) == base
        {
            base = root;
            exponent *= l;
        } else {
            l += 1;
        }
    }
    (base, exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_prime_divisors_use_up_the_number() {
        let mut rng = fastrand::Rng::with_seed(1);
        let squares = [1031 * 1031, 4_294_967_291 * 4_294_967_291];
        for n in (0..60).map(|bits| rng.u64(1..) >> bits | 1).chain(squares) {
            let primes = prime_divisors(n);
            assert!(primes.iter().all(|p| is_prime(&(*p).into()) && n.is_multiple_of(*p)));
            assert_eq!(primes.iter().map(|p| p.pow(valuation(n, *p))).product::<u64>(), n);
        }
    }

    #[test]
    fn perfect_powers_are_taken_apart_whole() {
        assert_eq!(perfect_power(&UBig::from(6u8).pow(60), 5), (6u8.into(), 60));
        assert_eq!(perfect_power(&UBig::from(72u8), 5), (72u8.into(), 1));
        assert_eq!(perfect_power(&UBig::from(4u8), 2), (2u8.into(), 2));
    }
}
