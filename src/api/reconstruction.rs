//! A curve of genus 2 from its invariants.

use std::fmt;

use super::curve::Curve;
use super::element::Element;
use super::field::Field;
use crate::algebra::{AnyElem, Number};
use crate::answer::reconstruct;
use crate::curves::moduli::InvariantList;
use crate::curves::moduli::reconstruction::Obstruction;
use crate::error::{Error, Result};

/// The invariants of a curve of genus 2 that is sought.
///
/// ```
/// use hyperaut::{Field, InvariantList, ModuliPoint};
///
/// let point = ModuliPoint::read(&Field::rationals(), InvariantList::G2, "[0, 0, 0]")?;
/// assert_eq!(point.reconstruct()?.curve.to_string(), "y^2 + x^3*y = x");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModuliPoint {
    field: Field,
    /// One at least.
    lists: Vec<(InvariantList, Vec<AnyElem>)>,
}

/// A place of Q. It displays as its prime, or as `infinity`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// The p-adic one.
    Prime(Element),
    /// The real one.
    Infinity,
}

/// The answer of [`ModuliPoint::reconstruct`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reconstruction {
    /// The invariants that were given.
    pub point: ModuliPoint,
    /// Over Q it is the canonical model of the least quadratic twist. It is over a quadratic extension unless the obstruction is
    /// empty.
    pub curve: Curve,
    /// The places of Q at which Mestre's conic has no point. `None` if it is not decided whether there is a curve over the field
    /// of the invariants.
    pub obstruction: Option<Vec<Place>>,
    /// If a number field was extended: the image of its generator in the curve's field.
    pub generator_image: Option<Element>,
    /// As in [`CanonicalModel`](crate::CanonicalModel).
    pub unfactored: Option<Element>,
}

impl ModuliPoint {
    /// From the values of one list.
    ///
    /// # Errors
    ///
    /// If the values lie in another field or are not as many as the list has, or the characteristic has no such list.
    pub fn new(field: &Field, list: InvariantList, values: &[Element]) -> Result<Self> {
        Self::of_values(
            field,
            list,
            values.iter().map(|value| field.unwrap_element(value).cloned()).collect::<Result<_>>()?,
        )
    }

    /// From values between commas, with or without brackets around them.
    ///
    /// # Errors
    ///
    /// If a value cannot be read, and as for [`Self::new`].
    pub fn read(field: &Field, list: InvariantList, text: &str) -> Result<Self> {
        Self::of_values(field, list, field.values(text)?)
    }

    fn of_values(field: &Field, list: InvariantList, values: Vec<AnyElem>) -> Result<Self> {
        list.ensure_valid(&values, field.arithmetic())?;
        Ok(Self { field: field.clone(), lists: vec![(list, values)] })
    }

    /// With more lists, which the curve must have too.
    pub(crate) fn joined(mut self, other: Self) -> Result<Self> {
        if self.field != other.field {
            return Err(Error::input(format!("one list lies in {}, and another in {}", self.field, other.field)));
        }
        self.lists.extend(other.lists);
        Ok(self)
    }

    /// The field of the invariants.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The list that the curve is made from, and its values.
    pub fn list(&self) -> (InvariantList, Vec<Element>) {
        let (list, values) = &self.lists[0];
        (*list, values.iter().map(|value| self.field.wrap_element(value.clone())).collect())
    }

    /// A curve with these invariants, up to their weights. Factoring has the time that it has in [`Curve::canonical_model`].
    ///
    /// # Errors
    ///
    /// If no curve has the invariants, or if they do not tell curves apart.
    pub fn reconstruct(&self) -> Result<Reconstruction> {
        let found = reconstruct(&self.lists, self.field.arithmetic())?;
        let is_extended = found.inclusion.degree() > 1;
        let field = if is_extended { Field::of_extension(&found.inclusion.field) } else { self.field.clone() };
        let integer = |n| self.field.wrap_element(Number::integer(n).into());
        let obstruction = match found.obstruction {
            Obstruction::None => Some(Vec::new()),
            Obstruction::Places(primes, is_real) => Some(
                primes.into_iter().map(integer).map(Place::Prime).chain(is_real.then_some(Place::Infinity)).collect(),
            ),
            Obstruction::Undecided => None,
        };
        let image = found.inclusion.generator_image().filter(|_| is_extended);
        Ok(Reconstruction {
            point: self.clone(),
            curve: Curve::of_model(&field, &found.model),
            obstruction,
            generator_image: image.map(|image| field.wrap_element(image.clone())),
            unfactored: found.unfactored.map(integer),
        })
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Prime(p) => p.fmt(f),
            Self::Infinity => f.write_str("infinity"),
        }
    }
}
