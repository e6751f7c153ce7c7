//! Which group on Dickson's list a group of maps is, and which of its short orbits are branched.

use super::forms::NormalForm;
use super::kind::Kind;
use crate::algebra::integer::valuation;
use crate::algebra::{Fit, Gf, Ring};
use crate::curves::curve::{Chain, Map};
use crate::error::{Error, Result};

/// `degree` is the number of branch points. For a wild group, the chain's first orbit must be that
/// of the fixed points of the elements of order p.
pub fn classify(chain: &Chain, degree: usize) -> Result<NormalForm> {
    let kind = kind_of(chain);
    // For a wild group the degree decides which orbits are branched.
    let family = if kind.wild_prime().is_some() {
        NormalForm::of_kind(kind, degree).pop()
    } else {
        tame_family(chain, kind, degree)
    };
    let order = chain.reduced_order();
    family
        .filter(|_| kind.order() == order)
        .ok_or_else(|| Error::check(format!("no group of order {order} has these orbits")))
}

/// The kind of a group's image in PGL₂. The chain must be as for [`classify`].
pub fn kind_of(chain: &Chain) -> Kind {
    let order = chain.reduced_order();
    let p = chain.field().small_characteristic();
    if !order.is_multiple_of(p as u64) {
        // The number of involutions tells the tame groups of one order apart.
        return match (order.fit(), involutions(chain).count()) {
            (n, 0 | 1) => Kind::Cyclic(n),
            (12, 3) => Kind::Tetrahedral,
            (24, 9) => Kind::Octahedral,
            (60, 15) => Kind::Icosahedral,
            (n, _) => Kind::Dihedral(n / 2),
        };
    }
    // Each Sylow p-subgroup, of order r, fixes one point. There is 1 of them, or r + 1, or 10 in A5.
    let m = valuation(order, p as u64);
    let r = p.pow(m);
    match chain.first_orbit().len() {
        1 => Kind::Affine { n: (order / r as u64).fit(), p, m },
        points if points == r + 1 => {
            Kind::Linear { general: order == Kind::Linear { general: true, p, m }.order(), p, m }
        }
        _ => Kind::TernaryIcosahedral,
    }
}

fn involutions(chain: &Chain) -> impl Iterator<Item = Map<Gf>> {
    let k = chain.field();
    chain.reduced_elements().filter(|map| k.is_zero(&map.matrix.trace(k)))
}

fn tame_family(chain: &Chain, kind: Kind, degree: usize) -> Option<NormalForm> {
    // An involution lifts to order 4 exactly when its two fixed points are branch points.
    let fixed_branch_points = 2 * involutions(chain).filter(|map| map.order(chain.field()) == 4).count();
    NormalForm::of_kind(kind, degree).into_iter().find(|form| {
        let fixed_orbits = form.orbits().filter(|(orbit, branched)| *branched && orbit.rotation % 2 == 0);
        fixed_orbits.map(|(orbit, _)| orbit.size).sum::<usize>() == fixed_branch_points
    })
}
