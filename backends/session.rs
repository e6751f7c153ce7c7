//! An engine at work on one question.

use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::compare::Comparison;
use super::native::Native;
use super::singular::{self, Singular};
use crate::algebra::Gf;
use crate::algebra::multivariate::{Basis, Groebner, System};
use crate::error::Result;

#[derive(Clone, Copy)]
pub enum Engine<'a> {
    Native,
    /// With the time limit of one script.
    Singular(&'a Singular, Duration),
    /// Both of the others, with their bases compared. Singular's are used while they agree.
    Compared(&'a Singular, Duration, &'a RefCell<Comparison>),
}

/// The outcome of one polynomial system of Göb's method.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Trial<'a> {
    /// The normal form that was tried, and the change of variable.
    pub label: &'a str,
    /// Whether the curve has that form over the closure.
    pub is_solvable: bool,
    /// The time that its Gröbner basis took.
    pub time: Duration,
}

pub type Observer = Arc<dyn Fn(&Trial<'_>) + Send + Sync>;

/// An engine, and what to keep of its work.
pub struct Session<'a> {
    pub engine: Engine<'a>,
    /// The first comment of each script. It must hold no user's text.
    pub title: &'a dyn Fn() -> String,
    pub script_folder: Option<&'a Path>,
    pub observer: Option<&'a Observer>,
}

impl Groebner<Gf> for Session<'_> {
    fn bases(&self, systems: &[System<Gf>], k: &Gf) -> Result<Vec<Basis<Gf>>> {
        if systems.is_empty() {
            return Ok(Vec::new());
        }
        let natively = || {
            let timed = |system| {
                let start = Instant::now();
                (Native::basis(system, k), start.elapsed())
            };
            systems.iter().map(timed).collect::<Vec<_>>()
        };
        let batch = || {
            let batch = singular::Batch::new(&(self.title)(), systems, k)?;
            self.script_folder.map_or(Ok(()), |folder| singular::save_script(folder, &batch.script)).map(|()| batch)
        };
        let answers = match self.engine {
            Engine::Native => {
                if self.script_folder.is_some() {
                    batch().map_err(|fault| fault.about("there is no script to keep"))?;
                }
                natively()
            }
            Engine::Singular(program, limit) => program.solve(&batch()?, limit)?,
            Engine::Compared(program, limit, comparison) => {
                let batch = batch()?;
                let (theirs, ours) = (program.solve(&batch, limit)?, natively());
                for ((system, (theirs, _)), (ours, _)) in systems.iter().zip(&theirs).zip(&ours) {
                    comparison.borrow_mut().record(system, &batch, [theirs, ours]);
                }
                if comparison.borrow().mismatch.is_some() { ours } else { theirs }
            }
        };
        if let Some(observe) = self.observer {
            for (system, (basis, time)) in systems.iter().zip(&answers) {
                observe(&Trial { label: &system.label, is_solvable: basis.is_solvable(), time: *time });
            }
        }
        Ok(answers.into_iter().map(|(basis, _)| basis).collect())
    }
}
