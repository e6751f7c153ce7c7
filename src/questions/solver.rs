//! The choice of backend, and the questions that can be asked.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::automatic::{SINGULAR_UP_TO, Task, family_suits_singular};
use super::backend::Backend;
use super::by_field::Maps;
use super::loci::{Loci, SpecialValues};
use crate::algebra::{AnyField, Ring as _};
use crate::backends::singular::takes_characteristic;
use crate::backends::{Engine, Observer, Session, Singular, Trial};
use crate::curves::families::cyclic_systems;
use crate::curves::search::Method;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::reading::{Curve, Family, Field};
use crate::stop::Limit;

/// The time limits of one script when the user sets none: under `auto`, and when Singular is named.
const AUTO_SCRIPT_LIMIT: Duration = Duration::from_secs(30);
const NAMED_SCRIPT_LIMIT: Duration = Duration::from_secs(3600);

/// Settings for answering questions. Calls block; they need no async runtime, and may be made
/// inside one. Threads can share a solver.
#[derive(Clone, Default, derive_more::Debug)]
pub struct Solver {
    pub(super) backend: Backend,
    program: Option<PathBuf>,
    limit: Limit,
    pub(super) maps: Maps,
    script_folder: Option<PathBuf>,
    #[debug(skip)]
    observer: Option<Observer>,
    #[debug(skip)]
    singular: Arc<SingularState>,
}

#[derive(Default)]
struct SingularState {
    found: OnceLock<Result<Singular>>,
    /// Why `auto` has stopped using it.
    failure: OnceLock<Error>,
}

/// A question, to be put to a method under the name of its backend.
pub(super) type Job<'a, T> = &'a dyn Fn(Method<'_>, Backend) -> Result<T>;

impl Solver {
    /// The automatic backend, with no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// A named backend is never swapped for another.
    #[must_use]
    pub fn backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// Whether maps over extensions are wanted. At first they are [`Maps::Required`].
    #[must_use]
    pub fn maps(self, maps: Maps) -> Self {
        Self { maps, ..self }
    }

    /// The Singular program to run, instead of the one on `PATH`.
    #[must_use]
    pub fn singular(self, program: impl Into<PathBuf>) -> Self {
        Self { program: Some(program.into()), singular: Arc::default(), ..self }
    }

    /// The time limit of each question. It stops work by unwinding, so it needs `panic = "unwind"`.
    #[must_use]
    pub fn timeout(self, limit: Duration) -> Self {
        Self { limit: self.limit.time(limit), ..self }
    }

    /// Stops a question once `hook` returns true; see [`Limit::stop_when`].
    #[must_use]
    pub fn stop_when(self, hook: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { limit: self.limit.stop_when(hook), ..self }
    }

    /// Writes the Singular script of each Gröbner step to a new numbered file in this folder.
    #[must_use]
    pub fn keep_scripts(self, folder: impl Into<PathBuf>) -> Self {
        Self { script_folder: Some(folder.into()), ..self }
    }

    /// Shows `observer` the outcome of each polynomial system.
    #[must_use]
    pub fn observe(self, observer: impl Fn(&Trial<'_>) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// The time limit and the hook, to put other calls under.
    pub fn limit(&self) -> &Limit {
        &self.limit
    }

    /// Why [`Backend::Auto`] gave up on Singular, if it has. It then answers natively.
    pub fn singular_failure(&self) -> Option<&Error> {
        self.singular.failure.get()
    }

    /// Finds Singular, and runs it to learn its version.
    pub(crate) fn singular_program(&self) -> Result<(&Path, String)> {
        let program = self.find_singular()?;
        Ok((program.path(), self.limit.run(|| program.version(AUTO_SCRIPT_LIMIT))?))
    }

    /// For a family in one parameter: its [loci](Self::loci), as polynomials.
    ///
    /// # Errors
    ///
    /// As for that, and if there are several parameters.
    pub fn special_values(&self, family: &Family) -> Result<SpecialValues> {
        limits::ensure_within(
            family.parameters().len(),
            1,
            "the family has {} parameters, and so has loci in the place of values",
        )?;
        self.loci(family).map(Loci::into_values)
    }

    /// The group of a family, and where that grows. Several parameters need Singular. With one, the native engine always finds the values. Singular
    /// does so too if it is named; or, for [`Backend::Auto`], if it is installed, the field is Q or has characteristic up to 32003,
    /// and the systems are small.
    ///
    /// # Errors
    ///
    /// If a resultant or the field of a locus is past its limit; if Singular is needed or named, and is missing, fails or is refuted; and
    /// if the [`Limit`] stops the work. With several parameters a time limit may instead leave the list [incomplete](Loci::is_complete).
    pub fn loci(&self, family: &Family) -> Result<Loci> {
        self.limit.run(|| {
            if family.parameters().len() > 1 {
                let singular = match self.backend {
                    Backend::Native | Backend::Direct => {
                        Err(Error::backend(format!("the {} backend was named", self.backend)))
                    }
                    _ => self.named_singular(family.field()),
                };
                let (program, _) = singular.map_err(|fault| fault.about("two or more parameters need Singular"))?;
                let found = family.special_loci(&cyclic_systems(&family.form), program, self.script_folder.as_deref());
                return found.map_err(|fault| {
                    if fault.is_refuted() { fault.about("the singular backend failed") } else { fault }
                });
            }
            let systems = &cyclic_systems(&family.form);
            let natively = || family.special_values(systems, None);
            let with = |engine| {
                let title = &|| format!("A family of genus {} over {}", family.genus(), family.field());
                let (script_folder, observer) = (self.script_folder.as_deref(), self.observer.as_ref());
                family.special_values(systems, Some(&Session { engine, title, script_folder, observer }))
            };
            match self.backend {
                Backend::Singular => {
                    let (program, limit) = self.named_singular(family.field())?;
                    with(Engine::Singular(program, limit))
                }
                Backend::Auto => self.or_natively(family_suits_singular(family, systems), &with, &natively),
                Backend::Native | Backend::Direct => natively(),
            }
        })
    }

    fn find_singular(&self) -> Result<&Singular> {
        self.singular.found.get_or_init(|| Singular::find(self.program.as_deref())).as_ref().map_err(Error::clone)
    }

    /// Singular, if it can take this field, with the time limit of one script.
    pub(super) fn named_singular(&self, field: &Field) -> Result<(&Singular, Duration)> {
        if let AnyField::Finite(k) = field.arithmetic() {
            takes_characteristic(k)?;
        }
        Ok((self.find_singular()?, self.limit.time_allowed().unwrap_or(NAMED_SCRIPT_LIMIT)))
    }

    /// Puts the question to Göb's method on this engine.
    pub(super) fn with_engine<T>(&self, curve: &Curve, engine: Engine<'_>, job: Job<'_, T>) -> Result<T> {
        let backend = if matches!(engine, Engine::Native) { Backend::Native } else { Backend::Singular };
        let session = Session {
            engine,
            title: &|| format!("{curve:?}"),
            script_folder: self.script_folder.as_deref(),
            observer: self.observer.as_ref(),
        };
        let blamed = |fault: Error| {
            if fault.is_refuted() { fault.about(&format!("the {backend} backend failed")) } else { fault }
        };
        job(Method::Groebner(&session), backend).map_err(blamed)
    }

    /// For an answer that the direct method supplies. A named backend is asked for the order, and must find the same.
    pub(super) fn confirmed<T>(&self, curve: &Curve, job: &impl Fn(Backend) -> Result<T>) -> Result<T> {
        self.run(curve, Task::Screening, &|method, backend| curve.confirm_order(method).and_then(|()| job(backend)))
    }

    pub(super) fn run<T>(&self, curve: &Curve, task: Task, job: Job<'_, T>) -> Result<T> {
        self.limit.run(|| match self.backend {
            Backend::Direct => job(Method::Direct, Backend::Direct),
            Backend::Auto if !task.suits_groebner(curve)? => job(Method::Direct, Backend::Direct),
            Backend::Auto => self.with_singular_or_natively(curve, job),
            Backend::Native => self.with_engine(curve, Engine::Native, job),
            Backend::Singular => {
                let (program, limit) = self.named_singular(curve.field())?;
                self.with_engine(curve, Engine::Singular(program, limit), job)
            }
        })
    }

    fn with_singular_or_natively<T>(&self, curve: &Curve, job: Job<'_, T>) -> Result<T> {
        let suits_singular = curve.field().arithmetic().small_characteristic() <= SINGULAR_UP_TO;
        self.or_natively(suits_singular, &|engine| self.with_engine(curve, engine, job), &|| {
            self.with_engine(curve, Engine::Native, job)
        })
    }

    /// The answer of Singular, if it suits, is installed and works.
    fn or_natively<'a, T>(
        &'a self,
        suits: bool,
        with: &dyn Fn(Engine<'a>) -> Result<T>,
        natively: &dyn Fn() -> Result<T>,
    ) -> Result<T> {
        let fault = match suits.then(|| self.automatic_singular()).flatten().map(with) {
            None => return natively(),
            Some(Err(fault)) if matches!(fault.kind(), ErrorKind::Backend | ErrorKind::Timeout) => fault,
            Some(outcome) => return outcome,
        };
        // If the native engine fails too, the fault lies in what the two share, and not with Singular.
        let answer = natively()?;
        self.singular.failure.get_or_init(|| fault);
        Ok(answer)
    }

    fn automatic_singular(&self) -> Option<Engine<'_>> {
        if self.singular_failure().is_some() {
            return None;
        }
        // Having no Singular is normal, but naming one that is not there deserves a word.
        let program = self
            .find_singular()
            .map_err(|fault| self.program.as_ref().map(|_| self.singular.failure.get_or_init(|| fault)))
            .ok()?;
        // A Singular that hangs must leave time for the native engine.
        let limit = self.limit.time_allowed().map_or(AUTO_SCRIPT_LIMIT, |limit| AUTO_SCRIPT_LIMIT.min(limit / 2));
        Some(Engine::Singular(program, limit))
    }
}
