//! Which construction a point of the moduli space needs, by its group, for p > 5.

use super::involution::Involution;
use super::mestre::Mestre;
use crate::algebra::{AnyElem, AnyField, Poly, Ring};
use crate::curves::curve::{Form, Model};
use crate::curves::moduli::conversions::{clebsch_of_igusa_clebsch, igusa_clebsch_of_igusa};
use crate::curves::moduli::igusa::igusa;
use crate::curves::moduli::lists::InvariantList;
use crate::error::{Error, Result};

pub enum Construction {
    Conic(Mestre),
    Involution(Involution),
    /// A form in x^order, or x times one.
    Rotation {
        form: Form<AnyField>,
        order: usize,
    },
}

/// x⁵ − x and x⁶ + 1, each with the order of its rotation.
const ISOLATED: [(&[i64], usize); 2] = [(&[0, -1, 0, 0, 0, 1], 4), (&[1, 0, 0, 0, 0, 0, 1], 6)];

/// For x⁵ + x³ + t·x and x⁶ + x³ + t: the order of the rotation, and I2, I4, I6 and I10 as polynomials in t.
const DIHEDRAL: [(usize, [&[i64]; 4]); 2] = [
    (2, [&[6, 40], &[0, 36, -80], &[0, 72, 176, -320], &[0, 0, 0, 16, -128, 256]]),
    (3, [&[6, -240], &[0, 324, 1620], &[0, 162, -10044, -119_880], &[0, 0, 729, -8748, 34992, -46656]]),
];

fn of_integers(coefficients: &[i64], k: &AnyField) -> Poly<AnyField> {
    Poly::new(coefficients.iter().map(|c| k.integer(*c)).collect(), k)
}

/// The t at which a family has these invariants, if there is just one.
fn parameter(family: [&[i64]; 4], values: &[AnyElem; 4], k: &AnyField) -> Option<AnyElem> {
    const WEIGHTS: [usize; 4] = [1, 2, 3, 5];
    let family = family.map(|coefficients| of_integers(coefficients, k));
    let side = |i: usize, j: usize| family[i].pow(WEIGHTS[j], k).scale(&k.pow(&values[j], WEIGHTS[i] as u64), k);
    let equations = (0..4).flat_map(|i| (0..i).map(move |j| side(i, j).sub(&side(j, i), k)));
    let common =
        equations.filter(|equation| !equation.is_zero()).reduce(|common, equation| common.gcd(&equation, k))?;
    Some(common.prime_to(&family[3], k).radical(k)).filter(|t| t.degree() == 1).map(|t| t.root_of_linear(k))
}

impl Construction {
    pub fn new(igusa_clebsch: &[AnyElem; 4], k: &AnyField) -> Result<Self> {
        // x⁵ + 1 has no extra involution, so its conic is smooth; but that would lead to any of its twists.
        if igusa_clebsch[..3].iter().all(|value| k.is_zero(value)) {
            return Ok(Self::Rotation { form: Form::new(of_integers(&[1, 0, 0, 0, 0, 1], k), 6), order: 5 });
        }
        let mestre = Mestre::new(&clebsch_of_igusa_clebsch(igusa_clebsch, k), k);
        if !mestre.is_singular(k) {
            return Ok(Self::Conic(mestre));
        } else if let Some(involution) = Involution::new(&mestre, k) {
            return Ok(Self::Involution(involution));
        }
        let isolated =
            ISOLATED.into_iter().map(|(f, order)| (Form::new(of_integers(f, k), 6), order)).find(|(form, _)| {
                InvariantList::IgusaClebsch.are_equivalent(
                    &igusa_clebsch_of_igusa(&igusa(&Model::of_form(form.clone()), k), k),
                    igusa_clebsch,
                    k,
                )
            });
        let member = |(order, family): (usize, _)| {
            let quadratic = Poly::new(vec![parameter(family, igusa_clebsch, k)?, k.one(), k.one()], k);
            Some((Form::new(quadratic.inflated(order, k).mul(&Poly::monomial(k.one(), 3 - order, k), k), 6), order))
        };
        let found = isolated.or_else(|| DIHEDRAL.into_iter().find_map(member));
        found
            .map(|(form, order)| Self::Rotation { form, order })
            .ok_or_else(|| Error::check("the invariants fit no group"))
    }
}
