//! The lists of invariants of genus 2 and 3, and the point of the moduli space that one of them names.

use std::cell::OnceCell;

use super::conversions::{igusa_clebsch_of_clebsch, igusa_clebsch_of_igusa, igusa_of_igusa_clebsch};
use super::igusa::{clebsch, igusa};
use super::invariants::{g2, normalised_shioda, shioda};
use crate::algebra::integer::gcd;
use crate::algebra::{AnyElem, AnyField, Field, Ring};
use crate::curves::curve::Model;
use crate::error::{Error, Result};

/// A kind of invariants, of genus 2 unless it says otherwise. `docs/moduli.md` states the normalisations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InvariantList {
    /// J2, J4, J6, J8 and J10, in any characteristic.
    Igusa,
    /// The three absolute invariants of Cardona and Quer, or of Cardona, Nart and Pujolàs, in any characteristic.
    G2,
    /// I2, I4, I6 and I10, outside characteristic 2.
    IgusaClebsch,
    /// A, B, C and D, outside the characteristics 2, 3 and 5.
    Clebsch,
    /// (I2⁵, I2³·I4, I2²·I6)/I10, outside the characteristics 2, 3 and 5.
    Wamelen,
    /// (I4·I6, I2³·I4, I2²·I6)/I10, outside the characteristics 2, 3 and 5.
    Kohel,
    /// J2 to J10 of genus 3, in characteristic 0 or above 7.
    Shioda,
    /// The same, scaled so that they are equal for isomorphic curves.
    ShiodaNormalised,
}

impl InvariantList {
    /// Those that determine a curve in more cases come first.
    pub const ALL: &[Self] = &[
        Self::Igusa,
        Self::G2,
        Self::IgusaClebsch,
        Self::Clebsch,
        Self::Wamelen,
        Self::Kohel,
        Self::Shioda,
        Self::ShiodaNormalised,
    ];

    /// Its key in JSON, such as `igusa_clebsch`.
    pub fn key(self) -> &'static str {
        self.description().0
    }

    /// Its name in a sentence.
    pub(crate) fn label(self) -> &'static str {
        self.description().1
    }

    /// The names of its entries.
    pub(crate) fn names(self) -> &'static [&'static str] {
        self.description().2
    }

    fn description(self) -> (&'static str, &'static str, &'static [&'static str]) {
        match self {
            Self::Igusa => ("igusa", "Igusa", &["J2", "J4", "J6", "J8", "J10"]),
            Self::G2 => ("g2", "G2", &["g1", "g2", "g3"]),
            Self::IgusaClebsch => ("igusa_clebsch", "Igusa-Clebsch", &["I2", "I4", "I6", "I10"]),
            Self::Clebsch => ("clebsch", "Clebsch", &["A", "B", "C", "D"]),
            Self::Wamelen => ("wamelen", "van Wamelen", &["i1", "i2", "i3"]),
            Self::Kohel => ("kohel", "Kohel", &["i1", "i2", "i3"]),
            Self::Shioda => ("shioda", "Shioda", &["J2", "J3", "J4", "J5", "J6", "J7", "J8", "J9", "J10"]),
            Self::ShiodaNormalised => ("shioda_normalised", "normalised", Self::Shioda.names()),
        }
    }

    pub(crate) fn genus(self) -> usize {
        if matches!(self, Self::Shioda | Self::ShiodaNormalised) { 3 } else { 2 }
    }

    /// Those in its weighted projective space; none for absolute invariants.
    pub(super) fn weights(self) -> &'static [usize] {
        match self {
            Self::Igusa => &[1, 2, 3, 4, 5],
            Self::IgusaClebsch | Self::Clebsch => &[1, 2, 3, 5],
            Self::Shioda | Self::ShiodaNormalised => &[2, 3, 4, 5, 6, 7, 8, 9, 10],
            _ => &[],
        }
    }

    /// The pairs of indices, each with the exponents that give their invariants one weight.
    pub(super) fn pairs(self) -> impl Iterator<Item = [(usize, usize); 2]> {
        let weights = self.weights();
        let with_exponents = move |i: usize, j: usize| {
            [(i, j), (j, i)].map(|(own, other)| (own, weights[other] / gcd(weights[i], weights[j])))
        };
        (0..weights.len()).flat_map(move |i| (0..i).map(move |j| with_exponents(i, j)))
    }

    fn exists_in(self, k: &impl Ring) -> bool {
        match self {
            Self::Igusa | Self::G2 => true,
            Self::IgusaClebsch => k.small_characteristic() > 2,
            Self::Shioda | Self::ShiodaNormalised => k.small_characteristic() > 7,
            _ => k.small_characteristic() > 5,
        }
    }

    /// Whether two such lists are those of one curve over the closure: equal, or one point of a weighted projective space.
    pub(crate) fn are_equivalent(self, first: &[AnyElem], second: &[AnyElem], k: &AnyField) -> bool {
        let agree = |[(i, m), (j, n)]: [(usize, usize); 2]| {
            let side = |a: &[AnyElem], b: &[AnyElem]| k.mul(&k.pow(&a[i], m as u64), &k.pow(&b[j], n as u64));
            side(first, second) == side(second, first)
        };
        let have_same_zeros = first.iter().zip(second).all(|(a, b)| k.is_zero(a) == k.is_zero(b));
        first == second || !self.weights().is_empty() && have_same_zeros && self.pairs().all(agree)
    }

    /// Refuses a list of the wrong length, or one that the characteristic does not have.
    pub(crate) fn ensure_valid(self, values: &[AnyElem], k: &AnyField) -> Result<()> {
        let (label, names) = (self.label(), self.names());
        if values.len() != names.len() {
            let (names, count) = (names.join(", "), values.len());
            return Err(Error::input(format!("the {label} invariants are {names}, but the list has {count}")));
        } else if !self.exists_in(k) {
            let p = k.small_characteristic();
            let advice = if self.genus() == 2 { "give Igusa's or the G2 invariants" } else { "they need p > 7" };
            return Err(Error::input(format!("characteristic {p} has no {label} invariants; {advice}")));
        }
        Ok(())
    }

    /// The I2, I4, I6 and I10 of a valid list that is not absolute, in characteristic 0.
    pub(crate) fn igusa_clebsch(self, values: &[AnyElem], k: &AnyField) -> Option<[AnyElem; 4]> {
        match self {
            Self::Igusa => Some(igusa_clebsch_of_igusa(&array(values), k)),
            Self::IgusaClebsch => Some(array(values)),
            Self::Clebsch => Some(igusa_clebsch_of_clebsch(&array(values), k)),
            _ => None,
        }
    }

    /// The G2 invariants of a valid list of genus 2. It is refused if no curve has it, or if curves of different classes do.
    pub(crate) fn absolute(self, values: &[AnyElem], k: &AnyField) -> Result<[AnyElem; 3]> {
        let no_curve = |why: &str| Err(Error::input(format!("no curve has these {} invariants: {why}", self.label())));
        let many_curves = |why: &str| {
            Err(Error::input(format!(
                "these {} invariants belong to many curves, {why}; give Igusa's or the G2 invariants",
                self.label()
            )))
        };
        let zeros = values.iter().filter(|value| k.is_zero(value)).count();
        let of_wamelen = |[i1, i2, i3]: [&AnyElem; 3]| [k.one(), k.div(i2, i1), k.div(i3, i1), k.inv(i1)];
        let igusa_clebsch = match (self, values) {
            (Self::G2, _) => return Ok(array(values)),
            (Self::Igusa, [j2, j4, j6, j8, j10]) => {
                return match () {
                    () if k.is_zero(j10) => no_curve("J10 is the discriminant, and is 0"),
                    () if k.times(4, j8) != k.cross(j2, j6, j4, j4) => no_curve("4*J8 is not J2*J6 - J4^2"),
                    () => Ok(g2(&array(values), k)),
                };
            }
            (Self::Clebsch, _) => igusa_clebsch_of_clebsch(&array(values), k),
            (Self::Wamelen, _) if zeros == 3 => return many_curves("namely all with I2 = 0"),
            (Self::Wamelen, [i1, ..]) if k.is_zero(i1) => return no_curve("if i1 is 0, so are i2 and i3"),
            (Self::Wamelen, [i1, i2, i3]) => of_wamelen([i1, i2, i3]),
            (Self::Kohel, _) if zeros > 1 => return many_curves("as two of them are 0"),
            (Self::Kohel, _) if zeros == 1 => return no_curve("if one of them is 0, so is another"),
            (Self::Kohel, [i1, i2, i3]) => of_wamelen([&k.div(&k.mul(i2, i3), i1), i2, i3]),
            _ => array(values),
        };
        if k.is_zero(&igusa_clebsch[3]) {
            return no_curve("the discriminant I10 is 0");
        } else if k.small_characteristic() == 3 {
            // Modulo 3, I4 = I2² and I6 = I2³ + I2·J4, and J6 is lost.
            return match igusa_clebsch[1] == k.square(&igusa_clebsch[0])
                && (zeros != 2 || !k.is_zero(&igusa_clebsch[0]))
            {
                true => many_curves("as in characteristic 3 they do not depend on J6"),
                false => no_curve("in characteristic 3, I4 is I2^2, and I2 divides I6"),
            };
        }
        Ok(g2(&igusa_of_igusa_clebsch(&igusa_clebsch, k), k))
    }
}

pub(super) fn array<T: Clone, const N: usize>(values: &[T]) -> [T; N] {
    std::array::from_fn(|i| values[i].clone())
}

/// The invariants of one equation.
pub struct Computed<'a, K: Field = AnyField> {
    model: &'a Model<K>,
    k: &'a K,
    /// Igusa's or Shioda's, once they are needed.
    basic: OnceCell<Vec<K::Elem>>,
}

impl<'a, K: Field> Computed<'a, K> {
    pub fn new(model: &'a Model<K>, k: &'a K) -> Self {
        Self { model, k, basic: OnceCell::new() }
    }

    /// `None` if the genus or the characteristic has no such list.
    pub fn list(&self, kind: InvariantList) -> Option<Vec<K::Elem>> {
        let (model, k) = (self.model, self.k);
        let basic = || {
            self.basic.get_or_init(|| if kind.genus() == 2 { igusa(model, k).into() } else { shioda(model, k).into() })
        };
        let igusa_clebsch = || igusa_clebsch_of_igusa(&array(basic()), k);
        (kind.genus() == model.genus() && kind.exists_in(k)).then(|| match kind {
            InvariantList::Igusa | InvariantList::Shioda => basic().clone(),
            InvariantList::ShiodaNormalised => normalised_shioda(&array(basic()), k).into(),
            InvariantList::G2 => g2(&array(basic()), k).into(),
            InvariantList::IgusaClebsch => igusa_clebsch().into(),
            InvariantList::Clebsch => clebsch(model, k).into(),
            InvariantList::Wamelen | InvariantList::Kohel => {
                let [i2, i4, i6, i10] = &igusa_clebsch();
                let first = if kind == InvariantList::Kohel { k.mul(i4, i6) } else { k.pow(i2, 5) };
                [first, k.mul(&k.pow(i2, 3), i4), k.mul(&k.square(i2), i6)].map(|x| k.div(&x, i10)).into()
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::moduli::conversions::igusa_of_g2;
    use crate::testing::*;

    #[test]
    fn each_list_leads_back_to_the_absolute_invariants() {
        let (rng, mut compared) = (&mut fastrand::Rng::with_seed(1), 0);
        for finite in &[field(5, 1), field(7, 1), field(7, 2), field(10007, 1)] {
            let k = &AnyField::Finite(finite.clone());
            for form in (0..30).map(|_| random_form(6, finite, rng)).filter(|form| form.is_separable(finite)) {
                let model = Model::of_form(form.map(k, |c| c.clone().into()));
                let lists = Computed::new(&model, k);
                let expected = array(&lists.list(InvariantList::G2).unwrap());
                assert!(InvariantList::Igusa.are_equivalent(
                    &igusa_of_g2(&expected, k),
                    &lists.list(InvariantList::Igusa).unwrap(),
                    k
                ));
                for (kind, values) in InvariantList::ALL.iter().filter_map(|kind| Some((kind, lists.list(*kind)?))) {
                    match kind.absolute(&values, k) {
                        Ok(found) => assert_eq!(found, expected),
                        Err(fault) => assert!(fault.to_string().contains("many curves") && values.contains(&k.zero())),
                    }
                    compared += 1;
                }
            }
        }
        assert!(compared > 400);
    }
}
