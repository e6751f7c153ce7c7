//! The invariants of a curve that is sought.

use super::element::Element;
use super::field::Field;
use crate::algebra::AnyElem;
use crate::curves::moduli::InvariantList;
use crate::error::{Error, Result};

/// The invariants of a curve of genus 2 or 3 that is sought.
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
    pub(crate) lists: Vec<(InvariantList, Vec<AnyElem>)>,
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
}
