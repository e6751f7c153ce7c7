//! Short maps on the equations as they were given. None is made without substitution modulo the equations of its roots.

use std::sync::Arc;

use super::maps::{CheckedMap, Ends, equation, inclusion_of_overfield};
use crate::algebra::number::Tower;
use crate::algebra::{AnyField, NumberField};
use crate::curves::check::{PrintedMap, check_map};
use crate::curves::curve::{Map, Model};
use crate::curves::presentation::ShortMap;
use crate::error::Result;

#[derive(Clone, Debug)]
pub struct CheckedShortMap {
    tower: Tower,
    map: Map<Tower>,
    /// The source and the target.
    models: Arc<[Model<NumberField>; 2]>,
}

impl CheckedShortMap {
    /// From a map between the equations Y² = f + h²/4.
    pub fn new(ShortMap { tower, map, .. }: ShortMap, models: [&Model<NumberField>; 2]) -> Result<Self> {
        let ring = &tower;
        let [source, target] = models.map(|model| model.map(ring, |c| ring.scalar(c)));
        let map = source.restore_h(map, &target, ring);
        let printed = PrintedMap { matrix: &map.matrix.0, e: &map.e, u: map.u.poly.coefficients() };
        check_map(&printed, &equation(&source), &equation(&target), ring)?;
        Ok(Self { tower, map, models: Arc::new(models.map(Model::clone)) })
    }

    /// The shortest way to write a map over the curves' own number field.
    pub fn of_rational(checked: &CheckedMap) -> Result<Self> {
        let ends = checked.ends();
        let AnyField::Number(k) = ends.field() else { unreachable!("short maps are over number fields") };
        let [source, target] = [&ends.source, &ends.target].map(|model| model.map(k, |c| c.number().clone()));
        Self::new(ShortMap::rational(&checked.map().map(k, |c| c.number().clone()), k), [&source, &target])
    }

    pub fn is_automorphism(&self) -> bool {
        self.models[0] == self.models[1]
    }

    /// One of the maps, in the field that a solution generates.
    pub fn over_one_field(&self) -> Result<CheckedMap> {
        let (over, roots) = self.tower.as_field();
        let inclusion = inclusion_of_overfield(&over);
        let [source, target] = self.models.each_ref().map(|model| model.map(&inclusion.base, |c| c.clone().into()));
        let map = self.map.map(&inclusion.field, |x| self.tower.value(x, &over, &roots).into());
        CheckedMap::new(&Ends::new(inclusion, &source, &target)?, map)
    }

    pub fn tower(&self) -> &Tower {
        &self.tower
    }

    pub fn map(&self) -> &Map<Tower> {
        &self.map
    }
}
