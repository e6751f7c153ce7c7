//! The completion at a prime that stays prime in a number field. It is one Galois ring.

use super::completion::Recognition;
use super::galois_ring::{Bounded, GaloisRing, Reduction};
use super::{Number, NumberField, NumberPoly, Place, Primes, Residues};
use crate::algebra::{Field, Poly, Ring};

/// If any prime is inert, at least one in d is, for the degree d. So many times d are tried.
const ROUNDS: usize = 4;

pub struct InertCompletion {
    ring: GaloisRing,
    k: NumberField,
    /// The m′(A) of [`Completion`](super::Completion), which makes the coordinates of an algebraic integer integers.
    different: Poly<Residues>,
    inverse_different: Number,
    bounded: Bounded,
}

impl InertCompletion {
    /// For the algebraic integers of this size, with the monic factors of an integral f there, up to the degree `largest`
    /// and least degree first. `None` if no prime is found that is inert, and keeps f separable.
    pub fn with_factors(
        f: &NumberPoly,
        size: usize,
        largest: usize,
        k: &NumberField,
    ) -> Option<(Self, Vec<Poly<GaloisRing>>)> {
        let with_reduction = |place: Place| {
            let modulus = place.separable(&k.modulus()).filter(|modulus| modulus.is_irreducible(place.word()))?;
            Some((place.p, Reduction::new(f, &modulus, &place)?))
        };
        let (p, reduced) =
            Primes::SMALL.fields().take(ROUNDS * k.degree()).map(Place::of_rationals).find_map(with_reduction)?;
        let bounded = Bounded::new(p, size, k);
        let ring = GaloisRing { modulus: bounded.modulus.clone(), residues: bounded.residues.clone() };
        let factors = reduced.poly.irreducible_factors(&reduced.field).take_while(|g| g.degree() <= largest);
        let (factors, exact) =
            (reduced.lift(&Vec::from_iter(factors), f, &ring), k.mul(&bounded.scale, &bounded.slope));
        let different = ring.residues.polynomial_in_generator(&exact)?;
        Some((Self { ring, k: k.clone(), different, inverse_different: k.inv(&exact), bounded }, factors))
    }
}

impl Recognition for InertCompletion {
    type Ring = GaloisRing;

    fn ring(&self) -> &GaloisRing {
        &self.ring
    }

    fn embed(&self, x: &Number) -> Option<Poly<Residues>> {
        self.ring.residues.polynomial_in_generator(x)
    }

    fn fingerprint(&self, x: &Poly<Residues>) -> u64 {
        self.ring.residues.fingerprint(&self.ring.mul(x, &self.different))
    }

    fn recognise(&self, x: &Poly<Residues>) -> Option<Number> {
        Some(self.k.mul(&self.bounded.number(&self.ring.mul(x, &self.different))?, &self.inverse_different))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::cyclotomic_polynomial;
    use crate::testing::*;

    #[test]
    fn a_factor_comes_back_from_its_digits() {
        let (q, rng) = (&NumberField::rationals(), &mut fastrand::Rng::with_seed(1));
        let k = &NumberField::new(&cyclotomic_polynomial(19).with_roots_scaled(&q.inv(&q.integer(2)), q));
        let root = random_number(k, 20, rng);
        let root = k.mul(&root, &k.clearing([&root]));
        let parts =
            [Poly::linear(&root, k), integer_polynomial(&[-7, 0, 1], k), integer_polynomial(&[4, 0, -48, 0, 1], k)];
        let f = parts.iter().fold(Poly::one(k), |f, g| f.mul(g, k));
        let (completion, local) = InertCompletion::with_factors(&f, k.size(&root), 7, k).unwrap();
        let ring = completion.ring();
        assert_eq!(local.iter().fold(Poly::one(ring), |f, g| f.mul(g, ring)), completion.polynomial(&f).unwrap());
        assert!(local.iter().any(|g| completion.recognise(&g.coefficient(0, ring)) == Some(root.negated())));
        assert_eq!(k.factors(&f, 7), parts);
        assert!(InertCompletion::with_factors(&parts[1], 1, 2, &number_fields()[3]).is_none());
    }
}
