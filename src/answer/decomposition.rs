//! The decomposition of the Jacobian by the group over the closure, and by that over the field.

use std::fmt::Display;

use super::group::CheckedGroup;
use super::number::NumberCurve;
use super::question::Question;
use super::quotient::CheckedQuotient;
use super::quotients::ensure_tabulated;
use super::whole::Maps;
use crate::algebra::AnyField;
use crate::algebra::integer::Factoring;
use crate::algebra::number::Primes;
use crate::curve::Model;
use crate::error::Result;
use crate::galois::{Geometric, MapField};
use crate::jacobian::{Isotypic, ListedGroup, decomposition, signature};
use crate::kinds::Shape;
use crate::lifting::group::reduced_in_tower;
use crate::limits;
use crate::progress::Progress;
use crate::search::{Method, covariant};
use crate::stop;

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

impl Factors {
    fn whole(shape: &Shape, genus: usize) -> Self {
        let factor =
            CheckedFactor { dimension: genus, multiplicity: 1, field: "Q".into(), schur_index: 1, quotient: None };
        Self { shape: shape.clone(), list: vec![factor], left_out: Vec::new() }
    }

    /// These factors, in the place of those of a larger group.
    fn standing_for(&self, shape: &Shape, reason: &dyn Display) -> Self {
        let sentence = format!("only a subgroup of order {} is used: {reason}", self.shape.order());
        Self { shape: shape.clone(), list: self.list.clone(), left_out: [&[sentence], &self.left_out[..]].concat() }
    }

    /// `quotient` gives that of a subgroup, if it can.
    fn of_table(
        shape: &Shape,
        group: &ListedGroup,
        quotient: &mut dyn FnMut(&[usize]) -> Result<Option<CheckedQuotient>>,
    ) -> Result<Self> {
        let mut found = Self { shape: shape.clone(), list: Vec::new(), left_out: Vec::new() };
        for Isotypic { dimension, multiplicity, field, schur_index: (schur_index, is_proved), subgroup } in
            decomposition(group)?
        {
            if !is_proved {
                found.left_out.push(format!(
                    "the Schur index of a factor of dimension {dimension} is only proved to divide {schur_index}, so the group may split it further"
                ));
            }
            let members = subgroup.as_ref().map(|class| &class.conjugates[0][..]).filter(|members| members.len() > 1);
            let quotient = members.map_or(Ok(None), &mut *quotient)?;
            found.list.push(CheckedFactor { dimension, multiplicity, field: field.name(), schur_index, quotient });
        }
        found.left_out.dedup();
        Ok(found)
    }

    fn of_maps(group: &CheckedGroup, model: &Model<AnyField>, factoring: &mut Factoring) -> Result<Self> {
        stop::report(Progress::Step("decomposing the Jacobian"));
        let whole = group.tabulated(model);
        Self::of_table(&group.shape, &whole.group, &mut |members| whole.quotient(members, false, factoring).map(Some))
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
                let mut no_curve = |_: &[usize]| {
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
        let is_large = ensure_tabulated(self.order(method)?).is_err();
        let whole = self.groups(Method::Direct, if is_large { Maps::RationalOnly } else { Maps::WherePossible })?;
        let (model, mut factoring) = (&*whole.rational.ends.source, Factoring::new());
        let k = whole.rational.ends.field();
        let branch_points = match self {
            Self::Binary(_) => model.h.poly.radical(k).degree() + model.h.multiplicity_at_infinity().min(1),
            _ => model.f.degree,
        };
        let trivial = Factors::whole(&whole.rational.shape, model.genus());
        let rational = match ensure_tabulated(trivial.shape.order()) {
            _ if trivial.shape.order() == 2 => trivial,
            Ok(()) => Factors::of_maps(&whole.rational, model, &mut factoring)?,
            Err(fault) => Factors { left_out: vec![format!("no automorphism is used: {fault}")], ..trivial },
        };
        let too_large = |limit: usize| format!("the field of the automorphisms has degree above {limit}");
        let geometric = match (ensure_tabulated(whole.shape.order()), &whole.geometric, self) {
            _ if whole.shape.order() == rational.shape.order() => rational.clone(),
            (Err(fault), ..) => rational.standing_for(&whole.shape, &fault),
            (_, Some(group), _) => Factors::of_maps(group, model, &mut factoring)?,
            (.., Self::Number(curve)) => {
                Factors::without_curves(curve, &whole.shape, &too_large(limits::DEFINITION_DEGREE))?
            }
            _ => rational.standing_for(&whole.shape, &too_large(limits::WORKING_DEGREE)),
        };
        Ok(Decomposition { signature: signature(&whole.shape, branch_points)?, geometric, rational })
    }
}
