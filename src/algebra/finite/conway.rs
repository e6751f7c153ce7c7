//! Conway polynomials, computed from their definition.
//!
//! C(p, n) is the first primitive xⁿ − c₁xⁿ⁻¹ + c₂xⁿ⁻² − … in the lexicographic order of
//! (c₁, …, cₙ) whose root has, in each subfield GF(pᵈ), a norm that is a root of C(p, d).

use super::element::GfElem;
use super::gf::Gf;
use crate::algebra::field::{Field, FiniteField};
use crate::algebra::integer::prime_divisors;
use crate::algebra::poly::Poly;
use crate::stop;

/// With a proper subfield above GF(p), the search grows like the square root of the field.
const COMPOSITE_DEGREE_BOUND: u64 = 1 << 26;

/// C(p, degree), for fields of up to 2²⁶ elements, or of prime degree and under 2⁶⁴ elements.
pub fn conway_polynomial(prime: &Gf, degree: usize) -> Option<Poly<Gf>> {
    let p = u64::try_from(prime.characteristic()).ok()?;
    let q = p.checked_pow(degree as u32)?;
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
    let subfield = |l: &u64| conway_polynomial(prime, degree / *l as usize);
    let subfields = degree_primes.iter().map(subfield).collect::<Option<Vec<_>>>()?;
    (0..q / p).map(|index| candidate(prime, degree, &norm, index, p)).find(|modulus| {
        stop::check();
        let ring = prime.extended(modulus.clone());
        let is_compatible = |small: &Poly<Gf>| {
            let norm = ring.pow(&ring.generator(), (q - 1) / (p.pow(small.degree() as u32) - 1));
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
