//! One quotient on its best equation, with maps that have passed their checks.

use std::cell::RefCell;

use dashu_int::UBig;

use super::canonical::over_any_field;
use super::maps::{CheckedMap, Ends, equation};
use super::short::CheckedShortMap;
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyElem, AnyField, Inclusion, Poly, Ring};
use crate::curves::check::{PrintedQuotient, check_quotient, check_weierstrass};
use crate::curves::curve::{Form, Map, Model};
use crate::curves::jacobian::{
    Covering, GenusOne, ListedGroup, SubgroupClass, genus_one, invariant_functions, invariant_pencil,
};
use crate::curves::kinds::Kind;
use crate::curves::models::{Canonical, Competitors, canonical_model, short_model};
use crate::curves::presentation::{RootField, Subfield};
use crate::error::Result;

/// Of the subgroups that would serve alike, so many are looked at for one with a small field.
const SUBGROUPS_COMPARED: usize = 40;

/// A map of a subgroup, in the least field that holds it.
#[derive(Clone, Debug)]
pub enum Generator {
    Short(Box<CheckedShortMap>),
    Named(CheckedMap, Box<RootField>),
}

#[derive(Clone, Debug)]
pub struct CheckedQuotient {
    /// That of the subgroup's image in PGL₂.
    pub kind: Kind,
    /// That of the equation and its map.
    pub field: RootField,
    pub covering: Covering,
    pub genus_one: Option<GenusOne>,
    /// Over Q: a number that may keep the equation from being canonical or minimal.
    pub unfactored: Option<UBig>,
    pub generators: Vec<Generator>,
}

impl Generator {
    /// For a map over the large field of `below`, on this equation over the curve's field.
    pub fn named(map: &Map<AnyField>, below: &Subfield, model: &Model<AnyField>) -> Result<Self> {
        // Two small roots are shorter than one that generates their field.
        let map = &map.with_monic_denominator(below.large_field());
        let subfield = below.with(&map.matrix.0)?.with(&Vec::from_iter(map.entries().cloned()))?;
        let lowered = map.try_map(subfield.named.field(), &|x| subfield.lower(x))?;
        let checked = CheckedMap::new(&Ends::new(subfield.named.inclusion.clone(), model, model)?, lowered)?;
        match (subfield.named.field(), subfield.named.root()) {
            (AnyField::Number(_), None) => CheckedShortMap::of_rational(&checked).map(Box::new).map(Self::Short),
            _ => Ok(Self::Named(checked, subfield.named.into())),
        }
    }
}

/// The covering onto a model that was made of its target's branch form.
fn onto_model(covering: &Covering, canonical: &Canonical, k: &AnyField) -> Covering {
    let AnyField::Number(q) = k else { unreachable!("models are over Q") };
    let target = over_any_field(&canonical.model, q);
    let map = covering.target.restore_h(canonical.map.map(k, |c| c.clone().into()), &target, k);
    covering.followed_by(&map, target, k)
}

impl CheckedQuotient {
    /// The covering is over `field`, and starts from this equation over the curve's own.
    pub fn new(
        mut covering: Covering,
        kind: Kind,
        field: RootField,
        model: &Model<AnyField>,
        factoring: &mut Factoring,
    ) -> Result<Self> {
        let k = field.field();
        let over_rationals = |covering: &Covering| match k {
            AnyField::Number(q) if q.degree() == 1 => {
                Some(covering.target.branch_form(k).map(q, |c| c.number().clone()))
            }
            _ => None,
        };
        let (mut elliptic, mut unfactored) = (None, None);
        if covering.genus() == 1 {
            if let Some((found, target, map)) = GenusOne::at_branch_point(&covering.target, k, factoring) {
                (covering, elliptic) = (covering.followed_by(&map, target, k), Some(found));
            } else if let Some(form) = over_rationals(&covering) {
                covering = onto_model(&covering, &short_model(&form)?, k).without_h(k);
            }
            let found = elliptic.get_or_insert_with(|| genus_one(&covering.target, k, factoring));
            unfactored = found.unfactored.clone();
            if let Some(map) = &found.map {
                let images = map.images.each_ref().map(|image| image.each_ref().map(Poly::coefficients));
                check_weierstrass(
                    images,
                    map.denominator.coefficients(),
                    &found.coefficients,
                    &equation(&covering.target),
                    k,
                )?;
            }
        } else if let Some(form) = (covering.genus() > 1).then(|| over_rationals(&covering)).flatten() {
            let canonical = canonical_model(&form, Competitors::Curve, factoring)?;
            (covering, unfactored) = (onto_model(&covering, &canonical, k), canonical.unfactored);
        }
        if !covering.is_onto_line() {
            let [a, b, s, u] = [&covering.pencil[0], &covering.pencil[1], &covering.factor, &covering.shift]
                .map(|form| form.poly.coefficients());
            let claim =
                PrintedQuotient { a, b, s, u, target: equation(&covering.target), degree: kind.order() as usize };
            check_quotient(&claim, &equation(&model.map(k, |c| field.inclusion.raise(c))), k)?;
        }
        Ok(Self { kind, field, covering, genus_one: elliptic, unfactored, generators: Vec::new() })
    }
}

/// A group over a large field, whose quotients are written over their own.
pub struct Quotienting {
    pub group: ListedGroup,
    /// Over the curve's field.
    model: Model<AnyField>,
    /// The curve's field first. Quotients over one field get one root.
    subfields: RefCell<Vec<Subfield>>,
}

impl Quotienting {
    /// The maps are over the larger field of the inclusion.
    pub fn new(generators: &[Map<AnyField>], inclusion: &Inclusion, model: &Model<AnyField>) -> Self {
        let l = &inclusion.field;
        let group = ListedGroup::new(generators, &model.map(l, |c| inclusion.raise(c)), l);
        Self { group, model: model.clone(), subfields: RefCell::new(vec![Subfield::base_of(inclusion)]) }
    }

    fn field_of(&self, numbers: &[AnyElem]) -> Result<Subfield> {
        let mut known = self.subfields.borrow_mut();
        let holding = known
            .iter()
            .filter(|field| field.holds(numbers))
            .min_by_key(|field| field.named.inclusion.degree())
            .cloned();
        let degree = |field: &Subfield| field.named.inclusion.degree();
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
            let degree = if l.is_zero(&product) { usize::MAX } else { base.degree_of(&product) };
            if degree < least {
                (best, least) = (subgroup, degree);
            }
        }
        best
    }

    pub fn quotient(
        &self,
        subgroup: &[usize],
        wants_generators: bool,
        factoring: &mut Factoring,
    ) -> Result<CheckedQuotient> {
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
        let covering = Covering::new([a?, b?, s?, u?], &self.model.map(k, |c| inclusion.raise(c)), k)?;
        let quotient =
            CheckedQuotient::new(covering, group.kind_of(subgroup), field.named.clone(), &self.model, factoring)?;
        let named =
            generators.iter().filter(|_| wants_generators).map(|map| Generator::named(map, &field, &self.model));
        Ok(CheckedQuotient { generators: named.collect::<Result<_>>()?, ..quotient })
    }
}
