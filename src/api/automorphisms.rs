//! Everything about the automorphisms of one curve.

use std::fmt;
use std::sync::Arc;

use super::backend::Backend;
use super::curve::Curve;
use super::element::Element;
use super::field::Field;
use super::group::Group;
use super::normal_form::NormalModel;
use crate::answer::WholeGroup;
use crate::error::{Error, Result};
use crate::kinds::Kind;
use crate::search::Method;
use crate::stop::Limit;

/// The automorphisms of a curve, over the closure and over finite fields.
///
/// Apart from [`Self::backend`], it is the same for every backend and every run. It keeps the
/// solver's [`Limit`], which applies afresh to each method here that can fail.
#[derive(Clone)]
pub struct AutomorphismGroup {
    curve: Curve,
    backend: Backend,
    geometric: Group,
    rational: Group,
    whole: Arc<WholeGroup>,
    limit: Limit,
}

/// A curve that becomes isomorphic to a given one over the closure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Twist {
    /// An equation y² = f over the given field.
    pub curve: Curve,
    /// The number of its automorphisms over that field.
    pub order: u64,
}

impl AutomorphismGroup {
    pub(super) fn new(curve: &Curve, method: Method<'_>, backend: Backend, limit: &Limit) -> Result<Self> {
        let whole = WholeGroup::new(curve.question(), method)?;
        Ok(Self {
            curve: curve.clone(),
            backend,
            geometric: Group::wrap(&Field::of_definition(whole.ends.field()), whole.over_closure()?, limit),
            rational: Group::wrap(curve.field(), whole.over(1)?, limit),
            whole: Arc::new(whole),
            limit: limit.clone(),
        })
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
    pub fn over(&self, degree: u64) -> Result<Group> {
        if degree == 0 {
            return Err(Error::input("the degree of an extension is at least 1"));
        } else if self.whole.relevant_degree(degree) == 1 {
            return Ok(self.rational.clone());
        }
        self.limit.run(|| Ok(Group::wrap(self.definition_field(), self.whole.over(degree)?, &self.limit)))
    }

    /// The curve's types in Göb's sense: the non-trivial subgroups of the reduced geometric group.
    pub fn types(&self) -> Vec<String> {
        self.geometric.shape().kind.subgroups().iter().map(Kind::to_string).collect()
    }

    /// The smallest field over which every automorphism is defined. Its generator is `z`.
    pub fn definition_field(&self) -> &Field {
        self.geometric.field()
    }

    /// The degree of [`Self::definition_field`] over the curve's field.
    pub fn definition_degree(&self) -> usize {
        self.whole.ends.inclusion.degree()
    }

    /// The image in [`Self::definition_field`] of an element of the curve's field.
    pub fn embed(&self, element: &Element) -> Result<Element> {
        let value = self.curve.field().unwrap_element(element)?;
        Ok(self.definition_field().wrap_element(self.whole.ends.inclusion.raise(value)))
    }

    /// The image there of the generator of the curve's field; `None` for a prime field.
    pub fn generator_image(&self) -> Option<Element> {
        self.whole.ends.inclusion.generator_image().map(|image| self.definition_field().wrap_element(image.clone()))
    }

    /// One curve from each class of twists over the curve's field, the curve's own class first.
    pub fn twists(&self) -> Result<Vec<Twist>> {
        let twists = self.limit.run(|| self.whole.geometric.twists())?;
        Ok(twists
            .iter()
            .map(|(model, order)| Twist { curve: Curve::of_finite_model(self.curve.field(), model), order: *order })
            .collect())
    }

    /// The curve in the normal form of its group, checked by substitution; `None` if it has no type.
    pub fn normal_model(&self) -> Result<Option<NormalModel>> {
        self.limit.run(|| Ok(self.whole.normal_form()?.map(NormalModel)))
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
