//! A number field at a prime ideal of any degree, where a number shows its coordinates with no lattice to reduce (Weinberger and
//! Rothschild, *Factoring polynomials over algebraic number fields*, ACM Trans. Math. Software 2, 1976).

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::residues::{MARGIN_BITS, lift_factor};
use super::sizes::bits_of;
use super::{Number, NumberField, NumberPoly, Place, Residues};
use crate::algebra::poly::is_separable;
use crate::algebra::prime::Word;
use crate::algebra::{Coordinates, Gf, GfElem, Poly, Ring};

/// (Z/pⁿ)\[a]/(m), for an m that is irreducible modulo p.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GaloisRing {
    pub residues: Residues,
    pub modulus: Poly<Residues>,
}

impl Ring for GaloisRing {
    type Elem = Poly<Residues>;

    fn small_characteristic(&self) -> usize {
        usize::MAX
    }

    fn natural(&self, n: u64) -> Self::Elem {
        Poly::constant(self.residues.natural(n), &self.residues)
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

/// A polynomial over a number field, modulo p and an irreducible factor of the modulus.
pub struct Reduction {
    pub field: Gf,
    pub poly: Poly<Gf>,
}

impl Reduction {
    /// `None` unless it keeps its degree and is separable.
    pub fn new(f: &NumberPoly, factor: &Poly<Word>, place: &Place) -> Option<Self> {
        let over_prime = |g: &Poly<Word>| Poly::of_words(g, &place.field);
        let field = if factor.degree() == 1 { place.field.clone() } else { place.field.extended(over_prime(factor)) };
        let residue = |c| Some(over_prime(&place.polynomial_in_generator(c)?.rem(factor, place.word())));
        let residues = f.coefficients().iter().map(|c| Some(field.with_coordinates(residue(c)?.coefficients())));
        let poly = Poly::new(residues.collect::<Option<_>>()?, &field);
        (poly.degree() == f.degree() && is_separable(poly.coefficients(), &field)).then_some(Self { field, poly })
    }

    /// The monic factors of f that reduce to the given ones, over the ring above this field.
    pub fn lift(&self, factors: &[Poly<Gf>], f: &NumberPoly, ring: &GaloisRing) -> Vec<Poly<GaloisRing>> {
        let (l, finest) = (&self.field, &ring.residues);
        let image = f.map(ring, |c| finest.polynomial_in_generator(c).expect("it reduces").rem(&ring.modulus, finest));
        let rung = |residues: Residues| {
            let cut = |c: &Poly<Residues>| c.map(&residues, |c| residues.cut(c));
            let coarse = GaloisRing { modulus: cut(&ring.modulus), residues: residues.clone() };
            (image.map(&coarse, cut), coarse)
        };
        let rungs: Vec<_> = finest.ladder().into_iter().map(rung).collect();
        let raised = |g: &Poly<Gf>| g.map(ring, |c: &GfElem| Poly::new(l.residues(c), finest));
        factors
            .iter()
            .map(|g| lift_factor([g, &self.poly.quotient(g, l).inverse_mod(g, l)].map(raised), &rungs))
            .collect()
    }
}

/// Enough digits to read off the algebraic integers γ of a bounded size. With the integral generator s·a, the coordinates of
/// sᵈ⁻¹·m′(a)·γ are integers.
pub struct Bounded {
    pub residues: Residues,
    /// m.
    pub modulus: Poly<Residues>,
    /// sᵈ⁻¹ and m′(a).
    pub scale: Number,
    pub slope: Number,
    coordinate_bits: usize,
}

impl Bounded {
    pub fn new(p: u64, size: usize, k: &NumberField) -> Self {
        let scale = k.generator_scale().pow(k.degree() - 1);
        let coordinate_bits = k.coordinate_bits(size) + scale.bit_len();
        let bits = coordinate_bits + 2 * bits_of(k.degree()) + MARGIN_BITS;
        let residues = Residues::new(p, bits.div_ceil(p.ilog2() as usize));
        let [modulus, slope] =
            [k.modulus(), k.modulus().derivative(k)].map(|f| Number::from_coordinates(f.coefficients()));
        let modulus = residues.polynomial_in_generator(&modulus).expect("the prime reduces the modulus");
        Self { residues, modulus, scale: Number::integer(scale), slope, coordinate_bits }
    }

    /// The number with these digits in its coordinates, if they are within the bound.
    pub fn number(&self, digits: &Poly<Residues>) -> Option<Number> {
        let coordinates: Vec<IBig> = digits.coefficients().iter().map(|c| self.residues.centred(c)).collect();
        let is_small = coordinates.iter().all(|c| c.unsigned_abs().bit_len() <= self.coordinate_bits);
        is_small.then(|| Number::new(coordinates, UBig::ONE))
    }
}
