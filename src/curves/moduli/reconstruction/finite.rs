//! Over a finite field every point of the moduli space has a curve.

use super::construction::Construction;
use super::mestre::pencil_of_lines;
use super::{characteristic_two, small_characteristic};
use crate::algebra::finite::radicals::sqrt;
use crate::algebra::{AnyElem, AnyField, Gf, Ring};
use crate::curves::curve::{Form, Model};
use crate::curves::galois::descended;
use crate::curves::moduli::conversions::{igusa_clebsch_of_igusa, igusa_of_g2};
use crate::curves::presentation::short_twist;
use crate::error::Result;

pub fn curve_over_finite_field(absolute: &[AnyElem; 3], finite: &Gf) -> Result<Model<Gf>> {
    let k = &AnyField::Finite(finite.clone());
    if finite.has_characteristic_two() {
        return Ok(characteristic_two::curve(absolute.each_ref().map(AnyElem::finite), finite));
    }
    let igusa = igusa_of_g2(absolute, k);
    let form = if k.small_characteristic() <= 5 {
        let mut tower = finite.clone();
        let form = small_characteristic::sextic([0, 1, 2, 4].map(|i| igusa[i].finite()), &mut tower)?;
        descended(&form, finite, tower)?
    } else {
        let form = match Construction::new(&igusa_clebsch_of_igusa(&igusa, k), k)? {
            Construction::Conic(mestre) => {
                let through_point = |basis: [_; 3]| {
                    let root = sqrt(finite, mestre.discriminant_on([&basis[0], &basis[1]], k).finite())?;
                    Some(mestre.sextic(&basis, &root.into(), k))
                };
                pencil_of_lines(k).find_map(through_point).expect("a conic over a finite field has a point")
            }
            Construction::Involution(involution) => involution.sextic(k),
            Construction::Rotation { form, .. } => form,
        };
        form.map(finite, |c| c.finite().clone())
    };
    let short = short_twist(&form, finite);
    Ok(Model::of_form(Form::new(short.poly.monic(finite), 6)))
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
