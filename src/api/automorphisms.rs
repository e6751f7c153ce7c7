//! Everything about the automorphisms of one curve.

use std::fmt;
use std::sync::Arc;

use num_integer::Integer;

use super::arithmetic::Supported;
use super::map::Setting;
use super::{Backend, Curve, Element, Erased, Field, Group, restore};
use crate::algebra::field::ExtElem;
use crate::algebra::{Ext, Field as _, FiniteField, PrimeField, Tower, display};
use crate::galois::{Geometric, StandardFrame};
use crate::kinds::{Kind, NormalForm};
use crate::{Error, Result};

/// The automorphisms of a curve, over the closure and over finite fields.
/// Apart from [`Self::backend`], it is the same for every backend and every run.
#[derive(Clone)]
pub struct AutomorphismGroup {
    curve: Curve,
    backend: Backend,
    geometric: Group,
    rational: Group,
    whole: Arc<Erased>,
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

/// F(at + b, ct + d) = scale·polynomial(t), where F = f + h²/4 as a form of degree 2g + 2.
/// Entries are polynomials in `z` and, if `w_squared` is there, in `w`.
#[derive(serde::Serialize)]
pub struct NormalFormReached {
    pub family: String,
    pub polynomial: String,
    pub scale: String,
    pub matrix: [String; 4],
    #[serde(skip_serializing_if = "Option::is_none")]
    pub w_squared: Option<String>,
}

impl AutomorphismGroup {
    pub(super) fn new<K: FiniteField<Prime: Supported>>(
        curve: &Curve,
        whole: Geometric<K::Prime>,
        backend: Backend,
        k: &K,
    ) -> Result<Self> {
        let setting = Setting::new([curve; 2], whole.tower.clone(), Field::of_definition(whole.tower.top()), k);
        Ok(Self {
            curve: curve.clone(),
            backend,
            geometric: Group::new(whole.group.clone(), &whole.tower, setting)?,
            rational: Group::new(whole.over(1)?, &whole.tower, given_setting(curve, k))?,
            whole: Arc::new(whole),
        })
    }

    fn whole<K: FiniteField>(&self, _k: &K) -> &Geometric<K::Prime> {
        restore(&*self.whole)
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
        }
        match degree.gcd(&(self.definition_degree() as u64)) as usize {
            1 => Ok(self.rational.clone()),
            degree => with_field!(self.curve.field(), k => {
                let whole = self.whole(k);
                let setting = Setting::new([&self.curve; 2], whole.tower.clone(), self.definition_field().clone(), k);
                Group::new(whole.over(degree)?, &whole.tower, setting)
            }),
        }
    }

    /// The curve's types in Göb's sense: the non-trivial subgroups of the reduced geometric group.
    pub fn types(&self) -> Vec<String> {
        self.geometric.shape.kind.subgroups().iter().map(Kind::to_string).collect()
    }

    /// The smallest field over which every automorphism is defined. Its generator is `z`.
    pub fn definition_field(&self) -> &Field {
        self.geometric.field()
    }

    /// The degree of [`Self::definition_field`] over the curve's field.
    pub fn definition_degree(&self) -> usize {
        self.definition_field().degree() / self.curve.field().degree()
    }

    /// The image in [`Self::definition_field`] of an element of the curve's field.
    pub fn embed(&self, element: &Element) -> Result<Element> {
        with_field!(self.curve.field(), k => {
            let coordinates = element.coordinates_in([self.curve.field(); 2], k.prime())?;
            Ok(Element::new(self.definition_field(), &self.whole(k).tower.lift(&coordinates), k.prime()))
        })
    }

    /// One curve from each class of twists over the curve's field, the curve's own class first.
    pub fn twists(&self) -> Result<Vec<Twist>> {
        let field = self.curve.field();
        with_field!(field, k => {
            let twists = self.whole(k).twists()?;
            twists.iter().map(|(f, order)| Ok(Twist { curve: Curve::of_polynomial(field, f, k)?, order: *order })).collect()
        })
    }

    /// The image of `a` in the field of definition, if the curve's field has one.
    pub(crate) fn generator_image(&self) -> Option<String> {
        with_field!(self.curve.field(), k => generator_image(&self.whole(k).tower))
    }

    /// `None` for a curve with no type.
    pub(crate) fn normal_form(&self) -> Result<Option<NormalFormReached>> {
        if self.geometric.shape.kind.order() == 1 {
            return Ok(None);
        }
        with_field!(self.curve.field(), k => {
            let whole = self.whole(k);
            Ok(Some(NormalFormReached::new(&self.geometric.shape, &whole.standard_frame()?, whole.tower.top())))
        })
    }
}

/// A curve over its own field.
fn given_setting<K: FiniteField<Prime: Supported>>(curve: &Curve, k: &K) -> Arc<Setting<K::Prime>> {
    Setting::new([curve; 2], Tower::new(k.to_extension()), curve.field().clone(), k)
}

pub(super) fn generator_image<P: PrimeField>(tower: &Tower<P>) -> Option<String> {
    (tower.base().degree() > 1).then(|| display::element(tower.top(), &tower.lift(&tower.base().generator()), "z"))
}

impl NormalFormReached {
    fn new<P: PrimeField>(shape: &NormalForm, frame: &StandardFrame<P>, l: &Ext<P>) -> Self {
        let print = |a: &ExtElem<Ext<P>>| display::polynomial_of(a.iter().map(|c| display::element(l, c, "z")), "w");
        let needs_w = frame.matrix.0.iter().any(|a| !l.is_zero(&a[1]));
        Self {
            family: shape.to_string(),
            polynomial: display::polynomial_of(frame.monic.coefficients().iter().map(print), "t"),
            scale: print(&frame.scale),
            matrix: frame.matrix.0.each_ref().map(print),
            w_squared: needs_w.then(|| display::element(l, &frame.non_square, "z")),
        }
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
