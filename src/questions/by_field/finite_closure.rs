//! From a group over the closure of a finite field to checked maps. The group is a stabiliser chain, or with one branch point in
//! characteristic 2 a space of translations.

use std::sync::Arc;

use super::normal_model::NormalModel;
use super::whole::{Closure, WholeGroup};
use crate::curves::galois::{AffineWhole, Extension, Geometric, MapField, TwistedModel, ensure_listable, lifts};
use crate::curves::kinds::Shape;
use crate::curves::search::artin_schreier::AffineGroup;
use crate::error::Result;
use crate::questions::maps::{Ends, Group, checked_maps};
use crate::reading::Curve;
use crate::stop;

impl Geometric {
    pub(super) fn groups(self, curve: &Curve, field: MapField) -> Result<WholeGroup> {
        stop::step("checking the maps, and finding the rational ones");
        let extension = &self.extension;
        let rational = || Group::of_chain(self.over(1)?, Ends::of_own_field(curve), Some(extension.clone()));
        if field == MapField::Any {
            let (rational, maps) = (rational()?, self.group.generators());
            let definition_degree = Some(extension.degree_of(maps.iter().flat_map(|map| map.entries())));
            let geometric = rational.closure_without_maps(self.group.shape.clone());
            return Ok(WholeGroup { geometric, rational, definition_degree, closure: None });
        }
        let geometric = Group::of_chain(self.group.clone(), Ends::new([curve; 2], extension.into())?, None)?;
        let rational = if extension.degree() == 1 { geometric.clone() } else { rational()? };
        Ok(WholeGroup {
            geometric,
            rational,
            definition_degree: Some(extension.degree()),
            closure: Some(Arc::new(self)),
        })
    }
}

impl Closure for Geometric {
    fn over(&self, degree: usize, ends: &Arc<Ends>) -> Result<Group> {
        Group::of_chain(self.over(degree)?, ends.clone(), None)
    }

    fn twists(&self) -> Result<Vec<TwistedModel>> {
        self.twists()
    }

    fn normal_model(&self, ends: &Ends) -> Result<Option<NormalModel>> {
        let has_one = !self.field().has_characteristic_two() && self.group.shape.order() > 2;
        has_one.then(|| NormalModel::over_finite_field(self, ends)).transpose()
    }
}

impl AffineWhole {
    pub(super) fn groups(self, curve: &Curve, field: MapField) -> Result<WholeGroup> {
        let rational = self.checked(&self.over(1)?, Ends::of_own_field(curve), Some(&self.extension))?;
        let geometric = match field {
            MapField::Standard => self.checked(&self.group, Ends::new([curve; 2], (&self.extension).into())?, None)?,
            MapField::Any => rational.closure_without_maps(Shape::Binary(self.whole_shape()?)),
        };
        let definition_degree = Some(self.definition_degree);
        let closure = geometric.has_maps().then(|| Arc::new(self) as _);
        Ok(WholeGroup { geometric, rational, definition_degree, closure })
    }

    fn checked(&self, part: &AffineGroup, ends: Arc<Ends>, lowered_from: Option<&Extension>) -> Result<Group> {
        let shape = self.shape(part)?;
        let generators = checked_maps(&self.generators(part, shape)?, &ends, lowered_from)?;
        Ok(Group::of_generators(Shape::Binary(shape), generators, ends))
    }
}

impl Closure for AffineWhole {
    fn over(&self, degree: usize, ends: &Arc<Ends>) -> Result<Group> {
        self.checked(&self.over(degree)?, ends.clone(), None)
    }

    fn twists(&self) -> Result<Vec<TwistedModel>> {
        let Self { extension, model, group, .. } = self;
        ensure_listable(2 * group.order())?;
        let maps = lifts(&group.generators(&extension.field), model, &mut extension.field.clone())?;
        Geometric::of_maps(model.clone(), &maps, group.order(), extension.clone())?.twists()
    }
}
