//! Whether a quotient C/H has genus strictly between 0 and g, which splits the Jacobian.
//!
//! H cannot contain the hyperelliptic involution, and a smaller H has a larger quotient. So only
//! the least subgroups matter: of prime order over the closure, elementary abelian over a field.

use super::definition::Geometric;
use super::stable_subgroups::SEARCH_LIMIT;
use super::subgroup::Subgroup;
use crate::algebra::integer::prime_divisors;
use crate::algebra::{Fit as _, Gf, Ring};
use crate::curves::curve::Map;
use crate::curves::kinds::{NormalForm, Shape};

/// For a cyclic or elementary abelian H of odd order, acting on a curve with `degree` branch points.
///
/// C/H is a double cover of the line P¹/H, branched at the orbits of branch points. By
/// Riemann–Hurwitz it has positive genus exactly when those are at least 4.
pub fn odd_quotient_has_genus(degree: usize, order: usize) -> bool {
    let long_orbits = degree / order;
    let fixed_branch_points = degree % order;
    long_orbits + fixed_branch_points >= 4
}

/// Whether that holds for the cyclic group of some odd prime that divides `order`.
pub fn odd_prime_splits(degree: usize, order: u64) -> bool {
    prime_divisors(order).into_iter().any(|l| l > 2 && odd_quotient_has_genus(degree, l.fit()))
}

/// Whether a group of this family has such a subgroup H.
pub fn has_splitting_subgroup(family: &NormalForm) -> bool {
    // An involution that lifts to order 2 gives quotients of genus ⌊g/2⌋ and ⌈g/2⌉.
    let has_extra_involution = family.orbits().any(|(orbit, branched)| orbit.rotation % 2 == 0 && !branched);
    has_extra_involution || odd_prime_splits(family.degree(), family.kind.order())
}

impl Geometric {
    /// Whether Frobenius normalises such an H, so that C/H is defined over the given field.
    /// `None` if the group is too large to search.
    pub fn splits_over_field(&self, rational: &Subgroup) -> Option<bool> {
        if has_splitting_subgroup(rational.normal_form()) || !has_splitting_subgroup(self.group.normal_form()) {
            return Some(has_splitting_subgroup(rational.normal_form()));
        }
        let chain = &self.group.chain;
        (chain.reduced_order() <= SEARCH_LIMIT).then(|| chain.reduced_elements().any(|map| self.conjugates_split(&map)))
    }

    /// Whether the conjugates of a map of prime order generate such an H.
    fn conjugates_split(&self, map: &Map<Gf>) -> bool {
        let (k, chain) = (self.field(), &self.group.chain);
        let degree = self.model.f.degree;
        let next = map.matrix.map(|a| self.extension.conjugate(a, 1));
        if !map.matrix.conjugate_by(&next, k).compose(&map.matrix.inverse(k), k).is_identity(k) {
            return false;
        }
        let span = |map: &Map<Gf>| chain.emptied().with(&self.extension.conjugates(map));
        match map.matrix.order(k).0 {
            1 => false,
            // No involution is rational here, so H is a four-group whose three are conjugate. The
            // quotient is branched at the N/4 long orbits, and at all three short ones or none.
            2 => {
                degree > 8
                    && [map.clone(), chain.opposite(map)]
                        .iter()
                        .map(span)
                        .any(|h| h.order() == 4 && !h.has_involution())
            }
            p if p == k.small_characteristic() => odd_quotient_has_genus(degree, span(map).reduced_order().fit()),
            n => n % 2 == 1 && odd_quotient_has_genus(degree, n),
        }
    }
}

/// Whether the quotient by some group of automorphisms has positive genus, and so splits the
/// Jacobian. A Jacobian can also split for other reasons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Splitting {
    /// No such quotient exists.
    No,
    /// One is defined over the curve's field.
    OverField,
    /// One exists, but only over an extension.
    OverExtension,
    /// One exists over the closure; the group is too large to search for one over the field.
    OverClosure,
}

impl Splitting {
    /// `over_field` is `None` if that was not searched.
    pub(crate) fn new(over_field: Option<bool>, over_closure: bool) -> Self {
        match (over_field, over_closure) {
            (Some(true), _) => Self::OverField,
            (_, false) => Self::No,
            (Some(false), true) => Self::OverExtension,
            (None, true) => Self::OverClosure,
        }
    }
}

/// What `screen` says of a curve with extra automorphisms.
#[derive(Clone, Debug)]
pub struct Extra {
    pub geometric: Shape,
    pub rational: Shape,
    pub splitting: Splitting,
}

impl Extra {
    /// Outside characteristic 2. `splits_over_field` is `None` if that was not searched.
    pub fn of_families(geometric: NormalForm, rational: NormalForm, splits_over_field: Option<bool>) -> Box<Self> {
        let splitting = Splitting::new(splits_over_field, has_splitting_subgroup(&geometric));
        Box::new(Self { geometric: Shape::Brandt(geometric), rational: Shape::Brandt(rational), splitting })
    }
}
