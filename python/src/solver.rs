//! The questions.

use std::any::Any;
use std::path::PathBuf;
use std::time::Duration;

use hyperaut::input;
use hyperaut::report::Report;
use hyperaut::report::question::{Question, RowSolvers};
use hyperaut::{Backend, InvariantList, Maps, ModuliPoint};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use crate::answers::{Automorphisms, Isomorphism, Quotient, Quotients, Screening};
use crate::calls::{Disagreement, InputError, exception, export, long};
use crate::family::Family;
use crate::many::in_parallel;
use crate::values::{Curve, Element, Field, Map, read_curve};

#[pyclass(frozen, module = "hyperaut._native")]
pub struct Solver(pub hyperaut::Solver);

/// A curve, or its text, which a worker then reads.
#[derive(FromPyObject)]
enum Row {
    Text(PyBackedStr),
    Curve(Curve),
}

/// How the rows of a call for many curves are read and shared out.
#[derive(FromPyObject)]
struct Rows(Vec<Row>, Option<Field>, Option<usize>);

/// The row that holds this curve.
fn row_of(curve: &Curve) -> input::Row {
    input::Row::of(Ok(curve.0.clone()))
}

/// A row that holds no curve, but something else.
fn row_with(fill: impl FnOnce(&mut input::Row)) -> input::Row {
    let mut row = input::Row::of(Err(hyperaut::Error::new(hyperaut::ErrorKind::Input, "no curve is given")));
    fill(&mut row);
    row
}

/// An answer as JSON and as text.
fn both(py: Python<'_>, answer: &impl Report) -> PyResult<[String; 2]> {
    Ok([export(py, answer, "json")?, export(py, answer, "text")?])
}

/// Those of a polynomial: the exponents, and the coefficient.
type Terms = Vec<(Vec<usize>, Element)>;

impl Solver {
    /// `T` is the type of the answers to that question.
    fn ask<T: Any>(&self, py: Python<'_>, question: Question, row: &input::Row) -> PyResult<T> {
        let answer: Box<dyn Any> = long(py, || question.ask(&self.0, row))?;
        Ok(*answer.downcast().expect("each question has its type of answer"))
    }

    /// A row that fails has its exception in its place.
    fn for_each<T: Send + for<'py> IntoPyObject<'py>>(
        &self,
        py: Python<'_>,
        Rows(rows, field, jobs): Rows,
        ask: impl Fn(&hyperaut::Solver, hyperaut::Curve) -> hyperaut::Result<T> + Sync,
    ) -> PyResult<Vec<Py<PyAny>>> {
        let solvers = &RowSolvers::new(&self.0);
        let worker = || {
            let (field, rows, ask) = (field.as_ref().map(|field| field.0.unshared()), &rows, &ask);
            move |i: usize| {
                let solver = solvers.for_row(i as u64 + 1);
                match &rows[i] {
                    Row::Text(text) => ask(solver, solver.limit().run(|| read_curve(text, field.as_ref()))?),
                    Row::Curve(curve) => ask(solver, curve.0.clone()),
                }
            }
        };
        let converted = |answer: hyperaut::Result<T>| match answer {
            Ok(answer) => answer.into_py_any(py),
            Err(fault) => Ok(exception(fault).into_value(py).into_any()),
        };
        in_parallel(py, rows.len(), jobs, worker)?.into_iter().map(converted).collect()
    }
}

#[pymethods]
impl Solver {
    #[new]
    fn new(backend: &str, timeout: Option<f64>, maps: bool, singular: Option<PathBuf>) -> PyResult<Self> {
        let backends = [Backend::Auto, Backend::Singular, Backend::Native, Backend::Direct];
        let unknown =
            || InputError::new_err(format!("unknown backend {backend:?}: there are auto, singular, native and direct"));
        let backend = backends.into_iter().find(|known| known.name() == backend).ok_or_else(unknown)?;
        let mut solver =
            hyperaut::Solver::new().backend(backend).maps(if maps { Maps::WherePossible } else { Maps::RationalOnly });
        if let Some(seconds) = timeout {
            let limit = Duration::try_from_secs_f64(seconds).ok().filter(|limit| !limit.is_zero());
            solver =
                solver.timeout(limit.ok_or_else(|| InputError::new_err("a timeout is a positive number of seconds"))?);
        }
        Ok(Self(singular.into_iter().fold(solver, hyperaut::Solver::singular)))
    }

    fn singular_failure(&self) -> Option<String> {
        self.0.singular_failure().map(ToString::to_string)
    }

    fn automorphisms(&self, py: Python<'_>, curve: &Curve) -> PyResult<Automorphisms> {
        long(py, || self.0.automorphisms(&curve.0)).map(Automorphisms)
    }

    fn order(&self, py: Python<'_>, curve: &Curve) -> PyResult<u64> {
        long(py, || self.0.order(&curve.0))
    }

    fn screen(&self, py: Python<'_>, curve: &Curve) -> PyResult<Screening> {
        self.ask(py, Question::Screen, &row_of(curve)).map(Screening)
    }

    fn isomorphism(&self, py: Python<'_>, curve: &Curve, other: &Curve) -> PyResult<Isomorphism> {
        let mut row = row_of(curve);
        row.other = Some(Ok(other.0.clone()));
        self.ask(py, Question::Iso { all: false }, &row).map(Isomorphism)
    }

    fn isomorphisms(&self, py: Python<'_>, curve: &Curve, other: &Curve) -> PyResult<Vec<Map>> {
        long(py, || Ok(self.0.rational_isomorphisms(&curve.0, &other.0)?.into_iter().map(Map).collect()))
    }

    fn twists(&self, py: Python<'_>, curve: &Curve) -> PyResult<Vec<(Curve, u64)>> {
        long(py, || {
            Ok(self.0.twists(&curve.0)?.list.into_iter().map(|twist| (Curve(twist.curve), twist.order)).collect())
        })
    }

    /// With the row of JSON.
    fn twists_by(&self, py: Python<'_>, curve: &Curve, d: &Element) -> PyResult<(Vec<(Curve, u64)>, String)> {
        let found = long(py, || self.0.twists_by(&curve.0, &d.0))?;
        let row = export(py, &found, "json")?;
        Ok((found.list.into_iter().map(|twist| (Curve(twist.curve), twist.order)).collect(), row))
    }

    /// The model, the map to it, and the answer as JSON and as text.
    fn canonical_model(&self, py: Python<'_>, curve: &Curve, twist: bool) -> PyResult<(Curve, Map, String, String)> {
        let found: hyperaut::CanonicalModel = self.ask(py, Question::Reduce { twist }, &row_of(curve))?;
        let [row, text] = both(py, &found)?;
        Ok((Curve(found.curve), Map(found.map), row, text))
    }

    /// The curve, the image of the field's generator, and the answer as JSON and as text. The list is named by its key.
    fn reconstruct(
        &self,
        py: Python<'_>,
        field: &Field,
        key: &str,
        values: Vec<Element>,
    ) -> PyResult<(Curve, Option<Element>, String, String)> {
        let list = InvariantList::ALL.iter().find(|list| list.key() == key);
        let list = *list.ok_or_else(|| InputError::new_err(format!("there is no list of invariants named {key:?}")))?;
        let values: Vec<_> = values.into_iter().map(|value| value.0).collect();
        let point = ModuliPoint::new(&field.0, list, &values).map_err(exception)?;
        let found: hyperaut::Reconstruction =
            self.ask(py, Question::Reconstruct, &row_with(|row| row.point = Some(point)))?;
        let [row, text] = both(py, &found)?;
        Ok((Curve(found.curve), found.generator_image.map(Element), row, text))
    }

    fn quotients(&self, py: Python<'_>, curve: &Curve, geometric: bool, by: Vec<String>) -> PyResult<Quotients> {
        self.ask(py, Question::Quotients { closure: geometric, by }, &row_of(curve)).map(Quotients)
    }

    /// The row of JSON, the text, and the quotient of each factor: first over the closure, and then over the field.
    fn decomposition(&self, py: Python<'_>, curve: &Curve) -> PyResult<(String, String, Vec<Option<Quotient>>)> {
        let found: hyperaut::Decomposition = self.ask(py, Question::Decompose, &row_of(curve))?;
        let quotients = found
            .geometric
            .factors
            .iter()
            .chain(&found.rational.factors)
            .map(|factor| factor.quotient.clone().map(Quotient));
        Ok((export(py, &found, "json")?, export(py, &found, "text")?, quotients.collect()))
    }

    /// The row of JSON, the text, and the equations of the special and then of the singular loci.
    fn loci(&self, py: Python<'_>, family: &Family) -> PyResult<(String, String, Vec<Vec<Terms>>)> {
        let row = row_with(|row| row.family = Some(family.0.clone().into()));
        let found: hyperaut::Loci = self.ask(py, Question::Family { parameter: None }, &row)?;
        let wrapped = |terms: Vec<_>| terms.into_iter().map(|(exponents, c)| (exponents, Element(c))).collect();
        let loci = found.special.iter().map(|(locus, _)| locus).chain(&found.singular);
        let equations = loci.map(|locus| locus.terms().into_iter().map(wrapped).collect());
        Ok((export(py, &found, "json")?, export(py, &found, "text")?, equations.collect()))
    }

    /// The row of JSON, and the text.
    fn special_primes(&self, py: Python<'_>, curve: &Curve) -> PyResult<(String, String)> {
        let found: hyperaut::SpecialPrimes = self.ask(py, Question::Primes, &row_of(curve))?;
        both(py, &found).map(Into::into)
    }

    /// The row of JSON. It raises unless two backends or more have answered, and agree.
    fn verify(&self, py: Python<'_>, curve: &Curve, other: Option<Curve>) -> PyResult<String> {
        let found = long(py, || {
            other.map_or_else(|| Ok(self.0.verify(&curve.0)), |other| self.0.verify_pair(&curve.0, &other.0))
        })?;
        match (found.disagreement(), found.skipped().first()) {
            (Some(why), _) => Err(Disagreement::new_err(why)),
            (None, Some((_, why))) if found.backends().len() < 2 => {
                Err(exception((*why).clone().about("fewer than two backends answered")))
            }
            _ => export(py, &found, "json"),
        }
    }

    fn automorphisms_of_each(&self, py: Python<'_>, rows: Rows) -> PyResult<Vec<Py<PyAny>>> {
        self.for_each(py, rows, |solver, curve| solver.automorphisms(&curve).map(Automorphisms))
    }

    fn order_of_each(&self, py: Python<'_>, rows: Rows) -> PyResult<Vec<Py<PyAny>>> {
        self.for_each(py, rows, |solver, curve| solver.order(&curve))
    }

    fn screen_each(&self, py: Python<'_>, rows: Rows) -> PyResult<Vec<Py<PyAny>>> {
        self.for_each(py, rows, |solver, curve| solver.screen(&curve).map(Screening))
    }
}
