//! `hyperaut family`.

use clap::Args;
use hyperaut::{Field, Result, SpecialValues};

use super::options::{Method, Source, Writing};
use super::output::{Status, bad_input};
use super::stream::{Job, Style};

/// For a curve with a parameter: the group in general, and every value at which it grows or the curve is singular
#[derive(Args)]
#[command(mut_arg("format", |format| format.help("csv has a line for each value; latex is a table")))]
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
    #[command(flatten)]
    writing: Writing<SpecialValues>,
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
        let job = Job {
            settings: &|settings| settings.families(self.parameter.as_deref()),
            ..Job::new(&self.source, self.method.solver(), Style::of(&self.writing))
        };
        job.report(self.writing.format(), |question| {
            let Some(family) = &question.row.family else {
                question.curve()?;
                return Err(bad_input(
                    "the curve has no parameter: a family has one letter beside x and y; for one curve use `aut`",
                ));
            };
            question.solver.special_values(family)
        })
    }
}
