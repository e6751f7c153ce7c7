//! The action of Galois on the reduced group, without its field of definition.
//!
//! A map is known by its image of a base point. So the orbits of Galois on the group are the irreducible factors of the
//! base point's orbit, and one faithful reduction tells which map belongs to which.

use indexmap::IndexSet;

use super::base_point::BasePoint;
use super::reduction::reduced_in_tower;
use super::symmetry::Symmetry;
use crate::algebra::number::{NumberPoly, Place, Primes};
use crate::algebra::{Gf, GfElem, Number, NumberField, Poly, Ring};
use crate::curves::curve::{Chain, Mobius, NumberedGroup};
use crate::curves::galois::GaloisGroupAction;
use crate::curves::lifting::Form;
use crate::curves::search::covariant;
use crate::error::Result;

/// So many of the places that are known anyway are looked at, before new ones are sought.
const FEW_PLACES: usize = 4;

pub struct FactoredOrbit {
    pub base_point: BasePoint,
    /// The irreducible factors of its orbit, each with a map that takes the base point to a root of it.
    pub factors: Vec<(NumberPoly, usize)>,
}

impl FactoredOrbit {
    /// The orbit of the base point under a subgroup that Galois maps to itself.
    pub fn under(&self, subgroup: &[usize], k: &NumberField) -> Form {
        let factors = self.factors.iter().filter(|(_, member)| subgroup.contains(member));
        Form::of_roots(factors.fold(Poly::one(k), |product, (factor, _)| product.mul(factor, k)))
    }
}

impl Symmetry {
    /// With the distinct orbits of N ≥ 1 base points; the orbits of Galois are numbered as the factors of the first.
    /// Those with more than `largest` members are left out. `rational` generates the group over the curve's field. The
    /// group is that of the reduction at the place that comes last.
    pub fn galois_action<const N: usize>(
        &self,
        rational: &[crate::curves::lifting::Matrix],
        largest: usize,
    ) -> Result<(GaloisGroupAction, [FactoredOrbit; N], Place)> {
        let k = &self.k;
        let mut seen = IndexSet::new();
        let mut with_new_orbit = BasePoint::all(&self.form, k).filter_map(|base_point| {
            let orbit = self.orbit_of(&base_point.point)?;
            let monic = orbit.monic(k);
            seen.insert(monic.clone()).then(|| (base_point, k.factors(&orbit, largest), monic))
        });
        let points: [_; N] = std::array::from_fn(|_| with_new_orbit.next().expect("the orbits have no end"));

        // With p ≡ ±1 modulo the order of a rotation, the reduced group needs only a small field.
        let n = self.family.kind.short_orbits()[0].rotation as u64;
        let usual = k.places().take(FEW_PLACES).filter(|place| [1, n - 1].contains(&(place.p % n)));
        for place in usual.chain(k.places_over(Primes::one_modulo(24 * n))) {
            let (Some(form), Some(conjugators)) =
                (reduced_in_tower(&self.form, &place), reduced_matrices(rational, &place))
            else {
                continue;
            };
            let mut l = place.field.clone();
            let group = covariant::solve(&form, &form, &mut l)?;
            let is_separable = |f: &NumberPoly| place.separable(f).is_some();
            let is_good = points.iter().all(|(_, factors, orbit)| factors.iter().chain([orbit]).all(is_separable));
            if !is_good || group.count() != self.family.kind.order() {
                continue;
            }
            let generators = group.generators(&mut l)?;
            let group = NumberedGroup::new(&Chain::of_matrices(&generators, &l));
            let mut orbits = None;
            let factored = points.map(|(base_point, factors, _)| {
                let parts = by_factor(&base_point.point, &factors, &group, &place);
                let factors = factors.into_iter().zip(parts.iter().map(|part| part[0])).collect();
                orbits.get_or_insert(parts);
                FactoredOrbit { base_point, factors }
            });
            let orbits = orbits.expect("there is a base point");
            return Ok((GaloisGroupAction { group, orbits, conjugators, largest }, factored, place));
        }
        unreachable!("the places have no end")
    }
}

fn reduced_matrices(matrices: &[crate::curves::lifting::Matrix], place: &Place) -> Option<Vec<Mobius<Gf>>> {
    let reduced = |matrix: &crate::curves::lifting::Matrix| {
        let [a, b, c, d] = matrix.0.each_ref().map(|entry| place.reduce(entry).map(GfElem::of_word));
        Some(Mobius([a?, b?, c?, d?])).filter(|matrix| !place.field.is_zero(&matrix.determinant(&place.field)))
    };
    matrices.iter().map(reduced).collect()
}

/// For each factor, the members that take the point to a root of it.
fn by_factor(point: &Number, factors: &[NumberPoly], group: &NumberedGroup, place: &Place) -> Vec<Vec<usize>> {
    let l = &group.k;
    let point = place.reduce(point).map(GfElem::of_word);
    let images: Vec<_> =
        (0..group.order()).map(|g| group.matrix(g).apply(&point, l).expect("the orbit stays finite")).collect();
    let roots_of = |factor: &NumberPoly| {
        let factor = Poly::of_words(&place.polynomial(factor).expect("the place is good"), l);
        (0..images.len()).filter(|i| l.is_zero(&factor.evaluate(&images[*i], l))).collect()
    };
    factors.iter().map(roots_of).collect()
}
