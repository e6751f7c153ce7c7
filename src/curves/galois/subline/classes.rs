//! Isomorphisms and twists over the given field. The matrices N of `group.rs` classify the forms, up to similarity and
//! factors in GF(s).

use super::group::SubfieldLine;
use crate::algebra::finite::radicals::sqrt;
use crate::algebra::{Field, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::curves::galois::draws::Draws;

impl SubfieldLine {
    /// One rational matrix to the target, if there is any.
    pub fn matrix_towards(&self, target: &Self) -> Option<Mobius<Gf>> {
        let k = &self.k;
        let [own, theirs] = [&self.norm, &target.norm];
        let square = k.div(&theirs.determinant(k), &own.determinant(k));
        let c = k.try_div(&theirs.trace(k), &own.trace(k)).or_else(|| sqrt(k, &square))?;
        let has_one_polynomial = k.square(&c) == square && k.mul(&c, &own.trace(k)) == theirs.trace(k);
        let are_similar = has_one_polynomial && own.is_identity(k) == theirs.is_identity(k);
        (are_similar && k.pow(&c, self.s() as u64) == c).then(|| self.transporters(target, &c).next())?
    }

    /// Whether the rational matrices are all of PGL₂(s).
    pub fn has_all_of_its_subfield(&self) -> bool {
        self.norm.is_identity(&self.k)
    }

    /// In that case, one of them outside PSL₂(s). There trace²/det is no square in GF(s), unless it is 0.
    pub fn outside_the_special_group(&self) -> Mobius<Gf> {
        let k = &self.k;
        let is_outside = |m: &Mobius<Gf>| {
            k.pow(&k.div(&k.square(&m.trace(k)), &m.determinant(k)), self.s() as u64 / 2) == k.integer(-1)
        };
        self.transporters(self, &k.one()).find(is_outside).expect("the matrices have no end")
    }

    /// Forms among which every twist comes up, up to a constant factor. Unless N is a scalar, some rational point is no
    /// root. With that at infinity, a translation leaves xʳ⁺¹ + b·xʳ + c.
    pub fn twisted_forms(&self) -> impl Iterator<Item = Form<Gf>> {
        let (k, r, mut draws) = (&self.k, self.form.degree - 1, Draws::new());
        let with_terms = move |terms: [(GfElem, usize); 3]| {
            Form::new(terms.into_iter().fold(Poly::zero(), |sum, (c, i)| sum.add(&Poly::monomial(c, i, k), k)), r + 1)
        };
        let standard = [0, 1].map(|c| with_terms([(k.one(), r), (k.integer(-1), 1), (k.natural(c), 0)]));
        let others = std::iter::repeat_with(move || match draws.rng.bool() {
            true => with_terms([(k.one(), r), (draws.unit(k), 1), (k.zero(), 0)]),
            false => with_terms([(k.one(), r + 1), (draws.element(k), r), (draws.unit(k), 0)]),
        });
        standard.into_iter().chain(others)
    }
}
