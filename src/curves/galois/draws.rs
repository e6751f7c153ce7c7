//! Seeded elements for the parameters of twists.

use crate::algebra::integer::{draw_below, gcd};
use crate::algebra::{Field, FiniteField, Gf, GfElem, Ring};

/// Every element comes up again and again, but the short ones come first. So twists get short equations.
pub struct Draws {
    pub rng: fastrand::Rng,
    count: usize,
}

impl Draws {
    pub fn new() -> Self {
        Self { rng: fastrand::Rng::with_seed(0), count: 0 }
    }

    pub fn element(&mut self, k: &Gf) -> GfElem {
        const SHORT_DRAWS: usize = 256;
        self.count += 1;
        let short = (self.count < SHORT_DRAWS).then(|| k.small_element(draw_below(2 + self.count, &mut self.rng)));
        short.flatten().unwrap_or_else(|| k.random(&mut self.rng))
    }

    pub fn unit(&mut self, k: &Gf) -> GfElem {
        std::iter::repeat_with(|| self.element(k)).find(|x| !k.is_zero(x)).expect("the draws have no end")
    }

    /// For the twists by x ↦ λx + β, where λⁿ = t and β solves an equation with the constant b. Those with many
    /// automorphisms are few, and have t = 1 or b = 0, so these are favoured. If every t is an n-th power, it is 1.
    pub fn scaling_and_shift(&mut self, n: usize, k: &Gf) -> [GfElem; 2] {
        let are_all_powers = gcd(n, (k.order() - 1u8) % n) == 1;
        let scaling = if are_all_powers || self.rng.u32(..4) == 0 { k.one() } else { self.unit(k) };
        [scaling, if self.rng.u32(..4) == 0 { k.zero() } else { self.element(k) }]
    }
}
