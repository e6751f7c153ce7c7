//! Which format a file has. Its first lines decide, and no more of them are waited for than its first row needs.

use csv::StringRecord;

use super::columns::{Choice, Columns, Role, cannot_tell};
use super::lines::{Next, Pause};
use super::source::{Ahead, Source};
use super::table::{Style, Table, is_empty_row};
use super::values::Download;
use crate::error::Error;
use crate::reading::notation::{Declaration, Line, looks_like_curve, starts_program};

const DELIMITERS: [u8; 4] = [b'|', b';', b',', b'\t'];

pub enum Format {
    /// JSON values, in an array or spread over lines.
    Json,
    Table(Table),
    Download(Download),
}

/// Takes the lines above the first row: comments, titles, declarations and a header. `None` is for plain text, a program, or JSON
/// objects line by line.
pub fn detect(source: &mut Source, choices: &[Choice]) -> Next<Format> {
    let mut above = Vec::new();
    while let Some(ahead) = source.peek_first()? {
        let code = if is_empty_row(&ahead.line.text) { "" } else { ahead.line.code.trim() };
        let is_list = |name: &str| {
            code.strip_prefix(name).is_some_and(|rest| rest.trim_start_matches([' ', ':', '=', '{']).starts_with('['))
        };
        let next_code = if code == "[" { line_below(source, &ahead)?.map(|next| next.line.code) } else { None };
        let member = next_code.as_deref().or(code.strip_prefix('[')).unwrap_or("").trim_start();
        if code == "{" || member.starts_with(['{', '"', ']']) {
            return Ok(Some(Format::Json));
        } else if is_list("columns") && code.contains("\"eqn\"")
            || source.is_from_lmfdb && ["columns", "labels", "data"].into_iter().any(is_list)
        {
            return Ok(Download::open(source, choices)?.map(Format::Download));
        } else if code.starts_with('{') {
            return Ok(None);
        } else if let Some(table) = under_header(source, &ahead, choices)? {
            source.take(ahead);
            return Ok(Some(Format::Table(table)));
        } else if !(code.is_empty() || code.starts_with("sep=") || Declaration::read(code, false).is_some()) {
            if !is_title(source, &ahead, choices)? {
                return Ok(without_header(source, &ahead, &above, choices)?.map(Format::Table));
            }
            source.notes.push(format!("line {} is taken as a title", ahead.line.number));
        }
        above.push(source.take(ahead));
        source.read_aside(above[above.len() - 1].clone());
    }
    if source.notes.is_empty() { Ok(None) } else { Err(Error::input("it has words, but no curve").into()) }
}

/// The next that is not empty.
fn line_below(source: &mut Source, ahead: &Ahead) -> Next<Ahead> {
    let mut next = source.peek(ahead.span.end, ahead.scanner.clone())?;
    while let Some(empty) = next.take_if(|own| is_empty_row(&own.line.text)) {
        next = source.peek(empty.span.end, empty.scanner)?;
    }
    Ok(next)
}

/// Words without a formula; above a header they may have one.
fn is_title(source: &mut Source, ahead: &Ahead, choices: &[Choice]) -> Result<bool, Pause> {
    let code = ahead.line.code.trim();
    let has_word = code.as_bytes().windows(4).any(|letters| letters.iter().all(u8::is_ascii_alphabetic));
    if !has_word || starts_program(code) || code.starts_with("Hyperelliptic Curve") {
        return Ok(false);
    } else if !looks_like_curve(code) && !code.contains(['{', '[', '+']) {
        return Ok(true);
    }
    Ok(line_below(source, ahead)?.is_some_and(|next| header(&next.line, choices).is_some()))
}

/// The cells of a line that name a curve, by the delimiter that makes the most; for a heading may hold another.
fn header(line: &Line, choices: &[Choice]) -> Option<(Style, StringRecord)> {
    let uncommented = line.text.trim_start().strip_prefix('#').filter(|rest| !rest.starts_with([',', ';', '\t', '|']));
    let heading = uncommented.unwrap_or(&line.text);
    let cut = DELIMITERS.into_iter().map(|mark| (Style::Csv(mark), Style::Csv(mark).cells(heading)));
    let best = cut.filter(|(_, names)| Columns::names_a_curve(names, choices)).max_by_key(|(_, names)| names.len());
    best.filter(|_| !starts_program(heading))
}

/// A comment is a header only if the row below it fits.
fn under_header(source: &mut Source, ahead: &Ahead, choices: &[Choice]) -> Next<Table> {
    let Some((style, names)) = header(&ahead.line, choices) else { return Ok(None) };
    let below = line_below(source, ahead)?.map(|next| next.line).unwrap_or_default();
    let row = style.cells(&below.text);
    let is_well_cut = |cell: &str| cell.matches(['(', '[', '{']).count() == cell.matches([')', ']', '}']).count();
    let fits =
        names.len() > 1 && row.len() == names.len() && row.iter().all(is_well_cut) && header(&below, choices).is_none();
    if ahead.line.code.is_empty() && !fits {
        return Ok(None);
    }
    let columns = Columns::new(&Vec::from_iter(&names), choices, &Vec::from_iter(&row), source.is_from_lmfdb)?;
    Ok(Some(Table::new(style, columns, Some(ahead.line.text.clone()))))
}

/// Whether a line and the next start with consecutive numbers, each before this mark.
fn counts_up(source: &mut Source, ahead: &Ahead, mark: char) -> Result<bool, Pause> {
    let index = |own: &Ahead| own.line.code.trim().split_once(mark)?.0.parse::<u32>().ok().map(u64::from);
    let Some(first) = index(ahead) else { return Ok(false) };
    Ok(line_below(source, ahead)?.as_ref().and_then(index) == Some(first + 1))
}

/// The table that the user's numbers, the LMFDB's comment, or the form `disc:cond:[f,h]` gives. Other rows that have columns are refused.
fn without_header(source: &mut Source, first: &Ahead, above: &[Line], choices: &[Choice]) -> Next<Table> {
    let code = first.line.code.trim().trim_end_matches([';', ',', '.']);
    let mut styles = DELIMITERS.into_iter().rev().chain(*b":").map(Style::Nested);
    let Some(style) = styles.find(|style| style.cells(code).len() > 1 && !starts_program(code)) else {
        let why = "each line starts with its number, which could also be a coefficient";
        return if counts_up(source, first, ' ')? { Err(cannot_tell(why).into()) } else { Ok(None) };
    };
    let (cells, mut choices) = (style.cells(code), choices.to_vec());
    let fits = |names: &StringRecord| names.len() == cells.len();
    let title = above.iter().rfind(|line| !line.code.is_empty()).filter(|line| fits(&style.cells(&line.code)));
    let form = above.windows(2).find(|two| two[0].text.contains("data list has the form"));
    let listed = form.and_then(|two| two[1].text.split_once('[')?.1.trim_end().strip_suffix(']'));
    let names =
        listed.map(|names| Style::Nested(b',').cells(names)).filter(fits).or(title.map(|line| style.cells(&line.code)));
    if names.is_none() && choices.iter().all(|choice| choice.role != Role::Curve) {
        if !cells[0].starts_with(|c: char| c.is_ascii_digit() || c == '-') || looks_like_curve(&cells[0]) {
            return Ok(None);
        }
        let is_curve = |cell: &str| {
            (cell.contains('x') && looks_like_curve(cell))
                || (cell.starts_with("[[") && !code.contains('x') && cell.matches('[').count() == 3)
        };
        let candidates = Vec::from_iter((1..=cells.len()).filter(|n| is_curve(&cells[n - 1])));
        // One number before a curve could be its prime.
        let is_label = cells[0].contains(char::is_alphabetic) || (cells.len() == 2 && counts_up(source, first, ':')?);
        let ([curve], true) = (&candidates[..], style == Style::Nested(b':') && (is_label || cells.len() > 2)) else {
            return Err(cannot_tell(format!("the lines have {} cells each, and no header", cells.len())).into());
        };
        choices.insert(0, Choice { role: Role::Curve, column: curve.to_string() });
        choices.splice(..0, is_label.then(|| Choice { role: Role::Id, column: "1".into() }));
    }
    let names = names.unwrap_or_else(|| (1..=cells.len()).map(|n| n.to_string()).collect());
    let columns = Columns::new(&Vec::from_iter(&names), &choices, &Vec::from_iter(&cells), source.is_from_lmfdb)?;
    Ok(Some(Table::new(style, columns, title.map(|line| line.text.clone()))))
}
