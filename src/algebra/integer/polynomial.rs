//! Polynomials over Z, as lists of coefficients from the constant term up. A form of degree n has n + 1 of them.
//!
//! Resultants are by subresultants (Cohen, *A Course in Computational Algebraic Number Theory*, algorithm 3.3.7).

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::stop;

/// Without the zeros at the end.
pub fn trimmed(f: &[IBig]) -> &[IBig] {
    &f[..f.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)]
}

/// The gcd of some numbers; 0 if all are.
pub fn content<'a>(numbers: impl IntoIterator<Item = &'a IBig>) -> UBig {
    let mut common = UBig::ZERO;
    for n in numbers.into_iter().filter(|n| !n.is_zero()) {
        common = if common.is_zero() { n.unsigned_abs() } else { common.gcd(n) };
        if common.is_one() {
            break;
        }
    }
    common
}

/// f(x) becomes f(x + by).
pub fn shift(f: &mut [IBig], by: &IBig) {
    if by.is_zero() || shift_words(f, by).is_some() {
        return;
    }
    for start in (0..f.len() - 1).rev() {
        stop::check();
        for i in start..f.len() - 1 {
            let (low, high) = f.split_at_mut(i + 1);
            if by.is_one() { low[i] += &high[0] } else { low[i] += &high[0] * by }
        }
    }
}

/// As [`shift`]; `None`, with f unchanged, unless all numbers on the way fit a word. In a table they do.
fn shift_words(f: &mut [IBig], by: &IBig) -> Option<()> {
    let (by, mut words) = (i64::try_from(by).ok()?, smallvec::SmallVec::<[i64; 16]>::new());
    for c in f.iter() {
        words.push(i64::try_from(c).ok()?);
    }
    let words = &mut words[..];
    for start in (0..f.len() - 1).rev() {
        for i in start..f.len() - 1 {
            words[i] = words[i].checked_add(words[i + 1].checked_mul(by)?)?;
        }
    }
    f.iter_mut().zip(words).for_each(|(c, word)| *c = (*word).into());
    Some(())
}

/// The remainder of lc(b)^(deg a − deg b + 1)·a by b.
fn pseudo_remainder(mut a: Vec<IBig>, b: &[IBig]) -> Vec<IBig> {
    let (leading, lower) = b.split_last().expect("the divisor is not zero");
    while let Some(start) = a.len().checked_sub(b.len()) {
        stop::check();
        let top = a.pop().expect("the dividend is the longer");
        a.iter_mut().for_each(|c| *c *= leading);
        a[start..].iter_mut().zip(lower).for_each(|(c, d)| *c -= &top * d);
    }
    a.truncate(trimmed(&a).len());
    a
}

/// For two polynomials that are not zero.
fn resultant(a: &[IBig], b: &[IBig]) -> IBig {
    let (mut a, mut b) = (trimmed(a).to_vec(), trimmed(b).to_vec());
    let have_odd_degrees = |a: &[IBig], b: &[IBig]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut is_negated = a.len() < b.len() && have_odd_degrees(&a, &b);
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    let (mut leading, mut minor) = (IBig::ONE, IBig::ONE);
    loop {
        let gap = a.len() - b.len();
        let next_minor = if gap == 0 { minor.clone() } else { b[b.len() - 1].pow(gap) / minor.pow(gap - 1) };
        if b.len() == 1 {
            return if is_negated { -next_minor } else { next_minor };
        }
        is_negated ^= have_odd_degrees(&a, &b);
        let mut rest = pseudo_remainder(a, &b);
        if rest.is_empty() {
            return IBig::ZERO;
        }
        let divisor = leading * minor.pow(gap);
        rest.iter_mut().filter(|_| !divisor.is_one()).for_each(|c| *c /= &divisor);
        (leading, minor) = (b[b.len() - 1].clone(), next_minor);
        (a, b) = (b, rest);
    }
}

/// The absolute value of the resultant of two forms of positive degree.
pub fn form_resultant(a: &[IBig], b: &[IBig]) -> UBig {
    let [(whole, _), (other, drop)] = {
        let mut both = [a, b].map(|form| (form, form.len() - trimmed(form).len()));
        both.sort_by_cached_key(|(_, drop)| *drop);
        both
    };
    match &whole[whole.len() - 1] {
        leading if leading.is_zero() || drop == other.len() => UBig::ZERO,
        leading => (resultant(whole, other) * leading.pow(drop)).unsigned_abs(),
    }
}

/// That of a form with at most a simple root at infinity.
pub fn discriminant(form: &[IBig]) -> IBig {
    let f = trimmed(form);
    let (degree, leading) = (f.len() - 1, &f[f.len() - 1]);
    let derivative: Vec<_> = f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect();
    let resultant = resultant(f, &derivative) * if degree % 4 < 2 { 1 } else { -1 };
    if f.len() == form.len() { resultant / leading } else { resultant * leading }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// ∏ (a·x − b), for the roots (b : a).
    fn with_roots(roots: &[[i64; 2]]) -> Vec<IBig> {
        roots.iter().fold(vec![IBig::ONE], |f, [b, a]| {
            let at = |i: Option<usize>| i.and_then(|i| f.get(i)).cloned().unwrap_or_default();
            (0..=f.len()).map(|i| at(i.checked_sub(1)) * a - at(Some(i)) * b).collect()
        })
    }

    /// The coefficients start in words, and the larger shifts take them out.
    #[test]
    fn a_shift_moves_the_roots() {
        for by in [1, -1, 7, -1 << 20, 1 << 40] {
            let roots = [[3, 2], [-5, 1], [1, 7], [0, 1]];
            let mut f = with_roots(&roots);
            shift(&mut f, &by.into());
            assert_eq!(f, with_roots(&roots.map(|[b, a]| [b - a * by, a])));
        }
    }

    #[test]
    fn they_are_products_over_the_roots() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let difference = |[b, a]: [i64; 2], [d, c]: [i64; 2]| IBig::from(a * d - b * c);
        for _ in 0..400 {
            let [first, second] = [(); 2].map(|()| {
                let count = rng.usize(2..8);
                Vec::from_iter((0..count).map(|_| [2 * rng.i64(-20..20) + 1, rng.i64(0..6)]))
            });
            let pairs = first.iter().flat_map(|r| second.iter().map(|s| difference(*r, *s)));
            assert_eq!(
                form_resultant(&with_roots(&first), &with_roots(&second)),
                pairs.product::<IBig>().unsigned_abs()
            );
            if first.iter().filter(|[_, a]| *a == 0).count() < 2 {
                let pairs = (0..first.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
                let product: IBig = pairs.map(|(i, j)| difference(first[i], first[j])).product();
                assert_eq!(discriminant(&with_roots(&first)), product.pow(2));
            }
        }
    }
}
