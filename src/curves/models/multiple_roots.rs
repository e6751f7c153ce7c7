//! The primes at which a form has a root of high multiplicity, and those roots.

use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};

use crate::algebra::integer::{Divisor, divides_all, form_resultant, gcd_modulo, inverse_modulo, square_root_modulo};
use crate::stop;

/// Up to this prime, or to the degree, every residue is tried.
const SMALL_PRIME: usize = 64;

/// (x·∂ˣ + z·∂ᶻ)ʳF/r! for the point (x : z). It vanishes at each root of multiplicity above r, in any characteristic.
fn polar(form: &[IBig], [x, z]: [i64; 2], order: usize) -> Vec<IBig> {
    (1..=order).fold(form.to_vec(), |f, step| {
        stop::check();
        let n = f.len() - 1;
        (0..n).map(|i| (&f[i + 1] * (x * (i + 1) as i64) + &f[i] * (z * (n - i) as i64)) / step).collect()
    })
}

/// A positive multiple of each prime modulo which a primitive form has a root of multiplicity n/2 or more. It is the gcd
/// of so many resultants of polars. The form must have no such root over Q.
pub fn multiple_of_unstable_primes(form: &[IBig], resultants: usize) -> UBig {
    let order = form.len() / 2 - 1;
    let mut rng = fastrand::Rng::with_seed(0);
    let drawn = (2..).map(|size| [(); 2].map(|()| [rng.i64(-size..=size), 1]));
    let pairs = [[[1, 0], [0, 1]], [[1, 1], [-1, 1]]].into_iter().chain(drawn);
    let values = pairs.map(|[first, second]| form_resultant(&polar(form, first, order), &polar(form, second, order)));
    values.filter(|value| !value.is_zero()).take(resultants).reduce(Gcd::gcd).expect("most resultants are not 0")
}

/// Whether infinity is a root of at least this multiplicity modulo m.
pub fn has_root_at_infinity(form: &[IBig], multiplicity: usize, m: &UBig) -> Result<bool, Divisor> {
    divides_all(m, form.iter().rev().take(multiplicity))
}

/// The finite roots of at least this multiplicity modulo m, of a form that is not 0 there. Unless m is a small prime,
/// the multiplicity must pass a third of the degree. Modulo a composite number, two roots of one multiplicity are not found.
pub fn finite_roots(form: &[IBig], multiplicity: usize, m: &UBig, is_prime: bool) -> Result<Vec<IBig>, Divisor> {
    if let Some(p) = usize::try_from(m).ok().filter(|p| is_prime && *p <= SMALL_PRIME.max(form.len())) {
        return Ok(roots_by_trial(form, multiplicity, p as i64));
    }
    let derivative = |f: &[IBig]| Vec::from_iter(f.iter().enumerate().skip(1).map(|(i, c)| c * i));
    let mut common = gcd_modulo(form, &[], m)?;
    for _ in 1..multiplicity {
        common = gcd_modulo(&common, &derivative(&common), m)?;
    }
    let degree = common.len() - 1;
    if degree == 0 {
        return Ok(Vec::new());
    }
    // Let the roots be r and s, or r alone. Then the gcd with the derivative has the sum of all roots but those.
    let lower = gcd_modulo(&common, &derivative(&common), m)?;
    let symmetric = |f: &[IBig], i: usize| (f.len() - 1).checked_sub(i).map_or(IBig::ZERO, |j| f[j].clone());
    let sum = symmetric(&lower, 1) - symmetric(&common, 1);
    if lower.len() == degree {
        return Ok(vec![sum % m]);
    } else if !is_prime {
        return finite_roots(form, multiplicity + 1, m, is_prime);
    }
    let product = symmetric(&common, 2) - symmetric(&lower, 2) + &sum * symmetric(&lower, 1);
    let half = inverse_modulo(&2.into(), m)?.expect("the prime is odd");
    let root = square_root_modulo(&(sum.pow(2) - 4 * product), m);
    Ok(root.into_iter().flat_map(|root| [-&root, root]).map(|root| (&sum + root) * &half % m).collect())
}

fn roots_by_trial(form: &[IBig], multiplicity: usize, p: i64) -> Vec<IBig> {
    let reduced: Vec<_> = form.iter().map(|c| c % p).collect();
    let is_root = |root: &i64| {
        // Each division by x − root leaves the next Taylor coefficient.
        let mut f = smallvec::SmallVec::<[i64; 16]>::from_slice(&reduced);
        (0..multiplicity).all(|start| {
            (start..f.len() - 1).rev().for_each(|i| f[i] = (f[i] + root * f[i + 1]) % p);
            f[start] == 0
        })
    };
    (0..p).filter(is_root).map(IBig::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn planted_roots_are_found_and_so_is_their_prime() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for (p, counts) in
            [7i64, 61, 67, 1_000_003].into_iter().flat_map(|p| [[4, 4], [5, 3], [6, 1], [4, 2]].map(|c| (p, c)))
        {
            let first = rng.i64(0..p);
            let roots = [first, (first + 1) % p, (first + 3) % p, (first + 4) % p];
            let factors = [roots[0]]
                .repeat(counts[0])
                .into_iter()
                .chain([roots[1]].repeat(counts[1]))
                .chain([roots[2], roots[3]]);
            let form = factors.take(8).enumerate().fold(vec![IBig::ONE], |f, (i, root)| {
                let at = |i: Option<usize>| i.and_then(|i| f.get(i)).cloned().unwrap_or_default();
                (0..=f.len()).map(|j| at(j.checked_sub(1)) - at(Some(j)) * (root + p * i as i64)).collect()
            });
            assert_eq!(multiple_of_unstable_primes(&form, 3) % p as u64, 0);
            for multiplicity in [3, 4, 5] {
                let found = finite_roots(&form, multiplicity, &UBig::from(p as u64), true).unwrap();
                let mut found: Vec<_> = found.iter().map(|root| (root % p).rem_euclid(p)).collect();
                let mut planted: Vec<_> = (0..2).filter(|i| counts[*i] >= multiplicity).map(|i| roots[i]).collect();
                [&mut found, &mut planted].into_iter().for_each(|list| list.sort_unstable());
                assert_eq!(found, planted);
            }
        }
    }
}
