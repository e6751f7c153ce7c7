//! A hyperelliptic curve.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::{Erased, Field, restore};
use crate::algebra::{Ext, FiniteField, Poly, display};
use crate::curve::Model;
use crate::notation::{CoefficientOrder, named_field, parse_curve};
use crate::{Error, Result};

/// A non-singular curve y² + h(x)·y = f(x) of genus at least 2. It displays as its equation.
///
/// ```
/// use hyperaut::{Curve, Field};
///
/// let curve = Curve::new(&Field::new("101")?, "y^2 + y = x^5")?;
/// assert_eq!(curve.genus(), 2);
///
/// // Text that names its field can stand alone.
/// let pasted: Curve = "Hyperelliptic Curve defined by y^2 = x^7 + 1 over GF(11)".parse()?;
/// assert_eq!(pasted.to_string(), "y^2 = x^7 + 1");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve {
    field: Field,
    genus: usize,
    model: Arc<Erased>,
}

impl Curve {
    /// Reads f, an equation, or a pair `[f, h]`, in any of the notations of `docs/input.md`.
    pub fn new(field: &Field, text: &str) -> Result<Self> {
        Self::read(field, text, None)
    }

    /// As [`Self::new`], with the order of a bare list of coefficients.
    pub(crate) fn read(field: &Field, text: &str, order: Option<CoefficientOrder>) -> Result<Self> {
        with_field!(field, k => parse_curve(text, field.reading(order), k).map(|model| Self::of_model(field, model)))
    }

    fn of_model<K: FiniteField>(field: &Field, model: Model<K>) -> Self {
        Self { field: field.clone(), genus: model.genus(), model: Arc::new(model) }
    }

    /// y² = f. `k` is `field`.
    pub(super) fn of_polynomial<K: FiniteField>(field: &Field, f: &Poly<Ext<K::Prime>>, k: &K) -> Result<Self> {
        Ok(Self::of_model(field, Model::new(f.map(k, |c| k.with_coordinates(c)), &Poly::zero(), k)?))
    }

    /// `_k` is the curve's field, in its own type.
    pub(super) fn model<K: FiniteField>(&self, _k: &K) -> &Model<K> {
        restore(&*self.model)
    }

    /// The field that the curve was given over.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The genus.
    pub fn genus(&self) -> usize {
        self.genus
    }

    /// f and h, as polynomials in `x` that GP, Sage and Magma read.
    pub fn polynomials(&self) -> [String; 2] {
        with_field!(self.field, k => self.model(k).print(k, self.field.generator()))
    }
}

impl FromStr for Curve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let spec = named_field(text)?.ok_or_else(|| Error::input("the curve does not name its field"))?;
        Self::new(&Field::from_spec(&spec, None)?, text)
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [f, h] = self.polynomials();
        write!(out, "{} = {f}", display::sum(["y^2".to_owned(), display::product(&h, "y")]))
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}
