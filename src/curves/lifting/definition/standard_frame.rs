//! The change of variable that puts a curve in the normal form of its group.
//!
//! It sends ∞, 0 and 1 to fixed points of automorphisms. Those may need two square roots beyond the
//! field of definition: one for the axis of the rotation, and one for that of a reflection.

use super::field::Landmarks;
use crate::algebra::number::{Tower, TowerElem};
use crate::algebra::{Field, Number, NumberField, Poly, Ring};
use crate::curves::curve::{self, Mobius};
use crate::curves::kinds::{Constants, Kind, standard_matrix};
use crate::curves::lifting::{Form, Map, Matrix};

/// Whether a square root is sought in the field. If not, it is adjoined all the same. That is as true, and quicker.
fn is_worth_searching(l: &NumberField) -> bool {
    l.degree() <= 6 || l.degree() <= 16 && l.modulus().coefficients().iter().all(|c| c.bits() <= 1 << 10)
}

/// A point (x : z).
type Vector = [TowerElem; 2];

/// F∘matrix = scale·monic.
pub struct StandardFrame {
    pub ring: Tower,
    /// The number of roots that the entries may hold. The ring may have one more, for `constants`.
    pub letters: usize,
    pub matrix: Mobius<Tower>,
    pub scale: TowerElem,
    pub monic: Poly<Tower>,
    pub constants: Constants<Tower>,
}

/// The fixed points, a branch point last if just one is. They lie in `ring`, which may grow.
fn fixed_points(matrix: &Matrix, form: &Form, ring: &mut Tower) -> [Vector; 2] {
    let l = &ring.base.clone();
    let discriminant = matrix.discriminant(l);
    let [a, _, c, d] = &matrix.0;
    let with_root = |root: &TowerElem, ring: &Tower| {
        let (gap, bottom) = (ring.scalar(&l.sub(a, d)), ring.scalar(&l.double(c)));
        [ring.add(&gap, root), ring.sub(&gap, root)].map(|top| [top, bottom.clone()])
    };
    // If just one is a branch point, it is the common root of F and the quadratic of the two.
    let branched_root = || {
        let remainder = form.poly.rem(&matrix.fixed_form(l).poly, l);
        let root =
            (remainder.degree() == 1).then(|| l.sub(&l.mul(&l.double(c), &remainder.root_of_linear(l)), &l.sub(a, d)));
        root.filter(|root| l.square(root) == discriminant)
    };
    let search = |x: &Number| is_worth_searching(l).then(|| l.square_root(x)).flatten();
    let known = if l.is_zero(c) { Some(l.one()) } else { branched_root().or_else(|| search(&discriminant)) };
    if let Some(root) = known {
        let mut points = matrix.fixed_points(&root, l).map(|point| curve::homogeneous(&point, l));
        points.sort_by_cached_key(|point| l.is_zero(&form.evaluate(point, l)));
        return points.map(|point| point.each_ref().map(|c| ring.scalar(c)));
    }
    let earlier = (ring.height() > 0).then(|| ring.square(&ring.root(0)));
    if let Some(factor) = earlier.and_then(|square| search(&l.div(&discriminant, &square[0]))) {
        return with_root(&ring.of_coordinates(&[l.zero(), factor]), ring);
    }
    // For a rotation by the angle θ, the discriminant is −tan²(θ/2) times the square of the trace.
    let outside = Some(matrix.trace(l)).filter(|trace| !l.is_zero(trace)).unwrap_or_else(|| l.one());
    let inside = l.div(&discriminant, &l.square(&outside));
    let scale = l.integral_scale(&Poly::power_minus(2, vec![inside.clone()], l), &[]);
    let root = ring.adjoin_square_root(ring.scalar(&l.mul(&inside, &l.square(&scale))));
    with_root(&ring.mul(&root, &ring.scalar(&l.div(&outside, &scale))), ring)
}

/// For A4, whose forms need √−3. A map of order 3 multiplies F by a cube root of unity ω times
/// det^(N/2), and ω ≠ 1 if just one tetrahedron is branched. Otherwise either root will do.
fn root_of_minus_three(turn: &Map, ring: &mut Tower) -> TowerElem {
    let l = &ring.base.clone();
    let omega = l.div(&l.square(&turn.e), &l.pow(&turn.matrix.determinant(l), turn.weight() as u64));
    if omega == l.one() {
        ring.adjoin_square_root(ring.integer(-3))
    } else {
        ring.scalar(&l.add(&l.double(&omega), &l.one()))
    }
}

/// `form` and the landmarks are over the field of definition `l`.
pub fn standard_frame(
    form: &Form,
    kind: Kind,
    Landmarks { rotation, off_axis }: &Landmarks,
    l: &NumberField,
) -> StandardFrame {
    let mut ring = Tower::new(l);
    let axis = fixed_points(&rotation.matrix, form, &mut ring);
    let second_axis = off_axis.as_ref().map(|map| match kind {
        Kind::Dihedral(_) => {
            let [other, branch_point] = fixed_points(&map.matrix, form, &mut ring);
            [branch_point, other]
        }
        _ => axis.each_ref().map(|vertex| map.matrix.map::<Tower>(|c| ring.scalar(c)).apply_to_vector(vertex, &ring)),
    });
    let letters = ring.height();
    let k = &ring.clone();
    let matrix = standard_matrix(kind, &axis, second_axis.as_ref(), k);
    let matrix = matrix
        .0
        .iter()
        .rev()
        .find_map(|entry| k.try_div(&k.one(), entry))
        .map_or(matrix.clone(), |scale| matrix.scale(&scale, k));
    let image = form.map(k, |c| k.scalar(c)).substitute_in_ring(&matrix, k).poly;
    let root = off_axis.as_ref().filter(|_| kind == Kind::Tetrahedral).map(|turn| root_of_minus_three(turn, &mut ring));
    let constants = Constants { root_of_minus_three: root, additive: None };
    StandardFrame { scale: image.leading(k), monic: image.monic(k), matrix, letters, constants, ring }
}
