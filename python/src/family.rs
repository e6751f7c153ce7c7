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

    /// The equation, the genus and the parameter.
    fn parts(&self) -> (String, usize, &str) {
        (self.0.to_string(), self.0.genus(), self.0.parameter())
    }

    fn genus_before_reduction(&self) -> Option<usize> {
        self.0.genus_before_reduction()
    }

    fn member(&self, py: Python<'_>, value: &Element) -> PyResult<Curve> {
        long(py, || self.0.member(&value.0)).map(Curve)
    }

    /// The row of JSON.
    fn invariants(&self, py: Python<'_>) -> PyResult<String> {
        export(py, &Lists::OfFamily(self.0.clone().into(), long(py, || self.0.invariants())?), "json")
    }
}
