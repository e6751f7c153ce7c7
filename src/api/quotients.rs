//! The curves that a curve covers by way of its automorphisms.

use super::backend::Backend;
use super::curve::Curve;
use super::field::Field;
use super::polynomial::Polynomial;
use crate::algebra::{Formula, Poly};
use crate::answer::{self, CheckedQuotient};
use crate::error::Result;
use crate::search::Method;
use crate::stop::Limit;

/// For each subgroup H ≠ 1 that Galois maps to itself and whose quotient has positive genus, up to conjugacy by the
/// automorphisms over the curve's field: the curve C/H over that field.
///
/// ```
/// use hyperaut::Solver;
///
/// let quotients = Solver::new().quotients(&"x^6 + 3*x^2 + 2".parse()?)?;
/// let equations: Vec<_> = quotients.list().iter().map(|quotient| quotient.f().to_string()).collect();
/// assert_eq!(equations, ["x^3 + 3*x + 2", "x^4 + 3*x^2 + 2*x"]);
/// assert_eq!(quotients.list()[1].map(), ["x^2", "x*y"]);
/// assert_eq!(quotients.list()[1].y_polynomials().map(|part| part.degree()), [Some(1), None]);
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quotients {
    curve: Curve,
    backend: Backend,
    list: Vec<Quotient>,
    found: answer::Quotients,
    limit: Limit,
}

/// A curve y² + h·y = f of genus 1 or more, with a map onto it that has been checked by substitution.
#[derive(Clone, Debug)]
pub struct Quotient {
    field: Field,
    checked: CheckedQuotient,
}

impl Quotients {
    pub(super) fn new(curve: &Curve, method: Method<'_>, backend: Backend, limit: &Limit) -> Result<Self> {
        let found = answer::Quotients::new(&curve.question(), curve.field().arithmetic(), method)?;
        let list = found
            .list
            .iter()
            .map(|checked| Quotient { field: curve.field().clone(), checked: checked.clone() })
            .collect();
        Ok(Self { curve: curve.clone(), backend, list, found, limit: limit.clone() })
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

impl Quotient {
    /// The order of the subgroup, which is the degree of the map.
    pub fn order(&self) -> u64 {
        self.checked.kind.order()
    }

    /// The name of the subgroup.
    pub fn structure(&self) -> String {
        self.checked.kind.to_string()
    }

    /// The genus of the quotient.
    pub fn genus(&self) -> usize {
        self.checked.cover.genus()
    }

    /// The right-hand side. In genus 1 it has degree 3 or 4, and the quotient need not have a rational point.
    pub fn f(&self) -> Polynomial {
        Polynomial::wrap(&self.field, self.checked.cover.form.poly.clone())
    }

    /// The coefficient of y.
    pub fn h(&self) -> Polynomial {
        Polynomial::wrap(&self.field, Poly::zero())
    }

    /// The images of x and y, as rational functions in `x` and `y` that GP, Sage and Magma read.
    pub fn map(&self) -> [String; 2] {
        self.formulas(self.field.generator_name()).map(|formula| formula.to_string())
    }

    /// The polynomials A and B of the image A/B of x.
    pub fn x_polynomials(&self) -> [Polynomial; 2] {
        self.checked.cover.pencil.each_ref().map(|form| Polynomial::wrap(&self.field, form.poly.clone()))
    }

    /// The polynomials S and U of the image (S·y + U)/B^(g + 1) of y, where g is the genus of the quotient.
    pub fn y_polynomials(&self) -> [Polynomial; 2] {
        [&self.checked.cover.factor.poly, &self.checked.shift].map(|poly| Polynomial::wrap(&self.field, poly.clone()))
    }

    /// With this name for the field's generator.
    pub(crate) fn formulas(&self, generator: &str) -> [Formula; 2] {
        let CheckedQuotient { cover, shift, .. } = &self.checked;
        let parts = [&cover.pencil[0].poly, &cover.pencil[1].poly, &cover.factor.poly, shift];
        let [a, b, factor, shift] = parts.map(|part| part.formula("x", generator, self.field.arithmetic()));
        let y = Formula::sum([factor.times(Formula::symbol("y")), shift]);
        [a.over(b.clone()), y.over(b.pow(cover.genus() + 1))]
    }
}
