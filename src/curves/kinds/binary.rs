//! The full groups in characteristic 2.
//!
//! The reduced group is Cn or Dn for odd n, C2^m:Cn, or PGL2(2^m). A central extension by C2 is known from
//! its restriction to a Sylow 2-subgroup, which is a quadratic form.

use super::kind::Kind;
use super::name::Name;
use super::square_form::{Class, SquareForm};
use crate::algebra::integer::divisors;

/// Written by `ci/binary-groups.g`: the kind's label, the form's planes and class, the order, the number.
const SMALL_GROUPS: &str = include_str!("binary_groups.tsv");

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BinaryGroup {
    pub kind: Kind,
    /// On a Sylow 2-subgroup of the reduced group.
    pub form: SquareForm,
}

impl BinaryGroup {
    /// C2^m:Cn, where m may be 0.
    pub fn affine(m: u32, n: usize, form: SquareForm) -> Self {
        Self { kind: if m == 0 { Kind::Cyclic(n) } else { Kind::Affine { n, p: 2, m } }, form }
    }

    /// The dimension of a Sylow 2-subgroup.
    pub fn dimension(self) -> u32 {
        self.kind.order().trailing_zeros()
    }

    pub fn name(self) -> Name {
        let is_split = self.form == SquareForm::ZERO;
        match (self.kind, self.kind.abstract_group()) {
            (Kind::Cyclic(n), _) => Name::cyclic(2 * n),
            (Kind::Affine { n: 1, m: 1, .. }, _) if is_split => Name::cyclic(2).times(Name::cyclic(2)),
            (Kind::Affine { n: 1, m, .. }, _) => self.form.group(m),
            (_, Kind::Dihedral(n)) => {
                if is_split {
                    Name::Indexed("D", 2 * n)
                } else {
                    Name::Indexed("Dic", n)
                }
            }
            _ if is_split => Name::cyclic(2).times(self.kind.name()),
            (_, Kind::Tetrahedral) => Name::Linear("SL", 3),
            (Kind::Affine { n, m, .. }, _) => self.form.group(m).split_by(Name::cyclic(n)),
            // No larger PGL2(2^m) has a non-split extension by C2.
            _ => Name::Linear("SL", 5),
        }
    }

    pub fn small_group_id(self) -> Option<[u64; 2]> {
        let class = match self.form.class {
            Class::Plus => '+',
            Class::Minus => '-',
            Class::Odd => 'o',
        };
        super::structure::look_up(SMALL_GROUPS, &self.kind.label(), &format!("{}{class}", self.form.planes))
    }

    /// The largest order of an automorphism. A rotation of odd order n has a lift of order 2n.
    pub fn largest_order(self) -> u64 {
        let rotation = match self.kind {
            Kind::Cyclic(n) | Kind::Dihedral(n) | Kind::Affine { n, .. } => n as u64,
            _ => (1 << self.dimension()) + 1,
        };
        (2 * rotation).max(if self.form == SquareForm::ZERO { 2 } else { 4 })
    }

    /// The non-trivial subgroups of the reduced group, up to isomorphism.
    pub fn reduced_subgroups(self) -> std::collections::BTreeSet<Kind> {
        let (m, cyclic) = (self.dimension(), |n| divisors(n).skip(1).map(Kind::Cyclic));
        let dihedral = |n| cyclic(n).chain(divisors(n).skip(1).map(Kind::Dihedral));
        let affine = |n| super::subgroups::affine_subgroups(n, 2, m);
        let found: Vec<_> = match self.kind {
            Kind::Cyclic(n) | Kind::Affine { n, .. } => cyclic(n).chain(affine(n)).collect(),
            Kind::Dihedral(n) => dihedral(n).chain(affine(1)).collect(),
            _ => {
                let (r, subfields) = (1 << m, (1..=m).filter(|j| m.is_multiple_of(*j)));
                let linear = subfields.map(|m| Kind::Linear { general: true, p: 2, m });
                dihedral(r - 1).chain(dihedral(r + 1)).chain(affine(r - 1)).chain(linear).collect()
            }
        };
        found.into_iter().map(Kind::abstract_group).collect()
    }
}
