//! The answers over Q and number fields.

use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::group::CheckedGroup;
use super::maps::{CheckedMap, Ends, inclusion_of_overfield};
use super::normal_form::{self, NormalFormReached, over_number_field};
use super::screening::{Extra, Splitting};
use super::short::CheckedShortMap;
use super::whole::{Closure, Maps, Relation, WholeGroup};
use crate::algebra::number::{NumberPoly, Overfield, integer_equation_text};
use crate::algebra::{AnyField, Number, NumberField};
use crate::curves::curve::{Form, Map, Model, complete_square};
use crate::curves::galois::has_splitting_subgroup;
use crate::curves::kinds::{NormalForm, Shape};
use crate::curves::lifting::definition::{Definition, Landmarks};
use crate::curves::lifting::group::{
    Coset, Simplest, Symmetry, confirm_isomorphism, confirm_order, first_reduction, hyperelliptic_involution,
};
use crate::curves::presentation::{
    ShortMap, short_generators, short_isomorphism, short_normal_form, short_primitive_elements,
};
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::limits;
use crate::progress::Progress;
use crate::stop;

/// Of the isomorphisms of least degree, the shortest of this many is given.
const ISOMORPHISMS_COMPARED: usize = 3;

pub struct NumberCurve {
    k: NumberField,
    model: Model<NumberField>,
    /// Whether the reduction that showed it smooth has also shown that it has no extra automorphisms.
    is_known_trivial: bool,
    /// A curve is often compared with many others.
    symmetry: OnceLock<Arc<Symmetry>>,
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
        Ok(Self {
            k: k.clone(),
            model,
            is_known_trivial: reduction.is_some_and(|(_, is_trivial)| is_trivial),
            symmetry: OnceLock::new(),
        })
    }

    /// For an equation that is known to be smooth.
    pub fn of_model(model: Model<NumberField>, k: &NumberField) -> Self {
        Self { k: k.clone(), model, is_known_trivial: false, symmetry: OnceLock::new() }
    }

    pub fn field(&self) -> &NumberField {
        &self.k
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

    pub(super) fn kept_symmetry(&self) -> Result<&Arc<Symmetry>> {
        if let Some(known) = self.symmetry.get() {
            return Ok(known);
        }
        let found = Arc::new(Symmetry::new(self.branch_form(), &self.k)?);
        Ok(self.symmetry.get_or_init(|| found))
    }

    /// Does the part of a comparison that concerns this curve alone, if it has extra automorphisms.
    pub fn prepare_comparisons(&self) -> Result<()> {
        if !self.is_known_trivial {
            self.kept_symmetry()?.only_axis();
        }
        Ok(())
    }

    /// `None` for the trivial group.
    pub fn symmetry(&self, method: Method<'_>) -> Result<Option<Arc<Symmetry>>> {
        let symmetry = (!self.is_known_trivial).then(|| self.kept_symmetry().cloned()).transpose()?;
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
            geometric: Shape::Brandt(symmetry.family.clone()),
            rational: Shape::Brandt(rational),
            splitting,
        })))
    }

    pub fn groups(&self, method: Method<'_>, maps: Maps) -> Result<WholeGroup> {
        let own_ends = Ends::of_own_field(self.model(), &AnyField::Number(self.k.clone()));
        match self.symmetry(method)? {
            Some(symmetry) => self.groups_of(symmetry, own_ends, maps),
            None => self.trivial_groups(own_ends, maps),
        }
    }

    /// Most curves end here.
    fn trivial_groups(&self, own_ends: Arc<Ends>, maps: Maps) -> Result<WholeGroup> {
        let (k, family) = (&self.k, NormalForm::trivial(self.model.f.degree));
        let rational = checked_group(family.clone(), &[hyperelliptic_involution(self.model.h.degree, k)], own_ends)?;
        let geometric = match maps {
            Maps::RationalOnly => None,
            _ if k.degree() == 1 => Some(rational.clone()),
            _ if k.degree() > limits::DEFINITION_DEGREE => maps.allow_omission().map(|()| None)?,
            _ => Some(geometric_group(&family, &Definition::trivial(self.model.h.degree, k), &rational)?),
        };
        let closure = Box::new(NumberClosure { rational: rational.clone(), maps, symmetry: None, landmarks: None });
        Ok(WholeGroup { shape: Shape::Brandt(family), geometric, rational, definition_degree: Some(1), closure })
    }

    fn groups_of(&self, symmetry: Arc<Symmetry>, own_ends: Arc<Ends>, maps: Maps) -> Result<WholeGroup> {
        let (rational_family, generators) = symmetry.rational_group()?;
        let rational = checked_group(rational_family.clone(), &generators, own_ends)?;
        let definition = match maps {
            Maps::RationalOnly => None,
            _ if self.k.degree() > limits::DEFINITION_DEGREE => None,
            _ => symmetry.definition(
                (&rational_family, &generators),
                limits::DEFINITION_DEGREE,
                short_primitive_elements,
            )?,
        };
        let geometric = match &definition {
            Some(found) => Some(geometric_group(&symmetry.family, found, &rational)?),
            None => maps.allow_omission().map(|()| None)?,
        };
        let is_all_rational = symmetry.family.full_order() == rational.shape.order();
        let definition_degree = definition.as_ref().map(|found| found.over.degree()).or(is_all_rational.then_some(1));
        let landmarks =
            definition.and_then(|found| found.landmarks).zip(geometric.as_ref().map(|group| group.ends.clone()));
        let shape = Shape::Brandt(symmetry.family.clone());
        let closure = Box::new(NumberClosure { rational: rational.clone(), maps, symmetry: Some(symmetry), landmarks });
        Ok(WholeGroup { shape, geometric, rational, definition_degree, closure })
    }

    pub fn isomorphism(&self, target: &Self, method: Method<'_>, maps: Maps) -> Result<Option<Relation>> {
        let (k, forms) = (&self.k, || [self.branch_form(), target.branch_form()]);
        let are_prepared = self.symmetry.get().is_some() && target.symmetry.get().is_some();
        let coset = match !are_prepared && Coset::is_surely_empty(forms().each_ref(), k)? {
            true => None,
            false => Coset::new(self.kept_symmetry()?, target.kept_symmetry()?)?,
        };
        if !matches!(method, Method::Direct) {
            confirm_isomorphism(forms().each_ref(), coset.is_some(), method, k)?;
        }
        let Some(coset) = coset else { return Ok(None) };
        stop::report(Progress::Isomorphic(true));
        let limit = if maps == Maps::RationalOnly { 1 } else { limits::DEFINITION_DEGREE / k.degree() };
        let (short, over, map) = match coset.rational().into_iter().next() {
            Some(map) => {
                ((maps != Maps::RationalOnly).then(|| ShortMap::rational(&map, k)), Overfield::identity(k), map)
            }
            None => match coset.simplest(limit, ISOMORPHISMS_COMPARED)? {
                Simplest::Found(candidates) => {
                    let (short, over, map) = short_isomorphism(&candidates, self.model.h.degree);
                    (Some(short), over, map)
                }
                Simplest::TooLarge(degree) => {
                    return maps.allow_omission().map(|()| Some(Relation { map: None, short: None, degree }));
                }
            },
        };
        let short = short.map(|short| CheckedShortMap::new(short, [&self.model, &target.model])).transpose()?;
        let map = checked_map(&Ends::new(inclusion_of_overfield(&over), &self.model(), &target.model())?, &map)?;
        Ok(Some(Relation { short, ..Relation::by(map) }))
    }
}

/// The group over its field of definition.
fn geometric_group(family: &NormalForm, definition: &Definition, rational: &CheckedGroup) -> Result<CheckedGroup> {
    if definition.over.field == definition.over.base && family.full_order() == rational.shape.order() {
        return Ok(rational.clone());
    }
    let model = &*rational.ends.source;
    checked_group(
        family.clone(),
        &definition.generators,
        Ends::new(inclusion_of_overfield(&definition.over), model, model)?,
    )
}

pub(super) fn checked_map(ends: &Arc<Ends>, map: &Map<NumberField>) -> Result<CheckedMap> {
    CheckedMap::from_branch_forms(ends, map.map(ends.field(), |c| c.clone().into()))
}

fn checked_group(family: NormalForm, generators: &[Map<NumberField>], ends: Arc<Ends>) -> Result<CheckedGroup> {
    stop::report(Progress::Step("checking the maps"));
    let generators = generators.iter().map(|map| checked_map(&ends, map)).collect::<Result<_>>()?;
    Ok(CheckedGroup::of_generators(Shape::Brandt(family), generators, ends))
}

struct NumberClosure {
    rational: CheckedGroup,
    maps: Maps,
    /// `None` for the trivial group.
    symmetry: Option<Arc<Symmetry>>,
    /// With the curve over their field.
    landmarks: Option<(Landmarks, Arc<Ends>)>,
}

impl Closure for NumberClosure {
    fn over(&self, _: u64) -> Result<Option<CheckedGroup>> {
        Err(Error::input(
            "in characteristic 0 a degree names no one extension; give the curve over the larger field instead",
        ))
    }

    fn normal_form(&self) -> Result<Option<NormalFormReached>> {
        let both = self.symmetry.as_ref().zip(self.landmarks.as_ref());
        both.map(|(symmetry, (landmarks, ends))| over_number_field(&symmetry.family, landmarks, ends)).transpose()
    }

    fn short_generators(&self) -> Result<Option<Vec<CheckedShortMap>>> {
        let symmetry = self.symmetry.as_ref().filter(|own| own.family.full_order() > self.rational.shape.order());
        let maps = match symmetry {
            _ if self.maps == Maps::RationalOnly => return Ok(None),
            None => self.rational.generators.iter().map(CheckedShortMap::of_rational).collect::<Result<_>>()?,
            Some(symmetry) => {
                stop::report(Progress::Step("finding short maps"));
                let model = self.rational.ends.source.map(&symmetry.k, |c| c.number().clone());
                let checked = |short| CheckedShortMap::new(short, [&model; 2]);
                short_generators(symmetry)?.into_iter().map(checked).collect::<Result<_>>()?
            }
        };
        Ok(Some(maps))
    }

    fn short_normal_form(&self) -> Result<Option<NormalFormReached>> {
        let Some(symmetry) = self.symmetry.as_ref().filter(|_| self.maps != Maps::RationalOnly) else {
            return Ok(None);
        };
        let model = self.rational.ends.source.map(&symmetry.k, |c| c.number().clone());
        short_normal_form(symmetry)?.map(|frame| normal_form::checked(&symmetry.family, &frame, &model)).transpose()
    }
}
