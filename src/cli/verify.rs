//! `hyperaut verify`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::hints::explained;
use super::job::Job;
use super::options::{Asking, Program, one_of};
use super::output::{self, Status};
use super::remarks::Counts;
use crate::error::{Error, ErrorKind, Result};
use crate::questions::{Backend, Verification};
use crate::reading::input::Settings;
use crate::report::answers::iso::Compared;
use crate::report::answers::verify;
use crate::report::json::Object;
use crate::report::{GroupReport, Origin, Parts};

/// Run every backend that applies, and compare the answers and the Gröbner bases
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut verify --field 7 'x^5 + x^3 + x'")]
pub struct Verify {
    /// Fail unless this backend ran
    #[arg(long, value_name = "BACKEND", value_parser = one_of(&[Backend::Singular, Backend::Native, Backend::Direct], Backend::name))]
    require: Vec<Backend>,
    /// Where to save the evidence of a disagreement
    #[arg(long, value_name = "DIR", default_value = "hyperaut-disagreements")]
    save: PathBuf,

    #[command(flatten)]
    asking: Asking<Program>,

    /// A curve to seek isomorphisms to; in a file, the key or column `other` [default: the curve in other coordinates]
    other: Option<String>,
}

impl Verify {
    pub fn run(self) -> Result<Status> {
        let mut job = Job::new(self.asking);
        (job.other, job.shows_changes) = (self.other, false);
        let is_file = job.source.input.is_some();
        let Counts { rows, failed, status } = job.run(verify::COLUMNS, Settings::curves_or_families, &|asked| {
            let (solver, row) = (&asked.job.solver, asked.row);
            if let Some(family) = &row.family {
                // Singular's list is held against the native engine's, and the direct method confirms each entry.
                let found = solver
                    .clone()
                    .backend(Backend::Singular)
                    .loci(family)
                    .and_then(|own| own.shortfall().map_or(Ok(own), Err));
                return asked.write(&verify::VerifiedFamily(found.map_err(|fault| fault.about("not verified"))?));
            }
            let verification = match row.other {
                Some(_) => row.pair().and_then(|[curve, other]| solver.verify_pair(curve, other))?,
                None => solver.verify(row.curve()?),
            };
            ensure_agreement(&verification, &self.require, &self.save).and_then(|()| asked.write(&verification))
        })?;
        if is_file {
            output::note(&format!("{rows} curves: {} verified, {failed} failed\n", rows - failed));
        }
        Ok(status)
    }
}

/// Two backends at least must have run, and all that are required. The evidence of a disagreement is saved in `folder`.
fn ensure_agreement(verification: &Verification, required: &[Backend], folder: &Path) -> Result<()> {
    let reason = |(backend, why): &(Backend, &Error)| format!("; {backend} did not answer: {}", explained(why));
    let (ran, reasons) = (verification.backends(), String::from_iter(verification.skipped().iter().map(reason)));
    if let Some(difference) = verification.disagreement() {
        let place = match save(folder, verification) {
            Ok(folder) => format!("the evidence is in {}", folder.display()),
            Err(fault) => format!("the evidence could not be saved in {}: {fault}", folder.display()),
        };
        Err(Error::new(ErrorKind::Disagreement, format!("the backends disagree: {difference}{reasons}; {place}")))
    } else if ran.len() < 2 {
        Err(Error::backend(format!("not verified: fewer than two backends ran{reasons}")))
    } else if required.iter().any(|backend| !ran.contains(backend)) {
        Err(Error::backend(format!("not verified: a required backend did not run{reasons}")))
    } else {
        Ok(())
    }
}

/// Writes the evidence to a new numbered folder.
fn save(parent: &Path, verification: &Verification) -> std::io::Result<PathBuf> {
    std::fs::create_dir_all(parent)?;
    let mut number = 1;
    let folder = loop {
        let folder = parent.join(number.to_string());
        match std::fs::create_dir(&folder) {
            Err(fault) if fault.kind() == std::io::ErrorKind::AlreadyExists => number += 1,
            created => break created.map(|()| folder)?,
        }
    };
    std::fs::write(folder.join("curve.jsonl"), Object::about(verification.curve(), None).text() + "\n")?;
    let (mut answers, origin) = (Vec::new(), Origin::default());
    for whole in verification.groups().iter().filter_map(|outcome| outcome.answer.as_ref().ok()) {
        _ = GroupReport::new(whole).json(origin, &mut answers);
    }
    for relation in verification.isomorphisms().iter().filter_map(|outcome| outcome.answer.as_ref().ok()) {
        _ = Compared(relation.clone(), None).json(origin, &mut answers);
    }
    std::fs::write(folder.join("answers.jsonl"), answers)?;
    if let Some(mismatch) = verification.mismatch() {
        std::fs::write(folder.join("script.sing"), &mismatch.script)?;
        std::fs::write(folder.join("basis-singular.txt"), format!("// {}\n{}", mismatch.label, mismatch.singular))?;
        std::fs::write(folder.join("basis-native.txt"), format!("// {}\n{}", mismatch.label, mismatch.native))?;
    }
    Ok(folder)
}
