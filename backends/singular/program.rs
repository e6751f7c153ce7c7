//! The program Singular: finding it, and putting a script to it.

use std::path::Path;
use std::time::Duration;

use dashu_int::IBig;

use super::parse::{Candidates, Output, parse_candidates, parse_counts, parse_eliminants, parse_output};
use super::render::Batch;
use super::subprocess::Pool;
use crate::algebra::multivariate::Basis;
use crate::algebra::{AnyField, Gf};
use crate::error::Result;

pub struct Singular {
    pool: Pool,
}

impl Singular {
    /// The named program, or else `Singular` on the search path.
    pub fn find(named: Option<&Path>) -> Result<Self> {
        Pool::find(named).map(|pool| Self { pool })
    }

    pub fn path(&self) -> &Path {
        &self.pool.program
    }

    /// The version, as the program's greeting gives it.
    pub fn version(&self, limit: Duration) -> Result<String> {
        self.converse(&Batch::new("A greeting alone", &[], &Gf::prime(&3u8.into()))?, limit)
            .map(|output| output.version)
    }

    /// The basis of each system, with the time that it took.
    pub fn solve(&self, batch: &Batch, limit: Duration) -> Result<Vec<(Basis<Gf>, Duration)>> {
        self.converse(batch, limit).map(|output| output.bases)
    }

    /// The number of solutions of each of the systems of a script in characteristic 0.
    pub fn count(&self, script: &str, systems: usize, has_minpoly: bool, limit: Duration) -> Result<Vec<usize>> {
        self.run(script, limit, &|text| parse_counts(text, systems, has_minpoly))
    }

    /// The coefficients of the polynomial that an [`eliminating_script`](super::eliminating_script) prints for each system.
    pub fn eliminants(&self, script: &str, systems: usize, limit: Duration) -> Result<Vec<Vec<IBig>>> {
        self.run(script, limit, &|text| parse_eliminants(text, systems))
    }

    /// The primes that a [`decomposing_script`](super::decomposing_script) prints in this time.
    pub fn decompose(&self, script: &str, parameters: &[String], k: &AnyField, limit: Duration) -> Result<Candidates> {
        self.run(script, limit, &|text| parse_candidates(text, parameters, k))
    }

    fn converse(&self, batch: &Batch, limit: Duration) -> Result<Output> {
        self.run(&batch.script, limit, &|text| parse_output(text, batch))
    }

    fn run<T>(&self, script: &str, limit: Duration, parse: &dyn Fn(&str) -> Result<T>) -> Result<T> {
        let mut output = None;
        let outcome = self.pool.run(script, limit, &mut |text| parse(text).map(|parsed| output = Some(parsed)));
        outcome.map_err(|fault| fault.about(&format!("Singular ({})", self.path().display())))?;
        Ok(output.expect("the output was accepted"))
    }
}
