//! A family of curves.

use hyperaut::report::json;
use pyo3::prelude::*;

use crate::calls::{json, long};
use crate::values::{Curve, Element, Field};

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Family(pub hyperaut::Family);

#[pymethods]
impl Family {
    #[new]
    fn new(py: Python<'_>, field: &Field, text: &str, parameter: Option<&str>) -> PyResult<Self> {
        long(py, || hyperaut::Family::new(&field.0, text, parameter)).map(Self)
    }

    fn json(&self) -> String {
        json(&json::Family::new(&self.0, None))
    }

    fn genus_before_reduction(&self) -> Option<usize> {
        self.0.genus_before_reduction()
    }

    fn member(&self, py: Python<'_>, value: &Element) -> PyResult<Curve> {
        long(py, || self.0.member(&value.0)).map(Curve)
    }

    /// The row of JSON.
    fn invariants(&self, py: Python<'_>) -> PyResult<String> {
        long(py, || Ok(json(&json::FamilyInvariants::new(&self.0, self.0.invariants()?, None))))
    }
}
