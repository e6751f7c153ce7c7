//! In the place of `subprocess`, for a build without the feature `singular`. No Singular is ever found there.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::error::{Error, Result};

pub struct Pool {
    pub program: PathBuf,
}

impl Pool {
    pub fn find(_named: Option<&Path>) -> Result<Self> {
        Err(Error::backend(
            "this build of hyperaut, such as the page's, cannot run Singular: it lacks the Cargo feature `singular`",
        ))
    }

    pub fn run(&self, _script: &str, _limit: Duration, _accept: &mut dyn FnMut(&str) -> Result<()>) -> Result<()> {
        unreachable!("none is found")
    }
}

/// There is no process to stop.
pub fn stop_all() {}
