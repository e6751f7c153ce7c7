//! The quotients by the subgroups of a group that is listed over one large field.

use std::cell::RefCell;

use super::quotient::Quotient;
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyElem, AnyField, Gf, Inclusion, Poly, Ring};
use crate::curves::curve::{Form, Map, Model};
use crate::curves::galois::lifts;
use crate::curves::jacobian::{Covering, ListedGroup, SubgroupClass, invariant_functions, invariant_pencil};
use crate::curves::presentation::Subfield;
use crate::curves::search::Method;
use crate::error::Result;
use crate::limits;
use crate::questions::by_field::FiniteCurve;
use crate::questions::maps::{Group, ShortMap};
use crate::reading::Curve;

/// Of the subgroups that would serve alike, so many are looked at for one with a small field.
const SUBGROUPS_COMPARED: usize = 40;

/// Refuses a group that is too large for its table.
pub fn ensure_tabulated(order: u64) -> Result<()> {
    limits::ensure_within(order, limits::TABULATED_ORDER, "the group has {} elements, too many for its table")
}

/// Maps of a model over a finite field, and its hyperelliptic involution.
pub fn with_involution(maps: Vec<Map<Gf>>, model: &Model<Gf>, l: &AnyField) -> Vec<Map<AnyField>> {
    let involution = Map::identity(model.h.degree, l).opposite(&model.h.map(l, |c| c.clone().into()), l);
    maps.iter().map(|map| map.map(l, |c| c.clone().into())).chain([involution]).collect()
}

/// A group over a large field, whose quotients are written over their own.
pub struct Tabulated {
    pub group: ListedGroup,
    curve: Curve,
    /// The curve's field first. Quotients over one field get one root.
    subfields: RefCell<Vec<Subfield>>,
}

impl Tabulated {
    /// The maps are over the larger field of the inclusion.
    pub fn new(generators: &[Map<AnyField>], inclusion: &Inclusion, curve: &Curve) -> Self {
        let l = &inclusion.field;
        let group = ListedGroup::new(generators, &curve.model().map(l, |c| inclusion.raise(c)), l);
        Self { group, curve: curve.clone(), subfields: RefCell::new(vec![Subfield::base_of(inclusion)]) }
    }

    /// A group with its maps.
    pub fn of_group(group: &Group, curve: &Curve) -> Self {
        let generators = Vec::from_iter(group.generators.iter().map(|map| (*map.entries).clone()));
        Self::new(&generators, &group.ends.inclusion, curve)
    }

    /// In characteristic 2: the whole group, over the tower in which its maps were found. No quotient is written over that field, so
    /// it needs no standard modulus.
    pub fn of_binary(curve: &FiniteCurve<'_>) -> Result<Self> {
        let mut l = curve.k.clone();
        let lifts = lifts(&curve.matrices(Method::Direct, &mut l)?.1, &curve.model(), &mut l)?;
        let (base, l) = (curve.given.field().arithmetic(), AnyField::Finite(l));
        let inclusion = Inclusion::new(base, &l, &base.generator());
        Ok(Self::new(&with_involution(lifts, &curve.model(), &l), &inclusion, curve.given))
    }

    fn field_of(&self, numbers: &[AnyElem]) -> Result<Subfield> {
        let mut known = self.subfields.borrow_mut();
        let degree = |field: &Subfield| field.named.inclusion.degree();
        let holding = known.iter().filter(|field| field.holds(numbers)).min_by_key(|field| degree(field)).cloned();
        // These have no subfields but the curve's.
        if let Some(field) = holding.as_ref().filter(|field| degree(field) <= 3) {
            return Ok(field.clone());
        }
        let own = known[0].with(numbers)?;
        known.push(own.clone());
        Ok(holding.filter(|field| degree(field) == degree(&own)).unwrap_or(own))
    }

    /// Of the subgroups in some classes, one that seems to have the least field. Galois acts on the product below as it does on them.
    pub fn simplest<'a>(&self, classes: &'a [SubgroupClass]) -> &'a [usize] {
        let (l, base) = (&self.group.k, &self.subfields.borrow()[0]);
        let general_combination =
            |g: &usize| self.group.maps[*g].entries().fold(l.one(), |sum, entry| l.add(&l.times(3, &sum), entry));
        let subgroups = Vec::from_iter(classes.iter().flat_map(|class| &class.conjugates).take(SUBGROUPS_COMPARED));
        let has_choice = subgroups.len() > 1 && l.degree() > base.named.field().degree();
        let (mut best, mut least) = (subgroups[0], if has_choice { usize::MAX } else { 1 });
        for subgroup in subgroups {
            if least == 1 {
                break;
            }
            let product = subgroup.iter().map(general_combination).fold(l.one(), |product, x| l.mul(&product, &x));
            let degree = if l.is_zero(&product) { usize::MAX } else { base.likely_degree_of(&product) };
            if degree < least {
                (best, least) = (subgroup, degree);
            }
        }
        best
    }

    pub fn quotient(&self, subgroup: &[usize], wants_generators: bool, factoring: &mut Factoring) -> Result<Quotient> {
        let (group, l) = (&self.group, &self.group.k);
        let (matrices, generators) = (group.matrices_of(subgroup), group.generators_of(subgroup));
        let pencil = invariant_pencil(&matrices, l)?;
        let [s, u] = match matrices.len() < subgroup.len() {
            true => [0, matrices.len()].map(|degree| Form::new(Poly::zero(), degree)),
            false => invariant_functions(&generators, &pencil, group.genus_of_quotient(subgroup), &group.model, l)?,
        };
        let [a, b] = pencil;
        let forms = [a, b, s, u];
        let field = self.field_of(&Vec::from_iter(forms.iter().flat_map(|form| form.poly.coefficients()).cloned()))?;
        let (k, inclusion) = (field.named.field(), &field.named.inclusion);
        let [a, b, s, u] = forms.map(|form| form.try_map(k, &|x| field.lower(x)));
        let covering = Covering::new([a?, b?, s?, u?], &self.curve.model().map(k, |c| inclusion.raise(c)), k)?;
        let mut quotient =
            Quotient::new(covering, group.kind_of(subgroup), field.named.clone(), &self.curve, factoring)?;
        let named = generators.iter().filter(|_| wants_generators).map(|map| ShortMap::above(map, &field, &self.curve));
        quotient.generators = named.collect::<Result<_>>()?;
        Ok(quotient)
    }
}
