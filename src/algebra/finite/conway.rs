//! Conway polynomials: from Frank Lübeck's table, or computed from their definition.
//!
//! C(p, n) is the first primitive xⁿ − c₁xⁿ⁻¹ + c₂xⁿ⁻² − … in the lexicographic order of
//! (c₁, …, cₙ) whose root has, in each subfield GF(pᵈ), a norm that is a root of C(p, d).

use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::element::GfElem;
use super::gf::Gf;
use crate::algebra::field::FiniteField;
use crate::algebra::integer::prime_divisors;
use crate::algebra::poly::Poly;
use crate::algebra::{Fit as _, Ring};
use crate::stop;

/// With a proper subfield above GF(p), the search grows like the square root of the field.
const COMPOSITE_DEGREE_BOUND: u64 = 1 << 26;

/// Written by `ci/conway.g`, which has the format.
const TABLE: &str = include_str!("conway.txt");
/// The table has every degree up to this one for each of its primes; the file leaves those out.
const UNLISTED_DEGREE: usize = 3;

/// The file has C(p, 7) for these primes too, where Lübeck's table has a gap.
const GAPS_IN_DEGREE_SEVEN: [u32; 7] = [2689, 2797, 2833, 3019, 3163, 3209, 3331];

/// The entries of the table for this prime, if it has the prime.
fn entries(prime: &Gf) -> Option<impl Iterator<Item = (usize, &'static str)>> {
    let key = format!("\n{} ", prime.characteristic());
    let line = TABLE[memchr::memmem::find(TABLE.as_bytes(), key.as_bytes())? + key.len()..].lines().next()?;
    let entry =
        |text: &'static str| text.split_once(':').and_then(|(degree, value)| Some((degree.parse().ok()?, value)));
    Some(line.split(' ').map(move |text| entry(text).expect("the table holds pairs")))
}

/// Whether Lübeck's table has C(p, degree). Only then do Sage, Magma and Oscar all take it by default.
pub fn is_in_table(prime: &Gf, degree: usize) -> bool {
    let is_gap = degree == 7 && GAPS_IN_DEGREE_SEVEN.iter().any(|p| *prime.characteristic() == UBig::from(*p));
    !is_gap
        && entries(prime)
            .is_some_and(|mut entries| degree <= UNLISTED_DEGREE || entries.any(|(listed, _)| listed == degree))
}

/// C(p, degree), if the table has it or it is quickly computed.
pub fn conway_polynomial(prime: &Gf, degree: usize) -> Option<Poly<Gf>> {
    let listed = (degree > UNLISTED_DEGREE).then(|| entries(prime)?.find(|(listed, _)| *listed == degree)).flatten();
    let Some((_, value)) = listed else { return computed(prime, degree) };
    let mut rest = UBig::from_str_radix(value, 16).expect("the table holds numbers");
    let digit = |_| {
        let digit;
        (rest, digit) = (&rest).div_rem(prime.characteristic());
        prime.reduce(&digit)
    };
    Some(Poly::new((0..degree).map(digit).chain([prime.one()]).collect(), prime))
}

/// For fields of up to 2²⁶ elements, or of prime degree and under 2⁶⁴ elements.
fn computed(prime: &Gf, degree: usize) -> Option<Poly<Gf>> {
    let p = u64::try_from(prime.characteristic()).ok()?;
    let q = p.checked_pow(degree.fit())?;
    let degree_primes = prime_divisors(degree as u64);
    if q > COMPOSITE_DEGREE_BOUND && degree > 1 && degree_primes != [degree as u64] {
        return None;
    }
    let order_primes = prime_divisors(q - 1);
    // A ring with a unit of order q − 1 is a field, so irreducibility needs no test of its own.
    let is_primitive = |ring: &Gf, a: &GfElem| {
        ring.pow(a, q - 1) == ring.one() && order_primes.iter().all(|l| ring.pow(a, (q - 1) / l) != ring.one())
    };
    if degree == 1 {
        return (1..p).map(|g| prime.natural(g)).find(|g| is_primitive(prime, g)).map(|g| Poly::linear(&g, prime));
    }
    let norm = conway_polynomial(prime, 1)?.root_of_linear(prime);
    let subfield = |l: &u64| conway_polynomial(prime, degree / (*l).fit::<usize>());
    let subfields = degree_primes.iter().map(subfield).collect::<Option<Vec<_>>>()?;
    (0..q / p).map(|index| candidate(prime, degree, &norm, index, p)).find(|modulus| {
        stop::check();
        let ring = prime.extended(modulus.clone());
        let is_compatible = |small: &Poly<Gf>| {
            let norm = ring.pow(&ring.generator(), (q - 1) / (p.pow(small.degree().fit()) - 1));
            ring.is_zero(&small.evaluate(&norm, &ring))
        };
        subfields.iter().all(is_compatible) && is_primitive(&ring, &ring.generator())
    })
}

/// The polynomial with cₙ = `norm` whose c₁, …, cₙ₋₁ are the digits of `index` in base p.
fn candidate(k: &Gf, degree: usize, norm: &GfElem, mut index: u64, p: u64) -> Poly<Gf> {
    let mut coefficients = vec![norm.clone()];
    for _ in 1..degree {
        coefficients.push(k.natural(index % p));
        index /= p;
    }
    coefficients.push(k.one());
    for c in coefficients.iter_mut().rev().skip(1).step_by(2) {
        *c = k.neg(c);
    }
    Poly::new(coefficients, k)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_definition() {
        for (p, degree) in [(3u32, 4), (3, 12), (5, 6), (7, 8), (83, 4), (257, 5), (263, 7), (3571, 5)] {
            let prime = &Gf::prime(&p.into());
            assert!(is_in_table(prime, degree));
            assert_eq!(conway_polynomial(prime, degree).unwrap(), computed(prime, degree).unwrap());
        }
        assert!(is_in_table(&Gf::prime(&109_987u32.into()), 2) && !is_in_table(&Gf::prime(&110_017u32.into()), 2));
    }
}
