//! Schoolbook arithmetic on lists of coefficients, constant term first.

use crate::algebra::Field;
use crate::stop;

pub type List<K> = Vec<<K as Field>::Elem>;

type Factors<'a, K> = (&'a [<K as Field>::Elem], &'a [<K as Field>::Elem]);

/// The list without the zeros at its end.
pub fn trimmed<'a, K: Field>(f: &'a [K::Elem], k: &K) -> &'a [K::Elem] {
    &f[..f.iter().rposition(|c| !k.is_zero(c)).map_or(0, |top| top + 1)]
}

pub fn are_equal<K: Field>(f: &[K::Elem], g: &[K::Elem], k: &K) -> bool {
    trimmed(f, k) == trimmed(g, k)
}

/// Σ fᵢ·gᵢ.
pub fn sum_of_products<K: Field>(pairs: &[Factors<'_, K>], k: &K) -> List<K> {
    let pairs: Vec<_> = pairs.iter().map(|(f, g)| (trimmed(f, k), trimmed(g, k))).collect();
    let length = pairs.iter().map(|(f, g)| f.len() + g.len()).max().unwrap_or(0);
    let coefficient = |n: usize| {
        stop::check();
        let terms = pairs
            .iter()
            .flat_map(|(f, g)| ((n + 1).saturating_sub(g.len())..f.len().min(n + 1)).map(move |i| (&f[i], &g[n - i])));
        k.dot(terms)
    };
    (0..length.saturating_sub(1)).map(coefficient).collect()
}

/// Σ fᵢ·(ax + b)ⁱ·(cx + d)ⁿ⁻ⁱ, by Horner's rule in ax + b, with the powers of cx + d alongside.
pub fn substituted<K: Field>(f: &[K::Elem], n: usize, [a, b, c, d]: &[K::Elem; 4], k: &K) -> List<K> {
    let zero = k.zero();
    let coefficient = |i: usize| f.get(i).unwrap_or(&zero);
    if trimmed(f, k).is_empty() {
        return Vec::new();
    } else if k.is_zero(b) && k.is_zero(c) && *a == k.one() && a == d {
        return f.to_vec();
    } else if k.is_zero(b) && k.is_zero(c) {
        // This takes n steps, not n², and is all that a curve of high genus usually needs.
        let d_powers: List<K> = k.powers(d).take(n + 1).collect();
        return k
            .powers(a)
            .take(n + 1)
            .enumerate()
            .map(|(i, power)| k.mul(&k.mul(coefficient(i), &power), &d_powers[n - i]))
            .collect();
    }
    // Both are updated in place from the top down, behind a zero that stands for the term in x⁻¹.
    let mut sum = vec![k.zero(), coefficient(n).clone()];
    let mut power = vec![k.zero(), k.one()];
    for i in (0..n).rev() {
        stop::check();
        sum.push(k.zero());
        power.push(k.zero());
        for j in (1..sum.len()).rev() {
            power[j] = k.dot2(c, &power[j - 1], d, &power[j]);
            sum[j] = k.dot([(a, &sum[j - 1]), (b, &sum[j]), (coefficient(i), &power[j])].into_iter());
        }
    }
    sum.split_off(1)
}

/// f/g, if g is not zero and divides f.
pub fn exact_quotient<K: Field>(f: &[K::Elem], g: &[K::Elem], k: &K) -> Option<List<K>> {
    let (leading, lower) = trimmed(g, k).split_last()?;
    let scale = k.inv(leading);
    let terms: Vec<_> = lower.iter().enumerate().filter(|(_, c)| !k.is_zero(c)).collect();
    let mut rest = trimmed(f, k).to_vec();
    let mut quotient = Vec::new();
    while rest.len() > lower.len() {
        stop::check();
        let factor = k.mul(&rest.pop()?, &scale);
        let shift = rest.len() - lower.len();
        for (i, c) in &terms {
            rest[shift + i] = k.sub(&rest[shift + i], &k.mul(&factor, c));
        }
        quotient.push(factor);
    }
    quotient.reverse();
    trimmed(&rest, k).is_empty().then_some(quotient)
}
