//! The answers in characteristic 2.

use std::sync::Arc;

use super::finite::{ChainClosure, FiniteCurve, relevant_degree};
use super::group::{CheckedGroup, checked_maps};
use super::maps::{Ends, inclusion_of};
use super::normal_form::NormalFormReached;
use super::quotient::Quotienting;
use super::screening::{Extra, Splitting};
use super::whole::{Closure, Maps, WholeGroup};
use crate::algebra::{AnyField, Gf, Inclusion};
use crate::curves::curve::{Map, Mobius, Model};
use crate::curves::galois::{AffineWhole, Coset, Extension, Geometric, MapField, Twist, ensure_listable};
use crate::curves::kinds::{BinaryGroup, Shape};
use crate::curves::search::Method;
use crate::curves::search::artin_schreier::{self, AffineGroup, OddPart, ReducedGroup};
use crate::curves::search::covariant::Verdict;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stop;

#[derive(Clone, Copy)]
pub struct BinaryCurve<'a>(pub FiniteCurve<'a>);

/// Has a Gröbner method count the isomorphisms, of which the direct method has found so many.
fn confirm(models: [&Model<Gf>; 2], count: u64, method: Method<'_>, k: &Gf) -> Result<()> {
    let Method::Groebner(solver) = method else { return Ok(()) };
    match artin_schreier::count_isomorphisms(models, solver, k)? {
        found if found == count => Ok(()),
        found => {
            Err(Error::refuted(format!("its bases give {found} isomorphisms, but the direct method finds {count}")))
        }
    }
}

impl BinaryCurve<'_> {
    fn model(&self) -> Model<Gf> {
        self.0.curve.model(self.0.field)
    }

    #[inline]
    fn is_surely_trivial(&self) -> bool {
        matches!(self.0.kernel.shortcut(self.0.curve), Verdict::Trivial)
    }

    /// With the field that its matrices are over.
    fn reduced_group(&self, method: Method<'_>) -> Result<(ReducedGroup, Gf)> {
        let mut k = self.0.field.clone();
        let group = if self.is_surely_trivial() {
            ReducedGroup::Generated(1, Vec::new())
        } else {
            artin_schreier::reduced_group(&self.model(), &mut k)?
        };
        stop::report(Progress::Order(2 * group.order()));
        if !matches!(method, Method::Direct) {
            confirm([&self.model(); 2], 2 * group.order(), method, self.0.field)?;
        }
        Ok((group, k))
    }

    pub fn order(&self, method: Method<'_>) -> Result<u64> {
        Ok(2 * self.reduced_group(method)?.0.order())
    }

    /// A map above each generator. `k` grows as they need.
    fn lifts(&self, group: &ReducedGroup, k: &mut Gf) -> Result<Vec<Map<Gf>>> {
        let model = self.model();
        group.generators(k)?.iter().map(|matrix| artin_schreier::lift(matrix, [&model; 2], k)).collect()
    }

    fn geometric(&self, group: &ReducedGroup, mut k: Gf, field: MapField) -> Result<Geometric> {
        let maps = self.lifts(group, &mut k)?;
        Geometric::of_lifts(&self.model(), self.0.field, (maps, k), group.order(), field)
    }

    /// Over the tower in which the maps were found. No quotient is written over that field, so it needs no standard modulus.
    pub(super) fn tabulated(&self) -> Result<Quotienting> {
        let ((group, mut k), h) = (self.reduced_group(Method::Direct)?, self.model().h);
        let mut maps = self.lifts(&group, &mut k)?;
        maps.push(Map::identity(h.degree, &k).opposite(&h, &k));
        let [base, l] = [self.0.field.clone(), k].map(AnyField::Finite);
        let maps = Vec::from_iter(maps.iter().map(|map| map.map(&l, |c| c.clone().into())));
        Ok(Quotienting::new(&maps, &Inclusion::new(&base, &l, &base.generator()), &self.0.model()))
    }

    pub fn screen(&self, method: Method<'_>) -> Result<Option<Box<Extra>>> {
        let (group, k) = self.reduced_group(method)?;
        if group.order() == 1 {
            return Ok(None);
        }
        let extra = match &group {
            ReducedGroup::Affine(affine) => {
                let whole = AffineWhole::new(&self.model(), self.0.field, affine, false)?;
                let (geometric, rational) = (whole.whole_shape()?, whole.shape(&whole.over(1)?)?);
                // An involution gives two quotients whose genera add up to g, and neither has genus g.
                let has_involution = |shape: BinaryGroup| shape.form.has_singular_vector(shape.dimension());
                let over_closure = has_involution(geometric) || whole.has_splitting_rotation();
                let over_field = match has_involution(rational) {
                    false if over_closure => whole.has_stable_splitting()?,
                    known => Some(known),
                };
                let splitting = Splitting::new(over_field, over_closure);
                Extra { geometric: Shape::Binary(geometric), rational: Shape::Binary(rational), splitting }
            }
            ReducedGroup::Generated(..) => {
                let whole = self.geometric(&group, k, MapField::Any)?;
                let [over_field, over_closure] = whole.binary_splittings();
                let splitting = Splitting::new(Some(over_field), over_closure);
                Extra { splitting, rational: whole.over(1)?.shape, geometric: whole.group.shape }
            }
        };
        Ok(Some(Box::new(extra)))
    }

    pub fn groups(&self, method: Method<'_>, maps: Maps) -> Result<WholeGroup> {
        let (group, k) = self.reduced_group(method)?;
        let over = |field: MapField| match &group {
            ReducedGroup::Affine(affine) => {
                let whole = AffineWhole::new(&self.model(), self.0.field, affine, field == MapField::Standard)?;
                AffineClosure::groups(whole, &self.0.model(), field)
            }
            ReducedGroup::Generated(..) => {
                ChainClosure::groups(self.geometric(&group, k.clone(), field)?, self.0.model(), field)
            }
        };
        match maps {
            Maps::RationalOnly => over(MapField::Any),
            Maps::Required => over(MapField::Standard),
            Maps::WherePossible => over(MapField::Standard)
                .or_else(|fault| if fault.is_limit() { over(MapField::Any) } else { Err(fault) }),
        }
    }

    /// Has a Gröbner method count the isomorphisms.
    pub(super) fn confirm_verdict(&self, target: &Self, method: Method<'_>) -> Result<()> {
        let (k, models) = (self.0.field, [self.model(), target.model()]);
        let exists = match models.each_ref().map(|model| OddPart::new(model, k)) {
            [Some(own), Some(theirs)] => own.is_equivalent(&theirs)?,
            _ => artin_schreier::isomorphism(models.each_ref(), &mut k.clone())?.is_some(),
        };
        confirm(models.each_ref(), if exists { self.order(Method::Direct)? } else { 0 }, method, k)
    }

    /// `None` if the curves are not isomorphic over the closure.
    pub(super) fn coset(&self, target: &Self, method: Method<'_>, field: MapField) -> Result<Option<Coset>> {
        let (source_model, target_model, mut k) = (self.model(), target.model(), self.0.field.clone());
        let models = [&source_model, &target_model];
        let Some(first) = artin_schreier::isomorphism(models, &mut k)? else {
            return confirm(models, 0, method, self.0.field).map(|()| None);
        };
        let group = artin_schreier::reduced_group(&source_model, &mut k)?;
        confirm(models, 2 * group.order(), method, self.0.field)?;
        let mut maps = vec![artin_schreier::lift(&first, models, &mut k)?];
        maps.extend(self.lifts(&group, &mut k)?);
        Coset::new(&source_model, Extension::of_tower(self.0.field, &k), maps, group.order(), field).map(Some)
    }
}

/// The group of a curve with one branch point.
struct AffineClosure {
    whole: AffineWhole,
    /// The curve over the field of definition, unless the maps are left out.
    ends: Option<Arc<Ends>>,
}

impl AffineClosure {
    fn groups(whole: AffineWhole, model: &Model<AnyField>, field: MapField) -> Result<WholeGroup> {
        let ends = (field == MapField::Standard)
            .then(|| Ends::new(inclusion_of(&whole.extension), model, model))
            .transpose()?;
        let own_ends = Ends::of_own_field(model.clone(), &AnyField::Finite(whole.extension.base.clone()));
        let closure = Self { whole, ends };
        let whole = &closure.whole;
        let geometric = closure.ends.clone().map(|ends| closure.checked(&whole.group, ends, None)).transpose()?;
        let rational = closure.checked(&whole.over(1)?, own_ends, Some(&whole.extension))?;
        let shape = geometric
            .as_ref()
            .map_or_else(|| whole.whole_shape().map(Shape::Binary), |group| Ok(group.shape.clone()))?;
        Ok(WholeGroup {
            shape,
            geometric,
            rational,
            definition_degree: Some(whole.definition_degree),
            closure: Box::new(closure),
        })
    }

    fn checked(&self, part: &AffineGroup, ends: Arc<Ends>, lowered_from: Option<&Extension>) -> Result<CheckedGroup> {
        let shape = self.whole.shape(part)?;
        let generators = checked_maps(&self.whole.generators(part, shape)?, &ends, lowered_from)?;
        Ok(CheckedGroup::of_generators(Shape::Binary(shape), generators, ends))
    }
}

impl Closure for AffineClosure {
    fn over(&self, degree: u64) -> Result<Option<CheckedGroup>> {
        match relevant_degree(degree, self.whole.definition_degree) {
            1 => Ok(None),
            degree => self.checked(&self.whole.over(degree)?, Ends::required(&self.ends)?, None).map(Some),
        }
    }

    fn twists(&self) -> Result<Vec<Twist>> {
        let AffineWhole { extension, model, group, .. } = &self.whole;
        Ends::required(&self.ends).and_then(|_| ensure_listable(2 * group.order()))?;
        let lift = |matrix: &Mobius<Gf>| artin_schreier::lift(matrix, [model; 2], &mut extension.field.clone());
        let maps = group.generators(&extension.field).iter().map(lift).collect::<Result<Vec<_>>>()?;
        Geometric::over_own_field(model.clone(), &maps, group.order(), extension.clone())?.twists()
    }

    fn normal_form(&self) -> Result<Option<NormalFormReached>> {
        Ok(None)
    }
}
