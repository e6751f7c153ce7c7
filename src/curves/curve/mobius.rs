//! The projective line and its automorphisms.

use indexmap::IndexSet;

use crate::algebra::finite::SortKey;
use crate::algebra::groups::closure;
use crate::algebra::{Field, Gf, Ring};
use crate::stop;

/// A point of the projective line; `None` is infinity.
pub type LinePoint<K> = Option<<K as Ring>::Elem>;

/// Sorts infinity first, then as printed.
pub fn point_key(point: &LinePoint<Gf>, k: &Gf) -> Option<SortKey> {
    point.as_ref().map(|x| k.sort_key(x))
}

/// The invertible matrix [a, b; c, d], acting as x ↦ (ax + b)/(cx + d).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mobius<K: Ring>(pub [K::Elem; 4]);

impl<K: Ring> Mobius<K> {
    pub fn integers(entries: [i64; 4], k: &K) -> Self {
        Self(entries.map(|n| k.integer(n)))
    }

    pub fn identity(k: &K) -> Self {
        Self::scaling(k.one(), k)
    }

    /// x ↦ 1/x.
    pub fn flip(k: &K) -> Self {
        Self::integers([0, 1, 1, 0], k)
    }

    pub fn scaling(factor: K::Elem, k: &K) -> Self {
        Self([factor, k.zero(), k.zero(), k.one()])
    }

    pub fn translation(shift: K::Elem, k: &K) -> Self {
        Self([k.one(), shift, k.zero(), k.one()])
    }

    /// A map that takes infinity to `point`.
    pub fn towards(point: &LinePoint<K>, k: &K) -> Self {
        point.as_ref().map_or_else(|| Self::identity(k), |x| Self([x.clone(), k.one(), k.one(), k.zero()]))
    }

    /// A map that takes infinity and 0 to two distinct points.
    pub fn axis(pole: &LinePoint<K>, origin: &LinePoint<K>, k: &K) -> Self {
        let ([a, c], [b, d]) = (homogeneous(pole, k), homogeneous(origin, k));
        Self([a, b, c, d])
    }

    /// The map that takes infinity, 0 and 1 to three distinct points.
    pub fn frame([pole, origin, unit]: [&LinePoint<K>; 3], k: &K) -> Self
    where
        K: Field,
    {
        let axis = Self::axis(pole, origin, k);
        let scale = axis.inverse(k).apply(unit, k).filter(|x| !k.is_zero(x)).expect("the points are distinct");
        axis.compose(&Self::scaling(scale, k), k)
    }

    /// self ∘ other.
    pub fn compose(&self, other: &Self, k: &K) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (&self.0, &other.0);
        Self([k.dot2(a, e, b, g), k.dot2(a, f, b, h), k.dot2(c, e, d, g), k.dot2(c, f, d, h)])
    }

    /// The adjugate, which is the inverse up to the determinant.
    pub fn inverse(&self, k: &K) -> Self {
        let [a, b, c, d] = &self.0;
        Self([d.clone(), k.neg(b), k.neg(c), a.clone()])
    }

    /// frame ∘ self ∘ frame⁻¹.
    pub fn conjugate_by(&self, frame: &Self, k: &K) -> Self {
        frame.compose(self, k).compose(&frame.inverse(k), k)
    }

    pub fn determinant(&self, k: &K) -> K::Elem {
        let [a, b, c, d] = &self.0;
        k.cross(a, d, b, c)
    }

    pub fn trace(&self, k: &K) -> K::Elem {
        k.add(&self.0[0], &self.0[3])
    }

    /// Zero exactly when the map has one fixed point, or fixes all.
    pub fn discriminant(&self, k: &K) -> K::Elem {
        k.sub(&k.square(&self.trace(k)), &k.mul(&k.natural(4), &self.determinant(k)))
    }

    pub fn is_identity(&self, k: &K) -> bool {
        let [a, b, c, d] = &self.0;
        k.is_zero(b) && k.is_zero(c) && a == d
    }

    /// The one fixed point of a map of order p.
    pub fn parabolic_point(&self, k: &K) -> Option<LinePoint<K>>
    where
        K: Field,
    {
        let is_parabolic = k.is_zero(&self.discriminant(k)) && !self.is_identity(k);
        let [_, b, c, _] = &self.0;
        if is_parabolic && k.small_characteristic() == 2 && !k.is_zero(c) {
            return Some(Some(k.pth_root(&k.div(b, c))));
        }
        is_parabolic.then(|| self.fixed_points(&k.zero(), k)[0].clone())
    }

    /// The fixed points, given a square root of the discriminant: the roots of cx² − (a − d)x − b.
    pub fn fixed_points(&self, root: &K::Elem, k: &K) -> [LinePoint<K>; 2]
    where
        K: Field,
    {
        let [a, b, c, d] = &self.0;
        let gap = k.sub(a, d);
        if k.is_zero(c) {
            return [None, (!k.is_zero(&gap)).then(|| k.neg(&k.div(b, &gap)))];
        }
        let scale = k.inv(&k.add(c, c));
        [k.add(&gap, root), k.sub(&gap, root)].map(|x| Some(k.mul(&x, &scale)))
    }

    /// The first non-zero entry.
    pub fn pivot(&self, k: &K) -> &K::Elem {
        &self.0[usize::from(k.is_zero(&self.0[0]))]
    }

    pub fn scale(&self, factor: &K::Elem, k: &K) -> Self {
        self.map(|entry| k.mul(entry, factor))
    }

    /// The multiple whose first non-zero entry is 1.
    pub fn normalised(&self, k: &K) -> Self
    where
        K: Field,
    {
        self.scale(&k.inv(self.pivot(k)), k)
    }

    pub fn map<L: Ring>(&self, mut image: impl FnMut(&K::Elem) -> L::Elem) -> Mobius<L> {
        Mobius(self.0.each_ref().map(&mut image as &mut dyn FnMut(_) -> _))
    }

    pub fn apply_to_vector(&self, [x, z]: &[K::Elem; 2], k: &K) -> [K::Elem; 2] {
        let [a, b, c, d] = &self.0;
        [k.dot2(a, x, b, z), k.dot2(c, x, d, z)]
    }

    pub fn apply(&self, point: &LinePoint<K>, k: &K) -> LinePoint<K>
    where
        K: Field,
    {
        let [x, z] = self.apply_to_vector(&homogeneous(point, k), k);
        (!k.is_zero(&z)).then(|| k.div(&x, &z))
    }

    /// The order n of a map of finite order, and the scalar that the matrix's n-th power is.
    pub fn order(&self, k: &K) -> (usize, K::Elem) {
        if self.is_identity(k) {
            return (1, self.0[0].clone());
        }
        // Mⁿ = Uₙ·M − det·Uₙ₋₁, for the Lucas sequence U of the trace and the determinant.
        let (trace, minus_det) = (self.trace(k), k.neg(&self.determinant(k)));
        let (mut previous, mut current) = (k.zero(), k.one());
        let mut n = 1;
        while !k.is_zero(&current) {
            stop::check();
            (current, previous) = (k.dot2(&trace, &current, &minus_det, &previous), current);
            n += 1;
        }
        (n, k.mul(&minus_det, &previous))
    }
}

/// The coordinates (x : z) of a point.
pub fn homogeneous<K: Ring>(point: &LinePoint<K>, k: &K) -> [K::Elem; 2] {
    point.as_ref().map_or_else(|| [k.one(), k.zero()], |x| [x.clone(), k.one()])
}

/// The orbit of a point under a finite group, the point first.
pub fn orbit<K: Field>(point: LinePoint<K>, generators: &[Mobius<K>], k: &K) -> IndexSet<LinePoint<K>> {
    closure(point, generators, |matrix, point| matrix.apply(point, k))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn orders_fixed_points_and_frames_meet_their_definitions() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &odd_fields()[..5] {
            for _ in 0..30 {
                let m = random_matrix(k, &mut rng);
                let (order, scalar) = m.order(k);
                let powers: Vec<_> =
                    std::iter::successors(Some(m.clone()), |p| Some(p.compose(&m, k))).take(order).collect();
                assert_eq!(powers.iter().position(|power| power.is_identity(k)), Some(order - 1));
                assert_eq!(powers[order - 1].0[0], scalar);

                let mut larger = k.clone();
                let root = larger.adjoin_sqrt(&m.discriminant(k)).unwrap();
                assert!(m.fixed_points(&root, &larger).iter().all(|point| m.apply(point, &larger) == *point));

                let [pole, origin, unit] = [None, Some(k.zero()), Some(k.one())].map(|point| m.apply(&point, k));
                assert_eq!(Mobius::frame([&pole, &origin, &unit], k).normalised(k), m.normalised(k));
            }
        }
    }
}
