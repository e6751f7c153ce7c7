//! One divisor of an integer, by Lenstra's method of elliptic curves.
//!
//! # Algorithm
//!
//! On a curve modulo n, a multiple of a point is zero modulo a prime p of n once the multiplier holds the order of the point there.
//! Its Z then shares p with n. Stage one multiplies by all prime powers up to a bound, and stage two allows for one larger prime.
//! The curves are By² = x³ + Ax² + x with Suyama's parameters, whose orders are multiples of 12, and a point is its (X : Z).
//! See Montgomery, *Speeding the Pollard and elliptic curve methods of factorization*, Math. Comp. 48 (1987), section 10.3.1.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::ops::Gcd;

use crate::algebra::primality::is_prime;
use crate::stop;

/// Stage two goes to this multiple of the bound. It then costs about as much as stage one.
const SECOND_STAGE: usize = 50;
/// Its giant step. Every prime above 7 is a multiple of this, plus or minus a number that is prime to it.
const WHEEL: usize = 210;

type Point<'a> = [Reduced<'a>; 2];

/// By (A + 2)/4, as a fraction.
struct Curve<'a>([Reduced<'a>; 2]);

/// P + Q, from P − Q.
fn sum<'a>([x, z]: &Point<'a>, [u, w]: &Point<'a>, difference: &Point<'a>) -> Point<'a> {
    let (first, second) = ((x - z) * (u + w), (x + z) * (u - w));
    [&difference[1] * (&first + &second).sqr(), &difference[0] * (first - second).sqr()]
}

impl<'a> Curve<'a> {
    /// With u = σ² − 5 and v = 4σ, the point is (u³ : v³), and (A + 2)/4 = (v − u)³·(3u + v)/(16u³v).
    fn with_point(sigma: usize, ring: &'a ConstDivisor) -> (Self, Point<'a>) {
        let (u, v) = (ring.reduce(sigma).sqr() - ring.reduce(5), ring.reduce(4 * sigma));
        let cube = |x: &Reduced<'a>| x.sqr() * x;
        let fraction = [cube(&(&v - &u)) * (ring.reduce(3) * &u + &v), ring.reduce(16) * cube(&u) * &v];
        (Self(fraction), [cube(&u), cube(&v)])
    }

    fn double(&self, [x, z]: &Point<'a>) -> Point<'a> {
        let ([top, bottom], plus, minus) = (&self.0, (x + z).sqr(), (x - z).sqr());
        let (four_xz, minus) = (&plus - &minus, minus * bottom);
        [plus * &minus, (top * &four_xz + minus) * four_xz]
    }

    /// n·P for n ≥ 1, by the ladder that keeps m·P and (m + 1)·P.
    fn multiple(&self, n: usize, point: &Point<'a>) -> Point<'a> {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..n.ilog2()).rev() {
            let middle = sum(&low, &high, point);
            (low, high) = if n >> bit & 1 == 1 { (middle, self.double(&high)) } else { (self.double(&low), middle) };
        }
        low
    }
}

/// A proper divisor of n, if the curve with this σ ≥ 6 shows one. `None` too once `is_late` says so.
pub fn divisor_by_curve(n: &UBig, sigma: usize, bound: usize, is_late: &dyn Fn() -> bool) -> Option<UBig> {
    let ring = ConstDivisor::new(n.clone());
    let shared = |x: &Reduced<'_>| Some(x.residue().gcd(n)).filter(|common| !common.is_one());
    let proper = |common: UBig| Some(common).filter(|common| common != n);
    let goes_on = |_: &usize| {
        stop::check();
        !is_late()
    };

    // A gcd after each step parts even primes that are so small that every curve finds them all.
    let (curve, mut point) = Curve::with_point(sigma, &ring);
    for l in (2..=bound).filter(|l| is_prime(&(*l).into())).take_while(goes_on) {
        point = curve.multiple(l.pow(bound.ilog(l)), &point);
        if let Some(common) = shared(&point[1]) {
            return proper(common);
        }
    }

    // (m·WHEEL ± j)·P is zero exactly when m·WHEEL·P and j·P have the same X/Z.
    let units = (1..WHEEL / 2).filter(|j| [2, 3, 5, 7].iter().all(|l| j % l != 0));
    let babies = Vec::from_iter(units.map(|j| curve.multiple(j, &point)));
    let step = curve.multiple(WHEEL, &point);
    let (mut giant, mut next) = (step.clone(), curve.double(&step));
    for _ in (1..=SECOND_STAGE * bound / WHEEL).take_while(goes_on) {
        let product = babies.iter().fold(ring.reduce(1), |product, [x, z]| product * (x * &giant[1] - z * &giant[0]));
        if let Some(common) = shared(&product) {
            return proper(common);
        }
        (next, giant) = (sum(&next, &step, &giant), next);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn multiples_compose() {
        let ring = ConstDivisor::new(UBig::from(1_000_003u32));
        let (curve, point) = Curve::with_point(11, &ring);
        for (a, b) in [(2, 3), (5, 8), (13, 210)] {
            let ([x, z], [u, w]) = (curve.multiple(a * b, &point), curve.multiple(a, &curve.multiple(b, &point)));
            assert!(&x * w == u * &z && z != ring.reduce(0));
        }
    }

    /// Modulo p the order is a multiple of 12 and at most (√p + 1)², so it is smooth for this bound.
    #[test]
    fn every_curve_finds_a_saturated() {
        let (p, large) = (UBig::from(10007u32), (UBig::ONE << 127) - 1u8);
        for sigma in 6..30 {
            assert_eq!(divisor_by_curve(&(&p * &large), sigma, 2600, &|| false), Some(p.clone()));
        }
    }
}
