//! Telling branch points apart without finding them.
//!
//! Near a simple branch point P, f/h² is v_P/(x − P) plus a regular function, up to a change of y. The
//! number v_P changes with the coordinate as a tangent vector does. So v_P·v_Q/(P − Q)² is invariant,
//! and so is the *label* of P, the sum of those over the other simple branch points Q.
//!
//! With m the product of the simple points, Σ v_P/(x − P) = V/m has the derivative (S/m)², where
//! S² = (V·m)′. Expanding S/m at P gives the root of the label as S·(S′·m′ + S·m₂)/m′³, where m₂ is the
//! second Hasse derivative.

use crate::algebra::{Field, Poly};
use crate::curves::curve::binary::{halves, square_root_modulo};

/// The root of the label, as a numerator and a denominator modulo `simple`. That is the product of the
/// simple roots of h, and infinity is none of the simple roots of H.
pub fn labels<K: Field>(f: &Poly<K>, h: &Poly<K>, simple: &Poly<K>, k: &K) -> [Poly<K>; 2] {
    let times = |a: &Poly<K>, b: &Poly<K>| a.mul_mod(b, simple, k);
    // For u² ≡ f, the change y ↦ y + u leaves (f + u² + u·h)/h² = V/m + (a function that is regular there).
    let u = square_root_modulo(f, simple, k);
    let mut top = f.add(&u.mul(&u.add(h, k), k), k).quotient(simple, k);
    if h != simple {
        let inverse = h.quotient(simple, k).inverse_mod(simple, k);
        top = times(&times(&top, &inverse), &inverse);
    }
    let [_, s] = halves(&top.rem(simple, k).mul(simple, k), k);
    let second =
        Poly::new(simple.coefficients().iter().enumerate().skip(2).map(|(i, c)| k.times(i / 2, c)).collect(), k);
    let slope = simple.derivative(k);
    [times(&s, &s.derivative(k).mul(&slope, k).add(&s.mul(&second, k), k)), times(&times(&slope, &slope), &slope)]
}

/// True only if the curve has no extra automorphisms. It is true for most curves whose h is separable of
/// degree g + 1: if the labels are distinct, an automorphism fixes three points or more.
pub fn is_surely_trivial<K: Field>(f: &Poly<K>, h: &Poly<K>, weight: usize, k: &K) -> bool {
    const LARGEST_WEIGHT: usize = 16;
    if h.degree() != weight || weight > LARGEST_WEIGHT || !crate::algebra::poly::is_separable(h.coefficients(), k) {
        return false;
    }
    let scale = k.inv(&h.leading(k));
    let h = &h.scale(&scale, k);
    let [top, bottom] = labels(&f.scale(&k.square(&scale), k), h, h, k);
    // They are distinct when the powers of the label are independent, that is, of distinct degrees after elimination.
    let label = top.mul_mod(&bottom.inverse_mod(h, k), h, k);
    let mut rows = vec![Poly::one(k)];
    let mut power = Poly::one(k);
    while rows.len() < weight {
        power = power.mul_mod(&label, h, k);
        let mut rest = power.clone();
        while let Some(row) = rows.iter().find(|row| row.degree() == rest.degree()) {
            if rest.degree() == 0 {
                return false;
            }
            rest = rest.scale(&row.leading(k), k).add(&row.scale(&rest.leading(k), k), k);
        }
        rows.push(rest);
    }
    true
}
