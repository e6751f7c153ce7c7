//! The direct method on members of a family over a finite field. It confirms a list of loci without any system.

use super::form::FamilyForm;
use crate::algebra::integer::draw_below;
use crate::algebra::multivariate::MPoly;
use crate::algebra::number::{Place, Primes};
use crate::algebra::{AnyElem, AnyField, Fit as _, Gf, GfElem, NumberField, Poly, Ring};
use crate::curves::curve::Form;
use crate::curves::search::covariant::{self, Shortcut, Verdict};
use crate::error::Result;
use crate::limits;

/// For each number of parameters: over a finite field a sweep takes up to so many members. In characteristic 0 it takes all, modulo
/// a prime from this one on. A few primes may have special members of their own.
const SWEEPS: [(usize, u64); limits::PARAMETERS] = [(250, 150), (4000, 29), (8000, 17), (15_000, 11)];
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

/// The order of the group of a member, or 0 if it is singular.
fn order_at(family: &FamilyForm, point: &[GfElem], reduce: &dyn Fn(&AnyElem) -> GfElem, l: &Gf) -> Result<u64> {
    let form = family.at(point, reduce, l);
    if form.is_separable(l) { order(&form, l) } else { Ok(0) }
}

/// The places at which no coefficient of these polynomials has a pole, and each keeps its leading term.
fn keeping<'a>(
    polynomials: Vec<&'a MPoly<AnyField>>,
    places: impl Iterator<Item = Place> + 'a,
    k: &'a NumberField,
) -> impl Iterator<Item = Place> + 'a {
    let lists = Vec::from_iter(
        polynomials.iter().map(|f| Poly::new(f.terms().iter().map(|(_, c)| c.number().clone()).collect(), k)),
    );
    places.filter(move |place| lists.iter().all(|f| place.polynomial(f).is_some()))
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
            (family.at(&[root], &|c| c.finite().clone(), &l), l)
        }
        AnyField::Number(k) => {
            let smooth_member = |place: Place| {
                let (l, reduce) = (&place.field, |c: &AnyElem| reduced(c, &place));
                let roots = polynomial.map(l, reduce).radical(l).sorted_roots(l);
                let root = roots.chunks(1).find(|t| order_at(family, t, &reduce, l).is_ok_and(|order| order > 0))?;
                Some((family.at(root, &reduce, l), l.clone()))
            };
            let own = MPoly::of_univariate(polynomial, 0, &family.k);
            let all = family.coefficients.iter().chain([&own]).collect();
            keeping(all, k.places_over(Primes::MEDIUM), k).find_map(smooth_member).expect("the places have no end")
        }
    };
    Ok((order(&form, &l)?, form, l))
}

/// The equations of a locus, and the order of its group; 0 for a singular one.
pub type Listed<'a> = (&'a [MPoly<AnyField>], u64);

/// Whether each member that is tried has the general order, or else lies on a locus that has its order or is singular.
pub fn survives_sweep(family: &FamilyForm, listed: &[Listed<'_>], general: u64) -> Result<bool> {
    let (n, (members, least_prime)) = (family.parameters, SWEEPS[family.parameters - 1]);
    let agrees = |reduce: &dyn Fn(&AnyElem) -> GfElem, l: &Gf, members: usize| -> Result<bool> {
        let (q, rng) = (l.small_order().min(1 << 30), &mut fastrand::Rng::with_seed(0));
        let all = q.saturating_pow(n.fit());
        for index in 0..all.min(members) {
            let coordinate =
                |i: u32| l.element_at(if all <= members { index / q.pow(i) % q } else { draw_below(q, rng) });
            let point = Vec::from_iter((0..n.fit()).map(coordinate));
            let order = order_at(family, &point, reduce, l)?;
            let explains = |(equations, own): &Listed<'_>| {
                [order, 0].contains(own) && equations.iter().all(|f| l.is_zero(&f.value_in(l, reduce, &point)))
            };
            if order != general && !listed.iter().any(explains) {
                return Ok(false);
            }
        }
        Ok(true)
    };
    match &family.k {
        AnyField::Finite(k) => {
            let degrees = (1..)
                .take_while(|degree| *degree == 1 || k.small_order().saturating_pow((degree * n).fit()) <= members);
            degrees.into_iter().try_fold(true, |so_far, degree| {
                let mut l = k.clone();
                Ok(so_far && l.extend(degree).and_then(|()| agrees(&|c| c.finite().clone(), &l, members))?)
            })
        }
        AnyField::Number(k) => {
            let all = family.coefficients.iter().chain(listed.iter().flat_map(|(equations, _)| *equations)).collect();
            let places = Vec::from_iter(
                keeping(all, k.places_between([least_prime, 3 * least_prime + 30]), k).take(PRIMES_TRIED),
            );
            let is_conclusive = places.len() == PRIMES_TRIED;
            places.iter().try_fold(!is_conclusive, |so_far, place| {
                Ok(so_far || agrees(&|c| reduced(c, place), &place.field, usize::MAX)?)
            })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    /// x⁶ + t·x³ + 1 is singular for t = ±2, and special for t = 0 and t² = −50.
    #[test]
    fn a_lost_value_or_a_wrong_order_is_noticed() {
        for k in &[AnyField::Number(NumberField::rationals()), AnyField::Finite(field(13, 1))] {
            let polynomials = |lists: &[&[i64]]| {
                Vec::from_iter(lists.iter().map(|list| MPoly::of_univariate(&integer_polynomial(list, k), 0, k)))
            };
            let coefficients = polynomials(&[&[1], &[], &[], &[0, 1], &[], &[], &[1]]);
            let family =
                FamilyForm { k: k.clone(), parameters: 1, coefficients, denominator: MPoly::constant(k.one(), k) };
            let listed = polynomials(&[&[-4, 0, 1], &[50, 0, 1], &[0, 1]]);
            let confirms = |kept: &[(usize, u64)]| {
                survives_sweep(&family, &Vec::from_iter(kept.iter().map(|(i, order)| (&listed[*i..=*i], *order))), 12)
                    .unwrap()
            };
            assert!(confirms(&[(0, 0), (1, 48), (2, 24)]) && !confirms(&[(0, 0), (1, 48), (2, 48)]));
            assert!(!confirms(&[(0, 0), (1, 48)]) && !confirms(&[(1, 48), (2, 24)]));
        }
    }
}
