//! Which format a file has. Its first lines decide, and no more of them are waited for than its first row needs.

use std::collections::VecDeque;

use csv::StringRecord;

use super::columns::{Choice, Columns, Role, cannot_tell};
use super::lines::Lines;
use super::scope::Asides;
use super::table::{Style, Table, is_empty_row};
use super::text::is_title;
use super::values::Values;
use crate::error::{Error, Result};
use crate::notation::{Declaration, Line, Scanner, looks_like_curve, starts_program};

const MOST_TITLES: usize = 10;
const DELIMITERS: [u8; 4] = [b'|', b';', b',', b'\t'];

pub enum Format {
    /// Plain text, a program, or JSON objects line by line.
    Text,
    /// JSON values, in an array or spread over lines.
    Json,
    Table(Table),
    /// The members of the LMFDB's list `data`, with those of its list `labels` if it has one.
    Download(Table, Values, VecDeque<String>),
}

/// A line that has been looked at.
struct Sampled {
    text: String,
    scanned: Line,
    /// Where the next line starts.
    end: usize,
}

struct Sample<'a> {
    lines: &'a mut Lines,
    choices: &'a [Choice],
    scanner: Scanner,
    list: Vec<Sampled>,
}

/// The lines before the first row of JSON or of a table are taken from the input. Titles among them are noted.
pub fn detect(lines: &mut Lines, choices: &[Choice], asides: &mut Asides, notes: &mut Vec<String>) -> Result<Format> {
    let mut sample = Sample { lines, choices, scanner: Scanner::default(), list: Vec::new() };
    let (format, taken) = sample.format()?;
    let is_download = sample.is_download();
    let header = if let Format::Table(table) = &format { table.header.clone() } else { None };
    for Sampled { text, scanned, .. } in sample.list[..taken].iter().filter(|own| Some(&own.text) != header.as_ref()) {
        // These lines of the LMFDB quote a search, and describe its own columns.
        let is_lmfdbs = is_download && ["Query", "http", "[", "y^2"].iter().any(|part| text.contains(part));
        let is_declaration = !is_lmfdbs
            && asides.read(scanned.number, &scanned.code, false) | asides.read(scanned.number, &scanned.comment, true);
        notes.extend(
            (!is_declaration && is_title(&scanned.code))
                .then(|| format!("line {} is taken as a title", scanned.number)),
        );
    }
    let end = sample.list[..taken].last().map_or(0, |last| last.end);
    lines.take_bytes(end);
    match format {
        Format::Json if is_download || lines.rest().starts_with(b"columns") => download(lines, choices, asides),
        Format::Table(table) if is_download => Ok(Format::Table(Table { columns: table.columns.of_lmfdb(), ..table })),
        format => Ok(format),
    }
}

impl Sample<'_> {
    /// The place in the sample of the first line from this one on that has code.
    fn code_from(&mut self, first: usize) -> Option<usize> {
        for i in first.. {
            if i == self.list.len() {
                let (span, text) = self.lines.text_at(self.list.last().map_or(0, |last| last.end))?;
                let text = text.unwrap_or_else(|_| "x^0".into());
                let scanned = self.scanner.line(self.lines.number + i, if is_empty_row(&text) { "" } else { &text });
                self.list.push(Sampled { text, scanned, end: span.end });
            }
            if !self.list[i].scanned.code.is_empty() {
                return Some(i);
            }
        }
        None
    }

    fn code(&self, i: usize) -> &str {
        self.list[i].scanned.code.trim()
    }

    fn is_download(&self) -> bool {
        self.list.iter().any(|line| line.scanned.comment.contains("downloaded from the LMFDB"))
    }

    /// With the number of lines before its rows.
    fn format(&mut self) -> Result<(Format, usize)> {
        let mut titles = Vec::new();
        while let Some(i) = self.code_from(titles.last().map_or(0, |last| last + 1)) {
            if self.starts_values(i) {
                return Ok((Format::Json, i));
            } else if self.code(i).starts_with('{') {
                break;
            } else if let Some((table, header)) = self.under_header(i)? {
                return Ok((Format::Table(table), header + 1));
            }
            let code = self.code(i);
            // Above a header, a title may have a formula in it.
            let is_prose = code.split(' ').take(2).all(|word| word.chars().all(char::is_alphabetic))
                && code.find(' ') > Some(3)
                && !code.starts_with("Hyperell");
            let is_aside = is_title(code) || code.starts_with("sep=") || Declaration::read(code, false).is_some();
            if titles.len() == MOST_TITLES || !(is_aside || is_prose && titles.is_empty() && !starts_program(code)) {
                return Ok(self.without_header(i, titles.last().copied())?.unwrap_or((Format::Text, 0)));
            }
            titles.push(i);
        }
        Ok((Format::Text, 0))
    }

    /// Whether a line starts a JSON array, a spread object, or the lists of a download.
    fn starts_values(&mut self, i: usize) -> bool {
        let mut code = self.code(i).to_owned();
        if code == "["
            && let Some(next) = self.code_from(i + 1)
        {
            code.push_str(self.code(next));
        }
        let is_list = |name: &str| {
            code.strip_prefix(name).is_some_and(|rest| rest.trim_start_matches([' ', ':', '=', '{']).starts_with('['))
        };
        code == "{"
            || code.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '"', ']']))
            || (is_list("columns") && code.contains("\"eqn\""))
            || (self.is_download() && ["columns", "labels", "data"].into_iter().any(is_list))
    }

    /// The table whose header names a curve, and the place of that header. It is line i, or a comment just above that.
    fn under_header(&mut self, i: usize) -> Result<Option<(Table, usize)>> {
        for place in (i.saturating_sub(3)..=i)
            .rev()
            .filter(|place| *place == i || self.list[*place].scanned.code.is_empty())
            .collect::<Vec<_>>()
        {
            let text = self.list[place].text.clone();
            let heading = text
                .trim_start()
                .strip_prefix('#')
                .filter(|rest| !rest.starts_with(|c| DELIMITERS.contains(&(c as u8))))
                .unwrap_or(&text);
            // The delimiter that makes the most cells, for a heading may hold another.
            let cut = DELIMITERS.map(Style::Csv).into_iter().map(|style| (style, style.cells(heading)));
            let best = cut
                .filter(|(_, names)| Columns::names_a_curve(names, self.choices))
                .max_by_key(|(_, names)| names.len());
            let Some((style, names)) = best.filter(|_| !starts_program(heading)) else { continue };
            let first_row = if place == i { self.code_from(i + 1) } else { Some(i) };
            let row = first_row.map(|first| style.cells(&self.list[first].text)).unwrap_or_default();
            let is_well_cut =
                |cell: &str| cell.matches(['(', '[', '{']).count() == cell.matches([')', ']', '}']).count();
            if place == i || (names.len() > 1 && row.len() == names.len() && row.iter().all(is_well_cut)) {
                let columns = Columns::new(&Vec::from_iter(&names), self.choices, &Vec::from_iter(&row))?;
                return Ok(Some((Table { style, columns, header: Some(text) }, place)));
            }
        }
        Ok(None)
    }

    /// Whether line i and the next start with consecutive numbers, each before this mark.
    fn counts_up(&mut self, i: usize, mark: char) -> bool {
        let index = |sample: &Self, i: usize| sample.code(i).split_once(mark)?.0.parse::<u64>().ok();
        index(self, i)
            .is_some_and(|first| self.code_from(i + 1).is_some_and(|next| index(self, next) == first.checked_add(1)))
    }

    /// The table that the user's numbers, the LMFDB's comment, or the form `disc:cond:[f,h]` gives. Its first row is line i. Other rows
    /// that have columns are refused.
    fn without_header(&mut self, i: usize, title: Option<usize>) -> Result<Option<(Format, usize)>> {
        let first = self.code(i).to_owned();
        let table = |style: Style, names: Option<StringRecord>, choices: &[Choice]| {
            let row = style.cells(&first);
            let names = names.unwrap_or_else(|| (1..=row.len()).map(|n| n.to_string()).collect());
            let columns = Columns::new(&Vec::from_iter(&names), choices, &Vec::from_iter(&row))?;
            Ok(Some((Format::Table(Table { style, columns, header: None }), i)))
        };
        let styles = DELIMITERS.into_iter().rev().chain(*b":").map(Style::Nested);
        let (style, cells) = styles
            .map(|style| (style, style.cells(first.trim_end_matches([';', ',', '.']))))
            .find(|(_, cells)| cells.len() > 1)
            .unzip();
        let (Some(style), Some(cells), false) = (style, cells, starts_program(&first)) else {
            let is_numbered = self.counts_up(i, ' ');
            return if is_numbered {
                Err(cannot_tell("each line starts with its number, which could also be a coefficient"))
            } else {
                Ok(None)
            };
        };
        let above = title.map(|title| style.cells(self.code(title))).filter(|names| names.len() == cells.len());
        let form = self.list[..i].windows(2).find(|two| two[0].text.contains("data list has the form"));
        let listed = form
            .and_then(|two| two[1].text.split_once('[')?.1.trim_end().strip_suffix(']'))
            .map(|names| Style::Nested(b',').cells(names));
        if self.choices.iter().any(|choice| choice.role == Role::Curve) {
            let header = title.filter(|_| above.is_some()).map(|title| self.list[title].text.clone());
            let Some((Format::Table(table), _)) = table(style, above, self.choices)? else { return Ok(None) };
            return Ok(Some((Format::Table(Table { header, ..table }), i)));
        } else if let Some(names) = listed.filter(|names| names.len() == cells.len()) {
            return table(style, Some(names), self.choices);
        } else if let Some(names) = above {
            return Err(cannot_tell(format!(
                "none of {} is a usual name for the curve, such as `curve` or `f`",
                Vec::from_iter(&names).join(", ")
            )));
        } else if !cells[0].starts_with(|c: char| c.is_ascii_digit() || c == '-') || looks_like_curve(&cells[0]) {
            return Ok(None);
        }
        let with = |wanted: &dyn Fn(&str) -> bool| Vec::from_iter((0..cells.len()).filter(|i| wanted(&cells[*i])));
        let in_x = with(&|cell| cell.contains('x') && looks_like_curve(cell));
        let candidates =
            if in_x.is_empty() { with(&|cell| cell.starts_with("[[") && cell.matches('[').count() == 3) } else { in_x };
        // One number before a curve could be its prime.
        let is_label = cells[0].contains(char::is_alphabetic) || (cells.len() == 2 && self.counts_up(i, ':'));
        let ([curve], true) = (&candidates[..], style == Style::Nested(b':') && (is_label || cells.len() > 2)) else {
            return Err(cannot_tell(format!("the lines have {} cells each, and no header", cells.len())));
        };
        let id = (is_label && self.choices.iter().all(|choice| choice.role != Role::Id)).then_some((Role::Id, 0));
        let chosen =
            id.into_iter().chain([(Role::Curve, *curve)]).map(|(role, i)| Choice { role, column: (i + 1).to_string() });
        table(style, None, &Vec::from_iter(chosen.chain(self.choices.iter().cloned())))
    }
}

/// Reads the lists `columns` or `labels`, and opens the list `data`.
fn download(lines: &mut Lines, choices: &[Choice], asides: &mut Asides) -> Result<Format> {
    let (mut names, mut labels) = (Vec::new(), VecDeque::new());
    while let Some((span, text)) = lines.text_at(0) {
        let (text, number) = (text?, lines.number);
        lines.take(&span);
        let Some(bracket) = text.find('[').filter(|_| starts_program(&text)) else {
            asides.read(number, &text, true);
            continue;
        };
        let mut values = Values::starting_with(&text[bracket..], number);
        if text.starts_with("data") {
            let usual =
                if labels.is_empty() { vec!["eqn".to_owned()] } else { vec!["label".to_owned(), "eqn".to_owned()] };
            let columns = Columns::new(if names.is_empty() { &usual } else { &names }, choices, &[""; 0])?.of_lmfdb();
            return Ok(Format::Download(Table { style: Style::Nested(b','), columns, header: None }, values, labels));
        }
        while let Some((_, member)) = values.next(lines, asides)? {
            let member = member.trim().trim_matches('"').to_owned();
            if text.starts_with("labels") { labels.push_back(member) } else { names.push(member) }
        }
    }
    Err(Error::input("the download has no list `data`, so the file may be cut short"))
}
