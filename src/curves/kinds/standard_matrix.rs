//! The change of variable x = M(t) that gives a tame group the generators of its normal form.
//!
//! It needs only products, so it serves over a finite field and over a tower of number fields alike.

use super::kind::Kind;
use crate::algebra::Ring;
use crate::curves::curve::Mobius;

/// The point (x : z).
type Vector<K> = [<K as Ring>::Elem; 2];

/// It takes ∞ and 0 to the two points of `axis`, about which the group has its rotation of highest order.
///
/// `second_axis` is that of a reflection, or for a polyhedral group another axis of that order. Its first point goes to
/// t = 1. But two opposite vertices of the standard icosahedron are the roots of t² + t − 1, so there it is their sum
/// that goes to −1.
pub fn standard_matrix<K: Ring>(
    kind: Kind,
    axis: &[Vector<K>; 2],
    second_axis: Option<&[Vector<K>; 2]>,
    k: &K,
) -> Mobius<K> {
    let [pole, origin] = axis;
    let determinant = |a: &Vector<K>, b: &Vector<K>| k.cross(&a[0], &b[1], &a[1], &b[0]);
    // The point is u·pole + v·origin, up to a factor.
    let coordinates = |point: &Vector<K>| [determinant(point, origin), determinant(pole, point)];
    let [u, v] = match second_axis.map(|points| points.each_ref().map(coordinates)) {
        None => [k.one(), k.one()],
        Some([[a, b], [c, d]]) if matches!(kind, Kind::Icosahedral | Kind::TernaryIcosahedral) => {
            [k.neg(&k.dot2(&a, &d, &b, &c)), k.mul(&b, &d)]
        }
        Some([first, _]) => first,
    };
    Mobius([k.mul(&pole[0], &u), k.mul(&origin[0], &v), k.mul(&pole[1], &u), k.mul(&origin[1], &v)])
}
