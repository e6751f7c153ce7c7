//! A polynomial up to t ↦ λt and a scalar.
//!
//! Made monic, its coefficient w places from the top is multiplied by λ⁻ʷ. So w is its *weight*.

use crate::algebra::binomial::Binomials;
use crate::algebra::integer::gcd;
use crate::algebra::{Field, Gf, GfElem, Poly, PureEquation, Ring};

/// The coefficients of the monic multiple, from the top down, so that the index is the weight.
pub fn by_weight<K: Field>(pattern: &Poly<K>, k: &K) -> Vec<K::Elem> {
    pattern.monic(k).into_coefficients().into_iter().rev().collect()
}

/// The number of λ with pattern(λt) proportional to pattern(t): the gcd of the weights in use.
/// It is prime to p when the pattern is separable.
pub fn rotations<K: Ring>(pattern: &Poly<K>, k: &K) -> usize {
    let weights = pattern.coefficients().iter().rev().enumerate();
    weights.filter(|(_, c)| !k.is_zero(c)).fold(0, |n, (weight, _)| gcd(n, weight))
}

/// The equation of the λ for which image(λt) is proportional to pattern(t).
pub fn scaling<K: Field>(pattern: &Poly<K>, image: &Poly<K>, k: &K) -> Option<PureEquation<K>> {
    if pattern.degree() != image.degree() {
        return None;
    }
    // Conditions are merged as in the sieve. Each says λʷ = top/bottom, and w = 0 says nothing.
    let over = |[top, bottom]: &[K::Elem; 2], other: &[K::Elem; 2], exponent: usize| {
        [k.mul(top, &k.pow(&other[1], exponent as u64)), k.mul(bottom, &k.pow(&other[0], exponent as u64))]
    };
    let (leading, mut known) = ([pattern.leading(k), image.leading(k)], (0, [k.one(), k.one()]));
    let by_weight = pattern.coefficients().iter().rev().zip(image.coefficients().iter().rev()).enumerate();
    for (weight, (wanted, found)) in by_weight.skip(1) {
        if k.is_zero(wanted) != k.is_zero(found) {
            return None;
        } else if k.is_zero(wanted) {
            continue;
        }
        let mut other = (weight, [k.mul(found, &leading[0]), k.mul(wanted, &leading[1])]);
        if known.0 == 0 {
            std::mem::swap(&mut known, &mut other);
        }
        // Euclid's algorithm on the weights ends with a condition on λ⁰.
        while other.0 > 0 {
            other = (other.0 % known.0, over(&other.1, &known.1, other.0 / known.0));
            if other.0 > 0 {
                std::mem::swap(&mut known, &mut other);
            }
        }
        if other.1[0] != other.1[1] {
            return None;
        }
    }
    let (exponent, [top, bottom]) = known;
    Some(PureEquation { exponent, value: k.div(&top, &bottom) })
}

/// For polynomials h and h′ of one degree: that whose roots are the β with h′(αx + β) proportional to h(x).
/// The coefficient of xⁱ there is αⁱ times the i-th Hasse derivative at β.
pub fn shifts([source, target]: [&Poly<Gf>; 2], alpha: &GfElem, k: &Gf) -> Poly<Gf> {
    let (d, binomials) = (source.degree(), Binomials::up_to(source.degree(), k));
    let mut factor = k.div(&target.leading(k), &source.leading(k));
    let mut common = Poly::zero();
    for i in (0..d).rev() {
        factor = k.mul(&factor, alpha);
        let wanted = Poly::constant(k.mul(&factor, &source.coefficient(i, k)), k);
        common = common.gcd(&binomials.hasse_derivative(target, i).sub(&wanted, k), k);
        if common.degree() == 0 && !common.is_zero() {
            break;
        }
    }
    common.radical(k)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::curves::curve::{Form, Mobius};
    use crate::testing::*;

    #[test]
    fn a_scaling_is_recovered_up_to_the_rotations() {
        let (k, rng) = (&field(10007, 1), &mut fastrand::Rng::with_seed(1));
        for weights in [&[2, 3][..], &[6, 10], &[6, 10, 15], &[4], &[9, 12]] {
            let term = |i: usize| if i == 15 || weights.contains(&(15 - i)) { k.random(rng) } else { k.zero() };
            let image = Poly::new((0..=15).map(term).collect(), k);
            let factor = k.random(rng);
            let pattern = Form::new(image.clone(), 15).substitute(&Mobius::scaling(factor.clone(), k), k).poly;
            let n = weights.iter().fold(0, |n, weight| gcd(n, *weight));
            assert_eq!(rotations(&pattern, k), n);
            let equation = scaling(&pattern, &image, k).unwrap();
            assert_eq!((equation.exponent, equation.value), (n, k.pow(&factor, n as u64)));
            assert!(scaling(&pattern, &image.add(&Poly::x(k), k), k).is_none());
        }
    }
}
