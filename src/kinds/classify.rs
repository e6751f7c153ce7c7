//! Which group on Dickson's list a group of maps is, and which of its short orbits are branched.

use super::forms::NormalForm;
use super::kind::Kind;
use crate::algebra::Field;
use crate::algebra::integer::valuation;
use crate::curve::Chain;
use crate::error::{Error, Result};

/// `degree` is the number of branch points. For a wild group, the chain's first orbit must be that
/// of the fixed points of the elements of order p.
pub fn classify(chain: &Chain, degree: usize) -> Result<NormalForm> {
    let order = chain.reduced_order();
    let is_wild = order.is_multiple_of(chain.field().small_characteristic() as u64);
    let shape = if is_wild { wild_shape(chain, degree) } else { tame_shape(chain, degree) };
    shape
        .filter(|shape| shape.kind.order() == order)
        .ok_or_else(|| Error::check(format!("no group of order {order} has these orbits")))
}

/// Each Sylow p-subgroup, of order r, fixes one point. There is 1 of them, or r + 1, or 10 in A5.
fn wild_shape(chain: &Chain, degree: usize) -> Option<NormalForm> {
    let order = chain.reduced_order();
    let p = chain.field().small_characteristic();
    let m = valuation(order, p as u64);
    let r = p.pow(m);
    let kind = match chain.first_orbit().len() {
        1 => Kind::Affine { n: order as usize / r, p, m },
        points if points == r + 1 => {
            Kind::Linear { general: order == Kind::Linear { general: true, p, m }.order(), p, m }
        }
        _ => Kind::TernaryIcosahedral,
    };
    // For these groups the degree decides which orbits are branched.
    NormalForm::of_kind(kind, degree).pop()
}

/// The number of involutions tells the tame groups of one order apart.
fn tame_shape(chain: &Chain, degree: usize) -> Option<NormalForm> {
    let k = chain.field();
    let involutions: Vec<_> = chain.reduced_elements().filter(|map| k.is_zero(&map.matrix.trace(k))).collect();
    let kind = match (chain.reduced_order() as usize, involutions.len()) {
        (n, 0 | 1) => Kind::Cyclic(n),
        (12, 3) => Kind::Tetrahedral,
        (24, 9) => Kind::Octahedral,
        (60, 15) => Kind::Icosahedral,
        (n, _) => Kind::Dihedral(n / 2),
    };
    // An involution lifts to order 4 exactly when its two fixed points are branch points.
    let fixed_branch_points = 2 * involutions.iter().filter(|map| map.order(k) == 4).count();
    NormalForm::of_kind(kind, degree).into_iter().find(|form| {
        let fixed_orbits = form.orbits().filter(|(orbit, branched)| *branched && orbit.rotation % 2 == 0);
        fixed_orbits.map(|(orbit, _)| orbit.size).sum::<usize>() == fixed_branch_points
    })
}
