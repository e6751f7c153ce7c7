//! Every backend that applies, on one curve and one pair.

use std::cell::{Cell, RefCell};

use super::automorphisms::AutomorphismGroup;
use super::backend::Backend;
use super::isomorphism::{Isomorphism, ensure_one_field};
use super::solver::{Job, Solver};
use crate::backends::singular::counting_script;
use crate::backends::{Comparison, Engine, Mismatch};
use crate::curves::moduli::disguised;
use crate::curves::search::Method;
use crate::curves::search::goeb::exact_kind;
use crate::error::{Error, ErrorKind, Remedy, Result};
use crate::reading::Curve;

/// Above this, Gröbner bases may take hours.
const UNLIMITED_GENUS: usize = 30;

/// Without a second curve, isomorphisms are tested up to this genus and this order of the group.
/// Beyond them their Gröbner bases take seconds.
const DISGUISE_GENUS: usize = 5;
const DISGUISE_ORDER: u64 = 120;

/// What one backend made of a question.
#[derive(Debug)]
pub struct Outcome<T> {
    pub backend: Backend,
    pub answer: Result<T>,
}

/// The answers of all backends to the same questions.
///
/// ```
/// use hyperaut::{Curve, Field, Solver};
///
/// let verification = Solver::new().verify(&Curve::new(&Field::new("7")?, "x^5 + x^3 + x")?);
/// assert_eq!(verification.disagreement(), None);
/// assert!(verification.backends().len() >= 2);
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Debug)]
pub struct Verification {
    curve: Curve,
    groups: Vec<Outcome<AutomorphismGroup>>,
    isomorphisms: Vec<Outcome<Isomorphism>>,
    /// Whether the second curve was made from the first, and so is known to be isomorphic to it.
    is_disguise: bool,
    exact_systems: usize,
    group_bases: Comparison,
    isomorphism_bases: Comparison,
}

impl Solver {
    /// Finds the group with every backend that applies. In low genus, each also looks for an
    /// isomorphism to the same curve in other coordinates. The limit applies to each run.
    pub fn verify(&self, curve: &Curve) -> Verification {
        let mut verification = self.verify_group(curve);
        if curve.genus() <= DISGUISE_GENUS
            && verification.group().is_some_and(|group| group.geometric().order() <= DISGUISE_ORDER)
        {
            let other = Curve::of_model(curve.field(), &disguised(&curve.model(), curve.field().arithmetic()));
            self.verify_isomorphism(&other, &mut verification);
            verification.is_disguise = true;
        }
        verification
    }

    /// As [`Self::verify`], but the isomorphisms are sought to `other`, in any genus.
    ///
    /// # Errors
    ///
    /// If the curves are over different fields.
    pub fn verify_pair(&self, curve: &Curve, other: &Curve) -> Result<Verification> {
        ensure_one_field(curve, other)?;
        let mut verification = self.verify_group(curve);
        self.verify_isomorphism(other, &mut verification);
        Ok(verification)
    }

    fn verify_group(&self, curve: &Curve) -> Verification {
        let exact_systems = Cell::new(0);
        let (groups, group_bases) = self.with_each_backend(curve, &|method, backend| {
            let group = self.automorphisms_by(curve, method, backend)?;
            if backend == Backend::Singular {
                exact_systems.set(self.confirm_over_own_field(&group)?);
            }
            group.normal_model().map(|_| group)
        });
        let isomorphism_bases = Comparison::default();
        Verification {
            curve: curve.clone(),
            groups,
            isomorphisms: Vec::new(),
            is_disguise: false,
            exact_systems: exact_systems.get(),
            group_bases,
            isomorphism_bases,
        }
    }

    /// In characteristic 0, has Singular decide the types without any prime. Gives the number of systems.
    fn confirm_over_own_field(&self, group: &AutomorphismGroup) -> Result<usize> {
        let curve = group.curve();
        let Some(own) = curve.number() else { return Ok(0) };
        let (program, limit) = self.named_singular(curve.field())?;
        let (kind, systems) = exact_kind(&own.branch_form(), &own.k, &|systems, k| {
            program.count(&counting_script(&format!("{curve:?}"), systems, k)?, systems.len(), k.degree() > 1, limit)
        })?;
        match group.geometric().shape.kind() {
            found if found == kind => Ok(systems),
            found => Err(Error::refuted(format!(
                "over the curve's own field its bases give {kind}, but reduction gives {found}"
            ))),
        }
    }

    fn verify_isomorphism(&self, other: &Curve, verification: &mut Verification) {
        let curve = &verification.curve;
        (verification.isomorphisms, verification.isomorphism_bases) = self
            .with_each_backend(curve, &|method, backend| Isomorphism::new(curve, other, method, backend, self.maps));
    }

    fn with_each_backend<T>(&self, curve: &Curve, job: Job<'_, T>) -> (Vec<Outcome<T>>, Comparison) {
        let comparison = RefCell::default();
        let groebner = |engine| {
            if curve.genus() > UNLIMITED_GENUS && self.limit().time_allowed().is_none() {
                let why = format!("above genus {UNLIMITED_GENUS} Gröbner bases are tried only under a time limit");
                return Err(Error::backend(why).with_remedy(Remedy::TimeLimit));
            }
            self.limit().run(|| self.with_engine(curve, engine, job))
        };
        let singular = self
            .named_singular(curve.field())
            .and_then(|(program, limit)| groebner(Engine::Compared(program, limit, &comparison)));
        let outcomes = vec![
            Outcome { backend: Backend::Singular, answer: singular },
            Outcome { backend: Backend::Native, answer: groebner(Engine::Native) },
            Outcome { backend: Backend::Direct, answer: self.limit().run(|| job(Method::Direct, Backend::Direct)) },
        ];
        (outcomes, comparison.take())
    }
}

fn answers<T>(outcomes: &[Outcome<T>]) -> impl Iterator<Item = &T> {
    outcomes.iter().filter_map(|outcome| outcome.answer.as_ref().ok())
}

fn failures<T>(outcomes: &[Outcome<T>]) -> impl Iterator<Item = (Backend, &Error)> {
    outcomes.iter().filter_map(|outcome| Some((outcome.backend, outcome.answer.as_ref().err()?)))
}

impl Verification {
    /// The curve.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// Each backend's group.
    pub(crate) fn groups(&self) -> &[Outcome<AutomorphismGroup>] {
        &self.groups
    }

    /// The group of the first backend that found one.
    pub fn group(&self) -> Option<&AutomorphismGroup> {
        answers(&self.groups).next()
    }

    /// Each backend's isomorphism; empty if none was sought.
    pub(crate) fn isomorphisms(&self) -> &[Outcome<Isomorphism>] {
        &self.isomorphisms
    }

    /// The first answer on the pair that was given to [`Solver::verify_pair`].
    pub fn pair(&self) -> Option<&Isomorphism> {
        answers(&self.isomorphisms).next().filter(|_| !self.is_disguise)
    }

    /// The backends that answered every question.
    pub fn backends(&self) -> Vec<Backend> {
        let skipped = self.skipped();
        let all = self.groups.iter().map(|outcome| outcome.backend);
        all.filter(|backend| skipped.iter().all(|(other, _)| other != backend)).collect()
    }

    /// The others, each with its first reason.
    pub fn skipped(&self) -> Vec<(Backend, &Error)> {
        let reason = |backend| self.failures().find(|(own, _)| *own == backend);
        self.groups.iter().filter_map(|outcome| reason(outcome.backend)).collect()
    }

    fn failures(&self) -> impl Iterator<Item = (Backend, &Error)> {
        failures(&self.groups).chain(failures(&self.isomorphisms))
    }

    /// How many of Singular's bases were compared with native ones: for the group, and for the isomorphism.
    pub(crate) fn bases_compared(&self) -> [usize; 2] {
        [self.group_bases.systems, self.isomorphism_bases.systems]
    }

    /// In characteristic 0: how many systems Singular solved over the curve's own field.
    pub(crate) fn exact_systems(&self) -> usize {
        self.exact_systems
    }

    /// The first system on which those two engines differ.
    pub(crate) fn mismatch(&self) -> Option<&Mismatch> {
        self.group_bases.mismatch.as_ref().or(self.isomorphism_bases.mismatch.as_ref())
    }

    /// What is wrong, if the answers cannot all be true.
    pub fn disagreement(&self) -> Option<String> {
        let groups: Vec<_> = answers(&self.groups)
            .map(|whole| [whole.geometric().generators(), whole.rational().generators()])
            .collect();
        let maps: Vec<_> = answers(&self.isomorphisms).map(Isomorphism::map).collect();
        if let Some(mismatch) = self.mismatch() {
            Some(format!("Singular's basis is not the native one for {}", mismatch.label))
        } else if let Some((backend, _)) = self.failures().find(|(_, fault)| fault.kind() == ErrorKind::Check) {
            Some(format!("an answer with the {backend} backend failed hyperaut's own check"))
        } else if let Some((backend, _)) = self.failures().find(|(_, fault)| fault.is_refuted()) {
            Some(format!("the bases of the {backend} backend were refuted"))
        } else if groups.windows(2).any(|pair| pair[0] != pair[1]) {
            // The generators are chosen from the group as a set, and all else follows from them.
            Some("their groups differ".into())
        } else if maps.windows(2).any(|pair| pair[0] != pair[1]) {
            Some("their isomorphisms differ".into())
        } else if self.is_disguise && !answers(&self.isomorphisms).all(Isomorphism::is_rational) {
            Some("they do not find the curve isomorphic to itself in other coordinates".into())
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Field;

    #[test]
    fn each_kind_of_difference_is_a_disagreement() {
        let curve = |text| Curve::new(&Field::new("7").unwrap(), text).unwrap();
        let solver = Solver::new().singular("/no/such/file");
        let with_fault = |spoil: &dyn Fn(&mut Verification)| {
            let mut verification = solver.verify(&curve("x^5 + 1"));
            assert_eq!(verification.disagreement(), None);
            spoil(&mut verification);
            verification.disagreement().unwrap()
        };
        let twisted = || solver.isomorphism(&curve("x^5 + 1"), &curve("3*x^5 + 3"));
        assert!(
            with_fault(&|v| v.groups[1].answer = solver.automorphisms(&curve("x^5 + x"))).contains("groups differ")
        );
        assert!(with_fault(&|v| v.isomorphisms[1].answer = twisted()).contains("isomorphisms differ"));
        assert!(with_fault(&|v| v.isomorphisms.iter_mut().for_each(|o| o.answer = twisted())).contains("itself"));
        assert!(with_fault(&|v| v.groups[1].answer = Err(Error::refuted("…"))).contains("native backend were refuted"));
        assert!(with_fault(&|v| v.isomorphisms[2].answer = Err(Error::check("…"))).contains("hyperaut's own check"));
    }
}
