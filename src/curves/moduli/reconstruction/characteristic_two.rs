//! In characteristic 2, the absolute invariants are coefficients of normal forms (Cardona, Nart and Pujolàs, *Curves of genus
//! two over fields of even characteristic*, arXiv math/0210105, section 2).

use crate::algebra::{Field, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Form, Model};

pub fn curve([j1, j2, j3]: [&GfElem; 3], k: &Gf) -> Model<Gf> {
    let poly = |coefficients: &[&GfElem]| Poly::new(coefficients.iter().copied().cloned().collect(), k);
    let (zero, one) = (&k.zero(), &k.one());
    // The curve is w² + w = numerator/h, and y = h·w.
    let [numerator, h] = if k.is_zero(j1) && k.is_zero(j2) {
        // For c·x⁵ + b·x³, the invariant is b⁵/c³.
        let top = if k.is_zero(j3) { k.one() } else { k.pow(j3, 3) };
        [poly(&[zero, zero, zero, &k.square(j3), zero, &top]), poly(&[one])]
    } else if k.is_zero(j1) {
        // It is j₂x³ + j₃x + 1/x.
        [poly(&[one, zero, j3, zero, j2]), poly(&[zero, one])]
    } else if *j1 == k.mul(j2, j3) {
        // It is ax + b/x + c/(x + 1), for the roots of T³ + j₃T² + j₂T + j₁. Here those are j₃, √j₂ and √j₂.
        [poly(&[&k.pth_root(j2), zero, j3, j3]), poly(&[zero, one, one])]
    } else {
        // Put the poles at the three roots θ of that cubic P. The residue at θ becomes θ·P′(θ)/(θ + j₃).
        let cubic = poly(&[j1, j2, j3, one]);
        let slope = cubic.derivative(k);
        let top = Poly::x(k).mul(&slope, k).mul(&slope, k);
        [top.mul_mod(&poly(&[j3, one]).inverse_mod(&cubic, k), &cubic, k), cubic]
    };
    Model { f: Form::new(numerator.mul(&h, k), 6), h: Form::new(h, 3) }
}
