//! The answers over Q and number fields.

use std::sync::Arc;

use smallvec::SmallVec;

use super::group::CheckedGroup;
use super::maps::{CheckedMap, Ends};
use super::normal_form::{NormalFormReached, over_number_field};
use super::screening::{Extra, Splitting};
use super::whole::{Closure, Maps, Relation, WholeGroup};
use crate::algebra::number::{NumberPoly, Overfield, integer_equation_text};
use crate::algebra::{AnyField, Gf, Inclusion, Number, NumberField};
use crate::curve::{Form, Map, Model, complete_square};
use crate::error::{Error, Result};
use crate::galois::has_splitting_subgroup;
use crate::kinds::{NormalForm, Shape};
use crate::lifting::definition::{Definition, Landmarks};
use crate::lifting::group::{
    Coset, Simplest, Symmetry, confirm_isomorphism, confirm_order, first_reduction, hyperelliptic_involution,
};
use crate::limits;
use crate::presentation::short_primitive_elements;
use crate::progress::Progress;
use crate::search::Method;
use crate::stop;

pub struct NumberCurve {
    k: NumberField,
    model: Model<NumberField>,
    /// Whether the reduction that showed it smooth has also shown that it has no extra automorphisms.
    is_known_trivial: bool,
}

impl NumberCurve {
    /// Refuses an equation that is singular or has genus below 2. `generator` names the field's, for messages.
    pub fn new(f: NumberPoly, h: NumberPoly, generator: &str, k: &NumberField) -> Result<Self> {
        let reduction = first_reduction(&f, &h, k);
        let repeated = |branch: &NumberPoly| k.repeated_factor(branch);
        let model = match reduction {
            Some((weight, _)) => Model { f: Form::new(f, 2 * weight), h: Form::new(h, weight) },
            None => Model::with_repeated_factor_by(&repeated, f, h, generator, k)?,
        };
        Ok(Self { k: k.clone(), model, is_known_trivial: reduction.is_some_and(|(_, is_trivial)| is_trivial) })
    }

    /// For an equation that is known to be smooth.
    pub fn of_model(model: Model<NumberField>, k: &NumberField) -> Self {
        Self { k: k.clone(), model, is_known_trivial: false }
    }

    pub fn genus(&self) -> usize {
        self.model.genus()
    }

    pub fn model(&self) -> Model<AnyField> {
        self.model.map(&AnyField::Number(self.k.clone()), |c| c.clone().into())
    }

    /// The text of the equation, if its coefficients are integers.
    pub fn integral_equation(&self) -> Option<String> {
        let [f, h] = [&self.model.f, &self.model.h]
            .map(|form| form.poly.coefficients().iter().map(Number::as_integer).collect::<Option<SmallVec<[_; 12]>>>());
        integer_equation_text(&f?, &h?)
    }

    pub fn branch_form(&self) -> Form<NumberField> {
        Form::new(complete_square(&self.model.f.poly, &self.model.h.poly, &self.k), self.model.f.degree)
    }

    /// `None` for the trivial group.
    pub fn symmetry(&self, method: Method<'_>) -> Result<Option<Symmetry>> {
        let symmetry = (!self.is_known_trivial).then(|| Symmetry::new(self.branch_form(), &self.k)).transpose()?;
        let order = symmetry.as_ref().map_or(1, |symmetry| symmetry.family.kind.order());
        stop::report(Progress::Order(2 * order));
        if !matches!(method, Method::Direct) {
            confirm_order(&self.branch_form(), order, method, &self.k)?;
        }
        Ok(symmetry.filter(|_| order > 1))
    }

    pub fn order(&self, method: Method<'_>) -> Result<u64> {
        Ok(self.symmetry(method)?.map_or(2, |symmetry| symmetry.family.full_order()))
    }

    pub fn screen(&self, method: Method<'_>) -> Result<Option<Box<Extra>>> {
        let Some(symmetry) = self.symmetry(method)? else { return Ok(None) };
        let (rational, _) = symmetry.rational_group()?;
        let splitting =
            Splitting::new(Some(symmetry.splits_over_field(&rational)), has_splitting_subgroup(&symmetry.family));
        Ok(Some(Box::new(Extra {
            geometric: Shape::Brandt(symmetry.family),
            rational: Shape::Brandt(rational),
            splitting,
        })))
    }

    pub fn groups(&self, method: Method<'_>, maps: Maps) -> Result<WholeGroup> {
        let (k, degree) = (&self.k, self.model.f.degree);
        let symmetry = self.symmetry(method)?;
        let own_ends = Ends::of_own_field(self.model(), &AnyField::Number(k.clone()));
        let model = &*own_ends.source;
        let trivial = || (NormalForm::trivial(degree), vec![hyperelliptic_involution(degree / 2, k)]);
        let (rational_shape, generators) = symmetry.as_ref().map_or_else(|| Ok(trivial()), Symmetry::rational_group)?;
        let rational = checked_group(rational_shape, &generators, own_ends.clone())?;
        let shape = symmetry.as_ref().map_or_else(|| NormalForm::trivial(degree), |symmetry| symmetry.family.clone());

        if symmetry.is_none() && k.degree() == 1 && maps != Maps::RationalOnly {
            // Most curves end here.
            return Ok(WholeGroup {
                shape: rational.shape.clone(),
                geometric: Some(rational.clone()),
                rational,
                definition_degree: Some(1),
                closure: Box::new(NumberClosure { shape, landmarks: None }),
            });
        }
        let definition = match &symmetry {
            _ if maps == Maps::RationalOnly || k.degree() > limits::DEFINITION_DEGREE => None,
            None => Some(Definition::trivial(model.h.degree, k)),
            Some(symmetry) => symmetry.definition(limits::DEFINITION_DEGREE, short_primitive_elements)?,
        };
        let geometric = match &definition {
            Some(found) if found.over.field == *k && shape.full_order() == rational.shape.order() => {
                Some(rational.clone())
            }
            Some(found) => {
                let ends = Ends::new(inclusion_of(&found.over), model, model)?;
                Some(checked_group(shape.clone(), &found.generators, ends)?)
            }
            None => maps.allow_omission().map(|()| None)?,
        };
        let is_all_rational = shape.full_order() == rational.shape.order();
        let definition_degree = definition.as_ref().map(|found| found.over.degree()).or(is_all_rational.then_some(1));
        let landmarks =
            definition.and_then(|found| found.landmarks).zip(geometric.as_ref().map(|group| group.ends.clone()));
        let closure = Box::new(NumberClosure { shape: shape.clone(), landmarks });
        Ok(WholeGroup { shape: Shape::Brandt(shape), geometric, rational, definition_degree, closure })
    }

    pub fn isomorphism(&self, target: &Self, method: Method<'_>, maps: Maps) -> Result<Option<Relation>> {
        let (k, forms) = (&self.k, [self.branch_form(), target.branch_form()]);
        let coset = Coset::new(forms.each_ref(), k)?;
        if !matches!(method, Method::Direct) {
            confirm_isomorphism(forms.each_ref(), coset.is_some(), method, k)?;
        }
        let Some(coset) = coset else { return Ok(None) };
        stop::report(Progress::Isomorphic(true));
        let limit = if maps == Maps::RationalOnly { 1 } else { limits::DEFINITION_DEGREE / k.degree() };
        let (over, map) = match coset.rational().into_iter().next() {
            Some(map) => (Overfield::identity(k), map),
            None => match coset.simplest(limit)? {
                Simplest::Found(found) => *found,
                Simplest::TooLarge(degree) => {
                    return maps.allow_omission().map(|()| Some(Relation { map: None, degree }));
                }
            },
        };
        Ok(Some(Relation::by(checked_map(&Ends::new(inclusion_of(&over), &self.model(), &target.model())?, &map)?)))
    }
}

fn inclusion_of(over: &Overfield) -> Inclusion {
    let [base, field] = [&over.base, &over.field].map(|k| AnyField::Number(k.clone()));
    Inclusion::new(&base, &field, &over.image.clone().into())
}

fn checked_map(ends: &Arc<Ends>, map: &Map<NumberField>) -> Result<CheckedMap> {
    CheckedMap::from_branch_forms(ends, map.map(ends.field(), |c| c.clone().into()))
}

fn checked_group(shape: NormalForm, generators: &[Map<NumberField>], ends: Arc<Ends>) -> Result<CheckedGroup> {
    stop::report(Progress::Step("checking the maps"));
    let generators = generators.iter().map(|map| checked_map(&ends, map)).collect::<Result<_>>()?;
    Ok(CheckedGroup::of_generators(Shape::Brandt(shape), generators, ends))
}

struct NumberClosure {
    shape: NormalForm,
    /// With the curve over their field.
    landmarks: Option<(Landmarks, Arc<Ends>)>,
}

impl Closure for NumberClosure {
    fn over(&self, _: u64) -> Result<Option<CheckedGroup>> {
        Err(Error::input(
            "in characteristic 0 a degree names no one extension; give the curve over the larger field instead",
        ))
    }

    fn twists(&self) -> Result<Vec<(Model<Gf>, u64)>> {
        Err(Error::input("in characteristic 0 a curve has infinitely many twists, so they cannot be listed"))
    }

    fn normal_form(&self) -> Result<Option<NormalFormReached>> {
        self.landmarks.as_ref().map(|(landmarks, ends)| over_number_field(&self.shape, landmarks, ends)).transpose()
    }
}
