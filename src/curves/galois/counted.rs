//! The groups whose field of definition can be of any degree, without that field: those that respect a pair of
//! points, those that fix one point, and PGL₂(r) on its own subline.

use super::axial::Axial;
use super::definition::{Geometric, MapField};
use super::splitting::has_splitting_subgroup;
use super::subline::SubfieldLine;
use super::translations::Translations;
use super::wild::Wild;
use crate::algebra::Gf;
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::kinds::NormalForm;
use crate::curves::search::covariant::{Verdict, pair_through, stable_points};
use crate::error::{Error, Result};

pub enum Counted {
    Axial(Box<Axial>),
    /// With the form and its field.
    Wild(Box<Wild>, Form<Gf>, Gf),
}

impl Counted {
    /// For a separable form, of which the shortcut has given its verdict. `None` if no covariant shows such a group.
    ///
    /// Two curves are compared at the points that are found here, so those must follow from the curve and never from its equation.
    /// They do: the verdict and the stable points come from covariants; the second point of [`pair_through`] is a centroid, which
    /// affine maps respect; and a cyclic group ≠ 1 has just two fixed points.
    pub fn new(form: Form<Gf>, verdict: &Verdict<Gf>, k: &Gf) -> Option<Self> {
        let axial = |half_turn: &Mobius<Gf>| Some(Self::Axial(Box::new(Axial::new(&form, half_turn, k))));
        let points = match verdict {
            Verdict::Trivial => return None,
            Verdict::Involution(half_turn) | Verdict::Axis(half_turn) => return axial(half_turn),
            Verdict::Unknown => stable_points(&form, k),
        };
        let wild = match points {
            None => Wild::SubfieldLine(SubfieldLine::new(&form, k)),
            Some(pair) if pair.degree == 2 => return axial(&pair.half_turn(k)),
            Some(point) if point.degree == 1 => {
                if let Some(pair) = pair_through(&form, &point, k) {
                    return axial(&pair.half_turn(k));
                }
                let group = Translations::new(&form, &point, k);
                if group.is_tame() {
                    return axial(&group.half_turn()?);
                }
                Wild::Translations(group)
            }
            Some(_) => return None,
        };
        Some(Self::Wild(Box::new(wild), form, k.clone()))
    }

    pub fn reduced_order(&self) -> u64 {
        match self {
            Self::Axial(axial) => axial.reduced_order(),
            Self::Wild(wild, ..) => wild.kind().order(),
        }
    }

    /// The normal form of the group over the closure.
    pub fn family(&self) -> Result<NormalForm> {
        match self {
            Self::Axial(axial) => axial.family(),
            // The degree decides which orbits are branched.
            Self::Wild(wild, form, _) => NormalForm::of_kind(wild.kind(), form.degree)
                .pop()
                .ok_or_else(|| Error::check("a group has no normal form")),
        }
    }

    /// The family of the rational group, and whether a quotient over the field splits the Jacobian.
    pub fn rational_family(&self) -> Result<(NormalForm, bool)> {
        match self {
            Self::Axial(axial) => {
                let rational = axial.rational()?;
                let splits = axial.splits_over_field(&rational);
                Ok((rational.family, splits))
            }
            Self::Wild(wild, form, k) => {
                let family = self.around_rational(form, k)?.over(1)?.normal_form().clone();
                let splits = has_splitting_subgroup(&family) || wild.has_stable_odd_splitting();
                Ok((family, splits))
            }
        }
    }

    /// A group of maps that contains the rational one, over an extension of degree 2 at most. The form and its
    /// field are those that this was made for.
    pub fn around_rational(&self, form: &Form<Gf>, k: &Gf) -> Result<Geometric> {
        let (matrices, order) = match self {
            Self::Axial(axial) => {
                let rational = axial.rational()?;
                (axial.generators(&rational)?, rational.family.kind.order())
            }
            Self::Wild(wild, ..) => wild.rational_matrices()?,
        };
        let part = Geometric::new(&Model::of_form(form.clone()), k, (matrices, k.clone()), order, MapField::Any)?;
        if matches!(self, Self::Axial(_)) && part.extension.degree() > 1 {
            return Err(Error::check("a map that was counted as rational is not"));
        }
        Ok(part)
    }

    /// Over the given field.
    pub fn definition_degree(&self) -> Result<usize> {
        match self {
            Self::Axial(axial) => axial.definition_degree(),
            Self::Wild(wild, ..) => Ok(wild.definition_degree()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{FiniteField, Poly, Ring};
    use crate::testing::*;

    /// Compares all with the maps over the field of definition. Gives the kind, and whether the Jacobian splits.
    fn compared(form: &Form<Gf>, k: &Gf) -> Option<(crate::curves::kinds::Kind, bool)> {
        let counted = Counted::new(form.clone(), &Verdict::Unknown, k)?;
        let whole = Geometric::by_covariants(form, k);
        let (rational, (family, splits)) = (whole.over(1).unwrap(), counted.rational_family().unwrap());
        assert_eq!(&counted.family().unwrap(), whole.group.normal_form(), "{form:?} over {k:?}");
        assert_eq!(&family, rational.normal_form(), "{form:?} over {k:?}");
        assert_eq!(Some(splits), whole.splits_over_field(&rational), "{form:?} over {k:?}");
        assert_eq!(counted.definition_degree().unwrap(), whole.extension.degree(), "{form:?} over {k:?}");
        Some((whole.group.shape.kind(), splits))
    }

    #[test]
    fn the_twists_of_a_subline_have_the_groups_of_their_maps() {
        let (rng, mut outcomes) = (&mut fastrand::Rng::with_seed(1), [0; 2]);
        for (p, r, degrees) in [(5, 5, 1..3), (7, 7, 1..3), (3, 9, 1..5), (11, 11, 1..2), (13, 13, 1..2)] {
            for k in degrees.map(|degree| field(p, degree)) {
                for _ in 0..12 {
                    let [a, b, c, d] = random_matrix(&k, rng).0;
                    let top = Poly::new(vec![b, a], &k).mul(&Poly::monomial(k.one(), r, &k), &k);
                    let form = Form::new(top.add(&Poly::new(vec![d, c], &k), &k), r + 1);
                    outcomes[usize::from(compared(&form, &k).unwrap().1)] += 1;
                }
            }
        }
        assert!(outcomes.iter().all(|count| *count > 10), "{outcomes:?}");
    }

    /// The curves g(L(x)), where L is additive and g has a rotation.
    #[test]
    fn curves_with_translations_have_the_groups_of_their_maps() {
        let (rng, mut kinds) = (&mut fastrand::Rng::with_seed(1), std::collections::BTreeSet::new());
        for (p, m, k) in [(3, 1, 1), (3, 1, 2), (3, 2, 1), (3, 2, 2), (3, 3, 1), (5, 1, 1), (5, 1, 2), (7, 1, 1)] {
            let k = &field(p, k);
            for (degree, step) in [(1, 1), (2, 2), (3, 1), (3, 2), (4, 1), (4, 3), (4, 4), (6, 2)].repeat(3) {
                let term =
                    |j: u32| Poly::monomial(if j == m { k.one() } else { k.random(rng) }, (p as usize).pow(j), k);
                let inner = (0..=m).map(term).fold(Poly::zero(), |sum, term| sum.add(&term, k));
                let inner = inner.add(&Poly::constant(k.random(rng), k), k);
                let f = (0..=degree).rev().fold(Poly::zero(), |sum, i| {
                    let c = if (degree - i) % step == 0 { k.random(rng) } else { k.zero() };
                    sum.mul(&inner, k).add(&Poly::constant(c, k), k)
                });
                let form = Form::new(f.clone(), f.degree().next_multiple_of(2));
                if (6..60).contains(&form.degree) && form.is_separable(k) {
                    kinds.extend(compared(&form.substitute(&random_matrix(k, rng), k), k));
                }
            }
        }
        assert!(kinds.len() > 15, "{kinds:?}");
    }
}
