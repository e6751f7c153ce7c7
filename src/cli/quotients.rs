//! `hyperaut quotients`.

use clap::{Args, ValueEnum};
use hyperaut::Result;
use hyperaut::report::export::{self, System};
use hyperaut::report::{csv, dot, json, latex, text};

use super::options::{Method, Source};
use super::output::Status;
use super::stream::{Job, Style};

/// The quotients of positive genus by groups of automorphisms, with their maps and j-invariants
#[derive(Args)]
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
    /// One JSON object a line; short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// One row of JSON for each quotient of genus 2 or more, which the other commands read
    #[arg(long, conflicts_with_all = ["json", "format"])]
    rows: bool,
    /// dot is the diagram of the covers, for Graphviz; gap, gp, sage and magma are scripts
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Dot,
    Gap,
    Gp,
    Sage,
    Magma,
    Latex,
    Csv,
}

impl Quotients {
    pub fn run(self) -> Result<Status> {
        let format = if self.json || self.rows { Format::Json } else { self.format };
        let style = if format == Format::Csv {
            Style::Csv(csv::Table::QUOTIENTS)
        } else {
            Style::json_if(format == Format::Json)
        };
        let job = Job::new(&self.source, self.method.solver(), style).with_headings(format == Format::Text);
        let maps: Vec<_> = self.by.iter().map(String::as_str).collect();
        let tally = job.run(&|question, out| {
            let (solver, curve, id) = (&question.solver, question.curve()?, question.row.id.as_ref());
            solver.limit().run(|| {
                let quotients = match &maps[..] {
                    [] if self.closure => solver.geometric_quotients(curve),
                    [] => solver.quotients(curve),
                    maps => solver.quotient_by(curve, maps),
                }?;
                let place = question.record().map(|record| (record.number(), record.line()));
                let script = |system| export::quotients(id, place, &quotients, system);
                let gap = if question.record().is_some() { "\n" } else { "" };
                match format {
                    Format::Text => _ = question.write_label(out).text(&text::quotients(&quotients)),
                    Format::Json if self.rows => {
                        for (i, quotient) in quotients.list().iter().enumerate().filter(|(_, own)| own.genus() > 1) {
                            quotient.caveat().inspect(|caveat| question.note(caveat));
                            question.write_row(i, &quotient.curve()?, Vec::from_iter(quotient.caveat()), out);
                        }
                    }
                    Format::Json => out.json(&json::Quotients::new(&quotients).with_id(question.id())),
                    Format::Dot => _ = out.text(&dot::quotients(&quotients)?),
                    Format::Csv => _ = out.text(&csv::quotients(id, question.line(), &quotients)),
                    Format::Latex => _ = out.text(&latex::quotients(id, question.line(), &quotients)).text(gap),
                    Format::Gap => _ = out.text(&script(System::Gap)?).text(gap),
                    Format::Gp => _ = out.text(&script(System::Gp)?).text(gap),
                    Format::Sage => _ = out.text(&script(System::Sage)?).text(gap),
                    Format::Magma => _ = out.text(&script(System::Magma)?).text(gap),
                }
                Ok(())
            })
        });
        Ok(tally?.status)
    }
}
