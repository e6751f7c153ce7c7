//! Where a system over a finite field has more solutions than in general, from its Gröbner basis.
//!
//! # Algorithm
//!
//! The parameter t is one more unknown. If the solutions are then finitely many, their values of t are the answer. Otherwise the
//! basis is completed to one over K(t). At a value where nothing vanishes that this has divided by, all its steps stay valid, so
//! the solutions there are the limits of the general ones.

use super::form::in_t;
use crate::algebra::multivariate::{Basis, Groebner, MPoly, Monomial, Quotient, System};
use crate::algebra::{AnyField, Gf, GfElem, Poly, RationalFunctions};
use crate::backends::native::reduced_basis;
use crate::error::Result;

/// The parameter is the variable with this number, and the last.
fn divisors_over_functions(basis: &Basis<Gf>, parameter: usize, k: &AnyField) -> Vec<Poly<AnyField>> {
    let l = &RationalFunctions::new(k, &["t"]);
    let term = |(monomial, c): &(Monomial, GfElem)| {
        let power = monomial.exponent(parameter);
        (
            monomial.over(Monomial::power(parameter, power)),
            MPoly::term(Monomial::power(0, power), c.clone().into(), k).into(),
        )
    };
    reduced_basis(
        &Vec::from_iter(basis.members().iter().map(|f| MPoly::from_terms(f.terms().iter().map(term).collect(), l))),
        l,
    );
    l.divisors().iter().map(|f| in_t(f, k)).collect()
}

/// Polynomials in t, of which one vanishes wherever a system has a new solution.
pub fn candidates_by_bases(
    systems: &[System<AnyField>],
    engine: &dyn Groebner<Gf>,
    finite: &Gf,
) -> Result<Vec<Poly<AnyField>>> {
    let over_finite = |system: &System<AnyField>| system.map(|c| c.finite().clone());
    let (k, mut candidates) = (&AnyField::Finite(finite.clone()), Vec::new());
    for (system, basis) in systems.iter().zip(engine.bases(&Vec::from_iter(systems.iter().map(over_finite)), finite)?) {
        let parameter = system.variables.len() - 1;
        match basis.is_solvable().then(|| Quotient::new(&basis, parameter + 1)) {
            None => {}
            Some(Some(mut quotient)) => {
                candidates.push(quotient.eliminant(parameter, finite).map(k, |c| c.clone().into()))
            }
            Some(None) => candidates.extend(divisors_over_functions(&basis, parameter, k)),
        }
    }
    Ok(candidates)
}
