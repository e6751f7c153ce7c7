//! The subgroups of each group on Dickson's list. A curve's types are those of its reduced group.
//!
//! For PSL2 and PGL2 they are in Huppert, *Endliche Gruppen I*, Hauptsatz II.8.27.

use std::collections::BTreeSet;

use super::kind::Kind;
use crate::algebra::integer::divisors;

impl Kind {
    /// The orders above 1 of the group's elements.
    pub fn element_orders(self) -> BTreeSet<usize> {
        let tame = self.short_orbits().into_iter().flat_map(|orbit| divisors(orbit.rotation).skip(1));
        tame.chain(self.wild_prime()).collect()
    }

    /// The non-trivial subgroups up to isomorphism, in the order of their names.
    pub fn subgroups(self) -> BTreeSet<Self> {
        self.kinds_of_subgroups().into_iter().map(Self::abstract_group).collect()
    }

    /// The same up to conjugacy in PGL₂, and some kinds that are isomorphic to those but do not act in this characteristic.
    pub(super) fn kinds_of_subgroups(self) -> BTreeSet<Self> {
        let orders = self.element_orders();
        let mut found: BTreeSet<_> = orders.iter().map(|n| Self::Cyclic(*n)).collect();
        match self {
            Self::Cyclic(_) => {}
            Self::Dihedral(n) => found.extend(divisors(n).skip(1).map(Self::Dihedral)),
            Self::Tetrahedral => found.extend([Self::Dihedral(2), self]),
            Self::Octahedral | Self::Icosahedral | Self::TernaryIcosahedral => {
                found.extend(orders.iter().map(|n| Self::Dihedral(*n)).chain([Self::Tetrahedral, self]));
            }
            Self::Affine { n, p, m } => found.extend(affine_subgroups(n, p, m)),
            Self::Linear { general, p, m } => {
                let r = p.pow(m);
                found.extend(orders.iter().filter(|n| **n != p).map(|n| Self::Dihedral(*n)));
                found.extend(affine_subgroups(if general { r - 1 } else { (r - 1) / 2 }, p, m));
                found.insert(Self::Tetrahedral);
                found.extend(orders.contains(&4).then_some(Self::Octahedral));
                found.extend(orders.contains(&5).then_some(Self::Icosahedral));
                for j in (1..=m).filter(|j| m.is_multiple_of(*j)) {
                    found.insert(Self::Linear { general: false, p, m: j });
                    found.extend((general || m.is_multiple_of(2 * j)).then_some(Self::Linear {
                        general: true,
                        p,
                        m: j,
                    }));
                }
            }
        }
        found
    }
}

/// A subgroup of order p^j is stable under ζ_d when it is a vector space over GF(p)(ζ_d).
pub(super) fn affine_subgroups(n: usize, p: usize, m: u32) -> impl Iterator<Item = Kind> {
    (1..=m).flat_map(move |j| {
        divisors(n).filter(move |d| (p.pow(j) - 1).is_multiple_of(*d)).map(move |d| Kind::Affine { n: d, p, m: j })
    })
}
