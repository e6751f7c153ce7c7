//! The answers to questions about one curve or two.

use hyperaut::report::answers::iso::Compared;
use hyperaut::report::pen::Pen;
use hyperaut::report::{Format, GroupReport, json};
use pyo3::prelude::*;

use crate::calls::{exception, export, in_math, json, long, written};
use crate::values::{Curve, Element, Field, Map, coefficients};

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Group(pub hyperaut::Group);

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Automorphisms(pub hyperaut::AutomorphismGroup);

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Isomorphism(pub Compared);

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Screening(pub hyperaut::Screening);

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Quotients(pub hyperaut::Quotients);

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Quotient(pub hyperaut::Quotient);

#[pyclass(frozen, module = "hyperaut._native")]
pub struct ShortMap(hyperaut::ShortMap);

#[pymethods]
impl ShortMap {
    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn map(&self, py: Python<'_>) -> PyResult<Map> {
        long(py, || self.0.to_map()).map(Map)
    }

    fn json(&self) -> String {
        json(&json::ShortMap::new(&self.0))
    }

    fn text(&self) -> String {
        Pen::new(false, self.0.e().field()).lone_short_map(&self.0)
    }

    fn latex(&self) -> String {
        in_math(self.0.e().field(), |pen| pen.lone_short_map(&self.0))
    }
}

#[pymethods]
impl Group {
    /// The order, the names of the reduced and the whole group, the id, and the name in LaTeX.
    fn names(&self) -> (u64, String, String, Option<(u64, u64)>, String) {
        let name = self.0.name();
        (name.order, name.reduced, name.structure, name.small_group_id.map(Into::into), name.latex)
    }

    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    fn generators(&self) -> Option<Vec<Map>> {
        self.0.has_maps().then(|| self.0.generators().iter().cloned().map(Map).collect())
    }

    fn elements(&self, py: Python<'_>) -> PyResult<Vec<Map>> {
        long(py, || Ok(self.0.elements()?.into_iter().map(Map).collect()))
    }

    fn permutations(&self, py: Python<'_>) -> PyResult<Vec<Vec<usize>>> {
        long(py, || self.0.permutations())
    }
}

#[pymethods]
impl Automorphisms {
    fn curve(&self) -> Curve {
        Curve(self.0.curve().clone())
    }

    fn backend(&self) -> &'static str {
        self.0.backend().name()
    }

    /// The geometric group for `None`.
    fn over(&self, py: Python<'_>, degree: Option<u64>) -> PyResult<Group> {
        match degree {
            None => Ok(Group(self.0.geometric().clone())),
            Some(1) => Ok(Group(self.0.rational().clone())),
            Some(degree) => long(py, || self.0.over(degree)).map(Group),
        }
    }

    fn types(&self) -> Vec<String> {
        self.0.types()
    }

    fn definition_degree(&self) -> Option<usize> {
        self.0.definition_degree()
    }

    fn short_generators(&self, py: Python<'_>) -> PyResult<Option<Vec<ShortMap>>> {
        long(py, || Ok(self.0.short_generators()?.map(|maps| maps.into_iter().map(ShortMap).collect())))
    }

    fn embed(&self, element: &Element) -> PyResult<Element> {
        self.0.embed(&element.0).map(Element).map_err(exception)
    }

    fn twists(&self, py: Python<'_>) -> PyResult<Vec<(Curve, u64)>> {
        long(py, || Ok(self.0.twists()?.into_iter().map(|twist| (Curve(twist.curve), twist.order)).collect()))
    }

    /// As `aut --format` prints it.
    fn export(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        export(py, &GroupReport::new(&self.0), format)
    }
}

#[pymethods]
impl Isomorphism {
    fn map(&self) -> Option<Map> {
        self.0.0.map().cloned().map(Map)
    }

    fn short_map(&self) -> Option<ShortMap> {
        self.0.0.short_map().cloned().map(ShortMap)
    }

    fn quadratic_twist(&self) -> Option<Element> {
        self.0.0.quadratic_twist().cloned().map(Element)
    }

    fn json(&self) -> String {
        written(&self.0, Format::Json)
    }

    fn text(&self) -> String {
        written(&self.0, Format::Text)
    }
}

#[pymethods]
impl Screening {
    fn curve(&self) -> Curve {
        Curve(self.0.curve().clone())
    }

    fn order(&self) -> u64 {
        self.0.order()
    }

    fn json(&self) -> String {
        written(&self.0, Format::Json)
    }

    fn text(&self) -> String {
        written(&self.0, Format::Text)
    }
}

#[pymethods]
impl Quotient {
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The coefficients of f and of h, and the a-invariants or none.
    fn lists(&self) -> (Vec<Element>, Vec<Element>, Vec<Element>) {
        let a_invariants = self.0.a_invariants().into_iter().flatten().map(Element).collect();
        (coefficients(&self.0.f()), coefficients(&self.0.h()), a_invariants)
    }

    /// The coefficients of A, B, S and U in its map; and of the five polynomials of the map to its Jacobian, or none.
    fn maps(&self) -> (Vec<Vec<Element>>, Vec<Vec<Element>>) {
        let own = self.0.x_polynomials().into_iter().chain(self.0.y_polynomials());
        (
            own.map(|part| coefficients(&part)).collect(),
            self.0.weierstrass_polynomials().iter().flatten().map(coefficients).collect(),
        )
    }

    fn generator_image(&self) -> Option<Element> {
        self.0.generator_image().map(Element)
    }

    fn j(&self) -> Option<Element> {
        self.0.j().map(Element)
    }

    fn root(&self) -> Option<Element> {
        self.0.root().map(Element)
    }

    fn generators(&self) -> Vec<String> {
        self.0.generators().iter().map(ToString::to_string).collect()
    }

    fn latex(&self) -> String {
        let caveat = self.0.unfactored().map(|_| " (not proved minimal)").unwrap_or_default();
        in_math(self.0.base_field(), |pen| pen.quotient(&self.0) + caveat)
    }
}

#[pymethods]
impl Quotients {
    fn members(&self) -> Vec<Quotient> {
        self.0.list().iter().cloned().map(Quotient).collect()
    }

    fn export(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        export(py, &self.0, format)
    }

    fn covers(&self, py: Python<'_>) -> PyResult<Vec<(usize, usize)>> {
        long(py, || Ok(self.0.covers()?.into_iter().map(Into::into).collect()))
    }

    fn json(&self) -> String {
        written(&self.0, Format::Json)
    }
}
