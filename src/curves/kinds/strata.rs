//! Which normal forms lie in which, and an equation of each with as few parameters as its dimension.

use super::forms::NormalForm;
use super::kind::Kind;
use super::orbits::{Orbit, rational_tetrahedral_orbits};
use crate::algebra::Formula;

impl Kind {
    /// Whether it has a subgroup of another kind that acts in the same characteristic.
    fn holds(self, other: Self) -> bool {
        let is_alike = |own: &Self| {
            *own == other
                || other.wild_prime().is_some()
                    && self.wild_prime().is_some()
                    && own.abstract_group() == other.abstract_group()
        };
        self.kinds_of_subgroups().iter().any(is_alike)
    }
}

impl NormalForm {
    /// Whether its curves have another form of the same genus too, which is then that of a subgroup.
    ///
    /// The genus decides which orbits of the subgroup are branched, but for the fixed points of an involution in C₂ or of a reflection
    /// in a dihedral group. Those lie in an orbit of the whole group whose stabiliser is even.
    pub fn lies_in(&self, other: &Self) -> bool {
        let count = |branched: &[bool]| branched.iter().filter(|own| **own).count();
        if other.kind == Kind::Cyclic(1) || !self.kind.holds(other.kind) {
            return other.kind == Kind::Cyclic(1);
        }
        match (self.kind, other.kind, &self.branched[..]) {
            _ if Self::of_kind(other.kind, self.degree()).len() == 1 => true,
            // The reflections of the subgroup come from one of the two classes, or from both.
            (Kind::Dihedral(_), Kind::Dihedral(_), [axis, first, second]) => {
                [[first, first], [second, second], [first, second]]
                    .iter()
                    .any(|[a, b]| count(&[*axis, **a, **b]) == count(&other.branched))
            }
            (Kind::Octahedral, Kind::Dihedral(3), [.., edges]) => *edges == other.branched[1],
            _ => self
                .orbits()
                .any(|(orbit, is_branched)| orbit.rotation.is_multiple_of(2) && is_branched == other.branched[1]),
        }
    }

    /// Whether its general member has no larger group, given all forms of its genus. The families are irreducible, so a larger group is
    /// that of all members if it leaves the dimension as it is.
    pub fn is_stratum(&self, all: &[Self]) -> bool {
        !all.iter().any(|own| own != self && own.dimension() == self.dimension() && own.lies_in(self))
    }

    /// The right-hand side in x and a1, a2, …. The normaliser of the group has been used to fix some coefficients.
    pub fn general_member(&self) -> Formula {
        let mut parameters = (1..).map(|i| Formula::symbol(&format!("a{i}")));
        let (mut next, x) = (|| parameters.next().expect("they have no end"), |i: usize| Formula::symbol("x").pow(i));
        let short_orbits = if self.kind == Kind::Tetrahedral {
            rational_tetrahedral_orbits().into()
        } else {
            self.kind.short_orbits()
        };
        let in_x = |own: &Orbit| own.formula().renamed(&|name| (name == "t").then(|| "x".into()));
        let (mut orbits, mut long_orbits) = (Vec::from_iter(short_orbits.iter().map(in_x)), self.long_orbits);
        if let Kind::Affine { n, p, m } = self.kind {
            let middle = self.kind.additive_exponents().into_iter().skip(1).rev().map(|i| next().times(x(i)));
            let additive =
                Formula::sum([x(p.pow(m))].into_iter().chain(middle).chain([Formula::integer(-1).times(x(1))]));
            // With translations alone, one long orbit is moved to L = 0.
            (orbits, long_orbits) = (vec![Formula::one(), additive], long_orbits - usize::from(n == 1));
        }
        let branched = self.branched.iter().chain([&true]).zip(&orbits).filter(|(is, _)| **is);
        let short = branched.fold(Formula::one(), |product, (_, orbit)| product.times(orbit.clone()));
        let power = |i: usize| orbits[i].clone().pow(self.kind.stabiliser(short_orbits[i].size));
        let long_orbit = |a: Formula| match self.kind {
            Kind::Dihedral(n) => Formula::sum([x(2 * n), a.times(x(n)), Formula::one()]),
            Kind::Affine { n, .. } => Formula::sum([orbits[1].clone().pow(n), a]),
            _ => Formula::sum([power(0), a.times(power(1))]),
        };
        match self.kind {
            Kind::Cyclic(n) => {
                let coefficient =
                    |i: usize| if i.is_multiple_of(long_orbits) { Formula::one() } else { next() }.times(x(n * i));
                short.times(Formula::sum((0..=long_orbits).rev().map(coefficient)))
            }
            _ => (0..long_orbits).fold(short, |product, _| product.times(long_orbit(next()))),
        }
    }
}
