//! The groups that the curves of a genus really have.

use super::maps::GroupName;
use super::types::degree_of_genus;
use crate::algebra::{Formula, Ring as _};
use crate::curves::jacobian::signature;
use crate::curves::kinds::{Kind, NormalForm, Shape};
use crate::error::{Error, Result};
use crate::reading::Field;

/// The curves of a genus whose whole group over the closure has one normal form.
///
/// ```
/// let strata = hyperaut::Field::rationals().strata(2)?;
/// assert_eq!(Vec::from_iter(strata.iter().map(|own| own.group.order)), [2, 4, 8, 12, 10, 24, 48]);
/// assert_eq!((strata[3].curve(), &strata[3].inside[..]), ("y^2 = x^6 + a1*x^3 + 1".into(), &[0, 1][..]));
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stratum {
    /// The group.
    pub group: GroupName,
    /// Its dimension in the moduli space.
    pub dimension: usize,
    /// The orders of the stabilisers in the short orbits of the group on the curve.
    pub signature: Vec<u64>,
    /// The places in the list of the strata in whose closure it lies.
    pub inside: Vec<usize>,
    pub(crate) right_side: Formula,
}

impl Stratum {
    /// An equation in the parameters a1, a2, … that gives each of its curves, up to isomorphism over the closure.
    pub fn curve(&self) -> String {
        format!("y^2 = {}", self.right_side)
    }
}

impl Field {
    /// The strata of a genus in this characteristic, by decreasing dimension.
    ///
    /// # Errors
    ///
    /// In characteristic 2, for a genus below 2, or past the limit on the degree.
    pub fn strata(&self, genus: usize) -> Result<Vec<Stratum>> {
        let (degree, p) = (degree_of_genus(genus)?, self.arithmetic().small_characteristic());
        if p == 2 {
            return Err(Error::input(
                "the strata are not listed in characteristic 2, where Brandt's normal forms do not hold",
            ));
        }
        // Two branch points of any curve can be moved to 0 and ∞.
        let general = NormalForm { kind: Kind::Cyclic(1), branched: [true; 2][..].into(), long_orbits: degree - 2 };
        let all = Vec::from_iter([general].into_iter().chain(NormalForm::all(degree, p)));
        let mut forms = Vec::from_iter(all.iter().filter(|form| form.is_stratum(&all)));
        forms.sort_by_key(|form| (std::cmp::Reverse(form.dimension()), form.kind.order()));
        let stratum = |(place, form): (usize, &&NormalForm)| {
            let shape = if place == 0 { Shape::trivial(genus) } else { Shape::Brandt((*form).clone()) };
            let inside = (0..place).filter(|other| form.lies_in(forms[*other])).collect();
            let (group, signature) = (GroupName::of_shape(&shape), signature(&shape, degree)?);
            Ok(Stratum { group, dimension: form.dimension(), signature, inside, right_side: form.general_member() })
        };
        forms.iter().enumerate().map(stratum).collect()
    }
}
