//! One point of an ideal of dimension zero.
//!
//! In dimension zero every point of an elimination ideal extends by one more coordinate, so a
//! lexicographic basis is solved from its last variable up (Cox, Little and O'Shea, *Ideals,
//! Varieties, and Algorithms*, chapter 3, section 1).

use super::fglm::Quotient;
use super::ideal::{Basis, Groebner, System};
use super::polynomial::MPoly;
use crate::algebra::Ring;
use crate::algebra::finite::{Gf, GfElem};
use crate::algebra::poly::Poly;
use crate::error::{Error, Result};

/// A change of order is cubic in the number of points. Past this many, fixing one variable and
/// solving again is quicker.
const FEW_POINTS: usize = 64;

/// A solution of a system with this basis, in `k` once that has grown to hold it.
///
/// The basis is not trusted: the point is put into the system's own equations.
pub fn find_point(
    system: &System<Gf>,
    basis: &Basis<Gf>,
    k: &mut Gf,
    solver: &dyn Groebner<Gf>,
) -> Result<Vec<GfElem>> {
    let point = point_of_basis(basis, &system.variables, k, solver, system.variables.len())?;
    if system.equations.iter().all(|f| k.is_zero(&f.evaluate(&point, k))) {
        Ok(point)
    } else {
        Err(Error::refuted(format!("a point of its basis does not solve the system for {}", system.label)))
    }
}

/// `free` variables have not been fixed yet.
fn point_of_basis(
    basis: &Basis<Gf>,
    variables: &[String],
    k: &mut Gf,
    solver: &dyn Groebner<Gf>,
    free: usize,
) -> Result<Vec<GfElem>> {
    let mut quotient = Quotient::new(basis, variables.len()).filter(|_| basis.is_solvable()).ok_or_else(no_point)?;
    if quotient.dimension() <= FEW_POINTS {
        return solve_triangular(quotient.lexicographic(k), variables.len(), k);
    }
    let mut eliminants = (0..variables.len()).rev().map(|i| (i, quotient.eliminant(i, k)));
    let unsettled = eliminants.find(|(_, eliminant)| eliminant.degree() > 1).filter(|_| free > 0);
    let (variable, eliminant) = unsettled.ok_or_else(no_point)?;
    let equations = basis.with_values([(variable, k.adjoin_root(&eliminant)?)], k);
    let label = format!("a solution with {} fixed", variables[variable]);
    let smaller = solver.bases(&[System { label, variables: variables.to_vec(), equations }], k)?;
    point_of_basis(&smaller[0], variables, k, solver, free - 1)
}

fn no_point() -> Error {
    Error::refuted("a Gröbner basis does not describe a finite, non-empty set")
}

fn solve_triangular(mut members: Vec<MPoly<Gf>>, variables: usize, k: &mut Gf) -> Result<Vec<GfElem>> {
    let mut point = Vec::new();
    for unknown in (0..variables).rev() {
        let conditions = members.iter().filter_map(|f| f.as_univariate(unknown, k));
        let condition = conditions.fold(Poly::zero(), |common, f| common.gcd(&f, k));
        if condition.degree() == 0 {
            return Err(no_point());
        }
        let value = k.adjoin_root(&condition)?;
        members = members.iter().map(|f| f.specialised(unknown, &value, k)).collect();
        point.push(value);
    }
    point.reverse();
    Ok(point)
}
