//! Fields, elements, curves and maps.

use hyperaut::report::answers::invariants::Lists;
use hyperaut::report::{Format, json};
use hyperaut::{Point, Polynomial};
use pyo3::prelude::*;

use crate::calls::{exception, in_math, json, long, written};

#[pyclass(frozen, eq, hash, from_py_object, module = "hyperaut._native")]
#[derive(Clone, PartialEq, Hash)]
pub struct Field(pub hyperaut::Field);

#[pyclass(frozen, eq, hash, from_py_object, module = "hyperaut._native")]
#[derive(Clone, PartialEq, Hash)]
pub struct Element(pub hyperaut::Element);

#[pyclass(frozen, eq, hash, from_py_object, module = "hyperaut._native")]
#[derive(Clone, PartialEq, Hash)]
pub struct Curve(pub hyperaut::Curve);

#[pyclass(frozen, eq, hash, from_py_object, module = "hyperaut._native")]
#[derive(Clone, PartialEq, Hash)]
pub struct Map(pub hyperaut::Map);

/// An element, or a short integer that stands for one.
#[derive(FromPyObject)]
enum Given {
    Integer(i64),
    Element(Element),
}

impl Given {
    fn element(self, field: &hyperaut::Field) -> hyperaut::Element {
        match self {
            Self::Integer(n) => field.integer(n),
            Self::Element(element) => element.0,
        }
    }
}

pub fn coefficients(polynomial: &Polynomial) -> Vec<Element> {
    polynomial.coefficients().into_iter().map(Element).collect()
}

fn polynomial(field: &hyperaut::Field, coefficients: Vec<Element>) -> hyperaut::Result<Polynomial> {
    Polynomial::new(field, &coefficients.into_iter().map(|c| c.0).collect::<Vec<_>>())
}

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, size: &str, modulus: Option<&str>) -> PyResult<Self> {
        long(py, || {
            modulus.map_or_else(|| hyperaut::Field::new(size), |modulus| hyperaut::Field::with_modulus(size, modulus))
        })
        .map(Self)
    }

    #[staticmethod]
    fn named_in(py: Python<'_>, text: &str, parameter: Option<&str>) -> PyResult<Self> {
        long(py, || hyperaut::Field::named_in(text, parameter)).map(Self)
    }

    /// The size, the characteristic, the degree, the modulus and the letter of the generator.
    fn parts(&self) -> (String, String, usize, Option<String>, &str) {
        (self.0.size(), self.0.characteristic(), self.0.degree(), self.0.modulus(), self.0.generator_name())
    }

    fn with_letter_z(&self) -> Self {
        Self(self.0.with_letter_z())
    }

    fn element(&self, py: Python<'_>, text: &str) -> PyResult<Element> {
        long(py, || self.0.element(text)).map(Element)
    }

    fn integer(&self, n: i64) -> Element {
        Element(self.0.integer(n))
    }

    /// The element with these coordinates on 1, a, a², ….
    fn combination(&self, coordinates: Vec<Given>) -> PyResult<Element> {
        let generator = self.0.generator().unwrap_or_else(|| self.0.integer(0));
        let step = |total: hyperaut::Element, c: Given| total.times(&generator)?.plus(&c.element(&self.0));
        coordinates.into_iter().rev().try_fold(self.0.integer(0), step).map(Element).map_err(exception)
    }

    fn generator(&self) -> Option<Element> {
        self.0.generator().map(Element)
    }

    fn strata(&self, py: Python<'_>, genus: usize) -> PyResult<Vec<String>> {
        long(py, || Ok(written(&self.0.strata(genus)?, Format::Json).lines().map(String::from).collect()))
    }

    fn normal_forms(&self, py: Python<'_>, genus: usize) -> PyResult<Vec<String>> {
        long(py, || Ok(written(&self.0.normal_forms(genus)?, Format::Json).lines().map(String::from).collect()))
    }

    fn latex(&self) -> String {
        in_math(&self.0, |pen| pen.field(&self.0))
    }

    fn text(&self) -> String {
        self.0.described()
    }
}

#[pymethods]
impl Element {
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    fn coordinates(&self) -> Vec<String> {
        self.0.coordinates()
    }

    /// `sign` is one of + - * /.
    fn combined(&self, sign: char, other: &Self) -> PyResult<Self> {
        let operation = match sign {
            '+' => hyperaut::Element::plus,
            '-' => hyperaut::Element::minus,
            '*' => hyperaut::Element::times,
            _ => hyperaut::Element::divided_by,
        };
        operation(&self.0, &other.0).map(Self).map_err(exception)
    }

    fn latex(&self) -> String {
        in_math(self.0.field(), |pen| pen.element(&self.0))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}

pub fn read_curve(text: &str, field: Option<&hyperaut::Field>) -> hyperaut::Result<hyperaut::Curve> {
    field.map_or_else(|| text.parse(), |field| hyperaut::Curve::new(field, text))
}

#[pymethods]
impl Curve {
    #[new]
    fn new(py: Python<'_>, text: &str, field: Option<Field>) -> PyResult<Self> {
        long(py, || read_curve(text, field.as_ref().map(|field| &field.0))).map(Self)
    }

    #[staticmethod]
    fn from_coefficients(py: Python<'_>, field: &Field, f: Vec<Element>, h: Vec<Element>) -> PyResult<Self> {
        long(py, || hyperaut::Curve::from_polynomials(&polynomial(&field.0, f)?, &polynomial(&field.0, h)?)).map(Self)
    }

    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    fn genus(&self) -> usize {
        self.0.genus()
    }

    fn change_of_variables(&self) -> Option<(String, String)> {
        self.0.change_of_variables().map(Into::into)
    }

    fn genus_before_reduction(&self) -> Option<usize> {
        self.0.genus_before_reduction()
    }

    fn sides(&self) -> (Vec<Element>, Vec<Element>) {
        (coefficients(&self.0.f()), coefficients(&self.0.h()))
    }

    /// The lists, in the order of the fields of `hyperaut.Invariants`, and the row of JSON if it is wanted.
    fn invariants(&self, py: Python<'_>, wants_row: bool) -> PyResult<(Vec<Option<Vec<Element>>>, String)> {
        let found = long(py, || self.0.invariants())?;
        let row = || written(&Lists::OfCurve(self.0.clone(), found.clone().into()), Format::Json);
        let row = if wants_row { row() } else { String::new() };
        let lists = [
            found.igusa_clebsch.map(Vec::from),
            found.igusa.map(Vec::from),
            found.g2.map(Vec::from),
            found.shioda.map(Vec::from),
            found.clebsch.map(Vec::from),
            found.kohel.map(Vec::from),
            found.wamelen.map(Vec::from),
            found.shioda_normalised.map(Vec::from),
        ];
        Ok((lists.map(|list| list.map(|values| values.into_iter().map(Element).collect())).into(), row))
    }

    fn json(&self) -> String {
        written(&self.0, Format::Json)
    }

    fn latex(&self) -> String {
        in_math(self.0.field(), |pen| pen.curve(&self.0))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}

#[pymethods]
impl Map {
    #[new]
    fn new(
        py: Python<'_>,
        curves: [Curve; 2],
        matrix: [Element; 4],
        e: &Element,
        u: Vec<Element>,
        generator_image: Option<Element>,
    ) -> PyResult<Self> {
        let (curves, matrix) = (curves.each_ref().map(|curve| &curve.0), matrix.each_ref().map(|entry| &entry.0));
        let image = generator_image.as_ref().map(|image| &image.0);
        long(py, || hyperaut::Map::new(curves, matrix, &e.0, &polynomial(e.0.field(), u)?, image)).map(Self)
    }

    /// The matrix, e, the coefficients of u, and the image of the generator of the curves' field.
    fn entries(&self) -> ([Element; 4], Element, Vec<Element>, Option<Element>) {
        let map = &self.0;
        (map.matrix().map(Element), Element(map.e()), coefficients(&map.u()), map.generator_image().map(Element))
    }

    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The source and the target, over the map's field.
    fn ends(&self) -> (Curve, Curve) {
        (Curve(self.0.source()), Curve(self.0.target()))
    }

    fn over_field_of(&self, py: Python<'_>, curves: [Curve; 2]) -> PyResult<Option<Self>> {
        long(py, || Ok(self.0.over_field_of(curves.each_ref().map(|curve| &curve.0)).map(Self)))
    }

    fn order(&self, py: Python<'_>) -> PyResult<Option<u64>> {
        long(py, || Ok(self.0.order()))
    }

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        long(py, || Ok(Self(self.0.inverse())))
    }

    fn after(&self, py: Python<'_>, first: &Self) -> PyResult<Self> {
        long(py, || self.0.compose(&first.0)).map(Self)
    }

    /// x is `None` at infinity.
    fn apply(&self, py: Python<'_>, x: Option<Element>, y: Element) -> PyResult<(Option<Element>, Element)> {
        let point = match x {
            Some(x) => Point::Affine(x.0, y.0),
            None => Point::Infinity(y.0),
        };
        Ok(match long(py, || self.0.apply(&point))? {
            Point::Affine(x, y) => (Some(Element(x)), Element(y)),
            Point::Infinity(y) => (None, Element(y)),
        })
    }

    fn json(&self) -> String {
        json(&json::Map::new(&self.0))
    }

    fn latex(&self) -> String {
        in_math(self.0.field(), |pen| pen.lone_map(&self.0))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}
