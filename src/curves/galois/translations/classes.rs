//! Isomorphisms and twists over the given field, in the notation of `group.rs`.
//!
//! The map x ↦ αx + β takes g(L) to g′(L′) when L′(αx) = αʳ·L(x) for the degree r of L, and when g′(αʳ·u + b) is a
//! multiple of g(u) for b = L′(β). The first leaves finitely many α. As g′ has no translations, each has one b at most.

use super::group::Translations;
use crate::algebra::finite::radicals::solutions;
use crate::algebra::integer::gcd;
use crate::algebra::{FiniteField, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::curves::galois::draws::Draws;
use crate::curves::search::covariant::{scaling, shifts};

impl Translations {
    /// One rational matrix to the target, if there is any.
    pub fn matrix_towards(&self, target: &Self) -> Option<Mobius<Gf>> {
        let k = &self.k;
        let equation = scaling(&self.additive, &target.additive, k)?;
        let with_shift = |alpha: GfElem| {
            let b = shifts([&self.outer, &target.outer], &k.pow(&alpha, self.additive.degree() as u64), k);
            let (_, beta) = target.rational_roots(&(b.degree() == 1).then(|| b.root_of_linear(k))?);
            Some(Mobius([alpha, beta?, k.zero(), k.one()]))
        };
        let alphas = (self.outer.degree() == target.outer.degree()).then(|| solutions(k, &equation))?;
        Some(target.frame.compose(&alphas.into_iter().find_map(with_shift)?, k).compose(&self.frame.inverse(k), k))
    }

    /// The number of rotations whose ζ is rational, and the number of translations.
    pub fn sizes(&self) -> [usize; 2] {
        [gcd(self.rotations, (self.k.order() - 1u8) % self.rotations), self.additive.degree()]
    }

    /// Forms among which every twist comes up, up to a constant factor. With the centre at 0, they come from
    /// x ↦ λx + β, where λⁿ = t and L(β)/λ = b are rational.
    pub fn twisted_forms(&self) -> impl Iterator<Item = Form<Gf>> {
        let (k, mut draws) = (&self.k, Draws::new());
        let centred = self.outer.composed(&Poly::linear(&k.neg(&self.centre), k), k);
        std::iter::repeat_with(move || {
            let [t, b] = draws.scaling_and_shift(self.rotations, k);
            let [outer, inner] = [&centred, &self.additive].map(|f| f.twisted(self.rotations, &t, k));
            Form::new(outer.composed(&inner.add(&Poly::constant(b, k), k), k).monic(k), self.degree)
        })
    }
}
