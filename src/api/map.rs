//! Isomorphisms between curves, and the points that they move.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::curve::Curve;
use super::element::Element;
use super::field::Field;
use super::polynomial::Polynomial;
use crate::algebra::{AnyElem, Formula, Inclusion, Ring as _};
use crate::answer::{CheckedMap, Ends};
use crate::curves::curve::{self, Form, Mobius, homogeneous};
use crate::error::{Error, Result};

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
#[derive(Clone)]
pub struct Map {
    field: Field,
    checked: CheckedMap,
}

impl Map {
    /// `field` is that of the map's entries.
    pub(super) fn wrap(field: &Field, checked: CheckedMap) -> Self {
        Self { field: field.clone(), checked }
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
        let ends =
            Ends::new(Inclusion::new(base, k, &image), &curves[0].model(), &curves[1].model()).map_err(refused)?;
        Ok(Self::wrap(field, CheckedMap::new(&ends, map).map_err(refused)?))
    }

    pub(super) fn checked(&self) -> &CheckedMap {
        &self.checked
    }

    /// The field that the entries lie in.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The curve that the map starts on, over the map's field.
    pub fn source(&self) -> Curve {
        Curve::of_model(&self.field, &self.checked.ends().source)
    }

    /// The curve that the map ends on, over the map's field.
    pub fn target(&self) -> Curve {
        Curve::of_model(&self.field, &self.checked.ends().target)
    }

    /// The entries a, b, c, d.
    pub fn matrix(&self) -> [Element; 4] {
        self.checked.map().matrix.0.clone().map(|entry| self.field.wrap_element(entry))
    }

    /// The factor e on y.
    pub fn e(&self) -> Element {
        self.field.wrap_element(self.checked.map().e.clone())
    }

    /// The polynomial u. It is 0 between equations y² = f.
    pub fn u(&self) -> Polynomial {
        Polynomial::wrap(&self.field, self.checked.map().u.poly.clone())
    }

    /// a, b, c, d and e, as they display.
    pub(crate) fn entry_texts(&self) -> ([String; 4], String) {
        let map = self.checked.map();
        (map.matrix.0.each_ref().map(|entry| self.field.element_text(entry)), self.field.element_text(&map.e))
    }

    /// The order, if the map goes from an equation to itself.
    pub fn order(&self) -> Option<u64> {
        let ends = self.checked.ends();
        (ends.source == ends.target).then(|| self.checked.map().order(ends.field()) as u64)
    }

    /// The map that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self::wrap(&self.field, self.checked.inverse().expect("the inverse of an isomorphism is one"))
    }

    /// `self` after `first`. The two must be over the same field, or one over the curves' own.
    ///
    /// # Errors
    ///
    /// If their fields differ in another way, or `first` does not end where this map starts.
    pub fn compose(&self, first: &Self) -> Result<Self> {
        let field = if first.field.degree() > self.field.degree() { &first.field } else { &self.field };
        Ok(Self::wrap(field, self.checked.after(&first.checked)?))
    }

    /// The image of the generator of the curves' own field in the map's; `None` if that is a prime field.
    pub fn generator_image(&self) -> Option<Element> {
        self.checked.ends().inclusion.generator_image().map(|image| self.field.wrap_element(image.clone()))
    }

    /// The same map with its entries in the field of its two curves, which are given, if they lie there.
    pub fn over_field_of(&self, curves: [&Curve; 2]) -> Option<Self> {
        let (own, inclusion) = (curves[0].field(), &self.checked.ends().inclusion);
        let lowered = |entry: &AnyElem| {
            Some(own.wrap_element(inclusion.lower(entry).filter(|_| inclusion.base == *own.arithmetic())?))
        };
        let map = self.checked.map();
        let [a, b, c, d] = map.matrix.0.each_ref().map(lowered);
        let u = map.u.poly.coefficients().iter().map(lowered).collect::<Option<Vec<_>>>()?;
        Self::new(curves, [&a?, &b?, &c?, &d?], &lowered(&map.e)?, &Polynomial::new(own, &u).ok()?, None).ok()
    }

    /// An element of the map's field, or the image there of one of the curves' field.
    fn coordinate(&self, element: &Element) -> Result<AnyElem> {
        let inclusion = &self.checked.ends().inclusion;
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
        let k = self.field.arithmetic();
        let (x, y) = match point {
            Point::Affine(x, y) => (Some(self.coordinate(x)?), self.coordinate(y)?),
            Point::Infinity(y) => (None, self.coordinate(y)?),
        };
        if !self.checked.ends().source.has_point(&homogeneous(&x, k), &y, k) {
            return Err(Error::input("the point is not on the curve"));
        }
        let (x, y) = self.checked.map().apply(&x, &y, k);
        let y = self.field.wrap_element(y);
        Ok(match x {
            Some(x) => Point::Affine(self.field.wrap_element(x), y),
            None => Point::Infinity(y),
        })
    }

    /// The images of x and y.
    pub(crate) fn formulas(&self) -> [Formula; 2] {
        self.checked.map().formulas(self.field.generator_name(), self.field.arithmetic())
    }
}

/// Maps are equal when they are the same map between the same equations, over the same field.
impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        let (own, theirs) = (self.checked.ends(), other.checked.ends());
        self.field == other.field
            && self.checked.map() == other.checked.map()
            && (&own.source, &own.target) == (&theirs.source, &theirs.target)
    }
}

impl Eq for Map {}

impl Hash for Map {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.checked.map().hash(state);
    }
}

/// For instance `(x, y) -> (1/x, y/x^3)`.
impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.formulas();
        write!(f, "(x, y) -> ({x}, {y})")
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
