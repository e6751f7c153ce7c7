//! The decomposition of the Jacobian by the group over the closure, and by that over the field.

use std::fmt::Display;

use super::group::CheckedGroup;
use super::number::NumberCurve;
use super::question::Question;
use super::quotient::{CheckedQuotient, Quotienting};
use super::quotients::ensure_tabulated;
use super::whole::Maps;
use crate::algebra::integer::Factoring;
use crate::algebra::number::Primes;
use crate::algebra::{AnyField, Ring};
use crate::curve::{Chain, Map, Model};
use crate::error::Result;
use crate::galois::{Geometric, MapField};
use crate::jacobian::{Isotypic, ListedGroup, SubgroupClass, decomposition, signature};
use crate::kinds::Shape;
use crate::lifting::group::reduced_in_tower;
use crate::limits;
use crate::progress::Progress;
use crate::search::{Method, covariant};
use crate::stop;

/// The subgroup that stands for a large group has at most this order.
const SUBGROUP_ORDER: u64 = 1024;
/// A larger 2-group has too many subgroups of its own.
const BINARY_SUBGROUP_ORDER: u64 = 128;
/// It grows until so many maps would have made it larger than that.
const MOST_MISSES: usize = 6;

#[derive(Clone, Debug)]
pub struct CheckedFactor {
    pub dimension: usize,
    pub multiplicity: usize,
    pub field: String,
    pub schur_index: usize,
    /// One whose Jacobian it is, other than the curve itself.
    pub quotient: Option<CheckedQuotient>,
}

/// What one group gives.
#[derive(Clone, Debug)]
pub struct Factors {
    pub shape: Shape,
    pub list: Vec<CheckedFactor>,
    /// Sentences on what is missing.
    pub left_out: Vec<String>,
}

pub struct Decomposition {
    pub signature: Vec<u64>,
    pub geometric: Factors,
    pub rational: Factors,
}

fn only_a_subgroup(order: u64, reason: &dyn Display) -> String {
    format!("only a subgroup of order {order} is used: {reason}")
}

/// Generators of a small subgroup, with the hyperelliptic involution. In a wild group it is as much as
/// will fit of the stabiliser of a point that a translation fixes.
fn generators_of_small_subgroup(group: &CheckedGroup) -> Vec<Map<AnyField>> {
    let (any, h) = (group.ends.field(), &group.ends.source.h);
    let mut generators = vec![Map::identity(h.degree, any).opposite(h, any)];
    let is_wild = group.shape.kind().order().is_multiple_of(any.small_characteristic() as u64);
    let (AnyField::Finite(k), true) = (any, is_wild) else { return generators };
    let maps = Vec::from_iter(group.generators.iter().map(|map| map.map().map(k, |c| c.finite().clone())));
    let whole = Chain::generated(&maps, &h.map(k, |c| c.finite().clone()), k);
    let point = whole.reduced_elements().find_map(|map| map.matrix.parabolic_point(k)).expect("p divides the order");
    let whole = whole.rebased([point.clone()]);
    let stabiliser = || whole.coset_where(whole.identity(), |depth, _| (depth == 0).then(|| point.clone()));
    let largest = if k.has_characteristic_two() { BINARY_SUBGROUP_ORDER } else { SUBGROUP_ORDER };
    let mut part = whole.emptied().with_involution();
    for only_translations in [true, false] {
        let mut misses = 0;
        for map in stabiliser().filter(|map| !only_translations || map.matrix.parabolic_point(k).is_some()) {
            if misses == MOST_MISSES {
                break;
            } else if !part.contains_matrix_of(&map) {
                let larger = part.clone().with(&[map]);
                if larger.order() <= largest { part = larger } else { misses += 1 }
            }
        }
    }
    generators.extend(part.generators().iter().map(|map| map.map(any, |c| c.clone().into())));
    generators
}

impl Factors {
    fn whole(shape: &Shape, genus: usize) -> Self {
        let factor =
            CheckedFactor { dimension: genus, multiplicity: 1, field: "Q".into(), schur_index: 1, quotient: None };
        Self { shape: shape.clone(), list: vec![factor], left_out: Vec::new() }
    }

    /// These factors, in the place of those of a larger group.
    fn standing_for(&self, shape: &Shape, reason: &dyn Display) -> Self {
        // A group that was too large itself has named the subgroup.
        let sentence =
            ensure_tabulated(self.shape.order()).is_ok().then(|| only_a_subgroup(self.shape.order(), reason));
        let left_out = sentence.into_iter().chain(self.left_out.iter().cloned()).collect();
        Self { shape: shape.clone(), list: self.list.clone(), left_out }
    }

    /// `quotient` gives that of one of some subgroups, if it can.
    fn of_table(
        shape: &Shape,
        group: &ListedGroup,
        quotient: &mut dyn FnMut(&[SubgroupClass]) -> Result<Option<CheckedQuotient>>,
    ) -> Result<Self> {
        let mut found = Self { shape: shape.clone(), list: Vec::new(), left_out: Vec::new() };
        for Isotypic { dimension, multiplicity, field, schur_index: (schur_index, is_proved), subgroups } in
            decomposition(group)?
        {
            if !is_proved {
                found.left_out.push(format!(
                    "the Schur index of a factor of dimension {dimension} is only proved to divide {schur_index}, so the group may split it further"
                ));
            }
            let is_proper = subgroups.first().is_some_and(|class| class.conjugates[0].len() > 1);
            let quotient = if is_proper { quotient(&subgroups)? } else { None };
            found.list.push(CheckedFactor { dimension, multiplicity, field: field.name(), schur_index, quotient });
        }
        found.left_out.dedup();
        Ok(found)
    }

    /// Of a group that is too large for its table, a subgroup is used.
    fn of_maps(group: &CheckedGroup, model: &Model<AnyField>, factoring: &mut Factoring) -> Result<Self> {
        stop::report(Progress::Step("decomposing the Jacobian"));
        let too_large = ensure_tabulated(group.shape.order()).err();
        let whole = match too_large {
            None => group.tabulated(model),
            Some(_) => Quotienting::new(&generators_of_small_subgroup(group), &group.ends.inclusion, model),
        };
        let mut quotient =
            |classes: &[SubgroupClass]| whole.quotient(whole.simplest(classes), false, factoring).map(Some);
        let mut found = Self::of_table(&group.shape, &whole.group, &mut quotient)?;
        found.left_out.splice(..0, too_large.map(|fault| only_a_subgroup(whole.group.maps.len() as u64, &fault)));
        Ok(found)
    }

    /// For a group in characteristic 2, over the tower in which it was found. The field of a quotient may be too large to write.
    fn in_tower(whole: &Quotienting, shape: &Shape, factoring: &mut Factoring) -> Result<Self> {
        let mut left_out = None;
        let mut quotient = |classes: &[SubgroupClass]| match whole.quotient(whole.simplest(classes), false, factoring) {
            Err(fault) if fault.is_limit() => {
                left_out = Some(format!("the curve of a factor is not given: {fault}"));
                Ok(None)
            }
            found => found.map(Some),
        };
        let mut found = Self::of_table(shape, &whole.group, &mut quotient)?;
        found.left_out.extend(left_out);
        Ok(found)
    }

    /// For a group whose field is too large to write. A reduction with the same group has the same traces.
    fn without_curves(curve: &NumberCurve, shape: &Shape, reason: &str) -> Result<Self> {
        // With p ≡ 1 modulo the orders of the rotations, the field of the maps is small.
        let primes = Primes::one_modulo(shape.order());
        for place in curve.field().places_over(primes) {
            let (Some(form), mut l) = (reduced_in_tower(&curve.branch_form(), &place), place.field.clone()) else {
                continue;
            };
            let solutions = covariant::solve(&form, &form, &mut l)?;
            if solutions.count() == shape.kind().order() {
                let whole = Geometric::new(
                    &form,
                    &place.field,
                    (solutions.generators(&mut l)?, l),
                    solutions.count(),
                    MapField::Any,
                )?;
                let k = &AnyField::Finite(whole.field().clone());
                let generators: Vec<_> =
                    whole.group.generators().iter().map(|map| map.map(k, |c| c.clone().into())).collect();
                let mut left_out = None;
                let mut no_curve = |_: &[SubgroupClass]| {
                    left_out = Some(format!("the curves of the factors are not given: {reason}"));
                    Ok(None)
                };
                let mut found = Self::of_table(
                    shape,
                    &ListedGroup::new(&generators, &whole.model.map(k, |c| c.clone().into()), k),
                    &mut no_curve,
                )?;
                found.left_out.extend(left_out);
                return Ok(found);
            }
        }
        unreachable!("the places have no end")
    }
}

impl Question<'_> {
    pub fn decomposition(&self, method: Method<'_>) -> Result<Decomposition> {
        // The named backend is asked for the order alone.
        if !matches!(method, Method::Direct) {
            self.order(method)?;
        }
        let needs_no_field = matches!(self, Self::Binary(_)) && ensure_tabulated(self.order(Method::Direct)?).is_ok();
        let whole =
            self.groups(Method::Direct, if needs_no_field { Maps::RationalOnly } else { Maps::WherePossible })?;
        let (model, mut factoring) = (&*whole.rational.ends.source, Factoring::new());
        let k = whole.rational.ends.field();
        let branch_points = match self {
            Self::Binary(_) => model.h.poly.radical(k).degree() + model.h.multiplicity_at_infinity().min(1),
            _ => model.f.degree,
        };
        let rational = match whole.rational.shape.order() {
            2 => Factors::whole(&whole.rational.shape, model.genus()),
            _ => Factors::of_maps(&whole.rational, model, &mut factoring)?,
        };
        let too_large = |limit: usize| format!("the field of the automorphisms has degree above {limit}");
        let geometric = match (ensure_tabulated(whole.shape.order()), &whole.geometric, self) {
            _ if whole.shape.order() == rational.shape.order() => rational.clone(),
            (_, Some(group), _) => Factors::of_maps(group, model, &mut factoring)?,
            (Err(fault), ..) => rational.standing_for(&whole.shape, &fault),
            (.., Self::Number(curve)) => {
                Factors::without_curves(curve, &whole.shape, &too_large(limits::DEFINITION_DEGREE))?
            }
            (.., Self::Binary(curve)) => Factors::in_tower(&curve.tabulated()?, &whole.shape, &mut factoring)?,
            _ => rational.standing_for(&whole.shape, &too_large(limits::WORKING_DEGREE)),
        };
        Ok(Decomposition { signature: signature(&whole.shape, branch_points)?, geometric, rational })
    }
}
