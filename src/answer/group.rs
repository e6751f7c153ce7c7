//! The groups of one curve, with their maps on its own equation.

use std::sync::Arc;

use super::maps::{CheckedMap, Ends, inclusion_of};
use super::question::Question;
use crate::algebra::integer::gcd;
use crate::algebra::{AnyField, Gf, Inclusion};
use crate::curve::{Map, Model};
use crate::error::Result;
use crate::galois::{Extension, Geometric, MapField, Subgroup};
use crate::search::Method;

/// The group over the closure, from which those over all finite fields follow.
pub struct WholeGroup {
    /// The equation as it was given.
    pub model: Model<AnyField>,
    pub geometric: Geometric,
    /// The curve over the field of definition.
    pub ends: Arc<Ends>,
}

/// A group whose maps are printed over the field of definition or over the given field.
pub struct CheckedGroup {
    pub subgroup: Subgroup,
    pub generators: Vec<CheckedMap>,
    pub ends: Arc<Ends>,
    /// From the given field to that of the subgroup's maps, if they are printed over the former.
    lowered_from: Option<Extension>,
}

impl WholeGroup {
    pub fn new(question: Question<'_>, method: Method<'_>) -> Result<Self> {
        let mut k = question.field.clone();
        let reduced = question.reduced_group(question.kernel.shortcut(question.curve), method, &mut k)?;
        let geometric = question.geometric(reduced, k, MapField::Standard)?;
        let model = question.model();
        Ok(Self { ends: Ends::new(inclusion_of(&geometric.extension), &model, &model)?, model, geometric })
    }

    pub fn over_closure(&self) -> Result<CheckedGroup> {
        CheckedGroup::new(self.geometric.group.clone(), self.ends.clone(), None)
    }

    /// The degree of the part of the field of definition that lies in the extension of this degree.
    pub fn relevant_degree(&self, degree: u64) -> usize {
        let whole = self.geometric.extension.degree();
        gcd((degree % whole as u64) as usize, whole)
    }

    /// The group over the extension of this degree.
    pub fn over(&self, degree: u64) -> Result<CheckedGroup> {
        let (extension, degree) = (&self.geometric.extension, self.relevant_degree(degree));
        let subgroup = self.geometric.over(degree)?;
        if degree > 1 || extension.degree() == 1 {
            return CheckedGroup::new(subgroup, self.ends.clone(), None);
        }
        let ends = Ends::new(Inclusion::identity(&self.ends.inclusion.base), &self.model, &self.model)?;
        CheckedGroup::new(subgroup, ends, Some(extension.clone()))
    }
}

impl CheckedGroup {
    fn new(subgroup: Subgroup, ends: Arc<Ends>, lowered_from: Option<Extension>) -> Result<Self> {
        let mut group = Self { subgroup, generators: Vec::new(), ends, lowered_from };
        group.generators = group.checked(&group.subgroup.generators)?;
        Ok(group)
    }

    fn checked(&self, maps: &[Map<Gf>]) -> Result<Vec<CheckedMap>> {
        let down = self.lowered_from.as_ref().map(|extension| (&extension.base, extension.lowering()));
        let checked = |map: &Map<Gf>| match &down {
            Some((base, down)) => CheckedMap::from_search(&self.ends, &map.try_map(base, down)?),
            None => CheckedMap::from_search(&self.ends, map),
        };
        maps.iter().map(checked).collect()
    }

    /// By increasing order.
    pub fn elements(&self) -> Result<Vec<CheckedMap>> {
        self.subgroup.ensure_listable()?;
        let chain = &self.subgroup.chain;
        let pairs = self.subgroup.sorted_reduced_elements().into_iter().map(|map| [map.clone(), chain.opposite(&map)]);
        let mut elements = self.checked(&pairs.flatten().collect::<Vec<_>>())?;
        elements.sort_by_cached_key(|element| element.map().order(self.ends.field()));
        Ok(elements)
    }
}
