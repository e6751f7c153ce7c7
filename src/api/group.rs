//! A group of automorphisms.

use std::fmt;
use std::sync::Arc;

use super::curve::Curve;
use super::field::Field;
use super::map::Map;
use crate::answer::CheckedGroup;
use crate::curves::kinds::{Name, Shape};
use crate::error::{Error, Result};
use crate::stop::Limit;

/// The automorphisms of a curve over some field.
#[derive(Clone)]
pub struct Group {
    shape: Shape,
    /// `None` if the maps are left out.
    checked: Option<Arc<CheckedGroup>>,
    generators: Vec<Map>,
    field: Field,
    /// For a group without maps.
    own_curve: Option<Curve>,
    limit: Limit,
}

impl Group {
    /// `field` is that of the maps' entries.
    pub(super) fn wrap(field: &Field, checked: CheckedGroup, limit: &Limit) -> Self {
        let generators = checked.generators.iter().map(|map| Map::wrap(field, map.clone())).collect();
        Self {
            shape: checked.shape.clone(),
            checked: Some(Arc::new(checked)),
            generators,
            field: field.clone(),
            own_curve: None,
            limit: limit.clone(),
        }
    }

    pub(super) fn without_maps(shape: Shape, curve: &Curve) -> Self {
        Self {
            shape,
            checked: None,
            generators: Vec::new(),
            field: curve.field().clone(),
            own_curve: Some(curve.clone()),
            limit: Limit::new(),
        }
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.shape
    }

    pub(super) fn checked(&self) -> Result<&CheckedGroup> {
        self.checked.as_deref().ok_or_else(|| Error::input("the maps over the closure were left out"))
    }

    /// False only for a group over the closure, and only if [`Solver::maps`](crate::Solver::maps)
    /// allows that. It then has no generators, and its field is the curve's.
    pub fn has_maps(&self) -> bool {
        self.checked.is_some()
    }

    /// The number of automorphisms.
    pub fn order(&self) -> u64 {
        self.shape.order()
    }

    /// The name of the quotient by the hyperelliptic involution, such as `D6` or `PGL2(7)`.
    pub fn reduced(&self) -> String {
        self.shape.reduced_name()
    }

    /// The name of the group itself, such as `C3:D4`. `Dn` has order 2n.
    pub fn structure(&self) -> String {
        self.shape.structure()
    }

    pub(crate) fn name(&self) -> Name {
        self.shape.name()
    }

    /// GAP's SmallGroup id. Every group that has one gives it up to genus 30, and in characteristic 2
    /// up to genus 8.
    pub fn small_group_id(&self) -> Option<[u64; 2]> {
        self.shape.small_group_id()
    }

    /// A few maps that generate the group, each checked by substitution.
    pub fn generators(&self) -> &[Map] {
        &self.generators
    }

    /// Every automorphism, by increasing order. A group past the documented limit is refused.
    /// The solver's [`Limit`] applies to this call too.
    ///
    /// # Errors
    ///
    /// If the maps were left out, the group is too large to list, or the limit stops the work.
    pub fn elements(&self) -> Result<Vec<Map>> {
        self.limit.run(|| Ok(self.checked()?.elements()?.into_iter().map(|map| Map::wrap(&self.field, map)).collect()))
    }

    /// The generators as permutations of 0, 1, …, in a faithful action. Entry i of each is the image
    /// of i. The solver's [`Limit`] applies to this call too.
    ///
    /// # Errors
    ///
    /// If the maps were left out, the group is too large, or the limit stops the work.
    pub fn permutations(&self) -> Result<Vec<Vec<usize>>> {
        self.limit.run(|| self.checked()?.permutations())
    }

    /// The field that the maps are written over.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The curve over that field.
    pub fn curve(&self) -> Curve {
        let over_field = self.checked.as_ref().map(|checked| Curve::of_model(&self.field, &checked.ends.source));
        over_field.or_else(|| self.own_curve.clone()).expect("a group has maps, or keeps its curve")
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
