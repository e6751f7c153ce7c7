//! `hyperaut._native`: handles on the library's values. The package beside it turns
//! Python's and Sage's objects into these and back, and `_native.pyi` has their types.

mod answers;
mod calls;
mod family;
mod many;
mod solver;
mod streams;
mod values;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use super::answers::{Automorphisms, Group, Isomorphism, Quotient, Quotients, Screening, ShortMap};
    #[pymodule_export]
    use super::family::Family;
    #[pymodule_export]
    use super::solver::Solver;
    #[pymodule_export]
    use super::streams::{Classifier, Enumeration, RandomCurves, Rows};
    #[pymodule_export]
    use super::values::{Curve, Element, Field, Map};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The command, with its exit status.
    #[pyfunction]
    fn main(py: Python<'_>, words: Vec<OsString>) -> u8 {
        py.detach(|| hyperaut::cli::main(words))
    }
}
