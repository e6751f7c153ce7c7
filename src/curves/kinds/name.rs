//! The name of a group, as a value that prints as text or as LaTeX.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Name {
    /// A family and an index, as in `C6` or `Dic3`.
    Indexed(&'static str, usize),
    /// A group of 2 × 2 matrices and the size of its field, as in `SL2(5)`.
    Linear(&'static str, usize),
    Power(Box<Name>, u32),
    /// The extraspecial group of order 2^(1 + 2·planes), as in `E32-`.
    Extraspecial {
        planes: u32,
        is_minus: bool,
    },
    /// A normal subgroup and the quotient by it.
    Extension(Box<[Name; 2]>, Join),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    Direct,
    Split,
    NonSplit,
    /// The two parts commute, and share the hyperelliptic involution.
    Central,
}

impl Name {
    pub fn cyclic(n: usize) -> Self {
        Self::Indexed("C", n)
    }

    pub fn pow(self, exponent: u32) -> Self {
        if exponent == 1 { self } else { Self::Power(Box::new(self), exponent) }
    }

    pub fn times(self, other: Self) -> Self {
        Self::Extension(Box::new([self, other]), Join::Direct)
    }

    pub fn split_by(self, complement: Self) -> Self {
        Self::Extension(Box::new([self, complement]), Join::Split)
    }

    pub fn extended_by(self, quotient: Self) -> Self {
        Self::Extension(Box::new([self, quotient]), Join::NonSplit)
    }

    pub fn central_product(self, other: Self) -> Self {
        Self::Extension(Box::new([self, other]), Join::Central)
    }

    /// `print` of it, in brackets if it is itself an extension.
    fn as_part(&self, print: fn(&Self) -> String) -> String {
        if matches!(self, Self::Extension(..)) { format!("({})", print(self)) } else { print(self) }
    }

    pub fn latex(&self) -> String {
        match self {
            Self::Indexed(family, n) if family.len() == 1 => format!("{family}_{{{n}}}"),
            Self::Indexed(family, n) => format!("\\mathrm{{{family}}}_{{{n}}}"),
            Self::Linear(family, r) => format!("\\mathrm{{{family}}}_{{2}}({r})"),
            Self::Extraspecial { planes, is_minus } => {
                format!("2^{{1+{}}}_{}", 2 * planes, if *is_minus { '-' } else { '+' })
            }
            Self::Power(base, exponent) => format!("{}^{{{exponent}}}", base.latex()),
            Self::Extension(parts, join) => {
                let sign = match join {
                    Join::Direct => " \\times ",
                    Join::Split => " \\rtimes ",
                    Join::NonSplit => ".",
                    Join::Central => " \\circ ",
                };
                parts.each_ref().map(|part| part.as_part(Self::latex)).join(sign)
            }
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Indexed(family, n) => write!(f, "{family}{n}"),
            Self::Linear(family, r) => write!(f, "{family}2({r})"),
            Self::Extraspecial { planes, is_minus } => {
                write!(f, "E{}{}", 2u64 << (2 * planes), if *is_minus { '-' } else { '+' })
            }
            Self::Power(base, exponent) => write!(f, "{base}^{exponent}"),
            Self::Extension(parts, join) => {
                let sign = match join {
                    Join::Direct => "x",
                    Join::Split => ":",
                    Join::NonSplit => ".",
                    Join::Central => "o",
                };
                f.write_str(&parts.each_ref().map(|part| part.as_part(Self::to_string)).join(sign))
            }
        }
    }
}
