//! Buchberger's algorithm over any field, smallest pair first.
//!
//! See Cox, Little and O'Shea, *Ideals, Varieties, and Algorithms*, chapter 2, sections 7 and 10.

use super::pairs::Pairs;
use crate::algebra::Field;
use crate::algebra::multivariate::{Basis, MPoly, Monomial};

/// The reduced Gröbner basis for the degree reverse lexicographic order.
pub fn reduced_basis<K: Field>(equations: &[MPoly<K>], k: &K) -> Basis<K> {
    let mut inputs: Vec<_> = equations.iter().collect();
    inputs.sort_by_cached_key(|f| std::cmp::Reverse(f.leading_monomial()));
    let mut members: Vec<MPoly<K>> = Vec::new();
    let mut pairs = Pairs::default();
    // Sugar (Giovini and others) wins tenfold on the five variables of an isomorphism, and loses on fewer.
    let uses_sugar = equations.iter().flat_map(MPoly::terms).any(|(monomial, _)| monomial.exponent(4) > 0);
    loop {
        let next_pair = pairs.next_priority();
        let priority = |f: &MPoly<K>| (f.leading_monomial().degree(), f.leading_monomial());
        let (degree, candidate) =
            if let Some(input) = inputs.pop_if(|f| next_pair.is_none_or(|pair| priority(f) <= pair)) {
                (priority(input).0, input.clone())
            } else if let Some(pair) = pairs.pop() {
                let [f, g] = pair.members.map(|i| &members[i]);
                let first = MPoly::zero().add_multiple(pair.lcm.over(f.leading_monomial()), &k.one(), f, k);
                (pair.degree, first.add_multiple(pair.lcm.over(g.leading_monomial()), &k.integer(-1), g, k))
            } else {
                break;
            };
        let remainder = candidate.reduce(k, |monomial| pairs.divisor_of(monomial).map(|i| &members[i]));
        if remainder.is_zero() {
            continue;
        }
        if remainder.leading_monomial() == Monomial::ONE {
            return Basis::new(vec![remainder], k);
        }
        let leading = remainder.leading_monomial();
        pairs.add_member(leading, if uses_sugar { degree - leading.degree() } else { 0 });
        members.push(remainder.monic(k));
    }
    let reduce_tail = |i: usize| {
        let own = members[i].leading_monomial();
        members[i]
            .clone()
            .reduce(k, |monomial| pairs.divisor_of(monomial).filter(|_| monomial != own).map(|j| &members[j]))
    };
    Basis::new(pairs.minimal_members().map(reduce_tail).collect(), k)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::algebra::prime::Word;

    #[test]
    fn the_basis_depends_on_the_ideal_alone() {
        let (k, mut rng) = (&Word::new(101), fastrand::Rng::with_seed(5));
        let mut random = || {
            let mut term =
                || ((0..3).fold(Monomial::ONE, |m, i| m.times(Monomial::power(i, rng.usize(..3)))), k.random(&mut rng));
            MPoly::from_terms((0..4).map(|_| term()).collect(), k)
        };
        for _ in 0..10 {
            let [f, g, h, multiplier] = [(); 4].map(|()| random());
            let basis = reduced_basis(&[f.clone(), g.clone(), h.clone()], k);
            assert_eq!(basis, reduced_basis(&[h.add_product(&multiplier, &f, k), g.sub(&h, k), f.clone(), g], k));
            let divisor = |m| basis.members().iter().find(|member| member.leading_monomial().divides(m));
            assert!(f.reduce(k, divisor).is_zero());
        }
    }
}
