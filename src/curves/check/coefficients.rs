//! Schoolbook arithmetic on lists of coefficients, constant term first.

use crate::algebra::Ring;
use crate::stop;

pub type List<K> = Vec<<K as Ring>::Elem>;

type Factors<'a, K> = (&'a [<K as Ring>::Elem], &'a [<K as Ring>::Elem]);

/// The list without the zeros at its end.
pub fn trimmed<'a, K: Ring>(f: &'a [K::Elem], k: &K) -> &'a [K::Elem] {
    &f[..f.iter().rposition(|c| !k.is_zero(c)).map_or(0, |top| top + 1)]
}

pub fn are_equal<K: Ring>(f: &[K::Elem], g: &[K::Elem], k: &K) -> bool {
    trimmed(f, k) == trimmed(g, k)
}

pub fn sum<K: Ring>(f: &[K::Elem], g: &[K::Elem], k: &K) -> List<K> {
    let (long, short) = if f.len() < g.len() { (g, f) } else { (f, g) };
    long.iter().enumerate().map(|(i, a)| short.get(i).map_or_else(|| a.clone(), |b| k.add(a, b))).collect()
}

pub fn scaled<K: Ring>(c: &K::Elem, f: &[K::Elem], k: &K) -> List<K> {
    f.iter().map(|a| k.mul(c, a)).collect()
}

/// Σ fᵢ·gᵢ.
pub fn sum_of_products<K: Ring>(pairs: &[Factors<'_, K>], k: &K) -> List<K> {
    let pairs = pairs.iter().map(|(f, g)| (trimmed(f, k), trimmed(g, k)));
    let pairs: Vec<_> = pairs.filter(|(f, g)| !f.is_empty() && !g.is_empty()).collect();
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

/// Σ fᵢ·(ax + b)ⁱ·(cx + d)ⁿ⁻ⁱ.
pub fn substituted<K: Ring>(f: &[K::Elem], n: usize, matrix: &[K::Elem; 4], k: &K) -> List<K> {
    let [a, b, c, d] = matrix;
    let zero = k.zero();
    let coefficient = |i: usize| f.get(i).unwrap_or(&zero);
    if trimmed(f, k).is_empty() {
        return Vec::new();
    } else if k.is_zero(b) && k.is_zero(c) {
        // This takes n steps, not n², and is all that a curve of high genus usually needs.
        let d_powers: List<K> = k.powers(d).take(n + 1).collect();
        return k
            .powers(a)
            .take(n + 1)
            .enumerate()
            .map(|(i, power)| k.mul(&k.mul(coefficient(i), &power), &d_powers[n - i]))
            .collect();
    } else if n >= k.substitutes_by_sums_from()
        && let Some(image) = substituted_by_sums((0..=n).map(coefficient).cloned().collect(), matrix, k)
    {
        return image;
    }
    // Horner's rule in ax + b, with the powers of cx + d alongside. Both are updated in place from the top
    // down, behind a zero that stands for the term in x⁻¹.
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

/// The substitution in about 6n products (Shaw and Traub, *On the number of multiplications for the evaluation of a
/// polynomial and some of its derivatives*, J. ACM 21, 1974); `None` unless b and d are units, and c is a unit or zero.
///
/// Let s = cx/d and r = ad/bc − 1. Then cx + d = d·(1 + s), and ax + b = b·((1 + s) + r·s). So the sum is
///
/// ```text
/// dⁿ·Σ gⱼ·(rs)ʲ·(1 + s)ⁿ⁻ʲ,    where Σ gⱼ·uʲ = Σ fᵢ·(b/d)ⁱ·(1 + u)ⁱ.
/// ```
///
/// For c = 0 it is dⁿ·Σ gⱼ·(ax/b)ʲ.
fn substituted_by_sums<K: Ring>(f: List<K>, [a, b, c, d]: &[K::Elem; 4], k: &K) -> Option<List<K>> {
    let n = f.len() - 1;
    // The cᵢ·first·ratioⁱ.
    let weighted = |list: List<K>, first: K::Elem, ratio: &K::Elem| {
        let weights = std::iter::successors(Some(first), |weight| Some(k.mul(weight, ratio)));
        list.iter().zip(weights).map(|(c, weight)| k.mul(c, &weight)).collect::<List<K>>()
    };
    // Σ cᵢ·uⁱ·(1 + u)ⁿ⁻ⁱ, by Horner's rule in 1 + u.
    let in_one_plus_u = |list: List<K>| {
        list.into_iter().fold(Vec::new(), |mut sum: List<K>, c| {
            stop::check();
            sum.push(c);
            (1..sum.len()).rev().for_each(|i| sum[i] = k.add(&sum[i], &sum[i - 1]));
            sum
        })
    };
    let reversed = |list: List<K>| list.into_iter().rev().collect();
    let g = reversed(in_one_plus_u(reversed(weighted(f, k.one(), &k.try_div(b, d)?))));
    let scale = k.pow(d, n as u64);
    if k.is_zero(c) {
        return Some(weighted(g, scale, &k.try_div(a, b)?));
    }
    let r = k.sub(&k.try_div(&k.mul(a, d), &k.mul(b, c))?, &k.one());
    Some(weighted(in_one_plus_u(weighted(g, k.one(), &r)), scale, &k.try_div(c, d)?))
}

/// f/g, if g leads with a unit and divides f.
pub fn exact_quotient<K: Ring>(f: &[K::Elem], g: &[K::Elem], k: &K) -> Option<List<K>> {
    let (leading, lower) = trimmed(g, k).split_last()?;
    let scale = k.try_div(&k.one(), leading)?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::testing::odd_fields;

    /// Small fields give matrices with zeros, and the degrees lie on both sides of the choice of method.
    #[test]
    fn a_substitution_has_the_values_of_its_definition() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &odd_fields() {
            for n in (1..24).cycle().take(100) {
                let f: Vec<_> = (0..=n).map(|_| k.random(rng)).collect();
                let (matrix, x) = ([(); 4].map(|()| k.random(rng)), k.random(rng));
                let [top, bottom] = [0, 2].map(|i| k.add(&k.mul(&matrix[i], &x), &matrix[i + 1]));
                let term = |i: usize| k.mul(&f[i], &k.mul(&k.pow(&top, i as u64), &k.pow(&bottom, (n - i) as u64)));
                let image = substituted(&f, n, &matrix, k);
                let value = image.iter().rev().fold(k.zero(), |value, c| k.add(&k.mul(&value, &x), c));
                assert_eq!(value, (0..=n).map(term).fold(k.zero(), |sum, term| k.add(&sum, &term)));
            }
        }
    }
}
