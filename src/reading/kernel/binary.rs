//! What is done for every row in characteristic 2.

use super::packed_curve::{PackedCurve, store_element};
use super::row::Kernel;
use crate::algebra::finite::ShortBits;
use crate::algebra::{Field, FiniteField, Gf, GfElem, Poly, Ring};
use crate::curves::curve::binary::{singular_points, weight_if_smooth_at_infinity};
use crate::curves::search::artin_schreier::is_surely_trivial;
use crate::curves::search::covariant::Verdict;
use crate::reading::notation::plain::{self, Numerals};

pub fn binary_kernel(k: &Gf) -> Box<dyn Kernel> {
    match k.bits().and_then(|bits| bits.short()).map(ShortBits::with_tables) {
        Some(k) => Box::new(Binary { k, stride: 1, load: |limbs| limbs[0], store: |a, limbs| limbs[0] = *a }),
        None => Box::new(Binary {
            k: k.clone(),
            stride: k.degree().div_ceil(64),
            load: |limbs| GfElem::new(limbs, 1),
            store: store_element,
        }),
    }
}

struct Binary<K: Field> {
    k: K,
    stride: usize,
    load: fn(&[u64]) -> K::Elem,
    store: fn(&K::Elem, &mut [u64]),
}

impl Numerals for ShortBits {
    fn numeral(&self, digits: &[u8]) -> Option<u64> {
        digits.last().map(|digit| u64::from(digit & 1))
    }

    fn generator_power(&self, exponent: u64) -> Option<u64> {
        (self.degree > 1).then(|| if exponent < self.degree.into() { 1 << exponent } else { self.pow(&2, exponent) })
    }
}

impl<K: Numerals> Kernel for Binary<K> {
    fn read(&self, text: &str, generator: Option<u8>) -> Option<PackedCurve> {
        let k = &self.k;
        let [f, h] =
            plain::read(text, generator, k).filter(|[_, h]| !h.is_zero() && 2 * h.degree() <= crate::limits::DEGREE)?;
        let weight = weight_if_smooth_at_infinity(&f, &h, k).filter(|weight| *weight >= 3)?;
        let forms = [&[][..], f.coefficients(), h.coefficients()];
        (singular_points(&f, &h, k).degree() == 0).then(|| PackedCurve::new(weight - 1, forms, self.stride, self.store))
    }

    fn shortcut(&self, curve: &PackedCurve) -> Verdict<Gf> {
        let [f, h] = [1, 2].map(|index| Poly::new(curve.coefficients(index).map(self.load).collect(), &self.k));
        if is_surely_trivial(&f, &h, curve.genus + 1, &self.k) { Verdict::Trivial } else { Verdict::Unknown }
    }
}
