//! Roots sorted by multiplicity, in any characteristic (Cohen, *A Course in Computational Algebraic
//! Number Theory*, algorithm 3.4.2).

use super::dense::Poly;
use crate::algebra::field::Field;

impl<K: Field> Poly<K> {
    /// For each multiplicity that occurs in a non-zero polynomial, the monic polynomial of the
    /// roots that have it.
    pub fn squarefree_parts(&self, k: &K) -> Vec<(usize, Self)> {
        if self.degree() == 0 {
            return Vec::new();
        }
        let mut parts = Vec::new();
        let mut rest = self.gcd(&self.derivative(k), k);
        // The roots whose multiplicity is prime to p and at least `multiplicity`.
        let mut pending = self.quotient(&rest, k).monic(k);
        let mut multiplicity = 1;
        while pending.degree() > 0 {
            let higher = pending.gcd(&rest, k);
            if higher.degree() < pending.degree() {
                parts.push((multiplicity, pending.quotient(&higher, k)));
            }
            rest = rest.quotient(&higher, k);
            pending = higher;
            multiplicity += 1;
        }
        if rest.degree() > 0 {
            // What is left is a p-th power.
            let p = k.small_characteristic();
            let root = rest.0.iter().step_by(p).map(|c| k.pth_root(c)).collect();
            parts.extend(Self(root).squarefree_parts(k).into_iter().map(|(m, part)| (m * p, part)));
        }
        parts
    }

    /// The monic polynomial with the same roots, each once.
    pub fn radical(&self, k: &K) -> Self {
        self.squarefree_parts(k).iter().fold(Self::one(k), |product, (_, part)| product.mul(part, k))
    }
}
