//! A field, and elements in it, from traces down to Q.

use super::reduction::is_surely_separable;
use super::{Number, NumberField, NumberPoly};
use crate::algebra::{Field, Poly, Ring};

/// The sums of the 0th, 1st, … powers of the roots of a monic polynomial, by Newton's identities.
pub fn power_sums<K: Ring>(f: &Poly<K>, count: usize, k: &K) -> Vec<K::Elem> {
    let from_top: Vec<_> = f.coefficients().iter().rev().skip(1).collect();
    let mut sums = vec![k.natural(f.degree() as u64)];
    for i in 1..count {
        let own = from_top.get(i - 1).map_or(k.zero(), |c| k.times(i, c));
        sums.push(k.neg(&k.add(&own, &k.dot(from_top.iter().copied().zip(sums[1..].iter().rev())))));
    }
    sums
}

/// The monic polynomial of degree n whose roots have these n + 1 power sums.
pub fn from_power_sums(sums: &[Number], k: &NumberField) -> NumberPoly {
    let mut from_top = vec![k.one()];
    for i in 1..sums.len() {
        from_top.push(k.div(&k.dot(from_top.iter().rev().zip(&sums[1..])), &k.integer(-(i as i64))));
    }
    from_top.reverse();
    Poly::new(from_top, k)
}

impl NumberField {
    /// The traces to Q.
    pub fn traces(&self, elements: impl IntoIterator<Item = Number>) -> Vec<Number> {
        let sums = power_sums(&self.modulus(), self.degree(), self);
        elements.into_iter().map(|x| self.dot(x.coordinates().iter().zip(&sums))).collect()
    }

    /// Over Q.
    pub fn characteristic_polynomial(&self, x: &Number) -> NumberPoly {
        from_power_sums(&self.traces(self.powers(x).take(self.degree() + 1)), self)
    }
}

/// A field of degree n as Q(z).
pub struct Presentation {
    pub field: NumberField,
    /// The minimal polynomial m of z, and 1/m′(z).
    modulus: NumberPoly,
    inverse_slope: Number,
}

impl Presentation {
    /// From the traces of 1, z, …, zⁿ. `None` if z does not generate the field.
    pub fn new(traces: &[Number]) -> Option<Self> {
        let q = &NumberField::rationals();
        let modulus = Some(from_power_sums(traces, q)).filter(is_surely_separable)?;

        let slope = Number::from_coordinates(modulus.derivative(q).coefficients());
        let field = if modulus.degree() == 1 { q.clone() } else { NumberField::new(&modulus) };
        Some(Self { inverse_slope: field.inv(&slope), field, modulus })
    }

    /// The x for which x, xz, …, xzⁿ⁻¹ have these traces. By Lagrange's formula, m′(z)·x is the value at
    /// z of Σ σ(x)·m(T)/(T − σ(z)), whose coefficient of Tⁱ is Σⱼ m₍i+j+1₎·Tr(xzʲ).
    pub fn element(&self, traces: &[Number]) -> Number {
        let (k, m) = (&self.field, self.modulus.coefficients());
        let coefficients: Vec<_> = (1..m.len()).map(|i| k.dot(m[i..].iter().zip(traces))).collect();
        k.mul(&Number::from_coordinates(&coefficients), &self.inverse_slope)
    }
}
