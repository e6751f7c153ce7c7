//! The completion at a prime that stays prime in a number field. There a number shows its coordinates, with no lattice to reduce
//! (Weinberger and Rothschild, *Factoring polynomials over algebraic number fields*, ACM Trans. Math. Software 2, 1976).

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::completion::Recognition;
use super::residues::{MARGIN_BITS, lift_factor};
use super::sizes::bits_of;
use super::{Number, NumberField, NumberPoly, Place, Primes, Residues};
use crate::algebra::{Coordinates, Field, Gf, GfElem, Poly, Ring};

/// If any prime is inert, at least one in d is, for the degree d. So many times d are tried.
const ROUNDS: usize = 4;

/// (Z/pⁿ)\[a]/(m), for an m that is irreducible modulo p.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GaloisRing {
    residues: Residues,
    modulus: Poly<Residues>,
}

impl Ring for GaloisRing {
    type Elem = Poly<Residues>;

    fn small_characteristic(&self) -> usize {
        usize::MAX
    }

    fn zero(&self) -> Self::Elem {
        Poly::zero()
    }

    fn one(&self) -> Self::Elem {
        Poly::one(&self.residues)
    }

    fn natural(&self, n: u64) -> Self::Elem {
        Poly::constant(self.residues.natural(n), &self.residues)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a.add(b, &self.residues)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a.sub(b, &self.residues)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a.mul_mod(b, &self.modulus, &self.residues)
    }

    /// By Lagrange's theorem on the units.
    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        let q = UBig::from(self.residues.p).pow(self.modulus.degree());
        let inverse = self.pow_big(b, &((&q - 1u8) * q.pow(self.residues.digits - 1) - 1u8));
        (self.mul(b, &inverse) == self.one()).then(|| self.mul(a, &inverse))
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem {
        let k = &self.residues;
        pairs.fold(Poly::zero(), |sum, (a, b)| sum.add(&a.mul(b, k), k)).rem(&self.modulus, k)
    }
}

pub struct InertCompletion {
    ring: GaloisRing,
    k: NumberField,
    /// The m′(A) of [`Completion`](super::Completion), which makes the coordinates of an algebraic integer integers.
    different: Poly<Residues>,
    inverse_different: Number,
    coordinate_bits: usize,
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
        let with_reduction = |prime: Gf| {
            let place = Place::of_rationals(prime.clone());
            let modulus = place.separable(&k.modulus()).filter(|modulus| modulus.is_irreducible(place.word()))?;
            let l = prime.extended(Poly::of_words(&modulus, &prime));
            let residue =
                |c| Some(l.with_coordinates(Poly::of_words(&place.polynomial_in_generator(c)?, &prime).coefficients()));
            let reduced = Poly::new(f.coefficients().iter().map(residue).collect::<Option<_>>()?, &l);
            (reduced.radical(&l).degree() == f.degree()).then_some((place.p, l, reduced))
        };
        let (p, l, reduced) = Primes::SMALL.fields().take(ROUNDS * k.degree()).find_map(with_reduction)?;

        let scale = k.generator_scale().pow(k.degree() - 1);
        let coordinate_bits = k.coordinate_bits(size) + scale.bit_len();
        let bits = coordinate_bits + 2 * bits_of(k.degree()) + MARGIN_BITS;
        let residues = Residues::new(p, bits.div_ceil(p.ilog2() as usize));
        let different = k.mul(&Number::integer(scale), &k.modulus().derivative(k).evaluate(&k.generator(), k));
        let completion = Self {
            different: residues.polynomial_in_generator(&different)?,
            ring: GaloisRing {
                modulus: residues.polynomial_in_generator(&Number::from_coordinates(k.modulus().coefficients()))?,
                residues,
            },
            k: k.clone(),
            inverse_different: k.inv(&different),
            coordinate_bits,
        };

        let (ring, image) = (&completion.ring, completion.polynomial(f)?);
        let rung = |residues: Residues| {
            let cut = |c: &Poly<Residues>| c.map(&residues, |c| residues.cut(c));
            let coarse = GaloisRing { modulus: cut(&ring.modulus), residues: residues.clone() };
            (image.map(&coarse, cut), coarse)
        };
        let rungs: Vec<_> = ring.residues.ladder().into_iter().map(rung).collect();
        let raised = |g: &Poly<Gf>| g.map(ring, |c: &GfElem| Poly::new(l.residues(c), &ring.residues));
        let lift = |g: Poly<Gf>| lift_factor([&g, &reduced.quotient(&g, &l).inverse_mod(&g, &l)].map(raised), &rungs);
        let factors = reduced.irreducible_factors(&l).take_while(|g| g.degree() <= largest).map(lift).collect();
        Some((completion, factors))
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
        let product = self.ring.mul(x, &self.different);
        let coordinates: Vec<IBig> = product.coefficients().iter().map(|c| self.ring.residues.centred(c)).collect();
        let is_small = coordinates.iter().all(|c| c.unsigned_abs().bit_len() <= self.coordinate_bits);
        is_small.then(|| self.k.mul(&Number::new(coordinates, UBig::ONE), &self.inverse_different))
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
