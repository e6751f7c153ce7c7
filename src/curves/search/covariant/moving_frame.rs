//! The general case: match the centred frames of the target against one of the source.
//!
//! # Algorithm
//!
//! Choose a point y₀ where the source has a centred frame Ψ. An isomorphism M takes that frame to
//! the target's centred frame Φ(y) at y = M(y₀), up to scaling: M = Φ(y)·diag(λ, 1)·Ψ⁻¹. So y is an
//! image of y₀ exactly when target∘Φ(y) is the *pattern* source∘Ψ up to scaling. The coefficients of
//! target∘Φ(y) are rational functions of y, and a [`Sieve`] keeps the y at which they fit, as one
//! polynomial over the given field. No root of it is needed to count the isomorphisms.

use super::centre::{centred_frame, centring_shift};
use super::matches::{Frames, Matches};
use super::pattern::{by_weight, rotations, scaling};
use super::sieve::Sieve;
use crate::algebra::binomial::Binomials;
use crate::algebra::{Field, Gf, GfElem, Poly};
use crate::curves::curve::{Form, Mobius};
use crate::error::Result;

/// The images of one point under all isomorphisms.
struct Images<K: Field> {
    /// Ψ.
    source_frame: Mobius<K>,
    pattern: Poly<K>,
    /// Its roots are the finite images.
    finite: Poly<K>,
    /// The target's frame at infinity, if that is an image.
    at_infinity: Option<Mobius<K>>,
}

enum Failure {
    /// The source has a centred frame at no point of the field.
    FieldTooSmall,
    /// The coefficients up to the highest weight allowed fit at almost every point.
    Undecided,
}

/// `None` if no coefficient up to `highest_weight` narrows the points down to finitely many.
pub fn solve(source: &Form<Gf>, target: &Form<Gf>, highest_weight: usize, k: &mut Gf) -> Result<Option<Matches>> {
    let in_words = source.in_words(k).zip(target.in_words(k));
    let mut found = match in_words {
        Some(((source, word), (target, _))) => images(&source, &target, highest_weight, word).map(|images| {
            let matrix = |m: &Mobius<_>| m.map(|c| GfElem::of_word(*c));
            Images {
                source_frame: matrix(&images.source_frame),
                pattern: Poly::of_words(&images.pattern, k),
                finite: Poly::of_words(&images.finite, k),
                at_infinity: images.at_infinity.as_ref().map(matrix),
            }
        }),
        None => images(source, target, highest_weight, k),
    };
    while matches!(found, Err(Failure::FieldTooSmall)) {
        k.extend(2)?;
        found = images(source, target, highest_weight, k);
    }
    Ok(found.ok().map(|Images { source_frame, pattern, finite, at_infinity }| Matches {
        target: target.clone(),
        source_frame,
        rotations: rotations(&pattern, k),
        pattern,
        listed: at_infinity.into_iter().collect(),
        frames: Frames::Centred,
        parameters: finite,
    }))
}

fn images<K: Field>(
    source: &Form<K>,
    target: &Form<K>,
    highest_weight: usize,
    k: &K,
) -> std::result::Result<Images<K>, Failure> {
    // Fewer than 2N points have no frame, so only a small field can run out of points.
    let mut points = std::iter::once(None).chain((0..2 * source.degree).map_while(|i| k.small_element(i)).map(Some));
    let source_frame = points.find_map(|point| centred_frame(source, &point, k)).ok_or(Failure::FieldTooSmall)?;
    let pattern = source.substitute(&source_frame, k).poly;
    let finite = matching_points(&pattern, target, highest_weight, k).ok_or(Failure::Undecided)?;
    let at_infinity = centred_frame(target, &None, k).filter(|frame| {
        let image = target.substitute(frame, k).poly;
        image == pattern || scaling(&pattern, &image, k).is_some()
    });
    Ok(Images { source_frame, pattern, finite, at_infinity })
}

/// The polynomial of the finite y whose frame shows `pattern`.
///
/// Let the centring shift be s = top/bottom. With t scaled by `bottom`, which changes only λ, the
/// coefficient of weight w is Σⱼ C(N − j, w − j)·aⱼ·bottomʲ·topʷ⁻ʲ, and the leading one is a₀.
fn matching_points<K: Field>(pattern: &Poly<K>, target: &Form<K>, highest_weight: usize, k: &K) -> Option<Poly<K>> {
    let n = target.degree;
    let binomials = Binomials::up_to(n, k);
    let a = |j| binomials.hasse_derivative(&target.poly, j);
    let [mut top, mut bottom] = centring_shift([0, 1, 2].map(a), n, k);
    let mut sieve = Sieve::new(k);
    sieve.exclude_roots_of(&target.poly);
    if n.is_multiple_of(k.small_characteristic()) {
        sieve.exclude_roots_of(&bottom);
    }
    // aⱼ·bottomʲ for j up to the current weight.
    let mut scaled = vec![target.poly.clone()];
    let mut bottom_power = Poly::one(k);
    for (weight, wanted) in by_weight(pattern, k).iter().enumerate().skip(1) {
        let survivors_before = sieve.survivors().degree();
        if sieve.is_empty() {
            break;
        } else if weight > highest_weight && sieve.survivors().is_zero() {
            return None;
        }
        bottom_power = sieve.mul(&bottom_power, &bottom);
        scaled.push(sieve.mul(&sieve.reduce(a(weight)), &bottom_power));
        let coefficient = scaled.iter().enumerate().fold(Poly::zero(), |sum, (j, term)| {
            sieve.mul(&sum, &top).add(&term.scale(&binomials.choose(n - j, weight - j), k), k)
        });
        sieve.impose(weight, coefficient, &scaled[0], wanted);
        if sieve.survivors().degree() != survivors_before {
            for f in scaled.iter_mut().chain([&mut top, &mut bottom, &mut bottom_power]) {
                *f = sieve.reduce(std::mem::replace(f, Poly::zero()));
            }
        }
    }
    assert!(!sieve.survivors().is_zero(), "a separable form has finitely many automorphisms");
    Some(sieve.survivors().clone())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::testing::*;

    #[test]
    fn the_image_of_the_chosen_point_is_among_the_matching_ones() {
        let (k, rng) = (&field(10007, 1), &mut fastrand::Rng::with_seed(1));
        for (degree, step) in [(5, 1), (6, 1), (8, 2), (9, 3), (12, 4)] {
            let (target, m) = (symmetric_form(degree, step, k, rng).unwrap(), random_matrix(k, rng));
            let found = images(&target.substitute(&m, k), &target, degree, k).ok().unwrap();
            let image = m.apply(&found.source_frame.apply(&None, k), k).unwrap();
            assert!(k.is_zero(&found.finite.evaluate(&image, k)));
            assert_eq!(found.finite.degree(), step);
        }
    }
}
