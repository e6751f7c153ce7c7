//! A group of automorphisms.

use std::fmt;
use std::sync::Arc;

use indexmap::IndexSet;

use super::ends::Ends;
use super::group_name::GroupName;
use super::map::Map;
use crate::algebra::groups::closure_with_action;
use crate::algebra::{AnyField, Gf, Inclusion, Ring as _};
use crate::curves::curve;
use crate::curves::galois::{Extension, Subgroup, ensure_listable};
use crate::curves::kinds::Shape;
use crate::curves::presentation::Subfield;
use crate::error::{Error, Result};
use crate::limits;
use crate::reading::{Curve, Field};
use crate::stop::Limit;

/// The automorphisms of a curve over some field.
#[derive(Clone)]
pub struct Group {
    pub(crate) shape: Shape,
    /// There are none if the maps are left out.
    pub(crate) generators: Vec<Map>,
    pub(crate) ends: Arc<Ends>,
    chain: Option<Arc<ChainListing>>,
    limit: Limit,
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
pub fn checked_maps(maps: &[curve::Map<Gf>], ends: &Arc<Ends>, lowered_from: Option<&Extension>) -> Result<Vec<Map>> {
    let down = lowered_from.map(|extension| (&extension.base, extension.lowering()));
    let checked = |map: &curve::Map<Gf>| match &down {
        Some((base, down)) => Map::of_search(ends, &map.try_map(base, down)?),
        None => Map::of_search(ends, map),
    };
    maps.iter().map(checked).collect()
}

pub fn maps_left_out() -> Error {
    Error::input("this needs the maps over the closure, which were left out")
}

impl Group {
    pub(crate) fn of_generators(shape: Shape, generators: Vec<Map>, ends: Arc<Ends>) -> Self {
        Self { shape, generators, ends, chain: None, limit: Limit::new() }
    }

    pub(crate) fn of_chain(subgroup: Subgroup, ends: Arc<Ends>, lowered_from: Option<Extension>) -> Result<Self> {
        let generators = checked_maps(subgroup.generators(), &ends, lowered_from.as_ref())?;
        let group = Self::of_generators(subgroup.shape.clone(), generators, ends);
        Ok(Self { chain: Some(Arc::new(ChainListing { subgroup, lowered_from })), ..group })
    }

    /// The group over the closure of the curve of this one, by its names alone.
    pub(crate) fn closure_without_maps(&self, shape: Shape) -> Self {
        Self::of_generators(shape, Vec::new(), self.ends.clone())
    }

    /// For a group over the field of definition, which is written in z even if it is the curve's own.
    pub(crate) fn in_z(mut self) -> Self {
        if self.has_maps() && self.field().generator_name() != "z" {
            self.ends = self.ends.in_letter_of(&self.field().with_letter_z());
            self.generators.iter_mut().for_each(|map| map.ends = self.ends.clone());
        }
        self
    }

    pub(crate) fn under(self, limit: &Limit) -> Self {
        Self { limit: limit.clone(), ..self }
    }

    /// The same generators over the extension of this degree of the curve's finite field, which must hold their entries. Past the
    /// limit on the degree of a field, over the least that does.
    pub(crate) fn in_extension(&self, degree: u64, curve: &Curve) -> Result<Self> {
        let entries = Vec::from_iter(self.generators.iter().flat_map(|map| map.entries.entries()).cloned());
        let least = Subfield::base_of(&self.ends.inclusion).with(&entries)?;
        let degree =
            usize::try_from(degree).ok().filter(|degree| *degree <= limits::FIELD_DEGREE / curve.field().degree());
        let extension = Extension::standard(curve.field().finite(), degree.unwrap_or(least.named.inclusion.degree()))?;
        let ends = Ends::new([curve; 2], Inclusion::from(&extension))?;
        let embed = least.named.embedding(&ends.inclusion);
        let moved = |map: &Map| Map::checked(&ends, map.entries.try_map(ends.k(), &|x| Ok(embed(&least.lower(x)?)))?);
        let generators = self.generators.iter().map(moved).collect::<Result<_>>()?;
        Ok(Self::of_generators(self.shape.clone(), generators, ends.clone()).under(&self.limit))
    }

    /// All the maps, the identity first, and how each generator permutes them by multiplication.
    fn regular_representation(&self) -> Result<(IndexSet<curve::Map<AnyField>>, Permutations)> {
        self.has_maps().then(|| ensure_listable(self.order())).ok_or_else(maps_left_out)??;
        let k = self.ends.k();
        let identity = curve::Map::identity(self.ends.source.h.degree, k);
        let (maps, images) = closure_with_action(identity, &self.generators, |generator, map| {
            generator.entries.compose(map, k).normalised(k)
        });
        if maps.len() as u64 != self.order() {
            return Err(Error::check(format!("the generators give a group of order {}", maps.len())));
        }
        Ok((maps, images))
    }

    fn unsorted_elements(&self) -> Result<Vec<Map>> {
        let Some(ChainListing { subgroup, lowered_from }) = self.chain.as_deref() else {
            return self.regular_representation()?.0.into_iter().map(|map| Map::checked(&self.ends, map)).collect();
        };
        ensure_listable(self.order())?;
        let pairs =
            subgroup.sorted_reduced_elements().into_iter().map(|map| [map.clone(), subgroup.chain.opposite(&map)]);
        checked_maps(&Vec::from_iter(pairs.flatten()), &self.ends, lowered_from.as_ref())
    }

    /// False only for a group over the closure, and only if [`Solver::maps`](crate::Solver::maps)
    /// allows that. It then has no generators, and its field is the curve's.
    pub fn has_maps(&self) -> bool {
        !self.generators.is_empty()
    }

    /// Its order, names and id, as one value.
    pub fn name(&self) -> GroupName {
        GroupName::of_shape(&self.shape)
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
        self.limit.run(|| {
            let mut elements = self.unsorted_elements()?;
            elements.sort_by_cached_key(Map::order);
            Ok(elements)
        })
    }

    /// The generators as permutations of 0, 1, …, in a faithful action. Entry i of each is the image
    /// of i. The solver's [`Limit`] applies to this call too.
    ///
    /// # Errors
    ///
    /// If the maps were left out, the group is too large, or the limit stops the work.
    pub fn permutations(&self) -> Result<Vec<Vec<usize>>> {
        self.limit.run(|| match &self.chain {
            // In characteristic 2 the hyperelliptic involution may fix all of the chain's points.
            Some(listing) if self.ends.k().small_characteristic() != 2 => Ok(listing.subgroup.permutations()),
            _ => Ok(self.regular_representation()?.1),
        })
    }

    /// The field that the maps are written over.
    pub fn field(&self) -> &Field {
        &self.ends.field
    }

    /// The curve over that field.
    pub fn curve(&self) -> Curve {
        Curve::of_model(self.field(), &self.ends.source)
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
