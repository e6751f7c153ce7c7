//! Factoring large integers within a time limit. The crate `rusqsieve` does it, by Pollard's rho, elliptic curves and a
//! quadratic sieve; its answers are checked.

use std::panic::{catch_unwind, resume_unwind};
use std::time::{Duration, Instant};

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use rusqsieve::{FactorConfig, Natural, Parallelism, ProgressAction};

use super::coprime::{TRIAL_BOUND, coprime_factors, strip};
use super::divisors::perfect_power;
use crate::algebra::primality::is_prime;
use crate::progress::Progress;
use crate::{limits, stop};

/// The crate takes numbers of up to so many words.
const WORDS: usize = 16;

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
        let (mut primes, mut composites): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_prime_part);
        composites.sort_by_cached_key(UBig::clone);
        let mut unfactored = Vec::new();
        for composite in composites {
            let base = if composite.bit_len() > limits::INTEGER_BITS { composite } else { perfect_power(&composite).0 };
            match if is_prime_part(&base) { Some(vec![base.clone()]) } else { self.primes_of(&base) } {
                Some(found) => primes.extend(found),
                None => unfactored.push(base),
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

    fn primes_of(&self, n: &UBig) -> Option<Vec<UBig>> {
        let is_late = || self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        let given = Natural::<WORDS>::from_le_bytes(&n.to_le_bytes()).ok().filter(|_| !is_late())?;
        stop::report(Progress::Step("factoring"));
        // The rows of a file have the other cores.
        let settings = FactorConfig::default().with_parallelism(Parallelism::threads(1)?).with_ecm(true);
        // A limit must not unwind through the crate, which has a thread to stop first.
        let mut stopped = None;
        let found =
            rusqsieve::factor_with_progress(given, settings.with_progress_interval(stop::HOOK_INTERVAL), |_| {
                stopped = stopped.take().or_else(|| catch_unwind(stop::check_now).err());
                if stopped.is_some() || is_late() { ProgressAction::Cancel } else { ProgressAction::Continue }
            });
        if let Some(payload) = stopped {
            resume_unwind(payload);
        }
        let converted = |prime: &Natural<WORDS>| {
            let mut bytes = [0; 8 * WORDS];
            prime.write_le_bytes(&mut bytes).ok().map(|length| UBig::from_le_bytes(&bytes[..length]))
        };
        let mut primes = found.ok()?.expanded().map(converted).collect::<Option<Vec<_>>>()?;
        let is_complete = primes.iter().product::<UBig>() == *n;
        primes.dedup();
        (is_complete && primes.iter().all(is_prime)).then_some(primes)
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
}
