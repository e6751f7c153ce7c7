//! Linear equations over Z.

use dashu_int::IBig;

use crate::stop;

/// Solves n equations, each a row of n coefficients and the right side. Gives the solution times the
/// determinant, and that; `None` if it is zero. This is elimination without fractions (Bareiss; Cohen,
/// *A Course in Computational Algebraic Number Theory*, algorithm 2.2.6).
pub fn solve_integer_system(mut rows: Vec<Vec<IBig>>) -> Option<(Vec<IBig>, IBig)> {
    let n = rows.len();
    let mut previous_pivot = IBig::ONE;
    for step in 0..n {
        let found = (step..n).find(|i| !rows[*i][step].is_zero())?;
        rows.swap(step, found);
        let (upper, lower) = rows.split_at_mut(step + 1);
        let pivot_row = &upper[step];
        for row in lower {
            stop::check();
            for j in step + 1..=n {
                row[j] = (&row[j] * &pivot_row[step] - &row[step] * &pivot_row[j]) / &previous_pivot;
            }
        }
        previous_pivot = pivot_row[step].clone();
    }
    // The last pivot is the determinant up to sign, so by Cramer's rule it clears every denominator.
    let mut solution = vec![IBig::ZERO; n];
    for i in (0..n).rev() {
        let known: IBig = (i + 1..n).map(|j| &rows[i][j] * &solution[j]).sum();
        solution[i] = (&rows[i][n] * &previous_pivot - known) / &rows[i][i];
    }
    Some((solution, previous_pivot))
}
