//! Kronecker's substitution over a prime field of any width, and over a simple extension of one.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::element::GfElem;
use super::gf::Gf;
use crate::algebra::field::FiniteField;
use crate::algebra::prime::kronecker::Product;
use crate::algebra::{Coordinates, Ring};

impl Gf {
    /// `None` in characteristic 2, and higher up in a tower.
    pub(super) fn kronecker_product(&self, a: &[GfElem], b: &[GfElem]) -> Option<Vec<GfElem>> {
        let k = self.level_of(a.iter().chain(b));
        if k.has_characteristic_two() || k.levels().count() > 2 {
            return None;
        }
        // Each coefficient is a polynomial in z, and a product of two needs 2d − 1 places.
        let (degree, width) = (k.degree(), k.width());
        let places = 2 * degree - 1;
        let [left, right] = [a, b].map(|f| {
            let mut limbs = vec![0; f.len() * places * width];
            for (block, c) in limbs.chunks_mut(places * width).zip(f) {
                block[..c.limbs().len()].copy_from_slice(c.limbs());
            }
            k.ground().make_plain(&mut limbs);
            limbs
        });
        let product = Product::new([&left, &right], width, k.characteristic().bit_len());
        let overflow = k.pow(&k.generator(), degree as u64);
        let coefficient = |i: usize| {
            let reduced = |j| k.reduce(&UBig::from_le_bytes(product.coefficient(i * places + j)));
            if degree == 1 {
                return reduced(0);
            }
            let [low, high] =
                [0..degree, degree..places].map(|part| k.with_coordinates(&part.map(reduced).collect::<Vec<_>>()));
            k.add(&low, &k.mul(&high, &overflow))
        };
        Some((0..a.len() + b.len() - 1).map(coefficient).collect())
    }
}
