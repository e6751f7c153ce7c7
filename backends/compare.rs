//! Singular's bases against the native ones. Reduced bases are unique, so they must be equal.

use super::singular::Batch;
use crate::algebra::Gf;
use crate::algebra::multivariate::{Basis, System};

#[derive(Debug, Default)]
pub struct Comparison {
    /// How many systems were compared.
    pub systems: usize,
    /// The first one on which the two differ.
    pub mismatch: Option<Mismatch>,
}

/// A system for which Singular and the native engine give different reduced bases.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mismatch {
    /// What the system asks.
    pub label: String,
    /// The script that Singular ran.
    pub script: String,
    /// Singular's basis, one polynomial a line.
    pub singular: String,
    /// The native basis, likewise.
    pub native: String,
}

impl Comparison {
    /// `bases` are Singular's and the native one.
    pub fn record(&mut self, system: &System<Gf>, batch: &Batch, bases: [&Basis<Gf>; 2]) {
        self.systems += 1;
        if self.mismatch.is_none() && bases[0] != bases[1] {
            let lines =
                |basis: &Basis<Gf>| basis.members().iter().map(|f| batch.print(f, &system.variables) + "\n").collect();
            let [singular, native] = bases.map(lines);
            self.mismatch =
                Some(Mismatch { label: system.label.clone(), script: batch.script.clone(), singular, native });
        }
    }
}
