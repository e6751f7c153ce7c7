//! `hyperaut doctor`.

use std::time::Duration;

use clap::Args;

use super::options::{Program, Solving};
use super::output::{self, Status};
use crate::error::{Error, ErrorKind, Result};
use crate::questions::Solver;
use crate::reading::{Curve, Field};

const INSTALL_HINT: &str = "on Debian or Ubuntu: apt install singular-ui singular-modules singular-data; \
                            on macOS: brew install singular; with conda: conda install -c conda-forge singular";
const DEFAULT_LIMIT: Duration = Duration::from_secs(20);

/// Show which Singular was found, and whether it works
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut doctor")]
pub struct Doctor {
    #[command(flatten)]
    program: Program,
}

impl Doctor {
    pub fn run(self) -> Result<Status> {
        let solver = self.program.solver();
        let solver = if solver.limit().time_allowed().is_some() { solver } else { solver.timeout(DEFAULT_LIMIT) };
        output::print(format!("hyperaut {}\n", env!("CARGO_PKG_VERSION")));
        let outcome = examine(&solver);
        if let Err(fault) = &outcome {
            output::print(format!("problem:  {fault}\nThe native and direct backends work without Singular.\n"));
        }
        output::print(format!("To install Singular {INSTALL_HINT}.\n"));
        Ok(if outcome.is_ok() { Status::Answered } else { Status::BackendFailed })
    }
}

fn examine(solver: &Solver) -> Result<()> {
    let (path, version) = solver.singular_program()?;
    output::print(format!("Singular: {}\nversion:  {version}\n", path.display()));
    let verification = solver.verify(&Curve::new(&Field::new("7")?, "x^5 + x^3 + x")?);
    if let Some(difference) = verification.disagreement() {
        return Err(Error::new(ErrorKind::Disagreement, difference));
    } else if let Some((_, fault)) = verification.skipped().first() {
        return Err((*fault).clone());
    }
    let systems: usize = verification.bases_compared().iter().sum();
    output::print(format!("test:     ok, it solves {systems} small systems as the native backend does\n"));
    Ok(())
}
