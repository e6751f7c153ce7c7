//! Formulas as values. They print as text that GP, Sage, Magma, GAP and Singular all read, or as LaTeX.

use std::fmt::{self, Write};

/// In the text of a page, a number with more digits than this may be broken.
const UNBROKEN_DIGITS: usize = 20;

/// The Greek letters that may name a variable, with their names in LaTeX.
const GREEK: [(&str, &str); 16] = [
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("δ", "delta"),
    ("ε", "epsilon"),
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

/// A sum of terms; the empty sum is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formula(Vec<Term>);

/// ± a product of factors; the empty product is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Term {
    is_negative: bool,
    factors: Vec<Factor>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Factor {
    /// Digits or a name, to a positive power.
    Atom(String, usize),
    /// A formula in brackets, to a positive power.
    Bracket(Formula, usize),
    Quotient(Formula, Formula),
    /// A function's name and its arguments.
    Call(String, Vec<Formula>),
}

impl Formula {
    pub fn zero() -> Self {
        Self::default()
    }

    pub fn one() -> Self {
        Self(vec![Term { is_negative: false, factors: Vec::new() }])
    }

    fn of(factor: Factor) -> Self {
        Self(vec![Term { is_negative: false, factors: vec![factor] }])
    }

    /// An integer, from anything that prints as one.
    pub fn integer(n: impl ToString) -> Self {
        let mut digits = n.to_string();
        let is_negative = digits.starts_with('-');
        digits.drain(..usize::from(is_negative));
        match digits.as_str() {
            "0" => Self::zero(),
            "1" => Self(vec![Term { is_negative, factors: Vec::new() }]),
            _ => Self(vec![Term { is_negative, factors: vec![Factor::Atom(digits, 1)] }]),
        }
    }

    pub fn symbol(name: &str) -> Self {
        Self::of(Factor::Atom(name.to_owned(), 1))
    }

    pub fn call(function: &str, arguments: Vec<Self>) -> Self {
        Self::of(Factor::Call(function.to_owned(), arguments))
    }

    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn polynomial(coefficients: Vec<Self>, variable: &str) -> Self {
        let terms = coefficients.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        Self::sum(terms.map(|(i, c)| c.times(Self::symbol(variable).pow(i))))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(&self.0[..], [Term { is_negative: false, factors }] if factors.is_empty())
    }

    /// The formula as one term, in brackets if it is a sum. It must not be zero.
    fn into_term(mut self) -> Term {
        match self.0.len() {
            1 => self.0.remove(0),
            _ => Term { is_negative: false, factors: vec![Factor::Bracket(self, 1)] },
        }
    }

    #[must_use]
    pub fn times(self, other: Self) -> Self {
        if self.is_zero() || other.is_one() {
            return self;
        } else if other.is_zero() || self.is_one() {
            return other;
        }
        let (mut left, right) = (self.into_term(), other.into_term());
        left.is_negative ^= right.is_negative;
        left.factors.extend(right.factors);
        Self(vec![left])
    }

    #[must_use]
    pub fn pow(mut self, exponent: usize) -> Self {
        if exponent == 0 {
            return Self::one();
        } else if exponent == 1 || self.is_one() {
            return self;
        }
        if let [Term { is_negative: false, factors }] = &mut self.0[..]
            && let [Factor::Atom(_, power)] = &mut factors[..]
        {
            *power *= exponent;
            return self;
        }
        Self::of(Factor::Bracket(self, exponent))
    }

    #[must_use]
    pub fn over(mut self, denominator: Self) -> Self {
        if denominator.is_one() || self.is_zero() {
            return self;
        }
        let is_negative = self.0.len() == 1 && std::mem::take(&mut self.0[0].is_negative);
        Self(vec![Term { is_negative, factors: vec![Factor::Quotient(self, denominator)] }])
    }

    /// Whether it can follow `/` without brackets.
    fn is_one_factor(&self) -> bool {
        matches!(&self.0[..], [Term { is_negative: false, factors }]
            if matches!(factors[..], [Factor::Atom(..) | Factor::Bracket(..) | Factor::Call(..)]))
    }

    /// LaTeX for a display.
    pub fn latex(&self) -> String {
        self.in_notation(Notation::Latex)
    }

    /// LaTeX that can break across lines, inside long numbers too.
    pub fn inline_latex(&self) -> String {
        self.in_notation(Notation::InlineLatex)
    }

    /// With each name replaced by what `new_name` gives for it.
    #[must_use]
    pub fn renamed(mut self, new_name: &dyn Fn(&str) -> Option<String>) -> Self {
        for factor in self.0.iter_mut().flat_map(|term| &mut term.factors) {
            let parts = match factor {
                Factor::Atom(name, _) => {
                    *name = new_name(name).unwrap_or_else(|| std::mem::take(name));
                    Vec::new()
                }
                Factor::Bracket(inner, _) => vec![inner],
                Factor::Quotient(top, bottom) => vec![top, bottom],
                Factor::Call(_, arguments) => arguments.iter_mut().collect(),
            };
            parts.into_iter().for_each(|part| *part = std::mem::take(part).renamed(new_name));
        }
        self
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
            (Self::Atom(digits, exponent), Notation::InlineLatex)
                if digits.len() > UNBROKEN_DIGITS && digits.is_ascii() =>
            {
                let groups: Vec<_> =
                    digits.as_bytes().chunks(UNBROKEN_DIGITS / 2).map(String::from_utf8_lossy).collect();
                out.write_str(&groups.join("\\allowbreak")).and_then(|()| raised(out, *exponent))
            }
            (Self::Atom(text, exponent), Notation::Latex | Notation::InlineLatex) => {
                let (stem, index) = text.split_once('_').unwrap_or((text, ""));
                match greek(stem) {
                    Some((_, spelt)) => write!(out, "\\{spelt}"),
                    None => out.write_str(stem),
                }?;
                if !index.is_empty() {
                    write!(out, "_{{{}}}", index.replace('_', "\\_"))?;
                }
                raised(out, *exponent)
            }
            (Self::Atom(text, exponent), _) => out.write_str(text).and_then(|()| raised(out, *exponent)),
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
                write!(out, "{function}(")?;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_stand_where_they_are_needed() {
        let linear = |c, d| Formula::polynomial(vec![Formula::integer(d), Formula::integer(c)], "x");
        let quotient = linear(-3, 0).over(linear(2, 0));
        assert_eq!(quotient.to_string(), "-3*x/(2*x)");
        let power = linear(1, -1).times(Formula::symbol("y")).over(linear(2, 5).pow(3));
        assert_eq!(power.to_string(), "(x - 1)*y/(2*x + 5)^3");
        assert_eq!(power.latex(), "\\frac{(x - 1) y}{(2 x + 5)^{3}}");
        assert_eq!(["λ", "mu_12", "t"].map(|name| Formula::symbol(name).latex()), ["\\lambda", "\\mu_{12}", "t"]);
        assert_eq!(linear(-1, 0).pow(2).to_string(), "(-x)^2");
    }
}
