//! The groups and isomorphisms over Q and number fields.

use std::sync::Arc;

use super::normal_model::NormalModel;
use super::whole::{Closure, Maps, Relation, WholeGroup};
use crate::algebra::NumberField;
use crate::algebra::number::Overfield;
use crate::curves::curve;
use crate::curves::kinds::{NormalForm, Shape};
use crate::curves::lifting::NumberCurve;
use crate::curves::lifting::definition::{Definition, LeftOut, standard_frame};
use crate::curves::lifting::group::{Isomorphisms, Simplest, hyperelliptic_involution};
use crate::curves::presentation::{FieldByRoots, TowerMap, in_one_field, short_isomorphism, short_primitive_elements};
use crate::error::Result;
use crate::limits;
use crate::questions::maps::{Ends, Group, Map, SQUARE_ROOTS, ShortMap};
use crate::reading::Curve;
use crate::stop::{self, Progress};

/// Of the isomorphisms of least degree, the shortest of this many is given.
const ISOMORPHISMS_COMPARED: usize = 3;

fn checked_group(family: &NormalForm, generators: &[curve::Map<NumberField>], ends: Arc<Ends>) -> Result<Group> {
    stop::step("checking the maps");
    let generators = generators.iter().map(|map| Map::of_search(&ends, map)).collect::<Result<_>>()?;
    Ok(Group::of_generators(Shape::Brandt(family.clone()), generators, ends))
}

pub fn groups_over_number_field(given: &Curve, curve: &NumberCurve, maps: Maps) -> Result<WholeGroup> {
    let (k, symmetry, weight) = (&curve.k, curve.symmetry()?, curve.model.h.degree);
    let (rational_family, generators) = match &symmetry {
        Some(symmetry) => symmetry.rational_group()?,
        None => (NormalForm::trivial(2 * weight), vec![hyperelliptic_involution(weight, k)]),
    };
    let rational = checked_group(&rational_family, &generators, Ends::of_own_field(given))?;
    let family = symmetry.as_ref().map_or(&rational_family, |symmetry| &symmetry.family);
    let is_all_rational = family.full_order() == rational.order();
    let definition = match &symmetry {
        _ if maps == Maps::RationalOnly || k.degree() > limits::DEFINITION_DEGREE => {
            Err(LeftOut(is_all_rational.then_some(1)))
        }
        // Most curves end here.
        None => Ok(Definition::trivial(weight, k)),
        Some(symmetry) => symmetry.definition(
            (&rational_family, &generators),
            [limits::DEFINITION_DEGREE, maps.longest_element()],
            short_primitive_elements,
        )?,
    };
    let geometric = match &definition {
        Ok(found) if is_all_rational && found.over.field == *k => rational.clone(),
        Ok(found) => checked_group(family, &found.generators, Ends::new([given; 2], (&found.over).into())?)?,
        Err(_) => maps.allow_omission().map(|()| rational.closure_without_maps(Shape::Brandt(family.clone())))?,
    };
    let definition_degree =
        definition.as_ref().map_or_else(|LeftOut(degree)| *degree, |found| Some(found.over.degree()));
    let closure = definition.ok().filter(|_| symmetry.is_some()).map(|own| Arc::new((family.clone(), own)) as _);
    Ok(WholeGroup { geometric, rational, definition_degree, closure })
}

impl Closure for (NormalForm, Definition) {
    fn by_roots(&self) -> Option<FieldByRoots> {
        self.1.by_roots()
    }

    fn normal_model(&self, ends: &Ends) -> Result<Option<NormalModel>> {
        let (family, Definition { over, landmarks, .. }) = self;
        let (l, landmarks) = (&over.field, landmarks.as_ref().expect("the curve has a type"));
        stop::step("finding the normal form");
        let form = ends.source.map(l, |c| c.number().clone()).branch_form(l);
        NormalModel::over_tower(family, &standard_frame(&form, family.kind, landmarks, l), ends, SQUARE_ROOTS).map(Some)
    }
}

/// One of some isomorphisms between the curves, over a field of least degree.
pub fn simplest_isomorphism(all: &Isomorphisms, curves: [&Curve; 2], maps: Maps) -> Result<Relation> {
    stop::report(Progress::Isomorphic(true));
    let k = &curves[0].number().expect("the characteristic is 0").k;
    let limit = if maps == Maps::RationalOnly { 1 } else { limits::DEFINITION_DEGREE / k.degree() };
    let (short, flat) = match all.rational().into_iter().next() {
        Some(map) => {
            ((maps != Maps::RationalOnly).then(|| TowerMap::rational(&map, k)), Some((Overfield::identity(k), map)))
        }
        None => match all.simplest(limit, ISOMORPHISMS_COMPARED)? {
            Simplest::Found(candidates) => {
                let short = short_isomorphism(&candidates, curves[0].genus() + 1);
                let flat = in_one_field(&short, maps.longest_element());
                (Some(short), flat)
            }
            Simplest::TooLarge(degree) => return maps.allow_omission().map(|()| Relation::without_map(degree)),
        },
    };
    let short = short.map(|short| ShortMap::of_tower(short, curves)).transpose()?;
    let relation = match flat {
        Some((over, map)) => Relation::by(Map::of_search(&Ends::new(curves, (&over).into())?, &map)?),
        None => Relation::without_map(short.as_ref().map(ShortMap::degree)),
    };
    Ok(Relation { short, ..relation })
}
