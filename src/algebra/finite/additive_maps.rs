//! Linear algebra over GF(2) on the elements of a field of characteristic 2.

use super::element::GfElem;
use super::gf::Gf;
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

    /// To GF(2).
    fn has_trace_one(&self, a: &GfElem) -> bool {
        let level = self.level_of([a]);
        let trace = (1..level.degree()).fold(a.clone(), |sum, _| self.add(&self.square(&sum), a));
        (self.degree() / level.degree()) % 2 == 1 && !self.is_zero(&trace)
    }

    /// An element for which t² + t + c has no root. Half of all are such.
    pub fn of_trace_one(&self) -> GfElem {
        let mut rng = fastrand::Rng::with_seed(0);
        let mut candidates = std::iter::once(self.one()).chain(std::iter::repeat_with(|| self.random(&mut rng)));
        candidates.find(|c| self.has_trace_one(c)).expect("the candidates have no end")
    }

    /// A root of t² + t = a, in this field or in its quadratic extension, which it then becomes.
    ///
    /// For δ of trace 1, the root is Σ_{i<j} a^(2ⁱ)·δ^(2ʲ) (Lang, *Algebra*, VI.6.3).
    pub fn adjoin_artin_schreier_root(&mut self, a: &GfElem) -> Result<GfElem> {
        if self.is_zero(a) {
            return Ok(self.zero());
        }
        let holds_a = |small: &&Self| small.degree() >= self.level_of([a]).degree();
        let Some(k) = self.levels().filter(holds_a).filter(|small| !small.has_trace_one(a)).last() else {
            return self.adjoin_irreducible(Poly::new(vec![a.clone(), self.one(), self.one()], self));
        };
        let (mut root, mut partial_trace, mut delta) = (k.zero(), k.zero(), k.of_trace_one());
        for _ in 1..k.degree() {
            (partial_trace, delta) = (k.add(&k.square(&partial_trace), a), k.square(&delta));
            root = k.add(&root, &k.mul(&partial_trace, &delta));
        }
        Ok(root)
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
