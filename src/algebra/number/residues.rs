//! The integers modulo a power of p, and Hensel's lifting to them.

use std::sync::Arc;

use dashu_int::ops::{DivRem, ExtendedGcd, RemEuclid};
use dashu_int::{IBig, UBig};

use super::Place;
use crate::algebra::prime::Word;
use crate::algebra::{Field, Poly};
use crate::stop;

/// Z/pⁿ. It is no field, but serves as one for code that divides by units only.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Residues {
    pub p: u64,
    pub digits: usize,
    pub modulus: Arc<UBig>,
}

impl Residues {
    pub fn new(p: u64, digits: usize) -> Self {
        Self { p, digits, modulus: Arc::new(UBig::from(p).pow(digits)) }
    }

    pub fn of_integer(&self, n: &IBig) -> UBig {
        n.rem_euclid(IBig::from((*self.modulus).clone()))
    }

    fn cut(&self, n: &UBig) -> UBig {
        n % &*self.modulus
    }

    /// The rings that Newton's iteration passes through after GF(p), each at most twice as precise as the last.
    fn ladder(&self) -> Vec<Self> {
        let halves = std::iter::successors(Some(self.digits), |digits| Some(digits.div_ceil(2)));
        let mut rings: Vec<_> =
            halves.take_while(|digits| *digits > 1).map(|digits| Self::new(self.p, digits)).collect();
        rings.reverse();
        rings
    }

    /// The monic factors of f that reduce to the given ones. f must be separable modulo p.
    ///
    /// With f = q·g + r and s·q ≡ 1 modulo g, the next g is g + (s·r mod g), and the next s is s·(2 − s·q).
    pub fn lift_factors(&self, f: &Poly<Self>, factors: &[Poly<Word>], place: &Place) -> Vec<Poly<Self>> {
        let word = place.word();
        let reduced = f.map(word, |c| word.natural(c % self.p));
        let rungs: Vec<_> = self.ladder().into_iter().map(|ring| (f.map(&ring, |c| ring.cut(c)), ring)).collect();
        let lift = |factor: &Poly<Word>| {
            let inverse = reduced.quotient(factor, word).inverse_mod(factor, word);
            let [mut g, mut s] = [factor, &inverse].map(|part| part.map(self, |c| place.residue(*c).into()));
            for (f, ring) in &rungs {
                let (q, r) = f.div_rem(&g, ring);
                let correction =
                    Poly::constant(ring.natural(2), ring).sub(&s.mul_mod(&q.rem(&g, ring), &g, ring), ring);
                s = s.mul_mod(&correction, &g, ring);
                g = g.add(&s.mul_mod(&r, &g, ring), ring);
            }
            g
        };
        factors.iter().map(lift).collect()
    }

    /// The roots of f that reduce to the given ones.
    pub fn lift_roots(&self, f: &Poly<Self>, roots: &[u64], place: &Place) -> Vec<UBig> {
        let factors: Vec<_> = roots.iter().map(|root| Poly::linear(root, place.word())).collect();
        self.lift_factors(f, &factors, place).iter().map(|factor| self.neg(&factor.coefficient(0, self))).collect()
    }

    /// The x with xⁿ = `power` that reduces to `start`, which is not zero. Newton's iteration for its
    /// inverse r needs no division: r ↦ r + r·(1 − power·rⁿ)/n.
    pub fn lift_radical(&self, power: &UBig, n: u64, start: u64, place: &Place) -> UBig {
        let mut inverse = UBig::from(place.residue(place.word().inv(&start)));
        for ring in self.ladder() {
            let defect = ring.sub(&ring.one(), &ring.mul(&ring.cut(power), &ring.pow(&inverse, n)));
            inverse = ring.add(&inverse, &ring.div(&ring.mul(&inverse, &defect), &n.into()));
        }
        self.mul(power, &self.pow(&inverse, n - 1))
    }
}

impl Field for Residues {
    type Elem = UBig;

    fn small_characteristic(&self) -> usize {
        usize::MAX
    }

    fn zero(&self) -> UBig {
        UBig::ZERO
    }

    fn one(&self) -> UBig {
        UBig::ONE
    }

    fn natural(&self, n: u64) -> UBig {
        self.cut(&n.into())
    }

    fn is_zero(&self, a: &UBig) -> bool {
        a.is_zero()
    }

    #[inline(never)]
    fn add(&self, a: &UBig, b: &UBig) -> UBig {
        self.cut(&(a + b))
    }

    #[inline(never)]
    fn sub(&self, a: &UBig, b: &UBig) -> UBig {
        self.cut(&(a + &*self.modulus - b))
    }

    #[inline(never)]
    fn mul(&self, a: &UBig, b: &UBig) -> UBig {
        stop::check();
        self.cut(&(a * b))
    }

    /// One step of Euclid's algorithm first, which leaves little to do for a small a.
    #[inline(never)]
    fn inv(&self, a: &UBig) -> UBig {
        assert!(a % self.p != 0, "only a unit has an inverse");
        let (quotient, remainder) = (&*self.modulus).div_rem(a);
        let (_, s, t) = a.gcd_ext(&remainder);
        self.of_integer(&(s - t * quotient))
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a UBig, &'a UBig)>) -> UBig {
        self.cut(&pairs.map(|(a, b)| a * b).sum())
    }
}
