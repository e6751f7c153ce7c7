//! Brandt's normal forms of a genus.

use super::maps::GroupName;
use crate::algebra::Ring as _;
use crate::curves::kinds;
use crate::error::{Error, Result};
use crate::limits;
use crate::reading::Field;

/// A family of curves whose reduced group contains a given one. It displays as the right-hand side
/// of its equation, such as `t*H2(t^2, 1)`, where H2 is any binary form of degree 2. In characteristic 2
/// the equation is w² + w = R, and it displays the poles of R.
///
/// ```
/// let forms = hyperaut::Field::new("7")?.normal_forms(2)?;
/// let largest = forms.last().unwrap();
/// assert_eq!((largest.reduced().as_str(), largest.to_string().as_str()), ("S4", "t^5 - t"));
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, derive_more::Display)]
pub struct NormalForm(Family);

#[derive(Clone, Debug, PartialEq, Eq, Hash, derive_more::Display)]
enum Family {
    Brandt(kinds::NormalForm),
    Binary(kinds::BinaryFamily),
}

/// The number of branch points.
pub(super) fn degree_of_genus(genus: usize) -> Result<usize> {
    let highest = limits::DEGREE / 2 - 1;
    if (2..=highest).contains(&genus) {
        Ok(2 * genus + 2)
    } else {
        Err(Error::input(format!("the genus must be from 2 to {highest}")))
    }
}

impl Field {
    /// Every normal form of a genus in this characteristic.
    ///
    /// # Errors
    ///
    /// For a genus below 2, or past the limit on the degree.
    pub fn normal_forms(&self, genus: usize) -> Result<Vec<NormalForm>> {
        let degree = degree_of_genus(genus)?;
        Ok(match self.arithmetic().small_characteristic() {
            2 => kinds::BinaryFamily::all(degree / 2).into_iter().map(Family::Binary).map(NormalForm).collect(),
            p => kinds::NormalForm::all(degree, p).into_iter().map(Family::Brandt).map(NormalForm).collect(),
        })
    }
}

impl NormalForm {
    pub(crate) fn of_brandt(family: &kinds::NormalForm) -> Self {
        Self(Family::Brandt(family.clone()))
    }

    pub(crate) fn shape(&self) -> kinds::Shape {
        match &self.0 {
            Family::Brandt(form) => kinds::Shape::Brandt(form.clone()),
            Family::Binary(family) => kinds::Shape::Binary(family.group),
        }
    }

    /// Outside characteristic 2.
    pub(crate) fn brandt(&self) -> Option<&kinds::NormalForm> {
        if let Family::Brandt(form) = &self.0 { Some(form) } else { None }
    }

    /// The name of the reduced group, which is the form's type.
    pub fn reduced(&self) -> String {
        self.shape().kind().to_string()
    }

    /// The full group.
    pub fn group(&self) -> GroupName {
        GroupName::of_shape(&self.shape())
    }

    /// The dimension of the family in the moduli space.
    pub fn dimension(&self) -> usize {
        match &self.0 {
            Family::Brandt(form) => form.dimension(),
            Family::Binary(family) => family.dimension,
        }
    }
}
