//! The layout of an answer for people: sentences, labelled lines and tables, in text, in LaTeX, or for the web page to typeset.

use super::format::Origin;
use super::pen::{Pen, escaped};
use crate::algebra::Formula;
use crate::reading::{Curve, Field};

/// In text, a cell that is longer than this ends its line. In LaTeX, a column with one of twice the length wraps.
const WIDEST_CELL: usize = 50;

#[derive(serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Block {
    Sentence(String),
    Gap,
    /// Labels, each with one line.
    Entries(Vec<[String; 2]>),
    /// Whether the first row is a header, and the rows.
    Table(bool, Vec<Vec<String>>),
}

pub struct Page {
    is_latex: bool,
    /// What names the row of a file. It goes in front of the first line.
    label: Option<String>,
    pub is_in_file: bool,
    pub blocks: Vec<Block>,
}

impl Page {
    pub fn new(is_latex: bool, origin: Origin<'_>) -> Self {
        let label = origin.label().map(|label| if is_latex { escaped(&label) } else { label });
        Self { is_latex, is_in_file: label.is_some(), label, blocks: Vec::new() }
    }

    pub fn pen(&self, field: &Field) -> Pen {
        Pen::new(self.is_latex, field)
    }

    pub fn finish(self) -> String {
        if self.is_latex {
            // Formulas that follow each other are one.
            return String::from_iter(self.blocks.iter().map(Block::latex)).replace("$ = $", " = ").replace("$ $", " ");
        }
        self.blocks.iter().enumerate().map(|(i, block)| block.text(if i == 0 { "" } else { "  " })).collect()
    }

    /// A line of text, or a paragraph.
    pub fn sentence(&mut self, sentence: &str) {
        let label = self.label.take().map(|label| label + ": ").unwrap_or_default();
        self.blocks.push(Block::Sentence(label + sentence));
    }

    /// Parts one section from the next.
    pub fn gap(&mut self) {
        self.blocks.push(Block::Gap);
    }

    /// Starts a new list of entries. In LaTeX a list cannot break across pages.
    pub fn start_entries(&mut self) {
        self.blocks.push(Block::Entries(Vec::new()));
    }

    /// The equation, its field and its genus, and then `rest`.
    pub fn heading(&mut self, curve: &Curve, rest: &str) -> Pen {
        let pen = self.pen(curve.field());
        self.sentence(&format!(
            "{} over {}, genus {}{rest}",
            pen.curve(curve),
            pen.field(curve.field()),
            curve.genus()
        ));
        self.change_of_variables(curve);
        pen
    }

    /// Where the equation comes from, if a change of variables gave it.
    pub fn change_of_variables(&mut self, curve: &Curve) {
        if let Some(sentence) = change_of_variables(curve, &self.pen(curve.field())) {
            self.sentence(&format!("  {sentence}"));
        }
    }

    /// A label and its lines, in two columns. A label that starts with two spaces belongs to the one above it.
    pub fn entry(&mut self, label: &str, lines: impl IntoIterator<Item = String>) {
        let labels = std::iter::once(label).chain(std::iter::repeat(""));
        let entries = labels.zip(lines).map(|(label, line)| [label.to_owned(), line]);
        match self.blocks.last_mut() {
            Some(Block::Entries(open)) => open.extend(entries),
            _ => self.blocks.push(Block::Entries(entries.collect())),
        }
    }

    /// A column that is the same in every row is said once, below the table. Without titles there is no header.
    pub fn table(&mut self, titles: &[&str], rows: &[Vec<String>]) {
        let Some(first) = rows.first() else { return };
        let is_constant =
            |i: &usize| !titles.is_empty() && rows.len() > 1 && rows.iter().all(|row| row[*i] == first[*i]);
        let (constant, shown): (Vec<_>, Vec<_>) = (0..first.len()).partition(is_constant);
        let header = (!titles.is_empty()).then(|| Vec::from_iter(shown.iter().map(|i| titles[*i].to_owned())));
        let body = rows.iter().map(|row| Vec::from_iter(shown.iter().map(|i| row[*i].clone())));
        let indent = if self.blocks.is_empty() { "" } else { "  " };
        self.blocks.push(Block::Table(header.is_some(), header.into_iter().chain(body).collect()));
        if !constant.is_empty() {
            let said = Vec::from_iter(constant.into_iter().map(|i| format!("{} {}", titles[i], first[i])));
            self.sentence(&format!("{indent}in every row: {}", said.join("; ")));
        }
    }
}

/// A sentence on the model, if the curve was read from another equation.
pub fn change_of_variables(curve: &Curve, pen: &Pen) -> Option<String> {
    let [own, given] =
        [["x", "y"].map(Formula::symbol), curve.change()?.clone()].map(|pair| pen.list(['(', ')'], pair));
    Some(pen.abridged(format!(
        "the answer is for the model {}, whose {own} is {given} in the given equation",
        pen.curve(curve)
    )))
}

impl Block {
    fn text(&self, indent: &str) -> String {
        match self {
            Self::Sentence(sentence) => format!("{sentence}\n"),
            Self::Gap => "\n".into(),
            Self::Entries(entries) => entries.iter().map(|[label, line]| format!("  {label:<14} {line}\n")).collect(),
            Self::Table(_, rows) => aligned(rows, indent),
        }
    }

    fn latex(&self) -> String {
        let entry = |[label, line]: &[String; 2]| {
            format!("{} & \\raggedright {line} \\tabularnewline[2pt]\n", label.replace("  ", "\\quad "))
        };
        match self {
            Self::Sentence(sentence) => format!("\\noindent {}\n\n", sentence.trim_start()),
            Self::Gap => "\\medskip\n".into(),
            Self::Entries(entries) if entries.is_empty() => String::new(),
            Self::Entries(entries) => environment("p{0.2\\linewidth} p{0.72\\linewidth}", entries.iter().map(entry)),
            Self::Table(has_header, rows) => tabular(rows, *has_header),
        }
    }
}

fn environment(columns: &str, lines: impl Iterator<Item = String>) -> String {
    format!("\\noindent\\begin{{tabular}}{{{columns}}}\n{}\\end{{tabular}}\n\n", String::from_iter(lines))
}

fn aligned(rows: &[Vec<String>], indent: &str) -> String {
    let width =
        |i: usize| rows.iter().map(|row| row[i].chars().count()).filter(|own| *own <= WIDEST_CELL).max().unwrap_or(0);
    let is_numeric = |i: usize| rows[1..].iter().all(|row| row[i].bytes().all(|c| c.is_ascii_digit()));
    let columns = Vec::from_iter((0..rows[0].len()).map(|i| (width(i), is_numeric(i))));
    let line = |row: &Vec<String>| {
        let (mut line, mut end) = (indent.to_owned(), indent.len());
        for (cell, (width, is_numeric)) in row.iter().zip(&columns) {
            end += width + 2;
            line += &match is_numeric {
                _ if cell.chars().count() > *width => format!("{cell}\n{:end$}", ""),
                true => format!("{cell:>width$}  "),
                false => format!("{cell:<width$}  "),
            };
        }
        line.trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

fn tabular(rows: &[Vec<String>], has_header: bool) -> String {
    let wraps = Vec::from_iter((0..rows[0].len()).map(|i| rows.iter().any(|row| row[i].len() > 2 * WIDEST_CELL)));
    let share = (0.8 - 0.1 * wraps.len() as f64) / wraps.iter().filter(|wraps| **wraps).count() as f64;
    let columns = wraps.iter().map(|wraps| if *wraps { format!("p{{{share:.2}\\linewidth}}") } else { "l".into() });
    let line = |(i, row): (usize, &Vec<String>)| {
        let cells =
            row.iter().zip(&wraps).map(|(cell, wraps)| [if *wraps { "\\raggedright " } else { "" }, cell].concat());
        Vec::from_iter(cells).join(" & ")
            + if has_header && i == 0 { " \\tabularnewline \\hline\n" } else { " \\tabularnewline[2pt]\n" }
    };
    environment(&Vec::from_iter(columns).join(" "), rows.iter().enumerate().map(line))
}
