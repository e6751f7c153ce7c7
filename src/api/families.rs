//! Questions about all the curves of one genus.

use super::{Curve, Field};
use crate::algebra::FiniteField;
use crate::kinds::NormalForm;
use crate::moduli::Sampler;
use crate::{Error, Result, limits};

fn degree(genus: usize) -> Result<usize> {
    let highest = limits::DEGREE / 2 - 1;
    if (2..=highest).contains(&genus) {
        Ok(2 * genus + 2)
    } else {
        Err(Error::input(format!("the genus must be from 2 to {highest}")))
    }
}

pub fn normal_forms(field: &Field, genus: usize) -> Result<Vec<NormalForm>> {
    Ok(NormalForm::all(degree(genus)?, with_field!(field, k => k.small_characteristic())))
}

/// An endless, seeded stream of curves whose reduced group over the closure is `group`, or any.
pub fn random_curves<'a>(
    field: &'a Field,
    genus: usize,
    group: Option<&str>,
    seed: u64,
) -> Result<Box<dyn Iterator<Item = Result<Curve>> + 'a>> {
    let mut rng = fastrand::Rng::with_seed(seed);
    with_field!(field, k => {
        let sampler = Sampler::new(&k.to_extension(), degree(genus)?, group)?;
        Ok(Box::new(std::iter::repeat_with(move || Curve::of_polynomial(field, &sampler.draw(&mut rng)?, k))))
    })
}
