//! A map between two models, in any characteristic.

use super::form::Form;
use super::mobius::{LinePoint, Mobius, homogeneous};
use crate::algebra::{Field, Poly, Ring};
use crate::error::Result;

/// (x, y) ↦ ((ax + b)/(cx + d), (e·y + u(x))/(cx + d)ⁿ), where n = g + 1 is the degree of the form u.
///
/// It takes y² + Hy = F to y² + H′y = F′ exactly when
///
/// ```text
/// e·H = 2u + H′∘M    and    e²·F + u² + u·H′∘M = F′∘M.
/// ```
///
/// (λM, λⁿe, λⁿu) is the same map.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Map<K: Ring> {
    pub matrix: Mobius<K>,
    pub e: K::Elem,
    pub u: Form<K>,
}

impl<K: Ring> Map<K> {
    /// The map with u = 0, as between two equations y² = F.
    pub fn diagonal(matrix: Mobius<K>, e: K::Elem, weight: usize) -> Self {
        Self { matrix, e, u: Form::new(Poly::zero(), weight) }
    }

    pub fn identity(weight: usize, k: &K) -> Self {
        Self::diagonal(Mobius::identity(k), k.one(), weight)
    }

    /// A map of the line alone: with weight 0, e stays 1.
    pub fn of_the_line(matrix: Mobius<K>, k: &K) -> Self {
        Self::diagonal(matrix, k.one(), 0)
    }

    /// The weight n = g + 1 of y.
    pub fn weight(&self) -> usize {
        self.u.degree
    }

    /// This map after the hyperelliptic involution y ↦ −y − h of its source.
    pub fn opposite(&self, h: &Form<K>, k: &K) -> Self {
        Self { matrix: self.matrix.clone(), e: k.neg(&self.e), u: self.u.sub(&h.scale(&self.e, k), k) }
    }

    /// self ∘ other = (M₁M₂, e₁e₂, e₁u₂ + u₁∘M₂).
    pub fn compose(&self, other: &Self, k: &K) -> Self
    where
        K: Field,
    {
        Self {
            matrix: self.matrix.compose(&other.matrix, k),
            e: k.mul(&self.e, &other.e),
            u: other.u.scale(&self.e, k).add(&self.u.substitute(&other.matrix, k), k),
        }
    }

    /// (A, det(M)ⁿ/e, −u∘A/e) for the adjugate A: the product with it is (det M, det(M)ⁿ, 0).
    pub fn inverse(&self, k: &K) -> Self
    where
        K: Field,
    {
        let adjugate = self.matrix.inverse(k);
        let scale = k.inv(&self.e);
        Self {
            e: k.mul(&k.pow(&self.matrix.determinant(k), self.weight() as u64), &scale),
            u: self.u.substitute(&adjugate, k).scale(&k.neg(&scale), k),
            matrix: adjugate,
        }
    }

    /// The representative whose matrix has first non-zero entry 1. Equal maps give equal values.
    pub fn normalised(&self, k: &K) -> Self
    where
        K: Field,
    {
        self.divided_by(self.matrix.pivot(k), k)
    }

    /// The representative in which cx + d is monic, as a person would write it.
    pub fn with_monic_denominator(&self, k: &K) -> Self
    where
        K: Field,
    {
        let [.., c, d] = &self.matrix.0;
        self.divided_by(if k.is_zero(c) { d } else { c }, k)
    }

    fn divided_by(&self, scalar: &K::Elem, k: &K) -> Self
    where
        K: Field,
    {
        if *scalar == k.one() { self.clone() } else { self.scaled(&k.inv(scalar), k) }
    }

    /// The representative (λM, λⁿe, λⁿu).
    pub fn scaled(&self, lambda: &K::Elem, k: &K) -> Self {
        let power = k.pow(lambda, self.weight() as u64);
        Self { matrix: self.matrix.scale(lambda, k), e: k.mul(&self.e, &power), u: self.u.scale(&power, k) }
    }

    pub fn is_identity(&self, k: &K) -> bool {
        self.matrix.is_identity(k) && self.u.poly.is_zero() && self.e == k.pow(&self.matrix.0[0], self.weight() as u64)
    }

    /// The image under a map of fields.
    pub fn map<L: Ring>(&self, l: &L, mut image: impl FnMut(&K::Elem) -> L::Elem) -> Map<L> {
        Map { matrix: self.matrix.map(&mut image), e: image(&self.e), u: self.u.map(l, image) }
    }

    /// The image under a map into `l` that is defined on a subfield only.
    pub fn try_map(&self, l: &K, image: &dyn Fn(&K::Elem) -> Result<K::Elem>) -> Result<Self> {
        let [a, b, c, d] = self.matrix.0.each_ref().map(image);
        Ok(Self { matrix: Mobius([a?, b?, c?, d?]), e: image(&self.e)?, u: self.u.try_map(l, image)? })
    }

    pub fn entries(&self) -> impl Iterator<Item = &K::Elem> {
        self.matrix.0.iter().chain([&self.e]).chain(self.u.poly.coefficients())
    }

    /// The image of (x, y). At infinity, y stands for y/xⁿ.
    pub fn apply(&self, x: &LinePoint<K>, y: &K::Elem, k: &K) -> (LinePoint<K>, K::Elem)
    where
        K: Field,
    {
        let vector = homogeneous(x, k);
        let [top, bottom] = self.matrix.apply_to_vector(&vector, k);
        let scale = k.inv(if k.is_zero(&bottom) { &top } else { &bottom });
        let numerator = k.add(&k.mul(&self.e, y), &self.u.evaluate(&vector, k));
        let image = (!k.is_zero(&bottom)).then(|| k.mul(&top, &scale));
        (image, k.mul(&numerator, &k.pow(&scale, self.weight() as u64)))
    }

    /// The order of an automorphism: m or 2m, for the order m of its matrix.
    ///
    /// With Mᵐ = λ, the m-th power is the identity or the hyperelliptic involution, and its e is
    /// λⁿ or −λⁿ accordingly. In characteristic 2 it is u that tells them apart.
    pub fn order(&self, k: &K) -> usize
    where
        K: Field,
    {
        if k.small_characteristic() == 2 {
            let (m, _) = self.matrix.order(k);
            let power = (0..m.ilog2()).rev().fold(self.clone(), |power, bit| {
                let square = power.compose(&power, k);
                if m >> bit & 1 == 1 { square.compose(self, k) } else { square }
            });
            return if power.u.poly.is_zero() { m } else { 2 * m };
        }
        self.tame_order(k)
    }

    /// The order outside characteristic 2, which needs no division.
    pub fn tame_order(&self, k: &K) -> usize {
        let (m, scalar) = self.matrix.order(k);
        if k.pow(&self.e, m as u64) == k.pow(&scalar, self.weight() as u64) { m } else { 2 * m }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{FiniteField, Gf};
    use crate::testing::*;

    fn random_map(k: &Gf, rng: &mut fastrand::Rng) -> Map<Gf> {
        let e = random_matrix(k, rng).determinant(k);
        Map { matrix: random_matrix(k, rng), e, u: random_form(4, k, rng) }
    }

    #[test]
    fn products_and_inverses_are_those_of_the_maps_on_points() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &odd_fields() {
            for _ in 0..30 {
                let (first, second) = (random_map(k, &mut rng), random_map(k, &mut rng));
                let (x, y) = (rng.bool().then(|| k.random(&mut rng)), k.random(&mut rng));
                let middle = first.apply(&x, &y, k);
                assert_eq!(second.compose(&first, k).apply(&x, &y, k), second.apply(&middle.0, &middle.1, k));
                assert_eq!(first.normalised(k).apply(&x, &y, k), middle);
                assert!(first.inverse(k).compose(&first, k).is_identity(k));
                assert!(first.compose(&first.inverse(k), k).is_identity(k));
            }
        }
    }
}
