//! What goes on from call to call: a classifier, an enumeration, random curves and the rows of a file.

use std::path::PathBuf;
use std::sync::Mutex;

use hyperaut::input::{PairOrder, Reader, Row, Settings};
use hyperaut::pool::lock;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::calls::{InputError, exception, long};
use crate::many::in_parallel;
use crate::solver::Solver;
use crate::values::{Curve, Field};

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Classifier(Mutex<hyperaut::Classifier>);

#[pymethods]
impl Classifier {
    #[new]
    fn new(solver: &Solver) -> Self {
        Self(Mutex::new(hyperaut::Classifier::new(&solver.0)))
    }

    fn classify(&self, py: Python<'_>, curve: &Curve) -> PyResult<(usize, usize)> {
        long(py, || lock(&self.0).classify(&curve.0)).map(|class| (class.class, class.geometric_class))
    }
}

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Enumeration(Mutex<hyperaut::Enumeration>);

#[pymethods]
impl Enumeration {
    #[new]
    fn new(py: Python<'_>, field: &Field, genus: usize, index: usize, count: usize) -> PyResult<Self> {
        long(py, || hyperaut::Enumeration::shard(&field.0, genus, index, count)).map(|parts| Self(Mutex::new(parts)))
    }

    /// The classes of the next few parts, worked out on all cores; `None` after the last.
    fn more(&self, py: Python<'_>) -> PyResult<Option<Vec<(Curve, u64)>>> {
        let count = 4 * std::thread::available_parallelism().map_or(1, usize::from);
        let parts: Vec<_> =
            long(py, || Ok(lock(&self.0).by_ref().take(count).map(|part| Mutex::new(Some(part))).collect()))?;
        let classes = |i: usize| Ok(lock(&parts[i]).take().expect("each part is taken once").classes());
        let lists = in_parallel(py, parts.len(), None, || classes)?
            .into_iter()
            .collect::<hyperaut::Result<Vec<_>>>()
            .map_err(exception)?;
        Ok((!parts.is_empty())
            .then(|| lists.into_iter().flatten().map(|class| (Curve(class.curve), class.order)).collect()))
    }

    fn check_mass(&self, py: Python<'_>) -> PyResult<()> {
        long(py, || lock(&self.0).check_mass())
    }
}

#[pyclass(frozen, module = "hyperaut._native")]
pub struct RandomCurves(Mutex<hyperaut::RandomCurves>);

#[pymethods]
impl RandomCurves {
    #[new]
    fn new(
        py: Python<'_>,
        field: &Field,
        genus: usize,
        name: Option<&str>,
        is_exact: bool,
        seed: u64,
    ) -> PyResult<Self> {
        let curves = long(py, || match name {
            None => hyperaut::RandomCurves::new(&field.0, genus),
            Some(name) if is_exact => hyperaut::RandomCurves::with_group(&field.0, genus, name),
            Some(name) => hyperaut::RandomCurves::with_subgroup(&field.0, genus, name),
        });
        Ok(Self(Mutex::new(curves?.seed(seed))))
    }

    fn draw(&self, py: Python<'_>) -> PyResult<Curve> {
        long(py, || lock(&self.0).next().expect("the stream has no end")).map(Curve)
    }
}

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Rows(Mutex<Box<dyn Iterator<Item = hyperaut::Result<Row>> + Send>>);

#[pymethods]
impl Rows {
    #[new]
    fn new(
        py: Python<'_>,
        path: PathBuf,
        field: Option<&str>,
        modulus: Option<&str>,
        columns: Vec<(String, String)>,
        is_f_first: Option<bool>,
    ) -> PyResult<Self> {
        let file = std::fs::File::open(&path)
            .map_err(|fault| InputError::new_err(format!("cannot read {}: {fault}", path.display())))?;
        let reader = long(py, || {
            let settings = Settings::new().field(field, modulus)?;
            let order = is_f_first.map(|is_f_first| if is_f_first { PairOrder::FThenH } else { PairOrder::HThenF });
            let settings = order.into_iter().fold(settings, Settings::pairs);
            Reader::from_bytes(
                file,
                &columns.iter().try_fold(settings, |settings, (role, name)| settings.column(role, name))?,
            )
        });
        Ok(Self(Mutex::new(Box::new(reader?.rows()))))
    }

    /// The id as JSON, and the curve or its exception; `None` after the last.
    fn next(&self, py: Python<'_>) -> PyResult<Option<(Option<String>, Py<PyAny>)>> {
        let Some(row) = long(py, || lock(&self.0).next().transpose())? else { return Ok(None) };
        let curve = row.curve.map_or_else(
            |fault| Ok(exception(fault).into_value(py).into_any()),
            |curve| Curve(curve).into_py_any(py),
        )?;
        Ok(Some((row.id.map(|id| id.json().to_owned()), curve)))
    }
}
