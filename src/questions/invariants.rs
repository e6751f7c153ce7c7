//! The classical invariants of a curve.

use crate::algebra::{Formula, Printable as _};
use crate::curves::moduli::{Computed, InvariantList};
use crate::error::{Error, Result};
use crate::reading::{Curve, Element, Family};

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
    /// Genus 2, in characteristic 0 or above 5: Clebsch's A, B, C and D of 4f + h².
    pub clebsch: Option<[Element; 4]>,
    /// As [`Self::clebsch`]: Kohel's three absolute invariants.
    pub kohel: Option<[Element; 3]>,
    /// As [`Self::clebsch`]: van Wamelen's three absolute invariants.
    pub wamelen: Option<[Element; 3]>,
    /// [`Self::shioda`], scaled so that they agree exactly when two curves are isomorphic over the closure.
    pub shioda_normalised: Option<[Element; 9]>,
}

impl Invariants {
    /// The values of one list.
    pub(crate) fn list(&self, list: InvariantList) -> Option<&[Element]> {
        fn slice<const N: usize>(list: &Option<[Element; N]>) -> Option<&[Element]> {
            list.as_ref().map(|values| &values[..])
        }
        match list {
            InvariantList::Igusa => slice(&self.igusa),
            InvariantList::G2 => slice(&self.g2),
            InvariantList::IgusaClebsch => slice(&self.igusa_clebsch),
            InvariantList::Clebsch => slice(&self.clebsch),
            InvariantList::Wamelen => slice(&self.wamelen),
            InvariantList::Kohel => slice(&self.kohel),
            InvariantList::Shioda => slice(&self.shioda),
            InvariantList::ShiodaNormalised => slice(&self.shioda_normalised),
        }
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
        ensure_low_genus(self.genus())?;
        let computed = Computed::new(&model, k);
        let list =
            |kind| Some(Vec::from_iter(computed.list(kind)?.into_iter().map(|value| self.field().wrap_element(value))));
        Ok(Invariants {
            igusa_clebsch: array(list(InvariantList::IgusaClebsch)),
            igusa: array(list(InvariantList::Igusa)),
            g2: array(list(InvariantList::G2)),
            clebsch: array(list(InvariantList::Clebsch)),
            kohel: array(list(InvariantList::Kohel)),
            wamelen: array(list(InvariantList::Wamelen)),
            shioda_normalised: array(list(InvariantList::ShiodaNormalised)),
            shioda: array(list(InvariantList::Shioda)),
        })
    }

    /// One list of [`Self::invariants`], without the cost of the others. It is `None` unless the genus and the
    /// characteristic have that list.
    pub fn invariant_list(&self, list: InvariantList) -> Option<Vec<Element>> {
        let values = Computed::new(&self.model(), self.field().arithmetic()).list(list)?;
        Some(values.into_iter().map(|value| self.field().wrap_element(value)).collect())
    }
}

fn ensure_low_genus(genus: usize) -> Result<()> {
    if genus > 3 {
        return Err(Error::input(format!(
            "the genus is {genus}, and invariants are given in genus 2 and 3; curves of any genus can be sorted into classes"
        )));
    }
    Ok(())
}

fn array<const N: usize>(values: Option<Vec<Element>>) -> Option<[Element; N]> {
    values?.try_into().ok()
}

/// One list of invariants, of a curve or as functions of the parameters of a family.
#[derive(Clone, Debug)]
pub struct InvariantValues {
    pub(crate) list: InvariantList,
    pub(crate) formulas: Option<Vec<Formula>>,
}

impl InvariantValues {
    /// Those of a genus, in the order in which they are printed.
    fn all(genus: usize, formulas: impl Fn(InvariantList) -> Option<Vec<Formula>>) -> Vec<Self> {
        use InvariantList::{Clebsch, G2, Igusa, IgusaClebsch, Kohel, Shioda, ShiodaNormalised, Wamelen};
        let lists = [IgusaClebsch, Igusa, G2, Clebsch, Kohel, Wamelen, Shioda, ShiodaNormalised].into_iter();
        lists.filter(|list| list.genus() == genus).map(|list| Self { list, formulas: formulas(list) }).collect()
    }

    /// Its name among the fields of [`Invariants`].
    pub fn key(&self) -> &'static str {
        self.list.key()
    }

    /// The values as text; `None` if the characteristic has no such list.
    pub fn values(&self) -> Option<Vec<String>> {
        Some(self.formulas.as_ref()?.iter().map(Formula::to_string).collect())
    }
}

impl Invariants {
    pub(crate) fn lists(&self, genus: usize) -> Vec<InvariantValues> {
        InvariantValues::all(genus, |list| Some(self.list(list)?.iter().map(Element::formula).collect()))
    }
}

impl Family {
    /// The lists of [`Curve::invariants`], as functions of the parameters. A formula for absolute invariants that depends on which
    /// others vanish is that of the general member.
    ///
    /// # Errors
    ///
    /// For a genus above 3.
    pub fn invariants(&self) -> Result<Vec<InvariantValues>> {
        ensure_low_genus(self.genus())?;
        let (computed, formula) = (Computed::new(&self.model, &self.functions), |x| {
            self.functions.formula(&x, self.field().generator_name())
        });
        Ok(InvariantValues::all(self.genus(), |list| Some(computed.list(list)?.into_iter().map(formula).collect())))
    }
}
