//! The reduced minimal Weierstrass equation of an elliptic curve over Q, by the method of Laska, Kraus and Connell (Cremona,
//! *Algorithms for Modular Elliptic Curves*, section 3.2).

use dashu_int::ops::{BitTest, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::algebra::Number;
use crate::algebra::integer::{Factoring, content, coprime_factors};

pub struct MinimalWeierstrass {
    /// a₁, a₂, a₃, a₄ and a₆.
    pub coefficients: [IBig; 5],
    /// The u for which its c₄ and c₆ are the given ones over u⁴ and u⁶.
    pub scale: Number,
    /// The product of the numbers that may hide a fourth power.
    pub unfactored: Option<UBig>,
}

/// The equation with a₁, a₃ ∈ {0, 1} and a₂ ∈ {−1, 0, 1}, if it is integral.
fn with_invariants([c4, c6]: &[IBig; 2]) -> Option<[IBig; 5]> {
    let exact = |n: IBig, divisor: i16| (&n % divisor == 0).then(|| n / divisor);
    let parity = |n: &IBig| IBig::from(n.rem_euclid(IBig::from(2)));
    let b2 = IBig::from((IBig::from(5) - c6).rem_euclid(IBig::from(12))) - 5u8;
    let b4: IBig = exact(&b2 * &b2 - c4, 24)?;
    let b6 = exact((36u8 * &b4 - &b2 * &b2) * &b2 - c6, 216)?;
    let [a1, a3] = [&b2, &b6].map(parity);
    Some([a1.clone(), exact(b2 - &a1, 4)?, a3.clone(), exact(b4 - a1 * &a3, 2)?, exact(b6 - a3, 4)?])
}

/// From c₄ and c₆.
pub fn minimal_weierstrass(given: [&Number; 2], factoring: &mut Factoring) -> MinimalWeierstrass {
    // After the factor 6, the equation y² = x³ − 27c₄x − 54c₆ is integral.
    let denominator = Number::common_denominator(given) * 6u8;
    let mut invariants = [0, 1].map(|i| given[i].numerator() * (denominator.pow(4 + 2 * i) / given[i].denominator()));
    let mut numerator = UBig::ONE;
    let mut divide_by = |m: &UBig, invariants: &mut [IBig; 2]| {
        let powers = [4, 6].map(|weight| m.pow(weight));
        while invariants.iter().zip(&powers).all(|(c, power)| (c % power).is_zero())
            && let smaller = [0, 1].map(|i| &invariants[i] / &powers[i])
            && (*m > 3u8.into() || with_invariants(&smaller).is_some())
        {
            (*invariants, numerator) = (smaller, &numerator * m);
        }
    };
    coprime_factors(content(&invariants), invariants.iter().filter(|c| !c.is_zero()).map(UnsignedAbs::unsigned_abs), 6)
        .iter()
        .for_each(|m| divide_by(m, &mut invariants));
    // Small primes are done with, and the fourth power of another has more than 48 bits.
    let left = content(&invariants);
    let [primes, unfactored] =
        if left.bit_len() > 48 { factoring.factor(factoring.parts(left)) } else { Default::default() };
    primes.iter().for_each(|p| divide_by(p, &mut invariants));
    MinimalWeierstrass {
        coefficients: with_invariants(&invariants).expect("each step has kept the equation integral"),
        scale: Number::rational(numerator.into(), denominator),
        unfactored: (!unfactored.is_empty()).then(|| unfactored.into_iter().product()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The curves 11a1, 37a1, 27a3, 32a2 and 15a1 of Cremona's tables, with their c₄ and c₆.
    #[test]
    fn published_curves_come_back_from_any_scale() {
        let curves = [
            ([0, -1, 1, -10, -20], [496, 20008]),
            ([0, 0, 1, -1, 0], [48, -216]),
            ([0, 0, 1, 0, 0], [0, -216]),
            ([0, 0, 0, -1, 0], [48, 0]),
            ([1, 1, 1, -10, -10], [481, 4879]),
        ];
        let hard = ((UBig::ONE << 521) - 1u8) * ((UBig::ONE << 607) - 1u8);
        for (coefficients, invariants) in curves {
            for [top, bottom] in [[1u8.into(), 1u8.into()], [12u8.into(), 35u8.into()], [hard.clone(), 8u8.into()]] {
                let [c4, c6] = [0, 1]
                    .map(|i| Number::rational(IBig::from(invariants[i]) * top.pow(4 + 2 * i), bottom.pow(4 + 2 * i)));
                let found = minimal_weierstrass([&c4, &c6], &mut Factoring::new());
                assert_eq!((found.coefficients, found.unfactored), (coefficients.map(IBig::from), None));
                assert_eq!(found.scale, Number::rational(top.into(), bottom));
            }
        }
    }
}
