//! Whether a quotient C/H has genus strictly between 0 and g, which splits the Jacobian.
//!
//! H cannot contain the hyperelliptic involution, and a smaller H has a larger quotient. So only
//! the least subgroups matter: of prime order over the closure, elementary abelian over a field.

use super::{Geometric, Subgroup};
use crate::algebra::integer::prime_divisors;
use crate::algebra::{Ext, FiniteField, PrimeField};
use crate::curve::Lift;
use crate::kinds::NormalForm;

/// The largest reduced order for which every subgroup is tried.
const SEARCH_LIMIT: u64 = 1 << 18;

/// The quotient by a group of odd order r is a double cover with this many branch points, or more.
fn odd_quotient_has_genus(degree: usize, order: usize) -> bool {
    degree / order + degree % order >= 4
}

/// Whether a group of this shape has such a subgroup H.
pub fn has_splitting_subgroup(shape: &NormalForm) -> bool {
    // An involution that lifts to order 2 gives quotients of genus ⌊g/2⌋ and ⌈g/2⌉.
    shape.orbits().any(|(orbit, branched)| orbit.rotation % 2 == 0 && !branched)
        || prime_divisors(shape.kind.order())
            .into_iter()
            .any(|l| l > 2 && odd_quotient_has_genus(shape.degree(), l as usize))
}

impl<P: PrimeField> Geometric<P> {
    /// Whether Frobenius normalises such an H, so that C/H is defined over the given field.
    /// `None` if the group is too large to search.
    pub fn splits_over_field(&self, rational: &Subgroup<P>) -> Option<bool> {
        if has_splitting_subgroup(&rational.shape) || !has_splitting_subgroup(&self.group.shape) {
            return Some(has_splitting_subgroup(&rational.shape));
        }
        let chain = &self.group.chain;
        (chain.reduced_order() <= SEARCH_LIMIT).then(|| chain.reduced_elements().any(|map| self.conjugates_split(&map)))
    }

    /// Whether the conjugates of a map of prime order generate such an H.
    fn conjugates_split(&self, map: &Lift<Ext<P>>) -> bool {
        let (k, degree) = (self.tower.top(), self.form.degree);
        let commutes = |other: &Lift<Ext<P>>| {
            map.matrix.conjugate_by(&other.matrix, k).compose(&map.matrix.inverse(k), k).is_identity(k)
        };
        if !commutes(&self.conjugate(map, 1)) {
            return false;
        }
        let span = |map: &Lift<Ext<P>>| {
            let conjugates: Vec<_> = (0..self.tower.height()).map(|times| self.conjugate(map, times)).collect();
            self.group.chain.emptied().with(&conjugates)
        };
        match map.matrix.order(k).0 {
            1 => false,
            // No involution is rational here, so H is a four-group whose three are conjugate. The
            // quotient is branched at the N/4 long orbits, and at all three short ones or none.
            2 => {
                degree > 8
                    && [map.clone(), map.opposite(k)].iter().map(span).any(|h| h.order() == 4 && !h.has_involution())
            }
            p if p == k.small_characteristic() => odd_quotient_has_genus(degree, span(map).reduced_order() as usize),
            n => n % 2 == 1 && odd_quotient_has_genus(degree, n),
        }
    }
}
