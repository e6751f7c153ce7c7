//! Square roots and roots of unity. Seeded searches find them, and exact tests accept them.

use super::element::GfElem;
use super::gf::Gf;
use crate::algebra::field::{Field, FiniteField};
use crate::algebra::integer::prime_divisors;
use crate::algebra::{Fit as _, PureEquation, Ring};

/// Whether a non-zero element is a square, in odd characteristic.
///
/// It is one in every extension of even degree of a field that holds it. Otherwise a^((q−1)/2) is
/// N(a)^((p−1)/2), for the norm N from that field to GF(p).
pub fn is_square(k: &Gf, a: &GfElem) -> bool {
    let small = k.level_of([a]);
    if (k.degree() / small.degree()).is_multiple_of(2) {
        return true;
    }
    let norm = (1..small.degree()).fold(a.clone(), |norm, _| k.mul(&k.frobenius(&norm), a));
    k.pow_big(&norm, &(k.characteristic() >> 1)) == k.one()
}

/// The first non-square among small elements.
pub fn non_square(k: &Gf) -> GfElem {
    // Only a field with odd index in k has non-squares of k, so the search runs over z + c for the
    // generator z of the lowest such field, and then over 2z + c and so on.
    let small = k.levels().take_while(|small| !(k.degree() / small.degree()).is_multiple_of(2)).last();
    let small = small.expect("the field itself has index 1");
    let Some(below) = small.below().filter(|_| k.degree().is_multiple_of(2)) else {
        return (1..).map(|n| k.natural(n)).find(|c| !is_square(k, c)).expect("the range has no end");
    };
    let size = below.small_order();
    let candidate = |index: usize| match size {
        ..=0xffff => small.element_at(size + index),
        _ => k.add(&small.generator(), &below.element_at(index)),
    };
    (0..).map(candidate).find(|c| !is_square(k, c)).expect("the range has no end")
}

/// The smaller square root, in odd characteristic.
pub fn sqrt(k: &Gf, a: &GfElem) -> Option<GfElem> {
    if k.is_zero(a) || *a == k.one() {
        return Some(a.clone());
    }
    let holds_a = |small: &&Gf| small.degree() >= k.level_of([a]).degree();
    let small = k.levels().filter(holds_a).take_while(|small| is_square(small, a)).last()?;
    Some(smaller_sign(k, if small.degree() == 1 { tonelli_shanks(small, a) } else { root_by_trace(small, a) }))
}

/// A root x of a non-zero square, with exponents below p (Doliskani and Schost, *Taking roots over high extensions
/// of finite fields*, Math. Comp. 83, 2014). From xᵖ = x·a^((p−1)/2) the trace of c·x is x·s, for a known s. Its
/// square a·s² lies in GF(p), and its root there gives x.
fn root_by_trace(k: &Gf, a: &GfElem) -> GfElem {
    let step = k.pow_big(a, &(k.characteristic() >> 1));
    let mut rng = fastrand::Rng::with_seed(0);
    loop {
        let c = k.random(&mut rng);
        let s = (1..k.degree()).fold(c.clone(), |sum, _| k.add(&k.mul(&k.frobenius(&sum), &step), &c));
        if !k.is_zero(&s) {
            return k.div(&tonelli_shanks(k.prime_field(), &k.mul(a, &k.square(&s))), &s);
        }
    }
}

/// A root of a non-zero square (Cohen, *A Course in Computational Algebraic Number Theory*, algorithm 1.5.1).
///
/// With q − 1 = 2^s·t for odd t, the loop keeps root² = a·error, while the order of `error` falls
/// through the powers of 2. `correction` has the order 2^s for the current s.
fn tonelli_shanks(k: &Gf, a: &GfElem) -> GfElem {
    let one = k.one();
    let units = k.order() - 1u8;
    let mut s = units.trailing_zeros().expect("a field has units");
    let t = units >> s;
    let half_power = k.pow_big(a, &(&t >> 1));
    let mut root = k.mul(&half_power, a);
    let mut error = k.mul(&half_power, &root);
    if error == one {
        return root;
    }
    let mut correction = k.pow_big(&non_square(k), &t);
    while error != one {
        let mut squares = std::iter::successors(Some(error.clone()), |e| Some(k.square(e))).take(s);
        let error_exponent = squares.position(|e| e == one).expect("the element is a square");
        let factor = (error_exponent + 1..s).fold(correction, |c, _| k.square(&c));
        correction = k.square(&factor);
        root = k.mul(&root, &factor);
        error = k.mul(&error, &correction);
        s = error_exponent;
    }
    root
}

/// Whichever of ±a sorts first.
pub fn smaller_sign(k: &Gf, a: GfElem) -> GfElem {
    std::cmp::min_by_key(k.neg(&a), a, |a| k.sort_key(a))
}

/// The solutions in `k` of a pure equation.
pub fn solutions(k: &Gf, equation: &PureEquation<Gf>) -> Vec<GfElem> {
    let Some(PureEquation { exponent, value }) = equation.and_big(&(k.order() - 1u8), &k.one(), k) else {
        return Vec::new();
    };
    let first = k.clone().adjoin_radical(&value, exponent).expect("the field has the solutions");
    k.powers(&root_of_unity(k, exponent)).take(exponent).map(|zeta| k.mul(&first, &zeta)).collect()
}

/// The degree of k(ζₙ) over k, for n prime to p: the order of q modulo n.
pub fn cyclotomic_degree(k: &Gf, n: usize) -> usize {
    let n = n as u64;
    let q = k.order() % n;
    let mut powers = std::iter::successors(Some(q), |power| Some(power * q % n)).take(n.fit());
    1 + powers.position(|power| power == 1 % n).expect("n is prime to p")
}

/// An element of order n, which must divide the order of the multiplicative group.
pub fn root_of_unity(k: &Gf, n: usize) -> GfElem {
    if n <= 2 {
        return k.integer(if n == 1 { 1 } else { -1 });
    }
    let cofactor = (k.order() - 1u8) / n;
    let primes = prime_divisors(n as u64);
    let mut rng = fastrand::Rng::with_seed(n as u64);
    loop {
        let root = k.pow_big(&k.random(&mut rng), &cofactor);
        if !k.is_zero(&root) && primes.iter().all(|l| k.pow(&root, n as u64 / l) != k.one()) {
            return root;
        }
    }
}
