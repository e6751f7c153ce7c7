//! The action of Galois on the reduced group, without its field of definition.
//!
//! A map is known by its image of a base point. So the orbits of Galois on the group are the irreducible factors of the
//! base point's orbit, and one faithful reduction tells which map belongs to which.

use indexmap::IndexSet;

use super::base_point::BasePoint;
use super::reduction::{all_matrices, reduced_in_tower};
use super::symmetry::Symmetry;
use crate::algebra::number::{NumberPoly, Place};
use crate::algebra::{Gf, GfElem, Number, NumberField, Poly, Ring};
use crate::curve::Mobius;
use crate::error::Result;
use crate::galois::{GaloisGroupAction, largest_useful_order};
use crate::lifting::Form;
use crate::search::covariant;

/// The factors of the orbit of one base point, each with a map that takes the base point to a root of it.
pub struct FactoredOrbit(Vec<(NumberPoly, usize)>);

impl FactoredOrbit {
    /// The orbit of the base point under a subgroup that Galois maps to itself.
    pub fn under(&self, subgroup: &[usize], k: &NumberField) -> Form {
        let factors = self.0.iter().filter(|(_, member)| subgroup.contains(member));
        Form::of_roots(factors.fold(Poly::one(k), |product, (factor, _)| product.mul(factor, k)))
    }
}

impl Symmetry {
    /// With the orbits of two base points. `rational` generates the group over the curve's field.
    pub fn galois_action(
        &self,
        rational: &[crate::lifting::Matrix],
    ) -> Result<(GaloisGroupAction, [FactoredOrbit; 2])> {
        let (k, largest) = (&self.k, largest_useful_order(self.form.degree));
        let mut with_base_point = BasePoint::all(&self.form, k)
            .filter_map(|base_point| Some((self.orbit_of(&base_point.point)?.monic(k), base_point.point)));
        let first = with_base_point.next().expect("the base points have no end");
        let second = with_base_point.find(|(orbit, _)| *orbit != first.0).expect("nor have their orbits");
        let factors = [&first, &second].map(|(orbit, _)| k.factors(orbit, largest));

        // With p ≡ ±1 modulo the order of a rotation, the reduced group needs only a small field.
        let n = self.family.kind.short_orbits()[0].rotation as u64;
        for place in k.places().filter(|place| [1, n - 1].contains(&(place.p % n))) {
            let (Some(form), Some(conjugators)) =
                (reduced_in_tower(&self.form, &place), reduced_matrices(rational, &place))
            else {
                continue;
            };
            let mut l = place.field.clone();
            let group = covariant::solve(&form, &form, &mut l)?;
            let is_good =
                [&first.0, &second.0].into_iter().chain(factors.iter().flatten()).all(|f| place.separable(f).is_some());
            if !is_good || group.count() != self.family.kind.order() {
                continue;
            }
            let members: IndexSet<_> =
                all_matrices(&group, &mut l)?.iter().map(|matrix| matrix.normalised(&l)).collect();
            let [orbits, others] = [(&first.1, &factors[0]), (&second.1, &factors[1])]
                .map(|(point, factors)| by_factor(point, factors, &members, &place, &l));
            let [own, theirs] = factors;
            let factored = [(own, &orbits), (theirs, &others)].map(|(factors, parts)| {
                FactoredOrbit(factors.into_iter().zip(parts.iter().map(|part| part[0])).collect())
            });
            return Ok((GaloisGroupAction { k: l, members, orbits, conjugators, largest }, factored));
        }
        unreachable!("the places have no end")
    }
}

fn reduced_matrices(matrices: &[crate::lifting::Matrix], place: &Place) -> Option<Vec<Mobius<Gf>>> {
    let reduced = |matrix: &crate::lifting::Matrix| {
        let [a, b, c, d] = matrix.0.each_ref().map(|entry| place.reduce(entry).map(GfElem::of_word));
        Some(Mobius([a?, b?, c?, d?])).filter(|matrix| !place.field.is_zero(&matrix.determinant(&place.field)))
    };
    matrices.iter().map(reduced).collect()
}

/// For each factor, the members that take the point to a root of it.
fn by_factor(
    point: &Number,
    factors: &[NumberPoly],
    members: &IndexSet<Mobius<Gf>>,
    place: &Place,
    l: &Gf,
) -> Vec<Vec<usize>> {
    let point = place.reduce(point).map(GfElem::of_word);
    let images: Vec<_> =
        members.iter().map(|matrix| matrix.apply(&point, l).expect("the orbit stays finite")).collect();
    let roots_of = |factor: &NumberPoly| {
        let factor = Poly::of_words(&place.polynomial(factor).expect("the place is good"), l);
        (0..images.len()).filter(|i| l.is_zero(&factor.evaluate(&images[*i], l))).collect()
    };
    factors.iter().map(roots_of).collect()
}
