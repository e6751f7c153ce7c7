//! `hyperaut verify`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::hints::explained;
use super::options::{Program, Source, one_of};
use super::output::{self, Lines, Status};
use super::question::Question;
use super::stream::{Job, Style};
use hyperaut::input::Settings;
use hyperaut::report::{GroupReport, json};
use hyperaut::{Backend, Error, ErrorKind, Family, Result, Verification};

/// Run every backend that applies, and compare the answers and the Gröbner bases
#[derive(Args)]
#[command(after_help = "Examples:\n  hyperaut verify --field 7 'x^5 + x^3 + x'")]
pub struct Verify {
    #[command(flatten)]
    source: Source,
    /// A curve to seek isomorphisms to; in a file, the key or column `other` [default: the curve in other coordinates]
    other: Option<String>,
    #[command(flatten)]
    program: Program,
    /// One JSON object a line
    #[arg(long)]
    json: bool,
    /// Fail unless this backend ran
    #[arg(long, value_name = "BACKEND", value_parser = one_of(&[Backend::Singular, Backend::Native, Backend::Direct], Backend::name))]
    require: Vec<Backend>,
    /// Where to save the evidence of a disagreement
    #[arg(long, value_name = "DIR", default_value = "hyperaut-disagreements")]
    save: PathBuf,
}

impl Verify {
    pub fn run(self) -> Result<Status> {
        let job = Job {
            other: self.other.as_deref(),
            shows_changes: false,
            settings: &Settings::curves_or_families,
            ..Job::new(&self.source, self.program.solver(), Style::json_if(self.json))
        };
        let tally = job.run(&|question, out| self.answer(question, out))?;
        if self.source.input.is_some() {
            output::note(&format!(
                "{} curves: {} verified, {} failed\n",
                tally.rows,
                tally.rows - tally.failed,
                tally.failed
            ));
        }
        Ok(tally.status)
    }

    /// Singular's list is held against the native engine's, and the direct method confirms each entry.
    fn of_family(&self, family: &Family, question: &Question<'_>, out: &mut Lines) -> Result<()> {
        let found = question
            .solver
            .clone()
            .backend(Backend::Singular)
            .special_values(family)
            .map_err(|fault| Error::new(fault.kind(), format!("not verified: {}", explained(&fault))))?;
        let names = [Backend::Singular, Backend::Native, Backend::Direct].map(Backend::name);
        let order = found.generic.order;
        let count: usize = found.special.iter().filter_map(|(polynomial, _)| polynomial.degree()).sum();
        if self.json {
            out.json(&json::FamilyVerification::new(&found, question.id()));
        } else {
            let line = format!(
                "{} agree: {order} automorphisms in general, and more at {count} of the values\n",
                names.join(", ")
            );
            question.write_label(out).text(&line);
        }
        Ok(())
    }

    fn answer(&self, question: &Question<'_>, out: &mut Lines) -> Result<()> {
        if let Some(family) = &question.row.family {
            return self.of_family(family, question, out);
        }
        let verification = if question.row.other.is_some() {
            let [curve, other] = question.pair()?;
            question.solver.verify_pair(curve, other)?
        } else {
            question.solver.verify(question.curve()?)
        };
        let ran = verification.backends();
        let reasons: String = verification
            .skipped()
            .iter()
            .map(|(backend, why)| format!("; {backend} did not answer: {}", explained(why)))
            .collect();
        if let Some(difference) = verification.disagreement() {
            let place = match save(&self.save, &verification) {
                Ok(folder) => format!("the evidence is in {}", folder.display()),
                Err(fault) => format!("the evidence could not be saved in {}: {fault}", self.save.display()),
            };
            return Err(Error::new(
                ErrorKind::Disagreement,
                format!("the backends disagree: {difference}{reasons}; {place}"),
            ));
        }
        let is_complete = ran.len() >= 2 && self.require.iter().all(|backend| ran.contains(backend));
        let Some(group) = verification.group().filter(|_| is_complete) else {
            let lack = if ran.len() < 2 { "fewer than two backends ran" } else { "a required backend did not run" };
            return Err(Error::new(ErrorKind::Backend, format!("not verified: {lack}{reasons}")));
        };
        if self.json {
            out.json(&json::Verification::new(&verification).with_id(question.id()));
            return Ok(());
        }
        let names: Vec<_> = ran.iter().map(|backend| backend.name()).collect();
        let exact = match verification.exact_systems() {
            0 => String::new(),
            systems => format!(", {systems} more solved over {}", verification.curve().field()),
        };
        let isomorphism = match verification.pair() {
            Some(pair) if pair.is_rational() => "the curves are isomorphic",
            Some(pair) if pair.is_geometric() => "the curves are twists",
            Some(_) => "the curves are not isomorphic",
            None if verification.isomorphisms().is_empty() => "no isomorphism sought",
            None => "a change of coordinates found again",
        };
        question.write_label(out).text(&format!(
            "{} agree: {} automorphisms, {isomorphism}, {} Gröbner bases compared{exact}{reasons}\n",
            names.join(", "),
            group.geometric().order(),
            verification.bases_compared().iter().sum::<usize>()
        ));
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
    let mut question = Lines::default();
    question.json(&json::Curve::new(verification.curve()));
    std::fs::write(folder.join("curve.jsonl"), question.0)?;

    let mut answers = Lines::default();
    let groups = verification.groups().iter().filter_map(|outcome| outcome.answer.as_ref().ok());
    for row in groups.flat_map(|whole| json::Groups::new(&GroupReport::new(whole))) {
        answers.json(&row);
    }
    for relation in verification.isomorphisms().iter().filter_map(|outcome| outcome.answer.as_ref().ok()) {
        answers.json(&json::Isomorphism::new(relation));
    }
    std::fs::write(folder.join("answers.jsonl"), answers.0)?;

    if let Some(mismatch) = verification.mismatch() {
        std::fs::write(folder.join("script.sing"), &mismatch.script)?;
        std::fs::write(folder.join("basis-singular.txt"), format!("// {}\n{}", mismatch.label, mismatch.singular))?;
        std::fs::write(folder.join("basis-native.txt"), format!("// {}\n{}", mismatch.label, mismatch.native))?;
    }
    Ok(folder)
}
