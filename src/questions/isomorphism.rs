//! How two curves are related.

use dashu_int::ops::UnsignedAbs;

use super::automatic::Task;
use super::backend::Backend;
use super::by_field::{Asked, Maps, Relation};
use super::maps::{Map, ShortMap};
use super::solver::Solver;
use crate::algebra::finite::radicals::non_square;
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyElem, Number, Ring as _};
use crate::curves::curve::Model;
use crate::curves::lifting::group::Isomorphisms;
use crate::curves::presentation::short_radicand;
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::reading::{Curve, Element};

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
    /// `None` if they are not isomorphic over the closure.
    relation: Option<Relation>,
    quadratic_twist: Option<Element>,
    maps: Maps,
}

impl Solver {
    /// Whether two curves over one field are isomorphic, there or over the closure.
    ///
    /// # Errors
    ///
    /// If the curves are over different fields, and as for [`Self::automorphisms`].
    pub fn isomorphism(&self, curve: &Curve, other: &Curve) -> Result<Isomorphism> {
        ensure_one_field(curve, other)?;
        self.run(curve, Task::Isomorphism, &|method, backend| {
            Isomorphism::new(curve, other, method, backend, self.maps)
        })
    }

    /// Whether two curves of one field and genus are isomorphic there, and over the closure, for a stream of such
    /// questions.
    pub(super) fn verdicts(&self, curve: &Curve, other: &Curve) -> Result<[bool; 2]> {
        self.run(curve, Task::Screening, &|method, _| {
            let relation = curve.relation(other, method, Asked::Verdicts)?;
            Ok([relation.as_ref().is_some_and(|relation| relation.degree == Some(1)), relation.is_some()])
        })
    }

    /// Every isomorphism over the curves' own field.
    ///
    /// # Errors
    ///
    /// If the curves are over different fields; if the group is too large to list; and as for [`Self::order`].
    pub fn rational_isomorphisms(&self, curve: &Curve, other: &Curve) -> Result<Vec<Map>> {
        let solver = self.clone().maps(Maps::RationalOnly);
        self.limit().run(|| {
            ensure_one_field(curve, other)?;
            // Only a twist needs factoring, and the direct verdict spares that.
            if !Self::new().verdicts(curve, other)?[0] {
                return Ok(Vec::new());
            }
            let relation = solver.isomorphism(curve, other)?;
            let first = relation.map().ok_or_else(|| Error::check("a rational isomorphism was lost"))?;
            solver.automorphisms(curve)?.rational().elements()?.iter().map(|map| first.compose(map)).collect()
        })
    }
}

pub(super) fn ensure_one_field(curve: &Curve, other: &Curve) -> Result<()> {
    if curve.field() == other.field() { Ok(()) } else { Err(Error::input("the two curves are over different fields")) }
}

/// For twists that are not isomorphic over their field: a d for which the target is isomorphic to y² = d·(f + h²/4).
fn quadratic_twist(source: &Curve, target: &Curve) -> Result<Option<AnyElem>> {
    let (Some(own), Some(theirs)) = (source.number(), target.number()) else {
        let (field, k) = (source.field(), source.field().arithmetic());
        let d = non_square(field.finite()).into();
        let twist = Curve::of_model(field, &Model::of_form(source.model().branch_form(k).scale(&d, k)));
        return Ok(Solver::new().verdicts(&twist, target)?[0].then_some(d));
    };
    // It is the multiplier of a rational matrix, up to squares.
    let (all, mut factoring) = (own.isomorphisms(theirs, Method::Direct)?, Factoring::new());
    let shortened = |(matrix, mu): (_, Number)| match own.k.degree() {
        1 => Number::integer(factoring.squarefree_part(&(mu.numerator() * mu.denominator()))),
        _ => short_radicand(&matrix, &mu, source.genus() + 1, &own.k),
    };
    let size = |d: &Number| {
        (d.numerators().len(), d.numerators().iter().map(UnsignedAbs::unsigned_abs).max(), d.is_negative())
    };
    Ok(all.iter().flat_map(Isomorphisms::rational_multipliers).map(shortened).min_by_key(size).map(Into::into))
}

impl Isomorphism {
    pub(super) fn new(curve: &Curve, other: &Curve, method: Method<'_>, backend: Backend, maps: Maps) -> Result<Self> {
        let (relation, field) = (curve.relation(other, method, Asked::Map(maps))?, curve.field());
        let quadratic_twist = match relation.as_ref().map(|relation| relation.degree) {
            _ if field.arithmetic().small_characteristic() == 2 => None,
            Some(Some(1)) => Some(field.integer(1)),
            Some(Some(2) | None) => quadratic_twist(curve, other)?.map(|d| field.wrap_element(d)),
            _ => None,
        };
        Ok(Self { curves: [curve.clone(), other.clone()], backend, relation, quadratic_twist, maps })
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
        self.relation.is_some()
    }

    /// A map from the first curve to the second, over a field of least degree. One that needs an
    /// extension may be left out, if [`Solver::maps`](crate::Solver::maps) allows that.
    pub fn map(&self) -> Option<&Map> {
        self.relation.as_ref()?.map.as_ref()
    }

    /// Over Q and number fields: [`Self::map`] and its conjugates, on short roots. `None` with [`Maps::RationalOnly`].
    pub fn short_map(&self) -> Option<&ShortMap> {
        self.relation.as_ref()?.short.as_ref()
    }

    /// The degree of that field over the curves' own, if it is known.
    pub fn definition_degree(&self) -> Option<usize> {
        self.relation.as_ref()?.degree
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
