//! The paper's test of whether a function field has a given equation.
//!
//! Every change of variable is t or u + 1/t after an affine one. Over the closure the test is
//! whether the ideal is proper; the maps over the field are among the coset of any one solution.

use super::systems::{Chart, Substitution};
use crate::Result;
use crate::algebra::multivariate::{Groebner, find_point};
use crate::algebra::{Ext, Field, FiniteField, Tower};
use crate::curve::{Form, Mobius};

/// An M over the closure with target∘M proportional to source. `k` is a field of `tower`.
pub fn find_isomorphism<K: FiniteField>(
    source: &Form<K>,
    target: &Form<K>,
    k: &K,
    tower: &mut Tower<K::Prime>,
    solver: &impl Groebner,
) -> Result<Option<Mobius<Ext<K::Prime>>>> {
    let (charts, goal) = ([Chart::FIXED, Chart::POLE], "c times the first curve at (t + v)/w");
    let systems = charts.map(|chart| Substitution::new(target, chart, k).is_affine_image(source, goal, k));
    for ((chart, system), basis) in charts.iter().zip(&systems).zip(solver.bases(&systems, k)?) {
        if basis.is_solvable()
            && let point @ [.., w, v, _] = &find_point(&basis, &system.variables, k, tower, solver)?[..]
        {
            let top = tower.top();
            return Ok(Some(
                chart.matrix_at(point, top).compose(&Mobius([w.clone(), top.neg(v), top.zero(), top.one()]), top),
            ));
        }
    }
    Ok(None)
}
