//! The direct method on members of a family over a finite field. It confirms a list of special values without any system.

use super::form::FamilyForm;
use crate::algebra::number::{Place, Primes};
use crate::algebra::{AnyElem, AnyField, Field, Gf, GfElem, NumberField, Poly, Ring};
use crate::curves::curve::Form;
use crate::curves::search::covariant::{self, Shortcut, Verdict};
use crate::error::{Error, Result};

/// A sweep takes up to so many values.
const VALUES: usize = 250;
/// In characteristic 0 it is made modulo the primes in this range. A few of them may have special values of their own.
const PRIMES: [u64; 2] = [100, VALUES as u64];
/// A list is refuted if so many primes in a row have such values.
const PRIMES_TRIED: usize = 12;

/// That of the whole group, for a smooth form.
fn order(form: &Form<Gf>, k: &Gf) -> Result<u64> {
    Ok(match Shortcut::new(form.degree, k).decide(&form.coefficients(k), k) {
        Verdict::Trivial => 2,
        Verdict::Involution(_) => 4,
        Verdict::Axis(_) | Verdict::Unknown => 2 * covariant::solve(form, form, &mut k.clone())?.count(),
    })
}

fn is_smooth(form: &Form<Gf>, l: &Gf) -> bool {
    form.multiplicity_at_infinity() < 2 && form.poly.gcd(&form.poly.derivative(l), l).degree() == 0
}

/// The places at which all these polynomials keep their degrees.
fn keeping<'a>(
    polynomials: Vec<&'a Poly<AnyField>>,
    places: impl Iterator<Item = Place> + 'a,
    k: &'a NumberField,
) -> impl Iterator<Item = Place> + 'a {
    places
        .filter(move |place| polynomials.iter().all(|f| place.polynomial(&f.map(k, |c| c.number().clone())).is_some()))
}

fn reduced(c: &AnyElem, place: &Place) -> GfElem {
    GfElem::of_word(place.reduce(c.number()).expect("it is integral there"))
}

/// A smooth curve whose group holds that at the roots of an irreducible polynomial, and the order of its group. It needs no field of
/// those roots: in characteristic 0 it is a reduction to a prime field, and over a finite field a tower serves.
pub fn bound_at_root(family: &FamilyForm, polynomial: &Poly<AnyField>) -> Result<(u64, Form<Gf>, Gf)> {
    let (form, l) = match &family.k {
        AnyField::Finite(k) => {
            let (mut l, own) = (k.clone(), polynomial.map(k, |c| c.finite().clone()));
            let root = l.adjoin_root(&own)?;
            (family.at(&root, &|c| c.finite().clone(), &l), l)
        }
        AnyField::Number(k) => {
            let smooth_member = |place: Place| {
                let (l, reduce) = (&place.field, |c: &AnyElem| reduced(c, &place));
                let roots = polynomial.map(l, reduce).radical(l).sorted_roots(l);
                let form = roots.iter().map(|t| family.at(t, &reduce, l)).find(|form| is_smooth(form, l))?;
                Some((form, l.clone()))
            };
            let all = family.coefficients.iter().chain([polynomial]).collect();
            keeping(all, k.places_over(Primes::MEDIUM), k).find_map(smooth_member).expect("the places have no end")
        }
    };
    Ok((order(&form, &l)?, form, l))
}

/// The orders at the values in l that are no roots of the listed polynomials.
fn orders_elsewhere(
    family: &FamilyForm,
    listed: &[&Poly<AnyField>],
    reduce: &dyn Fn(&AnyElem) -> GfElem,
    l: &Gf,
) -> Result<Vec<u64>> {
    let listed: Vec<_> = listed.iter().map(|f| f.map(l, reduce)).collect();
    let values =
        (0..VALUES).map_while(|i| l.small_element(i)).filter(|t| listed.iter().all(|f| !l.is_zero(&f.evaluate(t, l))));
    values
        .map(|t| family.at(&t, reduce, l))
        .map(|form| if is_smooth(&form, l) { order(&form, l) } else { Ok(0) })
        .collect()
}

/// Whether each member that is tried has the general order, unless it is listed as special or singular.
pub fn confirm_by_sweep(family: &FamilyForm, listed: &[&Poly<AnyField>], general: u64) -> Result<()> {
    let agrees = |reduce: &dyn Fn(&AnyElem) -> GfElem, l: &Gf| {
        orders_elsewhere(family, listed, reduce, l).map(|orders| orders.iter().all(|order| *order == general))
    };
    let refuted = || Error::check("a sweep by the direct method finds a value that the list lacks");
    let k = match &family.k {
        AnyField::Number(k) => k,
        AnyField::Finite(k) => {
            let degrees = (1..).take_while(|degree| *degree == 1 || k.small_order().saturating_pow(*degree) <= VALUES);
            for degree in degrees {
                let mut l = k.clone();
                l.extend(degree as usize)?;
                agrees(&|c| c.finite().clone(), &l)?.then_some(()).ok_or_else(refuted)?;
            }
            return Ok(());
        }
    };
    let all = family.coefficients.iter().chain(listed.iter().copied()).collect();
    let mut refutations = 0;
    for place in keeping(all, k.places_between(PRIMES), k).take(PRIMES_TRIED) {
        if agrees(&|c| reduced(c, &place), &place.field)? {
            break;
        }
        refutations += 1;
    }
    if refutations == PRIMES_TRIED { Err(refuted()) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    /// x⁶ + t·x³ + 1 is singular for t = ±2, and special for t = 0 and t² = −50.
    #[test]
    fn a_lost_value_is_noticed() {
        for k in &[AnyField::Number(NumberField::rationals()), AnyField::Finite(field(13, 1))] {
            let polynomials = |lists: &[&[i64]]| Vec::from_iter(lists.iter().map(|list| integer_polynomial(list, k)));
            let coefficients = polynomials(&[&[1], &[], &[], &[0, 1], &[], &[], &[1]]);
            let family = FamilyForm { k: k.clone(), coefficients, denominator: Poly::one(k) };
            let listed = polynomials(&[&[-4, 0, 1], &[50, 0, 1], &[0, 1]]);
            let confirms = |kept: &[usize]| {
                confirm_by_sweep(&family, &Vec::from_iter(kept.iter().map(|i| &listed[*i])), 12).is_ok()
            };
            assert!(confirms(&[0, 1, 2]) && !confirms(&[0, 1]) && !confirms(&[1, 2]));
        }
    }
}
