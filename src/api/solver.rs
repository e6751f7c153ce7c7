//! The choice of backend, and the questions that can be asked.

use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::method::Method;
use super::{AutomorphismGroup, Curve, Isomorphism, Screening};
use crate::algebra::FiniteField;
use crate::backends::singular::takes_characteristic;
use crate::backends::{Engine, Session, Singular, Trial};
use crate::galois::Target;
use crate::{Error, ErrorKind, Result, deadline};

/// `auto` prefers Singular up to this characteristic.
const SINGULAR_UP_TO: usize = 32003;
/// Above these genera Gröbner bases take over a second, and `auto` is direct.
pub(super) const GROEBNER_GENUS: usize = 15;
const GROEBNER_ISOMORPHISM_GENUS: usize = 8;
/// The time limits of one Singular process when the user sets none: under `auto`, and when named.
const AUTO_PATIENCE: Duration = Duration::from_secs(30);
const NAMED_PATIENCE: Duration = Duration::from_secs(3600);

/// Who does the work. Every backend gives the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Singular if it is installed and p ≤ 32003, else native; direct for screening and in high genus.
    #[default]
    Auto,
    /// Göb's method, with Gröbner bases from Singular. It takes p < 2³¹.
    Singular,
    /// Göb's method, with Gröbner bases in Rust.
    Native,
    /// Covariants, with no Gröbner basis. It is the fastest.
    Direct,
}

impl Backend {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Singular => "singular",
            Self::Native => "native",
            Self::Direct => "direct",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Settings for answering questions. Calls block; they need no async runtime, and may be made
/// inside one. Threads can share a solver.
#[derive(Clone, Debug, Default)]
pub struct Solver {
    backend: Backend,
    program: Option<PathBuf>,
    timeout: Option<Duration>,
    pub(crate) script_folder: Option<PathBuf>,
    pub(crate) observer: Option<fn(&Trial<'_>)>,
    singular: Arc<SingularState>,
}

#[derive(Debug, Default)]
struct SingularState {
    found: OnceLock<Result<Singular>>,
    /// Why `auto` has stopped using it.
    failure: OnceLock<Error>,
}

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

    /// The Singular program to run, instead of the one on `PATH`.
    #[must_use]
    pub fn singular(self, program: impl Into<PathBuf>) -> Self {
        Self { program: Some(program.into()), singular: Arc::default(), ..self }
    }

    /// The time limit of each question. It stops work by unwinding, so it needs `panic = "unwind"`.
    #[must_use]
    pub fn timeout(self, limit: Duration) -> Self {
        Self { timeout: Some(limit), ..self }
    }

    /// Why [`Backend::Auto`] gave up on Singular, if it has. It then answers natively.
    pub fn singular_failure(&self) -> Option<&Error> {
        self.singular.failure.get()
    }

    /// The automorphism group, with generators, over the closure and over the curve's field.
    pub fn automorphisms(&self, curve: &Curve) -> Result<AutomorphismGroup> {
        self.run(curve, GROEBNER_GENUS, &|method, backend| automorphisms(curve, method, backend))
    }

    /// The order of the group over the closure alone. It is quicker, as it needs no generators.
    pub fn order(&self, curve: &Curve) -> Result<u64> {
        self.order_and_backend(curve).map(|(order, _)| order)
    }

    pub(crate) fn order_and_backend(&self, curve: &Curve) -> Result<(u64, Backend)> {
        self.order_by(curve, GROEBNER_GENUS)
    }

    /// The first part of [`Self::screen`] alone.
    pub(crate) fn has_extra_automorphisms(&self, curve: &Curve) -> Result<bool> {
        self.order_by(curve, 0).map(|(order, _)| order > 2)
    }

    /// `auto` uses Gröbner bases up to the given genus.
    fn order_by(&self, curve: &Curve, groebner_genus: usize) -> Result<(u64, Backend)> {
        let field = curve.field();
        self.run(curve, groebner_genus, &|method, backend| {
            with_field!(field, k => Ok((2 * method.reduced_group(&curve.model(k).form, field, k)?.order(), backend)))
        })
    }

    /// Whether the curve has more automorphisms than the hyperelliptic involution, and what follows.
    pub fn screen(&self, curve: &Curve) -> Result<Screening> {
        self.run(
            curve,
            0,
            &|method, backend| with_field!(curve.field(), k => Screening::new(curve, method, backend, k)),
        )
    }

    /// Whether two curves over one field are isomorphic, there or over the closure.
    pub fn isomorphism(&self, curve: &Curve, other: &Curve) -> Result<Isomorphism> {
        if curve.field() != other.field() {
            return Err(Error::input("the two curves are over different fields"));
        }
        self.run(
            curve,
            GROEBNER_ISOMORPHISM_GENUS,
            &|method, backend| with_field!(curve.field(), k => Isomorphism::new([curve, other], method, backend, k)),
        )
    }

    pub(crate) fn find_singular(&self) -> Result<&Singular> {
        self.singular.found.get_or_init(|| Singular::find(self.program.as_deref())).as_ref().map_err(Error::clone)
    }

    /// Singular, if it can take this curve, with the time limit of one process.
    pub(super) fn named_singular(&self, curve: &Curve) -> Result<(&Singular, Duration)> {
        with_field!(curve.field(), k => takes_characteristic(k))?;
        Ok((self.find_singular()?, self.timeout.unwrap_or(NAMED_PATIENCE)))
    }

    pub(crate) fn has_timeout(&self) -> bool {
        self.timeout.is_some()
    }

    /// Runs `work` under the time limit.
    #[inline]
    pub(crate) fn limited<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let Some(limit) = self.timeout else { return work() };
        deadline::within(limit, work).unwrap_or_else(|| {
            Err(Error::new(ErrorKind::Timeout, format!("timed out after {} s", limit.as_secs_f64())))
        })
    }

    pub(super) fn session<'a>(&'a self, curve: &Curve, engine: Engine<'a>) -> Session<'a> {
        Session {
            engine,
            title: format!("{curve:?}"),
            script_folder: self.script_folder.as_deref(),
            observer: self.observer,
        }
    }

    #[inline]
    fn run<T>(
        &self,
        curve: &Curve,
        groebner_genus: usize,
        job: &dyn Fn(Method<'_>, Backend) -> Result<T>,
    ) -> Result<T> {
        let with = |engine, backend| job(Method::Groebner(&self.session(curve, engine)), backend);
        self.limited(|| match self.backend {
            Backend::Direct => job(Method::Direct, Backend::Direct),
            Backend::Auto if curve.genus() > groebner_genus => job(Method::Direct, Backend::Direct),
            Backend::Native => with(Engine::Native, Backend::Native),
            Backend::Singular => self
                .named_singular(curve)
                .and_then(|(program, limit)| with(Engine::Singular(program, limit), Backend::Singular)),
            Backend::Auto => match self.automatic_singular(curve).map(|engine| with(engine, Backend::Singular)) {
                Some(Err(fault)) if fault.kind() != ErrorKind::Input => {
                    self.singular.failure.get_or_init(|| fault);
                    with(Engine::Native, Backend::Native)
                }
                Some(outcome) => outcome,
                None => with(Engine::Native, Backend::Native),
            },
        })
    }

    fn automatic_singular(&self, curve: &Curve) -> Option<Engine<'_>> {
        if with_field!(curve.field(), k => k.small_characteristic()) > SINGULAR_UP_TO
            || self.singular_failure().is_some()
        {
            return None;
        }
        // Having no Singular is normal, but naming one that is not there deserves a word.
        let program = self
            .find_singular()
            .map_err(|fault| self.program.as_ref().map(|_| self.singular.failure.get_or_init(|| fault)))
            .ok()?;
        // A Singular that hangs must leave time for the native solver.
        Some(Engine::Singular(program, self.timeout.map_or(AUTO_PATIENCE, |limit| AUTO_PATIENCE.min(limit / 2))))
    }
}

pub(super) fn automorphisms(curve: &Curve, method: Method<'_>, backend: Backend) -> Result<AutomorphismGroup> {
    with_field!(curve.field(), k => {
        let form = &curve.model(k).form;
        AutomorphismGroup::new(curve, method.reduced_group(form, curve.field(), k)?.complete(form, Target::Standard, k)?, backend, k)
    })
}
