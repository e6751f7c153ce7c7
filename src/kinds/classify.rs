//! Which group on Dickson's list a group of maps is, and which of its short orbits are branched.

use crate::algebra::FiniteField;
use crate::algebra::integer::valuation;
use crate::curve::Chain;
use crate::kinds::{Kind, NormalForm};
use crate::{Error, Result};

/// For a wild group, the chain's first orbit must be that of the fixed points of order p.
pub fn classify<K: FiniteField>(chain: &Chain<K>, degree: usize) -> Result<NormalForm> {
    let (k, order) = (chain.field(), chain.reduced_order());
    let p = k.small_characteristic();
    let m = valuation(order, p as u64);
    let shape = if m > 0 {
        let r = p.pow(m);
        let general = Kind::Linear { general: true, p, m };
        let kind = match chain.first_orbit().len() {
            1 => Kind::Affine { n: order as usize / r, p, m },
            points if points == r + 1 => Kind::Linear { general: order == general.order(), p, m },
            _ => Kind::TernaryIcosahedral,
        };
        // For these groups the degree decides which orbits are branched.
        NormalForm::of_kind(kind, degree).pop()
    } else {
        let involutions: Vec<_> = chain.reduced_elements().filter(|map| k.is_zero(&map.matrix.trace(k))).collect();
        let kind = match (order, involutions.len()) {
            (n, 0 | 1) => Kind::Cyclic(n as usize),
            (12, 3) => Kind::Tetrahedral,
            (24, 9) => Kind::Octahedral,
            (60, 15) => Kind::Icosahedral,
            (n, _) => Kind::Dihedral(n as usize / 2),
        };
        // An involution lifts to order 4 exactly when its two fixed points are branch points.
        let fixed = 2 * involutions.iter().filter(|map| map.order(k) == 4).count();
        NormalForm::of_kind(kind, degree).into_iter().find(|form| {
            form.orbits()
                .filter(|(orbit, branched)| *branched && orbit.rotation % 2 == 0)
                .map(|(orbit, _)| orbit.size)
                .sum::<usize>()
                == fixed
        })
    };
    shape
        .filter(|shape| shape.kind.order() == order)
        .ok_or_else(|| Error::check(format!("no group of order {order} has these orbits")))
}
