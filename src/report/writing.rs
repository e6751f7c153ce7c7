//! What every answer can do.

use super::csv::Csv;
use super::format::{Format, Origin};
use super::page::Page;
use super::picture::Picture;
use crate::error::{Error, Result};

/// An answer that can be written as the command prints it.
///
/// ```
/// use hyperaut::Curve;
/// use hyperaut::report::{Format, Origin, Report};
///
/// let model = "4*x^5 + 1".parse::<Curve>()?.canonical_model()?;
/// assert!(model.written(Format::Text, Origin::default())?.contains("y^2 + x^3*y = x"));
/// assert!(model.written(Format::Dot, Origin::default()).is_err());
/// # Ok::<(), hyperaut::Error>(())
/// ```
pub trait Report: Parts {
    /// The answer in one of its formats. JSON comes without the end of its last line.
    ///
    /// # Errors
    ///
    /// For another format, or if a limit stops the work on what only this format shows.
    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        let mut out = Vec::new();
        self.write(format, origin, &mut out)?;
        out.truncate(out.len() - usize::from(format == Format::Json && out.ends_with(b"\n")));
        Ok(String::from_utf8(out).expect("all that is written is text"))
    }
}

impl<T: Parts + ?Sized> Report for T {}

/// What an answer says of itself. The formats are made from that.
pub trait Parts: Send + Sync {
    /// For people: this gives both the text and the LaTeX.
    fn page(&self, page: &mut Page) -> Result<()>;

    /// Appends its rows of JSON.
    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()>;

    /// Its columns and lines in CSV.
    fn csv(&self) -> Result<Csv>;

    /// If its rows of JSON have those columns as keys.
    fn csv_of_json(&self, columns: &'static str) -> Result<Csv> {
        let mut records = Vec::new();
        self.json(Origin::default(), &mut records).map(|()| Csv { columns, records })
    }

    /// If the answers to a file are to make one table in LaTeX: its cells, each under its title.
    fn cells(&self) -> Option<Vec<(&'static str, String)>> {
        None
    }

    /// What can be drawn of it, with its formulas in text or in LaTeX.
    fn picture(&self, _is_latex: bool) -> Result<Option<Picture>> {
        Ok(None)
    }

    /// A script, or rows of curves.
    fn export(&self, format: Format, _: Origin<'_>) -> Result<String> {
        Err(format.unavailable())
    }

    /// Why it is only a part of the answer, if it is.
    fn shortfall(&self) -> Option<Error> {
        None
    }

    /// Sentences that its rows of curves would not show to a person.
    fn caveats(&self) -> Vec<String> {
        Vec::new()
    }

    /// Appends whole lines.
    fn write(&self, format: Format, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        write_from_parts(self, format, origin, out)
    }
}

pub fn write_from_parts(
    answer: &(impl Parts + ?Sized),
    format: Format,
    origin: Origin<'_>,
    out: &mut Vec<u8>,
) -> Result<()> {
    let text = match format {
        Format::Json => return answer.json(origin, out),
        Format::Text | Format::Latex => {
            let mut page = Page::new(format == Format::Latex, origin);
            answer.page(&mut page)?;
            page.finish()
        }
        Format::Csv => answer.csv()?.lines(origin),
        Format::Dot => match answer.picture(false)? {
            Some(Picture::Diagram(diagram)) => diagram.dot(),
            _ => return Err(format.unavailable()),
        },
        _ => answer.export(format, origin)?,
    };
    out.extend_from_slice(text.as_bytes());
    Ok(())
}
