//! The backend of a row in a stream or a list.

use super::backend::Backend;
use super::solver::Solver;

/// So many rows of a stream or a list are treated as single curves are. A Gröbner basis costs a hundred times the direct method.
const LEADING_ROWS: u64 = 100;

/// The solvers for the rows of a stream or a list.
pub struct RowSolvers {
    leading: Solver,
    later: Solver,
}

impl RowSolvers {
    /// A named backend answers every row.
    pub fn new(solver: &Solver) -> Self {
        let later = if solver.backend == Backend::Auto { Backend::Direct } else { solver.backend };
        Self { leading: solver.clone(), later: solver.clone().backend(later) }
    }

    /// Rows are counted from 1.
    pub fn for_row(&self, number: u64) -> &Solver {
        if number <= LEADING_ROWS { &self.leading } else { &self.later }
    }
}
