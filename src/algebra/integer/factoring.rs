//! Factoring large integers within a time limit, so that no factor that has been found is lost.
//!
//! Elliptic curves take off one divisor at a time, in rounds of growing effort that go over all the numbers. What has no small
//! factor then goes to the quadratic sieve, whose answers only serve for gcds.

use std::time::Duration;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use web_time::Instant;

use super::coprime::{TRIAL_BOUND, coprime_factors, strip};
use super::divisors::perfect_power;
use super::elliptic_curves::divisor_by_curve;
use super::sieve::divisors_by_sieve;
use crate::algebra::primality::is_prime;
use crate::{limits, stop};

/// The effort that goes into one number before the next gets its turn.
struct Round {
    /// That of the first stage, and the number of curves that makes a prime of that size likely to show.
    bound: usize,
    curves: usize,
    /// For a number of up to so many bits, the sieve is quicker than this round.
    sieved_bits: usize,
    /// A longer number is given up.
    most_bits: usize,
}

/// For primes of about 8, 12, 15, 20, 25 and 30 digits (Zimmermann and Dodson, *20 years of ECM*, ANTS 2006).
const ROUNDS: [Round; 6] = [
    Round { bound: 150, curves: 6, sieved_bits: 128, most_bits: limits::INTEGER_BITS },
    Round { bound: 500, curves: 15, sieved_bits: 160, most_bits: 4096 },
    Round { bound: 2000, curves: 30, sieved_bits: 185, most_bits: 2048 },
    Round { bound: 11_000, curves: 100, sieved_bits: 230, most_bits: 1024 },
    Round { bound: 50_000, curves: 300, sieved_bits: 270, most_bits: 1024 },
    Round { bound: 250_000, curves: 700, sieved_bits: 330, most_bits: 1024 },
];

/// For a number that [`coprime_factors`] has given. One past the limit on primes is not tested.
pub fn is_prime_part(part: &UBig) -> bool {
    *part < UBig::from(TRIAL_BOUND.pow(2)) || part.bit_len() <= limits::PRIME_BITS && is_prime(part)
}

/// All the factoring of one question. It shares one deadline, and what it has found.
pub struct Factoring {
    deadline: Option<Instant>,
    /// Numbers that may share factors with later ones.
    hints: Vec<UBig>,
}

impl Factoring {
    /// With three quarters of the time that is left, so that an answer can still be given.
    pub fn new() -> Self {
        Self::within(stop::time_left().map_or(limits::FACTORING_TIME, |left| left / 4 * 3))
    }

    pub fn within(time: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(time), hints: Vec::new() }
    }

    pub fn remember(&mut self, numbers: impl IntoIterator<Item = UBig>) {
        for n in numbers.into_iter().filter(|n| *n > UBig::from(TRIAL_BOUND)) {
            if !self.hints.contains(&n) {
                self.hints.push(n);
            }
        }
    }

    /// Pairwise coprime numbers whose powers give n > 0, at little cost.
    pub fn parts(&self, n: UBig) -> Vec<UBig> {
        coprime_factors(n, self.hints.iter().cloned(), 3)
    }

    /// The primes of some parts, and the numbers that could not be factored in time.
    pub fn factor(&mut self, parts: Vec<UBig>) -> [Vec<UBig>; 2] {
        let (mut primes, mut unfactored): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_prime_part);
        for (number, round) in ROUNDS.iter().enumerate() {
            // The smallest is taken first, as it is the likeliest to be finished.
            let mut pending = std::mem::take(&mut unfactored);
            pending.sort_by_cached_key(|n| std::cmp::Reverse(n.clone()));
            while let Some(n) = pending.pop() {
                // The first round is so short that it runs even when the time is up.
                match self.split(&n, round, &|| number > 0 && self.is_late()) {
                    None => unfactored.push(n),
                    Some(parts) => {
                        let (found, composites): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_prime_part);
                        primes.extend(found);
                        pending.extend(composites);
                    }
                }
            }
        }
        self.remember(primes.iter().chain(&unfactored).cloned());
        [primes, unfactored]
    }

    /// n ≠ 0 without the squares that divide it, as far as they are found in time.
    pub fn squarefree_part(&mut self, n: &IBig) -> IBig {
        let has_odd_exponent = |part: &UBig| strip(&mut n.unsigned_abs(), part) % 2 == 1;
        let parts = self.parts(n.unsigned_abs()).into_iter().filter(has_odd_exponent).collect();
        n.sign() * self.factor(parts).concat().into_iter().filter(has_odd_exponent).product::<UBig>()
    }

    fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Smaller numbers that are pairwise coprime, and whose powers give the composite n.
    fn split(&self, n: &UBig, round: &Round, is_late: &dyn Fn() -> bool) -> Option<Vec<UBig>> {
        if n.bit_len() > round.most_bits || is_late() {
            return None;
        }
        stop::step("factoring");
        if let (base, 2..) = perfect_power(n, usize::MAX) {
            return Some(vec![base]);
        } else if n.bit_len() <= round.sieved_bits {
            let divisors = divisors_by_sieve(n, is_late)?;
            return Some(coprime_factors(n.clone(), divisors.into_iter(), 3)).filter(|parts| !parts.contains(n));
        }
        let mut sigmas = (round.bound..).take(round.curves).take_while(|_| !is_late());
        let divisor = sigmas.find_map(|sigma| divisor_by_curve(n, sigma, round.bound, is_late))?;
        Some(coprime_factors(n.clone(), [divisor].into_iter(), 3))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_prime;

    #[test]
    fn planted_primes_are_found() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for sizes in [&[13, 13][..], &[20, 33], &[32, 32], &[14, 40, 41], &[50, 55], &[25, 30, 200]].repeat(4) {
            let mut planted: Vec<_> = sizes.iter().map(|bits| random_prime(*bits, rng)).collect();
            let n = planted.iter().product::<UBig>() * &planted[0];
            let mut factoring = Factoring::within(Duration::MAX);
            let [mut primes, unfactored] = factoring.factor(factoring.parts(n.clone()));
            primes.sort();
            assert_eq!(factoring.squarefree_part(&-IBig::from(n)), -IBig::from(planted[1..].iter().product::<UBig>()));
            planted.sort();
            assert_eq!((primes, unfactored), (planted, Vec::new()));
        }
    }

    #[test]
    fn a_hard_number_is_given_up() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for bits in [190, 400, 600] {
            let n = random_prime(bits, rng) * random_prime(bits, rng);
            let found = Factoring::within(Duration::from_millis(20)).factor(vec![n.clone(), 7u8.into()]);
            assert_eq!(found, [vec![7u8.into()], vec![n]]);
        }
    }

    #[test]
    fn the_primes_beside_a_hard_number_are_kept() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for bits in [150, 400, 700] {
            let hard = random_prime(bits, rng) * random_prime(bits, rng);
            let mut small = Vec::from_iter([13, 14, 17, 20, 20].map(|bits| random_prime(bits, rng)));
            let n = small.iter().product::<UBig>() * &small[0] * &hard;
            let [mut primes, unfactored] = Factoring::within(Duration::ZERO).factor(vec![n]);
            primes.sort();
            small.sort();
            assert_eq!((primes, unfactored), (small, vec![hard]));
        }
    }
}
