//! How two curves are related.

use super::backend::Backend;
use super::curve::Curve;
use super::field::Field;
use super::map::Map;
use crate::answer;
use crate::error::Result;
use crate::search::Method;

/// Whether two curves are isomorphic, twists of each other, or neither.
///
/// ```
/// use hyperaut::{Curve, Field, Solver};
///
/// let field = Field::new("11")?;
/// let curve = Curve::new(&field, "t^5 + 7t^3 + 9t^2 + 9t + 6")?;
/// let other = Curve::new(&field, "x^5 + x^4 + 4x^3 + 5x^2 + 10x + 7")?;
/// let relation = Solver::new().isomorphism(&curve, &other)?;
/// assert!(relation.is_rational());
/// assert_eq!(relation.map().unwrap().to_string(), "(x, y) -> (3*x + 2, y)");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Isomorphism {
    curves: [Curve; 2],
    backend: Backend,
    map: Option<Map>,
}

impl Isomorphism {
    pub(super) fn new(curve: &Curve, other: &Curve, method: Method<'_>, backend: Backend) -> Result<Self> {
        let map = answer::isomorphism(curve.question(), other.question(), method)?.map(|map| {
            let inclusion = &map.ends().inclusion;
            let field =
                if inclusion.degree() == 1 { curve.field().clone() } else { Field::of_definition(&inclusion.field) };
            Map::wrap(&field, map)
        });
        Ok(Self { curves: [curve.clone(), other.clone()], backend, map })
    }

    /// The two curves.
    pub fn curves(&self) -> &[Curve; 2] {
        &self.curves
    }

    /// Whether the curves are isomorphic over their own field.
    pub fn is_rational(&self) -> bool {
        self.definition_degree() == Some(1)
    }

    /// Whether they are isomorphic over the closure.
    pub fn is_geometric(&self) -> bool {
        self.map.is_some()
    }

    /// A map from the first curve to the second, over the smallest field that has one.
    pub fn map(&self) -> Option<&Map> {
        self.map.as_ref()
    }

    /// The degree of that field over the curves' own.
    pub fn definition_degree(&self) -> Option<usize> {
        self.map().map(|map| map.field().degree() / self.curves[0].field().degree())
    }

    /// The backend that answered; never [`Backend::Auto`].
    pub fn backend(&self) -> Backend {
        self.backend
    }
}
