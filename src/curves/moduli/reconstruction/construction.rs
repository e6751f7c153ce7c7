//! Which construction a point of the moduli space needs, by its group, for p > 5 in genus 2 and p > 7 in genus 3.

use super::involution::Involution;
use super::mestre::Mestre;
use super::table::{OCTICS, SEXTICS};
use crate::algebra::multivariate::{MPoly, Monomial};
use crate::algebra::{AnyElem, AnyField, Poly, RationalFunctions, Ring};
use crate::curves::curve::{Form, Model};
use crate::curves::families::in_t;
use crate::curves::moduli::conversions::clebsch_of_igusa_clebsch;
use crate::curves::moduli::lists::{Computed, InvariantList};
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

/// The order of a rotation, and the terms c·tⁱ·xʲ of a form that has it, each as (c, i, j).
type NormalForm = (usize, &'static [(i64, usize, usize)]);

/// The strata of dimension 0, and then those of dimension 1. On those, t is a function of the invariants.
const SEXTIC_FORMS: [NormalForm; 4] = [
    (4, &[(1, 0, 5), (-1, 0, 1)]),
    (6, &[(1, 0, 6), (1, 0, 0)]),
    (2, &[(1, 0, 5), (1, 0, 3), (1, 1, 1)]),
    (3, &[(1, 0, 6), (1, 0, 3), (1, 1, 0)]),
];
const OCTIC_FORMS: [NormalForm; 7] = [
    (4, &[(1, 0, 8), (14, 0, 4), (1, 0, 0)]),
    (8, &[(1, 0, 8), (-1, 0, 0)]),
    (6, &[(1, 0, 7), (-1, 0, 1)]),
    (7, &[(1, 0, 7), (1, 0, 0)]),
    (4, &[(1, 0, 8), (1, 0, 4), (1, 1, 0)]),
    (3, &[(1, 0, 7), (1, 0, 4), (1, 1, 1)]),
    (2, &[(-1, 0, 8), (1, 1, 6), (1, 2, 2), (1, 2, 0)]),
];

/// The member of a normal form that has these invariants, if there is just one.
fn member((order, terms): NormalForm, list: InvariantList, values: &[AnyElem], k: &AnyField) -> Option<Construction> {
    let l = &RationalFunctions::new(k, &["t"]);
    let term = |(c, i, j): &(i64, usize, usize)| {
        Poly::monomial(MPoly::term(Monomial::power(0, *i), k.integer(*c), k).into(), *j, l)
    };
    let form = Form::new(terms.iter().fold(Poly::zero(), |sum, own| sum.add(&term(own), l)), 2 * list.genus() + 2);
    let family =
        Vec::from_iter(Computed::new(&Model::of_form(form.clone()), l).list(list)?.iter().map(|own| in_t(&own.top, k)));
    let side = |[(i, m), (j, n)]: [(usize, usize); 2]| family[i].pow(m, k).scale(&k.pow(&values[j], n as u64), k);
    let equations = list.pairs().map(|[first, second]| side([first, second]).sub(&side([second, first]), k));
    let common = equations.fold(Poly::zero(), |common, equation| common.gcd(&equation, k));
    // Where all its invariants vanish, the equations hold too.
    let vanishing = family.iter().fold(Poly::zero(), |common, own| common.gcd(own, k));
    let t = match common.is_zero() {
        true => k.zero(),
        false => Some(common.prime_to(&vanishing, k).radical(k)).filter(|own| own.degree() == 1)?.root_of_linear(k),
    };
    Some(Construction::Rotation { form: form.map(k, |c| in_t(&c.top, k).evaluate(&t, k)), order })
}

impl Construction {
    pub fn of_sextic(igusa_clebsch: &[AnyElem; 4], k: &AnyField) -> Result<Self> {
        // x⁵ + 1 has no extra involution, so its conic is smooth; but that would lead to any of its twists.
        if igusa_clebsch[..3].iter().all(|value| k.is_zero(value)) {
            return Ok(Self::Rotation { form: Form::new(Poly::power_minus(5, vec![k.integer(-1)], k), 6), order: 5 });
        }
        let mestre = Mestre::new(&SEXTICS, &clebsch_of_igusa_clebsch(igusa_clebsch, k), k);
        if !mestre.is_singular(k) {
            return Ok(Self::Conic(mestre));
        }
        let by_rotation =
            || SEXTIC_FORMS.into_iter().find_map(|own| member(own, InvariantList::IgusaClebsch, igusa_clebsch, k));
        Involution::new(&mestre, k)
            .map(Self::Involution)
            .or_else(by_rotation)
            .ok_or_else(|| Error::check("the invariants fit no group"))
    }

    /// `None` if the octic must be [solved for](super::solving). In the stratum C4 the conic depends on the scale of the invariants,
    /// and may have no point.
    pub fn of_octic(shioda: &[AnyElem], k: &AnyField) -> Option<Self> {
        let mestre = Mestre::new(&OCTICS, shioda, k);
        if !mestre.is_singular(k) && !has_even_weights(shioda, k) {
            return Some(Self::Conic(mestre));
        }
        OCTIC_FORMS.into_iter().find_map(|own| member(own, InvariantList::Shioda, shioda, k))
    }
}

/// Then an automorphism takes the octic to its negative, and has order 4 on the curve.
pub fn has_even_weights(shioda: &[AnyElem], k: &AnyField) -> bool {
    shioda.iter().skip(1).step_by(2).all(|value| k.is_zero(value))
}

pub fn discriminant(shioda: &[AnyElem], k: &AnyField) -> AnyElem {
    OCTICS.values(|name| name == "discriminant", shioda, k).remove(0).1
}

/// Refuses nine numbers that are not the invariants of a curve.
pub fn ensure_octic(shioda: &[AnyElem], k: &AnyField) -> Result<()> {
    let why = if OCTICS.values(|name| name == "relation", shioda, k).iter().any(|(_, value)| !k.is_zero(value)) {
        "they do not satisfy Shioda's relations, so no octic has them"
    } else if k.is_zero(&discriminant(shioda, k)) {
        "their discriminant is 0"
    } else {
        return Ok(());
    };
    Err(Error::input(format!("no curve has these Shioda invariants: {why}")))
}
