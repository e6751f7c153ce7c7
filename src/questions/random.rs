//! Random curves.

use super::types::degree_of_genus;
use crate::algebra::{AnyField, Ring as _};
use crate::curves::moduli::{BinarySampler, Goal, RationalSampler, Sampler, Wanted};
use crate::error::Result;
use crate::reading::{Curve, Field};

/// An endless, seeded stream of curves of one genus. The distribution is not uniform on classes.
///
/// ```
/// use hyperaut::{Field, RandomCurves, Solver};
///
/// for curve in RandomCurves::with_group(&Field::new("101")?, 3, "D2")?.seed(1).take(3) {
///     assert_eq!(Solver::new().screen(&curve?)?.reduced(), "D2");
/// }
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(derive_more::Debug)]
#[debug("RandomCurves over {field}")]
pub struct RandomCurves {
    field: Field,
    sampler: AnySampler,
    goal: Goal,
    rng: fastrand::Rng,
}

enum AnySampler {
    Odd(Sampler),
    Binary(BinarySampler),
    Rational(RationalSampler),
}

impl RandomCurves {
    /// Curves with any group.
    ///
    /// # Errors
    ///
    /// For a genus below 2 or past the limit on the degree.
    pub fn new(field: &Field, genus: usize) -> Result<Self> {
        Self::wanting(field, genus, Wanted::Any)
    }

    /// Curves whose reduced group over the closure has this name, in a random coordinate.
    /// If there is none, the error says so.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`]; if the name is that of no group; or if no curve with that group exists or is found.
    pub fn with_group(field: &Field, genus: usize, reduced: &str) -> Result<Self> {
        Self::wanting(field, genus, Wanted::Exactly(reduced))
    }

    /// Members of the normal forms of this type, in a random coordinate. Their groups may be larger.
    /// No search for automorphisms sees them first, so they are fair input for testing one.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`]; if the name is that of no group; or if no curve with that subgroup exists or is found.
    pub fn with_subgroup(field: &Field, genus: usize, reduced: &str) -> Result<Self> {
        Self::wanting(field, genus, Wanted::Containing(reduced))
    }

    fn wanting(field: &Field, genus: usize, wanted: Wanted<'_>) -> Result<Self> {
        let degree = degree_of_genus(genus)?;
        let goal = Goal::new(wanted, degree, field.arithmetic().small_characteristic())?;
        let sampler = match field.arithmetic() {
            AnyField::Finite(k) if k.has_characteristic_two() => {
                AnySampler::Binary(BinarySampler::new(k, degree / 2, &goal)?)
            }
            AnyField::Finite(k) => AnySampler::Odd(Sampler::new(k, degree, &goal)?),
            AnyField::Number(k) => AnySampler::Rational(RationalSampler::new(k, degree, &goal)?),
        };
        Ok(Self { field: field.clone(), sampler, goal, rng: fastrand::Rng::with_seed(0) })
    }

    /// The same seed draws the same curves. It is 0 at first.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { rng: fastrand::Rng::with_seed(seed), ..self }
    }

    /// The order of the full group that was asked for. It divides that of every curve drawn.
    pub fn subgroup_order(&self) -> u64 {
        2 * self.goal.order()
    }
}

impl Iterator for RandomCurves {
    type Item = Result<Curve>;

    fn next(&mut self) -> Option<Self::Item> {
        let (field, rng) = (&self.field, &mut self.rng);
        Some(match &self.sampler {
            AnySampler::Odd(sampler) => sampler.draw(rng).map(|model| Curve::of_finite_model(field, &model)),
            AnySampler::Binary(sampler) => sampler.draw(rng).map(|model| Curve::of_finite_model(field, &model)),
            AnySampler::Rational(sampler) => sampler.draw(rng).map(|model| Curve::of_number_model(field, model)),
        })
    }
}
