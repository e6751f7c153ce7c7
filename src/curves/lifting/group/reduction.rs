//! What a place of good reduction says: upper bounds, and the reductions of what is sought.
//!
//! Where both curves stay smooth, reduction is injective on isomorphisms (Deligne and Mumford, *The
//! irreducibility of the space of curves of given genus*, theorem 1.11).

use std::cell::RefCell;

use crate::algebra::number::{NumberPoly, Place};
use crate::algebra::poly::is_separable;
use crate::algebra::prime::Word;
use crate::algebra::{Field, Gf, GfElem, NumberField, Poly, Ring};
use crate::curves::curve::{self, Chain, Mobius};
use crate::curves::galois::Counted;
use crate::curves::lifting::Form;
use crate::curves::search::Method;
use crate::curves::search::covariant::{self, Shortcut, Solutions, Verdict};
use crate::error::{Error, Result};

/// Singular takes these, and they exceed every degree.
const BACKEND_PRIMES: [u64; 2] = [1 << 16, 1 << 31];

/// The reduction of a form, if it is separable.
pub fn reduced(form: &Form, place: &Place) -> Option<curve::Form<Word>> {
    let k = place.word();
    let poly = Poly::new(form.poly.coefficients().iter().map(|c| place.reduce(c)).collect::<Option<_>>()?, k);
    Some(curve::Form::new(poly, form.degree)).filter(|own| own.is_separable(k))
}

pub fn reduced_in_tower(form: &Form, place: &Place) -> Option<curve::Form<Gf>> {
    reduced(form, place).map(|form| curve::Form::of_words(&form, &place.field))
}

/// The path of almost every curve, all in words. If the first place shows the equation smooth, this
/// gives g + 1, and whether that place also shows that there are no extra automorphisms.
pub fn first_reduction(f: &NumberPoly, h: &NumberPoly, k: &NumberField) -> Option<(usize, bool)> {
    let place = k.first_place();
    let word = place.word();
    let [f, h] = [place.polynomial(f)?, place.polynomial(h)?];
    let weight = h.degree().max(f.degree().div_ceil(2));
    let mut branch = f.scale(&word.natural(4), word).add(&h.mul(&h, word), word).into_coefficients();
    if weight < 3 || branch.len() < 2 * weight || !is_separable(&branch, word) {
        return None;
    }
    branch.resize(2 * weight + 1, 0);
    Some((weight, matches!(shortcut(&branch, place), Verdict::Trivial)))
}

/// The constants of the last degree and prime are kept.
fn shortcut(coefficients: &[u64], place: &Place) -> Verdict<Word> {
    type DegreeAndPrime = (usize, u64);
    thread_local!(static LAST: RefCell<Option<(DegreeAndPrime, Shortcut<Word>)>> = const { RefCell::new(None) });
    let key = (coefficients.len() - 1, place.p);
    let kept = LAST.take().filter(|(own, _)| *own == key).unwrap_or_else(|| (key, Shortcut::new(key.0, place.word())));
    let verdict = kept.1.decide(coefficients, place.word());
    LAST.set(Some(kept));
    verdict
}

/// The reduced group of a reduction.
pub enum GroupModP {
    Trivial,
    Involution(Mobius<Word>),
    /// A cyclic or dihedral group, by the form of its one axis and its order.
    Axis(curve::Form<Word>, u64),
    /// With the form, and the field that the search has reached.
    Larger(Box<(Solutions, curve::Form<Gf>, Gf)>),
}

impl GroupModP {
    pub fn new(form: &curve::Form<Word>, place: &Place) -> Result<Self> {
        let k = place.word();
        match shortcut(&form.coefficients(k), place) {
            Verdict::Trivial => return Ok(Self::Trivial),
            Verdict::Involution(matrix) => return Ok(Self::Involution(matrix)),
            Verdict::Axis(half_turn) => {
                let axis = Verdict::Axis(half_turn.map(|c| GfElem::of_word(*c)));
                let counted = Counted::new(curve::Form::of_words(form, &place.field), &axis, &place.field);
                match counted.map(|counted| counted.reduced_order()) {
                    Some(1) => return Ok(Self::Trivial),
                    Some(2) if form.multiplier(&half_turn, form, k).is_some() => {
                        return Ok(Self::Involution(half_turn));
                    }
                    // A four-group has three axes.
                    Some(order @ (3 | 5..)) => return Ok(Self::Axis(half_turn.fixed_form(k), order)),
                    _ => {}
                }
            }
            Verdict::Unknown => {}
        }
        let (form, mut l) = (curve::Form::of_words(form, &place.field), place.field.clone());
        let solutions = covariant::solve(&form, &form, &mut l)?;
        Ok(match solutions.count() {
            1 => Self::Trivial,
            2 => {
                let matrix = solutions.generators(&mut l)?.into_iter().find(|matrix| !matrix.is_identity(&l));
                let entries =
                    in_prime_field(&matrix.ok_or_else(|| Error::check("an involution was lost"))?.normalised(&l).0)?;
                Self::Involution(Mobius(std::array::from_fn(|i| entries[i])))
            }
            _ => Self::Larger(Box::new((solutions, form, l))),
        })
    }

    pub fn order(&self) -> u64 {
        match self {
            Self::Trivial => 1,
            Self::Involution(_) => 2,
            Self::Axis(_, order) => *order,
            Self::Larger(found) => found.0.count(),
        }
    }
}

/// For elements that Frobenius fixes.
pub fn in_prime_field(elements: &[GfElem]) -> Result<Vec<u64>> {
    elements
        .iter()
        .map(|c| c.as_word().ok_or_else(|| Error::check("an invariant lies outside the prime field")))
        .collect()
}

/// All the matrices of a group, over `l`, which may grow.
pub fn all_matrices(group: &Solutions, l: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
    let generators = group.generators(l)?;
    Ok(Chain::of_matrices(&generators, l).reduced_elements().map(|map| map.matrix).collect())
}

/// Has `method` give the upper bound, at the first place where that meets the lower one.
pub fn confirm_order(form: &Form, reduced_order: u64, method: Method<'_>, k: &NumberField) -> Result<()> {
    for place in k.places_between(BACKEND_PRIMES) {
        let Some(form) = reduced_in_tower(form, &place) else { continue };
        let order =
            |method: Method<'_>| Ok(method.reduced_group(&form, Verdict::Unknown, &mut place.field.clone())?.order);
        match order(Method::Direct)?.cmp(&reduced_order) {
            std::cmp::Ordering::Less => break,
            std::cmp::Ordering::Equal => return order(method).map(drop),
            std::cmp::Ordering::Greater => {}
        }
    }
    Err(Error::check("a reduction has fewer automorphisms than the curve"))
}

/// Has `method` say whether two forms of one degree are equivalent, at the first place where the reductions tell the
/// truth.
pub fn confirm_isomorphism(forms: [&Form; 2], exists: bool, method: Method<'_>, k: &NumberField) -> Result<()> {
    for place in k.places_between(BACKEND_PRIMES) {
        let [Some(source), Some(target)] = forms.map(|form| reduced_in_tower(form, &place)) else { continue };
        match (covariant::solve(&source, &target, &mut place.field.clone())?.count() > 0, exists) {
            (false, true) => break,
            (true, false) => {}
            _ => return method.isomorphism(&source, &target, &mut place.field.clone()).map(drop),
        }
    }
    Err(Error::check("isomorphic curves have reductions that are not"))
}

/// The coefficients of a form that is known up to a factor, with 1 as the last that is not zero.
pub fn monic_coefficients(form: &curve::Form<Gf>, l: &Gf) -> Result<Vec<u64>> {
    in_prime_field(&form.scale(&l.inv(&form.poly.leading(l)), l).coefficients(l))
}
