//! What the names of a full group follow from.

use std::collections::BTreeSet;

use super::binary::BinaryGroup;
use super::forms::NormalForm;
use super::kind::Kind;
use super::name::Name;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Outside characteristic 2.
    Brandt(NormalForm),
    Binary(BinaryGroup),
}

impl Shape {
    /// The group of the hyperelliptic involution. It has the same names in every characteristic.
    pub fn trivial(genus: usize) -> Self {
        Self::Brandt(NormalForm::trivial(2 * genus + 2))
    }

    /// The reduced group.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Brandt(form) => form.kind,
            Self::Binary(group) => group.kind,
        }
    }

    /// The non-trivial subgroups of the reduced group, up to isomorphism.
    pub fn types(&self) -> BTreeSet<Kind> {
        match self {
            Self::Brandt(form) => form.kind.subgroups(),
            Self::Binary(group) => group.reduced_subgroups(),
        }
    }

    pub fn order(&self) -> u64 {
        2 * self.kind().order()
    }

    pub fn name(&self) -> Name {
        match self {
            Self::Brandt(form) => form.full_name(),
            Self::Binary(group) => group.name(),
        }
    }

    /// Almost every row of a table has the trivial group, so that is not formatted.
    pub fn reduced_name(&self) -> String {
        if self.order() == 2 { "C1".into() } else { self.kind().to_string() }
    }

    pub fn structure(&self) -> String {
        if self.order() == 2 { "C2".into() } else { self.name().to_string() }
    }

    pub fn small_group_id(&self) -> Option<[u64; 2]> {
        match self {
            _ if self.order() == 2 => Some([2, 1]),
            Self::Brandt(form) => form.small_group_id(),
            Self::Binary(group) => group.small_group_id(),
        }
    }

    /// The largest order of an automorphism.
    pub fn largest_order(&self) -> u64 {
        match self {
            Self::Brandt(form) => form.largest_order(),
            Self::Binary(group) => group.largest_order(),
        }
    }
}
