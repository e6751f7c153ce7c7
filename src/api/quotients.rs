//! The curves that a curve covers by way of its automorphisms.

use super::backend::Backend;
use super::curve::Curve;
use super::quotient::Quotient;
use crate::answer;
use crate::error::Result;
use crate::stop::Limit;

/// Quotients C/H of one curve: over its field, over the closure, or by given maps.
///
/// ```
/// use hyperaut::Solver;
///
/// let quotients = Solver::new().quotients(&"x^6 + 3*x^2 + 2".parse()?)?;
/// let equations: Vec<_> = quotients.list().iter().map(|quotient| quotient.equation()).collect();
/// assert_eq!(equations, ["y^2 = x^3 + 3*x + 2", "y^2 = x^3 - 3*x + 6"]);
/// assert_eq!(quotients.list()[0].map(), ["x^2", "y"]);
/// assert_eq!(quotients.list()[0].generators()[0].to_string(), "(x, y) -> (-x, y)");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quotients {
    curve: Curve,
    backend: Backend,
    is_geometric: bool,
    list: Vec<Quotient>,
    found: answer::Quotients,
    limit: Limit,
}

impl Quotients {
    pub(super) fn new(
        curve: &Curve,
        found: answer::Quotients,
        is_geometric: bool,
        backend: Backend,
        limit: &Limit,
    ) -> Self {
        let list = found.list.iter().map(|checked| Quotient::wrap(curve.field(), checked.clone())).collect();
        Self { curve: curve.clone(), backend, is_geometric, list, found, limit: limit.clone() }
    }

    /// Whether they are those over the closure.
    pub fn is_geometric(&self) -> bool {
        self.is_geometric
    }

    /// The curve that covers them all.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The backend that found the group; never [`Backend::Auto`].
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// By increasing order of the subgroup, and then by decreasing genus.
    pub fn list(&self) -> &[Quotient] {
        &self.list
    }

    /// The pairs [i, j] of places in the list for which a conjugate of subgroup i lies in subgroup j, with none of the
    /// list between them. Quotient i then covers quotient j. The solver's [`Limit`] applies to this call too.
    ///
    /// # Errors
    ///
    /// If the limit stops the work.
    pub fn covers(&self) -> Result<Vec<[usize; 2]>> {
        self.limit.run(|| Ok(self.found.covers()))
    }
}
