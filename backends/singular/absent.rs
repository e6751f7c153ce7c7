//! A build without the feature `singular`, in which no Singular is ever found.

use std::path::Path;
use std::time::Duration;

use dashu_int::IBig;

use super::render::Batch;
use crate::algebra::Gf;
use crate::algebra::multivariate::Basis;
use crate::error::{Error, Result};

#[derive(Clone, Debug)]
pub enum Singular {}

impl Singular {
    pub fn find(_named: Option<&Path>) -> Result<Self> {
        Err(Error::backend("this build of hyperaut cannot run Singular: it lacks the Cargo feature `singular`"))
    }

    pub fn path(&self) -> &Path {
        match *self {}
    }

    pub fn version(&self, _limit: Duration) -> Result<String> {
        match *self {}
    }

    pub fn count(&self, _script: &str, _systems: usize, _has_minpoly: bool, _limit: Duration) -> Result<Vec<usize>> {
        match *self {}
    }

    pub fn eliminants(&self, _script: &str, _systems: usize, _limit: Duration) -> Result<Vec<Vec<IBig>>> {
        match *self {}
    }

    pub fn solve(&self, _batch: &Batch, _limit: Duration) -> Result<Vec<(Basis<Gf>, Duration)>> {
        match *self {}
    }
}

/// There is no process to stop.
pub fn stop_all() {}
