//! Division and Euclid's algorithm at the cost of a few products, for long polynomials (von zur Gathen and
//! Gerhard, *Modern Computer Algebra*, sections 9.1 and 11.1).

use super::dense::Poly;
use crate::algebra::Ring;
use crate::algebra::field::Field;

/// Some steps of Euclid's algorithm, as the matrix that they apply to a pair of remainders.
type Steps<K> = [[Poly<K>; 2]; 2];

/// Below this degree, half of Euclid's algorithm is done step by step.
const STEPWISE_DEGREE: usize = 96;

impl<K: Ring> Poly<K> {
    fn below(&self, n: usize, k: &K) -> Self {
        Self::new(self.0.iter().take(n).cloned().collect(), k)
    }

    /// The quotient by xⁿ.
    fn above(&self, n: usize) -> Self {
        Self(self.0.get(n..).unwrap_or_default().to_vec())
    }

    /// The highest n coefficients, in reverse.
    fn head(&self, n: usize, k: &K) -> Self {
        Self::new(self.0.iter().rev().take(n).cloned().collect(), k)
    }

    /// Reversed, the quotient is a quotient of power series. Newton's g ↦ g·(2 − d·g) doubles the precision of 1/d.
    pub(super) fn long_quotient(&self, divisor: &Self, k: &K) -> Self {
        let length = self.0.len() - divisor.degree();
        let mut inverse = Self::constant(super::dense::inverse_of_leading(&divisor.leading(k), k), k);
        for precision in (0..length.next_power_of_two().ilog2()).rev().map(|i| length.div_ceil(1 << i)) {
            let product = divisor.head(precision, k).mul(&inverse, k).below(precision, k);
            inverse = inverse.mul(&Self::constant(k.natural(2), k).sub(&product, k), k).below(precision, k);
        }
        let reversed = self.head(length, k).mul(&inverse, k);
        Self((0..length).rev().map(|i| reversed.coefficient(i, k)).collect())
    }

    /// A pair with the same gcd, whose second member is shorter than `length`.
    pub(super) fn shortened_pair(mut pair: [Self; 2], length: usize, k: &K) -> [Self; 2]
    where
        K: Field,
    {
        while pair[1].0.len() >= length {
            let [a, b] = pair;
            let remainder = a.rem(&b, k);
            pair = [b, remainder];
            pair = applied(&halving_steps(&pair, k), &pair, k);
        }
        pair
    }
}

fn applied<K: Field>(steps: &Steps<K>, [a, b]: &[Poly<K>; 2], k: &K) -> [Poly<K>; 2] {
    steps.each_ref().map(|[r, s]| r.mul(a, k).add(&s.mul(b, k), k))
}

/// The steps that take the second member below half the degree of the first. The first half of them depends only
/// on the upper halves of the pair, and so does the second half on what is then left.
fn halving_steps<K: Field>(pair: &[Poly<K>; 2], k: &K) -> Steps<K> {
    let half = pair[0].degree().div_ceil(2);
    let is_long = pair[0].degree() >= STEPWISE_DEGREE;
    let mut steps = [[Poly::one(k), Poly::zero()], [Poly::zero(), Poly::one(k)]];
    let mut pair = pair.clone();
    if is_long && pair[1].0.len() > half {
        steps = halving_steps(&pair.each_ref().map(|f| f.above(half)), k);
        pair = applied(&steps, &pair, k);
    }
    while pair[1].0.len() > half {
        let ([a, b], [upper, lower]) = (pair, steps);
        let (quotient, remainder) = a.div_rem(&b, k);
        let next = [0, 1].map(|i| upper[i].sub(&quotient.mul(&lower[i], k), k));
        (pair, steps) = ([b, remainder], [lower, next]);
        if is_long && pair[1].0.len() > half {
            let cut = 2 * half - pair[0].degree();
            let later = halving_steps(&pair.each_ref().map(|f| f.above(cut)), k);
            let [[a, b], [c, d]] = steps;
            let [[a, c], [b, d]] = [[a, c], [b, d]].map(|column| applied(&later, &column, k));
            return [[a, b], [c, d]];
        }
    }
    steps
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{FiniteField, Gf};
    use crate::testing::*;

    fn assert_identities<K: FiniteField>(length: usize, k: &K) {
        let rng = &mut fastrand::Rng::with_seed(1);
        let [a, b, common] = [length + 37, length, length / 2].map(|degree| random_monic(degree, k, rng));
        let product = Poly::<K>::new(k.long_product(&a.0, &b.0).unwrap(), k);
        for i in [0, 1, length / 2, length, 2 * length + 36] {
            let term = |j: usize| k.mul(&a.coefficient(j, k), &b.coefficient(i - j, k));
            assert_eq!(product.coefficient(i, k), (0..=i).fold(k.zero(), |sum, j| k.add(&sum, &term(j))));
        }
        assert_eq!(product.add(&common, k).long_quotient(&b, k), a);
        // a·b + 1 is prime to a.
        let pair = [product.add(&Poly::one(k), k), a].map(|f| f.mul(&common, k));
        let [last, zero] = Poly::shortened_pair(pair, 1, k);
        assert_eq!((last.monic(k), zero), (common, Poly::zero()));
    }

    #[test]
    fn products_quotients_and_gcds_are_those_of_the_definitions() {
        for k in [field(3, 1), field(10007, 1), field(u64::MAX - 58, 1)] {
            assert_identities(1100, k.word().unwrap());
        }
        for k in [field(3, 1), field(5, 3), Gf::prime(&(u128::MAX >> 1).into())] {
            assert_identities(200, &k);
        }
    }
}
