//! A group of automorphisms.

use std::fmt;
use std::sync::Arc;

use super::curve::Curve;
use super::field::Field;
use super::map::Map;
use crate::answer::CheckedGroup;
use crate::error::Result;
use crate::kinds::{Name, NormalForm};
use crate::stop::Limit;

/// The automorphisms of a curve over some field.
#[derive(Clone)]
pub struct Group {
    checked: Arc<CheckedGroup>,
    generators: Vec<Map>,
    field: Field,
    limit: Limit,
}

impl Group {
    /// `field` is that of the maps' entries.
    pub(super) fn wrap(field: &Field, checked: CheckedGroup, limit: &Limit) -> Self {
        let generators = checked.generators.iter().map(|map| Map::wrap(field, map.clone())).collect();
        Self { checked: Arc::new(checked), generators, field: field.clone(), limit: limit.clone() }
    }

    pub(super) fn shape(&self) -> &NormalForm {
        &self.checked.subgroup.shape
    }

    /// The number of automorphisms.
    pub fn order(&self) -> u64 {
        self.shape().full_order()
    }

    /// The name of the quotient by the hyperelliptic involution, such as `D6` or `PGL2(7)`.
    pub fn reduced(&self) -> String {
        self.shape().kind.to_string()
    }

    /// The name of the group itself, such as `C3:D4`. `Dn` has order 2n.
    pub fn structure(&self) -> String {
        self.name().to_string()
    }

    pub(crate) fn name(&self) -> Name {
        self.shape().full_name()
    }

    /// GAP's SmallGroup id. Every group of genus up to 30 that has one gives it.
    pub fn small_group_id(&self) -> Option<[u64; 2]> {
        self.shape().small_group_id()
    }

    /// A few maps that generate the group, each checked by substitution.
    pub fn generators(&self) -> &[Map] {
        &self.generators
    }

    /// Every automorphism, by increasing order. A group past the documented limit is refused.
    /// The solver's [`Limit`] applies to this call too.
    pub fn elements(&self) -> Result<Vec<Map>> {
        self.limit.run(|| Ok(self.checked.elements()?.into_iter().map(|map| Map::wrap(&self.field, map)).collect()))
    }

    /// The generators as permutations of 0, 1, …, in a faithful action. Entry i of each is the image
    /// of i. The solver's [`Limit`] applies to this call too.
    pub fn permutations(&self) -> Result<Vec<Vec<usize>>> {
        self.limit.run(|| Ok(self.checked.subgroup.permutations()))
    }

    /// The field that the maps are written over.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The curve over that field.
    pub fn curve(&self) -> Curve {
        Curve::of_model(&self.field, &self.checked.ends.source)
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Group")
            .field("structure", &self.structure())
            .field("generators", &self.generators)
            .finish_non_exhaustive()
    }
}
