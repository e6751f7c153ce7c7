//! Dickson's list of the finite subgroups of PGL₂. For characteristic 2, see also `binary.rs`.
//!
//! See Valentini and Madan, *A Hauptsatz of L. E. Dickson and Artin–Schreier extensions*, J. reine
//! angew. Math. 318 (1980), theorem 1.

use super::name::Name;
use crate::algebra::Fit;
use crate::algebra::integer::divisors;

/// A subgroup up to conjugacy. The order of the variants is the order of precedence of names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, derive_more::Display)]
#[display("{}", self.name())]
pub enum Kind {
    Cyclic(usize),
    Dihedral(usize),
    Tetrahedral,
    Octahedral,
    Icosahedral,
    /// A5 in characteristic 3, where two of its short orbits merge.
    TernaryIcosahedral,
    /// Cp^m:Cn, with n ≥ 1 dividing p^m − 1.
    Affine {
        n: usize,
        p: usize,
        m: u32,
    },
    /// PGL2(p^m) if `general`, else PSL2(p^m).
    Linear {
        general: bool,
        p: usize,
        m: u32,
    },
}

impl Kind {
    /// Every non-trivial kind in a characteristic p ≠ 2 that may act on `points` points, and some more.
    pub fn all(points: usize, p: usize) -> Vec<Self> {
        let tame = (2..=points).filter(|n| !n.is_multiple_of(p));
        let mut kinds: Vec<_> = tame.flat_map(|n| [Self::Cyclic(n), Self::Dihedral(n)]).collect();
        kinds.extend(match p {
            3 => &[Self::TernaryIcosahedral][..],
            5 => &[Self::Tetrahedral, Self::Octahedral],
            _ => &[Self::Tetrahedral, Self::Octahedral, Self::Icosahedral],
        });
        for m in 1..=points.ilog(p) {
            kinds.extend(divisors(p.pow(m) - 1).map(|n| Self::Affine { n, p, m }));
            kinds.extend([false, true].map(|general| Self::Linear { general, p, m }));
        }
        kinds.sort_by_cached_key(|kind| kind.abstract_group());
        kinds
    }

    pub fn order(self) -> u64 {
        match self {
            Self::Cyclic(n) => n as u64,
            Self::Dihedral(n) => 2 * n as u64,
            Self::Tetrahedral => 12,
            Self::Octahedral => 24,
            Self::Icosahedral | Self::TernaryIcosahedral => 60,
            Self::Affine { n, p, m } => (p as u64).pow(m) * n as u64,
            Self::Linear { general, p, m } => {
                let r = p.pow(m) as u64;
                r * (r * r - 1) / if general { 1 } else { 2 }
            }
        }
    }

    /// The order of the stabiliser in an orbit of this size.
    pub fn stabiliser(self, size: usize) -> usize {
        (self.order() / size as u64).fit()
    }

    /// The number of points in so many long orbits.
    pub fn points(self, long_orbits: usize) -> usize {
        (self.order() * long_orbits as u64).fit()
    }

    /// The number of long orbits that have so many points, if it is whole.
    pub fn long_orbits(self, points: usize) -> Option<usize> {
        (points as u64).is_multiple_of(self.order()).then(|| (points as u64 / self.order()).fit())
    }

    /// The characteristic, if it divides the order.
    pub fn wild_prime(self) -> Option<usize> {
        match self {
            Self::Affine { p, .. } | Self::Linear { p, .. } => Some(p),
            Self::TernaryIcosahedral => Some(3),
            _ => None,
        }
    }

    /// The first kind that is isomorphic to this one as a group.
    pub fn abstract_group(self) -> Self {
        match self {
            Self::Affine { n: 1, p, m: 1 } => Self::Cyclic(p),
            Self::Affine { n: 2, p, m: 1 } => Self::Dihedral(p),
            Self::Affine { n: 1, p: 2, m: 2 } => Self::Dihedral(2),
            Self::Affine { n: 3, p: 2, m: 2 } => Self::Tetrahedral,
            Self::Linear { p: 2, m: 1, .. } => Self::Dihedral(3),
            Self::Linear { p: 2, m: 2, .. } => Self::Icosahedral,
            Self::Linear { p: 2, m, .. } => Self::Linear { general: true, p: 2, m },
            Self::Linear { general: false, p: 3, m: 1 } => Self::Tetrahedral,
            Self::Linear { general: true, p: 3, m: 1 } => Self::Octahedral,
            Self::Linear { general: false, p: 5, m: 1 } | Self::TernaryIcosahedral => Self::Icosahedral,
            kind => kind,
        }
    }

    /// A name that, unlike the displayed one, tells isomorphic kinds apart.
    pub fn label(self) -> String {
        match self {
            Self::TernaryIcosahedral => "A5/3".into(),
            Self::Affine { n, p, m } => format!("C{p}^{m}:C{n}"),
            kind => kind.own_name().to_string(),
        }
    }

    /// The name of the first kind that is isomorphic to this one.
    pub fn name(self) -> Name {
        self.abstract_group().own_name()
    }

    fn own_name(self) -> Name {
        match self {
            Self::Cyclic(n) => Name::cyclic(n),
            Self::Dihedral(n) => Name::Indexed("D", n),
            Self::Tetrahedral => Name::Indexed("A", 4),
            Self::Octahedral => Name::Indexed("S", 4),
            Self::Icosahedral | Self::TernaryIcosahedral => Name::Indexed("A", 5),
            Self::Affine { n: 1, p, m } => Name::cyclic(p).pow(m),
            Self::Affine { n, p, m } => Name::cyclic(p).pow(m).split_by(Name::cyclic(n)),
            Self::Linear { general, p, m } => Name::Linear(if general { "PGL" } else { "PSL" }, p.pow(m)),
        }
    }
}
