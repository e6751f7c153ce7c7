//! The Baillie–PSW test: a strong test to base 2, and a strong Lucas test with Selfridge's parameters.
//!
//! It is exact below 2⁶⁴, and no composite is known to pass it. See Baillie and Wagstaff, *Lucas
//! pseudoprimes*, Math. Comp. 35 (1980), sections 3 and 6.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, SquareRoot};
use dashu_int::{IBig, UBig};

/// Below the square of this, trial division decides.
const TRIAL_BOUND: u32 = 64;

pub fn is_prime(n: &UBig) -> bool {
    if let Some(d) = (2..TRIAL_BOUND).find(|d| n % *d == 0) {
        return *n == d.into();
    } else if *n < (TRIAL_BOUND * TRIAL_BOUND).into() {
        return !n.is_one();
    }
    let ring = ConstDivisor::new(n.clone());
    // A square has no Selfridge parameter.
    passes_base_two(n, &ring) && n.sqrt().pow(2) != *n && passes_lucas(n, &ring)
}

/// (d, s) with n = d·2^s and d odd, for n > 0.
fn odd_part(n: UBig) -> (UBig, usize) {
    let s = n.trailing_zeros().expect("the number is positive");
    (n >> s, s)
}

/// With n − 1 = d·2^s: 2^d = 1, or 2^(d·2^r) = −1 for some r < s.
fn passes_base_two(n: &UBig, ring: &ConstDivisor) -> bool {
    let (d, s) = odd_part(n - 1u8);
    let power = ring.reduce(2).pow(&d);
    power == ring.reduce(1)
        || std::iter::successors(Some(power), |x| Some(x.sqr())).take(s).any(|x| x == ring.reduce(-1))
}

/// With n + 1 = d·2^s: U_d = 0, or V_(d·2^r) = 0 for some r < s. Here P = 1 and Q = (1 − D)/4, for
/// the first D of 5, −7, 9, −11, … with (D/n) = −1.
fn passes_lucas(n: &UBig, ring: &ConstDivisor) -> bool {
    let mut candidates = (5i64..).step_by(2).map(|size| if size % 4 == 1 { size } else { -size });
    // As D ≡ 1 (mod 4), reciprocity gives (D/n) = (n/|D|).
    let discriminant = candidates.find(|d| jacobi(n % d.unsigned_abs(), d.unsigned_abs()) == -1);
    let q = ring.reduce(IBig::from((1 - discriminant.expect("the range has no end")) / 4));
    let (d, s) = odd_part(n + 1u8);

    // V_j, V_(j+1) and Q^j, by V_2j = V_j² − 2Q^j and V_(2j+1) = V_j·V_(j+1) − Q^j.
    let (mut v, mut next, mut q_power) = (ring.reduce(2), ring.reduce(1), ring.reduce(1));
    for bit in (0..d.bit_len()).rev() {
        let middle = &v * &next - &q_power;
        if d.bit(bit) {
            (v, next) = (middle, next.sqr() - (&q_power * &q).dbl());
            q_power = q_power.sqr() * &q;
        } else {
            (v, next) = (v.sqr() - q_power.clone().dbl(), middle);
            q_power = q_power.sqr();
        }
    }
    // D·U_d = 2V_(d+1) − V_d.
    if next.dbl() == v {
        return true;
    }
    let doubled = std::iter::successors(Some((v, q_power)), |(v, q)| Some((v.sqr() - q.clone().dbl(), q.sqr())));
    doubled.take(s).any(|(v, _)| v.is_zero())
}

/// The Jacobi symbol (a/n) for odd n (Cohen, algorithm 1.4.10).
pub fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if twos % 2 == 1 && matches!(n % 8, 3 | 5) {
            sign = -sign;
        }
        if a % 4 == 3 && n % 4 == 3 {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_trial_division() {
        for n in 0..200_000u64 {
            let by_division = n > 1 && (2..).take_while(|d| d * d <= n).all(|d| !n.is_multiple_of(d));
            assert_eq!(is_prime(&n.into()), by_division, "{n}");
        }
    }

    #[test]
    fn each_half_catches_the_pseudoprimes_of_the_other() {
        // A strong pseudoprime to every base up to 23, the square of a Wieferich prime, and strong
        // Lucas pseudoprimes.
        for n in [3_825_123_056_546_413_051u64, 3511 * 3511, 10877, 22499] {
            let ring = ConstDivisor::new(n.into());
            assert!(passes_base_two(&n.into(), &ring) || passes_lucas(&n.into(), &ring), "{n}");
            assert!(!is_prime(&n.into()), "{n}");
        }
        assert!(is_prime(&((UBig::ONE << 521) - 1u8)) && !is_prime(&((UBig::ONE << 523) - 1u8)));
    }
}
