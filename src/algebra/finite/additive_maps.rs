//! Linear algebra over GF(2) on the elements of a field of characteristic 2.

use super::element::GfElem;
use super::gf::{FrobeniusPower, Gf};
use crate::algebra::labelled_span::LabelledSpan;
use crate::algebra::{FiniteField, Poly, Ring};
use crate::error::Result;

impl Gf {
    /// The reduced echelon basis of a span, least first. It depends on the span alone.
    pub fn span_basis(&self, elements: impl IntoIterator<Item = GfElem>) -> Vec<GfElem> {
        let mut images = LabelledSpan::of_map(elements, &GfElem::clone, self).basis();
        for i in 1..images.len() {
            images[i] = self.modulo_span(&images[i], &images[..i]);
        }
        images
    }

    /// The least element of a coset of the span.
    pub fn modulo_span(&self, a: &GfElem, elements: &[GfElem]) -> GfElem {
        let [rest, _] = LabelledSpan::of_map(elements.iter().cloned(), &GfElem::clone, self).eliminate(a);
        rest
    }

    /// a + a² + a⁴ + …, with so many terms.
    fn partial_trace(&self, a: &GfElem, terms: usize) -> GfElem {
        (0..terms).fold(self.zero(), |sum, _| self.add(&self.square(&sum), a))
    }

    /// An element for which t² + t + c has no root. Half of all are such.
    pub fn of_trace_one(&self) -> GfElem {
        let mut rng = fastrand::Rng::with_seed(0);
        let mut candidates = std::iter::once(self.one()).chain(std::iter::repeat_with(|| self.random(&mut rng)));
        candidates.find(|c| !self.is_zero(&self.partial_trace(c, self.degree()))).expect("the candidates have no end")
    }

    /// A root of t² + t = a, in this field or in its quadratic extension, which it then becomes.
    pub fn adjoin_artin_schreier_root(&mut self, a: &GfElem) -> Result<GfElem> {
        let holding = Vec::from_iter(self.levels().filter(|small| small.degree() >= self.level_of([a]).degree()));
        match holding.into_iter().rev().find_map(|small| small.artin_schreier_root(a)) {
            Some(root) => Ok(root),
            None => self.adjoin_irreducible(Poly::new(vec![a.clone(), self.one(), self.one()], self)),
        }
    }

    /// Let the field below have 2ⁿ elements, and let σ be its Frobenius. A root has σt + t = a + a² + …, with n terms. That
    /// gives t up to an element of the field below, for which an equation of the same kind is left.
    fn artin_schreier_root(&self, a: &GfElem) -> Option<GfElem> {
        if self.is_zero(a) || self.degree() == 1 {
            return self.is_zero(a).then(|| self.zero());
        }
        let below = self.below().unwrap_or_else(|| self.prime_field());
        let root = self.additive_hilbert_90(&self.partial_trace(a, below.degree()), below)?;
        let rest = self.add(a, &self.add(&self.square(&root), &root));
        Some(self.add(&root, &below.artin_schreier_root(&rest)?))
    }

    /// A t with σt + t = b, for the Frobenius σ of a subfield, if b has the trace 0. It is Σ_{i<j} σⁱb·σʲθ over the trace of
    /// any θ for which that is not zero (Lang, *Algebra*, VI.6.3).
    fn additive_hilbert_90(&self, b: &GfElem, below: &Self) -> Option<GfElem> {
        let (sigma, mut rng) = (FrobeniusPower::new(self, below.degree()), fastrand::Rng::with_seed(0));
        let conjugates = |a: GfElem| {
            let all = std::iter::successors(Some(a), |a| Some(sigma.apply(a, self)));
            Vec::from_iter(all.take(self.degree() / below.degree()))
        };
        let mut partial_sums = vec![self.zero()];
        for conjugate in conjugates(b.clone()) {
            partial_sums.push(self.add(&partial_sums[partial_sums.len() - 1], &conjugate));
        }
        let candidates = std::iter::once(self.one()).chain(std::iter::repeat_with(|| self.random(&mut rng)));
        partial_sums.pop().filter(|trace| self.is_zero(trace))?;
        candidates.map(conjugates).find_map(|theta| {
            let trace = theta.iter().fold(self.zero(), |sum, term| self.add(&sum, term));
            self.try_div(&self.dot(partial_sums.iter().zip(&theta)), &trace)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::field;

    #[test]
    fn roots_and_preimages_meet_their_equations() {
        let mut rng = fastrand::Rng::with_seed(1);
        for degree in [1, 2, 5, 8, 70] {
            let mut k = field(2, degree);
            for _ in 0..4 {
                let (small, a) = (k.clone(), k.random(&mut rng));
                let map = LabelledSpan::on_field(&|t| small.add(&small.square(t), t), &small);
                let root = k.adjoin_artin_schreier_root(&a).unwrap();
                assert_eq!(k.add(&k.square(&root), &root), a);
                assert_eq!((map.preimage(&a).is_some(), &map.kernel[..]), (k == small, &[k.one()][..]));
            }
        }
    }
}
