//! A root of tⁿ − c in a field of least degree.

use crate::algebra::integer::prime_divisors;
use crate::algebra::number::NumberPoly;
use crate::algebra::{Field, Fit as _, Number, NumberField, Poly, Ring};

/// An irreducible factor of tⁿ − c, for c ≠ 0, of the least degree that is found.
///
/// By Capelli's theorem (Lang, *Algebra*, chapter VI, theorem 9.1), tⁿ − c is irreducible unless c = bᵖ for a prime p
/// that divides n, or 4 divides n and c = −4b⁴. In the first case it has the factor t^(n/p) − b. In the second it has
/// the factor u² + 2bu + 2b², for u = t^(n/4). That splits further only if b·(1 + i) is a p-th power in K(i), and so
/// 2b² is one in K. This leaves p = 2, with √2 in K.
pub fn factor_of_binomial(n: usize, c: &Number, k: &NumberField) -> NumberPoly {
    let binomial = |n: usize, c: &Number| Poly::power_minus(n, vec![c.clone()], k);
    let roots = |p: usize, c: &Number| match p {
        2 => k.square_root(c).into_iter().flat_map(|root| [k.neg(&root), root]).collect(),
        _ => k.roots(&binomial(p, c)),
    };
    for p in prime_divisors(n as u64).into_iter().map(|p| p.fit::<usize>()) {
        let factors = roots(p, c).into_iter().map(|b| factor_of_binomial(n / p, &b, k));
        let rank = |factor: &NumberPoly| (factor.degree(), !factor.coefficient(0, k).is_negative());
        if let Some(factor) = factors.min_by_key(rank) {
            return factor;
        }
    }
    let four_b_squared = if n.is_multiple_of(4) { roots(2, &k.times(4, &k.neg(c))) } else { Vec::new() };
    let Some(two_b) = four_b_squared.iter().find_map(|square| k.square_root(square)) else { return binomial(n, c) };
    let factor = Poly::new(vec![k.div(&k.square(&two_b), &k.natural(2)), two_b, k.one()], k).inflated(n / 4, k);
    if n.is_multiple_of(8) && k.square_root(&k.natural(2)).is_some() { k.factors(&factor, n).remove(0) } else { factor }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::number_fields;

    #[test]
    fn it_is_a_least_factor() {
        for k in &number_fields()[..4] {
            for (n, c) in (1..=12).flat_map(|n| [1, -1, 2, -4, 8, -27, 64, -64].map(|c| (n, k.integer(c)))) {
                let factors = k.factors(&Poly::power_minus(n, vec![c.clone()], k), n);
                let found = factor_of_binomial(n, &c, k);
                assert!(factors.contains(&found) && found.degree() == factors[0].degree(), "{n} {c:?}");
            }
        }
    }
}
