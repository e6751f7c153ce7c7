//! How two curves are related.

use super::backend::Backend;
use super::curve::Curve;
use super::element::Element;
use super::map::Map;
use super::short::ShortMap;
use crate::algebra::Ring as _;
use crate::answer::{Asked, Maps};
use crate::curves::search::Method;
use crate::error::Result;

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
    is_geometric: bool,
    map: Option<Map>,
    short: Option<ShortMap>,
    definition_degree: Option<usize>,
    quadratic_twist: Option<Element>,
    maps: Maps,
}

impl Isomorphism {
    pub(super) fn new(curve: &Curve, other: &Curve, method: Method<'_>, backend: Backend, maps: Maps) -> Result<Self> {
        let relation = if curve.genus() == other.genus() {
            curve.question().isomorphism(&other.question(), method, Asked::Map(maps))?
        } else {
            None
        };
        let (is_geometric, definition_degree) =
            (relation.is_some(), relation.as_ref().and_then(|relation| relation.degree));
        let short = relation.as_ref().and_then(|relation| Some(ShortMap::wrap(curve.field(), relation.short.clone()?)));
        let map = relation.and_then(|relation| relation.map).map(|map| {
            let (inclusion, own) = (&map.ends().inclusion, curve.field());
            Map::wrap(&if inclusion.degree() == 1 { own.clone() } else { own.of_definition(&inclusion.field) }, map)
        });
        let field = curve.field();
        let quadratic_twist = match definition_degree {
            _ if !is_geometric || field.arithmetic().small_characteristic() == 2 => None,
            Some(1) => Some(field.integer(1)),
            Some(2) | None => curve.question().quadratic_twist(&other.question())?.map(|d| field.wrap_element(d)),
            Some(_) => None,
        };
        let curves = [curve.clone(), other.clone()];
        Ok(Self { curves, backend, is_geometric, map, short, definition_degree, quadratic_twist, maps })
    }

    pub(crate) fn were_maps_wanted(&self) -> bool {
        self.maps != Maps::RationalOnly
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
        self.is_geometric
    }

    /// A map from the first curve to the second, over a field of least degree. One that needs an
    /// extension is left out if [`Solver::maps`](crate::Solver::maps) allows that.
    pub fn map(&self) -> Option<&Map> {
        self.map.as_ref()
    }

    /// Over Q and number fields: [`Self::map`] and its conjugates, on short roots. `None` with [`Maps::RationalOnly`].
    pub fn short_map(&self) -> Option<&ShortMap> {
        self.short.as_ref()
    }

    /// The degree of that field over the curves' own, if it is known.
    pub fn definition_degree(&self) -> Option<usize> {
        self.definition_degree
    }

    /// Outside characteristic 2: a d for which the second curve is isomorphic over the field to y² = d·(f + h²/4), with the f and
    /// h of the first. It is 1 if the curves are isomorphic. Over Q it is free of squares, as far as it could be factored in time.
    pub fn quadratic_twist(&self) -> Option<&Element> {
        self.quadratic_twist.as_ref()
    }

    /// The backend that answered; never [`Backend::Auto`].
    pub fn backend(&self) -> Backend {
        self.backend
    }
}
