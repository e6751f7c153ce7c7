//! The integers modulo a power of p, and Hensel's lifting to them (von zur Gathen and Gerhard, *Modern Computer
//! Algebra*, sections 9.4 and 15.4).

use std::sync::Arc;

use dashu_int::ops::{DivRem, ExtendedGcd, RemEuclid};
use dashu_int::{IBig, UBig};

use super::{Number, Place};
use crate::algebra::prime::Word;
use crate::algebra::{Poly, Ring};
use crate::stop;

/// What is sought modulo pⁿ is below 2⁻⁶⁴ times that, so few other numbers pass for it.
pub(super) const MARGIN_BITS: usize = 64;

/// The ring Z/pⁿ.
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

    /// The representative of least absolute value.
    pub fn centred(&self, a: &UBig) -> IBig {
        if *a > &*self.modulus >> 1 { IBig::from(a.clone()) - &*self.modulus } else { a.clone().into() }
    }

    /// The coordinates of x, as a polynomial; `None` if p divides the denominator.
    pub fn polynomial_in_generator(&self, x: &Number) -> Option<Poly<Self>> {
        let scale = self.try_div(&self.one(), x.denominator())?;
        Some(Poly::new(x.numerators().iter().map(|n| self.mul(&self.of_integer(n), &scale)).collect(), self))
    }

    /// The first 64 bits of a/pⁿ.
    pub fn leading_bits(&self, a: UBig) -> u64 {
        u64::try_from((a << MARGIN_BITS) / &*self.modulus).expect("a fraction is below 1")
    }

    /// Those of Σ (j + 1)·cⱼ. It is additive up to an error of 1, and about 0 if all coefficients cⱼ are small.
    pub fn fingerprint(&self, f: &Poly<Self>) -> u64 {
        self.leading_bits(f.mul(&Poly::x(self), self).derivative(self).evaluate(&self.one(), self))
    }

    /// One step of Euclid's algorithm first, which leaves little to do for a small a.
    #[inline(never)]
    pub fn inverse_of_unit(&self, a: &UBig) -> UBig {
        assert!(a % self.p != 0, "only a unit has an inverse");
        let (quotient, remainder) = (&*self.modulus).div_rem(a);
        let (_, s, t) = a.gcd_ext(&remainder);
        self.of_integer(&(s - t * quotient))
    }

    pub(super) fn cut(&self, n: &UBig) -> UBig {
        n % &*self.modulus
    }

    /// The rings that Newton's iteration passes through after GF(p), each at most twice as precise as the last.
    pub(super) fn ladder(&self) -> Vec<Self> {
        let halves = std::iter::successors(Some(self.digits), |digits| Some(digits.div_ceil(2)));
        let mut rings: Vec<_> =
            halves.take_while(|digits| *digits > 1).map(|digits| Self::new(self.p, digits)).collect();
        rings.reverse();
        rings
    }

    /// The monic factors of f that reduce to the given ones. f must be separable modulo p.
    pub fn lift_factors(&self, f: &Poly<Self>, factors: &[Poly<Word>], place: &Place) -> Vec<Poly<Self>> {
        let word = place.word();
        let reduced = f.map(word, |c| word.natural(c % self.p));
        let rungs: Vec<_> = self.ladder().into_iter().map(|ring| (f.map(&ring, |c| ring.cut(c)), ring)).collect();
        let lift = |factor: &Poly<Word>| {
            let inverse = reduced.quotient(factor, word).inverse_mod(factor, word);
            lift_factor([factor, &inverse].map(|part| part.map(self, |c| place.residue(*c).into())), &rungs)
        };
        factors.iter().map(lift).collect()
    }

    /// Horner's rule in a power of x, which saves most of the reductions.
    fn value(&self, coefficients: &[UBig], x: &UBig) -> UBig {
        let step = coefficients.len().isqrt().max(1);
        let powers: Vec<_> = self.powers(x).take(step + 1).collect();
        let block = |value: UBig, block: &[UBig]| self.dot(block.iter().zip(&powers).chain([(&value, &powers[step])]));
        coefficients.chunks(step).rev().fold(UBig::ZERO, block)
    }

    /// The simple roots of f that reduce to the given ones. Newton's step x ↦ x − s·f(x) doubles the digits of x,
    /// and needs s = 1/f′(x) only to those that x had.
    pub fn lift_roots(&self, f: &Poly<Self>, roots: &[u64], place: &Place) -> Vec<UBig> {
        let cut = |f: &Poly<Self>, ring: &Self| f.coefficients().iter().map(|c| ring.cut(c)).collect::<Vec<_>>();
        let (mut coarse, slope) = (Self::new(self.p, 1), f.derivative(self));
        let start = |root: &u64| {
            let x = UBig::from(place.residue(*root));
            (coarse.inverse_of_unit(&coarse.value(&cut(&slope, &coarse), &x)), x)
        };
        let mut pairs: Vec<_> = roots.iter().map(start).collect();
        for fine in self.ladder() {
            let (f, slope) = (cut(f, &fine), cut(&slope, &coarse));
            for (s, x) in &mut pairs {
                *s = coarse.mul(s, &coarse.sub(&coarse.natural(2), &coarse.mul(s, &coarse.value(&slope, x))));
                *x = fine.sub(x, &fine.mul(s, &fine.value(&f, x)));
            }
            coarse = fine;
        }
        pairs.into_iter().map(|(_, x)| x).collect()
    }

    /// The r with rⁿ·`power` = 1 that reduces to `start`. Newton's step needs no division: r ↦ r + r·(1 − power·rⁿ)/n.
    pub fn lift_inverse_radical(&self, power: &UBig, n: u64, start: u64, place: &Place) -> UBig {
        self.ladder().iter().fold(place.residue(start).into(), |r, ring| {
            let defect = ring.sub(&ring.one(), &ring.mul(&ring.cut(power), &ring.pow(&r, n)));
            ring.add(&r, &ring.div_by_small(ring.mul(&r, &defect), n))
        })
    }

    /// The n-th root of unity that reduces to `start`.
    pub fn lift_root_of_unity(&self, n: u64, start: u64, place: &Place) -> UBig {
        self.lift_inverse_radical(&UBig::ONE, n, start, place)
    }

    /// For n prime to p. One of a, a + pᵈ, a + 2pᵈ, … is a multiple of n.
    fn div_by_small(&self, a: UBig, n: u64) -> UBig {
        let (rest, step) = (&a % n, &*self.modulus % n);
        let times = (0..n).find(|times| (rest + times * step) % n == 0).expect("n is a unit");
        (a + &*self.modulus * times) / n
    }
}

/// Lifts a monic factor g of f through ever more precise rings, each with its f. With f = q·g + r, it starts from an s
/// with s·q ≡ 1 modulo g. The next s is s·(2 − s·q), and the next g is g + (s·r mod g).
pub(super) fn lift_factor<R: Ring>([mut g, mut s]: [Poly<R>; 2], rungs: &[(Poly<R>, R)]) -> Poly<R> {
    for (f, ring) in rungs {
        let (q, r) = f.div_rem(&g, ring);
        let correction = Poly::constant(ring.natural(2), ring).sub(&s.mul_mod(&q.rem(&g, ring), &g, ring), ring);
        s = s.mul_mod(&correction, &g, ring);
        g = g.add(&s.mul_mod(&r, &g, ring), ring);
    }
    g
}

impl Ring for Residues {
    type Elem = UBig;

    fn small_characteristic(&self) -> usize {
        usize::MAX
    }

    fn natural(&self, n: u64) -> UBig {
        self.cut(&n.into())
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

    fn try_div(&self, a: &UBig, b: &UBig) -> Option<UBig> {
        (b % self.p != 0).then(|| self.mul(a, &self.inverse_of_unit(b)))
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a UBig, &'a UBig)>) -> UBig {
        self.cut(&pairs.map(|(a, b)| a * b).sum())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::NumberField;

    /// A lift is unique. So what is reduced modulo p and lifted again must come back.
    #[test]
    fn factors_roots_and_radicals_come_back_from_their_reductions() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let place = &NumberField::rationals().places().next().unwrap();
        for digits in [1, 2, 3, 7, 20] {
            let (ring, word) = (&Residues::new(place.p, digits), place.word());
            let mut random = || (0..digits).fold(UBig::ZERO, |n, _| n * place.p + rng.u64(1..place.p));
            let reduced = |x: &UBig| word.natural(x % place.p);
            let factors = [1, 2, 4].map(|n| Poly::power_minus(n, (0..n).map(|_| random()).collect(), ring));
            let f = factors.iter().fold(Poly::constant(random(), ring), |product, factor| product.mul(factor, ring));
            assert_eq!(
                ring.lift_factors(&f, &factors.each_ref().map(|factor| factor.map(word, reduced)), place),
                factors
            );

            let root = ring.neg(&factors[0].coefficient(0, ring));
            assert_eq!(ring.lift_roots(&f, &[reduced(&root)], place), std::slice::from_ref(&root));
            let power = ring.inverse_of_unit(&ring.pow(&root, 12));
            assert_eq!(ring.lift_inverse_radical(&power, 12, reduced(&root), place), root);
        }
    }
}
