//! `hyperaut family`.

use clap::{Args, ValueEnum};
use hyperaut::report::{csv, json, latex, text};
use hyperaut::{Field, Result};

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
    /// csv has a line for each value; latex is a table
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
    Latex,
}

/// The constants and the parameter of a field of functions, such as Q(t) or GF(7)(t).
fn as_function_field(text: &str) -> Option<(&str, &str)> {
    let (constants, parameter) = text.trim().strip_suffix(')')?.rsplit_once('(')?;
    let is_name = parameter.starts_with(char::is_alphabetic) && parameter.chars().all(char::is_alphanumeric);
    (is_name && Field::new(text).is_err() && Field::new(constants).is_ok()).then_some((constants, parameter))
}

impl Family {
    pub fn run(mut self) -> Result<Status> {
        if let (Some(field), None) = (self.source.field.clone(), &self.source.modulus)
            && let Some((constants, parameter)) = as_function_field(&field)
            && self.parameter.as_deref().is_none_or(|named| named == parameter)
        {
            (self.source.field, self.parameter) = (Some(constants.into()), Some(parameter.into()));
        }
        let format = if self.json { Format::Json } else { self.format };
        let style = match format {
            Format::Csv => Style::Csv(csv::Table::SPECIAL_VALUES),
            _ => Style::json_if(format == Format::Json),
        };
        let job = Job {
            settings: &|settings| settings.families(self.parameter.as_deref()),
            ..Job::new(&self.source, self.method.solver(), style)
        };
        let tally = job.run(&|question, out| {
            let Some(family) = &question.row.family else {
                question.curve()?;
                return Err(bad_input(
                    "the curve has no parameter: a family has one letter beside x and y; for one curve use `aut`",
                ));
            };
            let found = question.solver.special_values(family)?;
            let (id, line) = (question.row.id.as_ref(), question.line());
            match format {
                Format::Json => out.json(&json::SpecialValues::new(&found, question.id())),
                Format::Csv => _ = out.text(&csv::special_values(id, line, &found)),
                Format::Latex => _ = out.text(&latex::special_values(id, line, &found)).text("\n"),
                Format::Text => {
                    // Over an extension field, the table needs the meaning of its generator.
                    let has_heading = line.is_some() || family.field().degree() > 1;
                    let heading = if has_heading { text::family(family) } else { String::new() };
                    question.write_label(out).text(&heading).text(&text::special_values(&found));
                }
            }
            Ok(())
        });
        Ok(tally?.status)
    }
}
