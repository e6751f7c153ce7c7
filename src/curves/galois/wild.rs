//! A group of order divisible by p, in odd characteristic. Every answer is found over the given field.

use super::subline::SubfieldLine;
use super::translations::Translations;
use crate::algebra::Gf;
use crate::curves::curve::Mobius;
use crate::curves::kinds::Kind;
use crate::error::Result;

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

    /// One rational matrix to the target, if there is any.
    pub fn matrix_towards(&self, target: &Self) -> Option<Mobius<Gf>> {
        match (self, target) {
            (Self::SubfieldLine(own), Self::SubfieldLine(theirs)) => own.matrix_towards(theirs),
            (Self::Translations(own), Self::Translations(theirs)) => own.matrix_towards(theirs),
            _ => None,
        }
    }

    /// Rational matrices on which no character of order 2 of their group is trivial.
    pub fn generators_modulo_squares(&self) -> Result<Vec<Mobius<Gf>>> {
        match self {
            Self::SubfieldLine(line) if line.has_all_of_its_subfield() => Ok(vec![line.outside_the_special_group()]),
            _ => Ok(self.rational_matrices()?.0),
        }
    }
}
