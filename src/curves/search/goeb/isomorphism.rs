//! The paper's test of whether a function field has a given equation.
//!
//! Every change of variable is t or u + 1/t after an affine one. Over the closure the test is
//! whether the ideal is proper; the maps over the field are among the coset of any one solution.

use super::chart::Chart;
use super::systems::Substitution;
use crate::algebra::multivariate::{Groebner, find_point};
use crate::algebra::{Gf, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::error::Result;

/// An M over the closure with target∘M proportional to source. `k` grows to hold it.
pub fn find_isomorphism(
    source: &Form<Gf>,
    target: &Form<Gf>,
    k: &mut Gf,
    solver: &dyn Groebner<Gf>,
) -> Result<Option<Mobius<Gf>>> {
    let charts = [Chart::FIXED, Chart::POLE];
    let goal = "c times the first curve at (t + v)/w";
    let systems = charts.map(|chart| Substitution::new(target, chart, k).is_affine_image(source, goal, k));
    for ((chart, system), basis) in charts.iter().zip(&systems).zip(solver.bases(&systems, k)?) {
        if basis.is_solvable() {
            let point = find_point(system, &basis, k, solver)?;
            let [.., w, v, _c] = &point[..] else { unreachable!("the system has the variables w, v and c") };
            // x = (t + v)/w on the source is t = wx − v.
            let affine = Mobius([w.clone(), k.neg(v), k.zero(), k.one()]);
            return Ok(Some(chart.matrix_at(&point, k).compose(&affine, k)));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backends::native::Native;
    use crate::testing::*;

    #[test]
    fn a_change_of_variable_is_found_again() {
        let mut rng = fastrand::Rng::with_seed(1);
        for mut k in odd_fields() {
            let target = symmetric_form(6, 1, &k, &mut rng).unwrap();
            let source = target.substitute(&random_matrix(&k, &mut rng), &k);
            let found = find_isomorphism(&source, &target, &mut k, &Native).unwrap().unwrap();
            assert!(target.multiplier(&found, &source, &k).is_some());
        }
    }
}
