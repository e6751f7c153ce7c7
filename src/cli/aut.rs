//! `hyperaut aut`.

use std::sync::Mutex;

use clap::Args;

use super::options::{Method, Source, Writing};
use super::output::{self, Lines, Status, bad_input};
use super::question::Question;
use super::stream::{Job, Style};
use hyperaut::report::{Format, GroupReport, Tally, json, latex};
use hyperaut::{Maps, Result};

/// The automorphism group, over the closure and over the field, with generators
#[derive(Args)]
#[command(mut_arg("format", |format| format.help("gap, gp, sage and magma define the fields, the curve and the generators in that system")))]
#[command(after_help = "\
Examples:
  hyperaut aut --field 7 'x^5 + x^3 + x'
  hyperaut aut --field 101 --json 'y^2 + (x^3 + x + 1)*y = x^5 + x^4'
  hyperaut aut --field 9 --modulus 'a^2 + 1' --format gap 'x^6 + a*x^2 + 1'
  hyperaut enumerate --field 3 --genus 2 | hyperaut aut --backend direct --tally --input -")]
pub struct Aut {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    writing: Writing<GroupReport<'static>>,
    /// Give the group over the extension of this degree, instead of over the field itself
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u64).range(1..))]
    over: Option<u64>,
    /// List every automorphism, with its order
    #[arg(long)]
    elements: bool,
    /// Over Q and number fields: write the maps over the whole field of definition, and print its modulus
    #[arg(long, conflicts_with_all = ["no_maps", "order_only"])]
    one_field: bool,
    /// Leave out the maps over the closure and their field, which is quicker
    #[arg(long, conflicts_with = "over")]
    no_maps: bool,
    /// Give only the order over the closure, which is quicker
    #[arg(long, conflicts_with_all = ["over", "elements"])]
    order_only: bool,
    /// Count the curves by their groups, and print only that: as text, json, csv or latex
    #[arg(long, conflicts_with_all = ["elements", "order_only", "one_field"])]
    tally: bool,
}

impl Aut {
    pub fn run(self) -> Result<Status> {
        if (self.elements || self.order_only) && !matches!(self.writing.format(), Format::Text | Format::Json) {
            return Err(bad_input("--elements and --order-only go with text or JSON"));
        }
        if self.tally {
            return self.count();
        }
        let style = if self.is_table() { Style::LatexTable } else { Style::of(&self.writing) };
        let needs_no_maps = self.no_maps || self.is_table() && self.over.is_none();
        let solver = if needs_no_maps { self.method.solver().maps(Maps::RationalOnly) } else { self.method.solver() };
        let answer = if self.order_only { Self::order } else { Self::groups };
        let job = Job::new(&self.source, solver, style)
            .with_headings(self.writing.format() == Format::Text && !self.order_only);
        let status = job.run(&|question, out| answer(&self, question, out))?.status;
        if self.is_table() {
            output::print(latex::END_OF_TABLE);
        }
        Ok(status)
    }

    fn is_table(&self) -> bool {
        self.writing.format() == Format::Latex && self.source.input.is_some() && !self.one_field
    }

    /// A row that fails is reported on standard error, and is not counted.
    fn count(&self) -> Result<Status> {
        if !matches!(self.writing.format(), Format::Text | Format::Json | Format::Csv | Format::Latex) {
            return Err(bad_input("--tally goes with text, json, csv or latex"));
        }
        let solver =
            self.method.solver().maps(if self.over.is_some() { Maps::WherePossible } else { Maps::RationalOnly });
        let tally = Mutex::new(Tally::default());
        let outcome = Job::new(&self.source, solver, Style::Text).run(&|question, _| {
            let whole = question.solver.automorphisms(question.curve()?)?;
            let report = self.over.into_iter().try_fold(GroupReport::new(&whole), GroupReport::over)?;
            tally.lock().expect("counting cannot fail").add(&report);
            Ok(())
        })?;
        let (tally, mut out) = (tally.into_inner().expect("counting cannot fail"), Lines::default());
        match self.writing.format() {
            Format::Json => tally.rows().iter().for_each(|row| out.json(row)),
            Format::Csv => _ = out.text(&tally.csv()),
            Format::Latex => _ = out.text(&tally.latex()),
            _ => _ = out.text(&tally.text()),
        }
        output::print(out.0);
        Ok(outcome.status)
    }

    fn order(&self, question: &Question<'_>, out: &mut Lines) -> Result<()> {
        let curve = question.curve()?;
        let (order, backend) = question.solver.order_and_backend(curve)?;
        match self.writing.format() {
            Format::Json => out.json(&json::OrderOnly::new(curve, order, backend).with_id(question.id())),
            _ => {
                // Q may have been taken by default.
                let field = if curve.field().is_finite() { "" } else { " of Q" };
                question.write_label(out).text(&format!("{order} automorphisms over the closure{field}\n"));
            }
        }
        Ok(())
    }

    fn groups(&self, question: &Question<'_>, out: &mut Lines) -> Result<()> {
        let (solver, curve) = (question.solver, question.curve()?);
        solver.limit().run(|| {
            if self.elements && !self.no_maps {
                solver.ensure_listable(curve)?;
            }
            let whole = solver.automorphisms(curve)?;
            let mut report = GroupReport::new(&whole);
            if let Some(degree) = self.over {
                report = report.over(degree)?;
            }
            if self.one_field {
                report = report.in_one_field();
            }
            if self.elements {
                report = report.with_elements()?;
            }
            if self.is_table() {
                out.text(&latex::row(&report, question.origin()));
                return Ok(());
            }
            question.write(&report, self.writing.format(), out)
        })
    }
}
