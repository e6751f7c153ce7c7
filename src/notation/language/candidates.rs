//! The languages that a text may be in, and what they agree on.

use super::gap::GAP;
use super::gp::GP;
use super::magma::MAGMA;
use super::oscar::OSCAR;
use super::print::PRINT;
use super::sage::SAGE;
use super::table::{Function, Operation, Precedence, Table};

const TABLES: [&Table; 6] = [&PRINT, &SAGE, &MAGMA, &GP, &OSCAR, &GAP];

/// One language; or several, where the marks of a text do not tell them apart. A token then has a meaning
/// only if they all give it the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language(u8);

impl Default for Language {
    fn default() -> Self {
        Self::PRINT
    }
}

impl Language {
    pub const PRINT: Self = Self(1);
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << TABLES.len()) - 1);
    pub const PROGRAMS: Self = Self(Self::ALL.0 & !Self::PRINT.0);

    /// The languages among these whose table passes a test.
    pub fn with(self, test: impl Fn(&Table) -> bool) -> Self {
        Self((0..TABLES.len()).filter(|i| self.0 >> i & 1 == 1 && test(TABLES[*i])).map(|i| 1 << i).sum())
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn is_program(self) -> bool {
        self.and(Self::PRINT) == Self::NONE
    }

    pub fn tables(self) -> impl Iterator<Item = &'static Table> + Clone {
        TABLES.into_iter().enumerate().filter(move |(i, _)| self.0 >> i & 1 == 1).map(|(_, table)| table)
    }

    pub fn any(self, test: impl Fn(&Table) -> bool) -> bool {
        self.tables().any(test)
    }

    pub fn all(self, test: impl Fn(&Table) -> bool) -> bool {
        self.tables().all(test)
    }

    /// An entry, if every table has the same.
    pub fn agreed<T: PartialEq>(self, entry: impl Fn(&'static Table) -> T) -> Option<T> {
        let mut entries = self.tables().map(entry);
        entries.next().filter(|first| entries.all(|other| other == *first))
    }

    pub fn operator(self, spelling: &str) -> Option<(Precedence, Operation)> {
        self.agreed(|table| table.operator(spelling)).flatten()
    }

    /// The languages that give a function its meaning: those of these that have it, or else all that do.
    pub fn having_function(self, name: &str) -> Self {
        let has_it = |table: &Table| table.function(name).is_some();
        Some(self.with(has_it)).filter(|own| *own != Self::NONE).unwrap_or_else(|| Self::ALL.with(has_it))
    }

    /// `Sage`, or `Sage or Magma`.
    pub fn name(self) -> String {
        self.tables().map(|table| table.name).collect::<Vec<_>>().join(" or ")
    }

    /// Why a token has no meaning in this language.
    pub fn why_not(self, token: &str) -> String {
        if self.is_program() && self.tables().count() == 1 {
            format!("`{token}` is not read in {}", self.name())
        } else {
            format!("the languages differ on `{token}`, and the text does not show which it is written in")
        }
    }
}

impl Table {
    pub fn operator(&self, spelling: &str) -> Option<(Precedence, Operation)> {
        self.operators
            .iter()
            .find(|(own, ..)| *own == spelling)
            .map(|(_, precedence, operation)| (*precedence, *operation))
    }

    pub fn function(&self, name: &str) -> Option<Function> {
        self.functions.iter().find(|(own, _)| *own == name).map(|(_, function)| *function)
    }
}
