//! `hyperaut family`.

use clap::{Args, ValueEnum};
use hyperaut::Result;
use hyperaut::report::{json, latex, text};

use super::options::{Method, Source};
use super::output::{Status, bad_input};
use super::stream::{Job, Style};

/// For a curve with a parameter: the group in general, and every value at which it grows or the curve is singular
#[derive(Args)]
#[command(after_help = "\
Examples:
  hyperaut family 'x^6 + t*x^3 + 1'
  hyperaut family --field 7 --json 'x^5 + x^3 + x/(s + 1)'")]
pub struct Family {
    #[command(flatten)]
    source: Source,
    /// The name of the parameter [default: the one letter beside x, y and the field's generator]
    #[arg(long, value_name = "LETTER")]
    parameter: Option<String>,
    #[command(flatten)]
    method: Method,
    /// One JSON object a line; short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// latex is a table
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Latex,
}

impl Family {
    pub fn run(self) -> Result<Status> {
        let format = if self.json { Format::Json } else { self.format };
        let job = Job {
            settings: &|settings| settings.families(self.parameter.as_deref()),
            ..Job::new(&self.source, self.method.solver(), Style::json_if(format == Format::Json))
        };
        let tally = job.run(&|question, out| {
            let Some(family) = &question.row.family else {
                question.curve()?;
                return Err(bad_input(
                    "the curve has no parameter: a family has one letter beside x and y; for one curve use `aut`",
                ));
            };
            let found = question.solver.special_values(family)?;
            if format == Format::Json {
                out.json(&json::SpecialValues::new(&found, question.id()));
            } else if format == Format::Latex {
                out.text(&latex::special_values(question.row.id.as_ref(), question.line(), &found)).text("\n");
            } else {
                let heading = question.record().map(|_| text::family(family)).unwrap_or_default();
                question.write_label(out).text(&heading).text(&text::special_values(&found));
            }
            Ok(())
        });
        Ok(tally?.status)
    }
}
