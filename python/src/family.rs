//! A family of curves.

use hyperaut::report::answers::invariants::Lists;
use pyo3::prelude::*;

use crate::calls::{export, long};
use crate::values::{Curve, Element, Field};

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Family(pub hyperaut::Family);

#[pymethods]
impl Family {
    #[new]
    fn new(py: Python<'_>, field: &Field, text: &str, parameter: Option<&str>) -> PyResult<Self> {
        long(py, || hyperaut::Family::new(&field.0, text, parameter)).map(Self)
    }

    /// The equation, the genus and the parameters.
    fn parts(&self) -> (String, usize, Vec<String>) {
        (self.0.to_string(), self.0.genus(), self.0.parameters().to_vec())
    }

    fn genus_before_reduction(&self) -> Option<usize> {
        self.0.genus_before_reduction()
    }

    fn member(&self, py: Python<'_>, values: Vec<Element>) -> PyResult<Curve> {
        long(py, || self.0.member_at(&Vec::from_iter(values.into_iter().map(|own| own.0)))).map(Curve)
    }

    /// The row of JSON.
    fn invariants(&self, py: Python<'_>) -> PyResult<String> {
        export(py, &Lists::OfFamily(self.0.clone().into(), long(py, || self.0.invariants())?), "json")
    }
}
