//! The decomposition of a Jacobian that the curve's automorphisms give.

use std::fmt::Display;

use super::at_place::GroupAtPlace;
use super::quotient::Quotient;
use super::small_subgroup::generators_of_small_subgroup;
use super::tabulated::{Tabulated, ensure_tabulated};
use crate::algebra::Ring as _;
use crate::algebra::integer::Factoring;
use crate::curves::curve::Model;
use crate::curves::jacobian::{Isotypic, ListedGroup, SubgroupClass, decomposition, signature};
use crate::curves::kinds::Shape;
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::questions::backend::Backend;
use crate::questions::by_field::{Maps, Over, WholeGroup};
use crate::questions::maps::{Group, GroupName};
use crate::questions::solver::Solver;
use crate::reading::Curve;
use crate::{limits, stop};

/// The Jacobian up to isogeny, as a product of powers. A factor need not be simple, and two may be isogenous.
///
/// ```
/// let found = hyperaut::Solver::new().decomposition(&"x^8 + 14*x^4 + 1".parse()?)?;
/// assert_eq!(found.signature, [2, 4, 6]);
/// let [factor] = &found.geometric.factors[..] else { panic!("J ~ E^3") };
/// assert_eq!((factor.dimension, factor.multiplicity), (1, 3));
/// assert_eq!(factor.quotient.as_ref().and_then(|curve| curve.j()).unwrap().to_string(), "35152/9");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decomposition {
    /// The curve.
    pub curve: Curve,
    /// The backend that found the order of the group; never [`Backend::Auto`].
    pub backend: Backend,
    /// The ramification indices of the map to the quotient by all automorphisms, in increasing order.
    pub signature: Vec<u64>,
    /// By the group over the closure.
    pub geometric: JacobianFactors,
    /// By all of that group's algebra that Galois fixes, which holds the group over the curve's field, and may split the Jacobian
    /// further than that does. This isogeny is defined over that field.
    pub rational: JacobianFactors,
}

/// What one group gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JacobianFactors {
    /// The group of the automorphisms over that field.
    pub group: GroupName,
    /// By increasing dimension and multiplicity.
    pub factors: Vec<JacobianFactor>,
    /// A sentence on each thing that is missing.
    pub left_out: Vec<String>,
}

/// An abelian variety, of which the Jacobian has a power.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JacobianFactor {
    /// Its dimension.
    pub dimension: usize,
    /// The exponent.
    pub multiplicity: usize,
    /// The name of a number field that acts on it, which is that of the values of its character.
    pub field: String,
    /// The Schur index of that character. If it is 2, a quaternion algebra over the field acts.
    pub schur_index: usize,
    /// A quotient whose Jacobian it is, unless it is the whole. The generators of the subgroup are not listed.
    pub quotient: Option<Quotient>,
}

/// Gives the quotient by one of some subgroups. It may be past a limit.
type QuotientOf<'a> = dyn FnMut(&[SubgroupClass]) -> Result<Quotient> + 'a;

fn only_a_subgroup(order: u64, reason: &dyn Display) -> String {
    format!("only a subgroup of order {order} is used: {reason}")
}

fn field_too_large(limit: usize) -> Error {
    Error::limit(format!("the field of the automorphisms has degree above {limit}"))
}

impl JacobianFactors {
    /// These factors, in the place of those of a larger group.
    fn standing_for(mut self, shape: &Shape, reason: &Error) -> Self {
        // A group that was too large itself has named the subgroup.
        let sentence = ensure_tabulated(self.group.order).is_ok().then(|| only_a_subgroup(self.group.order, reason));
        self.left_out.splice(..0, sentence);
        Self { group: GroupName::of_shape(shape), ..self }
    }

    /// Over a field on whose automorphisms Galois has these orbits.
    fn of_table(
        shape: &Shape,
        group: &ListedGroup,
        orbits: &[Vec<usize>],
        quotient: &mut QuotientOf<'_>,
    ) -> Result<Self> {
        stop::step("decomposing the Jacobian");
        let mut found = Self { group: GroupName::of_shape(shape), factors: Vec::new(), left_out: Vec::new() };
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
            found.factors.push(JacobianFactor { dimension, multiplicity, field: field.name(), schur_index, quotient });
        }
        Ok(found)
    }

    fn leave_out(&mut self, sentence: String) {
        self.left_out.extend((!self.left_out.contains(&sentence)).then_some(sentence));
    }

    fn of_listed(shape: &Shape, whole: &Tabulated, orbits: &[Vec<usize>], factoring: &mut Factoring) -> Result<Self> {
        Self::of_table(shape, &whole.group, orbits, &mut |classes| {
            whole.quotient(whole.simplest(classes), false, factoring)
        })
    }

    /// Over the field of the maps. Of a group that is too large for its table, a subgroup is used.
    fn of_maps(group: &Group, curve: &Curve, factoring: &mut Factoring) -> Result<Self> {
        if group.shape.order() == 2 {
            let whole = JacobianFactor {
                dimension: curve.genus(),
                multiplicity: 1,
                field: "Q".into(),
                schur_index: 1,
                quotient: None,
            };
            return Ok(Self { group: GroupName::of_shape(&group.shape), factors: vec![whole], left_out: Vec::new() });
        }
        let too_large = ensure_tabulated(group.shape.order()).err();
        let whole = match too_large {
            None => Tabulated::of_group(group, curve),
            Some(_) => Tabulated::new(&generators_of_small_subgroup(group), &group.ends.inclusion, curve),
        };
        let mut found = Self::of_listed(&group.shape, &whole, &whole.group.single_orbits(), factoring)?;
        found.left_out.splice(..0, too_large.map(|fault| only_a_subgroup(whole.group.maps.len() as u64, &fault)));
        Ok(found)
    }
}

/// Where the whole group is listed, if not all of it is rational.
enum Listing<'a> {
    /// Over a finite field that holds its maps.
    Finite(Box<Tabulated>),
    /// In characteristic 0, by a reduction.
    Reduced(Box<GroupAtPlace<'a>>),
}

impl<'a> Listing<'a> {
    /// It may be past a limit.
    fn new(curve: &'a Curve, whole: &Group) -> Result<Self> {
        ensure_tabulated(whole.order())?;
        match curve.over() {
            Over::Number(own) => GroupAtPlace::new(curve, own.kept_symmetry()?).map(Box::new).map(Self::Reduced),
            _ if whole.has_maps() => Ok(Self::Finite(Tabulated::of_group(whole, curve).into())),
            Over::Finite(own) if own.is_binary() => Tabulated::of_binary(&own).map(Box::new).map(Self::Finite),
            Over::Finite(_) => Err(field_too_large(limits::WORKING_DEGREE)),
        }
    }

    /// By what Galois fixes of the group's algebra.
    fn rational(&self, shape: &Shape, curve: &Curve, factoring: &mut Factoring) -> Result<JacobianFactors> {
        match self {
            Self::Finite(listed) => {
                let orbits = listed.group.frobenius_orbits(curve.field().degree())?;
                JacobianFactors::of_listed(shape, listed, &orbits, factoring)
            }
            Self::Reduced(reduced) => {
                JacobianFactors::of_table(shape, &reduced.group, &reduced.orbits()?, &mut |classes| {
                    reduced.shortest_quotient(classes, factoring)
                })
            }
        }
    }
}

/// The factors over the closure, by the listing where that serves, and else by the group's own maps.
fn geometric_factors(
    listing: &Result<Listing<'_>>,
    whole: &Group,
    curve: &Curve,
    factoring: &mut Factoring,
) -> Result<JacobianFactors> {
    match listing {
        Ok(Listing::Finite(listed)) => {
            JacobianFactors::of_listed(&whole.shape, listed, &listed.group.single_orbits(), factoring)
        }
        _ if whole.has_maps() => JacobianFactors::of_maps(whole, curve, factoring),
        Ok(Listing::Reduced(reduced)) => {
            let no_curve = &mut |_: &[SubgroupClass]| Err(field_too_large(limits::DEFINITION_DEGREE));
            JacobianFactors::of_table(&whole.shape, &reduced.group, &reduced.group.single_orbits(), no_curve)
        }
        Err(fault) => Err(fault.clone()),
    }
}

impl Solver {
    /// The decomposition of the Jacobian that the automorphisms give, over the curve's field and over the closure.
    ///
    /// # Errors
    ///
    /// As for [`Self::order`].
    pub fn decomposition(&self, curve: &Curve) -> Result<Decomposition> {
        self.confirmed(curve, &|backend| Decomposition::new(curve, backend))
    }
}

impl Decomposition {
    fn new(curve: &Curve, backend: Backend) -> Result<Self> {
        let (k, factoring) = (curve.field().arithmetic(), &mut Factoring::new());
        let is_binary = k.small_characteristic() == 2;
        let needs_no_field = is_binary && ensure_tabulated(curve.order(Method::Direct)?).is_ok();
        let WholeGroup { geometric: whole, rational: own, .. } =
            curve.groups(Method::Direct, if needs_no_field { Maps::RationalOnly } else { Maps::WherePossible })?;
        let Model { f, h } = &*own.ends.source;
        let branch_points =
            if is_binary { h.poly.radical(k).degree() + h.multiplicity_at_infinity().min(1) } else { f.degree };
        let signature = signature(&whole.shape, branch_points)?;
        if whole.order() == own.order() {
            let rational = JacobianFactors::of_maps(&own, curve, factoring)?;
            return Ok(Self { curve: curve.clone(), backend, signature, geometric: rational.clone(), rational });
        }
        let listing = Listing::new(curve, &whole);
        let rational =
            listing.as_ref().map_err(Error::clone).and_then(|listing| listing.rational(&own.shape, curve, factoring));
        let geometric = geometric_factors(&listing, &whole, curve, factoring);
        // Past a limit, the automorphisms over the field stand for all.
        let mut or_rational_maps = |found: Result<JacobianFactors>, shape: &Shape| match found {
            Err(fault) if fault.is_limit() => {
                Ok(JacobianFactors::of_maps(&own, curve, factoring)?.standing_for(shape, &fault))
            }
            found => found,
        };
        let (rational, geometric) =
            (or_rational_maps(rational, &own.shape)?, or_rational_maps(geometric, &whole.shape)?);
        Ok(Self { curve: curve.clone(), backend, signature, geometric, rational })
    }
}
