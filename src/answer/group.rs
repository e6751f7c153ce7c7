//! One group, with its maps on the curve's own equation.

use std::sync::Arc;

use indexmap::IndexSet;

use super::maps::{CheckedMap, Ends, inclusion_of};
use crate::algebra::groups::closure_with_action;
use crate::algebra::{AnyField, Gf, Inclusion, Ring};
use crate::curves::curve::{Map, Model};
use crate::curves::galois::{Extension, Subgroup, ensure_listable};
use crate::curves::kinds::Shape;
use crate::curves::presentation::Subfield;
use crate::error::Result;

/// A group whose maps are printed over the field of definition or over the given field.
#[derive(Clone)]
pub struct CheckedGroup {
    pub shape: Shape,
    pub generators: Vec<CheckedMap>,
    pub ends: Arc<Ends>,
    chain: Option<Arc<ChainListing>>,
}

/// For each generator, the images of 0, 1, ….
type Permutations = Vec<Vec<usize>>;

/// A quicker way to all the elements than multiplying generators.
struct ChainListing {
    subgroup: Subgroup,
    /// From the given field to that of the subgroup's maps, if they are printed over the former.
    lowered_from: Option<Extension>,
}

/// The same maps on the printed equation, over the base of `lowered_from` if that is given.
pub fn checked_maps(maps: &[Map<Gf>], ends: &Arc<Ends>, lowered_from: Option<&Extension>) -> Result<Vec<CheckedMap>> {
    let down = lowered_from.map(|extension| (&extension.base, extension.lowering()));
    let checked = |map: &Map<Gf>| match &down {
        Some((base, down)) => CheckedMap::from_search(ends, &map.try_map(base, down)?),
        None => CheckedMap::from_search(ends, map),
    };
    maps.iter().map(checked).collect()
}

impl CheckedGroup {
    pub fn of_generators(shape: Shape, generators: Vec<CheckedMap>, ends: Arc<Ends>) -> Self {
        Self { shape, generators, ends, chain: None }
    }

    pub fn of_chain(subgroup: Subgroup, ends: Arc<Ends>, lowered_from: Option<Extension>) -> Result<Self> {
        let generators = checked_maps(subgroup.generators(), &ends, lowered_from.as_ref())?;
        Ok(Self {
            shape: subgroup.shape.clone(),
            generators,
            ends,
            chain: Some(Arc::new(ChainListing { subgroup, lowered_from })),
        })
    }

    /// The same generators over the extension of this degree of the curve's finite field, which must hold their entries; with no
    /// degree, over the least that does. `model` is over the curve's field.
    pub fn in_extension(&self, degree: Option<usize>, model: &Model<AnyField>) -> Result<Self> {
        let AnyField::Finite(base) = &self.ends.inclusion.base else {
            unreachable!("only a finite field has such an extension")
        };
        let entries = Vec::from_iter(self.generators.iter().flat_map(|map| map.map().entries()).cloned());
        let least = Subfield::base_of(&self.ends.inclusion).with(&entries)?;
        let degree = degree.unwrap_or(least.named.inclusion.degree());
        let inclusion = match degree {
            1 => Inclusion::identity(&self.ends.inclusion.base),
            _ => inclusion_of(&Extension::standard(base, degree)?),
        };
        let (embed, ends) = (least.named.embedding(&inclusion), Ends::new(inclusion.clone(), model, model)?);
        let moved = |map: &CheckedMap| {
            CheckedMap::new(&ends, map.map().try_map(ends.field(), &|x| Ok(embed(&least.lower(x)?)))?)
        };
        Ok(Self {
            generators: self.generators.iter().map(moved).collect::<Result<_>>()?,
            ends: ends.clone(),
            chain: None,
            shape: self.shape.clone(),
        })
    }

    /// All the maps, the identity first, and how each generator permutes them by multiplication.
    fn regular_representation(&self) -> Result<(IndexSet<Map<AnyField>>, Permutations)> {
        ensure_listable(self.shape.order())?;
        let k = self.ends.field();
        let identity = Map::identity(self.ends.source.h.degree, k);
        let (maps, images) = closure_with_action(identity, &self.generators, |generator, map| {
            generator.map().compose(map, k).normalised(k)
        });
        if maps.len() as u64 != self.shape.order() {
            return Err(crate::error::Error::check(format!("the generators give a group of order {}", maps.len())));
        }
        Ok((maps, images))
    }

    /// By increasing order.
    pub fn elements(&self) -> Result<Vec<CheckedMap>> {
        let mut elements = match self.chain.as_deref() {
            Some(ChainListing { subgroup, lowered_from }) => {
                ensure_listable(self.shape.order())?;
                let pairs = subgroup
                    .sorted_reduced_elements()
                    .into_iter()
                    .map(|map| [map.clone(), subgroup.chain.opposite(&map)]);
                checked_maps(&pairs.flatten().collect::<Vec<_>>(), &self.ends, lowered_from.as_ref())?
            }
            None => self
                .regular_representation()?
                .0
                .iter()
                .map(|map| CheckedMap::new(&self.ends, map.clone()))
                .collect::<Result<_>>()?,
        };
        elements.sort_by_cached_key(|element| element.map().order(self.ends.field()));
        Ok(elements)
    }

    /// The generators in a faithful action.
    pub fn permutations(&self) -> Result<Permutations> {
        match &self.chain {
            // In characteristic 2 the hyperelliptic involution may fix all of the chain's points.
            Some(listing) if self.ends.field().small_characteristic() != 2 => Ok(listing.subgroup.permutations()),
            _ => Ok(self.regular_representation()?.1),
        }
    }
}
