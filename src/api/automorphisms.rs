//! Everything about the automorphisms of one curve.

use std::fmt;
use std::sync::Arc;

use super::backend::Backend;
use super::curve::Curve;
use super::element::Element;
use super::field::Field;
use super::group::Group;
use super::normal_form::NormalModel;
use super::short::{ShortMap, ShortNormalModel};
use super::twists::{Twist, Twists};
use crate::algebra::Inclusion;
use crate::answer::{Closure, Maps, WholeGroup};
use crate::curves::kinds::Kind;
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::limits;
use crate::stop::Limit;

/// The automorphisms of a curve, over the closure and over its own field.
///
/// Apart from [`Self::backend`], it is the same for every backend and every run. It keeps the
/// solver's [`Limit`], which applies afresh to each method here that can fail.
#[derive(Clone)]
pub struct AutomorphismGroup {
    curve: Curve,
    backend: Backend,
    geometric: Group,
    rational: Group,
    /// Of the curve's field in the field of definition.
    inclusion: Option<Inclusion>,
    definition_degree: Option<usize>,
    closure: Arc<dyn Closure>,
    maps: Maps,
    limit: Limit,
}

impl AutomorphismGroup {
    pub(super) fn new(curve: &Curve, method: Method<'_>, backend: Backend, limit: &Limit, maps: Maps) -> Result<Self> {
        let WholeGroup { shape, geometric, rational, definition_degree, closure } =
            curve.question().groups(method, maps)?;
        let inclusion = geometric.as_ref().map(|group| group.ends.inclusion.clone());
        let geometric = match geometric {
            Some(group) => Group::wrap(&curve.field().of_definition(group.ends.field()), group, limit),
            None => Group::without_maps(shape, curve),
        };
        let rational = Group::wrap(curve.field(), rational, limit);
        Ok(Self {
            curve: curve.clone(),
            backend,
            geometric,
            rational,
            inclusion,
            definition_degree,
            closure: closure.into(),
            maps,
            limit: limit.clone(),
        })
    }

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
        &self.geometric
    }

    /// The group over the curve's own field.
    pub fn rational(&self) -> &Group {
        &self.rational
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
        let group = self.limit.run(|| self.closure.over(degree))?;
        Ok(group.map_or_else(|| self.rational.clone(), |group| Group::wrap(self.geometric.field(), group, &self.limit)))
    }

    /// A group of [`Self::over`] with its maps over that very extension; or over the least field that holds them, if that extension
    /// passes the limit on the degree of a field.
    pub(crate) fn in_extension(&self, group: &Group, degree: u64) -> Result<Group> {
        let (own, checked) = (self.curve.field(), group.checked()?);
        let degree = usize::try_from(degree).ok().filter(|degree| *degree <= limits::FIELD_DEGREE / own.degree());
        let moved = self.limit.run(|| checked.in_extension(degree, &self.curve.model()))?;
        let is_own = moved.ends.inclusion.degree() == 1;
        Ok(Group::wrap(&if is_own { own.clone() } else { own.of_definition(moved.ends.field()) }, moved, &self.limit))
    }

    /// The curve's types in Göb's sense: the non-trivial subgroups of the reduced geometric group.
    pub fn types(&self) -> Vec<String> {
        self.geometric.shape().types().iter().map(Kind::to_string).collect()
    }

    /// The smallest field over which every automorphism is defined, unless [`Solver::maps`](crate::Solver::maps) has let the
    /// maps over the closure be left out. Its generator is `z`.
    pub fn definition_field(&self) -> Option<&Field> {
        self.geometric.has_maps().then(|| self.geometric.field())
    }

    /// The degree of [`Self::definition_field`] over the curve's field. It may be unknown if the maps were left out.
    pub fn definition_degree(&self) -> Option<usize> {
        self.definition_degree
    }

    /// The image in [`Self::definition_field`] of an element of the curve's field.
    ///
    /// # Errors
    ///
    /// If the element lies in another field, or the maps were left out.
    pub fn embed(&self, element: &Element) -> Result<Element> {
        let value = self.curve.field().unwrap_element(element)?;
        let inclusion =
            self.inclusion.as_ref().ok_or_else(|| Error::input("the maps over the closure were left out"))?;
        Ok(self.geometric.field().wrap_element(inclusion.raise(value)))
    }

    /// The image there of the generator of the curve's field; `None` for a prime field or Q.
    pub fn generator_image(&self) -> Option<Element> {
        self.inclusion.as_ref()?.generator_image().map(|image| self.geometric.field().wrap_element(image.clone()))
    }

    /// One curve from each class of twists over the curve's finite field, the curve's own class first.
    ///
    /// # Errors
    ///
    /// In characteristic 0; if the maps were left out; if the group is too large to list; or if the limit stops the
    /// work.
    pub fn twists(&self) -> Result<Vec<Twist>> {
        let counted = || self.curve.question().twists_by_counting();
        let twists = self.limit.run(|| counted()?.map_or_else(|| self.closure.twists(), Ok))?;
        Ok(Twists::new(&self.curve, self.backend, &twists).list)
    }

    /// The curve in the normal form of its group, checked by substitution; `None` if it has no type,
    /// if the maps were left out, or in characteristic 2.
    ///
    /// # Errors
    ///
    /// If the limit stops the work, or the normal form fails its check.
    pub fn normal_model(&self) -> Result<Option<NormalModel>> {
        self.limit
            .run(|| Ok(self.closure.normal_form()?.map(|reached| NormalModel::wrap(self.geometric.field(), reached))))
    }

    /// Over Q and number fields: a few maps, each in its own small field, whose conjugates generate the group over the
    /// closure. They do not need [`Self::definition_field`]. `None` over a finite field, and with
    /// [`Maps::RationalOnly`].
    ///
    /// # Errors
    ///
    /// If the field of one map passes its limit, which [`Error::is_limit`] tells, or the solver's [`Limit`] stops it.
    pub fn short_generators(&self) -> Result<Option<Vec<ShortMap>>> {
        let wrap = |checked| ShortMap::wrap(self.curve.field(), checked);
        self.limit.run(|| Ok(self.closure.short_generators()?.map(|maps| maps.into_iter().map(wrap).collect())))
    }

    /// Over Q and number fields: the normal form over a small field. `None` where [`Self::short_generators`] is, and if
    /// the curve has no type.
    ///
    /// # Errors
    ///
    /// As for [`Self::short_generators`].
    pub fn short_normal_model(&self) -> Result<Option<ShortNormalModel>> {
        self.limit
            .run(|| Ok(self.closure.short_normal_form()?.map(|reached| ShortNormalModel::wrap(&self.curve, reached))))
    }
}

impl fmt::Debug for AutomorphismGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("AutomorphismGroup");
        out.field("curve", &self.curve)
            .field("geometric", &self.geometric)
            .field("rational", &self.rational)
            .finish_non_exhaustive()
    }
}
