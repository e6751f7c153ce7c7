//! `hyperaut quotients`.

use clap::Args;
use hyperaut::Result;

use super::options::{Method, Source, Writing};
use super::output::Status;
use super::question::Question;
use super::stream::{Job, Style};

/// The quotients of positive genus by groups of automorphisms, with their maps and j-invariants
#[derive(Args)]
#[command(mut_arg("format", |format| format.help("dot is the diagram of the covers, for Graphviz; gap, gp, sage and magma are scripts")))]
#[command(after_help = "\
Examples:
  hyperaut quotients 'x^6 + 3*x^2 + 2'
  hyperaut quotients --closure 'x^5 - x'
  hyperaut quotients --by '(x, y) -> (1/x, y/x^4)' 'x^8 + 14*x^4 + 1'
  hyperaut quotients --field 13 --format dot 'x^12 + 3*x^6 + 1'")]
pub struct Quotients {
    #[command(flatten)]
    source: Source,
    /// Give those over the closure, each over a field of its own
    #[arg(long)]
    closure: bool,
    /// Give the one quotient by these automorphisms, written as they are printed; may be repeated
    #[arg(long, value_name = "MAP", conflicts_with = "closure", allow_hyphen_values = true)]
    by: Vec<String>,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    writing: Writing<hyperaut::Quotients>,
    /// One row of JSON for each quotient of genus 2 or more, which the other commands read
    #[arg(long, conflicts_with_all = ["json", "format"])]
    rows: bool,
}

impl Quotients {
    pub fn run(self) -> Result<Status> {
        let maps: Vec<_> = self.by.iter().map(String::as_str).collect();
        let ask = |question: &Question<'_>| match &maps[..] {
            [] if self.closure => question.solver.geometric_quotients(question.curve()?),
            [] => question.solver.quotients(question.curve()?),
            maps => question.solver.quotient_by(question.curve()?, maps),
        };
        if !self.rows {
            return Job::reporting(&self.source, self.method.solver(), &self.writing)
                .report(self.writing.format(), ask);
        }
        let tally = Job::new(&self.source, self.method.solver(), Style::Json).run(&|question, out| {
            question.solver.limit().run(|| {
                for (i, quotient) in ask(question)?.list().iter().enumerate().filter(|(_, own)| own.genus() > 1) {
                    quotient.caveat().inspect(|caveat| question.note(caveat));
                    question.write_row(i, &quotient.curve()?, Vec::from_iter(quotient.caveat()), out);
                }
                Ok(())
            })
        });
        Ok(tally?.status)
    }
}
