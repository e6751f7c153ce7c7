//! Groups for the tests beside each algorithm.

use super::{Geometric, MapField};
use crate::algebra::Gf;
use crate::curves::curve::{Form, Model};

impl Geometric {
    /// The group of y² = form by the direct method, for the tests beside each algorithm.
    pub fn by_covariants(form: &Form<Gf>, base: &Gf) -> Self {
        let mut k = base.clone();
        let solutions = crate::curves::search::covariant::solve(form, form, &mut k).unwrap();
        let generators = solutions.generators(&mut k).unwrap();
        Self::new(&Model::of_form(form.clone()), base, (generators, k), solutions.count(), MapField::Standard).unwrap()
    }

    /// The groups of some symmetric curves over small fields.
    pub fn samples() -> Vec<Self> {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut samples = Vec::new();
        for k in &crate::testing::odd_fields()[..5] {
            for (degree, step) in [(6, 2), (6, 3), (6, 4), (6, 5), (6, 6), (8, 2), (8, 4), (8, 6), (10, 8), (12, 4)] {
                samples.extend(
                    crate::testing::symmetric_form(degree, step, k, &mut rng).map(|f| Self::by_covariants(&f, k)),
                );
            }
        }
        samples
    }
}
