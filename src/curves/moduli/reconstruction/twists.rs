//! Twists over Q that are not quadratic, and may have a small discriminant. They are infinitely many, and these are only the likeliest.

use dashu_int::ops::{Gcd, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::involution::Involution;
use crate::algebra::integer::{Factoring, discriminant, gcd};
use crate::algebra::{AnyField, Field, Fit as _, Number, NumberField, Poly, Ring};
use crate::curves::curve::Form;
use crate::curves::models::small_coordinate;
use crate::error::Result;

/// Of the twists by an involution, so many are compared. They come from the points with coordinates up to `POINT_BOUND`.
const INVOLUTION_TWISTS: usize = 12;
const POINT_BOUND: i64 = 12;

/// The axis of a dihedral group is sought over the fields Q(√d) with |d| up to this, and α = u + v·√d with v up to this.
const SEARCH_BOUND: i64 = 100;
/// α and β may have these common factors, which the ring of integers or a change of x removes.
const COMMON_FACTORS: [u8; 3] = [1, 2, 3];
/// For each d and each of those, so many v are taken.
const SOLUTIONS_TAKEN: usize = 3;

pub fn numbers(form: &Form<AnyField>, k: &NumberField) -> Form<NumberField> {
    form.map(k, |c| c.number().clone())
}

/// The twists x^order ↦ c·x^order that can have the least discriminant: at an odd prime it is least already.
pub fn twists_by_rotation(form: &Form<AnyField>, order: usize, k: &AnyField) -> Vec<Form<AnyField>> {
    let q = &NumberField::rationals();
    let lowest = usize::from(k.is_zero(&form.poly.coefficient(0, k)));
    let in_power = form.poly.coefficients()[lowest..].iter().step_by(order).map(|c| c.number().clone());
    let scale = k.div(&k.one(), &q.integral_scale(&Poly::new(in_power.collect(), q), &[]).into());
    let factors = (0..order).flat_map(|i| [1i64, -1].map(|sign| k.integer(sign << i)));
    factors.map(|c| Form::new(form.poly.twisted(order, &k.mul(&c, &scale), k), form.degree)).collect()
}

/// The twists through the points where Δ is least, in a coordinate in which Δ and the images of the branch points are small.
pub fn twists_by_involution(
    involution: &Involution,
    k: &AnyField,
    factoring: &mut Factoring,
) -> Result<Vec<Form<AnyField>>> {
    let q = &NumberField::rationals();
    let product = |involution: &Involution| numbers(&involution.images.mul(&involution.quadratic, k), q);
    let coordinate = small_coordinate(&product(involution).pow(2, q), factoring)?;
    let small = involution.substitute(&coordinate.map(|c| c.clone().into()), k);
    let integral = |form: Form<NumberField>| {
        Vec::from_iter(Form::new(q.primitive(&form.poly), form.degree).coefficients(q).iter().map(Number::numerator))
    };
    let (bad, delta) = (discriminant(&integral(product(&small))) * 2u8, integral(numbers(&small.quadratic, q)));
    let points = (1..=POINT_BOUND).flat_map(|z| (-POINT_BOUND..=POINT_BOUND).map(move |x| [x, z]));
    let points = points.filter(|[x, z]| gcd(x.unsigned_abs().fit(), (*z).fit()) == 1).chain([[1, 0]]);
    let twist_at = |[x, z]: [i64; 2]| {
        let value: IBig = &delta[2] * (x * x) + &delta[1] * (x * z) + &delta[0] * (z * z);
        (!value.is_zero()).then(|| (factoring.squarefree_part(&value), [x, z]))
    };
    let mut twists: Vec<_> = points.filter_map(twist_at).collect();
    // Any other prime of the twist becomes a bad one.
    let new_primes = |d: &IBig| d.unsigned_abs() / d.gcd(&bad);
    twists.sort_by_cached_key(|(d, [x, z])| (new_primes(d), d.unsigned_abs(), d.clone(), x.abs() + z));
    twists.dedup_by(|(a, _), (b, _)| a == b);
    let least = new_primes(&twists[0].0);
    let best = twists.iter().take_while(|(d, _)| new_primes(d) == least).take(INVOLUTION_TWISTS);
    Ok(best.filter_map(|(_, point)| small.form_through(*point, k)).collect())
}

/// The twists of x^(3−n)·(x²ⁿ + xⁿ + t), for n = 2 or 3, whose axis is x² = d.
///
/// With w = x + √d they are N(w)^(3−n)·(Tr(α·w²ⁿ) + β·N(w)ⁿ), where N(α) = t·β². The discriminant is least if d has only primes that
/// are bad in any case, and β is the least integer for which t·β² is one.
pub fn twists_by_reflection(t: &Number, n: usize, factoring: &mut Factoring) -> Vec<Form<NumberField>> {
    let (q, top, bottom) = (&NumberField::rationals(), t.numerator(), IBig::from(t.denominator().clone()));
    let bad = (&top * &bottom * (&bottom - &top * 4u8) * 6u8).unsigned_abs();
    let is_squarefree = |d: u64| (2..=d.isqrt()).all(|p| !d.is_multiple_of(p * p));
    let has_bad_primes = |d: u64| UBig::from(d).gcd(&bad) == d.into();
    let radicands = (-SEARCH_BOUND..=SEARCH_BOUND).filter(|d| ![0, 1].contains(d));
    let radicands = radicands.filter(|d| is_squarefree(d.unsigned_abs()) && has_bad_primes(d.unsigned_abs()));
    let least_beta = (factoring.squarefree_part(&bottom) * &bottom).unsigned_abs().sqrt();

    let mut twists = Vec::new();
    for d in radicands {
        let (x, radicand) = (Poly::x(q), q.integer(d));
        let times_w = |[real, imaginary]: [Poly<NumberField>; 2], _| {
            [real.mul(&x, q).add(&imaginary.scale(&radicand, q), q), imaginary.mul(&x, q).add(&real, q)]
        };
        let [real, imaginary] = (0..2 * n).fold([Poly::one(q), Poly::zero()], times_w);
        let axis = Poly::power_minus(2, vec![radicand.clone()], q);
        for beta in COMMON_FACTORS.map(|factor| &least_beta * factor) {
            let norm = &top * beta.sqr() / &bottom;
            let with_u = |v: i64| {
                let square = UBig::try_from(&norm + d * v * v).ok()?;
                Some((square.sqrt(), v)).filter(|(u, _)| u.sqr() == square)
            };
            let middle = axis.pow(n, q).scale(&Number::integer(beta.clone()), q);
            for (u, v) in (0..=SEARCH_BOUND).filter_map(with_u).take(SOLUTIONS_TAKEN) {
                let trace = real.scale(&Number::integer(2u8 * u), q).add(&imaginary.scale(&q.integer(2 * d * v), q), q);
                let both_signs = [middle.add(&trace, q), middle.sub(&trace, q)];
                twists.extend(both_signs.map(|f| Form::new(f.mul(&axis.pow(3 - n, q), q), 6)));
            }
        }
    }
    twists
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::curve::Model;
    use crate::curves::moduli::InvariantList;
    use crate::curves::moduli::conversions::igusa_clebsch_of_igusa;
    use crate::curves::moduli::igusa::igusa;

    #[test]
    fn the_twists_by_a_reflection_have_the_same_invariants() {
        let q = &NumberField::rationals();
        let k = &AnyField::Number(q.clone());
        let invariants = |form: &Form<NumberField>| {
            igusa_clebsch_of_igusa(&igusa(&Model::of_form(form.map(k, |c| c.clone().into())), k), k)
        };
        for (n, top, bottom) in [(2, 1, 2), (2, -7, 9), (3, 13, 484), (3, 5, 3)] {
            let t = q.div(&q.integer(top), &q.integer(bottom));
            let plain = Poly::new(vec![t.clone(), q.one(), q.one()], q).inflated(n, q);
            let expected = invariants(&Form::new(plain.mul(&Poly::monomial(q.one(), 3 - n, q), q), 6));
            let twists = twists_by_reflection(&t, n, &mut Factoring::new());
            assert!(!twists.is_empty());
            assert!(twists.iter().all(|form| InvariantList::IgusaClebsch.are_equivalent(
                &invariants(form),
                &expected,
                k
            )));
        }
    }
}
