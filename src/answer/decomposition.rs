//! The decomposition of the Jacobian by the group over the closure, and by what Galois fixes of its algebra.

use std::fmt::Display;

use super::group::CheckedGroup;
use super::question::Question;
use super::quotient::{CheckedQuotient, Quotienting};
use super::quotients::ensure_tabulated;
use super::reduced_group::ReducedGroup;
use super::small_subgroup::generators_of_small_subgroup;
use super::whole::{Maps, WholeGroup};
use crate::algebra::AnyField;
use crate::algebra::integer::Factoring;
use crate::curves::curve::Model;
use crate::curves::jacobian::{Isotypic, ListedGroup, SubgroupClass, decomposition, signature};
use crate::curves::kinds::Shape;
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::{limits, stop};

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

/// Gives the quotient by one of some subgroups. It may be past a limit.
type QuotientOf<'a> = dyn FnMut(&[SubgroupClass]) -> Result<CheckedQuotient> + 'a;

fn only_a_subgroup(order: u64, reason: &dyn Display) -> String {
    format!("only a subgroup of order {order} is used: {reason}")
}

fn field_too_large(limit: usize) -> Error {
    Error::limit(format!("the field of the automorphisms has degree above {limit}"))
}

impl Factors {
    /// These factors, in the place of those of a larger group.
    fn standing_for(mut self, shape: &Shape, reason: &Error) -> Self {
        // A group that was too large itself has named the subgroup.
        let sentence =
            ensure_tabulated(self.shape.order()).is_ok().then(|| only_a_subgroup(self.shape.order(), reason));
        self.left_out.splice(..0, sentence);
        Self { shape: shape.clone(), ..self }
    }

    /// Over a field on whose automorphisms Galois has these orbits.
    fn of_table(
        shape: &Shape,
        group: &ListedGroup,
        orbits: &[Vec<usize>],
        quotient: &mut QuotientOf<'_>,
    ) -> Result<Self> {
        stop::report(Progress::Step("decomposing the Jacobian"));
        let mut found = Self { shape: shape.clone(), list: Vec::new(), left_out: Vec::new() };
        for Isotypic { dimension, multiplicity, field, schur_index: (schur_index, is_proved), subgroups } in
            decomposition(group, orbits)?
        {
            let is_proper = subgroups.first().is_some_and(|class| class.conjugates[0].len() > 1);
            let quotient = match is_proper.then(|| quotient(&subgroups)).transpose() {
                Err(fault) if fault.is_limit() => {
                    found.leave_out(format!("the curve of a factor is not given: {fault}"));
                    None
                }
                outcome => outcome?,
            };
            if !is_proved {
                found.leave_out(format!(
                    "the Schur index of a factor of dimension {dimension} is only proved to divide {schur_index}, so the group may split it further"
                ));
            }
            found.list.push(CheckedFactor { dimension, multiplicity, field: field.name(), schur_index, quotient });
        }
        Ok(found)
    }

    fn leave_out(&mut self, sentence: String) {
        self.left_out.extend((!self.left_out.contains(&sentence)).then_some(sentence));
    }

    fn of_listed(shape: &Shape, whole: &Quotienting, orbits: &[Vec<usize>], factoring: &mut Factoring) -> Result<Self> {
        Self::of_table(shape, &whole.group, orbits, &mut |classes| {
            whole.quotient(whole.simplest(classes), false, factoring)
        })
    }

    /// Over the field of the maps. Of a group that is too large for its table, a subgroup is used.
    fn of_maps(group: &CheckedGroup, model: &Model<AnyField>, factoring: &mut Factoring) -> Result<Self> {
        if group.shape.order() == 2 {
            let whole = CheckedFactor {
                dimension: model.genus(),
                multiplicity: 1,
                field: "Q".into(),
                schur_index: 1,
                quotient: None,
            };
            return Ok(Self { shape: group.shape.clone(), list: vec![whole], left_out: Vec::new() });
        }
        let too_large = ensure_tabulated(group.shape.order()).err();
        let whole = match too_large {
            None => group.tabulated(model),
            Some(_) => Quotienting::new(&generators_of_small_subgroup(group), &group.ends.inclusion, model),
        };
        let mut found = Self::of_listed(&group.shape, &whole, &whole.group.single_orbits(), factoring)?;
        found.left_out.splice(..0, too_large.map(|fault| only_a_subgroup(whole.group.maps.len() as u64, &fault)));
        Ok(found)
    }
}

impl Question<'_> {
    /// The factors over the field and over the closure, for a group that is not all rational. Either may be past a limit.
    fn factors(&self, whole: &WholeGroup, factoring: &mut Factoring) -> Result<[Result<Factors>; 2]> {
        let (model, k) = (&*whole.rational.ends.source, whole.rational.ends.field());
        if let Err(fault) = ensure_tabulated(whole.shape.order()) {
            let of_subgroup = whole.geometric.as_ref().map(|group| Factors::of_maps(group, model, factoring));
            return Ok([Err(fault.clone()), of_subgroup.unwrap_or(Err(fault))]);
        }
        let listed = match (self, &whole.geometric) {
            (Self::Number(curve), geometric) => {
                let group = ReducedGroup::new(curve, curve.kept_symmetry()?)?;
                let mut quotient = |classes: &[SubgroupClass]| group.shortest_quotient(classes, factoring);
                let rational = Factors::of_table(&whole.rational.shape, &group.group, &group.orbits()?, &mut quotient);
                let mut no_curve = |_: &[SubgroupClass]| Err(field_too_large(limits::DEFINITION_DEGREE));
                let geometric = match geometric {
                    Some(maps) => Factors::of_maps(maps, model, factoring),
                    None => Factors::of_table(&whole.shape, &group.group, &group.group.single_orbits(), &mut no_curve),
                };
                return Ok([rational, geometric]);
            }
            (_, Some(group)) => group.tabulated(model),
            (Self::Binary(curve), None) => curve.tabulated()?,
            (Self::Finite(_), None) => return Ok([(); 2].map(|()| Err(field_too_large(limits::WORKING_DEGREE)))),
        };
        Ok([
            Factors::of_listed(&whole.rational.shape, &listed, &listed.group.frobenius_orbits(k.degree())?, factoring),
            Factors::of_listed(&whole.shape, &listed, &listed.group.single_orbits(), factoring),
        ])
    }

    pub fn decomposition(&self, method: Method<'_>) -> Result<Decomposition> {
        // The named backend is asked for the order alone.
        if !matches!(method, Method::Direct) {
            self.order(method)?;
        }
        let needs_no_field = matches!(self, Self::Binary(_)) && ensure_tabulated(self.order(Method::Direct)?).is_ok();
        let whole =
            self.groups(Method::Direct, if needs_no_field { Maps::RationalOnly } else { Maps::WherePossible })?;
        let (model, k, factoring) = (&*whole.rational.ends.source, whole.rational.ends.field(), &mut Factoring::new());
        let branch_points = match self {
            Self::Binary(_) => model.h.poly.radical(k).degree() + model.h.multiplicity_at_infinity().min(1),
            _ => model.f.degree,
        };
        let signature = signature(&whole.shape, branch_points)?;
        if whole.shape.order() == whole.rational.shape.order() {
            let rational = Factors::of_maps(&whole.rational, model, factoring)?;
            return Ok(Decomposition { signature, geometric: rational.clone(), rational });
        }
        // Past a limit, the automorphisms over the field stand for all.
        let [rational, geometric] = self.factors(&whole, factoring)?;
        let mut or_rational_maps = |found: Result<Factors>, shape: &Shape| match found {
            Err(fault) if fault.is_limit() => {
                Ok(Factors::of_maps(&whole.rational, model, factoring)?.standing_for(shape, &fault))
            }
            found => found,
        };
        let rational = or_rational_maps(rational, &whole.rational.shape)?;
        Ok(Decomposition { signature, rational, geometric: or_rational_maps(geometric, &whole.shape)? })
    }
}
