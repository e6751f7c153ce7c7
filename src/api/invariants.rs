//! The classical invariants of a curve.

use super::curve::Curve;
use super::element::Element;
use crate::algebra::{AnyElem, Ring as _};
use crate::error::{Error, Result};
use crate::moduli::invariants::{g2, igusa, shioda};

/// With the normalisations of Magma, Sage and the LMFDB, which `docs/moduli.md` states. Each list is `None` in the
/// other genus, and in a characteristic that has no such invariants.
///
/// ```
/// let invariants = "x^5 - x".parse::<hyperaut::Curve>()?.invariants()?;
/// assert_eq!(invariants.g2.unwrap().map(|value| value.to_string()), ["50000", "3750", "-125"]);
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Invariants {
    /// Genus 2, outside characteristic 2: I2, I4, I6 and I10 of 4f + h².
    pub igusa_clebsch: Option<[Element; 4]>,
    /// Genus 2: J2, J4, J6, J8 and J10.
    pub igusa: Option<[Element; 5]>,
    /// Genus 2: three that agree exactly when two curves are isomorphic over the closure.
    pub g2: Option<[Element; 3]>,
    /// Genus 3, in characteristic 0 or above 7: J2 to J10 of f if h = 0, and else of 4f + h².
    pub shioda: Option<[Element; 9]>,
}

impl Invariants {
    /// The four lists in turn, each with its genus.
    pub(crate) fn lists(&self) -> [(usize, Option<&[Element]>); 4] {
        fn slice<const N: usize>(list: &Option<[Element; N]>) -> Option<&[Element]> {
            list.as_ref().map(|values| &values[..])
        }
        [(2, slice(&self.igusa_clebsch)), (2, slice(&self.igusa)), (2, slice(&self.g2)), (3, slice(&self.shioda))]
    }
}

impl Curve {
    /// The invariants of a curve of genus 2 or 3. Any other genus is refused.
    ///
    /// # Errors
    ///
    /// For a genus above 3.
    pub fn invariants(&self) -> Result<Invariants> {
        let (k, model) = (self.field().arithmetic(), self.model());
        let wrap = |value: AnyElem| self.field().wrap_element(value);
        let none = Invariants { igusa_clebsch: None, igusa: None, g2: None, shioda: None };
        match self.genus() {
            2 => {
                let (clebsch, igusa) = igusa(&model, k);
                let igusa_clebsch = (k.small_characteristic() != 2).then(|| clebsch.map(wrap));
                Ok(Invariants {
                    igusa_clebsch,
                    g2: Some(g2(&igusa, k).map(wrap)),
                    igusa: Some(igusa.map(wrap)),
                    ..none
                })
            }
            3 => Ok(Invariants { shioda: (k.small_characteristic() > 7).then(|| shioda(&model, k).map(wrap)), ..none }),
            genus => Err(Error::input(format!(
                "the genus is {genus}, and invariants are given in genus 2 and 3; curves of any genus can be sorted into classes"
            ))),
        }
    }
}
