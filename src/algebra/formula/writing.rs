//! A formula in plain text and in LaTeX.

use std::fmt::{self, Write};

use super::tree::{Factor, Formula, Term, is_number};

/// In the text of a page, a number with more digits than this may be broken.
const UNBROKEN_DIGITS: usize = 20;

/// The Greek letters that may name a variable, with their names in LaTeX.
const GREEK: [(&str, &str); 17] = [
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("δ", "delta"),
    ("ε", "epsilon"),
    ("ζ", "zeta"),
    ("η", "eta"),
    ("θ", "theta"),
    ("κ", "kappa"),
    ("λ", "lambda"),
    ("μ", "mu"),
    ("ν", "nu"),
    ("ξ", "xi"),
    ("ρ", "rho"),
    ("σ", "sigma"),
    ("τ", "tau"),
    ("ω", "omega"),
];

/// The letter and its name, from either.
pub fn greek(name: &str) -> Option<(&'static str, &'static str)> {
    GREEK.into_iter().find(|(letter, spelt)| [*letter, *spelt].contains(&name))
}

/// `zeta5` and `zeta_5` are ζ₅. A character that LaTeX lacks is spelt as `U+…`.
fn name_in_latex(name: &str) -> String {
    let (stem, index) = name.split_at(name.find(|c: char| c == '_' || c.is_ascii_digit()).unwrap_or(name.len()));
    let spelt = |text: &str| -> String {
        let of_character = |c: char| match c {
            '_' => "\\_".into(),
            _ if c.is_ascii_alphanumeric() => c.to_string(),
            _ => format!("U{{+}}{:04X}", u32::from(c)),
        };
        text.chars().map(of_character).collect()
    };
    let stem = match greek(stem) {
        Some((_, letter)) => format!("\\{letter}"),
        None if stem.len() == 1 => spelt(stem),
        None => format!("\\mathrm{{{}}}", spelt(stem)),
    };
    if index.is_empty() { stem } else { format!("{stem}_{{{}}}", spelt(index.trim_start_matches('_'))) }
}

impl Formula {
    /// Whether it can follow `/` without brackets.
    fn is_one_factor(&self) -> bool {
        matches!(&self.0[..], [Term { is_negative: false, factors }]
            if matches!(factors[..], [Factor::Atom(..) | Factor::Bracket(..) | Factor::Call(..) | Factor::Radical(_, 2)]))
    }

    /// LaTeX for a display.
    pub fn latex(&self) -> String {
        self.in_notation(Notation::Latex)
    }

    /// LaTeX that can break across lines, inside long numbers too.
    pub fn inline_latex(&self) -> String {
        self.in_notation(Notation::InlineLatex)
    }

    fn in_notation(&self, notation: Notation) -> String {
        let mut text = String::new();
        self.write(&mut text, notation).expect("a string takes any text");
        text
    }

    fn write(&self, out: &mut dyn Write, notation: Notation) -> fmt::Result {
        if self.is_zero() {
            return out.write_str("0");
        }
        for (i, term) in self.0.iter().enumerate() {
            out.write_str(match (i, term.is_negative) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            if term.factors.is_empty() {
                out.write_str("1")?;
            }
            for (j, factor) in term.factors.iter().enumerate() {
                if j > 0 {
                    out.write_str(if notation == Notation::Plain { "*" } else { " " })?;
                }
                factor.write(out, notation)?;
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Notation {
    Plain,
    Latex,
    InlineLatex,
}

impl Factor {
    fn write(&self, out: &mut dyn Write, notation: Notation) -> fmt::Result {
        let bracketed = |out: &mut dyn Write, inner: &Formula| {
            out.write_str("(")?;
            inner.write(out, notation)?;
            out.write_str(")")
        };
        let raised = |out: &mut dyn Write, exponent: usize| match (exponent, notation) {
            (1, _) => Ok(()),
            (_, Notation::Plain) => write!(out, "^{exponent}"),
            _ => write!(out, "^{{{exponent}}}"),
        };
        match (self, notation) {
            (Self::Atom(text, exponent), _) => {
                match notation {
                    Notation::Plain => out.write_str(text),
                    _ if !is_number(text) => out.write_str(&name_in_latex(text)),
                    Notation::InlineLatex if text.len() > UNBROKEN_DIGITS => {
                        let groups = text.as_bytes().chunks(UNBROKEN_DIGITS / 2).map(String::from_utf8_lossy);
                        out.write_str(&Vec::from_iter(groups).join("\\allowbreak"))
                    }
                    _ => out.write_str(text),
                }?;
                raised(out, *exponent)
            }
            (Self::Radical(inner, 2), Notation::Plain) => write!(out, "sqrt({inner})"),
            (Self::Radical(inner, n), Notation::Plain) if inner.is_one_factor() && !inner.to_string().contains('^') => {
                write!(out, "{inner}^(1/{n})")
            }
            (Self::Radical(inner, n), Notation::Plain) => write!(out, "({inner})^(1/{n})"),
            (Self::Radical(inner, 2), _) => write!(out, "\\sqrt{{{}}}", inner.latex()),
            (Self::Radical(inner, n), _) => write!(out, "\\sqrt[{n}]{{{}}}", inner.latex()),
            (Self::Bracket(inner, exponent), _) => bracketed(out, inner).and_then(|()| raised(out, *exponent)),
            (Self::Quotient(top, bottom), Notation::Latex) => {
                write!(out, "\\frac{{{}}}{{{}}}", top.latex(), bottom.latex())
            }
            (Self::Quotient(top, bottom), _) => {
                if top.0.len() > 1 { bracketed(out, top) } else { top.write(out, notation) }?;
                out.write_str("/")?;
                if bottom.is_one_factor() { bottom.write(out, notation) } else { bracketed(out, bottom) }
            }
            (Self::Call(function, arguments), _) => {
                Self::Atom(function.clone(), 1).write(out, notation)?;
                out.write_str("(")?;
                for (i, argument) in arguments.iter().enumerate() {
                    out.write_str(if i > 0 { ", " } else { "" })?;
                    argument.write(out, notation)?;
                }
                out.write_str(")")
            }
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(out, Notation::Plain)
    }
}
