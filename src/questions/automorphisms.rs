//! Everything about the automorphisms of one curve.

use super::automatic::Task;
use super::backend::Backend;
use super::by_field::{Closure, Maps, NormalModel, WholeGroup};
use super::maps::{Group, ROOTS, ShortMap, maps_left_out};
use super::solver::Solver;
use super::twists::Twist;
use crate::algebra::Fit as _;
use crate::algebra::integer::gcd;
use crate::curves::galois::ensure_listable;
use crate::curves::kinds::Kind;
use crate::curves::presentation::{FieldByRoots, short_generators, short_normal_form};
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::reading::{Curve, Element, Field};
use crate::stop::{self, Limit};

/// The automorphisms of a curve, over the closure and over its own field.
///
/// Apart from [`Self::backend`], it is the same for every backend and every run. It keeps the
/// solver's [`Limit`], which applies afresh to each method here that can fail.
#[derive(Clone, derive_more::Debug)]
#[debug("the groups of {curve:?}: {:?}", [&whole.geometric, &whole.rational])]
pub struct AutomorphismGroup {
    curve: Curve,
    backend: Backend,
    whole: WholeGroup,
    maps: Maps,
    limit: Limit,
}

impl Solver {
    /// The automorphism group, with generators, over the closure and over the curve's field.
    ///
    /// # Errors
    ///
    /// If the backend cannot take the curve or misbehaves, the limit stops the work, or a result fails its check. With
    /// [`Maps::Required`], also if the maps pass a limit.
    pub fn automorphisms(&self, curve: &Curve) -> Result<AutomorphismGroup> {
        self.run(curve, Task::Group, &|method, backend| self.automorphisms_by(curve, method, backend))
    }

    /// The order of the group over the closure alone. It is quicker, as it needs no generators.
    ///
    /// # Errors
    ///
    /// If the backend cannot take the curve or misbehaves, the limit stops the work, or a result fails its check.
    pub fn order(&self, curve: &Curve) -> Result<u64> {
        self.order_and_backend(curve).map(|(order, _)| order)
    }

    /// [`Self::order`], and the backend that found it.
    ///
    /// # Errors
    ///
    /// As for [`Self::order`].
    pub(crate) fn order_and_backend(&self, curve: &Curve) -> Result<(u64, Backend)> {
        self.order_by(curve, Task::Group)
    }

    pub(super) fn order_by(&self, curve: &Curve, task: Task) -> Result<(u64, Backend)> {
        self.run(curve, task, &|method, backend| Ok((curve.order(method)?, backend)))
    }

    /// Refuses a curve whose group over the closure is too large for [`Group::elements`](crate::Group::elements).
    /// That refuses it too, but only after the group has been built.
    ///
    /// # Errors
    ///
    /// If the group is too large, and as for [`Self::order`].
    pub(crate) fn ensure_listable(&self, curve: &Curve) -> Result<()> {
        if self.maps == Maps::RationalOnly { Ok(()) } else { ensure_listable(curve.order(Method::Direct)?) }
    }

    pub(super) fn automorphisms_by(
        &self,
        curve: &Curve,
        method: Method<'_>,
        backend: Backend,
    ) -> Result<AutomorphismGroup> {
        let (whole, limit) = (curve.groups(method, self.maps)?, self.limit().clone());
        let whole =
            WholeGroup { geometric: whole.geometric.under(&limit), rational: whole.rational.under(&limit), ..whole };
        Ok(AutomorphismGroup { curve: curve.clone(), backend, whole, maps: self.maps, limit })
    }
}

impl AutomorphismGroup {
    pub(crate) fn were_maps_wanted(&self) -> bool {
        self.maps != Maps::RationalOnly
    }

    /// The curve.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The backend that answered; never [`Backend::Auto`].
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// The group over the algebraic closure. Its maps are over [`Self::definition_field`].
    pub fn geometric(&self) -> &Group {
        &self.whole.geometric
    }

    /// The group over the curve's own field.
    pub fn rational(&self) -> &Group {
        &self.whole.rational
    }

    /// The group over the extension of the given degree. Its maps are over the curve's field if
    /// the degree is prime to [`Self::definition_degree`], and else over [`Self::definition_field`].
    ///
    /// # Errors
    ///
    /// For the degree 0; in characteristic 0; if the maps were left out and the degree is above 1; or if the limit
    /// stops the work.
    pub fn over(&self, degree: u64) -> Result<Group> {
        if degree == 0 {
            return Err(Error::input("the degree of an extension is at least 1"));
        }
        // Only the part of the field of definition in that extension matters.
        let period = self.whole.definition_degree.filter(|_| self.curve.field().is_finite()).ok_or_else(|| {
            Error::input(
                "in characteristic 0 a degree names no one extension; give the curve over the larger field instead",
            )
        })?;
        match gcd((degree % period as u64).fit(), period) {
            1 => Ok(self.rational().clone()),
            degree => self.limit.run(|| Ok(self.closure()?.over(degree, &self.geometric().ends)?.under(&self.limit))),
        }
    }

    fn closure(&self) -> Result<&dyn Closure> {
        self.whole.closure.as_deref().ok_or_else(maps_left_out)
    }

    /// The curve's types in Göb's sense: the non-trivial subgroups of the reduced geometric group.
    pub fn types(&self) -> Vec<String> {
        self.geometric().shape.types().iter().map(Kind::to_string).collect()
    }

    /// The smallest field over which every automorphism is defined, unless [`Solver::maps`](crate::Solver::maps) has let the
    /// maps over the closure be left out. Its generator is `z`.
    pub fn definition_field(&self) -> Option<&Field> {
        self.geometric().has_maps().then(|| self.geometric().field())
    }

    /// The degree of [`Self::definition_field`] over the curve's field. It may be unknown if the maps were left out.
    pub fn definition_degree(&self) -> Option<usize> {
        self.whole.definition_degree
    }

    /// In characteristic 0: roots of unity and radicals that generate [`Self::definition_field`] over the curve's field, if such are known.
    pub(crate) fn definition_roots(&self) -> Option<FieldByRoots> {
        self.whole.closure.as_ref()?.by_roots()
    }

    /// The image in [`Self::definition_field`] of an element of the curve's field.
    ///
    /// # Errors
    ///
    /// If the element lies in another field, or the maps were left out.
    pub fn embed(&self, element: &Element) -> Result<Element> {
        let value = self.curve.field().unwrap_element(element)?;
        let ends = self.geometric().has_maps().then(|| &self.geometric().ends).ok_or_else(maps_left_out)?;
        Ok(ends.field.wrap_element(ends.inclusion.raise(value)))
    }

    /// The image there of the generator of the curve's field; `None` for a prime field or Q.
    pub fn generator_image(&self) -> Option<Element> {
        self.geometric().generators().first()?.generator_image()
    }

    /// One curve from each class of twists over the curve's finite field, the curve's own class first.
    ///
    /// # Errors
    ///
    /// In characteristic 0; if the maps were left out; if the group is too large to list; or if the limit stops the
    /// work.
    pub fn twists(&self) -> Result<Vec<Twist>> {
        self.limit.run(|| Twist::all(&self.curve, || self.closure()?.twists()))
    }

    /// The curve in the normal form of its group, checked by substitution; `None` if it has no type,
    /// if the maps were left out, or in characteristic 2.
    ///
    /// # Errors
    ///
    /// If the limit stops the work, or the normal form fails its check.
    pub fn normal_model(&self) -> Result<Option<NormalModel>> {
        let closure = self.whole.closure.as_ref();
        self.limit.run(|| closure.map_or(Ok(None), |closure| closure.normal_model(&self.geometric().ends)))
    }

    /// Over Q and number fields: a few maps, each in its own small field, whose conjugates generate the group over the
    /// closure. They do not need [`Self::definition_field`]. `None` over a finite field, and with
    /// [`Maps::RationalOnly`].
    ///
    /// # Errors
    ///
    /// If the field of one map passes its limit, which [`Error::is_limit`] tells, or the solver's [`Limit`] stops it.
    pub fn short_generators(&self) -> Result<Option<Vec<ShortMap>>> {
        let Some(curve) = self.curve.number().filter(|_| self.were_maps_wanted()) else { return Ok(None) };
        self.limit.run(|| {
            if self.geometric().order() == self.rational().order() {
                return self.rational().generators().iter().map(ShortMap::of_rational).collect::<Result<_>>().map(Some);
            }
            stop::step("finding short maps");
            let checked = |short| ShortMap::of_tower(short, [&self.curve; 2]);
            short_generators(curve.kept_symmetry()?)?.into_iter().map(checked).collect::<Result<_>>().map(Some)
        })
    }

    /// Over Q and number fields: the normal form over a small field. `None` where [`Self::short_generators`] is, and if
    /// the curve has no type.
    ///
    /// # Errors
    ///
    /// As for [`Self::short_generators`].
    pub fn short_normal_model(&self) -> Result<Option<NormalModel>> {
        let has_type = self.geometric().order() > 2;
        let Some(curve) = self.curve.number().filter(|_| has_type && self.were_maps_wanted()) else { return Ok(None) };
        self.limit.run(|| {
            let symmetry = curve.kept_symmetry()?;
            let checked = |frame| NormalModel::over_tower(&symmetry.family, &frame, &self.rational().ends, ROOTS);
            short_normal_form(symmetry)?.map(checked).transpose()
        })
    }
}
