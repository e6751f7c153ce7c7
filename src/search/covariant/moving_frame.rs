//! The general case. At almost every point y a form has a frame that is unique up to t ↦ λt: it
//! takes infinity to y and makes one coefficient vanish. The other coefficients are functions of
//! y, and the y where they match the source's, up to λ, are the images of one chosen point.

use super::frames::{Family, Matches, by_weight, rotations, scaling};
use super::sieve::Sieve;
use crate::Result;
use crate::algebra::binomial::Binomials;
use crate::algebra::{FiniteField, Poly, Tower};
use crate::curve::{Form, LinePoint, Mobius};

/// For a₀tᴺ + a₁tᴺ⁻¹ + …, the shift of t as [top, bottom] that removes a₁, or a₂ when p | N.
fn centre<K: FiniteField>([a0, a1, a2]: [Poly<K>; 3], degree: usize, k: &K) -> [Poly<K>; 2] {
    if degree.is_multiple_of(k.small_characteristic()) {
        [a2, a1]
    } else {
        [a1, a0.scale(&k.integer(-(degree as i64)), k)]
    }
}

/// The frame at `point`, unless it is a root of the form or has no centre.
pub fn centred<K: FiniteField>(form: &Form<K>, point: &LinePoint<K>, k: &K) -> Option<Mobius<K>> {
    let binomials = Binomials::up_to(form.degree, k);
    let leading = [0, 1, 2].map(|j| match point {
        Some(y) => binomials.hasse_derivative(&form.poly, j).evaluate(y, k),
        None => form.poly.coefficient(form.degree - j, k),
    });
    let is_root = k.is_zero(&leading[0]);
    let [top, bottom] = centre(leading.map(|a| Poly::constant(a, k)), form.degree, k);
    (!is_root && !bottom.is_zero()).then(|| {
        let shift = k.div(&top.leading(k), &bottom.leading(k));
        Mobius::towards(point, k).compose(&Mobius::translation(shift, k), k)
    })
}

/// `None` if no coefficient up to weight `patience` narrows the points down to finitely many.
pub fn solve<K: FiniteField>(
    source: &Form<K>,
    target: &Form<K>,
    patience: usize,
    k: &K,
    tower: &mut Tower<K::Prime>,
) -> Result<Option<Matches<K::Prime>>> {
    // Fewer than 2N points have no frame, so only a small field can run out of points.
    let tries = usize::try_from(k.order()).unwrap_or(usize::MAX).min(2 * source.degree);
    let mut points = std::iter::once(None).chain((0..tries).map(|i| Some(k.element_at(i))));
    let Some(source_frame) = points.find_map(|point| centred(source, &point, k)) else {
        tower.extend(2)?;
        let larger = tower.top().clone();
        return solve(&source.lifted(tower, k), &target.lifted(tower, k), patience, &larger, tower);
    };
    let pattern = source.substitute(&source_frame, k).poly;
    let Some(parameters) = matching_points(&pattern, target, patience, k) else { return Ok(None) };
    let at_infinity = centred(target, &None, k).filter(|frame| {
        let image = target.substitute(frame, k).poly;
        image == pattern || scaling(&pattern, &image, k).is_some()
    });
    Ok(Some(Matches {
        target: target.lifted(tower, k),
        source_frame: source_frame.lifted(tower, k),
        rotations: rotations(&pattern, k),
        pattern: tower.lift_poly(&pattern, k),
        frames: at_infinity.iter().map(|frame| frame.lifted(tower, k)).collect(),
        family: Family::Centred,
        parameters: tower.lift_poly(&parameters, k),
    }))
}

/// The polynomial of the finite y whose frame shows `pattern`.
fn matching_points<K: FiniteField>(pattern: &Poly<K>, target: &Form<K>, patience: usize, k: &K) -> Option<Poly<K>> {
    let n = target.degree;
    let binomials = Binomials::up_to(n, k);
    // F(y + 1/t)·tᴺ = Σ aⱼ(y)·tᴺ⁻ʲ.
    let a = |j| binomials.hasse_derivative(&target.poly, j);
    let [mut top, mut bottom] = centre([0, 1, 2].map(a), n, k);
    let mut sieve = Sieve::new(Poly::zero(), k);
    sieve.exclude_roots_of(&target.poly);
    if n.is_multiple_of(k.small_characteristic()) {
        sieve.exclude_roots_of(&bottom);
    }
    // With t scaled by `bottom`, the coefficient of weight w is Σⱼ C(N−j, w−j)·aⱼ·bottomʲ·top^(w−j).
    let (mut scaled, mut bottom_power) = (vec![target.poly.clone()], Poly::one(k));
    for (weight, wanted) in by_weight(pattern, k).iter().enumerate().skip(1) {
        let size = sieve.survivors().degree();
        if sieve.is_empty() {
            break;
        } else if weight > patience && sieve.survivors().is_zero() {
            return None;
        }
        bottom_power = sieve.mul(&bottom_power, &bottom);
        scaled.push(sieve.mul(&sieve.reduce(a(weight)), &bottom_power));
        let coefficient = scaled.iter().enumerate().fold(Poly::zero(), |sum, (j, term)| {
            sieve.mul(&sum, &top).add(&term.scale(&binomials.choose(n - j, weight - j), k), k)
        });
        sieve.impose(weight, coefficient, &scaled[0], wanted);
        if sieve.survivors().degree() != size {
            for f in scaled.iter_mut().chain([&mut top, &mut bottom, &mut bottom_power]) {
                *f = sieve.reduce(std::mem::replace(f, Poly::zero()));
            }
        }
    }
    Some(sieve.survivors().clone())
}
