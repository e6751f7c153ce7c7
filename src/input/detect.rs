//! Which format a file has. It is decided once, from the first lines.

use std::borrow::Cow;

use super::cells::{looks_like_curve, outer_cells};
use super::columns::{Choice, Columns, Role, cannot_tell};
use super::lines::Lines;
use super::plain_rows::is_plain;
use super::source::Wait;
use super::table::{Style, Table, is_empty_row};
use crate::error::Result;
use crate::notation::{Declarations, Marks, Origin, Scanner, Text, assignment_sign, code_of, quoted};

/// The lines that are looked at, not counting blank ones and comments. A header may be any but the last two.
const SAMPLE_ROWS: usize = 12;
const MOST_SAMPLE_BYTES: usize = 1 << 16;
const DELIMITERS: [u8; 4] = [b'\t', b',', b';', b'|'];

pub enum Format {
    /// Statements, plain rows and JSON objects, line by line.
    Statements,
    /// JSON values, in an array or spread over lines.
    Json,
    Table(Table),
}

pub struct Detected {
    pub format: Format,
    /// The marks of a language in the first lines.
    pub marks: Marks,
    /// The lines before the first row, which have been taken from the input: each with its number, and whether it is a title.
    pub preamble: Vec<(usize, String, bool)>,
}

struct Sampled {
    text: String,
    number: usize,
    /// Where the next line starts.
    end: usize,
    /// Whether it has no code, in print or in the language of the file.
    is_comment: bool,
}

impl Sampled {
    fn is_comment(&self) -> bool {
        self.is_comment
    }

    /// Whether it assigns a name, or has another mark of a program.
    fn is_of_session(&self) -> bool {
        !self.is_comment
            && (assignment_sign(&code_of(&self.text)).is_some()
                || Marks::of(&self.text).language_of_file().is_program())
    }

    /// Whether the grammar reads it as a declaration, or as something with the look of a curve.
    fn is_statement(&self) -> bool {
        let mut text = Text::new(Marks::of(&self.text), Declarations::default(), Origin::File);
        text.read_all(&self.text);
        !self.is_comment && text.script.found.iter().all(|found| found.curve.is_ok() && looks_like_curve(&self.text))
    }

    /// Whether it has words and no sign of a formula.
    fn is_title(&self) -> bool {
        let has_word = self.text.as_bytes().windows(4).any(|letters| letters.iter().all(u8::is_ascii_alphabetic));
        let words = self.text.split(" over ").next().unwrap_or("");
        has_word
            && !words.contains(['^', '*', '+', '=', '[', '{'])
            && !self.is_of_session()
            && !["load", "iload", "attach", "read", "include"].contains(&words.split([' ', '(']).next().unwrap_or(""))
            && !self.text.trim_start().starts_with("Hyperelliptic Curve")
            && !self.is_statement()
    }
}

/// The first bytes tell a JSON array from an LMFDB list, and a spread object from a row.
fn starts_json(lines: &mut Lines, start: usize) -> bool {
    while lines.rest()[start..].trim_ascii_start().len() < 64 && lines.fetch(Wait::Briefly) {}
    let bytes = &lines.rest()[start..];
    match bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start() {
        [b'[', rest @ ..] => matches!(rest.trim_ascii_start(), [] | [b'{' | b'"' | b']', ..]),
        [b'{', rest @ ..] => rest.iter().take_while(|byte| byte.is_ascii_whitespace()).any(|byte| *byte == b'\n'),
        _ => false,
    }
}

pub fn detect(lines: &mut Lines, choices: &[Choice]) -> Result<Detected> {
    let mut sample: Vec<Sampled> = Vec::new();
    let mut start = 0;
    let mut number = lines.number;
    let mut format = None;
    lines.fetch(Wait::AsLongAsItTakes);
    let language = marks_of_start(lines).language_of_file();
    let mut scanner = Scanner::default();
    while start < MOST_SAMPLE_BYTES && sample.iter().filter(|line| !line.is_comment()).count() < SAMPLE_ROWS {
        let mut rows = sample.iter().filter(|line| !line.is_comment());
        let has_no_row = rows.next().is_none_or(Sampled::is_title) && rows.next().is_none();
        if has_no_row && starts_json(lines, start) {
            format = Some((Format::Json, sample.len()));
            break;
        }
        // A header needs its first row, but a first curve must not wait for a second.
        let wait =
            if sample.iter().any(|line| looks_like_curve(&line.text)) { Wait::Briefly } else { Wait::AsLongAsItTakes };
        let Some(line) = lines.line_at(start, wait).line() else { break };
        let text = if line.end - start > MOST_SAMPLE_BYTES { "x^0".into() } else { lines.text_or_start(&line).0 };
        let is_comment = scanner.code(&text, language, &|_| false).text.is_empty() || code_of(&text).is_empty();
        sample.extend((!is_empty_row(&text)).then_some(Sampled { text, number, end: line.end, is_comment }));
        (start, number) = (line.end, number + 1);
    }
    let (format, taken) = match format {
        Some(found) => found,
        None => table_or_statements(&sample, choices)?,
    };
    let marks = marks_of_start(lines);
    sample.truncate(taken);
    lines.take_bytes(sample.last().map_or(0, |line| line.end));
    let header = if let Format::Table(table) = &format { table.header.clone() } else { None };
    let preamble = sample.into_iter().filter(|line| Some(&line.text) != header.as_ref());
    Ok(Detected { format, marks, preamble: preamble.map(|line| (line.number, line.text, !line.is_comment)).collect() })
}

/// The marks in the first lines, as far as those have come.
fn marks_of_start(lines: &Lines) -> Marks {
    let mut marks = Marks::default();
    for line in lines
        .start(MOST_SAMPLE_BYTES)
        .split(|byte| *byte == b'\n')
        .filter(|line| !is_plain(line) && !line.starts_with(b"{\""))
    {
        marks.add_line(String::from_utf8_lossy(line).trim_start_matches('\u{feff}'));
    }
    marks
}

/// The format, and how many of the sampled lines come before its rows.
fn table_or_statements(sample: &[Sampled], choices: &[Choice]) -> Result<(Format, usize)> {
    if let Some((table, taken)) = under_header(sample, choices)? {
        return Ok((Format::Table(table), taken));
    }
    let Some(first) = sample.iter().position(|line| !line.is_comment()) else { return Ok((Format::Statements, 0)) };
    let rows: Vec<_> = sample[first..].iter().filter(|line| !line.is_comment()).collect();
    if rows[0].text.trim_start().starts_with('{') || rows[0].is_of_session() {
        return Ok((Format::Statements, 0));
    }
    if let Some((table, has_header)) = without_known_header(&sample[..first], &rows, choices)? {
        return Ok((Format::Table(table), first + usize::from(has_header)));
    }
    let has_title = rows.len() > 1 && rows[0].is_title();
    if !rows[usize::from(has_title)].is_of_session() {
        refuse_unknown_columns(&rows, has_title)?;
    }
    Ok((Format::Statements, if has_title { first + 1 } else { 0 }))
}

/// The table whose header names a curve. Titles may stand above it, and it may be written as a comment.
fn under_header(sample: &[Sampled], choices: &[Choice]) -> Result<Option<(Table, usize)>> {
    for (i, line) in sample.iter().enumerate().filter(|(_, line)| !line.text.trim_start().starts_with(['{', '['])) {
        if line.is_of_session() && line.is_statement() {
            break;
        }
        let heading = line
            .text
            .trim_start()
            .strip_prefix("# ")
            .or(line.text.strip_prefix('#').filter(|rest| rest.starts_with(char::is_alphabetic)))
            .unwrap_or(&line.text);
        // The delimiter that makes the most cells, for a heading may hold another.
        let styles = DELIMITERS.iter().rev().map(|delimiter| Style::Csv(*delimiter));
        let best = styles
            .map(|style| (style, style.cells(heading)))
            .filter(|(_, names)| Columns::names_a_curve(names, choices))
            .max_by_key(|(_, names)| names.len());
        // A list in a script is no header: a header's brackets close within their cells.
        if let Some((style, names)) =
            best.filter(|(_, names)| names.iter().all(|name| name.matches('[').count() == name.matches(']').count()))
        {
            let is_row = |row: &&Sampled| !row.is_comment() || style.cells(&row.text).len() == names.len().max(2);
            let first_row = sample[i + 1..].iter().find(is_row).map(|row| style.cells(&row.text));
            let is_well_cut = |cells: &Vec<Cow<'_, str>>| {
                cells.len() == names.len()
                    && cells
                        .iter()
                        .all(|cell| cell.matches(['(', '[', '{']).count() == cell.matches([')', ']', '}']).count())
                    && !Columns::names_a_curve(cells, choices)
            };
            if !line.is_comment() || (names.len() > 1 && first_row.as_ref().is_some_and(is_well_cut)) {
                let columns = Columns::new(&names, choices, &first_row.unwrap_or_default())?;
                return Ok(Some((Table { style, columns, header: Some(line.text.clone()) }, i + 1)));
            }
        }
        if line.is_statement() {
            break;
        }
    }
    Ok(None)
}

/// The table that the user's numbers, the LMFDB's comment, or the form `disc:cond:[f,h]` gives, and
/// whether its first line is a header.
fn without_known_header(comments: &[Sampled], rows: &[&Sampled], choices: &[Choice]) -> Result<Option<(Table, bool)>> {
    let first = &code_of(&rows[0].text);
    let table = |style: Style, names: &[String], choices: &[Choice]| {
        Ok(Table { style, columns: Columns::new(names, choices, &style.cells(first))?, header: None })
    };
    let numbers = |count: usize| (1..=count).map(|n| n.to_string()).collect::<Vec<_>>();
    if let Some(choice) = choices.iter().find(|choice| choice.role == Role::Curve) {
        let mut styles = DELIMITERS.iter().chain(b":").map(|delimiter| Style::Nested(*delimiter));
        let unknown =
            || cannot_tell(format!("no line at the start of the input has a column {}", quoted(&choice.column)));
        let index = choice.column.parse::<usize>().ok().and_then(|n| n.checked_sub(1)).ok_or_else(unknown)?;
        let style = styles.find(|style| style.cells(first).len() > index.max(1)).ok_or_else(unknown)?;
        let cells = style.cells(first);
        let has_header = !looks_like_curve(&cells[index]);
        let names = if has_header { cells.iter().map(ToString::to_string).collect() } else { numbers(cells.len()) };
        return Ok(Some((
            Table { header: has_header.then(|| rows[0].text.clone()), ..table(style, &names, choices)? },
            has_header,
        )));
    }
    let listed = comments.windows(2).find(|pair| pair[0].text.contains("data list has the form")).and_then(|pair| {
        let names = pair[1].text.split_once('[')?.1.trim_end().strip_suffix(']')?;
        Some(outer_cells(names, b',').into_iter().map(str::to_owned).collect::<Vec<_>>())
    });
    if let Some(names) = listed.filter(|names| names.len() > 1 && outer_cells(first, b'\t').len() == names.len()) {
        return Ok(Some((table(Style::Nested(b'\t'), &names, choices)?, false)));
    }

    let cells = outer_cells(first, b':');
    if cells.len() < 2 || !cells[0].starts_with(|c: char| c.is_ascii_digit() || c == '-') || looks_like_curve(cells[0])
    {
        return Ok(None);
    }
    let is_pair = |cell: &str| {
        cell.strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
            .is_some_and(|inside| outer_cells(inside, b',').len() <= 2)
    };
    let with = |wanted: &dyn Fn(&str) -> bool| (0..cells.len()).filter(|i| wanted(cells[*i])).collect::<Vec<_>>();
    let in_x = with(&|cell| cell.contains('x') && looks_like_curve(cell));
    let candidates = if in_x.is_empty() { with(&|cell| is_pair(cell) && cell.starts_with("[[")) } else { in_x };
    // One number before a curve could be its prime.
    let is_label = cells[0].contains(char::is_alphabetic) || counts_up(rows, b':');
    let ([curve], true) = (&candidates[..], is_label || cells.len() > 2) else {
        return Err(cannot_tell("the lines have cells between colons, and no header"));
    };
    let mut choices = [&[Choice { role: Role::Curve, column: (curve + 1).to_string() }], choices].concat();
    if is_label && choices.iter().all(|choice| choice.role != Role::Id) {
        choices.push(Choice { role: Role::Id, column: "1".into() });
    }
    Ok(Some((table(Style::Nested(b':'), &numbers(cells.len()), &choices)?, false)))
}

/// Whether there are several rows, and their first cells are consecutive numbers.
fn counts_up(rows: &[&Sampled], delimiter: u8) -> bool {
    let index = |row: &&Sampled| row.text.trim_start().split_once(char::from(delimiter))?.0.parse::<u64>().ok();
    rows.len() > 1 && rows.windows(2).all(|pair| index(&pair[0]).is_some_and(|n| index(&pair[1]) == n.checked_add(1)))
}

/// Refuses rows that have columns, where nothing says which is the curve.
fn refuse_unknown_columns(rows: &[&Sampled], has_title: bool) -> Result<()> {
    let (title, rows) = rows.split_at(usize::from(has_title));
    for delimiter in DELIMITERS {
        let cells = |row: &Sampled| {
            outer_cells(code_of(&row.text).trim_end_matches([';', ',']), delimiter)
                .into_iter()
                .map(str::to_owned)
                .collect::<Vec<_>>()
        };
        let first = cells(rows[0]);
        if first.len() < 2 || rows.iter().any(|row| cells(row).len() != first.len()) {
            continue;
        }
        let is_word = |cell: &String| {
            cell.starts_with(char::is_alphabetic) && !looks_like_curve(cell) && !cell.contains(['=', '+', '('])
        };
        let header = title.first().map(|title| cells(title)).filter(|names| names.len() == first.len());
        if let Some(names) = header.or(Some(first.clone()).filter(|names| rows.len() > 1 && names.iter().all(is_word)))
        {
            let names: Vec<_> = names.iter().map(|name| quoted(name)).collect();
            return Err(cannot_tell(format!(
                "none of {} is a usual name for the curve, such as `curve`, `equation` or `f`",
                names.join(", ")
            )));
        }
        let has_index = first[0].parse::<u64>().is_ok() && first.iter().any(|cell| looks_like_curve(cell));
        if has_index
            || (first.iter().any(|cell| looks_like_curve(cell))
                && !rows[0].is_statement()
                && delimiter != b';'
                && (delimiter != b',' || first.len() > 2))
        {
            return Err(cannot_tell(format!("the lines have {} cells each, and no header", first.len())));
        }
    }
    if counts_up(rows, b' ') {
        Err(cannot_tell("each line starts with its number, which could also be a coefficient"))
    } else {
        Ok(())
    }
}
