//! In characteristic 2: the splittings of a group.

use super::definition::Geometric;
use crate::algebra::integer::prime_divisors;
use crate::algebra::{Fit as _, Gf, Ring};
use crate::curves::curve::{Form, Map, Mobius, homogeneous};

/// The largest reduced order for which every subgroup is tried.
pub const SEARCH_LIMIT: u64 = 1 << 11;

/// The multiplicities in H of the fixed points of a rotation of odd order.
fn multiplicities_on_axis(matrix: &Mobius<Gf>, h: &Form<Gf>, k: &Gf) -> [usize; 2] {
    let (axis, mut rest) = (matrix.fixed_form(k), h.poly.clone());
    // The j-th common factor has the fixed points of multiplicity j or more.
    let mut counts = [0; 2];
    while let common = rest.gcd(&axis.poly, k)
        && common.degree() > 0
    {
        counts[..common.degree()].iter_mut().for_each(|count| *count += 1);
        rest = rest.quotient(&common, k);
    }
    if axis.multiplicity_at_infinity() > 0 { [counts[0], h.multiplicity_at_infinity()] } else { counts }
}

/// Whether the quotient by a rotation of odd order n has positive genus. A pole of order d on the axis
/// becomes one of order d/n, and the other poles come together n at a time.
pub fn rotation_splits(n: usize, on_axis: [usize; 2], weight: usize) -> bool {
    let fixed: usize = on_axis.iter().map(|m| ((2 * m).saturating_sub(1) / n).div_ceil(2)).sum();
    fixed + (weight - on_axis[0] - on_axis[1]) / n >= 2
}

/// Whether the quotient by a lifted group of translations of this order has positive genus. At their fixed
/// point, of multiplicity m > 0, a pole of order e in the quotient comes from one of order (e − 1)·order + 1.
pub fn translations_split(order: usize, multiplicity: usize, swaps_fibre: bool, weight: usize) -> bool {
    let fixed = if multiplicity > 0 { (multiplicity - 1) / order + 1 } else { usize::from(swaps_fibre) };
    fixed + (weight - multiplicity) / order >= 2
}

impl Geometric {
    /// Whether the quotient by the lifts of the conjugates of a map of prime order has positive genus,
    /// if those generate an elementary abelian group without the hyperelliptic involution.
    fn conjugates_split_binary(&self, map: &Map<Gf>, is_over_field: bool) -> bool {
        let (k, h, chain) = (self.field(), &self.model.h, &self.group.chain);
        let (order, _) = map.matrix.order(k);
        if order == 1 || prime_divisors(order as u64) != [order as u64] || map.order(k) != order {
            return false;
        }
        let all = if is_over_field { self.extension.conjugates(map) } else { vec![map.clone()] };
        let axis = |map: &Map<Gf>| map.matrix.fixed_form(k).poly.monic(k);
        if all.iter().any(|other| axis(other) != axis(map)) {
            return false;
        } else if order > 2 {
            return rotation_splits(order, multiplicities_on_axis(&map.matrix, h, k), h.degree);
        }
        let (span, point) =
            (chain.emptied().with(&all), map.matrix.parabolic_point(k).expect("an involution has one fixed point"));
        let multiplicity = h.substitute(&Mobius::towards(&point, k), k).multiplicity_at_infinity();
        let swaps_fibre = all.iter().any(|map| !k.is_zero(&map.u.evaluate(&homogeneous(&point, k), k)));
        !span.has_involution() && translations_split(span.order().fit(), multiplicity, swaps_fibre, h.degree)
    }

    /// Whether some quotient has positive genus: one over the given field, and one over the closure.
    pub fn binary_splittings(&self) -> [bool; 2] {
        let chain = &self.group.chain;
        [true, false].map(|is_over_field| {
            let mut maps = chain.reduced_elements().flat_map(|map| [chain.opposite(&map), map]);
            maps.any(|map| self.conjugates_split_binary(&map.normalised(self.field()), is_over_field))
        })
    }
}
