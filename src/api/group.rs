//! A group of automorphisms.

use std::fmt;
use std::sync::Arc;

use super::arithmetic::Supported;
use super::map::Setting;
use super::{Erased, Field, Map, restore};
use crate::algebra::{Ext, FiniteField, PrimeField, Tower};
use crate::curve::Lift;
use crate::galois::Subgroup;
use crate::kinds::NormalForm;
use crate::{Error, Result};

/// The automorphisms of a curve over some field.
#[derive(Clone)]
pub struct Group {
    pub(super) shape: NormalForm,
    generators: Vec<Map>,
    field: Field,
    inner: Arc<Erased>,
}

struct Inner<P: PrimeField> {
    subgroup: Subgroup<P>,
    /// The tower that the subgroup's maps are in. The setting's is this one, or its base alone.
    tower: Tower<P>,
    setting: Arc<Setting<P>>,
}

impl<P: Supported> Inner<P> {
    /// Moves maps to the setting's field, and checks each there by substitution.
    fn publish(&self, lifts: &[Lift<Ext<P>>]) -> Result<Vec<Lift<Ext<P>>>> {
        let (k, form) = (self.setting.tower.top(), &self.setting.models[0].form);
        let down = (self.setting.tower.height() < self.tower.height()).then(|| self.tower.retraction());
        let checked = |lift: &Lift<Ext<P>>| {
            let lift = down.as_ref().map_or_else(|| Ok(lift.clone()), |down| lift.try_map(down))?;
            if lift.carries(form, form, k) { Ok(lift) } else { Err(Error::check("a map is no automorphism")) }
        };
        lifts.iter().map(checked).collect()
    }

    fn elements(&self) -> Result<Vec<Map>> {
        self.subgroup.ensure_listable()?;
        let k = self.setting.tower.top();
        let halves = self.publish(&self.subgroup.sorted_reduced_elements())?;
        let mut lifts: Vec<_> = halves.iter().flat_map(|lift| [lift.clone(), lift.opposite(k)]).collect();
        lifts.sort_by_cached_key(|lift| lift.order(k));
        Ok(lifts.into_iter().map(|lift| Map::new(&self.setting, lift)).collect())
    }
}

impl Group {
    pub(super) fn new<P: Supported>(subgroup: Subgroup<P>, tower: &Tower<P>, setting: Arc<Setting<P>>) -> Result<Self> {
        let inner = Inner { subgroup, tower: tower.clone(), setting };
        let generators =
            inner.publish(&inner.subgroup.generators)?.into_iter().map(|lift| Map::new(&inner.setting, lift)).collect();
        Ok(Self {
            shape: inner.subgroup.shape.clone(),
            generators,
            field: inner.setting.field.clone(),
            inner: Arc::new(inner),
        })
    }

    fn inner<K: FiniteField>(&self, _k: &K) -> &Inner<K::Prime> {
        restore(&*self.inner)
    }

    /// The number of automorphisms.
    pub fn order(&self) -> u64 {
        self.shape.full_order()
    }

    /// The name of the quotient by the hyperelliptic involution, such as `D6` or `PGL2(7)`.
    pub fn reduced(&self) -> String {
        self.shape.kind.to_string()
    }

    /// The name of the group itself, such as `C3:D4`. `Dn` has order 2n.
    pub fn structure(&self) -> String {
        self.shape.full_name()
    }

    /// GAP's SmallGroup id. Every group of genus up to 30 that has one gives it.
    pub fn small_group_id(&self) -> Option<[u64; 2]> {
        self.shape.small_group_id()
    }

    /// A few maps that generate the group, each checked by substitution.
    pub fn generators(&self) -> &[Map] {
        &self.generators
    }

    /// Every automorphism, by increasing order. A group past the documented limit is refused.
    pub fn elements(&self) -> Result<Vec<Map>> {
        with_field!(self.field, k => self.inner(k).elements())
    }

    /// The generators as permutations of 0, 1, ….
    pub(crate) fn permutations(&self) -> Vec<Vec<usize>> {
        with_field!(self.field, k => self.inner(k).subgroup.permutations())
    }

    pub(crate) fn field(&self) -> &Field {
        &self.field
    }

    /// f and h over the generators' field.
    pub(crate) fn polynomials(&self) -> [String; 2] {
        with_field!(self.field, k => {
            let setting = &self.inner(k).setting;
            setting.models[0].print(setting.tower.top(), self.field.generator())
        })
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
