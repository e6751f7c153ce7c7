//! Over a finite field every point of the moduli space has a curve.

use super::construction::Construction;
use super::mestre::pencil_of_lines;
use super::solving::Unknown;
use super::{characteristic_two, small_characteristic};
use crate::algebra::finite::radicals::sqrt;
use crate::algebra::multivariate::find_point;
use crate::algebra::{AnyElem, AnyField, Gf, Ring};
use crate::backends::native::Native;
use crate::curves::curve::{Form, Model};
use crate::curves::galois::descended;
use crate::curves::moduli::conversions::{igusa_clebsch_of_igusa, igusa_of_g2};
use crate::curves::moduli::lists::array;
use crate::curves::presentation::short_twist;
use crate::error::{Error, Result};

fn constructed(construction: Construction, finite: &Gf) -> Form<Gf> {
    let k = &AnyField::Finite(finite.clone());
    let form = match construction {
        Construction::Conic(mestre) => {
            let through_point = |basis: [_; 3]| {
                let root = sqrt(finite, mestre.discriminant_on([&basis[0], &basis[1]], k).finite())?;
                Some(mestre.form(&basis, &root.into(), k))
            };
            pencil_of_lines(k).find_map(through_point).expect("a conic over a finite field has a point")
        }
        Construction::Involution(involution) => involution.form(k),
        Construction::Rotation { form, .. } => form,
    };
    form.map(finite, |c| c.finite().clone())
}

/// Any octic with these invariants descends, by Hilbert's theorem 90.
fn solved(shioda: &[AnyElem], finite: &Gf) -> Result<Form<Gf>> {
    for unknown in Unknown::all(shioda, &AnyField::Finite(finite.clone())) {
        let (system, mut tower) = (unknown.system.map(|c| c.finite().clone()), finite.clone());
        let basis = Native::basis(&system, finite);
        if basis.is_solvable() {
            let point = find_point(&system, &basis, &mut tower, &Native)?;
            return descended(&unknown.at(&point, &|c| c.finite().clone(), &tower), finite, tower);
        }
    }
    Err(Error::check("no octic with these invariants was found"))
}

/// From the three G2 invariants, or Shioda's nine.
pub fn curve_over_finite_field(invariants: &[AnyElem], finite: &Gf) -> Result<Model<Gf>> {
    let k = &AnyField::Finite(finite.clone());
    let igusa = || igusa_of_g2(&array(invariants), k);
    let form = match (invariants, k.small_characteristic()) {
        ([g1, g2, g3], 2) => return Ok(characteristic_two::curve([g1, g2, g3].map(AnyElem::finite), finite)),
        (_, 3 | 5) => {
            let (igusa, mut tower) = (igusa(), finite.clone());
            let form = small_characteristic::sextic([0, 1, 2, 4].map(|i| igusa[i].finite()), &mut tower)?;
            descended(&form, finite, tower)?
        }
        ([_, _, _], _) => constructed(Construction::of_sextic(&igusa_clebsch_of_igusa(&igusa(), k), k)?, finite),
        _ => Construction::of_octic(invariants, k)
            .map_or_else(|| solved(invariants, finite), |own| Ok(constructed(own, finite)))?,
    };
    Ok(Model::of_form(Form::new(short_twist(&form, finite).poly.monic(finite), form.degree)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::curves::moduli::igusa::igusa;
    use crate::curves::moduli::invariants::g2;
    use crate::testing::*;

    #[test]
    fn the_curve_has_the_invariants() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for finite in &[
            field(2, 3),
            field(2, 67),
            field(3, 1),
            field(3, 7),
            field(5, 1),
            field(5, 4),
            field(7, 1),
            field(10007, 2),
        ] {
            let k = &AnyField::Finite(finite.clone());
            for _ in 0..40 {
                let absolute = [(); 3].map(|()| if rng.u8(..3) == 0 { k.zero() } else { finite.random(rng).into() });
                let model = curve_over_finite_field(&absolute, finite).unwrap().map(k, |c| c.clone().into());
                assert_eq!(g2(&igusa(&model, k), k), absolute, "over {finite:?}");
            }
        }
    }
}
