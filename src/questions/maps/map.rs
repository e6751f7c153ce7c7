//! Isomorphisms between curves, and the points that they move.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::ends::{Ends, equation};
use crate::algebra::{AnyElem, AnyField, Formula, Inclusion, Number, Poly, Printable as _, Ring};
use crate::curves::check::{PrintedMap, check_map};
use crate::curves::curve::{self, Form, Mobius, homogeneous};
use crate::error::{Error, Result};
use crate::reading::{Curve, Element, Field, Polynomial};

/// A point of a curve y² + h·y = f of genus g.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Point {
    /// The point (x, y).
    Affine(Element, Element),
    /// The point at infinity where y/x^(g+1) has this value. It is 0 on y² = f of odd degree.
    Infinity(Element),
}

/// The isomorphism (x, y) ↦ ((ax + b)/(cx + d), (e·y + u(x))/(cx + d)^(g+1)), on the equations as
/// they were given. The first non-zero entry of the matrix is 1.
///
/// ```
/// use hyperaut::{Curve, Field, Point, Solver};
///
/// let field = Field::new("11")?;
/// let group = Solver::new().automorphisms(&Curve::new(&field, "y^2 + y = x^5")?)?;
/// let map = &group.rational().generators()[0];
/// assert_eq!(map.order(), Some(10));
///
/// let point = Point::Affine(field.element("0")?, field.element("0")?);
/// assert_eq!(map.apply(&point)?, Point::Affine(field.element("0")?, field.element("-1")?));
/// assert_eq!(map.compose(&map.inverse())?.order(), Some(1));
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, derive_more::Debug)]
#[debug("{self}")]
pub struct Map {
    pub(crate) ends: Arc<Ends>,
    /// They are normalised, and have been substituted into the two equations.
    pub(crate) entries: Arc<curve::Map<AnyField>>,
}

/// The same map with an integral matrix, unless it has one. Substitution is then spared all gcds.
fn without_denominators(map: &curve::Map<AnyField>, k: &AnyField) -> Option<curve::Map<AnyField>> {
    let AnyField::Number(_) = k else { return None };
    let denominator = Number::common_denominator(map.matrix.0.iter().map(AnyElem::number));
    (!denominator.is_one()).then(|| map.scaled(&Number::integer(denominator).into(), k))
}

impl Map {
    pub(crate) fn checked(ends: &Arc<Ends>, map: curve::Map<AnyField>) -> Result<Self> {
        let k = ends.k();
        let entries = Arc::new(if *map.matrix.pivot(k) == k.one() { map } else { map.normalised(k) });
        let integral = without_denominators(&entries, k);
        let map = integral.as_ref().unwrap_or(&entries);
        let printed = PrintedMap { matrix: &map.matrix.0, e: &map.e, u: map.u.poly.coefficients() };
        check_map(&printed, &equation(&ends.source), &equation(&ends.target), k)?;
        Ok(Self { ends: ends.clone(), entries })
    }

    /// From a map that a search has found. Outside characteristic 2 that is between the equations Y² = f + h²/4.
    pub(crate) fn of_search<K: Ring<Elem: Into<AnyElem>>>(ends: &Arc<Ends>, map: &curve::Map<K>) -> Result<Self> {
        let k = ends.k();
        let map = map.map(k, |c| c.clone().into());
        let map = if k.small_characteristic() == 2 { map } else { ends.source.restore_h(map, &ends.target, k) };
        Self::checked(ends, map)
    }

    /// The map with these entries from the first curve to the second, if substitution shows that it is one. The entries
    /// lie in the curves' field or in one extension of it, where the curves' generator has the given image.
    ///
    /// # Errors
    ///
    /// If the fields do not fit together, the matrix is singular, or the map does not take the one equation to the
    /// other.
    pub fn new(
        curves: [&Curve; 2],
        matrix: [&Element; 4],
        e: &Element,
        u: &Polynomial,
        generator_image: Option<&Element>,
    ) -> Result<Self> {
        let (own, field) = (curves[0].field(), e.field());
        let (base, k) = (own.arithmetic(), field.arithmetic());
        let image = match generator_image {
            Some(image) => field.unwrap_element(image)?.clone(),
            None if own == field || own.degree() == 1 => k.generator(),
            None => return Err(Error::input("the image of the generator of the curves' field is not given")),
        };
        let is_extension = base.characteristic() == k.characteristic() && k.degree().is_multiple_of(base.degree());
        if curves[1].field() != own || u.field() != field || !is_extension {
            return Err(Error::input("the curves and the entries of the map are over fields that do not fit"));
        }
        let [a, b, c, d] = matrix.map(|entry| field.unwrap_element(entry).cloned());
        let map = curve::Map {
            matrix: Mobius([a?, b?, c?, d?]),
            e: e.value.clone(),
            u: Form::new(u.value.clone(), curves[0].genus() + 1),
        };
        let refused = |_| Error::input("these entries give no isomorphism between the two equations");
        if k.is_zero(&map.matrix.determinant(k)) {
            return Err(Error::input("the matrix is not invertible"));
        }
        let ends = Ends::new(curves, Inclusion::new(base, k, &image)).map_err(refused)?;
        Self::checked(&ends.in_letter_of(field), map).map_err(refused)
    }

    /// The field that the entries lie in.
    pub fn field(&self) -> &Field {
        &self.ends.field
    }

    /// The curve that the map starts on, over the map's field.
    pub fn source(&self) -> Curve {
        Curve::of_model(self.field(), &self.ends.source)
    }

    /// The curve that the map ends on, over the map's field.
    pub fn target(&self) -> Curve {
        Curve::of_model(self.field(), &self.ends.target)
    }

    /// The entries a, b, c, d.
    pub fn matrix(&self) -> [Element; 4] {
        self.entries.matrix.0.clone().map(|entry| self.field().wrap_element(entry))
    }

    /// The factor e on y.
    pub fn e(&self) -> Element {
        self.field().wrap_element(self.entries.e.clone())
    }

    /// The polynomial u. It is 0 between equations y² = f.
    pub fn u(&self) -> Polynomial {
        Polynomial::wrap(self.field(), self.entries.u.poly.clone())
    }

    /// a, b, c, d and e, as they display.
    pub(crate) fn entry_texts(&self) -> ([String; 4], String) {
        let map = &self.entries;
        (map.matrix.0.each_ref().map(|entry| self.field().element_text(entry)), self.field().element_text(&map.e))
    }

    /// The order, if the map goes from an equation to itself.
    pub fn order(&self) -> Option<u64> {
        (self.ends.source == self.ends.target).then(|| self.entries.order(self.ends.k()) as u64)
    }

    /// The map that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut ends = (*self.ends).clone();
        std::mem::swap(&mut ends.source, &mut ends.target);
        Self::checked(&Arc::new(ends), self.entries.inverse(self.ends.k()))
            .expect("the inverse of an isomorphism is one")
    }

    /// `self` after `first`. The two must be over the same field, or one over the curves' own.
    ///
    /// # Errors
    ///
    /// If their fields differ in another way, or `first` does not end where this map starts.
    pub fn compose(&self, first: &Self) -> Result<Self> {
        let [low, high] = if first.field().degree() > self.field().degree() { [self, first] } else { [first, self] };
        let (k, inclusion) = (high.ends.k(), &high.ends.inclusion);
        let lower = &low.ends.inclusion;
        if lower.base != inclusion.base || (lower.degree() > 1 && lower != inclusion) {
            return Err(Error::input("the two maps are over different fields"));
        }
        let raised = |part: &Self| {
            let raise = |c: &AnyElem| if part.ends.inclusion == *inclusion { c.clone() } else { inclusion.raise(c) };
            let [source, target] = [&part.ends.source, &part.ends.target].map(|model| Arc::new(model.map(k, raise)));
            (source, part.entries.map(k, raise), target)
        };
        let (source, inner, middle) = raised(first);
        let (same_middle, outer, target) = raised(self);
        if middle != same_middle {
            return Err(Error::input("the first map does not end on the equation where the second starts"));
        }
        let ends = Ends { field: high.field().clone(), inclusion: inclusion.clone(), source, target };
        Self::checked(&Arc::new(ends), outer.compose(&inner, k))
    }

    /// The image of the generator of the curves' own field in the map's; `None` if that is a prime field.
    pub fn generator_image(&self) -> Option<Element> {
        self.ends.inclusion.generator_image().map(|image| self.field().wrap_element(image.clone()))
    }

    /// The same map with its entries in the field of its two curves, which are given, if they lie there.
    #[doc(hidden)]
    pub fn over_field_of(&self, curves: [&Curve; 2]) -> Option<Self> {
        let (own, inclusion) = (curves[0].field(), &self.ends.inclusion);
        let lowering = (inclusion.base == *own.arithmetic()).then(|| inclusion.lowering())?;
        let lowered = |entry: &AnyElem| Some(own.wrap_element(lowering.preimage(entry)?));
        let map = &self.entries;
        let [a, b, c, d] = map.matrix.0.each_ref().map(lowered);
        let u = map.u.poly.coefficients().iter().map(lowered).collect::<Option<Vec<_>>>()?;
        Self::new(curves, [&a?, &b?, &c?, &d?], &lowered(&map.e)?, &Polynomial::new(own, &u).ok()?, None).ok()
    }

    /// An element of the map's field, or the image there of one of the curves' field.
    fn coordinate(&self, element: &Element) -> Result<AnyElem> {
        let inclusion = &self.ends.inclusion;
        match element.field().arithmetic() {
            k if *k == inclusion.field => Ok(element.value.clone()),
            k if *k == inclusion.base => Ok(inclusion.raise(&element.value)),
            _ => Err(Error::input(format!(
                "the element {element} of {} lies in neither the curve's field nor the map's",
                element.field()
            ))),
        }
    }

    /// The image of a point of the source, with coordinates in the curve's field or the map's.
    /// The image has them in the map's.
    ///
    /// # Errors
    ///
    /// If a coordinate lies in another field, or the point is not on the curve.
    pub fn apply(&self, point: &Point) -> Result<Point> {
        let k = self.field().arithmetic();
        let (x, y) = match point {
            Point::Affine(x, y) => (Some(self.coordinate(x)?), self.coordinate(y)?),
            Point::Infinity(y) => (None, self.coordinate(y)?),
        };
        if !self.ends.source.has_point(&homogeneous(&x, k), &y, k) {
            return Err(Error::input("the point is not on the curve"));
        }
        let (x, y) = self.entries.apply(&x, &y, k);
        let y = self.field().wrap_element(y);
        Ok(match x {
            Some(x) => Point::Affine(self.field().wrap_element(x), y),
            None => Point::Infinity(y),
        })
    }

    /// The images of x, of y, and of Y = 2y + h.
    pub(crate) fn images(&self) -> [Formula; 3] {
        let (k, generator) = (self.ends.k(), self.field().generator_name());
        let curve::Map { matrix: Mobius([a, b, c, d]), e, u } = self.entries.with_monic_denominator(k);
        let [top, bottom] = [vec![b, a], vec![d, c]].map(|linear| Poly::new(linear, k).formula("x", generator, k));
        let [on_y, completed] = ["y", "Y"].map(|letter| k.formula(&e, generator).times(Formula::symbol(letter)));
        let y = Formula::sum([on_y, u.poly.formula("x", generator, k)]);
        [top.over(bottom.clone()), y.over(bottom.clone().pow(u.degree)), completed.over(bottom.pow(u.degree))]
    }
}

/// Maps are equal when they are the same map between the same equations, over the same field.
impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        let (own, theirs) = (&self.ends, &other.ends);
        self.field() == other.field()
            && self.entries == other.entries
            && (&own.source, &own.target) == (&theirs.source, &theirs.target)
    }
}

impl Eq for Map {}

impl Hash for Map {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.entries.hash(state);
    }
}

/// For instance `(x, y) -> (1/x, y/x^3)`.
impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y, _] = self.images().map(|image| image.simplified(&self.ends.k().characteristic()));
        write!(f, "(x, y) -> ({x}, {y})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Poly;
    use crate::error::ErrorKind;

    #[test]
    fn a_map_without_its_u_is_withheld() {
        let curve: Curve = "y^2 + y = x^5 over GF(11)".parse().unwrap();
        let (ends, k) = (Ends::of_own_field(&curve), curve.field().arithmetic());
        let involution = curve::Map::diagonal(Mobius::identity(k), k.integer(-1), 3);
        assert_eq!(Map::of_search(&ends, &involution).unwrap().entries.u.poly, Poly::constant(k.integer(-1), k));
        assert_eq!(Map::checked(&ends, involution).unwrap_err().kind(), ErrorKind::Check);
    }
}
