//! A group of order divisible by p, in odd characteristic. Every answer is found over the given field.

use super::subline::SubfieldLine;
use super::translations::Translations;
use crate::algebra::Gf;
use crate::curve::Mobius;
use crate::error::Result;
use crate::kinds::Kind;

pub enum Wild {
    SubfieldLine(SubfieldLine),
    Translations(Translations),
}

impl Wild {
    /// The reduced group over the closure.
    pub fn kind(&self) -> Kind {
        match self {
            Self::SubfieldLine(line) => line.kind(),
            Self::Translations(group) => group.kind(),
        }
    }

    /// Generators of the group of the rational matrices, and its order. The maps above them may need a square root.
    pub fn rational_matrices(&self) -> Result<(Vec<Mobius<Gf>>, u64)> {
        match self {
            Self::SubfieldLine(line) => line.rational_matrices(),
            Self::Translations(group) => group.rational_matrices(),
        }
    }

    /// Whether Frobenius normalises a subgroup of odd order whose quotient has positive genus. It may say no if
    /// the rational group has one.
    pub fn has_stable_odd_splitting(&self) -> bool {
        match self {
            Self::SubfieldLine(line) => line.has_stable_odd_splitting(),
            Self::Translations(group) => group.has_stable_odd_splitting(),
        }
    }

    /// The degree of the field of definition over the given field.
    pub fn definition_degree(&self) -> usize {
        match self {
            Self::SubfieldLine(line) => line.definition_degree(),
            Self::Translations(group) => group.definition_degree(),
        }
    }

    /// Rational matrices to the target, with each square class of the multiplier that occurs. That class is a character of
    /// the rational group, so one matrix and its products with the generators will do.
    pub fn matrices_towards(&self, target: &Self, k: &Gf) -> Result<Vec<Mobius<Gf>>> {
        let first = match (self, target) {
            (Self::SubfieldLine(own), Self::SubfieldLine(theirs)) => own.matrix_towards(theirs),
            (Self::Translations(own), Self::Translations(theirs)) => own.matrix_towards(theirs),
            _ => None,
        };
        let Some(first) = first else { return Ok(Vec::new()) };
        let generators = std::iter::once(Mobius::identity(k)).chain(self.rational_matrices()?.0);
        Ok(generators.map(|g| first.compose(&g, k).normalised(k)).collect())
    }
}
